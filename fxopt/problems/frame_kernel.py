"""The one path from designs to ratios: a block of designs at a time through analysis and checks."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.element.beam_column import with_axial_force, without_axial_force
from fxopt.analysis.first_order import analyse_first_order, stiffen_first_order
from fxopt.analysis.pin_jointed import analyse_truss, reanalyse_truss
from fxopt.analysis.reanalysis import Solved, reanalyser
from fxopt.analysis.second_order.all_sets import analyse_second_order, renew_second_order
from fxopt.analysis.tables.model import Model, Section, scaled_section
from fxopt.analysis.tables.workspace import Workspace
from fxopt.codes.checks.bars import bar_checker, settled
from fxopt.codes.checks.members import MemberChecker, member_checker, skip_members
from fxopt.codes.checks.service import ServiceChecks, check_service
from fxopt.codes.checks.stability import check_stability
from fxopt.codes.design_code import DesignCode
from fxopt.inputs.arrays import Floats
from fxopt.simd.compilation import compile_kernel
from fxopt.simd.lanes import (
    WIDTH,
    LaneArray,
    Lanes,
    Mask,
    Table,
    every_lane,
    formula,
    gather,
    lane,
    latest_maximum,
    scatter,
    splat,
    spread,
    stage,
    where,
    width_of,
)

# What the kernel does with a row of numbers, one a group. The last two need a solved workspace.
ANALYSE = 0  # they are choices: analyses and checks that design
RECHECK = 1  # checks the members with those sections, under the forces in hand
REANALYSE = 2  # they are rows of `solved.scales`: checks the solved design, so changed


class Splice(NamedTuple):
    """One column group standing on another."""

    constraint: int
    lower: int
    upper: int
    moduli: float  # the lower one's E over the upper one's


class Sizing(NamedTuple):
    """Everything that the kernel needs besides the designs."""

    model: Model
    work: Workspace
    service: ServiceChecks
    splices: Table
    members: Any  # MemberChecks or BarChecks, or 0 with no design code
    weights: Floats  # kg, beside the rows of model.sections
    ratios: LaneArray  # service limits, stability, splices, then members
    task: int
    solved: Solved  # for REANALYSE
    areas: Floats  # (design, group), m², where they are continuous; every choice is then 0


Kernel = Callable[[Sizing, NDArray[np.int64], Floats, Floats, Floats], int]
ALL_IN_RANGE = -1
_compiled: dict[str, Kernel] = {}


def kernel_for(second_order: bool, code: DesignCode | None, example: Sizing) -> Kernel:
    """kernel(sizing, designs, weights, ratios, max_ratios) → a design out of range, if any."""
    # By the code's module, so that its LRFD and ASD forms share one.
    name = f"order_{1 + second_order}_{Path(inspect.getfile(code.ratio)).stem if code else 'none'}"
    model = example.model
    name += "_refined" * bool(model.refined) + "_truss" * bool(model.truss)
    name += "_space" * bool(model.space or (model.truss and model.truss.in_space))
    if (width := example.ratios["lanes"].shape[-1]) < WIDTH:
        name += "_single" if width == 1 else f"_by_{width}"
    if name not in _compiled:
        function = _assembled(*_stages(second_order, code, model))
        function.__qualname__ = name
        package = Path(__file__).parent.parent
        sources = [
            Path(__file__),
            *package.glob("analysis/**/*.py"),
            *package.glob("codes/**/*.py"),
        ]
        if code:  # it may be from outside the package
            sources.append(Path(inspect.getfile(code.ratio)))
        column, matrix = np.zeros(1), np.zeros((1, 1))
        arguments = example, matrix.astype(np.int64), column, matrix, column
        _compiled[name] = compile_kernel(function, arguments, sources)
    return _compiled[name]


def _stages(second_order: bool, code: DesignCode | None, model: Model) -> tuple[Any, Any, Any]:
    if model.truss:
        return analyse_truss, reanalyse_truss, bar_checker(code) if code else skip_members
    check = member_checker(code, model.space is not None) if code else skip_members
    if second_order:
        return analyse_second_order, reanalyser(renew_second_order, with_axial_force), check
    return analyse_first_order, reanalyser(stiffen_first_order, without_axial_force), check


def _assembled(
    analyse: Callable[[Model, Workspace], Mask],
    reanalyse: Callable[[Model, Workspace, Solved], None],
    check_members: MemberChecker,
) -> Kernel:
    def evaluate(
        sizing: Sizing,
        designs: NDArray[np.int64],
        weights: Floats,
        ratios: Floats,
        max_ratios: Floats,
    ) -> int:
        model, work = sizing.model, sizing.work
        if sizing.task != REANALYSE:
            stray = _weigh(model.first_sections, sizing.weights, designs, weights)
            if stray != ALL_IN_RANGE:
                return stray
        width = width_of(sizing.ratios)
        for first in range(0, len(designs), width):
            count = min(width, len(designs) - first)
            _pick(
                sizing.solved.picks if sizing.task == REANALYSE else work.picks,
                designs,
                first,
                count,
            )
            valid = every_lane()
            if sizing.task == ANALYSE:
                _select(model, work)
            _take_areas(model.truss, sizing, weights, first, count)
            if sizing.task == ANALYSE:
                valid = analyse(model, work)
            elif sizing.task == REANALYSE:
                reanalyse(model, work, sizing.solved)
            for index in range(len(sizing.ratios)):
                sizing.ratios[index] = splat(0.0)
            check_service(model, work, sizing.service, sizing.ratios)
            check_stability(work, sizing.ratios[sizing.service.constraints :])
            _check_splices(sizing)
            check_members(model, work, sizing.members, sizing.ratios)
            largest = _mark_failures(model.truss, sizing.ratios, valid)
            scatter(sizing.ratios, ratios, first, count)
            for design in range(count):
                max_ratios[first + design] = lane(largest, design)
        return ALL_IN_RANGE

    return evaluate


@stage
def _weigh(
    first_rows: NDArray[np.uint32], by_row: Floats, designs: NDArray[np.int64], weights: Floats
) -> int:
    for design in range(len(designs)):
        total = 0.0
        for group in range(designs.shape[1]):
            choice = designs[design, group]
            if not 0 <= choice < first_rows[group + 1] - first_rows[group]:
                return design
            total += by_row[first_rows[group] + choice]
        weights[design] = total
    return ALL_IN_RANGE


@stage
def _pick(picks: NDArray[np.uint32], designs: NDArray[np.int64], first: int, count: int) -> None:
    """Spare lanes repeat the block's last design."""
    for group in range(len(picks)):
        for design in range(picks.shape[1]):
            picks[group, design] = designs[first + min(design, count - 1), group]


@stage
def _select(model: Model, work: Workspace) -> None:
    for group in range(len(work.sections)):
        gather(work.sections, group, model.sections, model.first_sections[group], work.picks, group)
    for worst in (work.amplification, work.buckling):
        for index in range(len(worst)):
            worst[index] = splat(0.0)


@formula
def _take_areas(truss: Any, sizing: Sizing, weights: Floats, first: int, count: int) -> None:
    """A continuous group's one section is of 1 m², so its area scales it."""
    if truss is None:
        return
    work = sizing.work
    if not len(work.areas) or sizing.task == REANALYSE:
        return
    for design in range(first, first + count):
        weights[design] = 0.0
    for group in range(len(work.areas)):
        spread(work.areas, group, sizing.areas, first, count)
        for design in range(first, first + count):
            weights[design] += sizing.weights[group] * sizing.areas[design, group]
        if sizing.task == ANALYSE:
            a = work.areas[group]
            by = Section(a, a, a, a, a, a, a, a, a, a)
            work.sections[group] = scaled_section(work.sections[group], by)


@stage
def _check_splices(sizing: Sizing) -> None:
    sections = sizing.work.sections
    for index in range(len(sizing.splices)):
        splice = sizing.splices[index]
        ratio = sections[splice.upper].ea / sections[splice.lower].ea
        sizing.ratios[splice.constraint] = ratio * splice.moduli


@stage
def _mark_failures(truss: Any, ratios: LaneArray, valid: Mask) -> Lanes:
    """Makes a failed analysis's ratios infinite, and any NaN too. Returns the largest ratio."""
    largest = splat(0.0)
    for index in range(len(ratios)):
        ratio = where(valid & (ratios[index] >= 0.0), ratios[index], np.inf)
        if truss is not None:
            ratio = settled(ratio)
        ratios[index] = ratio
        largest = latest_maximum(largest, ratio)
    return largest
