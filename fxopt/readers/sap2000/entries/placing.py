"""Whether a model is a plane frame; and its nodes and supports, in that plane or in space."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fxopt.readers.sap2000.model.axes import GLOBAL
from fxopt.readers.sap2000.model.geometry import Bar, Geometry
from fxopt.readers.sap2000.model.patterns import Load, Spread
from fxopt.readers.sap2000.model.supports import Support, Supports
from fxopt.structure.directions import GLOBAL_AXES, Axes, Triple, Y, cross, dot, size, unit
from fxopt.structure.frame import FREEDOMS, IN_THE_PLANE, SUPPORTS
from fxopt.structure.graphs import components

_SQUARE = 1e-6  # cosine
_ROUND_OFF = 1e-12  # of a vector's size


class Placing:
    def __init__(self, geometry: Geometry, supports: Supports, loads: Sequence[Load]) -> None:
        self._geometry, self._supports = geometry, supports
        plane = next((way for way in self._bearings() if self._fits(way, loads)), None)
        self.is_plane = plane is not None
        self.axes = Axes(*GLOBAL_AXES) if plane is None else Axes(plane, Y, cross(plane, Y))
        self.freedoms = IN_THE_PLANE if self.is_plane else tuple(range(6))
        self.is_flat = len({f"{place[2]:.12g}" for place in geometry.nodes.values()}) == 1

    def _bearings(self) -> list[Triple]:
        """Of the vertical planes in which all the nodes lie."""
        arms = np.array(list(self._geometry.nodes.values())) * (1, 0, 1)
        arms -= arms[0]
        way = unit(arms[np.linalg.norm(arms, axis=1).argmax()].tolist())
        ways = [*GLOBAL[:2], way if way[0] > 0 else (-way[0], 0.0, -way[2])]
        return [
            w
            for w in ways
            if any(w) and np.abs(arms @ cross(w, Y)).max() <= self._geometry.tolerance / 10
        ]

    def _fits(self, way: Triple, loads: Sequence[Load]) -> bool:
        normal = cross(way, Y)

        def lies_in_it(vector: Triple) -> bool:
            return abs(dot(vector, normal)) <= _SQUARE * size(vector)

        def acts_in_it(load: Load) -> bool:
            if isinstance(load, Spread):
                return lies_in_it(load.at_begin) and lies_in_it(load.at_finish)
            about_its_normal = size(cross(load.moment, normal)) <= _SQUARE * size(load.moment)
            return lies_in_it(load.force) and about_its_normal

        supports = map(self._supports.at, self._geometry.nodes)
        alike_on_plan = all(
            part[0] == part[2] and part[3] == part[5] for s in supports for part in s
        )
        bars = self._geometry.bars.values()
        return (
            all(lies_in_it(bar.axes[1]) or lies_in_it(bar.axes[2]) for bar in bars)
            and all(map(acts_in_it, loads))
            and (way in GLOBAL or alike_on_plan)
            and self._beams_tie_the_floors()
        )

    def in_a_floor(self, bar: Bar) -> bool:
        floor_of = self._supports.floor_of
        return floor_of.get(bar.start, "") == floor_of.get(bar.end)

    def passes_a_node(self, bar: Bar) -> bool:
        """Without being joined to it."""
        return not bar.at_joints and any(joint in self._geometry.nodes for joint in bar.inner)

    def _beams_tie_the_floors(self) -> bool:
        number = {name: position for position, name in enumerate(self._geometry.nodes)}
        ties = (
            (number[bar.start], number[joint])
            for bar in filter(self.in_a_floor, self._geometry.bars.values())
            for joint in (bar.end, *bar.inner * bar.at_joints)
        )
        part = dict(zip(number, components(len(number), ties), strict=True))
        return all(len({part[n] for n in nodes}) == 1 for nodes in self._supports.floors.values())

    def parts(self, vector: Triple) -> list[float]:
        """Along the frame file's axes."""
        parts = (dot(vector, axis) for axis in self.axes)
        return [part if abs(part) > _ROUND_OFF * size(vector) else 0.0 for part in parts]

    def nodes(self) -> dict[str, list[float]]:
        return {
            n: self.parts(place)[: 3 - self.is_plane] for n, place in self._geometry.nodes.items()
        }

    def _turned(self, support: Support) -> Support:
        """To the plane's own axes."""
        order = (2, 1, 0, 5, 4, 3) if abs(self.axes[0][2]) > 0.5 else range(6)
        return Support(
            tuple(support.held[i] for i in order), tuple(support.springs[i] for i in order)
        )

    def supports(self) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        names = {
            tuple(FREEDOMS[i] for i in self.freedoms if FREEDOMS[i] in holds): name
            for name, holds in SUPPORTS.items()
        }
        for joint in self._geometry.nodes:
            held, springs = self._turned(self._supports.at(joint))
            holds = tuple(FREEDOMS[i] for i in self.freedoms if held[i])
            sprung = {FREEDOMS[i]: springs[i] for i in self.freedoms if springs[i]}
            entry = {key: each for key, each in (("holds", holds), ("springs", sprung)) if each}
            if entry:
                entries[joint] = entry if sprung else names.get(holds, entry)
        return entries

    def braced(self) -> list[str]:
        """Of a plane frame, the nodes that are restrained out of the plane, and not within it."""
        stated = {n: self._turned(s).held for n, s in self._supports.stated.items()}
        held = (n for n in self._geometry.nodes if n in stated and stated[n][2])
        return [n for n in held if self.is_plane and not any(stated[n][:2])]

    def diaphragms(self) -> dict[str, list[str]]:
        floors = self._supports.floors.items()
        return {name: nodes for name, nodes in floors if len(nodes) > 1 and not self.is_plane}
