"""Elastic second-order analysis: P-Δ, P-δ, and the shortening of a chord that turns.

Each iteration takes the stiffness at the last one's axial forces, and is a Newton step in the
chords' rotations. A space frame keeps its factor for as long as the axial forces stay near to
those of it, and through the sets that differ only in their notional loads.
"""

from typing import Any

from fxopt.analysis.axes import both, separation
from fxopt.analysis.beam_column import Ends, with_axial_force
from fxopt.analysis.buckling import (
    find_elastic_buckling,
    find_first_order_sway,
    find_second_order_sway,
    raise_amplification,
    raise_buckling,
    stiffen,
    stiffen_element,
    stood_on_the_way,
    unload,
)
from fxopt.analysis.diagrams import record_results
from fxopt.analysis.elements import assemble_loads, axial_force, end_loads, overstated
from fxopt.analysis.equations import correct, solve_sets
from fxopt.analysis.model import Model, in_plane
from fxopt.analysis.plane_blocks import store_springs
from fxopt.analysis.slack import (
    SOLVES_A_TIE,
    Review,
    holds_without_slack_ties,
    review_ties,
    take_up_slack,
    tighten_all,
)
from fxopt.analysis.workspace import State, Workspace
from fxopt.simd.lanes import (
    Lanes,
    Mask,
    any_lane,
    every_lane,
    formula,
    maximum,
    splat,
    stage,
    where,
)

STIFFNESS_REDUCTION = 0.8  # AISC 360-22 Section C2.3(a)
_MOST_ITERATIONS = 50
_SETTLED = 1e-7  # change in axial force, over the largest axial force
_NO_FORCE = 1e-3  # N
_STALE = 0.02  # of the largest axial force: a change that calls for a new factor
_SLOW = 0.1  # a correction over the one before, likewise


@formula
def inelastic_reduction(compression: Lanes, squash_load: Lanes) -> Lanes:
    """τb, by Eq. C2-2a and C2-2b."""
    share = compression / squash_load
    return where(share > 0.5, 4.0 * share * (1.0 - share), 1.0)


@stage
def analyse_second_order(model: Model, work: Workspace) -> Mask:
    """True in the lanes that neither buckle, snap through nor fail to converge, in any set."""
    for load_set in range(len(work.elastic_buckling)):
        if model.loads.sets[load_set].along_z:
            continue
        if len(model.ties):
            _equilibrium(model, work, load_set, every_lane())
            _for_stability(model.refined, model, work)
        unload(model, work)
        _solve(model, work, load_set)
        for index in range(len(model.elements)):
            work.tensions[index] = axial_force(model, work, load_set, index)
        find_elastic_buckling(model, work, load_set, len(work.links) > 0)
    if len(work.sways) and not len(model.ties):
        find_first_order_sway(model, work)

    valid = every_lane()
    for load_set in range(len(model.loads.sets)):
        valid = _equilibrium(model, work, load_set, valid)
        if not any_lane(valid):
            break
        record_results(model, work, load_set, with_axial_force)
        strength = model.loads.sets[load_set].strength
        if strength and len(work.sways) + len(work.buckling):
            _for_stability(model.refined, model, work)
        if strength and len(work.sways):
            find_second_order_sway(model, work)
        valid = valid & stood_on_the_way(model, work)
        if strength and len(work.sways):
            if len(model.ties):  # other ones are taut in each set
                find_first_order_sway(model, work)
            raise_amplification(model, work)
        if strength and len(work.buckling):
            raise_buckling(model, work)
    return valid


@formula
def _for_stability(refined: Any, model: Model, work: Workspace) -> None:
    if refined is not None and len(model.ties):
        take_up_slack(model, work)
        stiffen(model, work)


@stage
def _equilibrium(model: Model, work: Workspace, load_set: int, valid: Mask) -> Mask:
    """A lane that has settled keeps its state, so it repeats its last solution exactly."""
    row = model.loads.sets[load_set]
    tighten_all(work)
    store_springs(
        model.space, model, work, row.softening * (STIFFNESS_REDUCTION if row.reduced else 1.0)
    )
    follows, moved = row.follows and load_set > 0, work.displacements
    for node in range(moved.shape[1] if follows else 0):
        moved[load_set, node] = moved[load_set - 1, node]
    for index in range(0 if follows else len(model.elements)):
        work.states[index] = _state(model, work, index, row, splat(0.0), splat(0.0))
    unsettled, afresh = every_lane(), ~every_lane() if follows else every_lane()
    drifted = last = splat(0.0)
    for iteration in range(_MOST_ITERATIONS + SOLVES_A_TIE * len(model.ties)):
        solved, correction = _step(model.space, model, work, load_set, unsettled, afresh)
        solved = valid & solved
        # Of the last correction's size, the share that is left. A new factor leaves none.
        rate = where(afresh, 0.0, correction / maximum(last, correction + 1e-300))
        review = _reviewed(model.refined, model, work, load_set, solved, iteration)
        valid = valid & review.stands
        change = largest = splat(0.0)
        for index in range(len(model.elements)):
            state, tension = work.states[index], axial_force(model, work, load_set, index)
            turned = _turn(model, work, load_set, index) - state.turn
            change = maximum(change, abs(tension - state.tension) + state.ea * turned * turned)
            largest = maximum(largest, abs(tension))
            if iteration == 0:
                work.tensions[index] = tension
        settled = (change <= _SETTLED * largest + _NO_FORCE) & (correction * rate <= _SETTLED)
        unsettled = _still(model.space, unsettled) & valid & (review.changed | ~settled)
        if not any_lane(unsettled):
            break
        drifted, last = where(afresh, 0.0, drifted) + change, correction
        afresh = unsettled
        if not len(model.ties) and (follows or iteration > 0):
            slow = (rate > _SLOW) & (splat(iteration) > 0.0)
            afresh = afresh & (slow | (drifted > _STALE * largest + _NO_FORCE))
        moves = unsettled & ~review.engaged
        for index in range(len(model.elements)):
            state = work.states[index]
            tension = where(moves, axial_force(model, work, load_set, index), state.tension)
            turn = where(moves, _turn(model, work, load_set, index), state.turn)
            work.states[index] = _state(model, work, index, row, tension, turn)
    return _held(model.refined, model, work, load_set, valid & ~unsettled)


@formula
def _still(space: Any, unsettled: Mask) -> Mask:
    """The lanes that may yet be unsettled. A space frame's stop moving once they are not."""
    return every_lane() if space is None else unsettled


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


@formula
def _state(
    model: Model, work: Workspace, index: int, load_set: Any, tension: Lanes, turn: Lanes
) -> State:
    element, share = model.elements[index], load_set.softening
    section = work.sections[element.group]
    ea, ei = share * section.ea, share * in_plane(section, element.rolled)
    skew = turn + load_set.flattened * model.chords[index].flattening
    if not load_set.reduced:
        return State(ea, ei, tension, turn, skew)
    compression = splat(0.0) if element.tie else -tension
    ei = STIFFNESS_REDUCTION * inelastic_reduction(compression, share * section.squash_load) * ei
    return State(STIFFNESS_REDUCTION * ea, ei, tension, turn, skew)


@formula
def _turn(model: Model, work: Workspace, load_set: int, index: int) -> Lanes:
    chord, moved = model.chords[index], work.displacements[load_set]
    sway = separation(model.space, model, index, moved, chord.first_node, chord.last_node)[1]
    return sway * (1.0 / chord.length)


@formula
def renew_second_order(model: Model, work: Workspace, index: int) -> Ends:
    """Takes up an element's new section, at its present axial force, and returns its loads."""
    state = work.states[index]
    work.states[index] = _state(model, work, index, model.loads.sets[0], state.tension, state.turn)
    stiffen_element(model, work, index)
    loads, more = (
        end_loads(model, work, 0, index, with_axial_force),
        overstated(model, work, index),
    )
    return Ends(both(loads.start, more.start), both(loads.end, more.end))


@formula
def _step(
    space: Any, model: Model, work: Workspace, load_set: int, lanes: Mask, afresh: Mask
) -> tuple[Mask, Lanes]:
    """Where it stands, and how much an old factor has moved it."""
    if space is None:
        return _solve(model, work, load_set), splat(0.0)
    standing = stiffen(model, work)
    definite, correction = correct(space, model, work, load_set, lanes, afresh, with_axial_force)
    return standing & definite, correction


@stage
def _solve(model: Model, work: Workspace, load_set: int) -> Mask:
    standing, this_set = stiffen(model, work), work.displacements[load_set : load_set + 1]
    assemble_loads(model, work, load_set, this_set[0], with_axial_force)
    return standing & solve_sets(model.space, model, work, this_set)
