"""The ways to look at a frame: whole, in elevation and on plan."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fxopt.structure.directions import Triple, X, Y, Z, bearing, cross, dot, on_plan, scaled
from fxopt.structure.frame import Frame

_TURN, _TILT = math.radians(32), math.radians(21)  # so that few lines of a square grid coincide
_IN_ITS_PLANE = 0.02  # m
_NOT_PLUMB = 0.2  # cosine


class View(NamedTuple):
    title: str
    right: Triple
    up: Triple
    members: tuple[int, ...]

    def flattened(self, vectors: ArrayLike) -> NDArray[np.float64]:
        """Their parts rightwards and upwards."""
        return np.asarray(vectors) @ np.transpose([self.right, self.up])


def whole(frame: Frame) -> View:
    """A space frame is in axonometric view, with x to the right and z to the left."""
    members = tuple(range(len(frame.members)))
    if not frame.in_space:
        return View("", X, Y, members)
    right, towards = (math.cos(_TURN), 0.0, -math.sin(_TURN)), (math.sin(_TURN), math.cos(_TURN))
    up = -towards[0] * math.sin(_TILT), math.cos(_TILT), -towards[1] * math.sin(_TILT)
    return View("Axonometric view", right, up, members)


def elevations(frame: Frame) -> Iterator[View]:
    """Each vertical plane in which a member meets a column. Those along the axes are numbered."""
    on_columns = {node for m in frame.members if m.is_column for node in (m.start, m.end)}
    planes: dict[tuple[float, ...], dict[float, tuple[Triple, float]]] = defaultdict(dict)
    for member in frame.members:
        if on_plan(member.axes.along) > _NOT_PLUMB and on_columns & {member.start, member.end}:
            way = bearing(member.axes.along)
            normal = bearing(cross(way, Y))
            place = dot(normal, frame.nodes[member.start].place)
            planes[tuple(round(x, 2) for x in way)].setdefault(round(place, 1), (way, place))
    for rounded in sorted(planes, key=lambda way: (way not in (X, Z), way != X, way)):
        for number, (way, place) in enumerate(
            sorted(planes[rounded].values(), key=lambda p: p[1]), 1
        ):
            members = _within(frame, bearing(cross(way, Y)), place)
            if rounded in (X, Z):
                axis, other = ("z", "x") if rounded == X else ("x", "z")
                at = frame.units.text(place, "length")
                yield View(
                    f"Elevation on {axis} line {number}, at {at}; {other} runs right",
                    way,
                    Y,
                    members,
                )
            elif not _is_flat(frame, members):
                node = frame.nodes[frame.members[members[0]].start].name
                yield View(f"Skew elevation through node {node}", way, Y, members)


def plans(frame: Frame) -> Iterator[View]:
    """Each height that has several level members, from above."""
    heights = {round(frame.nodes[m.start].y, 2) for m in frame.members if abs(m.sin) < 1e-3}
    for height in sorted(heights):
        if len(members := _within(frame, Y, height)) > 1:
            at = frame.units.text(frame.nodes[frame.members[members[0]].start].y, "length")
            yield View(f"Plan at {at}; x runs right and z down", X, scaled(Z, -1), members)


def _within(frame: Frame, normal: Triple, place: float) -> tuple[int, ...]:
    near = np.abs(np.array([node.place for node in frame.nodes]) @ normal - place) < _IN_ITS_PLANE
    return tuple(i for i, m in enumerate(frame.members) if near[m.start] and near[m.end])


def _is_flat(frame: Frame, members: tuple[int, ...]) -> bool:
    """Whether it has only columns and braces on plan, which the other views show."""
    return all(frame.members[m].is_column or all(frame.members[m].hinges) for m in members)
