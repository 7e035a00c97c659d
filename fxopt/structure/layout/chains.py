"""Members end to end."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from fxopt.structure.directions import Triple, cross, dot, on_plan, size
from fxopt.structure.frame import Frame

SLOPING, STEEP, PLUMB = (math.radians(degrees) - 1e-9 for degrees in (15, 60, 80))

# (member, one of its nodes) → the member that continues it there, if any. It is symmetric.
Continuation = Callable[[int, int], int | None]


@dataclass(frozen=True, eq=False)
class Chain:
    members: tuple[int, ...]
    nodes: tuple[int, ...]  # one more than the members
    distances: tuple[float, ...]  # of the nodes, along it

    @property
    def length(self) -> float:
        return self.distances[-1]

    @property
    def ends(self) -> tuple[int, int]:
        return self.nodes[0], self.nodes[-1]

    def between(self, begin: float, finish: float) -> range:
        """The places in `members` of those with more than a point in a stretch."""
        margin = 1e-9 * self.length
        first = bisect_right(self.distances, begin + margin) - 1
        return range(first, bisect_left(self.distances, finish - margin))


def chains(frame: Frame, continuation: Continuation) -> tuple[Chain, ...]:
    """For each member, its chain, which runs the way of its earliest member."""
    found: dict[int, Chain] = {}

    def onwards(member: int, node: int, taken: set[int]) -> Iterator[tuple[int, int]]:
        while (following := continuation(member, node)) is not None and following not in taken:
            taken.add(member := following)
            yield member, (node := frame.members[member].other(node))

    for position, first in enumerate(frame.members):
        if position not in found:
            taken = {position}
            before = [*onwards(position, first.start, taken)][::-1]
            after = [*onwards(position, first.end, taken)]
            members = (*(m for m, _ in before), position, *(m for m, _ in after))
            nodes = (*(n for _, n in before), first.start, first.end, *(n for _, n in after))
            distances = accumulate((frame.members[m].length for m in members), initial=0.0)
            found.update(dict.fromkeys(members, Chain(members, nodes, tuple(distances))))
    return tuple(found[position] for position in range(len(found)))


def distinct(by_member: tuple[Chain, ...]) -> list[Chain]:
    return list(dict.fromkeys(by_member))


def kink(frame: Frame, first: int, second: int, node: int) -> float:
    """The angle by which one member turns from the line of another, where they meet."""
    a, b = frame.members[first], frame.members[second]
    way = 1 if (a.end == node) == (b.start == node) else -1
    return math.atan2(
        size(cross(a.axes.along, b.axes.along)), way * dot(a.axes.along, b.axes.along)
    )


def kinks(frame: Frame, chain: Chain) -> list[float]:
    """At its inner nodes."""
    inner = zip(pairwise(chain.members), chain.nodes[1:], strict=False)
    return [kink(frame, first, second, node) for (first, second), node in inner]


def offset(frame: Frame, first: int, second: int) -> Triple:
    """From one node to another."""
    a, b = frame.nodes[first], frame.nodes[second]
    return b.x - a.x, b.y - a.y, b.z - a.z


def slope(frame: Frame, first: int, second: int) -> float:
    """Of the line between two nodes, from 0 for level to π/2 for plumb."""
    way = offset(frame, first, second)
    return math.atan2(abs(way[1]), on_plan(way))
