"""The member checks of a frame, laid out as the tables that the kernel reads."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.tables.mesh import Mesh
from fxopt.codes.checks.effective_length import BucklingLength, Joint, Swaying, Term
from fxopt.codes.checks.moment_gradient import SegmentRow
from fxopt.codes.checks.segments import Segment, Segments
from fxopt.codes.design_code import DesignCode, MinorCapacity
from fxopt.simd.lanes import LaneArray, Lanes, Table, columns, indices, lane_array, table
from fxopt.structure.layout.chains import Chain
from fxopt.structure.stability.bracing import LateralBracing
from fxopt.structure.stability.restraint import Restraint

T = TypeVar("T", bound=Hashable)


class Kind(NamedTuple):
    """Segments with one group and one bracing, which share their capacities."""

    group: int
    first_row: int


class JointRow(NamedTuple):
    restraint: float  # 1/G, where there are no terms
    first_term: int
    end_term: int


class StoreyRow(NamedTuple):
    first_column: int
    end_column: int


class Strut(NamedTuple):
    """Members of one kind and one effective length, which share their compressive strength."""

    kind: int
    length_squared: float  # (K L)², or L² where the chart gives K
    charted: bool
    first_joint: int
    second_joint: int


class MemberRow(NamedTuple):
    constraint: int  # counted from the first member's
    strut: int
    steadies: bool  # leaning columns
    storey: int
    first_segment: int
    end_segment: int
    first_piece: int  # in `peers`, the other pieces of its physical member
    end_piece: int
    first_stepped: int  # and all that buckle with it, if they have several sections
    end_stepped: int


class MinorRow(NamedTuple):
    """A member of a space frame, about its minor axis."""

    bends: bool  # unless a rigid floor keeps it straight
    extent: int
    first_slot: int
    last_slot: int
    sways: bool  # whether the rest counts
    strut: int
    steadies: bool
    storey: int


class MinorChecks(NamedTuple):
    rows: NDArray[np.float64]  # beside MemberChecks.rows
    members: Table
    capacities: LaneArray  # by kind


class MemberChecks(NamedTuple):
    rows: NDArray[np.float64]  # the code's capacities, for each choice of each kind
    kinds: Table
    joints: Table
    terms: Table
    storeys: Table
    columns: Table
    struts: Table
    members: Table
    segments: Table
    peers: NDArray[np.uint32]
    stepped: NDArray[np.uint32]  # the members that buckle together with another section
    stepped_in_plane: float  # 1, or 0 where the whole frame's buckling sees to that
    constraints: int
    capacities: LaneArray  # by kind
    restraints: LaneArray  # by joint: 1/G
    lengths_squared: LaneArray  # by strut, before any leaning columns
    per_compression: LaneArray  # likewise
    minor: MinorChecks | None  # None for a plane frame
    diagrams: Any  # the tables of the code's own MomentReader, or None


class _Pool(Generic[T]):
    """Tuples end to end, each kept once."""

    def __init__(self) -> None:
        self.items: list[T] = []
        self._places: dict[tuple[T, ...], tuple[int, int]] = {}

    def place(self, items: Iterable[T]) -> tuple[int, int]:
        key = tuple(items)
        if key not in self._places:
            self._places[key] = len(self.items), len(self.items) + len(key)
            self.items += key
        return self._places[key]


def _slots(mesh: Mesh, line: Chain, member: int, segment: Segment) -> tuple[int, ...]:
    """As SegmentRow has them."""
    first, last = mesh.slot(line, segment.begin), mesh.slot(line, segment.finish, after=False)
    stations = [mesh.slot(line, at) for at in segment.stations]
    before = (mesh.slot(line, at, after=False) for at in segment.stations)
    jumps = sum((slot != stations[bit]) << bit for bit, slot in enumerate(before))
    own = mesh.slots_of(member)
    return first, last, *stations, jumps, max(own[0], first), min(own[-1], last)


def tabulate_checks(
    code: DesignCode,
    bracing: LateralBracing,
    restraint: Restraint,
    segments: Segments,
    lengths: Sequence[BucklingLength],
    minor_lengths: Sequence[BucklingLength],
    mesh: Mesh,
    whole_frame: bool,
) -> MemberChecks:
    """With `whole_frame`, the frame's own buckling covers the stepped lengths in its plane."""
    frame = bracing.topology.frame
    constraints = {name: number for number, name in enumerate(frame.checked)}
    piece_of = bracing.topology.parted(
        lambda first, second, node: (
            bracing.topology.is_joint(node)
            or node in frame.braced
            or frame.nodes[node].only_braced
            or frame.members[first].profile != frame.members[second].profile
        )
    )
    leg_of = bracing.legs()
    kind_numbers: dict[Any, int] = {}
    joint_numbers: dict[Joint, int] = {}
    strut_numbers: dict[Strut, int] = {}
    storey_numbers: dict[tuple[Swaying, ...], int] = {}
    peers, terms, swaying = _Pool[int](), _Pool[Term](), _Pool[Swaying]()
    kinds: list[Kind] = []
    capacities: list[Any] = []
    minor_capacities: list[MinorCapacity] = []
    rows: list[SegmentRow] = []
    members, minors = [], []

    def kind_of(group: int, segment: Segment) -> int:
        key = group, tuple(round(value, 12) for value in segment.bracing)
        if key not in kind_numbers:
            kind_numbers[key] = len(kinds)
            first_row = (
                kinds[-1].first_row + len(frame.groups[kinds[-1].group].sections) if kinds else 0
            )
            kinds.append(Kind(group, first_row))
            stated = frame.groups[group]
            capacities.append(code.tabulate(stated.sections, stated.steel, segment.bracing))
            if frame.in_space and code.tabulate_minor:
                minor = code.tabulate_minor(stated.sections, stated.steel, segment.bracing)
                minor_capacities.append(minor)
        return kind_numbers[key]

    def strut_of(length: BucklingLength) -> tuple[int, bool, int]:
        """Of the last segment's member; whether it steadies leaning columns, and its storey."""
        ends = [joint_numbers.setdefault(j, len(joint_numbers)) for j in length.joints or ()]
        first_joint, second_joint = ends or (0, 0)
        squared = (length.factor * length.length) ** 2
        strut = Strut(rows[-1].kind, squared, bool(ends), first_joint, second_joint)
        storey = storey_numbers.setdefault(length.storey, len(storey_numbers))
        return strut_numbers.setdefault(strut, len(strut_numbers)), bool(length.storey), storey

    for position, (member, length) in enumerate(zip(frame.members, lengths, strict=True)):
        if member.name not in constraints:  # with no segment, it changes no ratio
            members.append(MemberRow._make((0,) * len(MemberRow._fields)))
            minors += [MinorRow._make((0,) * len(MinorRow._fields))] * bool(minor_lengths)
            continue
        line, first_segment = bracing.line_of[position], len(rows)
        together = {position} if whole_frame else set(restraint.length_of[position].members)
        for segment in segments.of[position]:
            within = [line.members[i] for i in line.between(segment.begin, segment.finish)]
            together.update(m for m in within if leg_of[m] is leg_of[position])
            stepped = any(frame.members[other].profile != member.profile for other in within)
            slots = _slots(mesh, line, position, segment)
            kind = kind_of(member.group, segment)
            rows.append(SegmentRow._make((kind, *slots, stepped, segment.gradient, segment.flange)))
        stepped = any(frame.members[other].profile != member.profile for other in together)
        pieces = piece_of[position].members
        if minor_lengths:
            extent, minor = mesh.extents_of[position][-1], minor_lengths[position]
            slots = mesh.slots_of(extent)[0], mesh.slots_of(extent)[-1]
            sway = (True, *strut_of(minor)) if minor.factor else (False, 0, False, 0)
            minors.append(MinorRow._make((extent != position, extent, *slots, *sway)))
        members.append(
            MemberRow(
                *(constraints[member.name], *strut_of(length)),
                *(first_segment, len(rows)),
                *peers.place(pieces if len(pieces) > 1 else ()),
                *peers.place(sorted(together) if stepped else ()),
            )
        )

    diagrams = code.moments and code.moments.tabulate
    joints = [JointRow(joint.base, *terms.place(joint.terms)) for joint in joint_numbers]
    storeys = [StoreyRow(*swaying.place(storey)) for storey in storey_numbers]
    return MemberChecks(
        columns(capacities),
        table(Kind, kinds),
        table(JointRow, joints),
        table(Term, terms.items),
        table(StoreyRow, storeys),
        table(Swaying, swaying.items),
        table(Strut, strut_numbers),
        table(MemberRow, members),
        table(SegmentRow, rows),
        indices(peers.items),
        indices(m for m, row in enumerate(members) if row.end_stepped > row.first_stepped),
        float(not whole_frame),
        len(constraints),
        lane_array(type(capacities[0]), len(kinds)),
        lane_array(Lanes, len(joints)),
        lane_array(Lanes, len(strut_numbers)),
        lane_array(code.column, len(strut_numbers)),
        MinorChecks(
            columns(minor_capacities),
            table(MinorRow, minors),
            lane_array(MinorCapacity, len(kinds)),
        )
        if minors
        else None,
        diagrams(bracing, restraint, segments, mesh) if diagrams else None,
    )
