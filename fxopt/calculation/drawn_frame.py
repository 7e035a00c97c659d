"""The design as drawn in a frame's file, and what another one saves."""

from dataclasses import replace
from typing import Any

from fxopt.display.numbers import ratio_text
from fxopt.inputs.errors import InputError, listed
from fxopt.problems.assessment import Assessment
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.sections.areas import area_name
from fxopt.structure.frame import Group


def undrawn(problem: FrameProblem) -> list[str]:
    """The groups with a choice of sections, and no `section`."""
    return [g.name for g in problem.frame.groups if g.drawn is None and g.has_a_choice]


def drawn_design(problem: FrameProblem) -> list[Any] | None:
    """None unless every group has one, and it is among that group's choices."""
    if undrawn(problem):
        return None
    try:
        return problem.design_of([_drawn_name(group) for group in problem.frame.groups])
    except InputError:
        return None


def _drawn_name(group: Group) -> str:
    if group.area_range and not group.drawn:
        return area_name(group.area_range[0])
    return (group.drawn or group.sections).names[0]


def as_drawn(problem: FrameProblem) -> Assessment:
    if lacking := undrawn(problem):
        raise InputError(
            f"{problem.name}: no `section` is given for {listed(lacking)}; give it in the file, "
            f"or name a section for each group ({listed(problem.variables, 30)})"
        )
    if (design := drawn_design(problem)) is not None:
        return Assessment(problem, design)
    if problem.frame.is_continuous:
        areas = [float(_drawn_name(group)) for group in problem.frame.groups]
        return Assessment(problem, areas)
    groups = tuple(
        replace(group, sections=group.drawn or group.sections, named_sections=True)
        for group in problem.frame.groups
    )
    fixed = FrameProblem(replace(problem.frame, groups=groups), problem.buildable)
    return Assessment(fixed, [0] * len(groups))


def saving_text(found: Assessment, drawn: Assessment) -> str:
    unit, saved = found.frame.units.shown("weight")[0], drawn.weight - found.weight
    change = f"{found.weight_text(abs(saved))} {unit}, or {abs(saved) / drawn.weight:.1%}"
    return (
        f"As drawn it weighs {found.weight_text(drawn.weight)} {unit} and {_verdict(drawn)}. "
        f"This design {'adds' if saved < 0 else 'saves'} {change}."
    )


def _verdict(drawn: Assessment) -> str:
    """What follows "it", with any groups that it says nothing of."""
    unchecked, ratio = listed(drawn.not_checked, 4), ratio_text(drawn.max_ratio)
    if not drawn.feasible:
        verdict = f"FAILS, at {ratio}" if drawn.stands else "FAILS, as it is unstable"
    elif not unchecked:
        verdict = f"passes, at {ratio}"
    elif drawn.frame.checked:
        verdict = f"passes where checked, at {ratio}"
    elif drawn.problem.limits.names:
        verdict = f"meets its limits, at {ratio}"
    else:
        return f"is not checked in {unchecked}"
    return verdict + f"; it is not checked in {unchecked}" * bool(unchecked)
