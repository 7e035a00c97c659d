"""The state of each element in second order, and its stiffness there."""

from typing import Any

from fxopt.analysis.element.axes import separation
from fxopt.analysis.element.beam_column import MOST_TENSION, stands, with_axial_force
from fxopt.analysis.element.bending import stiffness_of
from fxopt.analysis.tables.model import Model, in_plane
from fxopt.analysis.tables.workspace import State, Workspace, unturned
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


@formula
def inelastic_reduction(compression: Lanes, squash_load: Lanes) -> Lanes:
    """τb, by Eq. C2-2a and C2-2b."""
    share = compression / squash_load
    return where(share > 0.5, 4.0 * share * (1.0 - share), 1.0)


@formula
def stiffness_share(load_set: Any) -> float:
    """Of every member and spring under a SetRow, before τb."""
    return load_set.softening * (STIFFNESS_REDUCTION if load_set.reduced else 1.0)


@formula
def state_of(
    model: Model, work: Workspace, index: int, load_set: Any, tension: Lanes, turn: Lanes
) -> State:
    element, share = model.elements[index], stiffness_share(load_set)
    section = work.sections[element.group]
    ei = share * in_plane(section, element.rolled)
    squash_load = load_set.softening * section.squash_load
    if load_set.reduced and not element.tie and any_lane(-2.0 * tension > squash_load):
        ei *= inelastic_reduction(-tension, squash_load)
    skew = turn + load_set.flattened * model.chords[index].flattening
    return State(share * section.ea, ei, tension, turn, skew, splat(0.0))


@formula
def state_in_set(model: Model, work: Workspace, load_set: int, index: int) -> State:
    tension, turn = work.set_states[load_set, index]
    return state_of(model, work, index, model.loads.sets[load_set], tension, turn)


@formula
def turn_of(model: Model, work: Workspace, load_set: int, index: int) -> Lanes:
    """Of an element's chord."""
    chord, moved = model.chords[index], work.displacements[load_set]
    sway = separation(model.space, model, index, moved, chord.first_node, chord.last_node)[1]
    return sway * chord.per_length


@stage
def unload(model: Model, work: Workspace) -> None:
    for index in range(len(model.elements)):
        element = model.elements[index]
        section = work.sections[element.group]
        work.states[index] = unturned(section.ea, in_plane(section, element.rolled), splat(0.0))
    work.spring_share[0] = splat(1.0)


@formula
def stiffen_element(model: Model, work: Workspace, index: int) -> Mask:
    """Its stiffness in its state; true unless it buckles between its own ends."""
    element = model.elements[index]
    state, hinges = work.states[index], int(element.hinged_start) + int(element.hinged_end)
    k2 = maximum(
        -element.relief * state.tension / state.ei,
        MOST_TENSION * element.per_length * element.per_length,
    )
    stiffness = stiffness_of(model.refined, model, work, index, state, k2, with_axial_force)
    work.stiffness[index] = stiffness
    standing = stands(element.length, stiffness, hinges)
    # Shear deformation brings the mode of a propped element forward, to where this is 0.
    return standing & (stiffness.near > 0.0) if hinges == 1 else standing


@stage
def stiffen(model: Model, work: Workspace) -> Mask:
    standing = every_lane()
    for index in range(len(model.elements)):
        standing = standing & stiffen_element(model, work, index)
    return standing
