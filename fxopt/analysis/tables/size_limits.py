"""Refuses a frame that is too large to solve, and chooses its number of lanes."""

from typing import NamedTuple

import numpy as np

from fxopt.analysis.solver.ordering import by_minimum_degree
from fxopt.analysis.tables.load_sets import load_sets
from fxopt.analysis.tables.mesh import Mesh
from fxopt.analysis.tables.numbering import numbered
from fxopt.inputs import limits
from fxopt.simd.lanes import WIDTH, register_width
from fxopt.structure.frame import Frame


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
    per_set = 3 * nodes + 5 * extents + slots
    a_lane = 8 * (9 * factor_blocks + 41 * elements + sets * per_set)
    # A plane frame is judged at the widest, so that every CPU takes the same ones.
    needed, limit = (register_width() if frame.in_space else WIDTH) * a_lane, limits.KERNEL_BYTES
    if needed <= limit:
        return register_width()
    if frame.in_space:  # the loads' tables, and what `check` keeps of each set, count too
        shared = 8 * sets * (24 * nodes + 32 * elements + 5 * steps + slots)
        needed, limit = a_lane + shared, limits.SPACE_KERNEL_BYTES
    if needed > limit:
        raise frame.document.error(
            f"its bandwidth and combinations need {needed / 1e6:,.0f} MB of working memory; "
            f"the limit is {limit / 1e6:,.0f} MB"
        )
    return 1
