"""Members to elements, and the places along each where its forces are read."""

import math
from bisect import bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from fxopt.structure.frame import Frame, Member

_SAME_PLACE = 1e-9  # of a member's length
_MOST_SEGMENTS = 50
_SHORTEST_PIECE = 0.02  # of a member's length; shorter elements would cost accuracy
# Of a load's size, the part along its member that calls for a few pieces, and for many.
_SLIGHTLY_ALONG, _MOSTLY_ALONG = 0.01, 0.5
_FEW_PIECES, _MANY_PIECES = 4, 16


class Element(NamedTuple):
    start: int
    end: int
    group: int
    length: float
    cos: float
    sin: float
    hinged_start: bool
    hinged_end: bool
    first_step: int
    end_step: int
    first_point: int
    end_point: int


class Step(NamedTuple):
    """A stretch of an element with no point load inside, at most a quarter of the member."""

    length: float
    starts_at_point: bool
    point: int
    ends_quarter: bool  # of an unbraced segment
    ends_segment: bool


class Extent(NamedTuple):
    """A member's elements and unbraced segments."""

    first_element: int
    end_element: int
    first_segment: int
    end_segment: int
    straight: bool = False  # one segment, whose moment diagram is a straight line in every set


def segment_count(member: Member, unbraced: float | None) -> int:
    """How many equal unbraced segments a member has; 0 where their moments are not known.

    That is so when the braces are further apart than its ends, or practically continuous.
    """
    if unbraced is None:
        return 1
    if not member.length / _MOST_SEGMENTS <= unbraced <= member.length * 1.005:
        return 0
    # The margin lets a rounded spacing such as 6.66 ft divide 20 ft into three.
    return math.ceil(member.length / unbraced / 1.005 - _SAME_PLACE)


@dataclass
class Mesh:
    """The frame's own nodes come first, then those inside members."""

    coordinates: list[tuple[float, float]]
    elements: list[Element] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    extents: list[Extent] = field(default_factory=list)
    point_offsets: list[float] = field(default_factory=list)  # from their element's start
    # For each point load's (member, distance), its element and its position in point_offsets.
    point_places: dict[tuple[int, float], tuple[int, int]] = field(default_factory=dict)

    @classmethod
    def of(cls, frame: Frame) -> "Mesh":
        mesh = cls([(node.x, node.y) for node in frame.nodes])
        points = defaultdict(set)
        for case in frame.loads.values():
            for load in case.points:
                points[load.member].add(load.at)
        splits = _splits(frame) if frame.analysis != "first-order" else {}
        for position in range(len(frame.members)):
            mesh._add(frame, position, splits.get(position, []), sorted(points[position]))
        return mesh

    def _add(self, frame: Frame, position: int, splits: list[float], points: list[float]) -> None:
        member = frame.members[position]
        segments = segment_count(member, frame.groups[member.group].unbraced) or 1
        quarters = [member.length * ((i + 1) / (4 * segments)) for i in range(4 * segments)]
        bounds = [0.0, *splits, member.length]
        x, y = self.coordinates[member.start]
        inner = range(len(self.coordinates), len(self.coordinates) + len(splits))
        self.coordinates += [(x + at * member.cos, y + at * member.sin) for at in splits]
        nodes = [member.start, *inner, member.end]

        first_element = len(self.elements)
        for piece, (begin, finish) in enumerate(pairwise(bounds)):
            first_step, first_point = len(self.steps), len(self.point_offsets)
            # Each stop is (distance, quarter that ends there, point load that acts there).
            stops = [(at, i + 1, -1) for i, at in enumerate(quarters) if begin < at <= finish]
            for at in points:
                if bisect_right(bounds, at) - 1 == piece:
                    self.point_places[position, at] = len(self.elements), len(self.point_offsets)
                    stops.append((at, 0, len(self.point_offsets)))
                    self.point_offsets.append(at - begin)
            self._add_steps(begin, sorted(stops), finish)
            self.elements.append(
                Element(
                    *(nodes[piece], nodes[piece + 1], member.group),
                    *(finish - begin, member.cos, member.sin),
                    *(member.hinges[0] and piece == 0, member.hinges[1] and piece == len(splits)),
                    *(first_step, len(self.steps), first_point, len(self.point_offsets)),
                )
            )
        first_segment = self.extents[-1].end_segment if self.extents else 0
        self.extents.append(
            Extent(first_element, len(self.elements), first_segment, first_segment + segments)
        )

    def _add_steps(self, begin: float, stops: list[tuple[float, int, int]], finish: float) -> None:
        here, pending = begin, -1
        for at, quarter, point in [*stops, (finish, 0, -1)]:
            if quarter or pending >= 0 or at - here > _SAME_PLACE * finish:
                ends_segment = quarter > 0 and quarter % 4 == 0
                self.steps.append(
                    Step(at - here, pending >= 0, max(pending, 0), quarter > 0, ends_segment)
                )
                here = at
            pending = point


def _splits(frame: Frame) -> dict[int, list[float]]:
    """Where to divide members whose loads change their axial force along them.

    An element is exact in second order only for a constant axial force. Self-weight changes it
    too little to matter.
    """

    def acts_along(position: int, x: float, y: float, share: float) -> bool:
        member = frame.members[position]
        return abs(x * member.cos + y * member.sin) > share * math.hypot(x, y)

    at_points = defaultdict(set)
    pieces: dict[int, int] = {}
    for case in frame.loads.values():
        for point in case.points:
            if acts_along(point.member, point.fx, point.fy, _SLIGHTLY_ALONG):
                at_points[point.member].add(point.at)
        for position, wx, wy in case.uniform:
            if acts_along(position, wx, wy, _MOSTLY_ALONG):
                pieces[position] = _MANY_PIECES
            elif acts_along(position, wx, wy, _SLIGHTLY_ALONG):
                pieces.setdefault(position, _FEW_PIECES)
    splits = {}
    for position in at_points.keys() | pieces.keys():
        length, count = frame.members[position].length, pieces.get(position, 1)
        kept = [0.0, length]
        for at in [*sorted(at_points[position]), *(length * i / count for i in range(1, count))]:
            if min(abs(at - other) for other in kept) > _SHORTEST_PIECE * length:
                kept.append(at)
        splits[position] = sorted(kept)[1:-1]
    return splits
