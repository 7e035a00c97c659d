"""A model's load patterns."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from fxopt.inputs import limits
from fxopt.inputs.errors import quoted
from fxopt.readers.sap2000.losses import AUTOMATIC_LOADS, Losses
from fxopt.readers.sap2000.model.axes import Systems, along
from fxopt.readers.sap2000.model.geometry import Bar, Geometry
from fxopt.readers.sap2000.model.supports import Supports
from fxopt.readers.sap2000.model.tables import Model, Row
from fxopt.structure.directions import NOTHING, Triple, cross, moved, on_plan, scaled, size
from fxopt.structure.load_kinds import finer_kind

_KINDS = {"dead": "dead", "superdead": "dead", "live": "live", "reducelive": "live"}
_KINDS |= {"reduciblelive": "live", "rooflive": "roof-live"}
_KINDS |= {kind: kind for kind in ("snow", "rain", "wind", "quake")}
_PAST_THE_END = 1e-4  # of a length
_SHORTEST = 1e-7


class AtJoint(NamedTuple):
    joint: str
    force: Triple
    moment: Triple


class AtPoint(NamedTuple):
    bar: Bar
    at: float
    force: Triple
    moment: Triple


class Spread(NamedTuple):
    bar: Bar
    begin: float
    finish: float
    at_begin: Triple
    at_finish: Triple


Load = AtJoint | AtPoint | Spread  # the last two fields of each scale with it


@dataclass(eq=False)
class Pattern:
    name: str
    kind: str | None
    self_weight: float
    loads: list[Load] = field(default_factory=list)

    def spread(self, load: Spread) -> None:
        if load.finish - load.begin > _SHORTEST * load.bar.length:
            self.loads.append(load)


class Patterns:
    def __init__(self, model: Model, geometry: Geometry, systems: Systems, losses: Losses) -> None:
        self._model, self._geometry, self._systems, self._losses = model, geometry, systems, losses
        self.by_name: dict[str, Pattern] = {}
        rows = model.by_label("LOAD PATTERN DEFINITIONS", "LoadPat", 10 * limits.COMBINATIONS)
        for name, row in rows.items():
            design_type = row.word("DesignType", "").replace(" ", "")
            kind = _KINDS.get(design_type) or finer_kind(name)
            self.by_name[name] = Pattern(name, kind, row.number("SelfWtMult", 0))
            if row.word("AutoLoad", "none") not in ("none", "n.a."):
                losses.add(AUTOMATIC_LOADS, "pattern", name)
            if design_type == "notional":
                losses.add("notional loads, which a design code makes anew", "pattern", name)
        tables = model.names("FRAME LOADS") + model.names("JOINT LOADS") + model.names("AREA LOADS")
        if sum(map(model.count, tables)) > limits.LOADS:
            raise model.error(f"has more than the limit of {limits.LOADS:,} loads")

    def of(self, row: Row, key: str = "LoadPat") -> Pattern:
        return row.among(key, self.by_name, "load pattern")

    def read_joint_loads(self, supports: Supports) -> None:
        """One on a diaphragm's own joint moves to the floor's first node, with its torque."""
        places = self._geometry.places
        for row in self._model.rows("JOINT LOADS - FORCE"):
            joint, axes = self._geometry.joint_of(row), self._systems.of(row).axes
            pattern = self.of(row)
            force, moment = (along(axes, [row.number(f"{k}{i}", 0) for i in "123"]) for k in "FM")
            if joint not in self._geometry.nodes and any(force + moment):
                if joint not in supports.floor_of or force[1] or on_plan(moment):
                    self._losses.add("loads on joints that no frame holds", "joint", joint)
                if joint not in supports.floor_of:
                    continue
                node = supports.floors[supports.floor_of[joint]][0]
                force = force[0], 0.0, force[2]
                torque = moment[1] + cross(moved(places[joint], places[node], -1.0), force)[1]
                joint, moment = node, (0.0, torque, 0.0)
            pattern.loads += [AtJoint(joint, force, moment)] * any(force + moment)

    def read_frame_loads(self, weight_of: Callable[[Bar], float]) -> set[Bar]:
        """Returns the bars with a load that is a multiple of their weight as drawn."""
        for row in self._model.rows("FRAME LOADS - DISTRIBUTED"):
            if bar := self._geometry.bar_of(row):
                self._spread(bar, row)
        for row in self._model.rows("FRAME LOADS - POINT"):
            if bar := self._geometry.bar_of(row):
                load = scaled(self._systems.direction(row, bar.axes)[0], row.number("Force"))
                parts = (NOTHING, load) if _is_a_moment(row) else (load, NOTHING)
                self.of(row).loads.append(AtPoint(bar, _distance(row, "Dist", bar), *parts))
        weighed = set()
        for row in self._model.rows("FRAME LOADS - GRAVITY"):
            if bar := self._geometry.bar_of(row):
                local = row.word("CoordSys", "global") == "local"
                sizes = [row.number(f"Multiplier{axis}", 0) * weight_of(bar) for axis in "XYZ"]
                w = along(bar.axes if local else self._systems.of(row).axes, sizes)
                self.of(row).spread(Spread(bar, 0.0, bar.length, w, w))
                weighed.add(bar)
        return weighed

    def _spread(self, bar: Bar, row: Row) -> None:
        if _is_a_moment(row):
            self._losses.add("distributed moments", "frame", bar.name)
            return
        way, projected = self._systems.direction(row, bar.axes)
        way = scaled(way, size(cross(way, bar.axes.along))) if projected else way
        ends = sorted((_distance(row, f"Dist{e}", bar), row.number(f"FOverL{e}")) for e in "AB")
        (begin, first), (finish, last) = ends
        self.of(row).spread(Spread(bar, begin, finish, scaled(way, first), scaled(way, last)))


def _is_a_moment(row: Row) -> bool:
    if row.word("Type", "force") not in ("force", "moment"):
        raise row.error(f"Type must be Force or Moment, found {quoted(row.text('Type'))}")
    return row.word("Type", "force") == "moment"


def _distance(row: Row, key: str, bar: Bar) -> float:
    absolute = row.word("DistType", "") == "absdist" or f"Rel{key}" not in row
    share = row.number(f"Abs{key}") / bar.length if absolute else row.number(f"Rel{key}")
    if not -_PAST_THE_END < share < 1 + _PAST_THE_END:
        raise row.error(f"the load lies off frame {quoted(bar.name)}")
    return min(max(share, 0.0), 1.0) * bar.length
