"""Runs a design code over every bar of a truss, in the kernel."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.pin_jointed import strain, weight_along
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.workspace import Envelope, Workspace
from fxopt.codes.checks.members import MemberChecker
from fxopt.codes.design_code import Bracing, DesignCode
from fxopt.simd.lanes import (
    LaneArray,
    Lanes,
    Table,
    columns,
    formula,
    gather,
    lane_array,
    lanes_of,
    latest_maximum,
    splat,
    stage,
    table,
    where,
)
from fxopt.structure.frame import Frame

ROUND_OFF = 1e-9
PIN_ENDED = Bracing(0.0, 0.0, 0.0)  # a bar's length is all that counts


class Strut(NamedTuple):
    """Bars of one group and one length, which share their strengths."""

    group: int
    length_squared: float


class BarRow(NamedTuple):
    constraint: int  # counted from the first member's
    strut: int


class Strengths(NamedTuple):
    per_compression: Lanes
    per_tension: Lanes


class BarChecks(NamedTuple):
    rows: NDArray[np.float64]  # the code's capacities, beside the model's sections
    struts: Table
    bars: Table
    constraints: int
    capacities: LaneArray  # by group
    strengths: LaneArray  # by strut


def tabulate_bars(code: DesignCode, frame: Frame) -> BarChecks:
    capacities = [code.tabulate(group.sections, group.steel, PIN_ENDED) for group in frame.groups]
    constraints = {name: number for number, name in enumerate(frame.pieces)}
    struts: dict[Strut, int] = {}
    bars = [
        BarRow(constraints[m.name], struts.setdefault(Strut(m.group, m.length**2), len(struts)))
        for m in frame.members
    ]
    return BarChecks(
        columns(capacities),
        table(Strut, struts),
        table(BarRow, bars),
        len(constraints),
        lane_array(type(capacities[0]), len(capacities)),
        lane_array(Strengths, len(struts)),
    )


@formula
def settled(ratio: Lanes) -> Lanes:
    """1 where round-off has taken it past that: a bar can be exactly at its limit."""
    return where(ratio > 1.0 + ROUND_OFF, ratio, where(ratio > 1.0, 1.0, ratio))


@formula
def _largest_forces(model: Model, work: Workspace, index: int) -> tuple[Lanes, Lanes]:
    """Of compression and of tension, over the strength sets."""
    truss: Any = model.truss
    bar, compression, tension = truss.bars[index], splat(0.0), splat(0.0)
    section = work.sections[bar.group]
    for load_set in range(len(work.envelopes)):
        least = most = section.ea * strain(truss.in_space, bar, work.displacements[load_set])
        factor = model.loads.sets[load_set].self_weight
        if factor:
            change = weight_along(bar, abs(factor) * section.weight)
            least, most = least - change, most + change
        compression, tension = latest_maximum(compression, -least), latest_maximum(tension, most)
    return compression, tension


def bar_checker(code: DesignCode) -> MemberChecker:
    """The kernel's stage that leaves the bars' ratios in the last places of `ratios`."""
    compression, ratio = code.compression, code.ratio

    @stage
    def check_bars(model: Model, work: Workspace, checks: BarChecks, ratios: LaneArray) -> None:
        capacities, zero = checks.capacities, splat(0.0)
        for group in range(len(capacities)):
            gather(capacities, group, checks.rows, model.first_sections[group], work.picks, group)
        for group in range(len(work.areas)):
            lanes_of(capacities)[group * checks.rows.shape[1]] = work.areas[group]
        for index in range(len(checks.struts)):
            strut, unit = checks.struts[index], Envelope(zero, splat(1.0), zero)
            per_compression = compression(capacities[strut.group], splat(strut.length_squared))
            per_tension = ratio(capacities[strut.group], per_compression, unit, None)
            checks.strengths[index] = Strengths(per_compression, per_tension)
        own = ratios[len(ratios) - checks.constraints :]
        for index in range(len(checks.bars)):
            row, (pushed, pulled) = checks.bars[index], _largest_forces(model, work, index)
            per_compression, per_tension = checks.strengths[row.strut]
            worst = latest_maximum(pushed * per_compression, pulled * per_tension)
            own[row.constraint] = latest_maximum(own[row.constraint], worst)

    return check_bars
