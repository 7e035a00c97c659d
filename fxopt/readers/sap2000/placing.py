"""A model's nodes, supports, members and loads as a frame file has them, in a plane or in space."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from fxopt.readers.sap2000.axes import GLOBAL
from fxopt.readers.sap2000.cases import Case
from fxopt.readers.sap2000.frame_text import Block
from fxopt.readers.sap2000.geometry import Bar, Geometry
from fxopt.readers.sap2000.loads import AtJoint, AtPoint, Load, Spread
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.supports import Support, Supports
from fxopt.structure.directions import GLOBAL_AXES, Axes, Triple, Y, cross, dot, moved, size, unit
from fxopt.structure.frame import FREEDOMS, IN_THE_PLANE, SUPPORTS

_SQUARE = 1e-6  # cosine
_ROUND_OFF = 1e-12  # of a vector's size
_MOST_POINTS = 100  # in one entry
_ENDS = {(False, False): "none", (True, False): "start", (False, True): "end", (True, True): "both"}


class Placing:
    def __init__(self, geometry: Geometry, supports: Supports, loads: Sequence[Load]) -> None:
        self._geometry, self._supports = geometry, supports
        plane = next((way for way in self._bearings() if self._fits(way, loads)), None)
        self.is_plane = plane is not None
        self.axes = Axes(*GLOBAL_AXES) if plane is None else Axes(plane, Y, cross(plane, Y))
        self._freedoms = IN_THE_PLANE if self.is_plane else tuple(range(6))
        self._is_flat = len({f"{place[2]:.12g}" for place in geometry.nodes.values()}) == 1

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
            return lies_in_it(load.force) and size(cross(load.moment, normal)) <= _SQUARE * size(
                load.moment
            )

        supports = map(self._supports.at, self._geometry.nodes)
        alike_on_plan = all(
            part[0] == part[2] and part[3] == part[5] for s in supports for part in s
        )
        return (
            all(
                lies_in_it(bar.axes[1]) or lies_in_it(bar.axes[2])
                for bar in self._geometry.bars.values()
            )
            and all(map(acts_in_it, loads))
            and (way in GLOBAL or alike_on_plan)
            and self._beams_tie_the_floors()
        )

    def in_a_floor(self, bar: Bar) -> bool:
        floor_of = self._supports.floor_of
        return floor_of.get(bar.start, "") == floor_of.get(bar.end)

    def _beams_tie_the_floors(self) -> bool:
        tied = DisjointSet(self._geometry.nodes)
        for bar in filter(self.in_a_floor, self._geometry.bars.values()):
            for joint in (bar.end, *bar.inner * bar.at_joints):
                tied.merge(bar.start, joint)
        return all(
            tied.connected(nodes[0], n) for nodes in self._supports.floors.values() for n in nodes
        )

    def _parts(self, vector: Triple) -> list[float]:
        """Along the frame file's axes."""
        parts = (dot(vector, axis) for axis in self.axes)
        return [part if abs(part) > _ROUND_OFF * size(vector) else 0.0 for part in parts]

    def nodes(self) -> dict[str, list[float]]:
        return {
            n: self._parts(place)[: 3 - self.is_plane] for n, place in self._geometry.nodes.items()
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
            tuple(FREEDOMS[i] for i in self._freedoms if FREEDOMS[i] in holds): name
            for name, holds in SUPPORTS.items()
        }
        for joint in self._geometry.nodes:
            held, springs = self._turned(self._supports.at(joint))
            holds = tuple(FREEDOMS[i] for i in self._freedoms if held[i])
            sprung = {FREEDOMS[i]: springs[i] for i in self._freedoms if springs[i]}
            if entry := {
                key: each for key, each in (("holds", holds), ("springs", sprung)) if each
            }:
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

    def bends_about_3(self, bar: Bar) -> bool:
        """In a plane frame."""
        return abs(dot(bar.axes[2], self.axes[2])) > 0.5

    def is_pin_ended(self, bar: Bar) -> bool:
        moments = ["M3" if self.bends_about_3(bar) else "M2"] if self.is_plane else ["M2", "M3"]
        return all(all(bar.releases(moment)) for moment in moments)

    def member(
        self, bar: Bar, group: str, turned: bool, is_tie: bool, losses: Losses
    ) -> dict[str, Any]:
        """`turned` if its section's web is along its axis 3."""
        entry: dict[str, Any] = {"from": bar.start, "to": bar.end, "group": group}
        if self.is_plane:
            major = bar.releases("M3" if self.bends_about_3(bar) else "M2")
            entry |= {"hinges": _ENDS[major]} if any(major) else {}
            entry |= {"roll": 90} if self.bends_about_3(bar) == turned else {}
        else:
            entry |= {} if is_tie else _hinges(bar, turned, losses)
            usual, web = Axes.of(bar.axes.along, 0.0, self._is_flat), bar.axes[1 + turned]
            roll = round(math.degrees(math.atan2(dot(web, usual[2]), dot(web, usual[1]))), 9) % 180
            entry |= {"roll": roll} if roll else {}
        passes_by = not bar.at_joints and any(joint in self._geometry.nodes for joint in bar.inner)
        return entry | ({"joins": False} if passes_by else {})

    def loads(self, case: Case) -> dict[str, Any]:
        nodal = defaultdict[str, list[Triple]](lambda: [(0.0, 0.0, 0.0)] * 2)
        spread = defaultdict[tuple[Bar, float, float], list[Triple]](nodal.default_factory)
        points = defaultdict[tuple[Bar, float], list[Triple]](nodal.default_factory)
        for pattern, factor in case.factors.items():
            for load in pattern.loads:
                if isinstance(load, AtJoint):
                    total = nodal[load.joint]
                else:
                    total = points[load[:2]] if isinstance(load, AtPoint) else spread[load[:3]]
                total[:] = (
                    moved(old, new, factor) for old, new in zip(total, load[-2:], strict=True)
                )
        on_bars, at_points = defaultdict[str, list[Any]](list), defaultdict[str, list[Any]](list)
        for (bar, begin, finish), ends in spread.items():
            by_axis = zip("xyz"[: 3 - self.is_plane], *map(self._parts, ends), strict=False)
            entry: dict[str, Any] = {
                f"w{axis}": a if a == b else [a, b] for axis, a, b in by_axis if a or b
            }
            whole = finish - begin >= bar.length * (1 - _ROUND_OFF)
            on_bars[bar.name] += [entry if whole else entry | {"over": [begin, finish]}] * bool(
                entry
            )
        for (bar, at), actions in points.items():
            at_points[bar.name] += [{"at": at} | one for one in [self._actions(actions)] if one]
        for name, each in at_points.items():
            on_bars[name] += [
                {"points": each[i : i + _MOST_POINTS]} for i in range(0, len(each), _MOST_POINTS)
            ]
        weight = sum(factor * pattern.self_weight for pattern, factor in case.factors.items())
        return ({"self_weight": weight == 1 or weight} if weight else {}) | {
            "nodes": Block(
                {n: own for n, actions in nodal.items() if (own := self._actions(actions))}
            ),
            "members": Block(
                {n: Block(each) if each[1:] else each[0] for n, each in on_bars.items() if each}
            ),
        }

    def _actions(self, actions: Iterable[Triple]) -> dict[str, float]:
        parts = [part for vector in actions for part in self._parts(vector)]
        keys = ("fx", "fy", "fz", "mx", "my", "mz")
        return {keys[i]: parts[i] for i in self._freedoms if parts[i]}


def _hinges(bar: Bar, turned: bool, losses: Losses) -> dict[str, str]:
    """Of a space frame's member."""
    major, minor = (bar.releases(moment) for moment in (("M2", "M3") if turned else ("M3", "M2")))
    kept = minor[0] and major[0], minor[1] and major[1]
    if kept != minor:
        losses.add("releases of the minor moment alone", "frame", bar.name)
    entry = {"hinges": _ENDS[major]} if any(major) else {}
    entry |= {"minor_hinges": _ENDS[kept]} if kept != major else {}
    torsion = bar.releases("T")
    is_usual = all(major) and any(torsion) and not bar.inner
    if any(major + torsion) and not is_usual:
        entry["torsion_hinges"] = _ENDS[torsion]
    return entry
