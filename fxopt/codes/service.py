"""Roof sway, storey drift and beam deflection, each the worst over the service sets."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Workspace
from fxopt.inputs.cautions import Caution
from fxopt.inputs.errors import listed
from fxopt.simd.lanes import LaneArray, Table, maximum, stage, table
from fxopt.structure.frame import Frame
from fxopt.structure.topology import Span, Topology

ROOF_SWAY = "roof sway"


class Sway(NamedTuple):
    """A node's sideways movement, from another node or from where it stood."""

    constraint: int
    node: int
    relative: bool
    below: int
    per_allowed: float


class ServiceChecks(NamedTuple):
    sways: Table
    first_deflection: int  # among the constraints
    per_allowed_deflection: NDArray[np.float64]


@dataclass(frozen=True)
class ServiceLimits:
    names: list[str]
    allowed: list[float]  # for each constraint, in m
    sways: list[Sway]  # by the frame's own node positions
    beams: list[Span]

    def tabulate(self, numbers: NDArray[np.intp]) -> ServiceChecks:
        sways = [s._replace(node=numbers[s.node], below=numbers[s.below]) for s in self.sways]
        first = len(self.names) - len(self.beams)
        return ServiceChecks(table(Sway, sways), first, 1 / np.array(self.allowed[first:]))


def service_limits(frame: Frame, topology: Topology) -> ServiceLimits:
    limits = ServiceLimits([], [], [], [])

    def add(name: str, allowed: float, pairs: list[tuple[int, int | None]]) -> None:
        for node, below in pairs:
            sway = Sway(len(limits.names), node, below is not None, below or 0, 1 / allowed)
            limits.sways.append(sway)
        limits.names.append(name)
        limits.allowed.append(allowed)

    if frame.roof_sway:
        height = max(frame.nodes[n].y for n in topology.roof) - min(n.y for n in frame.nodes)
        if height == 0 and frame.roof_sway.relative:
            raise frame.document.error("the frame has no height", "limits", "roof_sway")
        add(ROOF_SWAY, frame.roof_sway.allowed(height), [(node, None) for node in topology.roof])
    if frame.storey_drift:
        if not topology.storeys:
            raise frame.document.error("the frame has no column", "limits", "storey_drift")
        for number, storey in enumerate(topology.storeys, 1):
            allowed = frame.storey_drift.allowed(storey[0].height)
            add(f"drift {number}", allowed, [(column.head, column.foot) for column in storey])
    if frame.beam_deflection:
        limits.beams.extend(span for span in topology.spans if not topology.is_column(span))
        if not limits.beams:
            raise frame.document.error("the frame has no beam", "limits", "beam_deflection")
        for span in limits.beams:
            name = " + ".join(frame.members[member].name for member in span.members)
            add(f"deflection {name}", frame.beam_deflection.allowed(span.length), [])
    return limits


def unchecked_deflections(frame: Frame, topology: Topology, beams: list[Span]) -> list[Caution]:
    tips = [frame.members[s.members[0]] for s in beams if s.members[0] in topology.cantilevers]
    heads = {column.head for storey in topology.storeys for column in storey}
    ends = {n for s in beams if s.members[0] not in topology.cantilevers for n in s.ends}
    unpropped = [frame.nodes[n] for n in sorted(ends - heads)]
    unchecked = {
        "the tip deflection of {}": [member.name for member in tips],
        "the sag at {}": [node.name for node in unpropped if not node.held[1]],
    }
    return [
        Caution(
            "deflection",
            "limits.beam_deflection",
            f"Deflection is measured from the chord, so {what.format(listed(names))} "
            "is not checked.",
        )
        for what, names in unchecked.items()
        if names
    ]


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
    for span in range(len(work.deflections)):
        ratio = work.deflections[span] * checks.per_allowed_deflection[span]
        ratios[checks.first_deflection + span] = ratio
