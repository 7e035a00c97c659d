"""Each member's buckling length in the frame's plane, or in space about each of its axes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from fxopt.inputs.cautions import Caution
from fxopt.inputs.errors import listed
from fxopt.simd.lanes import Lanes, formula
from fxopt.structure.directions import MINOR, Triple, Y, bearing, cross, dot
from fxopt.structure.layout.chains import Chain
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.restraint import Restraint

_BASE_RESTRAINT = {"fixed": 1.0, "pinned": 0.1}  # 1/G
_FLAGPOLE = 2.1  # Commentary Table C-A-7.1, case (e)
_BY_HINGES = (1.0, 0.5)  # a girder's share of its stiffness in sway; Commentary to Appendix 7
_IN_LINE = 0.966  # cosine of 15°
_SAME_WAY = 0.7  # cosine of 45°
_LEVEL = 0.1  # sine of the steepest beam that the chart's assumptions cover


class Term(NamedTuple):
    """A member's part in a joint's G. Of one with two sections, the lesser I counts."""

    group: int
    main_group: int
    per_length: float
    is_column: bool
    rolled: bool


class Joint(NamedTuple):
    """A column's end. Its restraint 1/G is `base`, or Σ(I/L) of its beams over its columns'."""

    base: float = 0.0
    terms: tuple[Term, ...] = ()


class Swaying(NamedTuple):
    """A member of a column, in a storey in which some columns lean on the others."""

    member: int
    last: bool  # of its column
    per_length: float
    resists: bool


@dataclass(frozen=True)
class BucklingLength:
    length: float
    factor: float  # K, unless the joints give it
    basis: str
    joints: tuple[Joint, Joint] | None = None
    caveat: str = ""  # why the alignment chart is only a guide
    storey: tuple[Swaying, ...] = ()  # if it steadies leaning columns


@formula
def sway_factor_squared(a: Lanes, b: Lanes) -> Lanes:
    """K² of the sway chart, (1.6 GA GB + 4(GA + GB) + 7.5)/(GA + GB + 7.5), from 1/GA and 1/GB."""
    both = 7.5 * a * b
    return (1.6 + 4.0 * (a + b) + both) / (a + b + both)


def buckling_lengths(topology: Topology, restraint: Restraint) -> list[BucklingLength]:
    rules, frame = _Rules(topology, restraint), topology.frame
    by_rule = {length: rules.length_of(length) for length in restraint.lengths}
    return [
        by_rule[length] if given is None else BucklingLength(length.length, given, "given")
        for member, length in zip(frame.members, restraint.length_of, strict=True)
        for given in [frame.groups[member.group].kx]
    ]


def minor_lengths(topology: Topology, restraint: Restraint) -> list[BucklingLength]:
    """Of a space frame's columns that sway about their minor axes. The others have a factor of 0.

    Their bracing alone gives their Lcy, as it does where `ky` is given or the head is `braced`.
    """
    rules, frame = _Rules(topology, restraint), topology.frame

    @cache
    def ruled(length: Chain, stated: bool) -> BucklingLength:
        if not (stated or topology.upwards(length)[-1] in frame.braced):
            rule = rules.length_of(length)
            if topology.is_column(length.members[0]) and (rule.joints or rule.factor > 1):
                return rule
        return BucklingLength(length.length, 0.0, "")

    lengths = zip(frame.members, restraint.by_plane[MINOR], strict=True)
    return [ruled(length, frame.groups[member.group].states_ky) for member, length in lengths]


def chart_cautions(topology: Topology, lengths: list[BucklingLength], better: str) -> list[Caution]:
    """`better` is the analysis that needs no chart."""
    by_caveat = defaultdict(list)
    for member, rule in zip(topology.frame.members, lengths, strict=True):
        sprung = any(any(topology.frame.nodes[n].springs) for n in (member.start, member.end))
        if caveat := rule.caveat or "it stands on a spring" * (sprung and rule.basis != "given"):
            by_caveat[caveat].append(member.name)
    return [
        Caution(
            "effective-length",
            "analysis",
            f"The alignment chart is only a guide for {listed(members, 20)}: {caveat}. "
            f"Give the group a `kx`, or use `analysis: {better}`.",
        )
        for caveat, members in by_caveat.items()
    ]


class _Rules:
    def __init__(self, topology: Topology, restraint: Restraint) -> None:
        self._frame = topology.frame
        self._topology = topology
        self._restraint = restraint
        self._storeys: dict[object, tuple[Swaying, ...]] = {}

    def length_of(self, length: Chain) -> BucklingLength:
        def ruled(factor: float, basis: str) -> BucklingLength:
            return BucklingLength(length.length, factor, basis)

        column = self._topology.is_column(length.members[0])
        if not column and self._restraint.is_cantilever(length):
            return ruled(_FLAGPOLE, "a cantilever")
        if self._frame.is_imperfect:
            direct = self._frame.analysis == "direct"
            return ruled(
                1.0, "direct analysis, Section C3" if direct else "system length, 5.2.2(7)"
            )
        if not column:
            return ruled(1.0, "a beam or brace")
        if length not in self._swaying:
            return ruled(1.0, "braced: it cannot sway")
        if length.members[0] in self._topology.idle:
            return ruled(_FLAGPOLE, "a cantilever")
        joints = self._swaying[length]
        if not self._resists(length):
            return ruled(1.0, "it leans on the frame")
        storey = self._storey(length)
        caveat = "nothing restrains the rotation of one end" * (Joint() in joints)
        if Joint() in joints and not any(joint.terms for joint in joints):
            return BucklingLength(length.length, _FLAGPOLE, "a cantilever", storey=storey)
        if any(self._has_sloping_beam(node) for node in length.ends):
            caveat = "its beams slope"
        return BucklingLength(length.length, 1.0, "sway alignment chart", joints, caveat, storey)

    @cached_property
    def _swaying(self) -> dict[Chain, tuple[Joint, Joint]]:
        """The columns that can sway, with their joints."""
        restraint = self._restraint
        return {
            length: (self._joint(length, 0), self._joint(length, 1))
            for length in restraint.plane_of
            if self._topology.is_column(length.members[0])
            and (restraint.is_cantilever(length) or restraint.sways(length))
        }

    def _resists(self, column: Chain) -> bool:
        """Whether it has sway stiffness of its own."""
        stiff = any(j.terms or j.base == _BASE_RESTRAINT["fixed"] for j in self._swaying[column])
        return stiff or self._restraint.is_cantilever(column)

    @cached_property
    def _leaning(self) -> list[Chain]:
        return [column for column in self._swaying if not self._resists(column)]

    def _storey(self, column: Chain) -> tuple[Swaying, ...]:
        """The swaying columns at its mid-height, if any of them leans."""
        frame, topology = self._frame, self._topology
        middle, way = sum(frame.nodes[node].y for node in column.ends) / 2, self._way(column)

        def crosses(other: Chain) -> bool:
            low, high = sorted(frame.nodes[node].y for node in other.ends)
            alike = low <= middle < high and abs(dot(way, self._way(other))) > _SAME_WAY
            return alike and other.members[0] not in topology.idle

        if not crosses(column):
            return ()
        if (key := (middle, *(round(x, 3) for x in way))) not in self._storeys:
            self._storeys[key] = tuple(
                Swaying(member, member == c.members[-1], 1 / c.length, self._resists(c))
                for c in (self._swaying if any(map(crosses, self._leaning)) else ())
                if crosses(c)
                for member in c.members
            )
        return self._storeys[key]

    def _way(self, column: Chain) -> Triple:
        """In which it sways."""
        return bearing(self._restraint.way(column))

    def _base(self, node: int, way: Triple) -> str | None:
        """What a support is, in the vertical plane along a way."""
        held = self._frame.nodes[node].held

        def holds(first: int, direction: Triple) -> bool:
            return all(held[first + i] for i, share in enumerate(direction) if abs(share) > _LEVEL)

        if held[1] and holds(0, way):
            return "fixed" if holds(3, cross(way, Y)) else "pinned"
        return None

    def _joint(self, column: Chain, end: int) -> Joint:
        frame, topology, node = self._frame, self._topology, column.ends[end]
        own = column.members[-end]
        hinged, way = frame.members[own].hinged_at(node), self._way(column)
        if support := self._base(node, way):
            return Joint(_BASE_RESTRAINT["pinned" if hinged else support])
        rigid = (
            [own]
            if hinged
            else [m for m in frame.rigid_at(node) if m in (own, *topology.main_at[node])]
        )
        columns = [member for member in frame.rigid_at(node) if topology.is_column(member)]
        columns = [own] if hinged else [m for m in columns if m == own or m not in topology.idle]
        girders = [self._girder(m, node, way) for m in rigid if not topology.is_column(m)]
        girders = [term for term in girders if term.per_length or not frame.in_space]
        triangulating = [m for m in self._triangulating(column, end) if self._share(m, way) > 0.5]
        if any(map(topology.is_beam, triangulating)):
            return Joint(_BASE_RESTRAINT["fixed"])  # the two chords of a truss
        if triangulating and not girders:  # a knee brace makes a hinged joint rigid
            kneed = {n for brace in triangulating for n in topology.run_of[brace].ends}
            beams = (m for m in topology.main_at[node] if topology.is_beam(m))
            girders = [
                self._girder(m, node, way, True)
                for m in beams
                if kneed & {*topology.run_of[m].nodes}
            ]
        terms = [term for term in girders if term.per_length]
        if not terms:  # a storey that cannot sway restrains the column that goes on through it
            lengths = {m: self._restraint.length_along(m, way) for m in columns if m != own}
            held = [
                m
                for m, c in lengths.items()
                if not self._restraint.sways(c) and not self._restraint.is_cantilever(c)
            ]
            terms = [self._term(m, lengths[m].members, way, _BY_HINGES[1], False) for m in held]
            columns = [member for member in columns if member not in held]
        if not terms:
            return Joint()
        terms += [
            self._term(m, self._restraint.length_along(m, way).members, way, 1.0, True)
            for m in columns
        ]
        return Joint(terms=tuple(sorted(terms)))

    def _triangulating(self, column: Chain, end: int) -> list[int]:
        """The knee braces and lower chords that meet a column in the half nearer to one end."""
        topology = self._topology
        floors = (
            topology.floors(topology.run_of[column.members[0]]) if len(column.members) > 1 else []
        )
        return [
            member
            for node, at in zip(column.nodes[1:-1], column.distances[1:-1], strict=True)
            if node not in floors and (at > column.length / 2) == end
            for member in topology.joining(topology.run_of[column.members[0]], node)
        ]

    def _share(self, member: int, way: Triple) -> float:
        """Of a beam's stiffness, what acts against sway along a way."""
        return (
            round(dot(bearing(self._frame.members[member].axes.along), way) ** 2, 9)
            if self._frame.in_space
            else 1.0
        )

    def _girder(self, member: int, start: int, way: Triple, kneed: bool = False) -> Term:
        """All the way to the next column or support, round any ridge."""
        frame, topology = self._frame, self._topology
        members, node, hinges = [member], frame.members[member].other(start), 0
        while not frame.nodes[node].support and not any(
            map(topology.is_column, topology.main_at[node])
        ):
            following = topology.round_corners(members[-1], node)
            if following is None or following in members:
                break
            hinges += topology.is_hinge(members[-1], following, node)
            members.append(following)
            node = frame.members[following].other(node)
        turning = set(frame.rigid_at(node)).intersection(topology.main_at[node])
        if frame.in_space:  # a beam that it meets square on would only twist
            turning = {m for m in turning if topology.is_column(m) or self._share(m, way) > 0.5}
        fixed = self._base(node, way) == "fixed" if frame.in_space else frame.nodes[node].held[5]
        pinned = members[-1] not in turning or (len(turning) == 1 and not fixed)
        run = topology.run_of[members[-1]]
        far_knee = kneed and sum(map(topology.is_joint, run.nodes[1:-1])) > 1
        hinges += pinned and not far_knee
        share = self._share(member, way) * (_BY_HINGES[hinges] if hinges < 2 else 0.0)
        return self._term(member, members, way, share, False)

    def _term(
        self, member: int, whole: Sequence[int], way: Triple, share: float, is_column: bool
    ) -> Term:
        members, lengths = self._frame.members, defaultdict[int, float](float)
        for other in whole:
            lengths[members[other].group] += members[other].length
        group = members[member].group
        main = group if is_column else max(sorted(lengths), key=lengths.__getitem__)
        axis = cross(way, Y)
        if is_column:  # a skew one is taken at its stiffest, and a skew beam at its weakest
            rolled = (
                members[member].rolled or abs(dot(members[member].axes.across, axis)) > _IN_LINE
            )
        else:
            turned = (abs(dot(members[m].axes.across, axis)) ** 2 > 1 - _IN_LINE**2 for m in whole)
            rolled = any(turned) or any(members[m].rolled for m in whole)
        return Term(group, main, round(share / sum(lengths.values()), 12), is_column, rolled)

    def _has_sloping_beam(self, node: int) -> bool:
        frame, topology = self._frame, self._topology
        beams = (m for m in frame.rigid_at(node) if topology.is_beam(m) and m not in topology.idle)
        return any(abs(frame.members[member].sin) > _LEVEL for member in beams)
