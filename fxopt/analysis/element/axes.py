"""Between an element's plane of bending and the frame's axes.

In a space frame a node has two rows, of translations and of rotations, and a Vector's third part is
along z. A function that takes `space` is compiled away where that is None.
"""

from typing import Any

from fxopt.analysis.solver.blocks import Vector, plus
from fxopt.analysis.tables.model import Model
from fxopt.simd.lanes import LaneArray, Lanes, formula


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
def add_at_node(
    space: Any, model: Model, index: int, loads: LaneArray, node: int, local: Vector, force: Vector
) -> None:
    """`local` is along an element, across it, and the moment in its plane. `force` is global."""
    (along, across, moment), before = local, plus(loads[node], force)
    if space is None:
        c, s, (x, y, r) = model.elements[index].cos, model.elements[index].sin, before
        loads[node] = Vector(x + along * c - across * s, y + along * s + across * c, r + moment)
    else:
        axes = space.axes[index]
        loads[node] = plus(before, plus(directed(along, axes[0]), directed(across, axes[1])))
        loads[node + 1] = plus(loads[node + 1], directed(moment, axes[2]))
