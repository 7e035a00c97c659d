"""Choosing a section for each group of a frame."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fxopt.analysis.reanalysis import solved_in
from fxopt.analysis.results.response import Response
from fxopt.analysis.results.truss_response import TrussResponse
from fxopt.analysis.second_order.buckling import buckling_ratio
from fxopt.analysis.tables.load_sets import NOTIONAL_SHARE, LoadSet
from fxopt.analysis.tables.model import Demands, Section, discretise
from fxopt.analysis.tables.size_limits import require_narrow
from fxopt.analysis.tables.workspace import allocate
from fxopt.codes.aisc import aisc_360_22
from fxopt.codes.allowable_stress import least_radius
from fxopt.codes.checks.bars import tabulate_bars
from fxopt.codes.checks.effective_length import buckling_lengths, minor_lengths
from fxopt.codes.checks.member_tables import MemberChecks, tabulate_checks
from fxopt.codes.checks.segments import Segments
from fxopt.codes.checks.service import service_limits
from fxopt.codes.checks.stability import conditions, stands_on_columns
from fxopt.codes.design_code import DesignCode
from fxopt.codes.registry import CODES, NO_CODE
from fxopt.inputs.arrays import Floats
from fxopt.inputs.cautions import Caution
from fxopt.inputs.names import Names
from fxopt.problems.coverage import twisted_groups, uncovered_sections, without
from fxopt.problems.frame_kernel import ALL_IN_RANGE, ANALYSE, Kernel, Sizing, Splice, kernel_for
from fxopt.problems.named_designs import named_design
from fxopt.problems.one_design import EvaluateOne
from fxopt.problems.problem import (
    Choices,
    Outcome,
    Sensitivity,
    Stack,
    Tangents,
    as_batch,
    summarised,
)
from fxopt.problems.sensitivities import Sensitivities
from fxopt.simd.lanes import WIDTH, Lanes, first_lane, lane_array, narrowed, table
from fxopt.structure.frame import Frame, Group
from fxopt.structure.layout.stacks import ColumnStacks
from fxopt.structure.layout.topology import Topology
from fxopt.structure.patterns import with_patterns
from fxopt.structure.stability.mechanisms import require_stable
from fxopt.structure.stability.restraint import Restraint
from fxopt.structure.stability.space_bracing import lateral_bracing


class FrameProblem:
    """A Problem. With `buildable`, no column's area may exceed that of the one below."""

    def __init__(self, frame: Frame, buildable: bool = False) -> None:
        with frame.document.at("code"):
            self.code = CODES.get(Names("code", [*CODES, NO_CODE]).find(frame.code))
        if self.code and self.code.for_frame:
            self.code = self.code.for_frame(frame)
        self.code = self.code if frame.checked else None
        require_narrow(frame)  # which bounds the work of all that follows
        topology = Topology(frame)
        require_stable(topology)
        twisted = twisted_groups(topology) if self.code and frame.bends_both_ways else {}
        self.refused = uncovered_sections(frame, self.code, twisted)
        self.buildable = buildable
        self.cautions: list[Caution] = []
        self._lay_out(Topology(without(frame, self.refused)) if any(self.refused) else topology)
        frame = self.frame
        self.cautions[:0] = frame.cautions

        self.name = frame.name
        self.variables = names = tuple(group.name for group in frame.groups)
        self.constraints = (
            *self.limits.names,
            *self.conditions.constraints,
            *(f"area {names[upper]} over {names[lower]}" for lower, upper in self._splices),
            *(f"member {name}" for name in frame.checked if self.code),
        )
        if not self.constraints and (frame.ties or frame.analysis != "first-order"):
            self.constraints = ("stability",)  # 0, or infinite for a design that buckles
        self.group_lengths = np.bincount(
            [member.group for member in frame.members], [member.length for member in frame.members]
        )
        self._choice_data = tuple(map(self._choices_of, range(len(names))))
        self.choices = () if frame.is_continuous else tuple(g.sections.names for g in frame.groups)
        self.choice_data = self._choice_data if self.choices else ()
        bounds = [group.area_range or (0, len(group.sections) - 1) for group in frame.groups]
        self.lower, self.upper = np.array(bounds, np.float64).T.copy()
        self.heights = self._stacks.foot_heights
        self.stacks = tuple(
            Stack(stack, tuple(self.heights[g] - self.heights[stack[0]] for g in stack))
            for stack in self._stacks.stacks
        )

    def _choices_of(self, group: int) -> Choices:
        frame, s = self.frame, self.frame.groups[group].sections
        stiffness = s["Ix" if group in frame.upright_groups else "Iy"]
        if frame.is_truss:  # against buckling; with no radii, as if all had one shape
            stiffness = s["A"] * np.where(np.isnan(radius := least_radius(s)), s["A"], radius**2)
        return Choices(s["weight"] * self.group_lengths[group], s["A"], stiffness)

    def _lay_out(self, topology: Topology) -> None:
        frame = topology.frame
        if any(case.patterned for case in frame.loads.values()):
            return self._lay_out(Topology(with_patterns(topology)))
        restraint = Restraint(topology)
        by_length = self.code and self.code.chapter_c and frame.analysis == "second-order"
        if by_length and not stands_on_columns(topology, restraint):
            text = (
                "The frame carries gravity by thrust, not on vertical columns, so Appendix 7 does "
                "not allow `analysis: second-order`. It is analysed by `direct` instead."
            )
            self.cautions.append(Caution("analysis", "analysis", text))
            return self._lay_out(Topology(replace(frame, analysis="direct")))
        self.frame, self.topology, self.restraint = frame, topology, restraint
        self.bracing = lateral_bracing(topology, restraint)
        self.limits = service_limits(topology)
        self.cautions += self.limits.cautions
        self._stacks = ColumnStacks(frame)
        self._splices = self._stacks.splices if self.buildable else ()
        of_beams = bool(self.code) and not frame.is_truss
        self.buckling_lengths = buckling_lengths(topology, restraint) if of_beams else []
        biaxial = of_beams and frame.in_space
        self.minor_lengths = minor_lengths(topology, restraint) if biaxial else []
        lengths = self.buckling_lengths + self.minor_lengths
        self.conditions = conditions(self.code, topology, restraint, lengths)
        reliefs = self.segments.reliefs(restraint) if biaxial else []
        stations = {
            line: self.segments.stations(line) if of_beams else () for line in self.bracing.lines
        }
        code = CODES.get(frame.code)  # its analysis holds even if it has no member to check
        if self.code and code and code.moments and code.moments.stations:
            for line, distances in code.moments.stations(self.bracing, restraint).items():
                stations[line] = {*stations[line], *distances}
        leans = code.leans(topology) if code and code.leans else (NOTIONAL_SHARE,) * 2
        curves = [_column_curve(frame, code, group) for group in frame.groups]
        allowable = bool(code and code.allowable)
        demands = Demands(
            curves, leans, stations, self.limits.spans, reliefs, allowable, *self.conditions
        )
        self._parts = discretise(topology, restraint, demands)
        return None

    @cached_property
    def segments(self) -> Segments:
        return Segments(self.bracing, mirrored=bool(self.code and self.code.moments))

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickles as its frame: machine code and aligned memory cannot travel."""
        return FrameProblem, (self.frame, self.buildable)

    def evaluate(self, designs: ArrayLike) -> Outcome:
        """Analyses and checks designs, each a row of indices into `choices`, or of areas."""
        return self.evaluate_under(self.sizing, designs)

    @cached_property
    def evaluate_one(self) -> EvaluateOne:
        """`evaluate`, to round-off, from a kernel of its own that allocates nothing."""
        sizing = narrowed(self.sizing)
        kernel = kernel_for(self.frame.analysis != "first-order", self.code, sizing)
        designs = np.zeros((1, len(self.variables)), np.int64)
        weights, ratios, max_ratios = np.empty(1), np.empty((1, len(sizing.ratios))), np.empty(1)
        design, its_ratios = designs[0], ratios[0]
        sizing, unit = sizing._replace(areas=np.ones(designs.shape)), self._area_unit

        def evaluate(position: Floats) -> tuple[NDArray[Any], float, Floats, float]:
            if unit:
                np.multiply(position, unit, sizing.areas[0])
            else:
                np.rint(position, design, casting="unsafe")
            kernel(sizing, designs, weights, ratios, max_ratios)
            return position if unit else design, weights.item(), its_ratios, max_ratios.item()

        return evaluate

    @cached_property
    def _area_unit(self) -> float:
        """Of its variables, in m²; 0 unless they are continuous."""
        return self.frame.units.shown("area")[1] * self.frame.is_continuous

    def respond(self, design: ArrayLike) -> tuple[Outcome, Response, MemberChecks | None]:
        """One design in full: also its response, and the tables of its members' checks."""
        work = allocate(self._parts.model, forces=True, diagrams=not self.frame.is_truss)
        outcome = self.evaluate_under(self.sizing._replace(work=work), design)
        if self.frame.is_truss:
            return outcome, TrussResponse(self.frame, self._parts, work), None
        checks = self.sizing.members if self.code else None
        if checks:
            checks = checks._replace(lengths_squared=first_lane(checks.lengths_squared))
        return outcome, Response(self.frame, self._parts, work), checks

    def sensitivity(self, design: NDArray[np.int64]) -> Sensitivity:
        """Slopes, and every choice's ratios under the present forces, at a design that stands."""
        return self.sensitivities.at(design)

    def tangents(self, design: Floats) -> Tangents:
        """At a design of continuous areas."""
        weights = self._area_unit * self.sizing.weights * design
        return Tangents(weights, *self.sensitivities.by_area(self._area_unit * design))

    def buckling_factors(self, design: ArrayLike) -> list[tuple[LoadSet, float]]:
        """The multiple of each set's first-order axial forces that buckles the elastic frame."""
        if self.frame.analysis == "first-order":
            return FrameProblem(replace(self.frame, analysis="second-order")).buckling_factors(
                design
            )
        work = allocate(
            self._parts.model, forces=self.code is not None, diagrams=False, elastic=True
        )
        self.evaluate_under(self.sizing._replace(work=work), design)
        ratios = buckling_ratio(first_lane(work.elastic_buckling)).tolist()
        return [(s, 1 / r if r else np.inf) for s, r in zip(self._parts.sets, ratios, strict=True)]

    def design_of(self, sections: Sequence[Any]) -> list[Any]:
        """From a section for each group, named as people type them."""
        return named_design(self.frame, self.refused, sections)

    @cached_property
    def owners(self) -> NDArray[np.int64]:
        """For a member's constraint its group, and −1 for any other."""
        owners = [group for group in self.frame.checked.values() if self.code]
        return np.array([-1] * (len(self.constraints) - len(owners)) + owners, np.int64)

    @cached_property
    def sensitivities(self) -> Sensitivities:
        choices = [group.sections for group in self.frame.groups]
        return Sensitivities(self._kernel, self.sizing, self.owners, choices)

    def with_sizing(self, sizing: Sizing) -> "FrameProblem":
        """One that evaluates, and takes its slopes, under other load sets."""
        other = object.__new__(FrameProblem)
        derived = ("sensitivities", "evaluate_one")
        vars(other).update({k: v for k, v in vars(self).items() if k not in derived}, sizing=sizing)
        return other

    @cached_property
    def sizing(self) -> Sizing:
        model = self._parts.model
        work = allocate(model, forces=self.code is not None, diagrams=False)
        first_splice = len(self.limits.names) + len(self.conditions.constraints)
        moduli = [group.modifiers.A * group.steel.E for group in self.frame.groups]
        splices = (
            Splice(number, lower, upper, moduli[lower] / moduli[upper])
            for number, (lower, upper) in enumerate(self._splices, first_splice)
        )
        sizing = Sizing(
            model=model,
            work=work,
            service=self.limits.tabulate(self._parts.numbers, self._parts.sets),
            splices=table(Splice, splices),
            members=self._member_checks(),
            weights=np.concatenate([choices.weight for choices in self._choice_data]),
            ratios=lane_array(Lanes, len(self.constraints)),
            task=ANALYSE,
            solved=solved_in(work, np.ones((1, len(Section._fields)))),
            areas=np.empty((0, 0)),
        )
        return sizing if model.lanes == WIDTH else narrowed(sizing, model.lanes)

    def _member_checks(self) -> Any:
        if not self.code:
            return 0
        if self.frame.is_truss:
            return tabulate_bars(self.code, self.frame)
        return tabulate_checks(
            self.code,
            self.bracing,
            self.restraint,
            self.segments,
            self.buckling_lengths,
            self.minor_lengths,
            self._parts.mesh,
            self.conditions.buckling,
        )

    @cached_property
    def _kernel(self) -> Kernel:
        return kernel_for(self.frame.analysis != "first-order", self.code, self.sizing)

    def evaluate_under(self, sizing: Sizing, designs: ArrayLike) -> Outcome:
        batch = as_batch(designs, len(self.variables))
        if self._area_unit:
            areas = np.ascontiguousarray(batch, np.float64) * self._area_unit
            if not ((areas > 0) & (areas < np.inf)).all():
                raise ValueError("every area must be a positive number")
            sizing, batch = sizing._replace(areas=areas), np.zeros(batch.shape, np.int64)
        if batch.dtype.kind == "f" and not (np.isfinite(batch) & (batch == np.rint(batch))).all():
            raise ValueError("designs must be whole numbers: round them first")
        count = len(batch)
        results = np.empty(count), np.empty((count, len(self.constraints))), np.empty(count)
        stray = self._kernel(sizing, np.ascontiguousarray(batch, dtype=np.int64), *results)
        if stray != ALL_IN_RANGE:
            group = int(np.argmax((batch[stray] < 0) | (batch[stray] > self.upper)))
            raise ValueError(
                f"design {stray} has index {batch[stray, group]} for group "
                f"{self.variables[group]!r}, whose choices run from 0 to {self.upper[group]:.0f}"
            )
        return summarised(*results)


def _column_curve(frame: Frame, code: DesignCode | None, group: Group) -> tuple[Lanes, ...]:
    if not frame.is_imperfect:
        return (np.inf,)
    if not group.is_checked:
        return (group.steel.Fy * group.sections["A"],)
    if code and code.column_curves:
        return code.column_curves(group.sections, group.steel)
    return (aisc_360_22.squash_load(group.sections, group.steel),)
