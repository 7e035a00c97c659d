"""Members to elements, and the places along each where its forces are read."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from fxopt.analysis.tables.pieces import Loading, member_loading, parts_of, splits_of
from fxopt.structure.directions import MAJOR, MINOR, Axes, moved
from fxopt.structure.frame import Frame
from fxopt.structure.layout.chains import Chain
from fxopt.structure.layout.topology import Topology

_SAME_PLACE = 1e-9  # of a length
_LONGEST_STEP = 1 / 4  # of a member's length
_HALF_WAVE = 1 / 2  # a step this long has at most one crest, with no load on it
_LONGEST_SUBSTEP = 1 / 16


class Element(NamedTuple):
    """A piece of a member, in one plane of bending. In a space frame the other is its twin."""

    start: int
    end: int
    group: int
    length: float
    per_length: float
    cos: float  # the upward parts of the directions across and along it
    sin: float
    hinged_start: bool
    hinged_end: bool
    first_step: int
    end_step: int
    first_point: int
    end_point: int
    rolled: bool
    varied: bool  # it has a linear load or a couple
    tie: bool
    minor: bool  # it is the second plane, which leaves the forces along it to the first
    twin: int  # itself, if it has none
    twists: float  # 1, or 0 if it carries no torsion
    relief: float = 1.0  # the share of its axial force that bends it; stated braces take the rest
    chord_share: float = 1.0  # likewise of its P-Δ, where a string takes the rest


class Step(NamedTuple):
    """A stretch of an element with no point load inside. A couple has one of no length."""

    length: float
    starts_at_point: bool
    point: int
    substeps: int  # in the search for the largest deflection


class Extent(NamedTuple):
    """A member's elements, and its slots of moment: its start, then each step's crest and end."""

    first_element: int
    end_element: int
    straight: bool  # its moment diagram is a straight line in every set, so it has no crests
    start_slot: int = 0
    end_slot: int = 0
    sagging: float = 1.0  # the sign of a moment that compresses its top flange


class Mesh:
    """The frame's own nodes come first, then those inside members.

    Each line's slots follow one another along it, so that any stretch of it is a range of slots.
    `stations` has every line, with the distances along it at which moments are wanted.
    The extents of the members' minor planes follow all those of the major.
    """

    def __init__(self, topology: Topology, stations: Mapping[Chain, Iterable[float]]) -> None:
        frame = self._frame = topology.frame
        self.coordinates = [node.place for node in frame.nodes]
        self.elements: list[Element] = []
        self.axes: list[Axes] = []  # by element
        self.steps: list[Step] = []
        self.extents: list[Extent] = []
        self.extents_of = [[member] for member in range(len(frame.members))]  # by plane
        self.point_offsets: list[float] = []  # from their element's start
        # For each point load's (extent, distance), its element and its position in point_offsets.
        self.point_places: dict[tuple[int, float], tuple[int, int]] = {}
        self.step_starts: list[float] = []  # from their member's start
        self.slots = 0
        self._untwisted = topology.untwisted
        self._places: dict[Chain, tuple[list[float], list[int]]] = {}

        loading, linear = member_loading(frame), frame.analysis == "first-order"
        weightless = not any(case.self_weight for case in frame.loads.values())
        splits = defaultdict(list) if linear else splits_of(frame, loading)
        wanted, stops = self._by_member(stations), []
        for m, on in enumerate(loading):
            straight = linear and weightless and not on.loaded
            stops.append(self._add(m, MAJOR, splits[m], on, wanted[m], straight))
        for line in stations:
            self._give_slots(line, stops)
        for m, on in enumerate(loading * frame.bends_both_ways):
            if on.sideways or splits[m] or not _rests(frame, m):
                self.extents_of[m].append(len(self.extents))
                on = on if on.sideways else Loading()
                along = self._add(m, MINOR, splits[m], on, [], linear and not on.sideways)
                self._take_slots(-1, len(along), forwards=True)

    def slot(self, line: Chain, distance: float, after: bool = True) -> int:
        """At a station. A node has two, one for the member before it and one for that after."""
        distances, slots = self._places[line]
        margin = 3 * _SAME_PLACE * line.length
        if after:
            return slots[bisect_right(distances, distance + margin) - 1]
        return slots[bisect_left(distances, distance - margin)]

    def elements_of(self, extent: int) -> range:
        return range(self.extents[extent].first_element, self.extents[extent].end_element)

    def steps_of(self, extent: int) -> Iterator[tuple[int, int, float]]:
        """Each with its element, and with its distance from that element's start."""
        for index in self.elements_of(extent):
            first, end = self.elements[index].first_step, self.elements[index].end_step
            for step in range(first, end):
                yield index, step, self.step_starts[step] - self.step_starts[first]

    def slots_of(self, extent: int) -> range:
        first, last = sorted((self.extents[extent].start_slot, self.extents[extent].end_slot))
        return range(first, last + 1)

    def _by_member(self, stations: Mapping[Chain, Iterable[float]]) -> dict[int, list[float]]:
        wanted = defaultdict(list)
        for line, distances in stations.items():
            for distance in distances:
                place = min(bisect_right(line.distances, distance), len(line.members)) - 1
                member = self._frame.members[line.members[place]]
                along = distance - line.distances[place]
                forwards = member.start == line.nodes[place]
                wanted[line.members[place]].append(along if forwards else member.length - along)
        return wanted

    def _add(
        self,
        position: int,
        plane: int,
        splits: list[float],
        on: Loading,
        stations: list[float],
        straight: bool,
    ) -> list[float]:
        """Returns the distances at which its steps begin and end."""
        member, first_element = self._frame.members[position], len(self.elements)
        bounds, axes = [0.0, *splits, member.length], member.axes.bending(plane)
        hinges = member.hinges_in(plane)
        longest = _LONGEST_SUBSTEP if on.ramped else _LONGEST_STEP
        if plane == MINOR and not on.sideways:
            longest = 1.0 if straight else _HALF_WAVE
        stops = _stops({*bounds, *on.points, *on.edges}, stations, member.length, longest)
        stops = sorted([*stops, *on.couples])
        if plane == MAJOR:
            inner = range(len(self.coordinates), len(self.coordinates) + len(splits))
            self.coordinates += [
                moved(self.coordinates[member.start], axes.along, at) for at in splits
            ]
            nodes = [member.start, *inner, member.end]
        else:
            nodes = [member.start, *(self.elements[i].end for i in self.elements_of(position))]

        for piece, (begin, finish) in enumerate(pairwise(bounds)):
            first_step, first_point = len(self.steps), len(self.point_offsets)
            for here, there in pairwise(stops[stops.index(begin) : stops.index(finish) + 1]):
                substeps = parts_of(there - here, _LONGEST_SUBSTEP * member.length)
                point = len(self.point_offsets)
                at_point = here in on.points and (here not in on.couples or there == here)
                self.steps.append(Step(there - here, at_point, point, substeps))
                self.step_starts.append(here)
                if at_point:
                    self.point_places[len(self.extents), here] = len(self.elements), point
                    self.point_offsets.append(here - begin)
            twin = self.elements_of(position)[piece] if plane else len(self.elements)
            if plane:
                self.elements[twin] = self.elements[twin]._replace(twin=len(self.elements))
            self.axes.append(axes)
            self.elements.append(
                Element(
                    *(nodes[piece], nodes[piece + 1], member.group),
                    *(finish - begin, 1 / (finish - begin)),
                    *(axes.across[1], 0.0 if plane else member.sin),
                    *(hinges[0] and piece == 0, hinges[1] and piece == len(splits)),
                    *(first_step, len(self.steps), first_point, len(self.point_offsets)),
                    *(member.rolled or plane == MINOR, bool(on.couples or on.edges)),
                    *(position in self._frame.ties, plane == MINOR),
                    *(twin, float(position not in self._untwisted)),
                )
            )
        self.extents.append(Extent(first_element, len(self.elements), straight, sagging=member.top))
        return stops

    def _give_slots(self, line: Chain, stops: list[list[float]]) -> None:
        distances, slots = self._places[line] = [], []
        for position, node, origin in zip(line.members, line.nodes, line.distances, strict=False):
            member, along = self._frame.members[position], stops[position]
            if member.start != node:
                along = [member.length - at for at in reversed(along)]
            distances += [origin + at for at in along]
            slots += self._take_slots(position, len(along), member.start == node)

    def _take_slots(self, position: int, stops: int, forwards: bool) -> range:
        extent = self.extents[position]
        stride = 1 if extent.straight else 2
        own = range(self.slots, self.slots + stride * (stops - 1) + 1, stride)
        first, last = (own[0], own[-1]) if forwards else (own[-1], own[0])
        self.extents[position] = extent._replace(start_slot=first, end_slot=last)
        self.slots = own[-1] + 1
        return own


def _rests(frame: Frame, position: int) -> bool:
    """Whether a rigid floor keeps a member straight in its minor plane."""
    member = frame.members[position]
    return frame.lies_in_a_floor(member) and abs(member.axes.sideways[1]) < 1e-12


def _stops(exact: set[float], stations: list[float], length: float, longest: float) -> list[float]:
    stops = sorted(exact)
    for at in sorted(stations):
        place = min(max(bisect_left(stops, at), 1), len(stops) - 1)
        if min(at - stops[place - 1], stops[place] - at) > _SAME_PLACE * length:
            stops.insert(place, at)
    filled = []
    for here, there in pairwise(stops):
        count = parts_of(there - here, longest * length)
        filled += [here + (there - here) * (i / count) for i in range(count)]
    return [*filled, length]
