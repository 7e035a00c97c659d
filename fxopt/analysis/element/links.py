"""A space frame's elements with both their planes: their stiffness and their end forces."""

from typing import Any

from fxopt.analysis.element.axes import apart, directed, part
from fxopt.analysis.element.bending import Bent, bent, skew_of
from fxopt.analysis.solver.blocks import Vector, plus
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.space import LinkStiffness
from fxopt.analysis.tables.workspace import Workspace
from fxopt.simd.lanes import LaneArray, Lanes, formula, maximum, splat, stage


@formula
def _plane(model: Model, work: Workspace, index: int) -> tuple[Bent, Lanes]:
    """And its skew."""
    return bent(model.elements[index], work.stiffness[model.kinds[index]]), skew_of(work, index)


@stage
def store_link(model: Model, work: Workspace, index: int) -> None:
    element, zero = model.elements[index], splat(0.0)
    axial = work.stiffness[model.kinds[index]].axial
    major, y = _plane(model, work, index)
    minor, z = Bent(zero, zero, zero, zero, zero, zero), zero
    if element.twin != index:
        minor, z = _plane(model, work, element.twin)
    work.links[model.kinds[index]] = LinkStiffness(
        axial,
        major.lateral + axial * y * y,
        axial * work.sections[element.group].twist_share * element.twists,
        -major.start,
        -major.end,
        major.near_start,
        major.far,
        major.near_end,
        minor.lateral + axial * z * z,
        -minor.start,
        -minor.end,
        minor.near_start,
        minor.far,
        minor.near_end,
        axial * y,
        axial * z,
        axial * y * z,
    )


@formula
def _only(xx: Lanes, zz: Lanes) -> LinkStiffness:
    o = splat(0.0)
    return LinkStiffness(xx, o, o, o, o, o, o, o, zz, o, o, o, o, o, o, o, o)


@stage
def store_links(space: Any, model: Model, work: Workspace) -> None:
    for index in model.examples:
        if not model.elements[index].minor:
            store_link(model, work, index)
    for number in range(len(space.strings)):
        string, moment = space.strings[number], splat(0.0)
        for index in space.strung[string.first : string.end]:
            element = model.elements[index]
            moment += work.states[index].tension * ((1.0 - element.relief) * element.length)
        work.links[len(model.examples) + number] = _only(
            splat(0.0), moment * string.per_length_squared
        )
    work.links[len(work.links) - 1] = _only(work.spring_share[0], splat(0.0))


@formula
def _global(axes: Any, x: Lanes, y: Lanes, z: Lanes) -> Vector:
    return plus(plus(directed(x, axes[0]), directed(y, axes[1])), directed(z, axes[2]))


@formula
def resist(space: Any, work: Workspace, index: int, moved: LaneArray, loads: LaneArray) -> None:
    """Takes from the loads the forces that hold one link so displaced."""
    link, axes = space.links[index], space.link_axes[index]
    start, end, k = link.start, link.end, work.links[link.kind]
    by, first, last = apart(moved, start, end), moved[start + 1], moved[end + 1]
    x, y, z = part(by, axes[0]), part(by, axes[1]), part(by, axes[2])
    a, b = part(first, axes[2]), part(last, axes[2])
    c, d = -part(first, axes[1]), -part(last, axes[1])
    torque = k.tt * part(apart(moved, start + 1, end + 1), axes[0])
    force = _global(
        axes,
        k.xx * x + k.xy * y + k.xz * z,
        k.xy * x + k.yy * y + k.yz * z + k.ya * a + k.yb * b,
        k.xz * x + k.yz * y + k.zz * z + k.zc * c + k.zd * d,
    )
    at_start = _global(
        axes, torque, k.zc * z + k.cc * c + k.cd * d, -k.ya * y - k.aa * a - k.ab * b
    )
    at_end = _global(axes, -torque, k.zd * z + k.cd * c + k.dd * d, -k.yb * y - k.ab * a - k.bb * b)
    loads[start], loads[start + 1] = plus(loads[start], force), plus(loads[start + 1], at_start)
    loads[end] = plus(loads[end], Vector(-force.x, -force.y, -force.r))
    loads[end + 1] = plus(loads[end + 1], at_end)


@stage
def trace_torques(space: Any, model: Model, work: Workspace, load_set: int) -> None:
    """The largest in each member: that of its twist, and of any torques along it."""
    moved, loads = work.displacements[load_set], model.loads
    for member in range(work.torques.shape[1]):
        largest, extent = splat(0.0), model.extents[member]
        for index in range(extent.first_element, extent.end_element):
            element = model.elements[index]
            twist = part(apart(moved, element.start + 1, element.end + 1), space.axes[index, 0])
            torque = work.links[model.kinds[index]].tt * twist + loads.uniform[load_set, index, 2]
            largest = maximum(largest, abs(torque))
            for point in range(element.first_point, element.end_point):
                torque -= loads.points[load_set, point, 2]
                largest = maximum(largest, abs(torque))
        work.torques[load_set, member] = largest
