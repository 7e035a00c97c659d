"""Linear elastic analysis: one factorisation serves every load set."""

from fxopt.analysis.band import solve
from fxopt.analysis.beam_column import element_stiffness, without_axial_force
from fxopt.analysis.diagrams import record_results
from fxopt.analysis.elements import assemble_loads, store_stiffness
from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Workspace
from fxopt.simd.lanes import Mask, splat, stage


@stage
def analyse_first_order(model: Model, work: Workspace) -> Mask:
    """True in the lanes whose results are valid."""
    zero = splat(0.0)
    for kind in range(len(model.examples)):
        element = model.elements[model.examples[kind]]
        section = work.sections[element.group]
        stiffness = element_stiffness(
            element.length, section.ea, section.ei, zero, zero, without_axial_force
        )
        store_stiffness(work, kind, element, stiffness, zero)
    for load_set in range(len(model.loads.sets)):
        assemble_loads(model, work, load_set, without_axial_force)
    valid = solve(model.band, work.blocks, work.factors, work.displacements)
    for load_set in range(len(model.loads.sets)):
        record_results(model, work, load_set, without_axial_force)
    return valid
