"""Linear elastic analysis: one factorisation serves every load set, unless ties go slack."""

from typing import Any

from fxopt.analysis.element.beam_column import without_axial_force
from fxopt.analysis.element.bending import stiffness_of
from fxopt.analysis.equations import assemble_loads, solve_sets
from fxopt.analysis.results.diagrams import record_results
from fxopt.analysis.slack import SOLVES_A_TIE, holds_without_slack_ties, review_ties, tighten_all
from fxopt.analysis.tables.model import Model, in_plane
from fxopt.analysis.tables.workspace import Workspace, unturned
from fxopt.simd.lanes import Mask, any_lane, every_lane, formula, splat, stage


@formula
def stiffen_first_order(model: Model, work: Workspace, index: int) -> None:
    element, zero = model.elements[index], splat(0.0)
    section = work.sections[element.group]
    state = unturned(section.ea, in_plane(section, element.rolled), zero)
    stiffness = stiffness_of(model.refined, model, work, index, state, zero, without_axial_force)
    work.stiffness[model.kinds[index]] = stiffness


@stage
def analyse_first_order(model: Model, work: Workspace) -> Mask:
    """True in the lanes whose results are valid."""
    work.spring_share[0] = splat(1.0)
    return _solve_sets(model.refined, model, work)


@formula
def _solve_sets(refined: Any, model: Model, work: Workspace) -> Mask:
    if refined is not None and len(model.ties):
        return _solve_with_ties(model, work)
    for index in model.examples:
        stiffen_first_order(model, work, index)
    for load_set in range(len(model.loads.sets)):
        assemble_loads(model, work, load_set, work.displacements[load_set], without_axial_force)
    valid = solve_sets(model.space, model, work, work.displacements)
    for load_set in range(len(model.loads.sets)):
        record_results(model, work, load_set, without_axial_force)
    return valid


@stage
def _solve_with_ties(model: Model, work: Workspace) -> Mask:
    valid = every_lane()
    for load_set in range(len(model.loads.sets)):
        tighten_all(work)
        unsettled, this_set = valid, work.displacements[load_set : load_set + 1]
        for step in range(1 + SOLVES_A_TIE * len(model.ties)):
            for index in model.examples:
                stiffen_first_order(model, work, index)
            assemble_loads(model, work, load_set, this_set[0], without_axial_force)
            solved = solve_sets(model.space, model, work, this_set)
            review = review_ties(model, work, load_set, valid & solved, step)
            valid = valid & review.stands
            unsettled = valid & review.changed
            if not any_lane(unsettled):
                break
        valid = valid & ~unsettled & holds_without_slack_ties(model, work, load_set)
        record_results(model, work, load_set, without_axial_force)
    return valid
