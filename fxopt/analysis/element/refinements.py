"""What linear loads, couples and shear deformation add to the beam-column's equations.

Shear follows Engesser: the section turns by θ, with EI θ′ = M and v′ = θ − M′/GAs. Then
M″ + k² M = q/(1 − P/GAs), with k² = P/EI likewise magnified. The `slope` of a Cut is θ.

A function that takes `refined` is compiled away where that is None, so other frames pay nothing.
"""

from typing import Any, NamedTuple

from fxopt.analysis.element.beam_column import (
    Cut,
    Ends,
    Field,
    Order,
    Stiffness,
    Stumpff,
    advanced,
    past_point_load,
)
from fxopt.analysis.tables.load_sets import COUPLE, QX, QX_SLOPE, QY, QY_SLOPE, Loads
from fxopt.simd.lanes import Lanes, Mask, formula, splat, where

_SECANTS = 3  # in the search for a crest; each gains over two digits


@formula
def magnifier(k2: Lanes, give: Lanes) -> Lanes:
    """1/(1 − P/GAs)"""
    return 1.0 + k2 * give


@formula
def _kept_in_double_curvature(stiffness: Stiffness, give: Lanes) -> Lanes:
    """The share of that stiffness that shear leaves: 1/(1 + Φ) with no axial force."""
    return 1.0 / (1.0 + give / stiffness.fixity)


@formula
def sheared(stiffness: Stiffness, give: Lanes) -> Stiffness:
    axial, flexural, near, far, fixity, k2, chord = stiffness
    lost = 0.5 * (near + far) * (1.0 - _kept_in_double_curvature(stiffness, give))
    return Stiffness(axial, flexural, near - lost, far - lost, fixity, k2, chord)


@formula
def sheared_fixity(
    stiffness: Stiffness, give: Lanes, of_forces: Ends, of_couples: Ends, couples: float
) -> Ends:
    """Fixed-end moments, from those without shear. `couples` is the sum of those that act."""
    more = magnifier(stiffness.k2, give)
    start, end = more * of_forces.start + of_couples.start, more * of_forces.end + of_couples.end
    lost = 0.5 * (start + end + couples) * (1.0 - _kept_in_double_curvature(stiffness, give))
    return Ends(start - lost, end - lost)


class Influence(NamedTuple):
    """Of a place along an element on its fixed-end moments: the shapes of unit end rotations."""

    slope: Ends
    integral: Ends
    second_integral: Ends


@formula
def influence(length: float, at: float, k2: Lanes, order: Order) -> Influence:
    xi, a = 2 * at / length - 1, length / 2
    half, c = order(k2 * (a * a)), order(k2 * (a * a * xi * xi))
    per_single, per_double = 1.0 / half.c1, 1.0 / (half.c2 - half.c3)
    xi2, xi3 = xi * xi, xi * xi * xi
    return Influence(
        _both_ends(-xi * c.c1 * per_single, (xi2 * c.c2 - half.c3) * per_double, 0.5),
        _both_ends(
            (xi * half.c2 - xi3 * c.c3) * per_single,
            (xi2 * xi2 * c.c4 - xi2 / 2 * half.c3) * per_double,
            0.5 * a * a,
        ),
        _both_ends(
            (xi2 / 2 * half.c2 - xi2 * xi2 * c.c4) * per_single,
            (xi2 * xi3 * c.c5 - xi3 / 6 * half.c3) * per_double,
            0.5 * a * a * a,
        ),
    )


@formula
def _both_ends(single: Lanes, double: Lanes, scale: float) -> Ends:
    return Ends(-scale * (double + single), -scale * (double - single))


@formula
def entering(
    refined: Any, cut: Cut, field: Field, loads: Loads, step: Any, position: int, load_set: int
) -> tuple[Cut, Field]:
    """The cut just inside a step, and the step's own field."""
    if refined is None:
        if step.starts_at_point:
            force = loads.points[load_set, step.point]
            cut = past_point_load(cut, force[0], force[1])
        return cut, field
    more, own = magnifier(field.k2, field.give), loads.varying[load_set, position]
    if step.starts_at_point:
        force = loads.points[load_set, step.point]
        cut = past_point_load(cut, force[0], more * force[1])
    qx, qy = field.qx + own[QX], field.qy + more * own[QY]
    slopes = splat(own[QX_SLOPE]), more * own[QY_SLOPE]
    return (
        Cut(cut.tension, cut.shear, cut.moment - own[COUPLE], cut.slope, cut.deflection),
        Field(qx, qy, field.k2, field.flexural, field.chord, slopes[0], slopes[1], field.give),
    )


@formula
def advance(refined: Any, cut: Cut, field: Field, h: Lanes, order: Order) -> Cut:
    """The cut a distance h further along a step."""
    return advance_with(refined, cut, field, h, order(field.k2 * (h * h)))


@formula
def advance_with(refined: Any, cut: Cut, field: Field, h: Lanes, c: Stumpff) -> Cut:
    """Likewise, with the functions of that distance in hand."""
    plain = advanced(cut, field, h, c)
    if refined is None:
        return plain
    ramp = field.qy_slope * (h * h)
    moment = plain.moment + ramp * h * c.c3
    return Cut(
        plain.tension - 0.5 * field.qx_slope * (h * h),
        plain.shear + ramp * c.c2,
        moment,
        plain.slope + ramp * (h * h) * c.c4 / field.flexural,
        plain.deflection
        + (ramp * (h * h * h) * c.c5 - (moment - cut.moment) * field.give) / field.flexural,
    )


@formula
def gradient(refined: Any, cut: Cut, field: Field) -> Lanes:
    """Of the deflection."""
    if refined is None:
        return cut.slope
    return cut.slope - cut.shear * field.give / field.flexural


@formula
def crest_under_a_ramp(
    cut: Cut, ahead: Cut, field: Field, h: float, passes_zero: Mask, order: Order
) -> Lanes:
    """The moment where the shear is zero, by false position; 0 in lanes that have no such place."""
    low, high, at_low, at_high, here = splat(0.0), splat(h), cut.shear, ahead.shear, cut
    for _ in range(_SECANTS):
        place = where(passes_zero, low + (high - low) * at_low / (at_low - at_high), 0.0)
        here = advance(True, cut, field, place, order)
        beyond = here.shear * at_low <= 0.0
        low, at_low = where(beyond, low, place), where(beyond, at_low, here.shear)
        high, at_high = where(beyond, place, high), where(beyond, here.shear, at_high)
    return where(passes_zero, here.moment, 0.0)


@formula
def where_it_turns(load: Lanes, slope: Lanes, h: float) -> Lanes:
    """The place within a step at which a linear load changes its sign, or else 0."""
    return where(load * (load + slope * h) < 0.0, -load / slope, 0.0)
