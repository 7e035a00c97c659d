"""A model's areas: shells are lost, and loads that go to frames are shed on them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from fxopt.inputs import limits
from fxopt.inputs.arrays import Floats
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.axes import Systems
from fxopt.readers.sap2000.model.geometry import Bar, Geometry
from fxopt.readers.sap2000.model.patterns import Patterns, Spread
from fxopt.readers.sap2000.model.tables import Model, Row
from fxopt.structure.directions import (
    Axes,
    Triple,
    X,
    Y,
    cross,
    dot,
    moved,
    on_plan,
    scaled,
    size,
    turned,
    unit,
)

_SQUARE = 1e-3  # cosine
_MOST_CELLS = 400  # of one area


class _Share(NamedTuple):
    """A stretch of a bar, and the width of the area that each of its ends takes."""

    bar: Bar
    begin: float
    finish: float
    at_begin: float
    at_finish: float


def read_areas(
    model: Model, geometry: Geometry, systems: Systems, patterns: Patterns, losses: Losses
) -> None:
    corners: dict[str, list[Triple]] = defaultdict(list)
    for row in model.rows("CONNECTIVITY - AREA"):
        keys = [f"Joint{n}" for n in "1234" if f"Joint{n}" in row]
        corners[row.label("Area")] += [row.among(key, geometry.places, "joint") for key in keys]
    sections = model.by_label("AREA SECTION ASSIGNMENTS", "Area")
    for name in corners | sections:
        if name not in sections or sections[name].word("Section") != "none":
            losses.add("shells, with their stiffness and their weight", "area", name)
    angles = model.by_label("AREA LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Area")
    refusing = {
        b for b, row in geometry.assigned("FRAME LOAD TRANSFER OPTIONS") if not row.flag("Transfer")
    }
    bars = [None if bar in refusing else bar for bar in geometry.bars.values()]
    shed: dict[tuple[str, bool], tuple[Axes, list[_Share]] | None] = {}
    total = 0
    for row in model.rows("AREA LOADS - UNIFORM TO FRAME"):
        places, name = row.among("Area", corners, "area"), row.text("Area")
        if (key := (name, _is_one_way(row))) not in shed:
            angle = angles[name].number("Angle") if name in angles else 0.0
            shed[key] = _shed(places, angle, key[1], geometry, bars)
        if (found := shed[key]) is None:
            losses.add("loads on areas that are not rectangles between frames", "area", name)
            continue
        way, projected = systems.direction(row, found[0])
        load = scaled(
            way, row.number("UnifLoad") * (abs(dot(way, found[0][2])) if projected else 1)
        )
        for bar, begin, finish, *widths in found[1]:
            patterns.of(row).spread(Spread(bar, begin, finish, *(scaled(load, w) for w in widths)))
        if (total := total + len(found[1])) > limits.LOADS:
            raise row.error(f"makes more than the limit of {limits.LOADS:,} loads")


def _is_one_way(row: Row) -> bool:
    if (word := row.word("DistType").replace("-", " ")) not in ("one way", "two way"):
        raise row.error("DistType must be One way or Two way")
    return word == "one way"


def _shed(
    corners: list[Triple], angle: float, one_way: bool, geometry: Geometry, bars: list[Bar | None]
) -> tuple[Axes, list[_Share]] | None:
    """The area's local axes and its shares. One way is along its axis 1."""
    if len(corners) != 4:
        return None
    sides = [moved(corners[k], corners[0], -1.0) for k in (1, 3)]
    ways, lengths = [unit(side) for side in sides], [size(side) for side in sides]
    off = size(moved(moved(corners[1], sides[1]), corners[2], -1.0))
    if (
        abs(dot(*ways)) > _SQUARE
        or off > geometry.tolerance
        or min(lengths) < 2 * geometry.tolerance
    ):
        return None
    normal = unit(cross(*ways))
    level = X if on_plan(normal) < _SQUARE else unit(cross(Y, normal))
    axes = Axes(*turned(level, cross(normal, level), angle), normal)
    loaded = [k for k in (0, 1) if not one_way or abs(dot(ways[k], axes[0])) < _SQUARE]
    near = geometry.segments.near(np.mean(corners, axis=0), size(moved(sides[0], sides[1])) / 2)
    ends = (geometry.segments.ends[near] - corners[0]) @ np.transpose([*ways, normal])
    lying = [
        (bar, both[:, :2])
        for position, both in zip(near.tolist(), ends, strict=True)
        if (bar := bars[position]) and np.abs(both[:, 2]).max() < geometry.tolerance
    ]
    shares = _Panel(lengths, lying, geometry.tolerance).shares(loaded)
    return (axes, shares) if loaded and shares is not None else None


class _Panel:
    """A rectangle from the origin, and the bars in its plane, each with its two ends."""

    def __init__(self, lengths: list[float], bars: list[tuple[Bar, Floats]], margin: float) -> None:
        self._lengths, self._margin = lengths, margin
        # By the side that they are parallel to.
        self._along: list[list[tuple[Bar, Floats]]] = [[], []]
        self._has_diagonals = False
        for bar, ends in bars:
            parallel = [k for k in (0, 1) if abs(np.diff(ends[:, 1 - k])[0]) < margin]
            if parallel and ends[:, parallel[0]].max() > margin:
                if ends[:, parallel[0]].min() < lengths[parallel[0]] - margin:
                    self._along[parallel[0]].append((bar, ends))
            elif not parallel:
                points = np.linspace(ends[0], ends[1], 101)
                inside = (points > margin) & (points < np.subtract(lengths, margin))
                self._has_diagonals |= bool(inside.all(axis=1).any())

    def shares(self, loaded: list[int]) -> list[_Share] | None:
        """The bars along the loaded sides cut it into cells. None if one lacks a bar."""
        cuts = [self._cuts(k, 1 - k in loaded) for k in (0, 1)]
        if self._has_diagonals or len(cuts[0]) * len(cuts[1]) > _MOST_CELLS:
            return None
        shares = []
        for cell in product(*map(pairwise, cuts)):
            half = min(high - low for low, high in cell) / 2
            for k in loaded:
                (low, high), across = cell[k], cell[1 - k]
                corners, widths = [low, low + half, high - half, high], [0.0, half, half, 0.0]
                if len(loaded) == 1:
                    corners, widths = [low, high], [(across[1] - across[0]) / 2] * 2
                for at in across:
                    edge = list(self._on_edge(k, at, corners, widths))
                    if abs(sum(s.finish - s.begin for s in edge) - high + low) > 4 * self._margin:
                        return None
                    shares += edge
        return shares

    def _cuts(self, k: int, at_bars: bool) -> list[float]:
        """Along one side."""
        cuts = [0.0]
        for at in sorted(float(ends[0, k]) for _, ends in self._along[1 - k] * at_bars):
            if cuts[-1] + self._margin < at < self._lengths[k] - self._margin:
                cuts.append(at)
        return [*cuts, self._lengths[k]]

    def _on_edge(
        self, k: int, at: float, corners: list[float], widths: list[float]
    ) -> Iterator[_Share]:
        for bar, ends in self._along[k]:
            start, end = ends[:, k].tolist()
            for low, high in pairwise(corners) if abs(ends[0, 1 - k] - at) <= self._margin else ():
                places = max(low, min(start, end)), min(high, max(start, end))
                if places[0] < places[1]:
                    first, last = sorted(
                        (min(abs(p - start), bar.length), float(np.interp(p, corners, widths)))
                        for p in places
                    )
                    yield _Share(bar, first[0], last[0], first[1], last[1])
