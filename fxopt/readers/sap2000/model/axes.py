"""From SAP2000's axes, with Z upwards, to the frame's."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from fxopt.inputs.errors import quoted
from fxopt.readers.sap2000.model.tables import Model, Row
from fxopt.structure.directions import (
    NOTHING,
    Axes,
    Triple,
    X,
    Y,
    cross,
    moved,
    on_plan,
    scaled,
    square_to,
    turned,
)

GLOBAL = Axes(X, (0.0, 0.0, -1.0), Y)  # its X, Y and Z
_VERTICAL = 1e-3  # sine


def along(axes: Axes, parts: Sequence[float]) -> Triple:
    """The vector with these parts along the three axes."""
    return moved(moved(scaled(axes[0], parts[0]), axes[1], parts[1]), axes[2], parts[2])


def local_axes(first: Triple, degrees: float) -> Axes:
    """A frame's 1, 2 and 3."""
    second = square_to(first, X if on_plan(first) < _VERTICAL else Y)
    return Axes(first, *turned(second, cross(first, second), degrees))


class System(NamedTuple):
    origin: Triple
    axes: Axes


class Systems:
    """The coordinate systems. Only those that keep Z upwards can be read."""

    def __init__(self, model: Model) -> None:
        self._rows = model.by_label("COORDINATE SYSTEMS", "Name")

    def of(self, row: Row) -> System:
        if row.word("CoordSys", "global") in ("global", "local", "joint local"):
            return System(NOTHING, GLOBAL)
        system = row.among("CoordSys", self._rows, "coordinate system")
        if system.number("AboutX", 0) or system.number("AboutY", 0):
            name = quoted(row.text("CoordSys"))
            raise row.error(f"the coordinate system {name} is tilted; use GLOBAL in its place")
        origin = along(GLOBAL, [system.number(axis, 0) for axis in "XYZ"])
        return System(origin, Axes(*turned(*GLOBAL[:2], system.number("AboutZ", 0)), Y))

    def place(self, row: Row) -> Triple:
        """Of a joint."""
        if row.word("CoordSys", "global") != "global" and "GlobalX" in row:
            return along(GLOBAL, [row.number(f"Global{axis}") for axis in "XYZ"])
        kind, first = row.word("CoordType", "cartesian"), row.number("XorR")
        if kind == "cartesian":
            parts = first, row.number("Y"), row.number("Z")
        elif kind == "cylindrical":
            angle = math.radians(row.number("T"))
            parts = first * math.cos(angle), first * math.sin(angle), row.number("Z")
        else:
            raise row.error(f"CoordType is {quoted(kind)}; only Cartesian and Cylindrical are read")
        origin, axes = self.of(row)
        return moved(origin, along(axes, parts))

    def direction(self, row: Row, local: Axes) -> tuple[Triple, bool]:
        """Of a load; and whether it is given on the projection."""
        word, *rest = row.word("Dir").split() or [""]
        ways = dict(zip("123xyz", (*local, *self.of(row).axes), strict=True))
        ways |= dict.fromkeys(("gravity", "grav"), scaled(Y, -1))
        if word not in ways or rest not in ([], ["proj"], ["projected"]):
            raise row.error(f"Dir is {quoted(row.text('Dir'))}, which is no direction of a load")
        return ways[word], bool(rest)
