"""The grid in three dimensions. Places on plan are ranges of its lines, counted from 1.

Node `N2.3.5` is on x line 2 and z line 3, at floor 5. Column `C2.3.5` ends there from below. Beams
`BX2.3.5` and `BZ2.3.5` start there, and the braces under them are `DX2.3.5a`, `DX2.3.5b` and so on.
"""

from collections.abc import Iterator
from itertools import accumulate, product
from typing import Any

from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError
from fxopt.readers.geometry.grid import Grid, NamedMember, grouping_of
from fxopt.readers.schema.grid import GridEntry
from fxopt.readers.schema.loads import (
    AreaLoadEntry,
    BeamLoadEntry,
    FaceLoadEntry,
    JointLoadEntry,
    MemberLoadEntry,
    NodalLoadEntry,
)
from fxopt.structure.frame import Node

Place = tuple[int, int, int]  # x line, z line and floor; of a bay, its lowest lines
Extent = tuple[int, int]  # in bays along x and z
_POINT, _PANEL = (0, 0), (1, 1)
_SIDES = {"x": (1, 0), "z": (0, 1)}
# Each brace's two ends: the share of the way along its bay, and 0 for the lower floor or 1.
_PATTERNS = {
    "x": (((0, 0), (1, 1)), ((1, 0), (0, 1))),
    "diagonal": (((0, 0), (1, 1)),),
    "chevron": (((0, 0), (0.5, 1)), ((1, 0), (0.5, 1))),
    "v": (((0.5, 0), (0, 1)), ((0.5, 0), (1, 1))),
}


def grid_of(entry: GridEntry, document: Document) -> Grid:
    return (SpaceGrid if len(entry.bays) > 1 else Grid)(entry, document)


def _name(prefix: str, place: Place) -> str:
    return "{}{}.{}.{}".format(prefix, *place)


def _beam(way: str, place: Place) -> str:
    return _name(f"B{way.upper()}", place)


class SpaceGrid(Grid):
    foreign = dict.fromkeys(("lines", "bays"), "a space grid selects by its `x` and `z` lines")

    def __init__(self, entry: GridEntry, document: Document) -> None:
        super().__init__(entry, document)
        self._lines = [[0.0, *accumulate(spacings)] for spacings in entry.bays]
        self._heights = [0.0, *accumulate(entry.storeys)]
        self._counts |= {"x": len(self._lines[0]), "z": len(self._lines[1])}
        self._roofs = dict.fromkeys(self._on_plan(None, _PANEL, ()), len(entry.storeys))
        for position, setback in enumerate(entry.setbacks):
            keys = "grid", "setbacks", position
            if setback.above >= len(entry.storeys):
                raise document.error(f"the roof is floor {len(entry.storeys)}", *keys, "above")
            for bay in self._some(self._on_plan(setback, _PANEL, keys), "bay", keys):
                self._roofs[bay] = min(self._roofs[bay], setback.above)
        self._braces, self._midpoints = self._braced()

    def nodes(self) -> Iterator[Node]:
        for floor, (x, z) in product(range(len(self._heights)), self._on_plan(None, _POINT, ())):
            if self._exists((x, z, max(floor, 1)), _POINT):
                yield self._node(_name("N", (x, z, floor)), (x, z, floor), 0, 0)
        yield from self._midpoints.values()

    def members(self) -> Iterator[NamedMember]:
        for (x, z, floor), _, grouping in self._ruled("columns", "storeys", {"": _POINT}):
            ends = (_name("N", (x, z, level)) for level in (floor - 1, floor))
            yield NamedMember(_name("C", (x, z, floor)), next(ends), next(ends), *grouping)
        for place, way, grouping in self._ruled("beams", "floors", _SIDES):
            start, end = self._corners(place, _SIDES[way])
            yield NamedMember(_beam(way, place), _name("N", start), _name("N", end), *grouping)
        yield from self._braces

    def loaded_beams(self, load: BeamLoadEntry, keys: KeyPath) -> list[str]:
        found = self._covered(load, "floors", _SIDES, keys)
        return [_beam(way, place) for place, way in self._some(found, "beam", keys)]

    def loaded_joints(self, load: JointLoadEntry, keys: KeyPath) -> list[str]:
        found = self._covered(load, "floors", {"": _POINT}, keys)
        return [_name("N", place) for place, _ in self._some(found, "joint", keys)]

    def on_beams(self, load: AreaLoadEntry, keys: KeyPath) -> dict[MemberLoadEntry, list[str]]:
        """A panel that spans both ways sheds its load along lines at 45° from its corners."""
        panels = [
            place
            for place, _ in self._covered(load, "floors", {"": _PANEL}, keys)
            if load.roof in (None, self._roofs[place[:2]] == place[2])
        ]
        shed: dict[MemberLoadEntry, list[str]] = {}
        for x, z, floor in self._some(panels, "panel", keys):
            sizes = {"x": self._entry.bays[0][x - 1], "z": self._entry.bays[1][z - 1]}
            for way, other in ("x", "z"), ("z", "x"):
                beams = [_beam(way, at) for at in self._corners((x, z, floor), _SIDES[other])]
                length, width = sizes[way], sizes[other] / 2
                shapes = [(1.0, 1.0, 0.0, length)] * (load.spans == other)
                if load.spans == "both":
                    width = min(width, length / 2)
                    shapes = [(0.0, 1.0, 0.0, width), (1.0, 0.0, length - width, length)]
                    shapes += [(1.0, 1.0, width, length - width)] * (width < 0.4999 * length)
                for first, last, *over in shapes:
                    wy = first * width * load.wy, last * width * load.wy
                    entry = MemberLoadEntry.model_construct(wy=wy, over=tuple(over), points=())
                    shed.setdefault(entry, []).extend(beams)
        return shed

    def on_joints(self, load: FaceLoadEntry, keys: KeyPath) -> dict[NodalLoadEntry, list[str]]:
        """Each bay of wall that faces that way gives a quarter of its load to each corner."""
        sign, normal = load.face[0], load.face[1]
        way = "z" if normal == "x" else "x"
        shed: dict[NodalLoadEntry, list[str]] = {}
        for (x, z, storey), _ in self._covered(load, "storeys", {way: _SIDES[way]}, keys):
            before = x - _SIDES[normal][0], z - _SIDES[normal][1]
            inside, outside = (before, (x, z)) if sign == "+" else ((x, z), before)
            if self._roofs.get(inside, 0) >= storey > self._roofs.get(outside, 0):
                width = self._entry.bays[0][x - 1] if way == "x" else self._entry.bays[1][z - 1]
                force = load.pressure * width * self._entry.storeys[storey - 1] / 4
                inwards: dict[str, Any] = {f"f{normal}": -force if sign == "+" else force}
                shed.setdefault(NodalLoadEntry.model_construct(**inwards), []).extend(
                    _name("N", corner)
                    for floor in (storey - 1, storey)
                    for corner in self._corners((x, z, floor), _SIDES[way])
                )
        self._some(list(shed), "wall that faces that way", keys)
        return shed

    def _braced(self) -> tuple[list[NamedMember], dict[str, Node]]:
        """The braces, and the nodes that they make in the middle of beams."""
        braces, midpoints = [], {}
        for (x, z, storey), way, grouping in self._ruled("braces", "storeys", _SIDES):
            keys = grouping[3]
            for letter, ends in zip(
                "ab", _PATTERNS[self._entry.braces[keys[-1]].pattern], strict=False
            ):
                names = []
                for share, upper in ends:
                    place = x, z, storey - 1 + upper
                    names.append(_name("N", self._corners(place, _SIDES[way])[int(share)]))
                    if share == 0.5:
                        if not place[2]:
                            raise self._document.error("storey 1 has no beam below it", *keys)
                        names[-1] = name = _name(f"M{way.upper()}", place)
                        midpoints[name] = self._node(name, place, *_SIDES[way])
                name = _name(f"D{way.upper()}", (x, z, storey)) + letter
                braces.append(NamedMember(name, names[0], names[1], *grouping))
        return braces, midpoints

    def _node(self, name: str, place: Place, on_x: int, on_z: int) -> Node:
        """Half-way to the next line, where that is 1."""
        x, z = (
            (lines[at - 1] + lines[at - 1 + onwards]) / 2
            for lines, at, onwards in zip(self._lines, place, (on_x, on_z), strict=False)
        )
        base = () if place[2] else (self._entry.base.holds, self._entry.base.stiffnesses)
        return Node(name, x, self._heights[place[2]], z, *base)

    def _ruled(
        self, kind: str, upwards: str, extents: dict[str, Extent]
    ) -> Iterator[tuple[Place, str, Any]]:
        """Each member with the last rule that covers it. Only braces may have none."""
        groupings: dict[tuple[Place, str], Any] = {}
        for position, rule in enumerate(getattr(self._entry, kind)):
            keys = "grid", kind, position
            counts = {level: n for n, level in enumerate(self._selected(rule, upwards, keys))}
            found = self._some(self._covered(rule, upwards, extents, keys), kind[:-1], keys)
            groupings |= {each: grouping_of(rule, counts[each[0][2]], keys) for each in found}
        for place, way in self._covered(None, upwards, extents, ()):
            if (place, way) in groupings:
                yield place, way, groupings[place, way]
            elif kind != "braces":
                name = _beam(way, place) if way else _name("C", place)
                raise self._document.error(f"no rule gives a group to {name}", "grid", kind)

    def _covered(
        self, entry: object, upwards: str, extents: dict[str, Extent], keys: KeyPath
    ) -> list[tuple[Place, str]]:
        self._require_own_keys(entry, keys)
        ways = [way for way in extents if getattr(entry, "along", None) in (None, way)]
        plans = [(at, way) for way in ways for at in self._on_plan(entry, extents[way], keys)]
        return [
            ((x, z, level), way)
            for level, ((x, z), way) in product(self._selected(entry, upwards, keys), plans)
            if self._exists((x, z, level), extents[way])
        ]

    def _on_plan(self, entry: object, extent: Extent, keys: KeyPath) -> list[tuple[int, int]]:
        """The places of whatever has this extent, and lies within one of the entry's ranges."""
        xs, zs = (
            sorted(
                {
                    line
                    for each in set(self._ranges(entry, axis, keys))
                    for line in each[: -bays or None]
                }
            )
            for axis, bays in zip("xz", extent, strict=True)
        )
        return [(x, z) for z in zs for x in xs]

    def _exists(self, place: Place, extent: Extent) -> bool:
        """Whether a bay beside it is built as high."""
        beside = ((at,) if bays else (at - 1, at) for at, bays in zip(place, extent, strict=False))
        return any(self._roofs.get((x, z), 0) >= place[2] for x, z in product(*beside))

    def _corners(self, place: Place, side: Extent) -> tuple[Place, Place]:
        return place, (place[0] + side[0], place[1] + side[1], place[2])

    def _some(self, found: list[Any], what: str, keys: KeyPath) -> list[Any]:
        with self._document.at(*keys):
            if not found:
                advice = "`x` and `z` name grid lines, so the first bay is 1-2"
                raise InputError(f"selects no {what}; {advice}")
        return found
