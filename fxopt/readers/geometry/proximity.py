"""Which nodes lie close to members that do not end at them."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.structure.frame import Member, Node

_PAIRS_AT_ONCE = 500_000
# Of nodes, the members' directions and the gaps between them.
Filter = Callable[[NDArray[np.intp], Floats, Floats], NDArray[np.bool_]]


class Approach(NamedTuple):
    node: int
    member: int
    along: float  # from the member's start to its point nearest the node
    gap: float  # from there to the node


def approaches(
    nodes: Sequence[Node], members: Sequence[Member], reach: float, wanted: Filter
) -> Iterator[Approach]:
    """Those within `reach` that pass the filter, in the members' order."""
    points = np.array([node.place for node in nodes])
    ends = np.array([(member.start, member.end) for member in members])
    lengths = np.array([member.length for member in members])
    directions = np.array([member.axes.along for member in members])
    # A member is tried against the nodes in its range of x, y or z, whichever holds fewest.
    order = np.argsort(points, axis=0, kind="stable").T
    low, high = points[ends].min(axis=1) - reach, points[ends].max(axis=1) + reach
    first, last = (
        np.array([np.searchsorted(points[order[a], a], bound[:, a]) for a in range(3)])
        for bound in (low, high)
    )
    axis = (last - first).argmin(axis=0)
    counts = (last - first).min(axis=0)
    for batch in np.array_split(np.arange(len(members)), 1 + counts.sum() // _PAIRS_AT_ONCE):
        member = np.repeat(batch, counts[batch])
        rank = np.arange(len(member)) - np.searchsorted(member, member)
        node = order[axis[member], first[axis[member], member] + rank]
        arm = points[node] - points[ends[member, 0]]
        along = (arm * directions[member]).sum(axis=1).clip(0, lengths[member])
        gap = np.linalg.norm(arm - along[:, None] * directions[member], axis=1)
        close = (gap < reach) & (node != ends[member, 0]) & (node != ends[member, 1])
        close &= wanted(node, directions[member], gap)
        yield from map(Approach, *(each[close].tolist() for each in (node, member, along, gap)))
