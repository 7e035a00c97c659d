"""Numbers a frame's unknowns, and refuses one that is too large to solve."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fxopt.analysis.load_sets import load_sets
from fxopt.analysis.mesh import Mesh
from fxopt.analysis.ordering import by_minimum_degree, number_nodes
from fxopt.analysis.unknowns import Unknowns
from fxopt.inputs import limits
from fxopt.inputs.arrays import Numbers
from fxopt.simd.lanes import register_width
from fxopt.structure.directions import Triple
from fxopt.structure.frame import Frame
from fxopt.structure.layout.topology import Topology


class _MeshSize(NamedTuple):
    nodes: int
    elements: int
    extents: int
    varying_steps: int
    slots: int


def require_narrow(frame: Frame) -> None:
    """By its members alone. That bounds the work of all that comes before the mesh."""
    ends = np.array([(member.start, member.end) for member in frame.members])
    if not (frame.in_space or frame.is_truss):
        numbered(frame, [node.place for node in frame.nodes], ends)
        return
    moving = np.array([not all(node.held) for node in frame.nodes])
    pattern = by_minimum_degree(len(moving), ends[moving[ends].all(axis=1)])[1]
    turning = (frame.rigid_at(n) and n not in frame.floor_of for n in range(len(frame.nodes)))
    blocks = 1 + np.mean(list(map(bool, turning)))  # a node
    require_small_factor(frame, int(pattern.nnz * blocks**2))
    if not frame.is_truss:
        _lanes_within_memory(frame, _least_mesh(frame), len(load_sets(frame)), 0)


def require_small_factor(frame: Frame, blocks: int) -> None:
    if 9 * blocks > limits.FACTOR_ENTRIES:
        raise frame.document.error(
            f"its factorised stiffness would have {9 * blocks:,} entries; "
            f"the limit is {limits.FACTOR_ENTRIES:,}"
        )


def numbered(
    frame: Frame, places: Sequence[Triple], ends: ArrayLike
) -> tuple[Numbers, list[list[bool]], int]:
    """Of a plane frame: each node's number, what each row holds, and the blocks in its band.

    A node that no member turns with is held against rotation.
    """
    held = np.zeros((len(places), 3), bool)
    for position, node in enumerate(frame.nodes):
        held[position] = *node.held[:2], node.held[5] or not frame.rigid_at(position)
    fixed = np.asarray(held.all(axis=1))
    numbers, half_width = number_nodes(np.array(places)[:, :2], np.asarray(ends), fixed)
    if (unknowns := 3 * half_width + 2) > limits.HALF_BANDWIDTH:
        raise frame.document.error(
            f"the half-bandwidth is {unknowns} unknowns; the limit is {limits.HALF_BANDWIDTH}"
        )
    rows = held[np.argsort(numbers)[: len(places) - fixed.sum()]]
    return numbers, rows.tolist(), len(places) * (half_width + 1)


def unknowns_of(topology: Topology, mesh: Mesh) -> Unknowns:
    """Of a space frame. A rotation that nothing resists is held."""
    frame, held = topology.frame, np.zeros((len(mesh.coordinates), 6), bool)
    held[: len(frame.nodes)] = [node.held for node in frame.nodes]
    held[: len(frame.nodes), 3:] |= topology.linkage.spins.holds
    for element, (along, _, _) in zip(mesh.elements, mesh.axes, strict=True):
        if element.end >= len(frame.nodes) and not element.twists:
            held[element.end, 3 + np.abs(along).argmax()] = True
    return Unknowns(frame, np.array(mesh.coordinates), held)


def lanes_for(frame: Frame, mesh: Mesh, sets: int, factor_blocks: int, refined: bool) -> int:
    """One register's worth, or one lane for a space frame that is too large for that."""
    nodes, steps = len(mesh.coordinates), len(mesh.steps) * refined
    size = _MeshSize(nodes, len(mesh.elements), len(mesh.extents), steps, mesh.slots)
    return _lanes_within_memory(frame, size, sets, factor_blocks)


def _least_mesh(frame: Frame) -> _MeshSize:
    """Of a space frame. Loads and braces along its members add to it."""
    major = len(frame.members)
    minor = sum(not frame.lies_in_a_floor(member) for member in frame.members)
    slots = 2 * (major + minor) if frame.analysis == "first-order" else 9 * major + 5 * minor
    return _MeshSize(len(frame.nodes), major + minor, major + minor, 0, slots)


def _lanes_within_memory(frame: Frame, size: _MeshSize, sets: int, factor_blocks: int) -> int:
    nodes, elements, extents, steps, slots = size
    per_set = 3 * nodes + 5 * extents + slots + 2 * elements
    a_lane = 8 * (9 * factor_blocks + 41 * elements + sets * per_set)
    lanes = register_width()
    needed, limit = lanes * a_lane, limits.KERNEL_BYTES
    if needed <= limit:
        return lanes
    if frame.in_space:  # the loads' tables, and what `check` keeps of each set, count too
        shared = 8 * sets * (24 * nodes + 32 * elements + 5 * steps + slots)
        needed, limit = a_lane + shared, limits.SPACE_KERNEL_BYTES
    if needed > limit:
        raise frame.document.error(
            f"its bandwidth and combinations need {needed / 1e6:,.0f} MB of working memory; "
            f"the limit is {limit / 1e6:,.0f} MB"
        )
    return 1
