"""Linear elastic analysis: one factorisation serves every load set."""

from fxopt.analysis.band import solve
from fxopt.analysis.beam_column import Ends, element_stiffness, without_axial_force
from fxopt.analysis.diagrams import record_results
from fxopt.analysis.elements import assemble_loads, end_loads, store_stiffness
from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Workspace
from fxopt.simd.lanes import Mask, formula, splat, stage


@formula
def _stiffen(model: Model, work: Workspace, index: int) -> None:
    element, zero = model.elements[index], splat(0.0)
    ea, ei, _, _ = work.sections[element.group]
    stiffness = element_stiffness(element.length, ea, ei, zero, zero, without_axial_force)
    store_stiffness(work, model.kinds[index], element, stiffness, zero)


@formula
def renew_first_order(model: Model, work: Workspace, index: int) -> Ends:
    """Takes up an element's new section, and returns its loads."""
    _stiffen(model, work, index)
    return end_loads(model, work, 0, index, without_axial_force)


@stage
def analyse_first_order(model: Model, work: Workspace) -> Mask:
    """True in the lanes whose results are valid."""
    for index in model.examples:
        _stiffen(model, work, index)
    for load_set in range(len(model.loads.sets)):
        assemble_loads(model, work, load_set, without_axial_force)
    valid = solve(model.band, work.blocks, work.factors, work.displacements)
    for load_set in range(len(model.loads.sets)):
        record_results(model, work, load_set, without_axial_force)
    return valid
