"""One design of a frame in full: what `check` prints and the report draws."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from fxopt.analysis.load_sets import LoadSet
from fxopt.analysis.workspace import Envelope, SegmentMoments
from fxopt.codes.design_code import Check, MemberState, Value
from fxopt.codes.effective_length import analysis_cautions, chart_cautions
from fxopt.codes.members import bracing_of, is_graded
from fxopt.codes.service import unchecked_deflections
from fxopt.inputs.cautions import Caution
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.problem import Floats


@dataclass(frozen=True)
class Governing:
    """What sets a member's ratio."""

    member: int
    load_set: LoadSet
    check: Check
    others: list[Check]  # the member's other clauses, under the same loads


class Assessment:
    """If the analysis fails, `stands` is False and only sections, weights and ratios mean much."""

    def __init__(self, problem: FrameProblem, design: Sequence[int]) -> None:
        self.problem = problem
        self.frame = frame = problem.frame
        outcome, self.response, self._effective_lengths = problem.respond(design)
        self.sections = [g.sections.take([i]) for g, i in zip(frame.groups, design, strict=True)]
        self.section_names = [section.names[0] for section in self.sections]
        self.group_weights = [
            float(choices.weight[i]) for choices, i in zip(problem.choice_data, design, strict=True)
        ]
        self.weight = float(outcome.weight[0])
        self.ratios = dict(zip(problem.constraints, outcome.ratios[0].tolist(), strict=True))
        self.max_ratio = float(outcome.max_ratio[0])
        self.feasible = bool(outcome.feasible[0])
        self.stands = bool(np.isfinite(self.max_ratio))
        self.member_ratios: Floats | None = (
            outcome.ratios[0, -len(frame.members) :] if problem.code else None
        )

    def governing(self, member: int) -> Governing:
        """The member's worst clause and load set, worked by the design code's own formulas."""
        code = self.problem.code
        assert code is not None, "only a frame with a design code has member checks"
        candidates = []
        for index, load_set in enumerate(self.response.sets):
            if load_set.strength:
                worst, *others = sorted(
                    code.explain(self._state(member, index)), key=lambda check: -check.ratio
                )
                candidates.append(Governing(member, load_set, worst, others))
        return max(candidates, key=lambda candidate: candidate.check.ratio)

    def governing_member(self, group: int) -> int:
        assert self.member_ratios is not None, "only a frame with a design code has member checks"
        in_group = np.array([member.group == group for member in self.frame.members])
        return int(np.argmax(np.where(in_group, self.member_ratios, -1)))

    def length_values(self, member: int) -> list[Value]:
        """How the member's effective length in the plane comes about."""
        rule = self.problem.buckling_lengths[member]
        inertias = [float(section["Ix"][0]) for section in self.sections]
        values = [Value("L", rule.length, "length")]
        for symbol, joint in zip(("GA", "GB"), rule.joints or (), strict=False):
            stiffness = {True: 0.0, False: 0.0}
            for term in joint.terms:
                stiffness[term.is_column] += inertias[term.group] * term.per_length
            restraint = stiffness[False] / stiffness[True] if joint.terms else joint.base
            note = "columns over beams" if joint.terms else ""
            if joint.terms:
                values.append(Value("Σ(I/L) columns", stiffness[True], "modulus"))
                values.append(Value("Σ(I/L) beams", stiffness[False], "modulus"))
            values.append(Value(symbol, 1 / restraint if restraint else np.inf, "ratio", note))
        return [*values, Value("Kx", self._length_factor(member), "ratio", rule.basis)]

    @cached_property
    def displacements(self) -> dict[str, int]:
        """For each combination's name, the load set that shows its displacements.

        Of two notional directions it is the one that sways more. Where a name serves for both
        service and strength, and they differ, the strength one is `name (strength)`.
        """
        sets = self.response.sets
        service = {s.combination.name: index for index, s in enumerate(sets) if s.service}
        sway = np.abs(self.response.displacements[:, :, 0].sum(axis=1))
        shown: dict[str, int] = {}
        for index, load_set in enumerate(sets):
            name = load_set.combination.name
            if not load_set.service:
                name += " (strength)" * (name in service)
                if name in shown and sway[index] <= sway[shown[name]] * (1 + 1e-6):
                    continue
            shown[name] = index
        return shown

    @cached_property
    def warnings(self) -> list[Caution]:
        frame, problem = self.frame, self.problem
        if not self.stands:
            text = "The frame buckles, or its second-order analysis does not converge."
            return [Caution("unstable", "", text), *frame.cautions]
        lengths = problem.buckling_lengths if problem.code else []
        factors = map(self._length_factor, range(len(lengths)))
        return [
            *frame.cautions,
            *chart_cautions(frame, lengths, list(factors)),
            *analysis_cautions(frame),
            *unchecked_deflections(frame, problem.topology, problem.limits.beams),
        ]

    def as_json(self) -> dict[str, Any]:
        """SI units. What a failed analysis leaves unknown is null."""
        frame, response = self.frame, self.response

        def known(value: Any) -> Any:
            return np.asarray(value).tolist() if self.stands and value is not None else None

        axial = np.maximum(response.envelopes.compression, response.envelopes.tension).max(axis=0)
        return {
            "weight_kg": self.weight,
            "feasible": self.feasible,
            "max_ratio": known(self.max_ratio),
            "sections": dict(zip(self.problem.variables, self.section_names, strict=True)),
            "ratios": {name: known(ratio) for name, ratio in self.ratios.items()},
            "displacements": {
                name: {
                    node.name: known(moved)
                    for node, moved in zip(frame.nodes, response.displacements[index], strict=True)
                }
                for name, index in self.displacements.items()
            },
            "members": {
                member.name: {
                    "ratio": known(None if self.member_ratios is None else self.member_ratios[m]),
                    "max_moment_nm": known(response.segment_moments(m).peak.max()),
                    "max_axial_n": known(axial[m]),
                }
                for m, member in enumerate(frame.members)
            },
            "warnings": [warning.text for warning in self.warnings],
        }

    def _effective_length(self, member: int) -> float:
        assert self._effective_lengths is not None
        return float(self._effective_lengths[member])

    def _length_factor(self, member: int) -> float:
        return self._effective_length(member) / self.problem.buckling_lengths[member].length

    def _state(self, member: int, load_set: int) -> MemberState:
        frame, response = self.frame, self.response
        return MemberState(
            self.sections[frame.members[member].group],
            frame.steel,
            bracing_of(frame, member),
            self._effective_length(member),
            Envelope(*(float(forces[load_set, member]) for forces in response.envelopes)),
            SegmentMoments(*(moments[load_set] for moments in response.segment_moments(member))),
            is_graded(frame, self.problem.topology, member),
        )
