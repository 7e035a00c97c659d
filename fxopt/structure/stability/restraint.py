"""What holds each run in each of its planes of bending, by kinematics alone."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.structure.directions import (
    MAJOR,
    MINOR,
    Triple,
    X,
    Y,
    Z,
    bearing,
    cross,
    dot,
    on_plan,
    restrains,
    size,
    unit,
)
from fxopt.structure.layout.chains import Chain, chains, distinct, offset
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.hinging import STILL, hinged_motion

_SHALLOW = (1 / 1000, 1 / 20)  # rise over span of an arch whose snapping hangs on its exact rise
_ALIKE = 0.9  # cosine between the planes of two members of a run


class Restraint:
    """A length is a run between the nodes that are held in one plane of bending."""

    def __init__(self, topology: Topology) -> None:
        self._topology = topology
        frame = self._frame = topology.frame
        runs = distinct(chains(frame, topology.onto_overhangs))
        self._floors = {n for column in topology.columns for n in topology.floors(column)[1:]}
        self._inner = [
            (run, place)
            for run in runs
            for place, node in enumerate(run.nodes[1:-1], 1)
            if topology.is_joint(node) or self._is_root(run, place) or self._is_tied(run, place)
        ]
        self._links = {
            (run, place, plane)
            for run, place in self._inner
            for plane in frame.planes
            if self._is_link(run, place, plane)
        }
        # For each plane and member, its length.
        self.by_plane = [self._lengths_in(plane, runs) for plane in frame.planes]
        self.length_of, self.lengths = self.by_plane[MAJOR], distinct(self.by_plane[MAJOR])
        self.plane_of = {c: plane for plane in frame.planes for c in self.by_plane[plane]}

    def way(self, length: Chain) -> Triple:
        """In which it deflects."""
        return self._way(length, 0, self.plane_of[length])

    def length_along(self, member: int, way: Triple) -> Chain:
        """Of a member's lengths, the one that deflects most nearly this way."""
        lengths = (by_member[member] for by_member in self.by_plane)
        return max(lengths, key=lambda length: abs(dot(self.way(length), way)))

    def sways(self, length: Chain) -> bool:
        """Whether its ends can move across it, one from the other, with every joint hinged."""
        first, last = length.ends
        return abs(dot(self.way(length), self._pinned[last] - self._pinned[first])) > STILL

    def is_cantilever(self, length: Chain) -> bool:
        """In a space frame, not in a plane in which a brace holds both its ends."""
        hangs = not self._topology.overhangs.cantilevers.isdisjoint(length.members)
        plane = self.plane_of[length]
        return hangs and not all(self._is_supported(length, 0, n, plane) for n in length.ends)

    def holds_sideways(self, member: int, node: int) -> bool:
        """Whether a member of a space frame is held square to its web at one of its nodes."""
        frame, topology = self._frame, self._topology
        if (following := topology.onto_overhangs(member, node)) is not None:
            return self.by_plane[MINOR][member] is not self.by_plane[MINOR][following]
        others = set(topology.main_at[node]) - {member}
        if node in topology.overhangs.nodes:
            others = set()
        elif self.is_anchored(member, node):
            return True
        if not any(map(topology.is_column, topology.main_at[node])):
            others &= set(frame.rigid_at(node) * (not frame.members[member].hinged_at(node)))
        along, _, sideways = frame.members[member].axes
        return restrains([*frame.nodes[node].held_ways, *self._lines(others)], along, sideways)

    def is_anchored(self, member: int, node: int) -> bool:
        """Whether a rigid floor, or struts and triangles, stop a node moving square to a web."""
        frame, (along, _, sideways) = self._frame, self._frame.members[member].axes
        if node in frame.floor_of and restrains((X, Z), along, sideways):
            return True
        return abs(dot(sideways, self._anchored[node])) < STILL

    @cached_property
    def arches(self) -> dict[Chain, float]:
        """The shallow kinked lengths, each with its rise."""
        arches = {}
        for length in self.plane_of:
            if len(length.members) > 1 and not self.is_cantilever(length):
                way = self.way(length)
                arms = (offset(self._frame, length.nodes[0], n) for n in length.nodes)
                rise = max(abs(dot(way, arm)) for arm in arms)
                if _SHALLOW[0] < rise / length.length < _SHALLOW[1]:
                    arches[length] = rise
        return arches

    @cached_property
    def is_regular(self) -> bool:
        """Whether the frame is only columns on the ground, and straight members between floors.

        Such a frame buckles either by swaying or member by member. Any other may find other ways.
        """
        frame, topology = self._frame, self._topology
        if frame.ties or frame.has_springs:
            return False
        supports = {n for n, node in enumerate(frame.nodes) if node.support}
        floors = set()
        for column in topology.columns:
            foot, *above = topology.floors(column)
            if column.members[0] not in topology.idle:
                if foot not in supports or supports.intersection(above[:-1]):
                    return False
                floors.update(above)
                if len(above) > 1 and not all(self._is_loaded_floor(n) for n in above):
                    return False
        exempt = topology.idle | topology.in_floors
        for bar in distinct(topology.bar_of):
            if bar.members[0] not in exempt:
                straight = len({topology.span_of[m] for m in bar.members}) == 1
                held = all(
                    n in floors or self._is_supported(bar, 0, n, plane)
                    for n in bar.ends
                    for plane in frame.planes
                )
                if not straight or not held:
                    return False
        profiles = ({frame.members[m].profile for m in c.members} for c in self.plane_of)
        return not (self.arches or any(len(each) > 1 for each in profiles))

    def _lengths_in(self, plane: int, runs: list[Chain]) -> tuple[Chain, ...]:
        frame, inner, held = self._frame, set(self._inner), set[tuple[int, int]]()
        for run in runs:
            first = frame.members[run.members[0]].axes.sideways
            alike = all(
                abs(dot(first, frame.members[m].axes.sideways)) > _ALIKE for m in run.members
            )
            planes = (plane,) if alike else frame.planes
            for place, node in enumerate(run.nodes[1:-1], 1):
                test = self._holds if (run, place) in inner else self._is_braced
                if all(test(run, place, each) for each in planes):
                    held.update((member, node) for member in run.members[place - 1 : place + 1])
        onwards = self._topology.onto_overhangs
        return chains(frame, lambda m, node: None if (m, node) in held else onwards(m, node))

    def _is_loaded_floor(self, node: int) -> bool:
        topology = self._topology
        beams = (topology.bar_of[m] for m in topology.main_at[node] if topology.is_beam(m))
        loaded = node in topology.loaded_nodes or any(map(topology.is_loaded, beams))
        return (loaded or node in self._frame.floor_of) and not self._frame.nodes[node].support

    def _way(self, chain: Chain, place: int, plane: int) -> Triple:
        """Square to the chord, in a plane of one of its members."""
        chord = unit(offset(self._frame, *chain.ends))
        _, across, axis = self._frame.members[chain.members[place]].axes.bending(plane)
        return unit(max(cross(axis, chord), cross(cross(chord, across), chord), key=size))

    def _lines(self, members: Iterable[int]) -> list[Triple]:
        return [self._frame.members[member].axes.along for member in members]

    def _is_supported(self, chain: Chain, place: int, node: int, plane: int) -> bool:
        """Whether a support holds a node across a chain."""
        ways = self._frame.nodes[node].held_ways
        chord = offset(self._frame, *chain.ends)
        return bool(ways) and restrains(ways, chord, self._way(chain, place, plane))

    def _is_braced(self, run: Chain, place: int, plane: int) -> bool:
        return self._is_supported(run, place, run.nodes[place], plane)

    def _is_root(self, run: Chain, place: int) -> bool:
        """Whether a run goes on as an overhang from here."""
        return self._topology.continuation(run.members[place], run.nodes[place]) is None

    def _is_tied(self, run: Chain, place: int) -> bool:
        """Whether a column passes through a rigid floor."""
        on_a_floor = run.nodes[place] in self._frame.floor_of
        return on_a_floor and self._topology.is_column(run.members[place])

    def _is_link(self, run: Chain, place: int, plane: int) -> bool:
        """Whether nothing is rigidly joined to a run in this plane, at one of its joints."""
        frame, node, own = self._frame, run.nodes[place], run.members[place - 1 : place + 1]
        rigid = set(frame.rigid_at(node)).intersection(self._topology.main_at[node])
        if rigid.isdisjoint(own) or rigid.issubset(own):
            return True
        along, across, _ = frame.members[own[1]].axes.bending(plane)
        return frame.in_space and not restrains(self._lines(rigid - set(own)), along, across)

    def _is_seated(self, run: Chain, place: int, plane: int) -> bool:
        """Whether simple beams in line end on a girder that crosses them, and holds them up."""
        frame, topology, node = self._frame, self._topology, run.nodes[place]
        first, second = run.members[place - 1 : place + 1]
        along, across, _ = frame.members[second].axes.bending(plane)
        girders = self._lines(m for m in frame.rigid_at(node) if m in topology.main_at[node])
        crossing = any(abs(dot(line, cross(bearing(along), Y))) > 0.5 for line in girders)
        return crossing and abs(across[1]) > _ALIKE and topology.is_hinge(first, second, node)

    def _holds(self, run: Chain, place: int, plane: int) -> bool:
        node, member, topology = run.nodes[place], run.members[place], self._topology
        if self._is_braced(run, place, plane):
            return True
        if node in topology.overhangs.nodes:
            return False
        if (run, place, plane) not in self._links:
            return True
        floor = node in self._floors and topology.is_column(member)
        if floor and topology.is_hinge(run.members[place - 1], member, node):
            return True  # the column cannot bow through it, but only lean on what it is linked to
        if self._is_seated(run, place, plane):
            return True
        # A floor's link may lean on the frame's rigid joints. Any other holds by triangles alone,
        # which on plan may start from such a joint.
        way, along = self._way(run, place, plane), self._frame.members[member].axes.along
        moved = self._linked if floor else self._pinned
        if not topology.is_column(member) and abs(dot(way, cross(bearing(along), Y))) > _ALIKE:
            moved = self._anchored
        before, here, after = (dot(way, moved[n]) for n in run.nodes[place - 1 :][:3])
        first, second = np.diff(run.distances[place - 1 : place + 2])
        straight = before + (after - before) * first / (first + second)
        return abs(here) < STILL or abs(here - straight) < STILL * min(first, second) / run.length

    @cached_property
    def _linked(self) -> Floats:
        """A run cannot hold its own links by standing on a fixed base, so that is hinged too.

        Nor does a beam hold any by bending on plan.
        """
        frame = self._frame
        hinges = [(node, Y) for node, _ in self._joints * frame.in_space]
        for run, place, plane in self._links:
            if frame.in_space and not self._topology.is_column(run.members[place]):
                continue
            axis = frame.members[run.members[place]].axes.bending(plane).sideways
            bases = (node for node in run.ends if frame.nodes[node].support)
            hinges += [(node, axis) for node in (run.nodes[place], *bases)]
        return hinged_motion(self._topology, hinges)

    @cached_property
    def _joints(self) -> list[tuple[int, None]]:
        nodes = {node for run in self._topology.runs for node in run.ends}
        nodes.update(run.nodes[place] for run, place in self._inner)
        return [(node, None) for node in nodes]

    @cached_property
    def _pinned(self) -> Floats:
        return hinged_motion(self._topology, self._joints)

    @cached_property
    def _anchored(self) -> Floats:
        """As `_pinned`, but a column stands still along each beam that is rigidly joined to it."""
        frame, topology, props = self._frame, self._topology, []
        for node in self._floors - topology.overhangs.nodes:
            rigid = set(frame.rigid_at(node)).intersection(topology.main_at[node])
            if any(map(topology.is_column, rigid)):
                lines = self._lines(m for m in rigid if not topology.is_column(m))
                props += [(node, bearing(line)) for line in lines if on_plan(line)]
        return hinged_motion(topology, self._joints, props)
