"""ANSI/AISC 360-22, LRFD, for doubly symmetric I-sections bent about the major axis."""

from math import pi
from typing import NamedTuple

from fxopt.analysis.workspace import Envelope
from fxopt.codes.aisc_common import (
    INELASTIC_LIMIT,
    PHI_FLEXURE,
    PHI_TENSION,
    Flexure,
    axial_ratio,
    between,
    elastic_ratio,
    explain_interaction,
    flexural_ratio,
    interaction,
    one,
    slenderness,
    yield_over_critical,
)
from fxopt.codes.design_code import Bending, Bracing, Check, DesignCode, MemberState, Value
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import (
    Lanes,
    any_lane,
    formula,
    maximum,
    minimum,
    sqrt,
    where,
)

PHI_COMPRESSION = 0.9
PHI_RUPTURE = 0.75
SHEAR_MODULUS = 11_200 / 29_000  # over E


class Capacity(NamedTuple):
    """A field named `per_…` is one over a design strength."""

    in_plane: Lanes  # Fy/Fe per square of effective length
    out_of_plane: Lanes  # Fy/Fe, the worse of flexural and torsional buckling
    web_limit: Lanes  # λr/λ in compression
    flange_limit: Lanes
    web_share: Lanes  # of the gross area
    flange_share: Lanes
    per_squash_load: Lanes  # on the gross area
    per_tension: Lanes
    per_moment: Lanes  # yielding and flange buckling
    per_buckling_moment: Lanes  # lateral-torsional buckling at Cb = 1
    per_elastic_moment: Lanes
    per_shear: Lanes


class Shear(NamedTuple):
    phi: Lanes
    cv1: Lanes
    strength: Lanes


def is_welded(s: Catalogue) -> Lanes:
    """A section with no root radius: its web is flat from flange to flange."""
    return s["h/tw"] * s["tw"] > 0.995 * (s["d"] - 2 * s["tf"])


def _kc(s: Catalogue) -> Lanes:
    return minimum(maximum(4 / sqrt(s["h/tw"]), 0.35), 0.76)  # Table B4.1a, note a


def flexure(s: Catalogue, steel: Steel, bracing: Bracing) -> Flexure:
    e, fy, lb, kc = steel.E, steel.Fy, bracing.unbraced, _kc(s)
    plastic = fy * s["Zx"]  # F2-1
    limiting = 0.7 * fy * s["Sx"]
    compact = 0.38 * sqrt(e / fy)  # Table B4.1b, cases 10 and 11
    slender = where(is_welded(s), 0.95 * sqrt(kc * e / (0.7 * fy)), 1.0 * sqrt(e / fy))
    flange = where(
        s["bf/2tf"] <= slender,
        between(s["bf/2tf"], compact, slender, plastic, limiting),  # F3-1
        0.9 * e * kc * s["Sx"] / s["bf/2tf"] ** 2,  # F3-2
    )
    # c = 1, F2-8a. For a load on the top flange, the Commentary to F1 takes F2-4's root as 1.
    torsion = s["J"] / (s["Sx"] * s["ho"]) * (not bracing.top_loaded)
    lp = 1.76 * s["ry"] * sqrt(e / fy)  # F2-5
    strain = 0.7 * fy / e
    lr = 1.95 * s["rts"] / strain * sqrt(torsion + sqrt(torsion**2 + 6.76 * strain**2))  # F2-6
    squared = (maximum(lb, lp) / s["rts"]) ** 2
    elastic = pi**2 * e / squared * sqrt(1 + 0.078 * torsion * squared) * s["Sx"]  # F2-3, F2-4
    inelastic = between(lb, lp, lr, plastic, limiting)  # F2-2
    return Flexure(plastic, flange, lp, lr, where(lb <= lr, inelastic, elastic), elastic)


def shear(s: Catalogue, steel: Steel) -> Shear:
    e, fy = steel.E, steel.Fy
    phi = where(~is_welded(s) & (s["h/tw"] <= 2.24 * sqrt(e / fy)), 1.0, 0.9)  # G2.1(a), G1
    cv1 = minimum(1.10 * sqrt(5.34 * e / fy) / s["h/tw"], 1.0)  # G2-2 to G2-4, no stiffeners
    return Shear(phi, cv1, phi * 0.6 * fy * s["d"] * s["tw"] * cv1)  # G2-1


def lateral_slenderness(s: Catalogue, steel: Steel, bracing: Bracing) -> tuple[Lanes, Lanes]:
    """Fy/Fe for flexural buckling about y and for torsional buckling."""
    e, fy = steel.E, steel.Fy
    flexural = fy / (pi**2 * e) * (bracing.lateral / s["ry"]) ** 2  # E3-4
    lcz2 = bracing.torsional**2
    resistance = pi**2 * e * s["Cw"] + SHEAR_MODULUS * e * s["J"] * lcz2
    torsional = fy * (s["Ix"] + s["Iy"]) * lcz2 / resistance  # E4-2
    if bracing.one_flange:
        ya2 = (s["d"] / 2) ** 2
        resistance = (
            pi**2 * e * s["Iy"] * (s["ho"] ** 2 / 4 + ya2) + SHEAR_MODULUS * e * s["J"] * lcz2
        )
        polar = s["Ix"] + s["Iy"] + s["A"] * ya2  # A ro², E4-11
        torsional = maximum(torsional, fy * polar * lcz2 / resistance)  # E4-10
    return flexural, torsional


def tension(s: Catalogue, steel: Steel, bracing: Bracing) -> tuple[Lanes, Lanes]:
    """The design strengths in yielding and in rupture."""
    rupture = PHI_RUPTURE * steel.tensile_strength * bracing.net_area * s["A"]  # D2-2
    return PHI_TENSION * steel.Fy * s["A"], rupture  # D2-1


def tabulate(s: Catalogue, steel: Steel, bracing: Bracing) -> Capacity:
    e, fy = steel.E, steel.Fy
    bending = flexure(s, steel, bracing)
    return Capacity(
        fy / (pi**2 * e * s["rx"] ** 2),  # E3-4
        maximum(*lateral_slenderness(s, steel, bracing)),
        1.49 * sqrt(e / fy) / s["h/tw"],  # Table B4.1a, case 5
        where(is_welded(s), 0.64 * sqrt(_kc(s)), 0.56) * sqrt(e / fy) / s["bf/2tf"],  # cases 2, 1
        s["h/tw"] * s["tw"] ** 2 / s["A"],
        2 * s["bf"] * s["tf"] / s["A"],
        1 / (PHI_COMPRESSION * fy * s["A"]),
        1 / minimum(*tension(s, steel, bracing)),
        1 / (PHI_FLEXURE * minimum(bending.plastic, bending.flange)),
        1 / (PHI_FLEXURE * bending.buckling),
        1 / (PHI_FLEXURE * bending.elastic),
        1 / shear(s, steel).strength,
    )


@formula
def _ineffective(limit: Lanes, c1: float, c2: float) -> Lanes:
    """1 − be/b, where `limit` is λr √(Fy/Fn) / λ."""
    elastic = c2 * limit  # √(Fel/Fn), E7-5
    return where(limit >= 1.0, 0.0, maximum(1.0 - (1.0 - c1 * elastic) * elastic, 0.0))  # E7-3


@formula
def effective_share(capacity: Capacity, yield_over_fn: Lanes) -> Lanes:
    """Ae/Ag, with the factors of Table E7.1."""
    relief = sqrt(yield_over_fn)
    web = _ineffective(capacity.web_limit * relief, 0.18, 1.31)
    flanges = _ineffective(capacity.flange_limit * relief, 0.22, 1.49)
    return 1.0 - web * capacity.web_share - flanges * capacity.flange_share


@formula
def compression(capacity: Capacity, length_squared: Lanes) -> Lanes:
    yield_over_fn = yield_over_critical(slenderness(capacity, length_squared))
    gross = capacity.per_squash_load * yield_over_fn  # E3-1, E4-1
    if any_lane(~(minimum(capacity.web_limit, capacity.flange_limit) >= 1.0)):  # or NaN
        return gross / effective_share(capacity, yield_over_fn)  # E7-1
    return gross


@formula
def ratio(capacity: Capacity, per_compression: Lanes, forces: Envelope, bending: Bending) -> Lanes:
    axial = axial_ratio(capacity, per_compression, forces)
    combined = interaction(axial, flexural_ratio(capacity, bending))
    return maximum(combined, forces.shear * capacity.per_shear)


def squash_load(s: Catalogue, steel: Steel) -> Lanes:
    """Pns of Section C2.3(b): Fy Ae."""
    return steel.Fy * s["A"] * effective_share(tabulate(s, steel, Bracing(0.0, 0.0, 0.0)), 1.0)


def uncovered(s: Catalogue, steel: Steel) -> dict[str, str]:
    limit = 3.76 * sqrt(steel.E / steel.Fy)  # Table B4.1b, case 15
    return {
        name: f"its web is not compact in flexure (h/tw = {web:.1f}, over {limit:.1f}), "
        "so Sections F2 and F3 do not apply"
        for name, web in zip(s.names, s["h/tw"], strict=True)
        if web > limit
    }


def explain(state: MemberState) -> list[Check]:
    s, steel, bracing = state.section, state.steel, state.bracing
    capacity = tabulate(s, steel, bracing)
    per_compression = compression(capacity, state.effective_length**2)
    bending = flexure(s, steel, bracing)
    lb, lp, lr = bracing.unbraced, one(bending.lp), one(bending.lr)
    mode = "no buckling, F2.2(a)" if lb <= lp else "Eq. F2-2" if lb <= lr else "Eq. F2-3, F2-4"
    mode += "; root of F2-4 as 1, for a load on the flange" * bracing.top_loaded
    kind = "welded" if is_welded(s) else "rolled"
    beam = [
        Value("Mp", one(bending.plastic), "moment", "Fy Zx, Eq. F2-1"),
        Value(
            "Mflb", one(bending.flange), "moment", f"flange local buckling, {kind}, Eq. F3-1, F3-2"
        ),
        Value("Lb", lb, "length"),
        Value("Lp", lp, "length", "Eq. F2-5"),
        Value("Lr", lr, "length", "Eq. F2-6"),
        Value("Mltb", one(bending.buckling), "moment", f"at Cb = 1, {mode}"),
    ]
    column = _explain_compression(state, capacity)
    yielding, rupture = map(one, tension(s, steel, bracing))
    tie = [
        Value("Fu", steel.tensile_strength, "stress"),
        Value("Ae/Ag", bracing.net_area, "ratio"),
        Value("φPy", yielding, "force", "0.9 Fy Ag, Eq. D2-1"),
        Value("φPu", rupture, "force", "0.75 Fu Ae, Eq. D2-2"),
        Value("Pc", min(yielding, rupture), "force", "the lesser"),
    ]
    web = shear(s, steel)
    shear_ratio = state.forces.shear * one(capacity.per_shear)
    shear_values = [
        Value("Vr", state.forces.shear, "force", "largest shear"),
        Value("Aw", one(s["d"] * s["tw"]), "area", "d tw"),
        Value("Cv1", one(web.cv1), "ratio", "Eq. G2-2 to G2-4"),
        Value("φv", one(web.phi), "ratio", "Section G1, G2.1(a)"),
        Value("Vc", one(web.strength), "force", "φv 0.6 Fy Aw Cv1, Eq. G2-1"),
        Value("ratio", shear_ratio, "ratio", "Vr/Vc"),
    ]
    return [
        explain_interaction(state, capacity, per_compression, column, beam, tie),
        Check("shear", "Eq. G2-1", shear_ratio, shear_values),
    ]


def _explain_compression(state: MemberState, capacity: Capacity) -> list[Value]:
    s, fy, bracing = state.section, state.steel.Fy, state.bracing
    squared = state.effective_length**2
    torsional = one(lateral_slenderness(s, state.steel, bracing)[1])
    governing = one(slenderness(capacity, squared))
    reduction = one(yield_over_critical(governing))
    twisting = "about a braced flange, Eq. E4-10" if bracing.one_flange else "buckling, Eq. E4-2"
    mode = f"torsional {twisting}" if governing == torsional else "π² E/(Lc/r)², Eq. E3-4"
    curve = "0.658^(Fy/Fe) Fy, Eq. E3-2" if governing <= INELASTIC_LIMIT else "0.877 Fe, Eq. E3-3"
    return [
        Value("Lcx/rx", state.effective_length / one(s["rx"]), "ratio"),
        Value("Lcy/ry", bracing.lateral / one(s["ry"]), "ratio"),
        Value("Fe", fy / governing, "stress", mode),
        Value("Fn", fy / reduction, "stress", curve),
        Value("Ae", one(s["A"] * effective_share(capacity, reduction)), "area", "Section E7.1"),
        Value("Pc", 1 / one(compression(capacity, squared)), "force", "0.9 Fn Ae, Eq. E3-1, E7-1"),
    ]


CODE = DesignCode(
    name="aisc-360-22",
    title="ANSI/AISC 360-22 (LRFD)",
    needs=("d", "bf", "tw", "tf", "h/tw", "Zx", "Iy", "J", "Cw"),
    tabulate=tabulate,
    compression=compression,
    ratio=ratio,
    explain=explain,
    omissions=(
        "web crippling and other effects of concentrated forces (J10)",
        "the recommended limit on slenderness in tension (300)",
    ),
    uncovered=uncovered,
    elastic=elastic_ratio,
    chapter_c=True,
)
