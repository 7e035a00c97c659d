"""Between an element's plane of bending and the frame's axes.

In a space frame a node has two rows, of translations and of rotations, and a Vector's third part is
along z. A function that takes `space` is compiled away where that is None.
"""

from typing import Any, NamedTuple

from fxopt.analysis.beam_column import Ends
from fxopt.analysis.blocks import Vector, plus
from fxopt.analysis.model import Model
from fxopt.simd.lanes import LaneArray, Lanes, formula


class Action(NamedTuple):
    """On a node. A plane frame's `force` has the moment as its third part."""

    force: Vector
    moment: Lanes


@formula
def part(vector: Vector, way: Any) -> Lanes:
    return vector.x * way[0] + vector.y * way[1] + vector.r * way[2]


@formula
def directed(size: Lanes, way: Any) -> Vector:
    return Vector(size * way[0], size * way[1], size * way[2])


@formula
def apart(moved: LaneArray, first: int, second: int) -> Vector:
    a, b = moved[first], moved[second]
    return Vector(b.x - a.x, b.y - a.y, b.r - a.r)


@formula
def separation(
    space: Any, model: Model, index: int, moved: LaneArray, first: int, second: int
) -> tuple[Lanes, Lanes]:
    """How far the second node moves from the first, along and across an element."""
    by = apart(moved, first, second)
    if space is None:
        c, s = model.elements[index].cos, model.elements[index].sin
        return by.x * c + by.y * s, by.y * c - by.x * s
    return part(by, space.axes[index, 0]), part(by, space.axes[index, 1])


@formula
def rotation(space: Any, index: int, moved: LaneArray, node: int) -> Lanes:
    """Of a node, in an element's plane."""
    if space is None:
        return moved[node].r
    return part(moved[node + 1], space.axes[index, 2])


@formula
def to_global(
    space: Any, model: Model, index: int, along: Lanes, across: Lanes, moment: Lanes
) -> Action:
    if space is None:
        c, s = model.elements[index].cos, model.elements[index].sin
        return Action(Vector(along * c - across * s, along * s + across * c, moment), moment)
    axes = space.axes[index]
    return Action(plus(directed(along, axes[0]), directed(across, axes[1])), moment)


@formula
def both(a: Action, b: Action) -> Action:
    return Action(plus(a.force, b.force), a.moment + b.moment)


@formula
def add_at_ends(space: Any, model: Model, index: int, loads: LaneArray, ends: Ends) -> None:
    start, end = model.elements[index].start, model.elements[index].end
    loads[start] = plus(loads[start], ends.start.force)
    loads[end] = plus(loads[end], ends.end.force)
    if space is not None:
        axis = space.axes[index, 2]
        loads[start + 1] = plus(loads[start + 1], directed(ends.start.moment, axis))
        loads[end + 1] = plus(loads[end + 1], directed(ends.end.moment, axis))
