"""What the AISC specifications share: the column curve, Cb and the interaction equations."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from fxopt.analysis.tables.workspace import Envelope
from fxopt.codes.design_code import Bending, Check, MemberState, Value, one
from fxopt.simd.lanes import Lanes, formula, maximum, polynomial, where

PHI_TENSION = 0.9
PHI_FLEXURE = 0.9
INELASTIC_LIMIT = 2.25  # Fy/Fe, or λc²

# 0.658^−x as a series, exact to round-off up to the inelastic limit. Vectors have no power.
_SERIES = tuple((-math.log(0.658)) ** n / math.factorial(n) for n in range(18))


class Flexure(NamedTuple):
    """Nominal moments, and the unbraced lengths at which their equations change."""

    plastic: Lanes
    flange: Lanes
    lp: Lanes
    lr: Lanes
    buckling: Lanes  # at Cb = 1
    elastic: Lanes  # likewise, if nothing yielded


@formula
def slenderness(capacity: Any, length_squared: Lanes) -> Lanes:
    """Fy/Fe, or λc², in the mode that buckles first."""
    return maximum(capacity.in_plane * length_squared, capacity.out_of_plane)


@formula
def yield_over_critical(yield_over_elastic: Lanes) -> Lanes:
    """Fy/Fn from Fy/Fe: Eq. E3-2 and E3-3 of 360-22, E2-2 and E2-3 of 1999."""
    inelastic = polynomial(yield_over_elastic, _SERIES, 0.0)
    return where(yield_over_elastic <= INELASTIC_LIMIT, inelastic, yield_over_elastic * (1 / 0.877))


@formula
def flexural_ratio(capacity: Any, bending: Bending) -> Lanes:
    """Mrx/Mcx + Mry/Mcy"""
    return _with_minor_axis(bending.minor, _major_ratio(capacity, bending))


@formula
def _with_minor_axis(minor: Any, ratio: Lanes) -> Lanes:
    if minor is None:
        return ratio
    return ratio + minor.moment * minor.capacity.per_moment


@formula
def _major_ratio(capacity: Any, bending: Bending) -> Lanes:
    return maximum(
        bending.peak * capacity.per_moment, bending.uniform * capacity.per_buckling_moment
    )


@formula
def axial_ratio(capacity: Any, per_compression: Lanes, forces: Envelope) -> Lanes:
    return maximum(forces.compression * per_compression, forces.tension * capacity.per_tension)


@formula
def interaction(axial: Lanes, flexural: Lanes) -> Lanes:
    """Eq. H1-1a and H1-1b."""
    return where(axial >= 0.2, axial + (8 / 9) * flexural, 0.5 * axial + flexural)


@formula
def elastic_ratio(capacity: Any, length_squared: Lanes, compression: Lanes, moment: Lanes) -> Lanes:
    per_compression = slenderness(capacity, length_squared) * capacity.per_squash_load * (1 / 0.877)
    return interaction(compression * per_compression, moment * capacity.per_elastic_moment)


def between(x: Lanes, start: Lanes, end: Lanes, at_start: Lanes, at_end: Lanes) -> Lanes:
    """The straight line between two limit states, level before the first."""
    return at_start + (at_end - at_start) * maximum(x - start, 0.0) / (end - start)


def squared_length(state: MemberState) -> float:
    """As `compression` takes it."""
    return max(state.effective_length**2, state.sideways_squared)


def explain_interaction(
    state: MemberState,
    capacity: Any,
    per_compression: Lanes,
    compression: list[Value],
    flexure: list[Value],
    tension: list[Value],
    strength_rule: str = "0.9 × the least of Mp, Mflb and Cb Mltb",
    minor_flexure: Sequence[Value] = (),
) -> Check:
    """The worked check of H1, around a code's own lines for compression, flexure and tension."""
    forces = state.forces
    axial = one(axial_ratio(capacity, per_compression, forces))
    if one(forces.tension * capacity.per_tension) > one(forces.compression * per_compression):
        values = [Value("Pr", forces.tension, "force", "largest tension"), *tension]
    else:
        values = [Value("Pr", forces.compression, "force", "largest compression"), *compression]

    flexural, (peak, uniform, minor) = one(flexural_ratio(capacity, state.bending)), state.bending
    gradient = peak / uniform if peak > 0 else 1.0
    values += [Value("Pr/Pc", axial, "ratio"), *state.gradient]
    strength = 1 / one(maximum(capacity.per_moment, capacity.per_buckling_moment / gradient))
    ratio = one(interaction(axial, flexural))
    clause, rule = ("H1-1a", "Pr/Pc + 8/9 Mr/Mc") if axial >= 0.2 else ("H1-1b", "Pr/2Pc + Mr/Mc")
    values += [
        *flexure,
        Value("Mc", strength, "moment", strength_rule),
        Value("Mr/Mc", one(_major_ratio(capacity, state.bending)), "ratio"),
    ]
    if minor is not None:
        rule = (
            rule.replace("9 Mr/Mc", "9 (Mr/Mc + Mry/Mcy)") if axial >= 0.2 else f"{rule} + Mry/Mcy"
        )
        values += [
            Value("Mry", minor.moment, "moment", "largest about the minor axis"),
            *(line._replace(symbol=f"{line.symbol},y") for line in minor_flexure),
            Value("Mcy", 1 / minor.capacity.per_moment, "moment", "likewise, from the least"),
            Value("Mry/Mcy", minor.moment * minor.capacity.per_moment, "ratio"),
        ]
    values.append(Value("ratio", ratio, "ratio", rule))
    return Check("axial force and flexure", f"Eq. {clause}", ratio, values)
