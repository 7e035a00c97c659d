"""Torsion, by AISC 360-22 Section H3, and how a space frame's other forces join it."""

from math import pi
from typing import Any

from fxopt.codes.design_code import OPEN_TORSION, Check, MemberState, Minor, MinorCapacity, Value
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, formula, maximum, minimum, sqrt, where

NEGLIGIBLE = 0.2  # of the torsional strength; Section H3.2


def torsion(s: Catalogue, steel: Steel) -> tuple[Lanes, Lanes]:
    """Fcr and C of Eq. H3-1; for an open section, its yield stress in shear and J/t."""
    e, fy, t, root = steel.E, steel.Fy, s["t"], sqrt(steel.E / steel.Fy)
    # H3-2b. H3-2a gives more only to a short, thin member, and is not drawn on.
    ring = minimum(0.60 * e / (s["d"] / t) ** 1.5, 0.6 * fy)
    wall = maximum(s["d"], s["bf"]) / t - 3
    inelastic = 0.6 * fy * minimum(2.45 * root / wall, 1.0)  # H3-3, H3-4
    box = where(wall <= 3.07 * root, inelastic, 0.458 * pi**2 * e / wall**2)  # H3-5
    stress = where(s.is_round, ring, where(s.is_hollow, box, 0.6 * fy))  # H3-8
    closed = where(  # User Note to Section H3.1
        s.is_round,
        pi * (s["d"] - t) ** 2 * t / 2,
        2 * (s["bf"] - t) * (s["d"] - t) * t - 4.5 * (4 - pi) * t**3,
    )
    return stress, where(s.is_hollow, closed, s["J"] / maximum(s["tf"], s["tw"]))


def minor_capacity(
    s: Catalogue, steel: Steel, per_moment: Lanes, per_shear: Lanes, factor: float
) -> MinorCapacity:
    """`factor` is φ or 1/Ω."""
    stress, constant = torsion(s, steel)
    return MinorCapacity(
        per_moment,
        per_shear,
        1 / (factor * stress * constant * where(s.is_hollow, 1.0, OPEN_TORSION)),
        (s["rx"] / s["ry"]) ** 2,
        1.0 * s.is_round,
    )


@formula
def shear_ratio(per_shear: Lanes, minor: Minor) -> Lanes:
    """The larger of the two axes', or their resultant in a round section."""
    x, y = minor.major_shear * per_shear, minor.shear * minor.capacity.per_shear
    return where(minor.capacity.round > 0.0, sqrt(x * x + y * y), maximum(x, y))


@formula
def with_torsion(hollow: Lanes, per_shear: Lanes, minor: Any, normal: Lanes, ratio: Lanes) -> Lanes:
    """Raises a ratio to those of a space frame's other checks. `normal` is Pr/Pc + Σ Mr/Mc."""
    if minor is None:
        return ratio
    twist, shear = minor.torque * minor.capacity.per_torque, shear_ratio(per_shear, minor)
    counts = (hollow > 0.0) & (twist > NEGLIGIBLE)
    combined = where(counts, normal + (shear + twist) * (shear + twist), 0.0)  # H3-6
    others = where(minor.capacity.round > 0.0, shear, minor.shear * minor.capacity.per_shear)
    return maximum(maximum(ratio, others), maximum(twist, combined))


def explain_torsion(state: MemberState, per_shear: float, normal: float, rule: str) -> list[Check]:
    """`rule` is the available strength, around `{}` for the nominal."""
    minor, s = state.bending.minor, state.section
    if minor is None:
        return []
    stress, constant = (float(value[0]) for value in torsion(s, state.steel))
    twist, hollow = minor.torque * minor.capacity.per_torque, bool(s.is_hollow[0])
    source = "Eq. H3-2b" if s.is_round[0] else "Eq. H3-3 to H3-5" if hollow else "0.6 Fy, Eq. H3-8"
    open_note = f"{OPEN_TORSION:g} × {rule.format('Fcr C')}, as warping is not analysed"
    values = [
        Value("Tr", minor.torque, "moment", "largest torque"),
        Value("Fcr", stress, "stress", source),
        Value("C", constant, "modulus", "User Note to Section H3.1" if hollow else "J/t"),
        Value(
            "Tc",
            1 / minor.capacity.per_torque,
            "moment",
            rule.format("Fcr C") if hollow else open_note,
        ),
        Value("ratio", twist, "ratio", "Tr/Tc"),
    ]
    checks = [Check("torsion", "Eq. H3-1" if hollow else "Section H3.3", twist, values)]
    if hollow and twist > NEGLIGIBLE:
        shear = float(shear_ratio(per_shear, minor))
        combined = normal + (shear + twist) ** 2
        values = [
            Value("Pr/Pc + Mr/Mc", normal, "ratio", "about both axes"),
            Value("Vr/Vc", shear, "ratio"),
            Value("Tr/Tc", twist, "ratio"),
            Value("ratio", combined, "ratio", "(Pr/Pc + Mr/Mc) + (Vr/Vc + Tr/Tc)²"),
        ]
        checks.append(Check("torsion with the other forces", "Eq. H3-6", combined, values))
    return checks
