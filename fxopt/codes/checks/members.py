"""Runs a design code over every member, in the kernel."""

from collections.abc import Callable
from functools import cache
from typing import Any

from fxopt.analysis.tables.model import Model, in_plane
from fxopt.analysis.tables.workspace import Envelope, Workspace
from fxopt.codes.checks.effective_length import sway_factor_squared
from fxopt.codes.checks.member_tables import MemberChecks
from fxopt.codes.checks.moment_gradient import BY_CB, peak_in
from fxopt.codes.design_code import DesignCode, Minor
from fxopt.simd.lanes import LaneArray, Lanes, formula, gather, maximum, minimum, splat, stage

MemberChecker = Callable[[Model, Workspace, Any, LaneArray], None]
_NO_LOAD = 1e-9  # N/m; keeps the share of the leaning columns finite


@formula
def joint_stiffness(checks: MemberChecks, joint: Any, sections: Any) -> tuple[Lanes, Lanes]:
    """Σ(EI/L) of its beams, and of its columns."""
    beams = columns = splat(0.0)
    for position in range(joint.first_term, joint.end_term):
        term = checks.terms[position]
        stiffness = in_plane(sections[term.group], term.rolled)
        if term.main_group != term.group:
            stiffness = minimum(stiffness, in_plane(sections[term.main_group], term.rolled))
        if term.is_column:
            columns += stiffness * term.per_length
        else:
            beams += stiffness * term.per_length
    return beams, columns


@formula
def leaning_share(checks: MemberChecks, member: Any, envelopes: Any) -> Lanes:
    """Σ(P/L) of a storey's columns over that of those which resist sway. K² grows by as much."""
    leaning = resisting = largest = splat(0.0)
    storey = checks.storeys[member.storey]
    for position in range(storey.first_column, storey.end_column):
        column = checks.columns[position]
        largest = maximum(largest, envelopes[column.member].compression)
        if column.last:
            if column.resists:
                resisting = resisting + largest * column.per_length
            else:
                leaning = leaning + largest * column.per_length
            largest = splat(0.0)
    return 1.0 + leaning / (resisting + _NO_LOAD)


@formula
def largest_forces(
    checks: MemberChecks, envelopes: Any, index: int, first: int, end: int
) -> Envelope:
    """A member's own shear, with the largest axial forces of it and its peers."""
    compression, tension, shear = envelopes[index]
    for position in range(first, end):
        other = envelopes[checks.peers[position]]
        compression, tension = (
            maximum(compression, other.compression),
            maximum(tension, other.tension),
        )
    return Envelope(compression, tension, shear)


@formula
def minor_forces(
    checks: MemberChecks, envelopes: Any, moments: Any, torques: Any, index: int
) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """As Minor has them: over a member of a space frame, and its other pieces."""
    member, minor = checks.members[index], checks.minor
    moment = shear = torque = major_shear = splat(0.0)
    for position in range(member.first_piece, max(member.end_piece, member.first_piece + 1)):
        piece = checks.peers[position] if member.end_piece > member.first_piece else index
        row = minor.members[piece]  # type: ignore[union-attr]
        torque = maximum(torque, torques[piece])
        major_shear = maximum(major_shear, envelopes[piece].shear)
        if row.bends:
            moment = maximum(moment, peak_in(moments, row.first_slot, row.last_slot, 0.0))
            shear = maximum(shear, envelopes[row.extent].shear)
    return moment, shear, torque, major_shear


@formula
def squared_length(checks: MemberChecks, member: Any, envelopes: Any) -> Lanes:
    """Of a MemberRow or a MinorRow, with any leaning columns."""
    squared = checks.lengths_squared[member.strut]
    return squared * leaning_share(checks, member, envelopes) if member.steadies else squared


@formula
def _in_space(checks: MemberChecks, work: Workspace, load_set: int, index: int) -> Minor:
    forces = work.envelopes[load_set], work.moments[load_set], work.torques[load_set]
    moment, shear, torque, major_shear = minor_forces(
        checks, forces[0], forces[1], forces[2], index
    )
    kind = checks.struts[checks.members[index].strut].kind
    return Minor(moment, shear, torque, major_shear, checks.minor.capacities[kind])  # type: ignore[union-attr]


@formula
def _in_the_plane(checks: MemberChecks, work: Workspace, load_set: int, index: int) -> None:
    return None


@formula
def _gather_minor(minor: Any, checks: MemberChecks, picks: Any, index: int) -> None:
    if minor is not None:
        kind = checks.kinds[index]
        gather(minor.capacities, index, minor.rows, kind.first_row, picks, kind.group)


@formula
def _sways_sideways(minor: Any, index: int) -> bool:
    if minor is None:
        return False
    return minor.members[index].sways


@formula
def _sideways_squared(minor: Any, checks: MemberChecks, index: int, envelopes: Any) -> Lanes:
    """As MemberState has it."""
    if minor is not None and minor.members[index].sways:
        anisotropy = minor.capacities[checks.struts[checks.members[index].strut].kind].anisotropy
        return squared_length(checks, minor.members[index], envelopes) * anisotropy
    return splat(0.0)


def both_ways(code: DesignCode) -> Callable[[Any, Lanes, Lanes], Any]:
    return code.compression_both_ways or _of_the_longer(code.compression)


@cache
def _of_the_longer(compression: Callable[[Any, Lanes], Any]) -> Callable[[Any, Lanes, Lanes], Any]:
    @formula
    def of_the_longer(capacity: Any, squared: Lanes, sideways_squared: Lanes) -> Any:
        return compression(capacity, maximum(squared, sideways_squared))

    return of_the_longer


@stage
def _find_effective_lengths(checks: MemberChecks, work: Workspace) -> None:
    for index in range(len(checks.joints)):
        joint = checks.joints[index]
        beams, columns = joint_stiffness(checks, joint, work.sections)
        has_beams = joint.end_term > joint.first_term
        checks.restraints[index] = beams / columns if has_beams else splat(joint.restraint)
    for index in range(len(checks.struts)):
        strut = checks.struts[index]
        squared = splat(strut.length_squared)
        if strut.charted:
            ends = checks.restraints[strut.first_joint], checks.restraints[strut.second_joint]
            squared *= sway_factor_squared(ends[0], ends[1])
        checks.lengths_squared[index] = squared


def member_checker(code: DesignCode, in_space: bool) -> MemberChecker:
    """The kernel's stage that leaves the members' ratios in the last places of `ratios`."""
    compression, ratio, elastic = code.compression, code.ratio, code.elastic
    swaying, (of_member, of_segment, uniform, *_) = both_ways(code), code.moments or BY_CB
    minor_of: Any = _in_space if in_space else _in_the_plane

    @stage
    def check_members(
        model: Model, work: Workspace, checks: MemberChecks, ratios: LaneArray
    ) -> None:
        for index in range(len(checks.kinds)):
            kind = checks.kinds[index]
            gather(checks.capacities, index, checks.rows, kind.first_row, work.picks, kind.group)
            _gather_minor(checks.minor, checks, work.picks, index)
        _find_effective_lengths(checks, work)
        for index in range(len(checks.struts)):
            capacity = checks.capacities[checks.struts[index].kind]
            checks.per_compression[index] = compression(capacity, checks.lengths_squared[index])

        member_ratios = ratios[len(ratios) - checks.constraints :]
        for load_set in range(len(work.envelopes)):
            envelopes, moments = work.envelopes[load_set], work.moments[load_set]
            for index in range(len(checks.members)):
                member = checks.members[index]
                forces = largest_forces(
                    checks, envelopes, index, member.first_piece, member.end_piece
                )
                per_compression = checks.per_compression[member.strut]
                if member.steadies or _sways_sideways(checks.minor, index):
                    per_compression = swaying(
                        checks.capacities[checks.struts[member.strut].kind],
                        squared_length(checks, member, envelopes),
                        _sideways_squared(checks.minor, checks, index, envelopes),
                    )
                worst = member_ratios[member.constraint]
                minor = minor_of(checks, work, load_set, index)
                shared = of_member(checks, envelopes, moments, index, minor)
                for position in range(member.first_segment, member.end_segment):
                    segment = checks.segments[position]
                    bending = of_segment(checks, segment, position, moments, shared)
                    capacity = checks.capacities[segment.kind]
                    worst = maximum(worst, ratio(capacity, per_compression, forces, bending))
                member_ratios[member.constraint] = worst

            for index in checks.stepped:
                member = checks.members[index]
                forces = largest_forces(
                    checks, envelopes, index, member.first_stepped, member.end_stepped
                )
                worst, squared = (
                    member_ratios[member.constraint],
                    checks.lengths_squared[member.strut] * checks.stepped_in_plane,
                )
                for position in range(member.first_segment, member.end_segment):
                    segment = checks.segments[position]
                    moment = uniform(checks, segment, position, moments)
                    capacity = checks.capacities[segment.kind]
                    worst = maximum(worst, elastic(capacity, squared, forces.compression, moment))
                member_ratios[member.constraint] = worst

    return check_members


@stage
def skip_members(model: Model, work: Workspace, checks: Any, ratios: LaneArray) -> None:
    """In place of `check_members`, for a frame with no design code."""
