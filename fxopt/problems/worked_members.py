"""One design's member checks, worked again in Python by the kernel's own formulas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fxopt.analysis.results.response import Response
from fxopt.analysis.tables.load_sets import LoadSet
from fxopt.analysis.tables.model import Section
from fxopt.analysis.tables.workspace import Envelope
from fxopt.codes.checks.effective_length import BucklingLength
from fxopt.codes.checks.member_tables import MemberChecks
from fxopt.codes.checks.members import (
    both_ways,
    joint_stiffness,
    largest_forces,
    leaning_share,
    minor_forces,
    squared_length,
)
from fxopt.codes.checks.moment_gradient import BY_CB, SegmentRow
from fxopt.codes.checks.segments import Segment
from fxopt.codes.design_code import (
    Bracing,
    Check,
    MemberState,
    Minor,
    MinorCapacity,
    Value,
    in_numbers,
)
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.sections.catalogue import Catalogue

STEPPED = "elastic bound"  # in place of a clause


@dataclass(frozen=True)
class Governing:
    """What sets a member's ratio."""

    member: int
    load_set: LoadSet
    check: Check
    others: list[Check]  # the member's other clauses, under the same loads
    bracing: Bracing
    lengths: list[Value]  # how its effective length in the plane comes about
    minor_lengths: list[Value]  # and that of a column that sways about its minor axis


class _Place(NamedTuple):
    ratio: float
    member: int
    load_set: int
    segment: int  # among the member's


def _in_set(value: Any, load_set: int) -> Any:
    """With a plain number for each array by load set, however deep in named tuples."""
    if isinstance(value, tuple):
        return type(value)(*(_in_set(item, load_set) for item in value))
    return value if value is None else float(value[load_set] if np.ndim(value) else value)


class WorkedMembers:
    def __init__(
        self,
        problem: FrameProblem,
        sections: Sequence[Catalogue],
        response: Response,
        checks: MemberChecks,
    ) -> None:
        assert problem.code is not None
        self._problem, self._frame, self._code = problem, problem.frame, problem.code
        self._sections, self._response, self._checks = sections, response, checks
        self._squared = checks.lengths_squared[checks.members["strut"]]
        self._reader, self._swaying = problem.code.moments or BY_CB, both_ways(problem.code)
        self._known: dict[str, Governing] = {}
        self._capacities: dict[tuple[int, Bracing], Any] = {}
        self._minor_capacities: dict[tuple[int, Bracing], MinorCapacity] = {}

    def governing(self, member: int) -> Governing:
        """The worst clause, segment and load set, over all the pieces of its name."""
        name = self._frame.members[member].name
        if name not in self._known:
            places = (place for piece in self._frame.pieces[name] for place in self._places(piece))
            self._known[name] = self._worked(max(places, key=lambda place: place.ratio))
        return self._known[name]

    def slenderness(self, member: int) -> tuple[float, float]:
        """Its largest Lc/r, and the share of its compressive strength that it uses."""
        section = self._sections[self._frame.members[member].group]
        squared = self._squared[member]
        bracing = self._problem.segments.of[member][0].bracing
        within, across = ("Iy", "rx") if bracing.rolled else ("Ix", "ry")
        slenderness = np.sqrt(squared * section["A"] / section[within])[0]
        if not np.isnan(section[across][0]):
            slenderness = max(slenderness, bracing.lateral / section[across][0])
        if self._frame.in_space:
            sideways = self._minor_squared(member).max()
            slenderness = max(slenderness, np.sqrt(sideways) / section["ry"][0])
            squared = max(squared, sideways * (section["rx"] / section["ry"])[0] ** 2)
        per_compression = self._code.compression(self._capacity(member, bracing), squared)
        return slenderness, self._response.envelopes.compression[:, member].max() * per_compression

    @cached_property
    def _envelopes(self) -> list[Envelope]:
        """By member, each of arrays by load set."""
        return [Envelope(*f) for f in np.transpose(self._response.envelopes, (2, 0, 1))]

    def _capacity(self, member: int, bracing: Bracing) -> Any:
        group = self._frame.members[member].group
        if (group, bracing) not in self._capacities:
            capacity = self._code.tabulate(
                self._sections[group], self._frame.groups[group].steel, bracing
            )
            self._capacities[group, bracing] = in_numbers(capacity)
        return self._capacities[group, bracing]

    def _segments(self, member: int) -> list[tuple[Segment, SegmentRow, int]]:
        """Each with its row, and that row's position."""
        row = self._checks.members[member]
        positions = range(row.first_segment, row.end_segment)
        rows = map(SegmentRow._make, self._checks.segments[positions].tolist())
        return list(zip(self._problem.segments.of[member], rows, positions, strict=True))

    def _demands(self, member: int) -> tuple[Envelope, Any, Any]:
        """By load set: its forces, its leaning share, and the compression that it buckles with."""
        checks, row, envelopes = self._checks, self._checks.members[member], self._envelopes
        forces = largest_forces(checks, envelopes, member, row.first_piece, row.end_piece)
        share = leaning_share(checks, row, envelopes) * np.ones_like(forces.shear)
        if row.end_stepped == row.first_stepped:
            return forces, share, None
        stepped = largest_forces(checks, envelopes, member, row.first_stepped, row.end_stepped)
        return forces, share, stepped.compression

    def _minor(self, member: int) -> Any:
        """A Minor of arrays by load set; None in a plane frame."""
        if not (self._frame.in_space and self._code.tabulate_minor):
            return None
        group, response = self._frame.members[member].group, self._response
        bracing = self._problem.segments.of[member][-1].bracing
        if (group, bracing) not in self._minor_capacities:
            steel = self._frame.groups[group].steel
            capacity = self._code.tabulate_minor(self._sections[group], steel, bracing)
            self._minor_capacities[group, bracing] = in_numbers(capacity)
        results = self._envelopes, response.moments.T, response.torques.T
        forces = np.broadcast_arrays(*minor_forces(self._checks, *results, member))
        return Minor._make((*forces, self._minor_capacities[group, bracing]))

    def _minor_squared(self, member: int) -> Any:
        """By load set, the square of its Lcy if it sways about its minor axis, or else 0."""
        none, minor = np.zeros(len(self._response.moments)), self._checks.minor
        if minor is None or not minor.members[member].sways:
            return none
        return none + squared_length(self._checks, minor.members[member], self._envelopes)

    def _shared(self, member: int) -> Any:
        """What the code reads once for all of a member's segments, in arrays by load set."""
        known = self._checks, self._envelopes, self._response.moments.T
        return self._reader.of_member(*known, member, self._minor(member))

    def _places(self, member: int) -> Iterator[_Place]:
        code, checks, moments = self._code, self._checks, self._response.moments.T
        forces, share, stepped = self._demands(member)
        squared, shared = self._squared[member], self._shared(member)
        for number, (segment, row, position) in enumerate(self._segments(member)):
            capacity = self._capacity(member, segment.bracing)
            bending = self._reader.of_segment(checks, row, position, moments, shared)
            anisotropy = bending.minor.capacity.anisotropy if bending.minor else 0.0
            strut = self._swaying(
                capacity, squared * share, self._minor_squared(member) * anisotropy
            )
            ratios = code.ratio(capacity, strut, forces, bending)
            if stepped is not None:
                uniform = self._reader.uniform(checks, row, position, moments)
                elastic = code.elastic(
                    capacity, squared * checks.stepped_in_plane, stepped, uniform
                )
                ratios = np.maximum(ratios, elastic)
            yield _Place(ratios.max(), member, int(ratios.argmax()), number)

    def _worked(self, place: _Place) -> Governing:
        _, member, load_set, number = place
        forces, share, stepped = self._demands(member)
        segment, row, position = self._segments(member)[number]
        read = self._checks, row, position, self._response.moments[load_set]
        squared, shared = self._squared[member], _in_set(self._shared(member), load_set)
        unit, size = self._frame.units.shown("length")
        line = self._problem.bracing.line_of[member]
        origin = self._frame.nodes[line.nodes[0]].name
        where = (
            f"from {segment.begin / size:.4g} to {segment.finish / size:.4g} {unit} past {origin}"
        )
        state = MemberState(
            self._sections[self._frame.members[member].group],
            self._frame.groups[self._frame.members[member].group].steel,
            segment.bracing,
            float(np.sqrt(squared * share[load_set])),
            _in_set(forces, load_set),
            _in_set(self._reader.of_segment(*read, shared), load_set),
            self._reader.explain(*read, where),
            float(np.sqrt(self._minor_squared(member)[load_set])),
        )
        checks = self._code.explain(state)
        if stepped is not None:
            demands = float(stepped[load_set]), float(self._reader.uniform(*read))
            squared *= self._checks.stepped_in_plane
            checks.append(self._stepped(self._capacity(member, segment.bracing), squared, *demands))
        worst, *others = sorted(checks, key=lambda check: -check.ratio)
        rule, own = self._problem.buckling_lengths[member], self._checks.members[member]
        lengths, sideways = self._lengths(rule, own, state.effective_length, "Kx"), []
        if state.minor_length and self._checks.minor:
            rule, own = self._problem.minor_lengths[member], self._checks.minor.members[member]
            sideways = self._lengths(rule, own, state.minor_length, "Ky")
        its_set = self._response.sets[load_set]
        return Governing(member, its_set, worst, others, segment.bracing, lengths, sideways)

    def _stepped(self, capacity: Any, squared: float, compression: float, moment: float) -> Check:
        def ratio(axial: float, flexural: float) -> float:
            return float(self._code.elastic(capacity, squared, axial, flexural))

        large = 1e12  # N, and N m: far past any strength, where the ratio is linear in each alone
        values = [
            Value("Pr", compression, "force", "largest over all the sections of its length"),
            Value(
                "Pc",
                large / (ratio(large, 0) or np.nan),
                "force",
                "available 0.877 Fe A of this section",
            ),
            Value("Mr/Cb", moment, "moment", "over the whole segment"),
            Value(
                "Mc",
                large / (ratio(0, large) or np.nan),
                "moment",
                "available Mcr of this section, elastic",
            ),
        ]
        known = [value for value in values if not np.isnan(value.value)]
        known.append(Value("ratio", ratio(compression, moment), "ratio", "as in Eq. H1-1"))
        return Check("buckling of a stepped length", STEPPED, known[-1].value, known)

    def _lengths(
        self, rule: BucklingLength, row: Any, effective: float, factor: str
    ) -> list[Value]:
        inertias = [
            Section(0, modular * by.Ix * s["Ix"].item(), 0, 0, modular * by.Iy * s["Iy"].item())
            for s, group in zip(self._sections, self._frame.groups, strict=True)
            for modular, by in [(group.steel.E / self._frame.steel.E, group.modifiers)]
        ]
        values = [Value("L", rule.length, "length", "between nodes held in the plane")]
        strut = self._checks.struts[row.strut]
        joints = {"GA": strut.first_joint, "GB": strut.second_joint} if strut.charted else {}
        for symbol, number in joints.items():
            joint = self._checks.joints[number]
            beams, columns = joint_stiffness(self._checks, joint, inertias)
            if beams:
                values.append(Value("Σ(I/L) columns", columns, "modulus"))
                values.append(Value("Σ(I/L) beams", beams, "modulus"))
                values.append(Value(symbol, columns / beams, "ratio", "columns over beams"))
            else:
                values.append(
                    Value(symbol, 1 / joint.restraint if joint.restraint else np.inf, "ratio")
                )
        basis = rule.basis
        if row.steadies:
            share = effective**2 / self._checks.lengths_squared[row.strut]
            values.append(
                Value("η", share, "ratio", "the storey's Σ(P/L), over that which resists")
            )
            basis += ", × √η for leaning columns"
        return [*values, Value(factor, effective / rule.length, "ratio", basis)]
