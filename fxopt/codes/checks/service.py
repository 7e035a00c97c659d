"""Sway, drift, deflection and displacement, each the worst over its limit's service sets."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.element.axes import apart
from fxopt.analysis.solver.blocks import Vector
from fxopt.analysis.tables.load_sets import LoadSet
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.workspace import Workspace
from fxopt.inputs.cautions import Caution
from fxopt.inputs.document import dotted
from fxopt.inputs.errors import InputError
from fxopt.simd.lanes import LaneArray, Lanes, Table, formula, maximum, sqrt, stage, table
from fxopt.structure.frame import Frame
from fxopt.structure.layout.girders import Span
from fxopt.structure.layout.spans import deflected_spans
from fxopt.structure.layout.topology import Topology
from fxopt.structure.limits import StatedLimit

ROOF_SWAY = "roof sway"


class Sway(NamedTuple):
    """A node's sideways movement, from another node or from where it stood."""

    constraint: int
    node: int
    relative: bool
    below: int
    per_allowed: float
    x: float  # 1 or 0, as a Shift has them
    y: float
    z: float


class Sag(NamedTuple):
    """A span's deflection."""

    constraint: int
    span: int
    camber: float
    per_allowed: float


class Shift(NamedTuple):
    """A node's movement along one axis, or along all."""

    constraint: int
    node: int
    x: float  # 1 or 0
    y: float
    z: float
    per_allowed: float


class Rows(NamedTuple):
    """Where one limit's rows begin. They end where the next one's do."""

    sway: int
    sag: int
    shift: int


class ServiceChecks(NamedTuple):
    sways: Table
    sags: Table
    shifts: Table
    rows: Table  # by limit, and one more
    applies: NDArray[np.bool_]  # (set, limit)
    cambered: NDArray[np.bool_]  # by set: whether it has the dead load that camber is there for
    constraints: int


@dataclass(frozen=True)
class ServiceLimits:
    """Its rows have the frame's own node positions."""

    frame: Frame
    names: dict[str, int] = field(default_factory=dict)  # the constraints, with their positions
    keys: dict[int, str] = field(default_factory=dict)  # by constraint, its limit in the file
    sways: list[Sway] = field(default_factory=list)
    sags: list[Sag] = field(default_factory=list)
    shifts: list[Shift] = field(default_factory=list)
    rows: list[Rows] = field(default_factory=lambda: [Rows(0, 0, 0)])
    spans: list[Span] = field(default_factory=list)
    cautions: list[Caution] = field(default_factory=list)

    def tabulate(self, numbers: NDArray[np.intp], sets: list[LoadSet]) -> ServiceChecks:
        sways = [s._replace(node=numbers[s.node], below=numbers[s.below]) for s in self.sways]
        limits = self.frame.limits
        applies = [
            s.service and limit.applies_under(s.combination) for s in sets for limit in limits
        ]
        return ServiceChecks(
            table(Sway, sways),
            table(Sag, self.sags),
            table(Shift, (shift._replace(node=numbers[shift.node]) for shift in self.shifts)),
            table(Rows, self.rows),
            np.array(applies, dtype=bool).reshape(len(sets), len(limits)),
            np.array([self.is_cambered(load_set) for load_set in sets]),
            len(self.names),
        )

    def rows_of(self, limit: int) -> list[Sway | Sag | Shift]:
        first, end = self.rows[limit : limit + 2]
        return [
            *self.sways[first.sway : end.sway],
            *self.sags[first.sag : end.sag],
            *self.shifts[first.shift : end.shift],
        ]

    def is_cambered(self, load_set: LoadSet) -> bool:
        """If no case is known as dead load, it takes all those whose names tell nothing."""
        loads, factors = self.frame.loads, load_set.combination.factors
        if dead := [n for n in loads if loads[n].kind == "dead"]:
            return any(factors.get(name, 0) > 0 for name in dead)
        mute = [n for n in loads if loads[n].kind is None] or [
            n for n in loads if loads[n].self_weight
        ]
        return bool(mute) and all(factors.get(name, 0) > 0 for name in mute)


Naming = Callable[[str], int]


def service_limits(topology: Topology) -> ServiceLimits:
    """Where a kind of limit has several sizes, each constraint's name ends with its own."""
    frame = topology.frame
    limits = ServiceLimits(frame)
    sizes = Counter(kind for kind, _ in {(limit.kind, limit.text) for limit in frame.limits})

    def constraint(limit: StatedLimit, name: str) -> int:
        ending = f" ({limit.text})" * (sizes[limit.kind] > 1)
        number = limits.names.setdefault(name + ending, len(limits.names))
        limits.keys[number] = limit.kind + ending
        return number

    for limit in frame.limits:
        with frame.document.at(*limit.place):
            _ADD[limit.kind](limits, limit, topology, partial(constraint, limit))
        limits.rows.append(Rows(len(limits.sways), len(limits.sags), len(limits.shifts)))
    return limits


def _nodes_of(frame: Frame, limit: StatedLimit) -> list[int]:
    """Those that it names, and those of its groups."""
    ends = ((frame.members[m].start, frame.members[m].end) for m in limit.members or ())
    return sorted({*(limit.nodes or ()), *(node for pair in ends for node in pair)})


def _ways(frame: Frame, limit: StatedLimit, among: str) -> tuple[bool, bool, bool]:
    """Along which of x, y and z a movement counts. Of several, it is the resultant."""
    way = limit.direction if frame.in_space or limit.kind == "displacement" else None
    counted = way or among[: len(among) - 1 + frame.in_space]
    return "x" in counted, "y" in counted, "z" in counted


def _in_its_way(frame: Frame, limit: StatedLimit) -> str:
    return f" in {limit.direction}" * bool(limit.direction and frame.in_space)


def _roof_sway(limits: ServiceLimits, limit: StatedLimit, topology: Topology, name: Naming) -> None:
    frame, chosen = topology.frame, _nodes_of(topology.frame, limit)
    roof = limit.nodes or [node for node in topology.roof if node in chosen or not chosen]
    if not roof:
        raise InputError("none of its groups reaches the roof")
    height = max(frame.nodes[n].y for n in roof) - min(topology.heights.values())
    if height == 0 and limit.size.relative:
        raise InputError("the frame has no height")
    per_allowed = 1 / limit.size.allowed(height)
    constraint, ways = name(ROOF_SWAY + _in_its_way(frame, limit)), _ways(frame, limit, "xz")
    limits.sways.extend(Sway(constraint, node, False, 0, per_allowed, *ways) for node in roof)


def _drift(limits: ServiceLimits, limit: StatedLimit, topology: Topology, name: Naming) -> None:
    frame, before = topology.frame, len(limits.sways)
    if not topology.storeys and not any(member.is_column for member in frame.members):
        raise InputError("the frame has no column")
    if not topology.storeys:
        text = "`storey_drift` limits nothing here: a truss's posts and a bracket make no storey."
        limits.cautions.append(Caution("no-storey", dotted(limit.place), text))
        return
    for number, storey in enumerate(topology.storeys, 1):
        per_allowed = 1 / limit.size.allowed(storey[0].height)
        for column in storey:
            grouped = limit.members and not limit.members.isdisjoint(topology.members_of(column))
            if grouped or column.head in (limit.nodes or ()) or not (limit.members or limit.nodes):
                constraint = name(f"drift {number}{_in_its_way(frame, limit)}")
                ends = column.head, True, column.foot
                limits.sways.append(
                    Sway(constraint, *ends, per_allowed, *_ways(frame, limit, "xz"))
                )
    if len(limits.sways) == before:
        raise InputError("no column is in its groups, or has its head at its nodes")


def _deflection(
    limits: ServiceLimits, limit: StatedLimit, topology: Topology, name: Naming
) -> None:
    before, positions = len(limits.sags), {span: n for n, span in enumerate(limits.spans)}
    for span in deflected_spans(topology):
        if limit.members is None or not limit.members.isdisjoint(span.members):
            if (position := positions.get(span, len(limits.spans))) == len(limits.spans):
                limits.spans.append(span)
            per_allowed = 1 / limit.size.allowed(span.length)
            limits.sags.append(
                Sag(name(f"deflection {span.name}"), position, span.camber, per_allowed)
            )
    if len(limits.sags) == before:
        raise InputError("its groups have no beam" if limit.members else "the frame has no beam")


def _shift(limits: ServiceLimits, limit: StatedLimit, topology: Topology, name: Naming) -> None:
    frame, way = topology.frame, limit.direction
    pinned = [frame.is_truss and all(node.held[: 2 + frame.in_space]) for node in frame.nodes]
    for node in _nodes_of(frame, limit) or (n for n, held in enumerate(pinned) if not held):
        constraint = name(f"displacement {frame.nodes[node].name}" + f" in {way}" * bool(way))
        limits.shifts.append(
            Shift(constraint, node, *_ways(frame, limit, "xyz"), 1 / limit.size.value)
        )


_ADD = {
    "roof_sway": _roof_sway,
    "storey_drift": _drift,
    "beam_deflection": _deflection,
    "displacement": _shift,
}


@formula
def net_deflection(space: Any, sag: Any, spans: Any, cambered: bool) -> Lanes:
    """`spans` has their Deflections. In space it is the resultant of the largest each way."""
    upright = maximum(spans[sag.span].down - sag.camber * cambered, spans[sag.span].up)
    if space is None:
        return upright
    sideways = spans[sag.span + len(spans) // 2]
    aside = maximum(sideways.down, sideways.up)
    return sqrt(upright * upright + aside * aside)


@formula
def shifted(shift: Any, by: Vector) -> Lanes:
    return sqrt(shift.x * (by.x * by.x) + shift.y * (by.y * by.y) + shift.z * (by.r * by.r))


@formula
def _swayed(sway: Any, moved: LaneArray) -> Lanes:
    by = apart(moved, sway.below, sway.node) if sway.relative else moved[sway.node]
    return shifted(sway, by) if sway.z else abs(by.x)


@stage
def check_service(model: Model, work: Workspace, checks: ServiceChecks, ratios: LaneArray) -> None:
    """Leaves the ratios in the first places of `ratios`, which start at zero."""
    for load_set in range(len(model.loads.sets)):
        moved, cambered = work.displacements[load_set], checks.cambered[load_set]
        for limit in range(len(checks.rows) - 1):
            if not checks.applies[load_set, limit]:
                continue
            first, end = checks.rows[limit], checks.rows[limit + 1]
            for sway in checks.sways[first.sway : end.sway]:
                ratio = _swayed(sway, moved) * sway.per_allowed
                ratios[sway.constraint] = maximum(ratios[sway.constraint], ratio)
            for sag in checks.sags[first.sag : end.sag]:
                ratio = net_deflection(model.space, sag, work.deflections[load_set], cambered)
                ratios[sag.constraint] = maximum(ratios[sag.constraint], ratio * sag.per_allowed)
            for shift in checks.shifts[first.shift : end.shift]:
                ratio = shifted(shift, moved[shift.node]) * shift.per_allowed
                ratios[shift.constraint] = maximum(ratios[shift.constraint], ratio)
