"""ANSI/AISC 360-22, by LRFD and by ASD: from nominal strengths to a member's ratio."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from math import pi
from typing import Any, NamedTuple

import numpy as np

from fxopt.analysis.tables.workspace import Envelope
from fxopt.codes.aisc import hollow_sections, i_sections
from fxopt.codes.aisc.common import (
    INELASTIC_LIMIT,
    axial_ratio,
    elastic_ratio,
    explain_interaction,
    flexural_ratio,
    interaction,
    slenderness,
    squared_length,
    yield_over_critical,
)
from fxopt.codes.aisc.lines import flexure_lines, shear_lines, twisting_mode
from fxopt.codes.aisc.shapes import Moments, Plates, Shear
from fxopt.codes.aisc.torsion import explain_torsion, minor_capacity, shear_ratio, with_torsion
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
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, any_lane, formula, maximum, minimum, sqrt, where


class Safety(NamedTuple):
    """The available strength over the nominal: φ, or 1/Ω."""

    usual: float  # Sections D2(a), E1, F1, G1 and H3
    rupture: float  # D2(b)
    stocky_web: float  # G2.1(a)
    allowable: bool

    def text(self, factor: float, nominal: str) -> str:
        return f"{nominal} / {1 / factor:.2f}" if self.allowable else f"{factor:g} {nominal}"


LRFD, ASD = Safety(0.9, 0.75, 1.0, False), Safety(1 / 1.67, 1 / 2.00, 1 / 1.50, True)


class Capacity(NamedTuple):
    """A field named `per_…` is one over an available strength."""

    in_plane: Lanes  # Fy/Fe per square of effective length
    out_of_plane: Lanes  # Fy/Fe, the worse of flexural and torsional buckling
    web_limit: Lanes  # λr/λ in compression
    flange_limit: Lanes
    web_share: Lanes  # of the gross area
    flange_share: Lanes
    hollow: Lanes  # 1 or 0
    per_squash_load: Lanes  # on the gross area, or a round section's effective one
    per_tension: Lanes
    per_moment: Lanes  # yielding and local buckling
    per_buckling_moment: Lanes  # lateral-torsional buckling at Cb = 1
    per_elastic_moment: Lanes
    per_shear: Lanes


class Nominal(NamedTuple):
    plates: Plates
    twisting: Lanes  # Fy/Fe
    moments: Moments
    shear: Shear


def nominal(s: Catalogue, steel: Steel, bracing: Bracing) -> Nominal:
    """Each section by the clauses of its own shape."""

    def of(shape: Any) -> Nominal:
        return Nominal(
            shape.plates(s, steel),
            shape.twisting(s, steel, bracing),
            shape.flexure(s, steel, bracing),
            shape.shear(s, steel, bracing.rolled),
        )

    def chosen(hollow: Any, other: Any) -> Any:
        if isinstance(hollow, tuple):
            return hollow._make(map(chosen, hollow, other))  # type: ignore[attr-defined]
        return where(s.is_hollow, hollow, other)

    if not s.is_hollow.any():
        return of(i_sections)
    return chosen(of(hollow_sections), of(i_sections))


def tension(s: Catalogue, steel: Steel, bracing: Bracing, safety: Safety) -> tuple[Lanes, Lanes]:
    """The available strengths in yielding and in rupture."""
    rupture = safety.rupture * steel.tensile_strength * bracing.net_area * s["A"]  # D2-2
    return safety.usual * steel.Fy * s["A"], rupture  # D2-1


def _radii(s: Catalogue, bracing: Bracing) -> tuple[Lanes, Lanes]:
    """For buckling in the frame's plane, and out of it."""
    return (s["ry"], s["rx"]) if bracing.rolled else (s["rx"], s["ry"])


def tabulate(s: Catalogue, steel: Steel, bracing: Bracing, safety: Safety = LRFD) -> Capacity:
    e, fy, (within, across) = steel.E, steel.Fy, _radii(s, bracing)
    plates, twisting, moments, shear = nominal(s, steel, bracing)
    shear_factor = where(shear.stocky, safety.stocky_web, safety.usual)
    return Capacity(
        fy / (pi**2 * e * within**2),  # E3-4
        maximum(fy / (pi**2 * e) * (bracing.lateral / across) ** 2, twisting),
        *plates[:4],
        1.0 * s.is_hollow,
        1 / (safety.usual * fy * s["A"] * plates.sound_share),
        1 / minimum(*tension(s, steel, bracing, safety)),
        1 / (safety.usual * minimum(moments.plastic, moments.local)),
        1 / (safety.usual * np.asarray(moments.buckling)),
        1 / (safety.usual * np.asarray(moments.elastic)),
        1 / (shear_factor * 0.6 * fy * shear.area * shear.coefficient),
    )


def tabulate_minor(
    s: Catalogue, steel: Steel, bracing: Bracing, safety: Safety = LRFD
) -> MinorCapacity:
    bent = tabulate(s, steel, bracing._replace(rolled=True), safety)
    per_moment = maximum(bent.per_moment, bent.per_buckling_moment)
    return minor_capacity(s, steel, per_moment, bent.per_shear, safety.usual)


@formula
def _ineffective(limit: Lanes, c1: Lanes, c2: Lanes) -> Lanes:
    """1 − be/b, where `limit` is λr √(Fy/Fn) / λ."""
    elastic = c2 * limit  # √(Fel/Fn), E7-5
    return where(limit >= 1.0, 0.0, maximum(1.0 - (1.0 - c1 * elastic) * elastic, 0.0))  # E7-3


@formula
def effective_share(capacity: Capacity, yield_over_fn: Lanes) -> Lanes:
    """Ae/Ag, with the factors of Table E7.1."""
    relief, box = sqrt(yield_over_fn), capacity.hollow > 0.0
    web = _ineffective(capacity.web_limit * relief, where(box, 0.20, 0.18), where(box, 1.38, 1.31))
    flanges = _ineffective(
        capacity.flange_limit * relief, where(box, 0.20, 0.22), where(box, 1.38, 1.49)
    )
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
    axial, flexural = (
        axial_ratio(capacity, per_compression, forces),
        flexural_ratio(capacity, bending),
    )
    plain = maximum(interaction(axial, flexural), forces.shear * capacity.per_shear)
    return with_torsion(capacity.hollow, capacity.per_shear, bending.minor, axial + flexural, plain)


def squash_load(s: Catalogue, steel: Steel) -> Lanes:
    """Pns of Section C2.3(b): Fy Ae."""
    return steel.Fy * _effective_area(s, steel, 1.0)


def _effective_area(s: Catalogue, steel: Steel, yield_over_fn: Lanes) -> Lanes:
    held = Bracing(0.0, 0.0, 0.0)
    sound = s["A"] * nominal(s, steel, held).plates.sound_share
    return sound * effective_share(tabulate(s, steel, held), yield_over_fn)


def uncovered(s: Catalogue, steel: Steel) -> dict[str, str]:
    return i_sections.uncovered(s, steel) | hollow_sections.uncovered(s, steel)


def explain(state: MemberState, safety: Safety = LRFD) -> list[Check]:
    s, steel, bracing = state.section, state.steel, state.bracing
    capacity, known = tabulate(s, steel, bracing, safety), nominal(s, steel, bracing)
    usual = partial(safety.text, safety.usual)
    per_compression = compression(capacity, squared_length(state))
    column = _explain_compression(state, capacity, one(known.twisting), usual)
    beam, least = flexure_lines(s, bracing, known.moments)
    yielding, rupture = map(one, tension(s, steel, bracing, safety))
    names = ("Py/Ω", "Pu/Ω") if safety.allowable else ("φPy", "φPu")
    tie = [
        Value("Fu", steel.tensile_strength, "stress"),
        Value("Ae/Ag", bracing.net_area, "ratio"),
        Value(names[0], yielding, "force", f"{usual('Fy Ag')}, Eq. D2-1"),
        Value(names[1], rupture, "force", f"{safety.text(safety.rupture, 'Fu Ae')}, Eq. D2-2"),
        Value("Pc", min(yielding, rupture), "force", "the lesser"),
    ]
    rule, minor = usual(least if safety.allowable else f"× {least}"), state.bending.minor
    checks, sideways = [_explain_shear(state, bracing, state.forces.shear, safety)], []
    if minor is not None:
        rolled = bracing._replace(rolled=True)
        sideways = flexure_lines(s, rolled, nominal(s, steel, rolled).moments)[0]
        shear = minor.shear
        if s.is_round[0]:
            shear = one(shear_ratio(capacity.per_shear, minor) / capacity.per_shear)
        title = "shear, the resultant" if s.is_round[0] else "shear along the flanges"
        checks.append(_explain_shear(state, rolled, shear, safety)._replace(title=title))
    axial = axial_ratio(capacity, per_compression, state.forces)
    normal = one(axial + flexural_ratio(capacity, state.bending))
    return [
        explain_interaction(state, capacity, per_compression, column, beam, tie, rule, sideways),
        *checks,
        *explain_torsion(state, one(capacity.per_shear), normal, usual("{}")),
    ]


def _explain_shear(state: MemberState, bracing: Bracing, shear: float, safety: Safety) -> Check:
    s, steel = state.section, state.steel
    known, per_shear = (
        nominal(s, steel, bracing),
        one(tabulate(s, steel, bracing, safety).per_shear),
    )
    clause, web = shear_lines(s, bracing, known.shear)
    factor = safety.stocky_web if one(known.shear.stocky) else safety.usual
    symbol, shown = ("Ωv", 1 / factor) if safety.allowable else ("φv", factor)
    strength = f"0.6 Fy Aw {web[-1].symbol}"
    strength = f"{strength} / Ωv" if safety.allowable else f"φv {strength}"
    values = [
        Value("Vr", shear, "force", "largest shear"),
        *web,
        Value(symbol, shown, "ratio", "Section G1, G2.1(a)"),
        Value("Vc", 1 / per_shear, "force", f"{strength}, {clause}"),
        Value("ratio", shear * per_shear, "ratio", "Vr/Vc"),
    ]
    return Check("shear", clause, shear * per_shear, values)


def _explain_compression(
    state: MemberState, capacity: Capacity, twisting: float, available: Callable[[str], str]
) -> list[Value]:
    s, fy, bracing = state.section, state.steel.Fy, state.bracing
    squared, (within, across) = squared_length(state), _radii(s, bracing)
    governing = one(slenderness(capacity, squared))
    reduction = one(yield_over_critical(governing))
    mode = twisting_mode(bracing) if governing == twisting else "π² E/(Lc/r)², Eq. E3-4"
    curve = "0.658^(Fy/Fe) Fy, Eq. E3-2" if governing <= INELASTIC_LIMIT else "0.877 Fe, Eq. E3-3"
    names = ("Lcx/ry", "Lcy/rx") if bracing.rolled else ("Lcx/rx", "Lcy/ry")
    area, clause = _effective_area(s, state.steel, reduction), f"Section E7.{1 + s.is_round[0]}"
    strength = 1 / one(compression(capacity, squared))
    return [
        Value(names[0], state.effective_length / one(within), "ratio", "in plane" * bracing.rolled),
        Value(names[1], max(bracing.lateral, state.minor_length) / one(across), "ratio"),
        Value("Fe", fy / governing, "stress", mode),
        Value("Fn", fy / reduction, "stress", curve),
        Value("Ae", one(area), "area", clause),
        Value("Pc", strength, "force", f"{available('Fn Ae')}, Eq. E3-1, E7-1"),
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
    own_analysis="direct",
    minor_axis=True,
    tabulate_minor=tabulate_minor,
)
ASD_CODE = replace(
    CODE,
    name="aisc-360-22-asd",
    title="ANSI/AISC 360-22 (ASD)",
    tabulate=partial(tabulate, safety=ASD),
    tabulate_minor=partial(tabulate_minor, safety=ASD),
    explain=partial(explain, safety=ASD),
    allowable=True,
)
