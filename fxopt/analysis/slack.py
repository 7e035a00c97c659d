"""Which tension-only members are taut.

All start taut. After each solve, slack ones that are stretched take up their load again. Failing
that, the most compressed one of each level goes slack. So a storey keeps the diagonal that its
shear calls for, and never loses both at once. With next to no shear, storeys that sway over
together can keep undoing each other; so once the first round is over, they take turns.
"""

from typing import NamedTuple

from fxopt.analysis.element.bending import axial_force
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.workspace import Workspace
from fxopt.simd.lanes import (
    Lanes,
    Mask,
    every_lane,
    formula,
    maximum,
    minimum,
    splat,
    stage,
    where,
)

SOLVES_A_TIE = 4  # at most
_SLACK = 1e-10  # of its EA; keeps the matrix definite, and its force tells its stretch
_NEGLIGIBLE, _NO_FORCE = 1e-9, 1e-3  # of the largest axial force, and N
_MOST_SHORTENING = 0.05  # of a slack tie; beyond it, only the remnant of its EA holds the frame
_LAST, _JUST_NOW = 0, 1


class Review(NamedTuple):
    stands: Mask  # it was solved, or else another tie has been brought in
    engaged: Mask  # the solve lacked a tie, so its displacements mean nothing
    changed: Mask


@stage
def tighten_all(work: Workspace) -> None:
    for index in range(len(work.taut)):
        work.taut[index] = splat(1.0)
    for level in range(work.released.shape[1]):
        work.released[_LAST, level] = work.released[_JUST_NOW, level] = splat(0.0)


@stage
def review_ties(model: Model, work: Workspace, load_set: int, solved: Mask, step: int) -> Review:
    """Where the last release left the frame unstable, it sways over to the opposing ties."""
    margin = splat(0.0)
    for index in range(len(model.elements)):
        margin = maximum(margin, abs(axial_force(model, work, load_set, index)))
    margin = _NEGLIGIBLE * margin + _NO_FORCE
    stretched = rescued = released = ~every_lane()
    for tie in model.ties:
        taut, force = work.taut[tie.element], axial_force(model, work, load_set, tie.element)
        pulls = solved & (taut < 1.0) & (force > _SLACK * margin)
        work.taut[tie.element], stretched = where(pulls, 1.0, taut), stretched | pulls
    first_round = 0
    for ties in model.tie_levels:
        first_round = max(first_round, ties.end_tie - ties.first_tie)
    for level in range(len(model.tie_levels)):
        lean = where(solved, 0.0, work.released[_JUST_NOW, level])
        rescued = rescued | _engage_opposing(model, work, level, lean)
        free = solved & ~stretched & ~released if step > first_round else solved & ~stretched
        released = released | _release(model, work, load_set, level, free, margin)
    return Review(solved | rescued, stretched | rescued, stretched | rescued | released)


@formula
def _release(
    model: Model, work: Workspace, load_set: int, level: int, lanes: Mask, margin: Lanes
) -> Mask:
    ties = model.ties[model.tie_levels[level].first_tie : model.tie_levels[level].end_tie]
    least = lean = splat(0.0)
    for tie in ties:
        force = axial_force(model, work, load_set, tie.element)
        least = minimum(least, where(work.taut[tie.element] < 1.0, 0.0, force))
    releases = waiting = lanes & (least < -margin)
    for tie in ties:
        taut, force = work.taut[tie.element], axial_force(model, work, load_set, tie.element)
        chosen = waiting & (taut >= 1.0) & (force <= least + _NEGLIGIBLE * margin)
        work.taut[tie.element] = where(chosen, _SLACK, taut)
        lean, waiting = where(chosen, tie.lean, lean), waiting & ~chosen
    work.released[_JUST_NOW, level] = lean
    work.released[_LAST, level] = where(releases, lean, work.released[_LAST, level])
    return releases


@formula
def _engage_opposing(model: Model, work: Workspace, level: int, lean: Lanes) -> Mask:
    """None in a lane whose lean is 0."""
    engaged = ~every_lane()
    for tie in model.ties[model.tie_levels[level].first_tie : model.tie_levels[level].end_tie]:
        opposes = (lean * tie.lean < 0.0) & (work.taut[tie.element] < 1.0)
        work.taut[tie.element] = where(opposes, 1.0, work.taut[tie.element])
        engaged = engaged | opposes
    return engaged


@stage
def take_up_slack(model: Model, work: Workspace) -> None:
    """For the tests of stability: a level whose ties are all slack would sway until one holds."""
    for level in range(len(model.tie_levels)):
        lean = work.released[_LAST, level]
        for tie in model.ties[model.tie_levels[level].first_tie : model.tie_levels[level].end_tie]:
            lean = where(work.taut[tie.element] < 1.0, lean, 0.0)
        _engage_opposing(model, work, level, lean)


@stage
def holds_without_slack_ties(model: Model, work: Workspace, load_set: int) -> Mask:
    holds = every_lane()
    for tie in model.ties:
        rigidity = (
            work.stiffness[model.kinds[tie.element]].axial * model.elements[tie.element].length
        )
        strain = axial_force(model, work, load_set, tie.element) / rigidity
        holds = holds & (strain > -_MOST_SHORTENING)
    return holds
