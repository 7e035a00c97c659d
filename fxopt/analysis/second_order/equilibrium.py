"""One load set's equilibrium in second order.

Each iteration takes the stiffness at the last one's axial forces, and is a Newton step in the
chords' rotations. A space frame, and a plane one whose sets share factors, keeps its factor for as
long as the axial forces stay near to those of it.
"""

from typing import Any

import numpy as np

from fxopt.analysis.element.beam_column import with_axial_force
from fxopt.analysis.element.bending import axial_force, sway_of
from fxopt.analysis.equations import assemble_loads, correct, solve_sets
from fxopt.analysis.second_order.shared_factors import keep_states
from fxopt.analysis.second_order.states import (
    state_in_set,
    state_of,
    stiffen,
    stiffness_share,
    turn_of,
)
from fxopt.analysis.slack import (
    SOLVES_A_TIE,
    Review,
    holds_without_slack_ties,
    review_ties,
    tighten_all,
)
from fxopt.analysis.tables.model import Model, shares_factors
from fxopt.analysis.tables.workspace import State, Workspace
from fxopt.simd.lanes import (
    Lanes,
    Mask,
    any_lane,
    every_lane,
    formula,
    latest_maximum,
    maximum,
    splat,
    stage,
    where,
)

_MOST_ITERATIONS = 50
_SETTLED = 1e-7  # change in axial force, over the largest axial force
_NO_FORCE = 1e-3  # N
_STALE = 0.02  # of the largest axial force: a change that calls for a new factor
_SLOW = 0.01  # a correction over the last but one, likewise


@stage
def find_equilibrium(model: Model, work: Workspace, load_set: int, valid: Mask) -> Mask:
    """A lane that has settled keeps its state and its displacements."""
    shared, unsettled = shares_factors(model), every_lane()
    keeps_factor = (shared or model.space is not None) and not len(model.ties)
    work.spring_share[0] = splat(stiffness_share(model.loads.sets[load_set]))
    if shared:
        valid, afresh = valid & _start_from_estimate(model, work, load_set), ~unsettled
    else:
        _start_unloaded(model, work, load_set)
        afresh = unsettled
    drifted, last, earlier = splat(0.0), splat(1.0), splat(np.inf)
    for iteration in range(int(shared), _MOST_ITERATIONS + SOLVES_A_TIE * len(model.ties)):
        if shared or model.space is not None:
            standing = stiffen(model, work)
            definite, correction = correct(model, work, load_set, unsettled, afresh)
            solved = standing & definite
        else:
            solved, correction = solve_in_states(model, work, load_set, load_set + 1), splat(1.0)
        # Of the last correction's size, the share that is left. A new factor leaves none.
        rate = where(afresh, 0.0, correction / maximum(last, correction + 1e-300))
        review = _reviewed(model.refined, model, work, load_set, valid & solved, iteration)
        valid = valid & review.stands
        change, largest = _measure(model, work, load_set, iteration == 0)
        settled = (change <= _SETTLED * largest + _NO_FORCE) & (correction * rate <= _SETTLED)
        unsettled = unsettled & valid & (review.changed | ~settled)
        if not any_lane(unsettled):
            break
        slow = ~afresh & (correction > _SLOW * earlier)
        drifted = where(afresh, 0.0, drifted) + change
        earlier, last, afresh = where(afresh, np.inf, last), correction, unsettled
        if keeps_factor and iteration > 0:
            afresh = afresh & (slow | (drifted > _STALE * largest + _NO_FORCE))
        moves = unsettled & ~review.engaged
        _move_states(model, work, load_set, moves, moves & afresh if shared else moves)
    return _held(model.refined, model, work, load_set, valid & ~unsettled)


@formula
def _start_unloaded(model: Model, work: Workspace, load_set: int) -> None:
    tighten_all(work)
    for index in range(len(model.elements)):
        row, zero = model.loads.sets[load_set], splat(0.0)
        work.states[index] = state_of(model, work, index, row, zero, zero)


@stage
def _start_from_estimate(model: Model, work: Workspace, load_set: int) -> Mask:
    """The first step, which a set takes for those that follow it too."""
    sets, stands, end = model.loads.sets, every_lane(), load_set + 1
    if not sets[load_set].follows:
        while end < len(sets) and sets[end].follows:
            end += 1
        for index in range(len(model.elements)):
            work.states[index] = state_in_set(model, work, load_set, index)
        stands = solve_in_states(model, work, load_set, end)
        for each in range(load_set, end):
            keep_states(model, work, each)
    for index in range(len(model.elements)):
        tension, turn = work.set_states[load_set, index].tension, work.states[index].turn
        state = state_of(model, work, index, sets[load_set], tension, turn)
        work.states[index] = _turned_beyond(state, _read(model, work, load_set, index)[2])
    return stands


@formula
def _turned_beyond(state: State, beyond: Lanes) -> State:
    return State(state.ea, state.ei, state.tension, state.turn, state.skew, beyond)


@formula
def _read(model: Model, work: Workspace, load_set: int, index: int) -> tuple[Lanes, Lanes, Lanes]:
    """An element's tension and turn at the latest displacements, or else its `beyond`."""
    kept, turn = work.states[index].turn, turn_of(model, work, load_set, index)
    sway = sway_of(model, work.displacements[load_set], index)[1]
    beyond = (turn - kept) * (2.0 * model.elements[index].per_length * sway - turn - kept)
    return axial_force(model, work, load_set, index), turn, beyond


@stage
def _measure(model: Model, work: Workspace, load_set: int, first: bool) -> tuple[Lanes, Lanes]:
    """The largest change that the last step calls for in an axial force, and the largest force."""
    change = largest = splat(0.0)
    for index in range(len(model.elements)):
        state, (tension, _, beyond) = work.states[index], _read(model, work, load_set, index)
        change = maximum(
            change, abs(tension - state.tension) + state.ea * abs(beyond - state.beyond)
        )
        largest = latest_maximum(largest, abs(tension))
        if first:
            work.tensions[index] = tension
    return change, largest


@stage
def _move_states(model: Model, work: Workspace, load_set: int, lanes: Mask, turning: Mask) -> None:
    """Under an old factor the turns stay its own, or each step would upset the axial forces."""
    row = model.loads.sets[load_set]
    for index in range(len(model.elements)):
        old, (tension, turn, beyond) = work.states[index], _read(model, work, load_set, index)
        tension, turn = where(lanes, tension, old.tension), where(turning, turn, old.turn)
        beyond = where(turning, 0.0, where(lanes, beyond, old.beyond))
        work.states[index] = _turned_beyond(
            state_of(model, work, index, row, tension, turn), beyond
        )


@stage
def solve_in_states(model: Model, work: Workspace, first: int, end: int) -> Mask:
    """Those sets, with a new factor. True where the frame stands."""
    standing = stiffen(model, work)
    for load_set in range(first, end):
        assemble_loads(model, work, load_set, work.displacements[load_set], with_axial_force)
    return standing & solve_sets(model.space, model, work, work.displacements[first:end])


@formula
def _reviewed(
    refined: Any, model: Model, work: Workspace, load_set: int, solved: Mask, step: int
) -> Review:
    if refined is not None and len(model.ties):
        return review_ties(model, work, load_set, solved, step)
    return Review(solved, ~every_lane(), ~every_lane())


@formula
def _held(refined: Any, model: Model, work: Workspace, load_set: int, settled: Mask) -> Mask:
    if refined is None:
        return settled
    return settled & holds_without_slack_ties(model, work, load_set)
