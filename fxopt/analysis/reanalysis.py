"""A solved frame with slightly different sections, from the factor in hand.

The elements that change leave their nodes out of balance, and one substitution turns that into the
change in the displacements. Each lane changes its own groups. The model has a single load set.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.element.beam_column import Ends, Order
from fxopt.analysis.element.bending import add_at_ends, end_loads
from fxopt.analysis.element.links import resist, store_link
from fxopt.analysis.element.plane import less_resistance
from fxopt.analysis.equations import solve_again
from fxopt.analysis.results.diagrams import record_results
from fxopt.analysis.solver.blocks import Vector, plus
from fxopt.analysis.tables.model import Model, Section, scaled_section
from fxopt.analysis.tables.workspace import Workspace
from fxopt.simd.lanes import WIDTH, LaneArray, formula, gather, lane_array, splat, stage


class Solved(NamedTuple):
    """One design in every lane, and the changes to it."""

    sections: LaneArray  # by group
    displacements: LaneArray  # by node
    scales: NDArray[np.float64]  # rows of factors on a Section; the first changes nothing
    picks: NDArray[np.uint32]  # (group, lane): a row of those
    changed: NDArray[np.bool_]  # by group: whether the workspace holds another section


def solved_in(work: Workspace, scales: NDArray[np.float64]) -> Solved:
    """Copies what a workspace holds."""
    groups, nodes = len(work.sections), work.displacements.shape[1]
    lanes = partial(lane_array, width=work.sections["lanes"].shape[-1])
    sections, displacements = lanes(Section, groups), lanes(Vector, nodes)
    sections["lanes"], displacements["lanes"] = (
        work.sections["lanes"],
        work.displacements["lanes"][0],
    )
    return Solved(
        sections, displacements, scales, np.zeros_like(work.picks), np.zeros(groups, bool)
    )


@formula
def _unbalanced(
    space: Any, model: Model, work: Workspace, moved: LaneArray, index: int, loads: Ends
) -> Ends:
    """An element's loads; in a plane frame, less the forces that hold it so displaced."""
    if space is not None:
        return loads
    return less_resistance(model, work, index, moved, loads)


@formula
def _resist_changed(space: Any, model: Model, work: Workspace, solved: Solved) -> None:
    if space is None:
        return
    for index in range(len(space.links) - len(space.strings)):
        if solved.changed[model.elements[index].group]:
            store_link(model, work, index)
            resist(space, work, index, solved.displacements, work.displacements[0])


def reanalyser(
    renew: Callable[[Model, Workspace, int], None], order: Order
) -> Callable[[Model, Workspace, Solved], None]:
    """The kernel's stage that leaves the results of the changed sections in the workspace."""

    @stage
    def add_unbalanced(model: Model, work: Workspace, solved: Solved) -> None:
        for index in range(len(model.elements)):
            element = model.elements[index]
            if solved.changed[element.group]:
                renew(model, work, index)
                loads = end_loads(model, work, 0, index, order)
                ends = _unbalanced(model.space, model, work, solved.displacements, index, loads)
                add_at_ends(model, work, 0, index, work.displacements[0], ends)
        _resist_changed(model.space, model, work, solved)

    @stage
    def reanalyse(model: Model, work: Workspace, solved: Solved) -> None:
        loads, zero = work.displacements[0], splat(0.0)
        for group in range(len(work.sections)):
            work.sections[group] = solved.sections[group]
            for design in range(WIDTH):
                solved.changed[group] |= solved.picks[group, design] != 0
        for node in range(len(loads)):
            loads[node] = Vector(zero, zero, zero)
        add_unbalanced(model, work, solved)  # which also undoes the last changes
        for node in range(len(loads)):
            loads[node] = Vector(-loads[node].x, -loads[node].y, -loads[node].r)
        for group in range(len(work.sections)):
            if solved.changed[group]:
                gather(work.sections, group, solved.scales, 0, solved.picks, group)
                work.sections[group] = scaled_section(solved.sections[group], work.sections[group])
        add_unbalanced(model, work, solved)
        for group in range(len(work.sections)):
            solved.changed[group] = False
            for design in range(WIDTH):
                solved.changed[group] |= solved.picks[group, design] != 0

        solve_again(model.space, model, work, loads)
        for node in range(len(loads)):
            loads[node] = plus(loads[node], solved.displacements[node])
        record_results(model, work, 0, order)

    return reanalyse
