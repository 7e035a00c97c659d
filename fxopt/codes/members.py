"""Runs a design code over every member, in the kernel."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.mesh import segment_count
from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Workspace
from fxopt.codes.design_code import Bracing, DesignCode
from fxopt.codes.effective_length import BucklingLength, Joint, Term, sway_factor_squared
from fxopt.simd.lanes import (
    LaneArray,
    Lanes,
    Table,
    columns,
    gather,
    lane_array,
    maximum,
    splat,
    stage,
    table,
)
from fxopt.structure.frame import Frame
from fxopt.structure.topology import Topology


class Kind(NamedTuple):
    """Members with one group and one bracing, which share their capacities."""

    group: int
    first_row: int


class JointRow(NamedTuple):
    base: float
    first_term: int
    end_term: int


class MemberRow(NamedTuple):
    kind: int
    graded: bool
    length_squared: float  # (K L)², or L² where the chart gives K
    charted: bool
    first_joint: int
    second_joint: int


class MemberChecks(NamedTuple):
    rows: NDArray[np.float64]  # the code's capacities, for each choice of each kind
    kinds: Table
    joints: Table
    terms: Table
    members: Table
    capacities: LaneArray  # by kind
    restraints: LaneArray  # by joint: 1/G
    lengths_squared: LaneArray  # by member
    per_compression: LaneArray  # by member


def bracing_of(frame: Frame, position: int) -> Bracing:
    member = frame.members[position]
    group = frame.groups[member.group]
    return Bracing(member.length if group.unbraced is None else group.unbraced, group.ky)


def is_graded(frame: Frame, topology: Topology, position: int) -> bool:
    """Whether Cb may follow the moments. For a cantilever it is 1 (Section F1)."""
    member = frame.members[position]
    segments = segment_count(member, frame.groups[member.group].unbraced)
    return segments > 0 and position not in topology.cantilevers


def tabulate_checks(
    frame: Frame, topology: Topology, code: DesignCode, lengths: list[BucklingLength]
) -> MemberChecks:
    kind_numbers: dict[tuple[int, float], int] = {}
    joint_numbers: dict[Joint, int] = {}
    kinds: list[Kind] = []
    capacities = []
    members = []
    rows = 0
    for position, (member, length) in enumerate(zip(frame.members, lengths, strict=True)):
        bracing = bracing_of(frame, position)
        key = member.group, round(bracing.unbraced, 12)
        if key not in kind_numbers:
            sections = frame.groups[member.group].sections
            kind_numbers[key] = len(kinds)
            kinds.append(Kind(member.group, rows))
            capacities.append(code.tabulate(sections, frame.steel, bracing))
            rows += len(sections)
        ends = [joint_numbers.setdefault(j, len(joint_numbers)) for j in length.joints or ()]
        squared = (length.factor * length.length) ** 2
        graded = is_graded(frame, topology, position)
        members.append(MemberRow(kind_numbers[key], graded, squared, bool(ends), *ends or (0, 0)))

    joints: list[JointRow] = []
    terms: list[Term] = []
    for joint in joint_numbers:
        joints.append(JointRow(joint.base, len(terms), len(terms) + len(joint.terms)))
        terms += joint.terms
    return MemberChecks(
        columns(capacities),
        table(Kind, kinds),
        table(JointRow, joints),
        table(Term, terms),
        table(MemberRow, members),
        lane_array(type(capacities[0]), len(kinds)),
        lane_array(Lanes, len(joints)),
        lane_array(Lanes, len(members)),
        lane_array(Lanes, len(members)),
    )


@stage
def _find_effective_lengths(checks: MemberChecks, work: Workspace) -> None:
    for index in range(len(checks.joints)):
        joint = checks.joints[index]
        beams = columns = splat(0.0)
        for position in range(joint.first_term, joint.end_term):
            term = checks.terms[position]
            stiffness = work.sections[term.group].ei * term.per_length
            if term.is_column:
                columns += stiffness
            else:
                beams += stiffness
        has_beams = joint.end_term > joint.first_term
        checks.restraints[index] = beams / columns if has_beams else splat(joint.base)
    for index in range(len(checks.members)):
        member = checks.members[index]
        squared = splat(member.length_squared)
        if member.charted:
            ends = checks.restraints[member.first_joint], checks.restraints[member.second_joint]
            squared *= sway_factor_squared(ends[0], ends[1])
        checks.lengths_squared[index] = squared


def member_checker(code: DesignCode) -> Callable[[Model, Workspace, Any, LaneArray], None]:
    """The kernel's stage that leaves each member's ratio in the last places of `ratios`."""
    compression, ratio = code.compression, code.ratio

    @stage
    def check_members(
        model: Model, work: Workspace, checks: MemberChecks, ratios: LaneArray
    ) -> None:
        for index in range(len(checks.kinds)):
            kind = checks.kinds[index]
            gather(checks.capacities, index, checks.rows, kind.first_row, work.picks, kind.group)
        _find_effective_lengths(checks, work)
        for index in range(len(checks.members)):
            capacity = checks.capacities[checks.members[index].kind]
            checks.per_compression[index] = compression(capacity, checks.lengths_squared[index])

        member_ratios = ratios[len(ratios) - len(checks.members) :]
        for index in range(len(checks.members)):
            member, extent = checks.members[index], model.extents[index]
            capacity = checks.capacities[member.kind]
            per_compression = checks.per_compression[index]
            worst = splat(0.0)
            for load_set in range(len(work.envelopes)):
                forces = work.envelopes[load_set, index]
                for segment in range(extent.first_segment, extent.end_segment):
                    moments = work.moments[load_set, segment]
                    here = ratio(capacity, per_compression, forces, moments, member.graded)
                    worst = maximum(worst, here)
            member_ratios[index] = worst

    return check_members


@stage
def skip_members(model: Model, work: Workspace, checks: Any, ratios: LaneArray) -> None:
    """In place of `check_members`, for a frame with no design code."""
