"""The service limits that govern: which members make the displacement, and what the limit costs."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.inputs.errors import InputError
from fxopt.problems.assessment import Assessment
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.search.slopes.approximation import Approximation
from fxopt.search.slopes.neighbourhood import within_reach
from fxopt.search.slopes.relaxation import relax_fully

LOOSER = 0.1
_GOVERNS_FROM = 0.9
_REACH = 0.4


class GoverningLimit(NamedTuple):
    key: str  # in the frame file
    constraint: str  # its worst
    shares: dict[str, float]  # of that displacement, by member; none if the frame is too large
    saving: float | None  # kg, were it LOOSER; None for a design that fails


def governing_limits(assessment: Assessment) -> Iterator[GoverningLimit]:
    problem, ratios = assessment.problem, list(assessment.ratios.values())
    for key in dict.fromkeys(problem.limits.keys.values()):
        constraints = [number for number, of in problem.limits.keys.items() if of == key]
        worst = max(constraints, key=ratios.__getitem__)
        if ratios[worst] >= _GOVERNS_FROM:
            name = problem.constraints[worst]
            saving = _saving(assessment, constraints) if assessment.feasible else None
            yield GoverningLimit(key, name, member_shares(assessment, name), saving)


def member_shares(assessment: Assessment, constraint: str) -> dict[str, float]:
    """By virtual work: a member's share is what the displacement loses by its stiffness."""
    frame = assessment.problem.frame
    numbers = {name: n for n, name in enumerate(frame.pieces)}
    of = [frame.members[pieces[0]].group for pieces in frame.pieces.values()]
    groups = (replace(frame.groups[g], sections=assessment.sections[g]) for g in of)
    members = (replace(member, group=numbers[member.name]) for member in frame.members)
    try:
        apart = FrameProblem(replace(frame, groups=tuple(groups), members=tuple(members)))
    except InputError:
        return {}
    if constraint not in apart.constraints:
        return {}
    design = np.zeros(len(of), dtype=np.int64)
    slopes: Floats = apart.sensitivities.stiffness_slopes(
        design, apart.constraints.index(constraint)
    )
    return dict(zip(numbers, (slopes / slopes.sum()).tolist(), strict=True)) if slopes.sum() else {}


def _saving(assessment: Assessment, constraints: list[int]) -> float:
    """Between two relaxations, in which sections may be blended; so it is no design's weight."""
    problem = assessment.problem
    model = Approximation(problem.sensitivity(np.array(assessment.design)))
    weights = [choices.weight for choices in problem.choice_data]
    programme = model.programme(within_reach(model, weights, _REACH), weights)
    room = programme.room + LOOSER * np.isin(programme.constraint, constraints)
    now = relax_fully(programme, np.zeros(len(room)))
    looser = relax_fully(replace(programme, room=room), now.prices)
    return max(now.cost - looser.cost, 0.0) * assessment.weight
