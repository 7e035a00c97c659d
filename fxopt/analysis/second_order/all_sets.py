"""Elastic second-order analysis: P-Δ, P-δ, and the shortening of a chord that turns."""

from typing import Any

from fxopt.analysis.element.beam_column import with_axial_force
from fxopt.analysis.element.bending import axial_force
from fxopt.analysis.results.diagrams import record_results
from fxopt.analysis.second_order.buckling import (
    find_elastic_buckling,
    find_first_order_sway,
    find_second_order_sway,
    is_stable,
    raise_amplification,
    raise_buckling,
    stood_on_the_way,
)
from fxopt.analysis.second_order.equilibrium import find_equilibrium, solve_in_states
from fxopt.analysis.second_order.shared_factors import (
    estimate_sets,
    keep_states,
    stable_in_every_set,
)
from fxopt.analysis.second_order.states import state_of, stiffen, stiffen_element, unload
from fxopt.analysis.slack import take_up_slack
from fxopt.analysis.tables.model import Model, shares_factors
from fxopt.analysis.tables.workspace import Workspace
from fxopt.simd.lanes import Mask, any_lane, every_lane, formula, stage


@stage
def analyse_second_order(model: Model, work: Workspace) -> Mask:
    """True in the lanes that neither buckle, snap through nor fail to converge, in any set."""
    for load_set in range(len(work.elastic_buckling)):
        if not model.loads.sets[load_set].along_z:
            _buckle_elastically(model, work, load_set)
    if len(work.sways) and not len(model.ties):
        find_first_order_sway(model, work)

    shared = shares_factors(model)
    valid = estimate_sets(model, work) if shared else every_lane()
    for load_set in range(len(model.loads.sets)):
        valid = find_equilibrium(model, work, load_set, valid)
        if not any_lane(valid):
            return valid
        record_results(model, work, load_set, with_axial_force)
        if shared:
            keep_states(model, work, load_set)
        else:
            valid = valid & _test_stability(model, work, model.loads.sets[load_set].strength)
    return stable_in_every_set(model, work, valid) if shared else valid


@formula
def _buckle_elastically(model: Model, work: Workspace, load_set: int) -> None:
    if len(model.ties):
        find_equilibrium(model, work, load_set, every_lane())
        _for_stability(model.refined, model, work)
    unload(model, work)
    solve_in_states(model, work, load_set, load_set + 1)
    for index in range(len(model.elements)):
        work.tensions[index] = axial_force(model, work, load_set, index)
    find_elastic_buckling(model, work, load_set, len(work.links) > 0)


@formula
def _test_stability(model: Model, work: Workspace, strength: bool) -> Mask:
    """Of the set in hand. False where it has snapped through, or an old factor hid its buckling."""
    unproven = model.space is not None and not (model.may_share or len(model.ties))
    stable = every_lane()
    if strength and len(work.sways) + len(work.buckling):
        _for_stability(model.refined, model, work)
    if strength and len(work.sways):
        stable = find_second_order_sway(model, work)
    elif unproven:
        stable = is_stable(model, work)
    stood = stood_on_the_way(model, work)
    if strength and len(work.sways):
        if len(model.ties):  # other ones are taut in each set
            find_first_order_sway(model, work)
        raise_amplification(model, work)
    if strength and len(work.buckling):
        raise_buckling(model, work)
    return stood & stable if unproven else stood


@formula
def _for_stability(refined: Any, model: Model, work: Workspace) -> None:
    if refined is not None and len(model.ties):
        take_up_slack(model, work)
        stiffen(model, work)


@formula
def renew_second_order(model: Model, work: Workspace, index: int) -> None:
    """Takes up an element's new section, at its present axial force."""
    _, _, tension, turn, _, _ = work.states[index]
    work.states[index] = state_of(model, work, index, model.loads.sets[0], tension, turn)
    stiffen_element(model, work, index)
