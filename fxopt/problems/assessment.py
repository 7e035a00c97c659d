"""One design of a frame in full: what `check` prints and the report draws."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from fxopt.display.numbers import weight_text
from fxopt.inputs.arrays import Floats
from fxopt.inputs.cautions import Caution
from fxopt.inputs.errors import listed
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.named_designs import with_areas_round
from fxopt.problems.worked_bars import WorkedBars
from fxopt.problems.worked_members import Governing, WorkedMembers
from fxopt.structure.directions import MINOR

_TWINS = 1e-8  # relative: what the second-order iteration leaves between mirror images


class Assessment:
    """If the analysis fails, `stands` is False and only sections, weights and ratios mean much."""

    def __init__(self, problem: FrameProblem, design: Sequence[Any]) -> None:
        """Continuous areas are assessed in another `problem`, that lists each with its kin."""
        self.asked = problem
        self.frame = frame = problem.frame
        if frame.is_continuous:
            among_kin, design = with_areas_round(frame, design)
            problem = FrameProblem(among_kin, problem.buildable)
        self.problem = problem
        self.design = design
        outcome, self.response, self._checks = problem.respond(design)
        chosen = zip(problem.frame.groups, design, strict=True)
        self.sections = [group.sections.take([i]) for group, i in chosen]
        self.section_names = [section.names[0] for section in self.sections]
        self.group_weights = [
            float(choices.weight[i]) for choices, i in zip(problem.choice_data, design, strict=True)
        ]
        self.weight = float(outcome.weight[0])
        self.ratios = dict(zip(problem.constraints, outcome.ratios[0].tolist(), strict=True))
        self.max_ratio = float(outcome.max_ratio[0])
        self.feasible = bool(outcome.feasible[0])
        self.stands = bool(np.isfinite(self.max_ratio))
        self.member_ratios: Floats | None = None
        if problem.code:  # 0 where it is not checked
            names = (f"member {member.name}" for member in frame.members)
            self.member_ratios = np.array([self.ratios.get(name, 0.0) for name in names])
        self.not_checked = [group.name for group in problem.frame.groups if not group.is_checked]

    def is_checked(self, group: int) -> bool:
        return bool(self.problem.code) and self.problem.frame.groups[group].is_checked

    @property
    def verdict(self) -> str:
        """With whatever it does not cover."""
        text = "feasible" if self.feasible else "NOT feasible"
        if count := len(self.not_checked):
            text += " where checked" * self.feasible
            text += f" (not checked: group{'s' * (count > 1)} {listed(self.not_checked, 4)})"
        if count := len(self.frame.losses):
            text += f" (lost from its model: {count} kind{'s' * (count > 1)} of input)"
        return text

    @property
    def section_heading(self) -> str:
        """For a column of `section_names`."""
        unit = self.frame.units.shown("area")[0]
        return "section" if self.frame.uses_catalogue else f"area, {unit}"

    def weight_text(self, kg: float) -> str:
        """In the frame's unit, without it."""
        return weight_text(kg, self.frame.units.shown("weight")[0], not self.frame.uses_catalogue)

    @cached_property
    def members(self) -> WorkedMembers:
        assert self._checks is not None, "only a frame with a design code has member checks"
        return WorkedMembers(self.problem, self.sections, self.response, self._checks)

    @cached_property
    def bars(self) -> WorkedBars:
        assert self.problem.code, "only a truss with a design code has member checks"
        return WorkedBars(self.problem.code, self.frame, self.sections, self.response)

    def governing(self, member: int) -> Governing:
        return (self.bars if self.frame.is_truss else self.members).governing(member)

    def governing_member(self, group: int) -> int:
        """Of twins that only round-off parts, the first, unless only a later one fails."""
        assert self.member_ratios is not None, "only a frame with a design code has member checks"
        in_group = np.array([member.group == group for member in self.frame.members])
        ratios = np.where(in_group, self.member_ratios, -1)
        alike = (ratios >= (1 - _TWINS) * ratios.max()) & ((ratios > 1) == (ratios.max() > 1))
        return int(alike.argmax())

    @cached_property
    def displacements(self) -> dict[str, int]:
        """For each combination's name, the load set that shows its displacements.

        Of the notional directions it is the one that sways most. Where a name serves for both
        service and strength, and they differ, the strength one is `name (strength)`.
        """
        sets = self.response.sets
        service = {s.combination.name: index for index, s in enumerate(sets) if s.service}
        sway = np.hypot(*self.response.translations[..., ::2].sum(axis=1).T)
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
        from fxopt.problems.other_readings import cautions_of  # which assesses other frames

        return cautions_of(self)

    def as_json(self) -> dict[str, Any]:
        """SI units. What a failed analysis leaves unknown is null."""
        frame, response = self.frame, self.response

        def known(value: Any) -> Any:
            return np.asarray(value).tolist() if self.stands and value is not None else None

        def moved(index: int) -> Floats:
            translations = response.translations[index, :, : 2 + frame.in_space]
            return np.c_[translations, response.rotations(index)] if self.stands else translations

        def in_space(pieces: list[int]) -> dict[str, Any]:
            if not frame.in_space:
                return {}
            minor = max(response.peak_moments(m, MINOR).max() for m in pieces)
            torque = response.torques[:, pieces].max()
            return {"max_minor_moment_nm": known(minor), "max_torque_nm": known(torque)}

        def of_a_bar(pieces: list[int]) -> dict[str, Any]:
            if not (frame.is_truss and self.problem.code):
                return {}
            ratios = self.bars.ratios_by_check(pieces[0]) if self.stands else {}
            buckling = ratios.pop("buckling", 0.0)
            stress = max(ratios.values(), default=None)
            return {"stress_ratio": stress, "buckling_ratio": known(buckling)}

        uncovered = {"not_checked": self.not_checked, "losses": frame.losses}
        axial = np.maximum(response.envelopes.compression, response.envelopes.tension).max(axis=0)
        return {
            "weight_kg": self.weight,
            "feasible": self.feasible,
            "max_ratio": known(self.max_ratio),
            "sections": dict(zip(self.problem.variables, self.section_names, strict=True)),
            "ratios": {name: known(ratio) for name, ratio in self.ratios.items()},
            "displacements": {
                name: {
                    node.name: known(movement)
                    for node, movement in zip(frame.nodes, moved(index), strict=True)
                }
                for name, index in self.displacements.items()
            },
            "members": {
                name: {
                    "ratio": known(self.ratios.get(f"member {name}")),
                    "max_moment_nm": known(max(response.peak_moments(m).max() for m in pieces)),
                    "max_axial_n": known(axial[pieces].max()),
                }
                | in_space(pieces)
                | of_a_bar(pieces)
                for name, pieces in frame.pieces.items()
            },
            "warnings": [warning.text for warning in self.warnings],
        } | {key: list(names) for key, names in uncovered.items() if names}
