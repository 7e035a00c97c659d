"""Joins members at the nodes that lie on them, and refuses what nearly meets or overlaps."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs import limits
from fxopt.inputs.arrays import Floats
from fxopt.inputs.errors import InputError, quoted
from fxopt.readers.geometry.grid import NamedMember
from fxopt.readers.geometry.proximity import Approach, approaches
from fxopt.structure.directions import (
    NOTHING,
    Axes,
    Triple,
    cross,
    line_between,
    moved,
    size,
    square_to,
)
from fxopt.structure.frame import Frame, Member, Node

_ROUNDING = 0.0051  # m; of coordinates given to the centimetre
_NEAR = 0.08  # m; centre lines this close put one section inside the other
_SMALL_FRAME = 4.0  # m across; below this both shrink in proportion
_STRAIGHT = 0.02  # sine of the largest kink that rounding explains
_SQUARE = 0.1  # sine of the largest angle off level, plumb or a right angle
_SHORT_WAY = 4 * _NEAR  # along members, between nodes that are close by design


class Joiner:
    def __init__(
        self, frame: Frame, stated: Mapping[str, NamedMember], within: float | None
    ) -> None:
        """With `within`, all nodes that near to a member are joined, and no others are doubted."""
        self._nodes, self._units, self._document = frame.nodes, frame.units, frame.document
        self._stated, self._is_exact = stated, within is not None
        extents = np.ptp([node.place for node in frame.nodes], axis=0)
        self._dimensions, self._flat = 2 + frame.in_space, not extents[2]
        scale = min(1.0, extents.max() / _SMALL_FRAME)
        self._rounding, self._near = within or _ROUNDING * scale, within or _NEAR * scale
        if self._near > _NEAR:
            raise frame.document.error(f"is more than {self._detail(_NEAR)}", "join_within")

    def joined(self, members: Sequence[Member]) -> tuple[Member, ...]:
        """Each member as its pieces, in order from its start."""
        network = _Network(self._nodes, members)
        stations: dict[int, list[tuple[float, int]]] = defaultdict(list)
        all_clear = True
        for node, position, along, gap in self._approaches(members, network):
            all_clear, member = False, members[position]
            self._require_apart(node, member, network)
            inside = min(along, member.length - along)
            if gap < min(self._rounding, _STRAIGHT * inside):
                if not (network.holds(node) or self._is_exact):
                    raise self._idle(node, member)
                stations[position].append((along, node))
        pieces = tuple(members)
        if not all_clear:
            pieces = self._cut(members, stations)
            self._refuse_near_misses(pieces)
        connected = {node for piece in pieces for node in (piece.start, piece.end)}
        for position, place in enumerate(self._nodes):
            if position not in connected:
                cause = "is unconnected: no member ends at this node"
                raise self._document.error(cause, "nodes", place.name)
        return pieces

    def _approaches(self, members: Sequence[Member], network: "_Network") -> Iterator[Approach]:
        """Less those of a node that only cuts a line, unless a beam and a column cross there."""
        lines = np.array([network.line_through(node) for node in range(len(self._nodes))])
        upright_or_level = np.abs(np.hypot(lines[:, 0], lines[:, 2]) * lines[:, 1]) < _SQUARE

        def wanted(node: NDArray[np.intp], direction: Floats, gap: Floats) -> NDArray[np.bool_]:
            square = np.abs((lines[node] * direction).sum(axis=1)) < _SQUARE
            return (gap < self._rounding) | (square & upright_or_level[node])

        found = approaches(self._nodes, members, self._near, wanted)
        return (each for each in found if self._stated[members[each.member].name].joins)

    def _require_apart(self, node: int, member: Member, network: "_Network") -> None:
        for end in (member.start, member.end):
            gap = math.dist(self._nodes[node].place, self._nodes[end].place)
            if gap < self._near and not network.links(node, end):
                kept, spare = (self._nodes[n].name for n in sorted((node, end)))
                where = f"only {self._detail(gap)} from" if gap > 1e-6 else "at the same place as"
                raise self._document.error(
                    f"is {where} node {quoted(kept)}, but not joined to it; "
                    f"write {quoted(kept)} for {quoted(spare)} everywhere, or move them apart",
                    "nodes",
                    spare,
                )

    def _idle(self, node: int, member: Member) -> InputError:
        return self._document.error(
            f"is unconnected: it lies on member {quoted(member.name)}, but has no member or "
            "support of its own; split the member there, or give a load under its `points`",
            "nodes",
            self._nodes[node].name,
        )

    def _cut(
        self, members: Sequence[Member], stations: Mapping[int, list[tuple[float, int]]]
    ) -> tuple[Member, ...]:
        pieces: dict[frozenset[int], Member] = {}
        for position, member in enumerate(members):
            inner = [node for _, node in sorted(stations.get(position, []))]
            for start, end in pairwise([member.start, *inner, member.end]):
                if twin := pieces.get(frozenset((start, end))):
                    first, last = (quoted(self._nodes[node].name) for node in (start, end))
                    raise self._document.error(
                        f"overlaps member {quoted(twin.name)} between {first} and {last}; "
                        "remove or shorten one of them",
                        *self._stated[member.name].keys,
                    )
                length, axes = self._line(member, start, end)
                ends = start == member.start, end == member.end
                hinges: dict[str, Any] = {
                    kind: (whole[0] and ends[0], whole[1] and ends[1])
                    for kind in ("hinges", "minor_hinges", "torsion_hinges")
                    if (whole := getattr(member, kind))
                }
                pieces[frozenset((start, end))] = replace(
                    member, start=start, end=end, length=length, axes=axes, **hinges
                )
            if len(pieces) > limits.MEMBERS:
                cause = f"joining makes more than the limit of {limits.MEMBERS:,} members"
                raise self._document.error(cause, "members")
        return tuple(pieces.values())

    def _line(self, whole: Member, start: int, end: int) -> tuple[float, Axes]:
        """A piece keeps the web of the whole, though rounding has moved it off the plumb."""
        places = self._nodes[start].place, self._nodes[end].place
        length, axes = line_between(*places, whole.roll, self._flat)
        if self._dimensions == 2:
            return length, axes
        across = square_to(axes.along, whole.axes.across)
        return length, Axes(axes.along, across, cross(axes.along, across))

    def _refuse_near_misses(self, pieces: Sequence[Member]) -> None:
        network = _Network(self._nodes, pieces)
        for node, position, along, gap in self._approaches(pieces, network):
            piece = pieces[position]
            if network.holds(node) and not network.links(node, piece.start, piece.end):
                unit, metres = self._units.shown("length")
                place = moved(self._nodes[piece.start].place, piece.axes.along, along)
                typed = ", ".join(f"{at / metres:.7g} {unit}" for at in place[: self._dimensions])
                raise self._document.error(
                    f"misses member {quoted(piece.name)} by {self._detail(gap)}; to join them, "
                    f"put the node at [{typed}], or else move it clear",
                    "nodes",
                    self._nodes[node].name,
                )

    def _detail(self, length: float) -> str:
        unit, metres = self._units.shown("detail")
        return f"{length / metres:.2g} {unit}"


class _Network:
    def __init__(self, nodes: Sequence[Node], members: Sequence[Member]) -> None:
        self._nodes = nodes
        self._at: list[list[Member]] = [[] for _ in nodes]
        for member in members:
            self._at[member.start].append(member)
            self._at[member.end].append(member)

    def holds(self, node: int) -> bool:
        return bool(self._at[node] or self._nodes[node].support)

    def line_through(self, node: int) -> Triple:
        """The direction of the straight line that a node only cuts, or else zeros."""
        if len(self._at[node]) == 2 and not self._nodes[node].support:
            one, other = self._at[node]
            if size(cross(one.axes.along, other.axes.along)) < _STRAIGHT:
                return one.axes.along
        return NOTHING

    def links(self, node: int, *others: int) -> bool:
        """Whether a short way along members leads to any of the others, as across a stub."""
        reached, frontier = set(), [(0.0, node)]
        while frontier and frontier[0][0] < _SHORT_WAY:
            way, here = heapq.heappop(frontier)
            if here in others:
                return True
            if here not in reached:
                reached.add(here)
                for member in self._at[here]:
                    heapq.heappush(frontier, (way + member.length, member.other(here)))
        return False
