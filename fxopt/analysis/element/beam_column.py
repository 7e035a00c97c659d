"""The exact equations of a prismatic beam-column, M″ + k² M = q, with k² = P/EI.

x runs from the element's start, and y is a quarter turn anticlockwise from it. P is compression.
Moments in a cut are positive when sagging (EI v″ = M); end moments are anticlockwise on the
element. First-order analysis is the case k² = 0.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from fxopt.simd.lanes import Lanes, Mask, any_lane, formula, polynomial, splat, sqrt, where

# Beyond (kL)² = −256 more tension stiffens the element's bending no further, which keeps the
# series below exact. The mesh divides a member so slender that it could get there before it yields.
MOST_TENSION = -256.0
_SERIES = [tuple((-1) ** n / math.factorial(2 * n + m) for n in range(17)) for m in (3, 4, 5)]
_FIRST_TERMS, _LATER_TERMS = tuple(s[:9] for s in _SERIES), tuple(s[9:] for s in _SERIES)
_FIRST_SUFFICE = 2.0  # to round-off, up to this |z|
_LOWEST_MODES = 4 * math.pi**2, 20.19072855, math.pi**2  # (kL)², by the number of hinges


class Stumpff(NamedTuple):
    """cos kx, (sin kx)/kx, (1 − cos kx)/(kx)² and so on: finite at 0, and valid in tension."""

    c0: Lanes
    c1: Lanes
    c2: Lanes
    c3: Lanes
    c4: Lanes
    c5: Lanes  # only a linear load needs it


Order = Callable[[Lanes], Stumpff]


@formula
def with_axial_force(z: Lanes) -> Stumpff:
    """The functions at z = (kx)², from −64 to π²."""
    c3 = c4 = c5 = splat(0.0)
    large = abs(z) > _FIRST_SUFFICE
    if any_lane(large):
        c3 = where(large, polynomial(z, _LATER_TERMS[0], 0.0), 0.0)
        c4 = where(large, polynomial(z, _LATER_TERMS[1], 0.0), 0.0)
        c5 = where(large, polynomial(z, _LATER_TERMS[2], 0.0), 0.0)
    c3 = polynomial(z, _FIRST_TERMS[0], c3)
    c4 = polynomial(z, _FIRST_TERMS[1], c4)
    c5 = polynomial(z, _FIRST_TERMS[2], c5)
    c2 = 0.5 - z * c4
    return Stumpff(1.0 - z * c2, 1.0 - z * c3, c2, c3, c4, c5)


@formula
def without_axial_force(z: Lanes) -> Stumpff:
    return Stumpff(
        splat(1.0), splat(1.0), splat(1 / 2), splat(1 / 6), splat(1 / 24), splat(1 / 120)
    )


class Stiffness(NamedTuple):
    axial: Lanes  # EA/L
    flexural: Lanes  # EI
    near: Lanes  # end moment for a unit rotation of that end: 4 EI/L at k = 0
    far: Lanes  # and at the other end: 2 EI/L
    fixity: Lanes  # fixed-end moment for a unit uniform load: L²/12
    k2: Lanes
    chord: Lanes  # N/L, the P-Δ term


@formula
def element_stiffness(
    element: Any, ea: Lanes, ei: Lanes, k2: Lanes, tension: Lanes, order: Order
) -> Stiffness:
    """The stability functions, written in single and double curvature to stay exact near 0."""
    length, per_length = element.length, element.per_length
    half = order(k2 * (length * length / 4))
    gap = half.c2 - half.c3
    per_both = 1.0 / (half.c1 * gap)
    single, double = half.c0 * gap * per_both, half.c1 * half.c1 * per_both
    return Stiffness(
        ea * per_length,
        ei,
        ei * per_length * (double + single),
        ei * per_length * (double - single),
        (length * length / 4) * (gap * gap * per_both),
        k2,
        tension * per_length,
    )


@formula
def stands(length: float, stiffness: Stiffness, hinges: int) -> Mask:
    """Whether the element is below its own buckling load, with its ends held in place."""
    return (stiffness.k2 * (length * length) < _LOWEST_MODES[hinges]) & (stiffness.flexural > 0.0)


@formula
def point_load_fixity(length: float, at: float, k2: Lanes, order: Order) -> tuple[Lanes, Lanes]:
    """Fixed-end moments for a unit point load: by reciprocity, the shapes of unit end rotations."""
    xi = 2 * at / length - 1
    z = k2 * (length * length / 4)
    half = order(z)
    inner = order(z * (xi * xi))
    single = (half.c2 - xi * xi * inner.c2) / half.c1
    double = -xi * (half.c3 - xi * xi * inner.c3) / (half.c2 - half.c3)
    return -length / 4 * (double + single), -length / 4 * (double - single)


class Ends(NamedTuple):
    start: Lanes
    end: Lanes


@formula
def bend(
    stiffness: Stiffness, hinged_start: bool, hinged_end: bool, turn: Ends, fixed: Ends
) -> tuple[Ends, Lanes]:
    """End moments, and the slope at the start, from the nodes' rotations relative to the chord.

    A hinged end ignores its node and turns until its moment is zero.
    """
    near, far = stiffness.near, stiffness.far
    start, end = turn
    if hinged_start and hinged_end:
        start = (far * fixed.end - near * fixed.start) / ((near - far) * (near + far))
        return Ends(splat(0.0), splat(0.0)), start
    if hinged_start:
        start = -(fixed.start + far * end) / near
        return Ends(splat(0.0), far * start + near * end + fixed.end), start
    if hinged_end:
        end = -(fixed.end + far * start) / near
        return Ends(near * start + far * end + fixed.start, splat(0.0)), start
    moments = Ends(near * start + far * end + fixed.start, far * start + near * end + fixed.end)
    return moments, start


class Cut(NamedTuple):
    """What acts at one place along an element."""

    tension: Lanes
    shear: Lanes  # dM/dx
    moment: Lanes
    slope: Lanes  # relative to the chord, as is the deflection
    deflection: Lanes


class Field(NamedTuple):
    """What stays the same along an element, or along a step. `refinements` heeds the last three."""

    qx: Lanes
    qy: Lanes
    k2: Lanes
    flexural: Lanes
    chord: Lanes
    qx_slope: Lanes
    qy_slope: Lanes
    give: Lanes  # EI/GAs


@formula
def advanced(cut: Cut, field: Field, h: Lanes, c: Stumpff) -> Cut:
    """The cut a distance h further on, with no point load between. `c` is at (kh)²."""
    q, per_flexural, sine = field.qy, 1.0 / field.flexural, h * c.c1
    bent = cut.moment * c.c1 + h * (cut.shear * c.c2 + h * q * c.c3)
    sagged = cut.moment * c.c2 + h * (cut.shear * c.c3 + h * q * c.c4)
    return Cut(
        cut.tension - field.qx * h,
        q * sine - field.k2 * sine * cut.moment + cut.shear * c.c0,
        q * (h * h) * c.c2 + sine * cut.shear + cut.moment * c.c0,
        cut.slope + h * per_flexural * bent,
        cut.deflection + h * (cut.slope + h * per_flexural * sagged),
    )


@formula
def past_point_load(cut: Cut, along: Lanes, across: Lanes) -> Cut:
    return Cut(cut.tension - along, cut.shear + across, cut.moment, cut.slope, cut.deflection)


@formula
def moment_at_zero_shear(cut: Cut, field: Field, passes_zero: Mask) -> Lanes:
    """The next peak, from the constant V² + k² M² − 2 q M; 0 in lanes that have none ahead."""
    curvature = abs(field.qy - field.k2 * cut.moment)
    root = sqrt(abs(curvature * curvature + field.k2 * cut.shear * cut.shear))
    return where(passes_zero, cut.moment + cut.shear * abs(cut.shear) / (curvature + root), 0.0)
