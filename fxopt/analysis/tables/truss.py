"""The tables that join a truss's bars to its nodes, which have only their translations."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fxopt.analysis.solver.band import Band, Join, lay_out_band
from fxopt.analysis.solver.ordering import by_minimum_degree
from fxopt.inputs.arrays import Numbers
from fxopt.simd.lanes import Table, table
from fxopt.structure.frame import Frame


class Bar(NamedTuple):
    start: int  # rows
    end: int
    group: int
    length: float
    x: float  # its strain for a unit movement of its end along each axis
    y: float
    z: float


class Truss(NamedTuple):
    bars: Table
    kinds: Table  # a Bar of each; kind n has block 2n + 1 on the diagonal, and 2n + 2 off it
    in_space: bool | None  # None in the plane
    continuous: bool


def lay_out_truss(frame: Frame, sprung: Sequence[int]) -> tuple[Truss, Band, Numbers]:
    """And each node's row. Those that cannot move come last."""
    held = np.array([node.held[:3] for node in frame.nodes])
    held[:, 2] |= not frame.in_space
    fixed, ends = np.asarray(held.all(axis=1)), np.array([(m.start, m.end) for m in frame.members])
    numbers, moving = np.argsort(np.argsort(fixed, kind="stable")), int(np.sum(~fixed))
    numbers[~fixed], pattern = by_minimum_degree(moving, numbers[ends[~fixed[ends].any(axis=1)]])

    bars, joins = [], []
    kinds: dict[object, tuple[int, Bar]] = {}
    for member, (start, end) in zip(frame.members, numbers[ends].tolist(), strict=True):
        x, y, z = (part / member.length for part in member.axes.along)
        bars.append(bar := Bar(start, end, member.group, member.length, x, y, z))
        # Alike to the last bit, so that sharing a stiffness costs no accuracy.
        key = bar.group, bar.length, max((x, y, z), (-x, -y, -z))
        block = 2 * kinds.setdefault(key, (len(kinds), bar))[0] + 1
        joins.append(Join(start, end, block, block, block + 1))
    springs = {numbers[node]: block for block, node in enumerate(sprung, 2 * len(kinds) + 1)}
    band = lay_out_band(held[np.argsort(numbers)[:moving]].tolist(), joins, springs, pattern)
    examples = table(Bar, (bar for _, bar in kinds.values()))
    truss = Truss(table(Bar, bars), examples, frame.in_space or None, frame.is_continuous)
    return truss, band, numbers
