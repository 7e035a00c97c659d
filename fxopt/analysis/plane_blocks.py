"""A plane frame's elements and springs as blocks of K. A space frame's go through its links."""

from typing import Any

from fxopt.analysis.beam_column import Stiffness
from fxopt.analysis.blocks import Block, Vector
from fxopt.analysis.elements import bent
from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Workspace
from fxopt.simd.lanes import Lanes, formula, splat


@formula
def _rotated(
    element: Any,
    axial: Lanes,
    lateral: Lanes,
    cross: Lanes,
    per_turn: Lanes,
    per_sway: Lanes,
    turning: Lanes,
) -> Block:
    """A block of the element's stiffness in global axes."""
    c, s = element.cos, element.sin
    xy = (axial - lateral) * (c * s) + cross * (c * c - s * s)
    skewed = cross * (2 * c * s)
    return Block(
        Vector(axial * (c * c) + lateral * (s * s) - skewed, xy, -s * per_turn),
        Vector(xy, axial * (s * s) + lateral * (c * c) + skewed, c * per_turn),
        Vector(-s * per_sway, c * per_sway, turning),
    )


@formula
def store_springs(space: Any, model: Model, work: Workspace, share: float) -> None:
    first, zero = len(work.blocks) - len(model.springs), splat(0.0)
    if space is not None:
        work.spring_share[0] = splat(share)
        return
    for index in range(len(model.springs)):
        k = model.springs[index]
        work.blocks[first + index] = Block(
            Vector(splat(share * k[0]), zero, zero),
            Vector(zero, splat(share * k[1]), zero),
            Vector(zero, zero, splat(share * k[2])),
        )


@formula
def store_stiffness(
    space: Any, work: Workspace, kind: int, element: Any, stiffness: Stiffness, skew: Lanes
) -> None:
    """`skew` is the angle from the element's axis to the line along which it stretches."""
    work.stiffness[kind] = stiffness
    if space is not None:
        return
    lateral, start, end, near_start, far, near_end = bent(element, stiffness)
    axial, cross = stiffness.axial, stiffness.axial * skew
    lateral += cross * skew
    work.blocks[3 * kind + 1] = _rotated(element, axial, lateral, cross, start, start, near_start)
    work.blocks[3 * kind + 2] = _rotated(element, axial, lateral, cross, -end, -end, near_end)
    per_turn, per_sway = (-start, end) if element.start < element.end else (end, -start)
    work.blocks[3 * kind + 3] = _rotated(element, -axial, -lateral, -cross, per_turn, per_sway, far)
