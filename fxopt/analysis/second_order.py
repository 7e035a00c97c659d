"""Elastic second-order analysis, P-Δ and P-δ, by iterating on the elements' axial forces."""

from fxopt.analysis.band import solve
from fxopt.analysis.beam_column import MOST_TENSION, element_stiffness, stands, with_axial_force
from fxopt.analysis.diagrams import record_results
from fxopt.analysis.elements import assemble_loads, separation, store_stiffness
from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Workspace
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


@formula
def inelastic_reduction(compression: Lanes, squash_load: Lanes) -> Lanes:
    """τb, by Eq. C2-2a and C2-2b."""
    share = compression / squash_load
    return where(share > 0.5, 4.0 * share * (1.0 - share), 1.0)


@stage
def analyse_second_order(model: Model, work: Workspace) -> Mask:
    """True in the lanes that neither buckle nor fail to converge, in any set."""
    valid = every_lane()
    for load_set in range(len(model.loads.sets)):
        for index in range(len(model.elements)):
            work.tensions[index] = splat(0.0)
        unsettled = valid
        for _ in range(_MOST_ITERATIONS):
            valid = valid & _stiffen(model, work, model.loads.sets[load_set].reduced)
            assemble_loads(model, work, load_set, with_axial_force)
            this_set = work.displacements[load_set : load_set + 1]
            valid = valid & solve(model.band, work.blocks, work.factors, this_set)
            unsettled = _update_tensions(model, work, load_set, valid)
            if not any_lane(unsettled):
                break
        valid = valid & ~unsettled
        if not any_lane(valid):
            break
        record_results(model, work, load_set, with_axial_force)
    return valid


@stage
def _stiffen(model: Model, work: Workspace, reduced: bool) -> Mask:
    standing = every_lane()
    for index in range(len(model.elements)):
        element = model.elements[index]
        ea, ei, _, squash_load = work.sections[element.group]
        tension = work.tensions[index]
        if reduced:
            ea = STIFFNESS_REDUCTION * ea
            ei = STIFFNESS_REDUCTION * inelastic_reduction(-tension, squash_load) * ei
        k2 = maximum(-tension / ei, MOST_TENSION / (element.length * element.length))
        stiffness = element_stiffness(element.length, ea, ei, k2, tension, with_axial_force)
        hinges = int(element.hinged_start) + int(element.hinged_end)
        standing = standing & stands(element.length, stiffness, hinges)
        store_stiffness(work, index, element, stiffness)
    return standing


@formula
def _tension(model: Model, work: Workspace, load_set: int, index: int) -> Lanes:
    element = model.elements[index]
    stretch = separation(element, work.displacements[load_set], element.start, element.end)[0]
    return work.stiffness[index].axial * stretch


@stage
def _update_tensions(model: Model, work: Workspace, load_set: int, valid: Mask) -> Mask:
    """True where another iteration is needed.

    A lane that has settled keeps its axial forces, so it repeats its last solution exactly
    however long its neighbours take.
    """
    change = largest = splat(0.0)
    for index in range(len(model.elements)):
        tension = _tension(model, work, load_set, index)
        change = maximum(change, abs(tension - work.tensions[index]))
        largest = maximum(largest, abs(tension))
    unsettled = valid & ~(change <= _SETTLED * largest + _NO_FORCE)
    if any_lane(unsettled):
        for index in range(len(model.elements)):
            tension = _tension(model, work, load_set, index)
            work.tensions[index] = where(unsettled, tension, work.tensions[index])
    return unsettled
