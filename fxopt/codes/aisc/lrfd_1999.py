"""The 1999 AISC LRFD specification, as the benchmarks' literature applies it."""

from math import inf, pi
from typing import NamedTuple

from fxopt.analysis.tables.workspace import Envelope
from fxopt.codes.aisc.common import (
    PHI_FLEXURE,
    PHI_TENSION,
    Flexure,
    axial_ratio,
    between,
    elastic_ratio,
    explain_interaction,
    flexural_ratio,
    interaction,
    slenderness,
    squared_length,
    yield_over_critical,
)
from fxopt.codes.aisc.torsion import explain_torsion, minor_capacity, with_torsion
from fxopt.codes.design_code import (
    Bending,
    Bracing,
    Check,
    DesignCode,
    MemberState,
    MinorCapacity,
    Value,
    one,
)
from fxopt.inputs.units import KSI
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, formula, maximum, minimum, splat, sqrt, where

PHI_COMPRESSION = 0.85
RESIDUAL_STRESS = 10 * KSI


class Capacity(NamedTuple):
    """A field named `per_…` is one over a design strength."""

    in_plane: Lanes  # λc² per square of effective length
    out_of_plane: Lanes  # λc²
    per_squash_load: Lanes
    per_tension: Lanes
    per_moment: Lanes  # yielding and flange buckling
    per_buckling_moment: Lanes  # lateral-torsional buckling at Cb = 1
    per_elastic_moment: Lanes


def flexure(s: Catalogue, steel: Steel, lb: float) -> Flexure:
    e, fy = steel.E, steel.Fy
    fl = fy - RESIDUAL_STRESS
    gj = e / 2.6 * s["J"]
    plastic = fy * minimum(s["Zx"], 1.5 * s["Sx"])  # F1-1
    limiting = fl * s["Sx"]  # F1-7
    flange = between(s["bf/2tf"], 0.38 * sqrt(e / fy), _slender(steel), plastic, limiting)  # A-F1-3
    lp = 1.76 * s["ry"] * sqrt(e / fy)  # F1-4
    x1 = pi / s["Sx"] * sqrt(e * gj * s["A"] / 2)  # F1-8
    x2 = 4 * s["Cw"] / s["Iy"] * (s["Sx"] / gj) ** 2  # F1-9
    lr = s["ry"] * x1 / fl * sqrt(1 + sqrt(1 + x2 * fl**2))  # F1-6
    wave = pi / maximum(lb, lp)
    elastic = wave * sqrt(e * s["Iy"] * gj + (wave * e) ** 2 * s["Iy"] * s["Cw"])  # F1-13
    inelastic = between(lb, lp, lr, plastic, limiting)  # F1-2
    return Flexure(plastic, flange, lp, lr, where(lb <= lr, inelastic, elastic), elastic)


def minor_flexure(s: Catalogue, steel: Steel) -> Flexure:
    plastic = steel.Fy * minimum(s["Zy"], 1.5 * s["Sy"])  # F1-1
    compact, limiting = 0.38 * sqrt(steel.E / steel.Fy), (steel.Fy - RESIDUAL_STRESS) * s["Sy"]
    flange = between(s["bf/2tf"], compact, _slender(steel), plastic, limiting)  # A-F1-3
    return Flexure(plastic, flange, inf, inf, inf, inf)


def tabulate_minor(s: Catalogue, steel: Steel, bracing: Bracing) -> MinorCapacity:
    plastic, flange, *_ = minor_flexure(s, steel)
    per_moment = 1 / (PHI_FLEXURE * minimum(plastic, flange))
    return minor_capacity(s, steel, per_moment, 0.0, PHI_FLEXURE)


def tabulate(s: Catalogue, steel: Steel, bracing: Bracing) -> Capacity:
    bending = flexure(s, steel, bracing.unbraced)
    per_slenderness = steel.Fy / (pi**2 * steel.E)  # E2-4
    return Capacity(
        per_slenderness / s["rx"] ** 2,
        per_slenderness * (bracing.lateral / s["ry"]) ** 2,
        1 / (PHI_COMPRESSION * steel.Fy * s["A"]),  # E2-1
        1 / (PHI_TENSION * steel.Fy * s["A"]),  # D1-1
        1 / (PHI_FLEXURE * minimum(bending.plastic, bending.flange)),
        1 / (PHI_FLEXURE * bending.buckling),
        1 / (PHI_FLEXURE * bending.elastic),
    )


@formula
def compression(capacity: Capacity, length_squared: Lanes) -> Lanes:
    return capacity.per_squash_load * yield_over_critical(slenderness(capacity, length_squared))


@formula
def ratio(capacity: Capacity, per_compression: Lanes, forces: Envelope, bending: Bending) -> Lanes:
    axial = axial_ratio(capacity, per_compression, forces)
    combined, none = interaction(axial, flexural_ratio(capacity, bending)), splat(0.0)
    return with_torsion(none, none, bending.minor, none, combined)


def uncovered(s: Catalogue, steel: Steel) -> dict[str, str]:
    if steel.Fy <= RESIDUAL_STRESS:
        return dict.fromkeys(s.names, "Fy is not above the residual stress of 10 ksi")
    limit = _slender(steel)
    hollow = (name for name, hollow in zip(s.names, s.is_hollow, strict=True) if hollow)
    return dict.fromkeys(hollow, "it is hollow, and only I-sections are checked") | {
        name: f"its flange is slender (bf/2tf = {flange:.1f}, over {limit:.1f})"
        for name, flange in zip(s.names, s["bf/2tf"], strict=True)
        if flange > limit
    }


def _slender(steel: Steel) -> float:
    return 0.83 * sqrt(steel.E / (steel.Fy - RESIDUAL_STRESS))  # Table B5.1


def explain(state: MemberState) -> list[Check]:
    s, steel, bracing = state.section, state.steel, state.bracing
    capacity = tabulate(s, steel, bracing)
    squared = slenderness(capacity, squared_length(state))
    per_compression = compression(capacity, squared_length(state))
    bending = flexure(s, steel, bracing.unbraced)
    column = [
        Value("Kx L/rx", state.effective_length / one(s["rx"]), "ratio"),
        Value("Ky Lb/ry", max(bracing.lateral, state.minor_length) / one(s["ry"]), "ratio"),
        Value("λc", one(sqrt(squared)), "ratio", "the larger × √(Fy/E)/π, Eq. E2-4"),
        Value("Fcr", steel.Fy / one(yield_over_critical(squared)), "stress", "Eq. E2-2, E2-3"),
        Value("Pc", 1 / one(per_compression), "force", "0.85 Fcr A, Eq. E2-1"),
    ]
    beam = [
        Value("Mp", one(bending.plastic), "moment", "Fy Zx, at most 1.5 Fy Sx, Eq. F1-1"),
        Value("Mflb", one(bending.flange), "moment", "flange local buckling, Eq. A-F1-3"),
        Value("Lb", bracing.unbraced, "length"),
        Value("Lp", one(bending.lp), "length", "Eq. F1-4"),
        Value("Lr", one(bending.lr), "length", "Eq. F1-6"),
        Value("Mltb", one(bending.buckling), "moment", "at Cb = 1, Eq. F1-2, F1-13"),
    ]
    tie = [Value("Pc", 1 / one(capacity.per_tension), "force", "0.9 Fy A, Eq. D1-1")]
    plastic, flange, *_ = minor_flexure(s, steel)
    sideways = [
        Value("Mp", one(plastic), "moment", "Fy Zy, at most 1.5 Fy Sy, Eq. F1-1"),
        Value("Mflb", one(flange), "moment", "flange local buckling, Eq. A-F1-3"),
    ]
    lines = column, beam, tie
    return [
        explain_interaction(state, capacity, per_compression, *lines, minor_flexure=sideways),
        *explain_torsion(state, 0.0, 0.0, "0.9 {}"),
    ]


CODE = DesignCode(
    name="lrfd-1999",
    title="AISC LRFD 1999, as in the benchmarks' literature",
    needs=("Zx", "Sx", "Iy", "J", "Cw", "bf/2tf"),
    tabulate=tabulate,
    compression=compression,
    ratio=ratio,
    explain=explain,
    omissions=("moment amplification (B1, B2)", "the reduction for slender webs", "shear"),
    uncovered=uncovered,
    elastic=elastic_ratio,
    tabulate_minor=tabulate_minor,
)
