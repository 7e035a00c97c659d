"""The whole frame's equations, from its elements' stiffness: factorised, solved or corrected."""

from typing import Any

from fxopt.analysis.element.beam_column import Order, with_axial_force
from fxopt.analysis.element.bending import add_at_ends, end_loads
from fxopt.analysis.element.links import resist, store_links
from fxopt.analysis.element.plane import less_resistance, store_blocks
from fxopt.analysis.solver.band import eliminate, solve, substitute
from fxopt.analysis.solver.blocks import Vector, chosen, plus
from fxopt.analysis.solver.sparse import multiply
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.workspace import Workspace
from fxopt.simd.lanes import (
    LaneArray,
    Lanes,
    Mask,
    any_lane,
    every_lane,
    formula,
    maximum,
    splat,
    stage,
)


@formula
def set_nodal_loads(model: Model, load_set: int, loads: LaneArray) -> None:
    nodal = model.loads.nodal[load_set]
    for node in range(len(loads)):
        loads[node] = Vector(splat(nodal[node, 0]), splat(nodal[node, 1]), splat(nodal[node, 2]))


@stage
def assemble_loads(
    model: Model, work: Workspace, load_set: int, loads: LaneArray, order: Order
) -> None:
    """The equivalent nodal loads; in second order, at the elements' states."""
    set_nodal_loads(model, load_set, loads)
    for index in range(len(model.elements)):
        if len(work.states) or model.loads.loaded[load_set, index]:
            ends = end_loads(model, work, load_set, index, order)
            add_at_ends(model, work, load_set, index, loads, ends)


@formula
def _update_links(space: Any, model: Model, work: Workspace) -> None:
    if space is not None:
        store_links(space, model, work)


@formula
def _assemble(space: Any, model: Model, work: Workspace, lanes: Mask) -> None:
    """The other lanes keep their blocks of K, so that they get their old factor again."""
    if space is None:
        store_blocks(model, work, lanes)
    else:
        multiply(space.assembly, work.links, work.blocks, lanes)


@stage
def solve_sets(space: Any, model: Model, work: Workspace, vectors: LaneArray) -> Mask:
    """Turns nodal loads (set, row) into displacements. True where K is positive definite."""
    _update_links(space, model, work)
    _assemble(space, model, work, every_lane())
    if space is not None:
        for vector in range(len(vectors)):
            multiply(space.to_unknowns, vectors[vector], vectors[vector], every_lane())
    definite = solve(model.band, work.blocks, work.factors, vectors)
    if space is not None:
        for vector in range(len(vectors)):
            multiply(space.to_nodes, vectors[vector], vectors[vector], every_lane())
    return definite


@formula
def solve_again(space: Any, model: Model, work: Workspace, vector: LaneArray) -> None:
    """One set, with the factor in hand."""
    if space is not None:
        multiply(space.to_unknowns, vector, vector, every_lane())
    substitute(model.band, work.factors, vector)
    if space is not None:
        multiply(space.to_nodes, vector, vector, every_lane())


@stage
def find_unbalanced(
    space: Any, model: Model, work: Workspace, load_set: int, loads: LaneArray, order: Order
) -> None:
    """The loads, less the forces that hold the frame as the set has displaced it."""
    moved = work.displacements[load_set]
    if space is None:
        set_nodal_loads(model, load_set, loads)
        for index in range(len(model.elements)):
            ends = end_loads(model, work, load_set, index, order)
            ends = less_resistance(model, work, index, moved, ends)
            add_at_ends(model, work, load_set, index, loads, ends)
    else:
        assemble_loads(model, work, load_set, loads, order)
        for index in range(len(space.links)):
            resist(space, work, index, moved, loads)
    share = -work.spring_share[0]
    for index in range(len(model.sprung)):
        row, k = model.sprung[index], model.springs[index]
        by = moved[row]
        pull = Vector(share * k[0] * by.x, share * k[1] * by.y, share * k[2] * by.r)
        loads[row] = plus(loads[row], pull)


@stage
def correct(
    model: Model, work: Workspace, load_set: int, lanes: Mask, afresh: Mask
) -> tuple[Mask, Lanes]:
    """Moves the frame towards equilibrium, by the factor in hand, or `afresh` by its own.

    Returns where that is positive definite, and the movement over the largest displacement.
    """
    moved, change, zero = work.displacements[load_set], work.unbalanced, splat(0.0)
    _update_links(model.space, model, work)
    definite = every_lane()
    if any_lane(afresh):
        _assemble(model.space, model, work, afresh)
        definite = eliminate(model.band, work.blocks, work.factors, work.displacements[:0])
        for row in range(len(moved)):
            moved[row] = chosen(afresh, Vector(zero, zero, zero), moved[row])
    find_unbalanced(model.space, model, work, load_set, change, with_axial_force)
    solve_again(model.space, model, work, change)
    step, largest = zero, splat(1e-300)
    for row in range(0 if model.space is None else len(model.band.rows), len(moved)):
        by = change[row]
        moved[row] = new = chosen(lanes, plus(moved[row], by), moved[row])
        step = maximum(step, abs(by.x) + abs(by.y) + abs(by.r))
        largest = maximum(largest, abs(new.x) + abs(new.y) + abs(new.r))
    return definite, step / largest
