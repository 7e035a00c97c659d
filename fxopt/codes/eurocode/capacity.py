"""All that depends only on a member's section, steel and bracing."""

from math import pi
from typing import NamedTuple

import numpy as np

from fxopt.codes.design_code import OPEN_TORSION, Bracing, MinorCapacity
from fxopt.codes.eurocode.plates import Plates, yield_strength
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, maximum, minimum, where
from fxopt.structure.eurocode import EurocodeChoices

CURVES = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}  # α; Tables 6.1 and 6.3
_A, _B, _C, _D = CURVES.values()
_SHEAR_BUCKLING_FROM = 72  # hw/tε; Eq. 6.22 with η = 1
_PLATEAU = 0.4  # λLT,0 of 6.3.2.3
_STRONGEST = 460e6  # Pa; 3.1(2)
_ROOT_3 = 3**0.5


class Capacity(NamedTuple):
    """A field named `per_…` is one over a resistance of the cross-section."""

    hollow: Lanes  # 1 or 0, as are the next two
    round: Lanes
    rolled: Lanes  # in a plane frame, bent about z
    gamma_0: Lanes
    gamma_1: Lanes
    plastic_up_to: Lanes  # the largest compression under which it is of class 1 or 2
    elastic_up_to: Lanes  # of class 3
    minor_class: Lanes  # at best, when it is bent about z
    per_squash: Lanes
    per_effective_area: Lanes
    per_rupture: Lanes
    per_plastic_y: Lanes
    per_elastic_y: Lanes
    per_effective_y: Lanes
    per_plastic_z: Lanes
    per_elastic_z: Lanes
    per_effective_z: Lanes
    a_y: Lanes  # a, aw or af of 6.2.9.1(5)
    a_z: Lanes
    per_shear_z: Lanes  # along the web
    per_shear_y: Lanes
    web_in_area: Lanes  # its shear area's share of each resistance
    web_in_y: Lanes
    web_in_z: Lanes
    in_plane: Lanes  # λ̄² per square of buckling length
    out_of_plane: Lanes  # λ̄²
    twisting: Lanes  # λ̄T²
    alpha_y: Lanes
    alpha_z: Lanes
    per_euler: Lanes  # 1/Ncr,z between lateral restraints; 0 if it cannot buckle laterally
    arm_squared: Lanes  # Iw/Iz + G It/Ncr,z
    half_depth: Lanes
    alpha_lt: Lanes
    plateau: Lanes  # λLT,0
    beta: Lanes
    modified: Lanes  # 1 if χLT is divided by f
    twists: Lanes  # 1 if it is susceptible to torsional deformation, whatever its χLT


def buckling_curves(s: Catalogue) -> tuple[Lanes, Lanes]:
    """α about y and about z, by Table 6.2. S460 is given no better curves."""
    tf, deep = s["tf"] * (1 - 1e-9), s["d"] > 1.2 * (1 + 1e-9) * s["bf"]
    of_a_tube = where(np.isnan(s["hot"]), _C, _A)
    cases = [s.is_hollow, s.is_welded & (tf > 0.040), s.is_welded, tf > 0.100, deep & (tf <= 0.040)]
    about_y = np.select(cases, [of_a_tube, _C, _B, _D, _A], _B)
    return about_y, np.select(cases, [of_a_tube, _D, _C, _D, _B], _C)


def _lateral_curve(s: Catalogue, general: Lanes) -> Lanes:
    """αLT, by Table 6.4 or 6.5."""
    deep = s["d"] > 2 * (1 + 1e-9) * s["bf"]
    cases = [s.is_hollow, s.is_welded, general]
    return np.select(cases, [_D, where(deep, _D, _C), where(deep, _B, _A)], where(deep, _C, _B))


def shear_areas(s: Catalogue) -> tuple[Lanes, Lanes]:
    """Along the web and along the flanges, by 6.2.6(3) with η = 1."""
    flanges, web = 2 * s["bf"] * s["tf"], (s["d"] - 2 * s["tf"]) * s["tw"]
    fillets = s["d"] - 2 * s["tf"] - s["h/tw"] * s["tw"]  # 2 r
    rolled = maximum(s["A"] - flanges + (s["tw"] + fillets) * s["tf"], web)
    along_z, along_y = (
        np.select(
            [s.is_round, s.is_hollow],
            [2 * s["A"] / pi, s["A"] * s[side] / (s["d"] + s["bf"])],
            area,
        )
        for side, area in (("d", where(s.is_welded, web, rolled)), ("bf", flanges))
    )
    return along_z, along_y


def shear_buckling(p: Plates, side: str) -> Lanes:
    """χw hw t of EN 1993-1-5, 5.2 and 5.3, with a non-rigid end post; infinite if stocky."""
    s = p.section
    height = s[side] - 2 * p.flange_thickness
    slenderness = height / (p.web_thickness * p.epsilon)
    buckles = (slenderness > _SHEAR_BUCKLING_FROM) & ~s.is_round & (s.is_hollow | (side == "d"))
    return where(buckles, 0.83 * 86.4 / slenderness * p.webs * height * p.web_thickness, np.inf)


def _twisting(s: Catalogue, steel: Steel, bracing: Bracing) -> Lanes:
    """1/Ncr,T. Braces on one flange make it turn about that flange; a closed section does not."""
    e, squared, polar = steel.E, bracing.torsional**2, s["Ix"] + s["Iy"]
    stiffness = pi**2 * e * s["Cw"] + steel.shear_modulus * s["J"] * squared
    least = polar / s["A"] * squared / stiffness
    if bracing.one_flange:
        offset, inertia = (s["bf"] / 2, s["Ix"]) if bracing.rolled else (s["d"] / 2, s["Iy"])
        held = (
            (polar / s["A"] + offset**2) * squared / (stiffness + pi**2 * e * inertia * offset**2)
        )
        least = maximum(least, held)
    return where(s.is_hollow, 0.0, least)


def tabulate(s: Catalogue, steel: Steel, bracing: Bracing, chosen: EurocodeChoices) -> Capacity:
    p, turned = Plates.of(s, steel), Plates.of(s, steel, turned=True)
    area, box, t = s["A"], s.is_hollow, s["t"]
    per, squash = chosen.gamma_M0 / p.fy, area * p.fy
    reduced_y = p.effective_modulus(s["Ix"], s["d"])
    reduced_z = where(box, turned.effective_modulus(s["Iy"], s["bf"]), p.effective_outstands)
    webs, web_depth = shear_areas(s)[0], where(box, s["d"], s["d"] - 2 * s["tf"])
    per_shear_z, per_shear_y = (
        _ROOT_3 / p.fy * maximum(chosen.gamma_M0 / shear, chosen.gamma_M1 / shear_buckling(p, side))
        for shear, side in zip(shear_areas(s), ("d", "bf"), strict=True)
    )
    within, across = (s["Iy"], s["Ix"]) if bracing.rolled else (s["Ix"], s["Iy"])
    per_euler = bracing.unbraced**2 / (pi**2 * steel.E * s["Iy"])
    per_euler = where(s.is_round | (box & (s["d"] <= s["bf"])) | bracing.rolled, 0.0, per_euler)
    general = box | (chosen.ltb == "general")
    return Capacity(
        *(1.0 * box, 1.0 * s.is_round, 1.0 * bracing.rolled, chosen.gamma_M0, chosen.gamma_M1),
        *(p.compression_within(2), p.compression_within(3), turned.flange_class),
        *(per / area, per / p.effective_area),
        chosen.gamma_M2 / (0.9 * bracing.net_area * area * steel.tensile_strength),  # Eq. 6.7
        *(per / s["Zx"], per / s["Sx"], per / (reduced_y * s["Sx"])),
        *(per / s["Zy"], per / s["Sy"], per / (reduced_z * s["Sy"])),
        where(s.is_round, 0.0, minimum(1 - 2 * s["bf"] * p.flange_thickness / area, 0.5)),
        minimum(1 - 2 * where(box, s["d"] * t, s["bf"] * s["tf"]) / area, 0.5),
        *(per_shear_z, per_shear_y),
        webs / area,
        p.webs * p.web_thickness * web_depth**2 / 4 / s["Zx"],  # Eq. 6.30
        where(s.is_round, 0.0, webs * where(box, (s["bf"] - t) / 2, s["tw"] / 4) / s["Zy"]),
        squash / (pi**2 * steel.E * within),  # Eq. 6.50
        squash * bracing.lateral**2 / (pi**2 * steel.E * across),
        squash * _twisting(s, steel, bracing),  # Eq. 6.52
        *buckling_curves(s),
        per_euler,
        where(box, 0.0, s["Cw"]) / s["Iy"] + steel.shear_modulus * s["J"] * per_euler,
        s["d"] / 2,
        _lateral_curve(s, general),
        *(where(general, 0.2, _PLATEAU), where(general, 1.0, 0.75)),
        1.0 * (~general & (chosen.ltb == "rolled")),
        1.0 * (~box & (bracing.torsional > 0)),
    )


def torsional_modulus(s: Catalogue) -> Lanes:
    """Wt: by Bredt's formula, or It/t of an open section."""
    t = s["t"]
    box = 2 * t * ((s["d"] - t) * (s["bf"] - t) - (4 - pi) * (2 * t) ** 2)
    return np.select([s.is_round, s.is_hollow], [2 * s["J"] / s["d"], box], s["J"] / s.thickness)


def tabulate_minor(
    s: Catalogue, steel: Steel, bracing: Bracing, chosen: EurocodeChoices
) -> MinorCapacity:
    whole, share = tabulate(s, steel, bracing, chosen), where(s.is_hollow, 1.0, OPEN_TORSION)
    torque = share * torsional_modulus(s) * yield_strength(s, steel) / _ROOT_3
    return MinorCapacity(
        *(whole.per_plastic_z, whole.per_shear_y, chosen.gamma_M0 / torque),
        *(s["Ix"] / s["Iy"], whole.round),
    )


def column_curves(s: Catalogue, steel: Steel) -> tuple[Lanes, Lanes, Lanes]:
    """NRk, and α about each axis."""
    p = Plates.of(s, steel)
    return (p.effective_area * p.fy, *buckling_curves(s))


def uncovered(s: Catalogue, steel: Steel) -> dict[str, str]:
    p, thickest = Plates.of(s, steel), 2 * steel.thickest
    reasons = {
        "it is a tube of class 4, whose resistance is by EN 1993-1-6": s.is_round
        & (p.flange_class > 3),
        f"it is thicker than the {1000 * thickest:g} mm to which Table 3.1 gives the strength of "
        f"{steel.grade}; give the group's `Fy`": s.thickness > thickest * (1 + 1e-9),
        "its steel is stronger than S460, and comes under EN 1993-1-12": p.fy > 1.001 * _STRONGEST,
    }
    return {s.names[i]: why for why, found in reasons.items() for i in np.flatnonzero(found)}
