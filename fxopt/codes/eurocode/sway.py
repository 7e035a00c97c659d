"""The sway imperfection of 5.3.2(3)."""

import math
from collections import Counter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.structure.frame import Frame
from fxopt.structure.layout.topology import Topology
from fxopt.structure.loads import LoadCase

_BASIC = 1 / 200
# The clause counts the columns with half of the average load. This is on the lever rule, which
# gives an outer column up to a third more than continuous beams do.
_COUNTS_FROM = 0.65
_NOMINAL_WEIGHT = 500.0  # N/m; so that the count does not follow the design
_DIGITS = 1  # of metres, to which columns in a row agree


class Sway(NamedTuple):
    height: float
    columns: int  # m

    @property
    def for_height(self) -> float:
        return min(max(2 / math.sqrt(self.height or 1.0), 2 / 3), 1.0)

    @property
    def for_columns(self) -> float:
        return math.sqrt(0.5 * (1 + 1 / self.columns))

    @property
    def angle(self) -> float:
        return _BASIC * self.for_height * self.for_columns  # Eq. 5.5


def sways(topology: Topology) -> list[Sway]:
    """Along x, and in space along z. m is the least of any row, storey and combination."""
    frame = topology.frame
    places = np.array([node.place for node in frame.nodes])
    by_case = {name: _gravity(frame, case) for name, case in frame.loads.items()}
    loads = [
        np.maximum(
            sum((f * by_case[name] for name, f in each.factors.items()), 0 * places[:, 0]), 0
        )
        for each in frame.strength
    ]
    height, found = float(np.ptp(list(topology.heights.values()))), []
    for axis in (0, 2)[: len(frame.planes)]:
        counts: list[int] = []
        for storey in topology.storeys:
            feet = places[[column.foot for column in storey]]
            counts += Counter(feet[:, 2 - axis].round(_DIGITS).tolist()).values()
            above = places[:, 1] > feet[0, 1] + 1e-6
            lines = np.unique(feet[:, axis].round(_DIGITS))
            at = np.interp(places[above, axis], lines, np.arange(len(lines)))
            counts += [_carrying(at, load[above], len(lines)) for load in loads]
        found.append(Sway(height, min(counts, default=1)))
    return found


def _carrying(at: NDArray[np.float64], loads: NDArray[np.float64], lines: int) -> int:
    """`at` is each load's place, in lines from the first."""
    before = at.astype(np.intp)
    shares = np.bincount(before, loads * (1 - at + before), lines + 1)
    shares += np.bincount(before + 1, loads * (at - before), lines + 1)
    return int((shares[:lines] >= _COUNTS_FROM * loads.sum() / lines).sum())


def _gravity(frame: Frame, case: LoadCase) -> NDArray[np.float64]:
    """By node."""
    weights = np.zeros(len(frame.nodes))
    for node, force, _ in case.nodal:
        weights[node] -= force[1]
    placed = [(p.member, p.at, -p.force[1]) for p in case.points]
    placed += [(w.member, (w.begin + w.finish) / 2, -w.total[1]) for w in frame.spread_loads(case)]
    for position, member in enumerate(frame.members if case.self_weight else ()):
        placed.append(
            (position, member.length / 2, case.self_weight * _NOMINAL_WEIGHT * member.length)
        )
    for position, at, weight in placed:
        member = frame.members[position]
        weights[member.start] += weight * (1 - at / member.length)
        weights[member.end] += weight * at / member.length
    return weights


def leans(topology: Topology) -> list[float]:
    """φ along each axis on plan."""
    given, planes = topology.frame.eurocode.sway_imperfection, len(topology.frame.planes)
    return [given] * planes if given else [each.angle for each in sways(topology)]
