"""The whole frame's equations, from its elements' stiffness: factorised, solved or corrected."""

from typing import Any

from fxopt.analysis.band import eliminate, solve, substitute
from fxopt.analysis.beam_column import Order
from fxopt.analysis.blocks import Vector
from fxopt.analysis.elements import assemble_loads
from fxopt.analysis.links import resist_all, store_links
from fxopt.analysis.model import Model
from fxopt.analysis.sparse import multiply
from fxopt.analysis.workspace import Workspace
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
    where,
)


@formula
def factorise(space: Any, model: Model, work: Workspace) -> Mask:
    """True where K is positive definite."""
    return solve_sets(space, model, work, work.displacements[:0])


@formula
def solve_sets(space: Any, model: Model, work: Workspace, vectors: LaneArray) -> Mask:
    """Turns nodal loads (set, row) into displacements. True where K is positive definite."""
    if space is not None:
        store_links(space, model, work)
        multiply(space.assembly, work.links, work.blocks, every_lane())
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
    """A space frame's loads, less the forces that hold it as the set has displaced it."""
    assemble_loads(model, work, load_set, loads, order)
    resist_all(space, model, work, work.displacements[load_set], loads)


@stage
def correct(
    space: Any,
    model: Model,
    work: Workspace,
    load_set: int,
    lanes: Mask,
    afresh: Mask,
    order: Order,
) -> tuple[Mask, Lanes]:
    """Moves a space frame towards equilibrium, by the factor in hand, or `afresh` by its own.

    Returns where that is positive definite, and the movement over the largest displacement. The
    other lanes keep their blocks of K, so that they get their old factor again.
    """
    moved, change, zero = work.displacements[load_set], work.unbalanced, splat(0.0)
    store_links(space, model, work)
    definite = every_lane()
    if any_lane(afresh):
        multiply(space.assembly, work.links, work.blocks, afresh)
        definite = eliminate(model.band, work.blocks, work.factors, work.displacements[:0])
        for row in range(len(moved)):
            moved[row] = _chosen(afresh, Vector(zero, zero, zero), moved[row])
    find_unbalanced(space, model, work, load_set, change, order)
    solve_again(space, model, work, change)
    step, largest = zero, splat(1e-300)
    for row in range(len(model.band.rows), len(moved)):
        old, by = moved[row], change[row]
        moved[row] = new = _chosen(lanes, Vector(old.x + by.x, old.y + by.y, old.r + by.r), old)
        step = maximum(step, abs(by.x) + abs(by.y) + abs(by.r))
        largest = maximum(largest, abs(new.x) + abs(new.y) + abs(new.r))
    return definite, step / largest


@formula
def _chosen(mask: Mask, a: Vector, b: Vector) -> Vector:
    return Vector(where(mask, a.x, b.x), where(mask, a.y, b.y), where(mask, a.r, b.r))
