"""Combinations to the sets of loads that the kernel solves for."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.mesh import Mesh
from fxopt.simd.lanes import Table, table
from fxopt.structure.frame import Combination, Frame, LoadCase

NOTIONAL_SHARE = 0.002  # AISC 360-22 Eq. C2-1


@dataclass(frozen=True)
class LoadSet:
    """A combination as it is analysed. One with notional loads makes two."""

    combination: Combination
    strength: bool
    service: bool
    notional: int = 0  # the direction of the notional loads: +1, −1, or 0 for none

    @property
    def label(self) -> str:
        suffix = {0: "", 1: ", notional +x", -1: ", notional −x"}[self.notional]
        return self.combination.name + suffix


class SetRow(NamedTuple):
    strength: bool
    service: bool
    reduced: bool  # the stiffness of the direct analysis method
    self_weight: float  # factor
    notional: float  # sideways load per unit of self-weight


class Loads(NamedTuple):
    """Factored loads, by set. Those on elements are along and across them."""

    sets: Table
    nodal: NDArray[np.float64]  # (set, node, [x, y, moment])
    uniform: NDArray[np.float64]  # (set, element, 2)
    points: NDArray[np.float64]  # (set, point, 2)
    loaded: NDArray[np.bool_]  # (set, element)


def load_sets(frame: Frame, notional: bool = False) -> list[LoadSet]:
    """Strength sets first. `notional` adds those loads where no lateral load does their job."""
    sets = []
    for combination in frame.strength:
        if frame.analysis == "direct" or (notional and _is_gravity_only(frame, combination)):
            sets += [LoadSet(combination, True, False, way) for way in (1, -1)]
        else:
            sets.append(LoadSet(combination, True, combination in frame.service))
    shared = [load_set.combination for load_set in sets if load_set.service]
    # With no strength combination, member forces come from the service ones.
    return sets + [LoadSet(c, not frame.strength, True) for c in frame.service if c not in shared]


def _is_gravity_only(frame: Frame, combination: Combination) -> bool:
    """Whether its net lateral load is under half of the notional one."""
    lateral = gravity = 0.0
    for name, factor in combination.factors.items():
        case = frame.loads[name]
        forces = [(load.fx, load.fy) for load in case.nodal]
        forces += [(load.fx, load.fy) for load in case.points]
        for member, wx, wy in case.uniform:
            forces.append((wx * frame.members[member].length, wy * frame.members[member].length))
        lateral += factor * sum(fx for fx, _ in forces)
        gravity += sum(max(-factor * fy, 0) for _, fy in forces)
    weighs = gravity or any(frame.loads[name].self_weight for name in combination.factors)
    return bool(weighs) and abs(lateral) <= NOTIONAL_SHARE / 2 * gravity


def factored_loads(
    frame: Frame, mesh: Mesh, sets: list[LoadSet], numbers: NDArray[np.intp]
) -> Loads:
    """`numbers` are the kernel's numbers for the mesh's nodes."""
    cases = {name: _CaseArrays(case, mesh) for name, case in frame.loads.items()}
    nodal = np.zeros((len(sets), len(mesh.coordinates), 3))
    uniform = np.zeros((len(sets), len(mesh.elements), 2))
    points = np.zeros((len(sets), len(mesh.point_offsets), 2))
    rows = []
    for index, load_set in enumerate(sets):
        notional = NOTIONAL_SHARE * load_set.notional
        self_weight = 0.0
        for name, factor in load_set.combination.factors.items():
            case = cases[name]
            nodal[index, numbers] += factor * case.nodal
            nodal[index, numbers, 0] += notional * np.maximum(factor * case.gravity, 0)
            uniform[index] += factor * case.uniform
            points[index] += factor * case.points
            self_weight += factor * frame.loads[name].self_weight
        reduced = load_set.notional != 0 and frame.analysis == "direct"
        rows.append(SetRow(load_set.strength, load_set.service, reduced, self_weight, notional))
    loaded = np.asarray(uniform.any(axis=2))
    loaded[[row.self_weight != 0 for row in rows]] = True
    loaded[:, [element.end_point > element.first_point for element in mesh.elements]] = True
    return Loads(table(SetRow, rows), nodal, uniform, points, loaded)


class _CaseArrays:
    def __init__(self, case: LoadCase, mesh: Mesh) -> None:
        self.nodal = np.zeros((len(mesh.coordinates), 3))
        self.uniform = np.zeros((len(mesh.elements), 2))
        self.points = np.zeros((len(mesh.point_offsets), 2))
        self.gravity = np.zeros(len(mesh.coordinates))  # the downward load that reaches each node
        for node, *forces in case.nodal:
            self.nodal[node] += forces
        self.gravity -= self.nodal[:, 1]
        for member, wx, wy in case.uniform:
            extent = mesh.extents[member]
            for index in range(extent.first_element, extent.end_element):
                e = mesh.elements[index]
                self.uniform[index] += wx * e.cos + wy * e.sin, wy * e.cos - wx * e.sin
                self.gravity[e.start] -= wy * e.length / 2
                self.gravity[e.end] -= wy * e.length / 2
        for member, at, fx, fy in case.points:
            index, point = mesh.point_places[member, at]
            e = mesh.elements[index]
            share = mesh.point_offsets[point] / e.length
            self.points[point] += fx * e.cos + fy * e.sin, fy * e.cos - fx * e.sin
            self.gravity[e.start] -= fy * (1 - share)
            self.gravity[e.end] -= fy * share
