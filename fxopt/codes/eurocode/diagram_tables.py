"""Where the kernel reads the shape of each moment diagram, for Table B.3 and for Mcr."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from fxopt.analysis.tables.mesh import Mesh
from fxopt.codes.checks.segments import Gradient, Segment, Segments
from fxopt.simd.lanes import Table, table
from fxopt.structure.directions import MAJOR, MINOR, Y, dot, size
from fxopt.structure.frame import Frame
from fxopt.structure.layout.chains import Chain, kinks
from fxopt.structure.stability.bracing import LateralBracing
from fxopt.structure.stability.restraint import Restraint

LEAST_CM, SWAYING_CM = 0.4, 0.9  # Table B.3 and its note
# C2 over C1 and the free moment's share of the largest: 4/π² under a uniform load, and the most
# that a point load gives.
_C2_UNIFORM, _C2_POINT = 0.405, 0.49
_ACROSS = 0.01  # of a load; any less does not bend a member
_STRAIGHT = 1e-3  # rad
_ONE_PLANE = 0.95  # cosine between two members' axes of bending


class Diagram(NamedTuple):
    """A stretch between restraints. The signs make its moments agree with the first."""

    known: bool = False  # or else it is taken as uniform
    loaded: bool = True  # between its ends
    first: int = 0
    last: int = 0
    centre: int = 0
    before: int = 0  # the other side of the centre, where the moment may jump
    last_sign: float = 1.0
    centre_sign: float = 1.0
    before_sign: float = 1.0
    least: float = 1.0  # Cm
    share: float = 1.0  # of its length, between stated braces


class Lateral(NamedTuple):
    """What else Mcr of a segment depends on."""

    linear: bool  # no load acts between its ends
    tipping: float  # C2's factor; 0 unless a load can tip it over
    given: float  # C1, or 0


class Diagrams(NamedTuple):
    major: Table  # by member, over its buckling length in the plane of its web
    minor: Table
    segments: Table
    laterals: Table  # by segment


def stations(bracing: LateralBracing, restraint: Restraint) -> dict[Chain, set[float]]:
    """By line, the centres of the buckling lengths."""
    frame, found = bracing.topology.frame, defaultdict(set)
    for length in restraint.lengths:
        member, along = _place(frame, length, length.length / 2, after=True)
        line = bracing.line_of[member]
        found[line].add(_on(frame, line, member, along))
    return found


def _place(frame: Frame, chain: Chain, distance: float, after: bool) -> tuple[int, float]:
    """A member, and the distance from its start."""
    margin = 1e-9 * chain.length
    if after:
        place = min(bisect_right(chain.distances, distance + margin), len(chain.members)) - 1
    else:
        place = max(bisect_left(chain.distances, distance - margin), 1) - 1
    member, along = frame.members[chain.members[place]], distance - chain.distances[place]
    return chain.members[place], along if member.start == chain.nodes[
        place
    ] else member.length - along


def _runs_with(frame: Frame, chain: Chain, member: int) -> bool:
    return frame.members[member].start == chain.nodes[chain.members.index(member)]


def _on(frame: Frame, line: Chain, member: int, along: float) -> float:
    origin = line.distances[line.members.index(member)]
    return origin + (
        along if _runs_with(frame, line, member) else frame.members[member].length - along
    )


def tabulate(
    bracing: LateralBracing, restraint: Restraint, segments: Segments, mesh: Mesh
) -> Diagrams:
    frame, layout = bracing.topology.frame, _Layout(bracing, restraint, mesh)
    of_length = cache(layout.of_length)
    by_plane: list[list[Diagram]] = [[], []]
    rows, laterals = [], []
    for position, member in enumerate(frame.members):
        group, own = frame.groups[member.group], segments.of[position]
        for plane in frame.planes:
            length = restraint.by_plane[plane][position]
            factor = own[0].bracing.lateral / length.length if plane else group.kx or 1.0
            by_plane[plane].append(of_length(length, plane, round(factor, 6)))
        for segment in own if group.is_checked else ():
            rows.append(layout.of_segment(bracing.line_of[position], segment))
            tipping = _C2_UNIFORM if all(segment.uniform_loads) else _C2_POINT
            stated = tipping * segment.bracing.top_loaded, group.C1 or 0.0
            laterals.append(Lateral(not segment.uniform_loads, *stated))
    major, minor = (table(Diagram, each) for each in by_plane)
    return Diagrams(major, minor, table(Diagram, rows), table(Lateral, laterals))


class _Layout:
    def __init__(self, bracing: LateralBracing, restraint: Restraint, mesh: Mesh) -> None:
        self._bracing, self._restraint, self._mesh = bracing, restraint, mesh
        self._topology, self._frame = bracing.topology, bracing.topology.frame
        self._bent = _bent_between_ends(self._frame)

    def of_length(self, length: Chain, plane: int, factor: float) -> Diagram:
        """`factor` is that of a stated buckling length."""
        restraint, loaded = self._restraint, self._is_loaded(length, plane)
        if loaded and (plane == MINOR or factor < 1):
            return Diagram()
        sways = self._topology.is_column(length.members[0]) and restraint.sways(length)
        sways = sways or factor > 1 or restraint.is_cantilever(length)
        return self._between(length, plane, 0.0, length.length, loaded, sways, min(factor, 1.0))

    def of_segment(self, line: Chain, segment: Segment) -> Diagram:
        if segment.gradient == Gradient.NONE:
            return Diagram()
        free = segment.gradient in (Gradient.FREE_START, Gradient.FREE_END)
        return self._between(line, MAJOR, segment.begin, segment.finish, True, free, 1.0)

    def _is_loaded(self, length: Chain, plane: int) -> bool:
        frame, topology = self._frame, self._topology
        return (
            any((member, plane) in self._bent for member in length.members)
            or max(kinks(frame, length), default=0.0) > _STRAIGHT
            or any(
                len(set(frame.members_at[node]) - topology.idle) > 2
                or any(frame.nodes[node].restrained)
                or node in topology.loaded_nodes
                or node in frame.floor_of
                for node in length.nodes[1:-1]
            )
        )

    def _between(
        self,
        chain: Chain,
        plane: int,
        begin: float,
        finish: float,
        loaded: bool,
        sways: bool,
        share: float,
    ) -> Diagram:
        frame = self._frame
        within = [chain.members[place] for place in chain.between(begin, finish)]
        axes = [frame.members[member].axes.bending(plane).sideways for member in within]
        if (
            len({frame.members[member].profile for member in within}) > 1
            or any(len(self._mesh.extents_of[member]) <= plane for member in within)
            or any(abs(dot(*pair)) < _ONE_PLANE for pair in pairwise([*axes, axes[0]]))
        ):
            return Diagram()
        middle = (begin + finish) / 2 if loaded else begin
        slots, signs = [], []
        for distance, after in (begin, True), (finish, False), (middle, True), (middle, not loaded):
            position, along = _place(frame, chain, distance, after)
            member, forwards = frame.members[position], _runs_with(frame, chain, position)
            slots.append(self._slot(position, plane, along, after == forwards))
            turned = dot(member.axes.bending(plane).sideways, axes[0]) < 0
            signs.append(member.top * (1 if forwards != turned else -1))
        least = SWAYING_CM if sways else LEAST_CM
        return Diagram._make(
            (True, loaded, *slots, *(s * signs[0] for s in signs[1:]), least, share)
        )

    def _slot(self, member: int, plane: int, along: float, further: bool) -> int:
        """`further` takes the side of a jump that is towards the member's end."""
        frame, mesh = self._frame, self._mesh
        extent, length = mesh.extents[mesh.extents_of[member][plane]], frame.members[member].length
        if min(along, length - along) < 1e-8 * length:
            return extent.start_slot if along < length / 2 else extent.end_slot
        line = self._bracing.line_of[member]
        after = further == _runs_with(frame, line, member)
        return mesh.slot(line, _on(frame, line, member, along), after)


def _bent_between_ends(frame: Frame) -> set[tuple[int, int]]:
    """Each as a member and a plane."""
    forces, bent = [], set[tuple[int, int]]()
    for case in frame.loads.values():
        forces += [(m, w) for m, _, _, *ends in frame.spread_loads(case) for w in ends]
        forces += [(load.member, load.force) for load in case.points]
        forces += [(m, Y) for m in range(len(frame.members)) if case.self_weight]
        bent.update(
            (p.member, plane) for p in case.points for plane in frame.planes if any(p.moment)
        )
    return bent | {
        (member, plane)
        for member, force in forces
        for plane in frame.planes
        if abs(dot(force, frame.members[member].axes.bending(plane).across)) > _ACROSS * size(force)
    }
