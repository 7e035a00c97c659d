"""Combinations to the sets of loads that the kernel solves for."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.tables.mesh import Mesh
from fxopt.analysis.tables.notional import Notional
from fxopt.simd.lanes import Table, formula, table
from fxopt.structure.directions import Triple, dot, moved, on_plan, scaled
from fxopt.structure.frame import Frame
from fxopt.structure.loads import Combination, LinearLoad, LoadCase, PointLoad

NOTIONAL_SHARE = 0.002  # AISC 360-22 Eq. C2-1
ASD_ALPHA = 1.6  # Section C2.1(d)
_FLATTER_BY_EUROCODE = 2.5  # a shallow arch is L/400 too low, where AISC has L/1000
QX, QY, QX_SLOPE, QY_SLOPE, COUPLE = range(5)  # of a step, at its start


@dataclass(frozen=True)
class LoadSet:
    """A combination as it is analysed. One with notional loads makes two, or four in space."""

    combination: Combination
    strength: bool
    service: bool
    notional: int = 0  # the direction of the notional loads: +1, −1, or 0 for none
    alpha: float = 1.0  # it is analysed under this many times its loads, and the results divided
    axis: int = 0  # of the notional loads: 0 for x, or 2 for z
    lean: float = NOTIONAL_SHARE  # their share of the gravity loads

    @property
    def label(self) -> str:
        name = "notional" if self.lean == NOTIONAL_SHARE else "imperfection"
        suffix = f", {name} {'+' if self.notional > 0 else '−'}{'xyz'[self.axis]}"
        return self.combination.name + suffix * bool(self.notional)

    @property
    def follows(self) -> bool:
        """Whether it differs from the set before only in its notional loads."""
        return self.notional < 0 or self.axis > 0


class SetRow(NamedTuple):
    strength: bool
    service: bool
    reduced: bool  # the stiffness of the direct analysis method
    flattened: float  # the multiple of Chord.flattening
    softening: float  # 1/α: a frame so much softer has the forces of α times the loads, over α
    self_weight: float  # factor
    notional: float  # sideways load per unit of self-weight
    along_z: bool  # or else along x
    follows: bool  # it may start from the last set's displacements and factor


class Loads(NamedTuple):
    """Factored loads, by set. Those on elements are along and across them."""

    sets: Table
    nodal: NDArray[np.float64]  # (set, row, 3), as the displacements are
    uniform: NDArray[np.float64]  # (set, element, 3); the last is its fixed-end torque
    points: NDArray[np.float64]  # (set, point, 3); the last is a torque
    varying: NDArray[np.float64]  # (set, step, 5); no steps unless the model is refined
    loaded: NDArray[np.bool_]  # (set, element)


def load_sets(
    frame: Frame,
    notional: bool = False,
    alpha: float = 1.0,
    leans: Sequence[float] = (NOTIONAL_SHARE,) * 2,
) -> list[LoadSet]:
    """Strength sets first. `notional` adds those loads where no lateral load does their job."""
    sets = []
    for combination in frame.strength:
        if frame.is_imperfect or (notional and _is_gravity_only(frame, combination)):
            sets += [
                LoadSet(combination, True, False, way, alpha, 2 * plane, leans[plane])
                for plane, way in product(frame.planes, (1, -1))
            ]
        else:
            serves = alpha == 1 and combination in frame.service
            sets.append(LoadSet(combination, True, serves, 0, alpha))
    shared = [load_set.combination for load_set in sets if load_set.service]
    # With no strength combination, member forces come from the service ones.
    return sets + [LoadSet(c, not frame.strength, True) for c in frame.service if c not in shared]


def resultant(frame: Frame, combination: Combination) -> tuple[Triple, float]:
    """Of its loads other than self-weight; and the sum of those that act downwards."""
    total, gravity = (0.0, 0.0, 0.0), 0.0
    for name, factor in combination.factors.items():
        case = frame.loads[name]
        forces = [load.force for load in case.nodal] + [load.force for load in case.points]
        for force in forces + [load.total for load in frame.spread_loads(case)]:
            total = moved(total, force, factor)
            gravity += max(-factor * force[1], 0)
    return total, gravity


def _is_gravity_only(frame: Frame, combination: Combination) -> bool:
    """Whether its net lateral load is under half of the notional one."""
    total, gravity = resultant(frame, combination)
    weighs = gravity or any(frame.loads[name].self_weight for name in combination.factors)
    return bool(weighs) and on_plan(total) <= NOTIONAL_SHARE / 2 * gravity


def factored_loads(
    frame: Frame,
    mesh: Mesh,
    sets: list[LoadSet],
    numbers: NDArray[np.intp],
    notional_loads: Notional,
    refined: bool,
    may_follow: bool,
) -> Loads:
    """`numbers` are the kernel's rows for the mesh's nodes."""
    cases = {name: _CaseArrays(case, mesh) for name, case in frame.loads.items()}
    at_nodes = np.zeros((len(sets), len(mesh.coordinates), 6))
    uniform = np.zeros((len(sets), len(mesh.elements), 3))
    points = np.zeros((len(sets), len(mesh.point_offsets), 3))
    varying = np.zeros((len(sets), len(mesh.steps) * refined, 5))
    rows = []
    for index, load_set in enumerate(sets):
        notional = load_set.lean * load_set.notional
        self_weight = 0.0
        for name, factor in load_set.combination.factors.items():
            case = cases[name]
            at_nodes[index] += factor * case.nodal
            if notional:
                gravity = np.maximum(factor * case.gravity, 0)
                at_nodes[index, :, :3] += notional * notional_loads.forces(gravity, load_set.axis)
            uniform[index] += factor * case.uniform
            points[index] += factor * case.points
            varying[index] += factor * case.varying[: varying.shape[1]]
            self_weight += factor * frame.loads[name].self_weight
        imperfect = load_set.notional != 0 and frame.is_imperfect
        reduced = imperfect and frame.analysis == "direct"
        flattened = imperfect * (1.0 if reduced else _FLATTER_BY_EUROCODE)
        uses = load_set.strength, load_set.service, reduced, flattened, 1 / load_set.alpha
        leans = notional, load_set.axis > 0, may_follow and load_set.follows
        rows.append(SetRow(*uses, self_weight, *leans))
    loaded = np.asarray(uniform.any(axis=2))
    loaded |= np.outer(
        [row.self_weight != 0 for row in rows], [bool(e.cos or not e.minor) for e in mesh.elements]
    )
    loaded[:, [e.end_point > e.first_point or e.varied for e in mesh.elements]] = True
    parts = np.reshape(frame.solved_freedoms, (-1, 3))
    nodal = np.zeros((len(sets), numbers.max() + len(parts), 3))
    for row, freedoms in enumerate(parts):
        nodal[:, numbers + row] = at_nodes[..., freedoms]
    return Loads(table(SetRow, rows), nodal, uniform, points, varying, loaded)


class _CaseArrays:
    def __init__(self, case: LoadCase, mesh: Mesh) -> None:
        self._mesh = mesh
        self.nodal = np.zeros((len(mesh.coordinates), 6))
        self.uniform = np.zeros((len(mesh.elements), 3))
        self.points = np.zeros((len(mesh.point_offsets), 3))
        self.varying = np.zeros((len(mesh.steps), 5))
        for node, force, moment in case.nodal:
            self.nodal[node] += force + moment
        self.gravity = -self.nodal[:, 1]  # the downward load that reaches each node
        for member, intensity in case.uniform:
            for index in (i for each in mesh.extents_of[member] for i in mesh.elements_of(each)):
                self.uniform[index, :2] += self._local(index, intensity)
                half = intensity[1] * mesh.elements[index].length / 2
                self._weigh(index, half, half)
        for linear in case.linear:
            for extent in mesh.extents_of[linear.member]:
                self._add_linear(linear, extent)
        for point in case.points:
            for extent in mesh.extents_of[point.member]:
                if (extent, point.at) in mesh.point_places:  # or else none bends that plane
                    self._add_point(point, extent)

    def _local(self, index: int, load: Triple) -> tuple[float, float]:
        along, across, _ = self._mesh.axes[index]
        return dot(load, along) * (not self._mesh.elements[index].minor), dot(load, across)

    def _weigh(self, index: int, at_start: float, at_end: float) -> None:
        if not (element := self._mesh.elements[index]).minor:
            self.gravity[element.start] -= at_start
            self.gravity[element.end] -= at_end

    def _add_point(self, load: PointLoad, extent: int) -> None:
        mesh, (_, at, force, moment) = self._mesh, load
        index, point = mesh.point_places[extent, at]
        e, (along, _, axis) = mesh.elements[index], mesh.axes[index]
        share, torque = mesh.point_offsets[point] / e.length, self._local(index, moment)[0]
        self.points[point] += *self._local(index, force), torque
        self._weigh(index, force[1] * (1 - share), force[1] * share)
        self.uniform[index, 2] += torque * (1 - share)
        self.nodal[[e.start, e.end], 3:] += np.outer((1 - share, share), scaled(along, torque))
        if any(moment):  # its step is the first that starts there
            self.varying[mesh.step_starts.index(at, e.first_step), COUPLE] += dot(moment, axis)

    def _add_linear(self, load: LinearLoad, extent: int) -> None:
        mesh, rise = self._mesh, moved(load.at_finish, load.at_begin, -1.0)
        slope = scaled(rise, 1 / (load.finish - load.begin))
        for index, step, offset in mesh.steps_of(extent):
            e, here, h = mesh.elements[index], mesh.step_starts[step], mesh.steps[step].length
            if h and e.varied and load.begin <= here < load.finish:
                w = moved(load.at_begin, slope, here - load.begin)
                self.varying[step, :COUPLE] += self._local(index, w) + self._local(index, slope)
                self._weigh(index, *simply_carried(w[1], slope[1], offset, h, e.length))


@formula
def simply_carried(
    load: float, slope: float, at: float, h: float, length: float
) -> tuple[float, float]:
    """What the two ends of an element take of a linear load on a stretch h of it."""
    total = h * (load + slope * h / 2)
    at_end = (total * at + h * h * (load / 2 + slope * h / 3)) / length
    return total - at_end, at_end
