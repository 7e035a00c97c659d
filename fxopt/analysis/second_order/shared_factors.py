"""What comes before and after the load sets, where they share factors of K.

One factor in first order estimates the axial forces of all. Each combination then has a factor of
its own, which serves its iterations and its notional directions. No factor is that of a final
state, so one more proves that the frame is stable in them all.
"""

from typing import Any

import numpy as np

from fxopt.analysis.element.beam_column import without_axial_force
from fxopt.analysis.element.bending import axial_force
from fxopt.analysis.equations import assemble_loads, solve_sets
from fxopt.analysis.second_order.buckling import is_stable
from fxopt.analysis.second_order.states import (
    state_in_set,
    stiffen,
    stiffness_share,
    turn_of,
    unload,
)
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.workspace import State, Strained, Workspace, unturned
from fxopt.simd.lanes import Lanes, Mask, any_lane, formula, maximum, minimum, splat, stage

_USUAL_TURN = 0.005  # any positive value makes a bound; it is tightest for chords that turn so far


@stage
def estimate_sets(model: Model, work: Workspace) -> Mask:
    """The `set_states` of those that follow no other, from first order."""
    sets, leaders = model.loads.sets, 0
    unload(model, work)
    stiffen(model, work)
    for load_set in range(len(sets)):
        if not sets[load_set].follows:
            assemble_loads(model, work, load_set, work.displacements[leaders], without_axial_force)
            leaders += 1
    definite = solve_sets(model.space, model, work, work.displacements[:leaders])
    solved = 0
    for load_set in range(len(sets)):
        if not sets[load_set].follows:
            softer = 1.0 / stiffness_share(sets[load_set])
            for index in range(len(model.elements)):
                tension = axial_force(model, work, solved, index)
                turn = softer * turn_of(model, work, solved, index)
                work.set_states[load_set, index] = Strained(tension, turn)
            solved += 1
    return definite


@stage
def keep_states(model: Model, work: Workspace, load_set: int) -> None:
    """At the set's displacements."""
    for index in range(len(model.elements)):
        turn = turn_of(model, work, load_set, index)
        work.set_states[load_set, index] = Strained(axial_force(model, work, load_set, index), turn)


@stage
def stable_in_every_set(model: Model, work: Workspace, valid: Mask) -> Mask:
    """Each set is tried only where a frame that is weaker than them all would buckle."""
    sets, least = model.loads.sets, 1.0
    for row in sets:
        least = min(least, stiffness_share(row))
    work.spring_share[0] = splat(least)
    for index in range(len(model.elements)):
        work.states[index] = _weakest(model, work, index)
    surely = is_stable(model, work)
    for load_set in range(len(sets)):
        if any_lane(valid & ~surely):
            work.spring_share[0] = splat(stiffness_share(sets[load_set]))
            for index in range(len(model.elements)):
                work.states[index] = state_in_set(model, work, load_set, index)
            valid = valid & (surely | is_stable(model, work))
    return valid


@formula
def _weakest(model: Model, work: Workspace, index: int) -> State:
    """An element's stiffness grows with its EA, EI and tension, so the least of each bound it.

    A skew θ couples its stretch s to its sway w, but for any t > 0,
    (s + θ w)² ≥ t s²/(t + |θ|) − t |θ| w².
    """
    ea = ei = tension = splat(np.inf)
    skew = splat(0.0)
    for load_set in range(len(model.loads.sets)):
        state = state_in_set(model, work, load_set, index)
        ea, ei = minimum(ea, state.ea), minimum(ei, state.ei)
        tension = minimum(tension, state.tension)
        sideways = _twins_skew(model.space, model, work, load_set, index)
        skew = maximum(skew, abs(state.skew) + sideways)
    share = _USUAL_TURN / (_USUAL_TURN + skew)
    return unturned(share * ea, ei, tension - _USUAL_TURN * skew * ea)


@formula
def _twins_skew(space: Any, model: Model, work: Workspace, load_set: int, index: int) -> Lanes:
    if space is not None and model.elements[index].twin != index:
        return abs(state_in_set(model, work, load_set, model.elements[index].twin).skew)
    return splat(0.0)
