"""Warnings on one design. Most try another reading of the file, and speak only if it matters."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from fxopt.codes.checks.effective_length import chart_cautions
from fxopt.codes.checks.segments import NET_AREA
from fxopt.display.numbers import ratio_text
from fxopt.inputs.cautions import Caution
from fxopt.inputs.errors import InputError, listed
from fxopt.problems.assessment import Assessment
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.sections.steel import GRADES
from fxopt.structure.directions import bearing, dot, on_plan
from fxopt.structure.eurocode import EUROCODE
from fxopt.structure.frame import Flanges, Frame, Group
from fxopt.structure.layout.chains import distinct, offset
from fxopt.structure.loads import Combination

_SLENDER = 200  # Lc/r, User Note to Section E2
_A_STRUT = 0.1  # share of its compressive strength, below which a member is not there for that
_GRAVITY = {"dead", "live", "roof-live", "snow"}
_MOST_CAMBER = 1 / 100  # of a span


class _Customs(NamedTuple):
    """A design code's words, and its usual load factors by kind of load."""

    second_order: str  # the clauses that ask for it, with their verb
    strengths: str
    rupture: str
    factors: dict[str, float]
    dead_alone: float


_AMERICAN = _Customs(
    "Chapter C of AISC 360-22 requires",
    "LRFD",
    "Ae = {} Ag and Fu",
    {"dead": 1.2, "live": 1.6, "roof-live": 1.6, "snow": 1.6},  # ASCE 7, Section 2.3
    1.4,
)
_EUROPEAN = _Customs(
    "5.2 and 5.3 of EN 1993-1-1 require",
    "design",
    "Anet = {} A and fu",
    {"dead": 1.35, "live": 1.5, "roof-live": 1.5, "snow": 1.5, "wind": 1.5},  # EN 1990, Eq. 6.10
    1.35,
)


def _customs(frame: Frame) -> _Customs:
    return _EUROPEAN if frame.code == EUROCODE else _AMERICAN


class _Reading(NamedTuple):
    """Another frame that the file could mean. `text` takes its `verdict`."""

    kind: str
    place: str  # or, with `{}`, that of the group at fault
    frame: Frame
    text: str


def cautions_of(assessment: Assessment) -> list[Caution]:
    return [*_not_covered(assessment), *_of_the_design(assessment)]


def _not_covered(assessment: Assessment) -> Iterator[Caution]:
    for loss in assessment.frame.losses:
        yield Caution("loss", "losses", f"Lost from the imported model: {loss}.")
    if groups := [group for group in assessment.problem.frame.groups if not group.is_checked]:
        names = listed([f"{group.name} ({group.sections.names[0]})" for group in groups], 30)
        text = (
            f"The strength of {names} is not checked: a section that is in no catalogue is only "
            "analysed. Check those members by other means, or give the group `sections`."
        )
        yield Caution("not-checked", f"groups.{groups[0].key}", text)


def _of_the_design(assessment: Assessment) -> list[Caution]:
    problem = assessment.problem
    if not assessment.stands:
        text = "The frame buckles or snaps through, or its second-order analysis does not converge."
        return [Caution("unstable", "", text), *problem.cautions]
    if assessment.frame.is_truss:
        return [*problem.cautions]
    cautions = [*problem.cautions, *_slender(assessment)]
    if problem.code and not problem.code.chapter_c:
        better = problem.code.own_analysis or "direct"
        cautions += chart_cautions(problem.topology, problem.buckling_lengths, better)
    # With only its own sections to tabulate, another reading costs little.
    chosen = zip(assessment.frame.groups, assessment.sections, strict=True)
    frame = replace(assessment.frame, groups=tuple(replace(g, sections=s) for g, s in chosen))
    readings = _stricter if assessment.feasible else _kinder
    for reading in readings(assessment, frame):
        cautions += _tried(assessment, reading)
    return cautions


def _tried(assessment: Assessment, reading: _Reading) -> Iterator[Caution]:
    try:
        other = FrameProblem(reading.frame)
    except InputError:  # beyond the limits on size, or a section that lacks a property
        yield Caution(reading.kind, "", f"fxopt could not try the other reading of {reading.kind}.")
        return
    outcome = other.evaluate([0] * len(other.variables))
    if outcome.feasible[0] == assessment.feasible:
        return
    ratios = dict(zip(other.constraints, outcome.ratios[0].tolist(), strict=True))
    failing = ratios if assessment.feasible else assessment.ratios
    frame, worst = assessment.frame, max(failing, key=failing.__getitem__)
    group = frame.members[frame.pieces.get(worst.removeprefix("member "), [0])[0]].group
    ratio = outcome.max_ratio[0]
    verdict = "the design passes" if outcome.feasible[0] else f"{worst} fails"
    verdict = f"{verdict}, at {ratio_text(ratio)}" if ratio < math.inf else "the frame buckles"
    text = reading.text.format(verdict=verdict)
    yield Caution(reading.kind, reading.place.format(frame.groups[group].key), text)


def _with_groups(frame: Frame, change: Callable[[int, Group], Group]) -> Frame | None:
    """None if nothing changes."""
    groups = tuple(change(position, group) for position, group in enumerate(frame.groups))
    same = all(new is old for new, old in zip(groups, frame.groups, strict=True))
    return None if same else replace(frame, groups=groups)


def _stricter(assessment: Assessment, frame: Frame) -> Iterator[_Reading]:
    """Readings under which a design that passes may fail."""
    problem, topology = assessment.problem, assessment.problem.topology
    if not problem.code:
        return
    if doubtful := _node_names(frame, problem.bracing.doubtful):
        yield _Reading(
            "braced",
            "braced",
            replace(frame, doubtful_nodes_brace=False),
            f"The frame is taken to be braced out of its plane at {doubtful}. A load that hangs "
            "from a chord, or a brace in the plane, does not do that, and then {verdict}. "
            "List the nodes that are held under `braced`, or give the group's `unbraced`.",
        )
    if not problem.code.own_analysis:
        return
    if frame.analysis == "first-order":
        yield _Reading(
            "first-order",
            "analysis",
            replace(frame, analysis=problem.code.own_analysis),
            f"A first-order analysis leaves out what {_customs(frame).second_order}. "
            f"With `analysis: {problem.code.own_analysis}`, {{verdict}}.",
        )
    if other := _with_groups(frame, lambda _, group: _in_its_usual_grade(frame, group)):
        yield _Reading(
            "grade",
            "groups.{}.material",
            other,
            "Hollow sections are given the frame's steel. As A53B pipes or A500C tubes, "
            "{verdict}. Give the group's `material`.",
        )
    if not problem.code.allowable and (factored := _factored(frame)):
        terms = " + ".join(f"{f:g} {name}" for name, f in factored[0].factors.items())
        yield _Reading(
            "unfactored",
            "combinations",
            replace(frame, strength=factored),
            f"The loads are checked unfactored, against {_customs(frame).strengths} strengths. "
            f"Under {_inert(terms)}, "
            "{verdict}. Give the factors under `combinations`.",
        )
    beams = {m.group for i, m in enumerate(frame.members) if topology.is_beam(i)}
    walls = {
        frame.members[load.member].group
        for case in frame.loads.values()
        for load in frame.spread_loads(case)
        if (on_plan(load.at_begin) or on_plan(load.at_finish)) and topology.is_column(load.member)
    }

    def one_flange(position: int, group: Group) -> Group:
        if group.unbraced is None or position not in beams | walls:
            return group
        return replace(group, unbraced=None, flanges=Flanges(group.unbraced, None))

    def on_top(position: int, group: Group) -> Group:
        held = (group.flanges.top if group.flanges else group.unbraced) == 0
        unstated = group.load_height is None and position in beams and not held
        return replace(group, load_height="top") if unstated else group

    if other := _with_groups(frame, one_flange):
        yield _Reading(
            "unbraced",
            "groups.{}.unbraced",
            other,
            "One `unbraced` length holds both flanges. If the bottom or inner flange is free, "
            "{verdict}. State both, as in `unbraced: {{top: 0, bottom: 10}}`.",
        )
    if other := _with_groups(frame, on_top):
        yield _Reading(
            "load-height",
            "groups.{}.load_height",
            other,
            "Loads are taken at the shear centre. If they stand on the top flange and can move "
            "sideways with it, {verdict}. Give `load_height: top` or `centre`.",
        )


def _kinder(assessment: Assessment, frame: Frame) -> Iterator[_Reading]:
    """Readings under which a design that fails may pass."""
    problem = assessment.problem
    if cambered := _kinks_as_camber(problem, frame):
        yield _Reading(
            "camber",
            "limits.beam_deflection",
            cambered,
            "The slight rise of a beam is not taken off its deflection. If it is camber, "
            "{verdict}. Give the member's `camber`.",
        )
    if not problem.code:
        return
    if unbraced := set(range(len(frame.nodes))) - problem.bracing.nodes:
        failing = (m for m in frame.members if assessment.ratios.get(f"member {m.name}", 0) > 1)
        lines = (problem.bracing.line_of[frame.pieces[member.name][0]] for member in failing)
        if nodes := unbraced.intersection(node for line in lines for node in line.nodes):
            where = "for every member" if frame.in_space else "out of the plane"
            yield _Reading(
                "braced",
                "braced",
                replace(frame, braced=frame.braced | nodes),
                f"Nothing shows a brace {where} at {_node_names(frame, nodes)}. With one, "
                "{verdict}. List any under `braced`.",
            )
    if not problem.code.own_analysis:
        return
    if other := _with_groups(frame, lambda _, g: g if g.net_area else replace(g, net_area=1.0)):
        unit, size = frame.units.shown("stress")
        strengths = sorted({group.steel.tensile_strength / size for group in frame.groups})
        yield _Reading(
            "rupture",
            "groups.{}.net_area",
            other,
            f"Rupture is checked with {_customs(frame).rupture.format(NET_AREA)} = "
            f"{' or '.join(f'{fu:.4g}' for fu in strengths)} {unit}. On the gross area, "
            "{verdict}. Give `net_area` and `Fu`.",
        )


def _in_its_usual_grade(frame: Frame, group: Group) -> Group:
    """Of a group with one section and no steel of its own."""
    grade = {"pip": "A53B", "hss": "A500C"}.get(group.sections.names[0][:3].lower())
    if not grade or frame.document.typed("groups", group.key, "material") is not None:
        return group
    usual, steel = GRADES[grade], group.steel
    strengths = min(usual.Fy, steel.Fy), min(usual.tensile_strength, steel.tensile_strength)
    return replace(group, steel=steel._replace(Fy=strengths[0], Fu=strengths[1]))


def _factored(frame: Frame) -> tuple[Combination, ...]:
    """The strength combinations with the usual factors, if they have none."""
    factors = [item for combination in frame.strength for item in combination.factors.items()]
    kinds = {frame.loads[name].kind for name, _ in factors}
    # A lone case named by a letter may well be the factored load.
    named = bool(kinds & _GRAVITY) and (len(frame.loads) > 1 or len(factors[0][0]) > 1)
    if not named or any(abs(factor) != 1 for _, factor in factors):
        return ()
    customs = _customs(frame)
    usual = {"dead": customs.dead_alone} if kinds == {"dead"} else customs.factors
    return tuple(
        replace(
            c,
            factors={n: f * usual.get(frame.loads[n].kind or "", 1) for n, f in c.factors.items()},
        )
        for c in frame.strength
    )


def _kinks_as_camber(problem: FrameProblem, frame: Frame) -> Frame | None:
    members, changed = list(frame.members), False
    for bar in distinct(problem.topology.bar_of) if frame.limits_of("beam_deflection") else ():
        way = bearing(chord := offset(frame, *bar.ends))
        if problem.topology.is_beam(bar.members[0]) and any(way):
            arms = (offset(frame, bar.nodes[0], n) for n in bar.nodes)
            rise = max(arm[1] - dot(arm, way) * chord[1] / dot(chord, way) for arm in arms)
            unstated = all(members[m].camber is None for m in bar.members)
            if unstated and 1e-4 < rise / bar.length < _MOST_CAMBER:
                changed = True
                for m in bar.members:
                    members[m] = replace(members[m], camber=rise)
    return replace(frame, members=tuple(members)) if changed else None


def _slender(assessment: Assessment) -> Iterator[Caution]:
    frame, code = assessment.frame, assessment.problem.code
    found: dict[str, dict[str, float]] = {}
    for position, member in enumerate(frame.members if code and code.chapter_c else ()):
        if not assessment.is_checked(member.group):
            continue
        slenderness, used = assessment.members.slenderness(position)
        if slenderness > _SLENDER and used > _A_STRUT:
            found.setdefault(frame.groups[member.group].key, {})[member.name] = slenderness
    for key, members in found.items():
        yield Caution(
            "slender",
            f"groups.{key}",
            f"The slenderness Lc/r of {listed(list(members), 4)} in compression reaches "
            f"{max(members.values()):.0f}; Section E2 recommends at most {_SLENDER}.",
        )


def _node_names(frame: Frame, nodes: set[int]) -> str:
    return _inert(listed([frame.nodes[node].name for node in sorted(nodes)], 6))


def _inert(text: str) -> str:
    """Users' text, safe inside a format string."""
    return text.replace("{", "{{").replace("}", "}}")
