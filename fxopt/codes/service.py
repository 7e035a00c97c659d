"""Roof sway, storey drift and deflection, each the worst over the service sets."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.load_sets import LoadSet
from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Deflections, Workspace
from fxopt.inputs.cautions import Caution
from fxopt.simd.lanes import LaneArray, Lanes, Table, formula, maximum, stage, table
from fxopt.structure.frame import Frame
from fxopt.structure.load_kinds import load_kind
from fxopt.structure.spans import Span, deflected_spans
from fxopt.structure.topology import Topology

ROOF_SWAY = "roof sway"


class Sway(NamedTuple):
    """A node's sideways movement, from another node or from where it stood."""

    constraint: int
    node: int
    relative: bool
    below: int
    per_allowed: float


class Sag(NamedTuple):
    """A span's deflection."""

    constraint: int
    camber: float
    per_allowed: float


class ServiceChecks(NamedTuple):
    sways: Table
    sags: Table  # by span
    cambered: NDArray[np.bool_]  # by set: whether it has the dead load that camber is there for
    constraints: int


@dataclass(frozen=True)
class ServiceLimits:
    frame: Frame
    names: dict[str, int] = field(default_factory=dict)  # the constraints, with their positions
    keys: dict[int, str] = field(default_factory=dict)  # by constraint, its limit in the file
    sways: list[Sway] = field(default_factory=list)  # by the frame's own node positions
    sags: list[Sag] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    cautions: list[Caution] = field(default_factory=list)

    def tabulate(self, numbers: NDArray[np.intp], sets: list[LoadSet]) -> ServiceChecks:
        sways = [s._replace(node=numbers[s.node], below=numbers[s.below]) for s in self.sways]
        cambered = np.array([self.is_cambered(load_set) for load_set in sets])
        return ServiceChecks(table(Sway, sways), table(Sag, self.sags), cambered, len(self.names))

    def is_cambered(self, load_set: LoadSet) -> bool:
        """If no case is known as dead load, it takes all those whose names tell nothing."""
        loads, factors = self.frame.loads, load_set.combination.factors
        if dead := [n for n in loads if load_kind(n) == "dead"]:
            return any(factors.get(name, 0) > 0 for name in dead)
        mute = [n for n in loads if load_kind(n) is None] or [
            n for n in loads if loads[n].self_weight
        ]
        return bool(mute) and all(factors.get(name, 0) > 0 for name in mute)


def service_limits(topology: Topology) -> ServiceLimits:
    frame = topology.frame
    limits = ServiceLimits(frame)

    def constraint(key: str, name: str) -> int:
        limits.keys[number := limits.names.setdefault(name, len(limits.names))] = key
        return number

    if frame.roof_sway:
        height = max(frame.nodes[n].y for n in topology.roof) - min(topology.heights.values())
        if height == 0 and frame.roof_sway.relative:
            raise frame.document.error("the frame has no height", "limits", "roof_sway")
        per_allowed = 1 / frame.roof_sway.allowed(height)
        limits.sways.extend(
            Sway(constraint("roof_sway", ROOF_SWAY), n, False, 0, per_allowed)
            for n in topology.roof
        )
    if frame.storey_drift:
        if not topology.storeys and not any(member.is_column for member in frame.members):
            raise frame.document.error("the frame has no column", "limits", "storey_drift")
        if not topology.storeys:
            text = (
                "`storey_drift` limits nothing here: a truss's posts and a bracket make no storey."
            )
            limits.cautions.append(Caution("no-storey", "limits.storey_drift", text))
        for number, storey in enumerate(topology.storeys, 1):
            drift, per_allowed = (
                constraint("storey_drift", f"drift {number}"),
                1 / frame.storey_drift.allowed(storey[0].height),
            )
            limits.sways.extend(Sway(drift, c.head, True, c.foot, per_allowed) for c in storey)
    if frame.beam_deflection:
        limits.spans.extend(deflected_spans(topology))
        if not limits.spans:
            raise frame.document.error("the frame has no beam", "limits", "beam_deflection")
        for span in limits.spans:
            per_allowed = 1 / frame.beam_deflection.allowed(span.length)
            limits.sags.append(
                Sag(
                    constraint("beam_deflection", f"deflection {span.name}"),
                    span.camber,
                    per_allowed,
                )
            )
    return limits


@formula
def net_deflection(sag: Any, deflections: Deflections, cambered: bool) -> Lanes:
    return maximum(deflections.down - sag.camber * cambered, deflections.up)


@stage
def check_service(model: Model, work: Workspace, checks: ServiceChecks, ratios: LaneArray) -> None:
    """Leaves the ratios in the first places of `ratios`, which start at zero."""
    for load_set in range(len(model.loads.sets)):
        if model.loads.sets[load_set].service:
            moved = work.displacements[load_set]
            for sway in checks.sways:
                movement = moved[sway.node].x
                if sway.relative:
                    movement -= moved[sway.below].x
                ratio = abs(movement) * sway.per_allowed
                ratios[sway.constraint] = maximum(ratios[sway.constraint], ratio)
            for span in range(len(checks.sags)):
                sag = checks.sags[span]
                net = net_deflection(
                    sag, work.deflections[load_set, span], checks.cambered[load_set]
                )
                ratios[sag.constraint] = maximum(ratios[sag.constraint], net * sag.per_allowed)
