"""Allowable stresses for the bars of a truss, with the two buckling rules of the benchmarks."""

import math
from typing import Any, NamedTuple

import numpy as np

from fxopt.analysis.tables.workspace import Envelope
from fxopt.codes.design_code import Bracing, Check, DesignCode, MemberState, Value
from fxopt.inputs.units import SIZES
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import ALLOWABLE_STRESS, Steel
from fxopt.simd.lanes import Lanes, formula, maximum, minimum, where

_KGF_PER_CM2 = SIZES["stress"]["kgf/cm2"]
_SLENDER_SQUARED = 120.0**2  # of L/r, where the two parts of `is802` meet


class Capacity(NamedTuple):
    """Only the first depends on a continuous area. A rule that does not apply gives infinity."""

    area: Lanes
    tension: Lanes  # Pa
    compression: Lanes
    euler: Lanes  # k E
    elastic: Lanes  # π² E r²
    per_radius_squared: Lanes  # 0 unless the rule is `is802`


def least_radius(sections: Catalogue) -> Any:
    """Of gyration; NaN where it is not known."""
    return np.minimum(sections["rx"], sections["ry"])


def tabulate(sections: Catalogue, steel: Steel, bracing: Bracing) -> Capacity:
    assert steel.allowable is not None
    tension, compression, rule, k = steel.allowable
    squared = np.nan_to_num(least_radius(sections) ** 2, nan=np.inf)
    return Capacity(
        *(sections["A"], tension, compression),
        k * steel.E if k else np.inf,
        np.inf if rule == "none" else math.pi**2 * steel.E * squared,
        1 / squared if rule == "is802" else 0.0,
    )


def uncovered(sections: Catalogue, steel: Steel) -> dict[str, str]:
    lacking = np.isnan(least_radius(sections))
    if steel.allowable and steel.allowable.buckling == "is802":
        reason = "`is802` needs its radius of gyration; give `radii` beside `areas`"
        return {sections.names[i]: reason for i in np.flatnonzero(lacking)}
    return {}


@formula
def _is802(slenderness_squared: Lanes) -> Lanes:
    stocky = 1300.0 - slenderness_squared * (1 / 24)
    slender = 1e7 / maximum(slenderness_squared, _SLENDER_SQUARED)
    return _KGF_PER_CM2 * where(slenderness_squared > _SLENDER_SQUARED, slender, stocky)


@formula
def buckling_stress(capacity: Capacity, length_squared: Lanes) -> Lanes:
    """Each rule presumes a shape or a steel, so it is capped by Euler's stress, if r is known."""
    elastic = minimum(capacity.euler * capacity.area, capacity.elastic) / length_squared
    empirical = _is802(length_squared * capacity.per_radius_squared)
    return where(capacity.per_radius_squared > 0.0, minimum(empirical, elastic), elastic)


@formula
def compression(capacity: Capacity, length_squared: Lanes) -> Lanes:
    stress = minimum(capacity.compression, buckling_stress(capacity, length_squared))
    return 1.0 / (stress * capacity.area)


@formula
def ratio(capacity: Capacity, per_compression: Lanes, forces: Envelope, bending: Any) -> Lanes:
    in_tension = forces.tension / (capacity.tension * capacity.area)
    return maximum(forces.compression * per_compression, in_tension)


def explain(state: MemberState) -> list[Check]:
    capacity = Capacity(*(np.ravel(v)[0] for v in tabulate(*state[:3])))
    pushed, pulled, _ = state.forces
    checks = [
        _check("tension", pulled, capacity, [Value("σt", capacity.tension, "stress", "allowed")]),
        _check(
            "compression",
            *(pushed, capacity),
            [Value("σc", capacity.compression, "stress", "allowed")],
        ),
    ]
    if (allowed := float(buckling_stress(capacity, state.effective_length**2))) < math.inf:
        values = _buckling_values(capacity, state, allowed)
        checks.append(_check("buckling", pushed, capacity, values))
    return [check for check in checks if check.ratio] or checks[:1]


def _buckling_values(capacity: Capacity, state: MemberState, allowed: float) -> list[Value]:
    length = state.effective_length
    slenderness = Value("s", length / least_radius(state.section)[0], "ratio", "L/r")
    if allowed == capacity.elastic / length**2:
        return [slenderness, Value("σb", allowed, "stress", "π² E/s², which is under the rule's")]
    if not capacity.per_radius_squared:
        k = Value("k", capacity.euler / state.steel.E, "ratio", "as given")
        return [k, Value("σb", allowed, "stress", "k E A/L²")]
    rule = "10⁷/s²" if slenderness.value**2 > _SLENDER_SQUARED else "1300 − s²/24"
    return [slenderness, Value("σb", allowed, "stress", f"{rule}, in kgf/cm²")]


def _check(name: str, force: float, capacity: Capacity, allowed: list[Value]) -> Check:
    """The last of `allowed` is the stress."""
    stress, limit = force / capacity.area, allowed[-1]
    values = [Value("N", force, "force"), Value("σ", stress, "stress", "N/A"), *allowed]
    values.append(Value("ratio", float(stress / limit.value), "ratio", f"σ/{limit.symbol}"))
    return Check("axial stress", name, values[-1].value, values)


CODE = DesignCode(
    name=ALLOWABLE_STRESS,
    title="Allowable stresses, as stated",
    needs=("A",),
    tabulate=tabulate,
    compression=compression,
    ratio=ratio,
    explain=explain,
    omissions=(
        "whether the allowable stresses and the buckling rule meet any building code",
        "local and torsional buckling, and rupture at the connections",
    ),
    uncovered=uncovered,
    allowable=True,
)
