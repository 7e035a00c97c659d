"""A model's joints and frames, and which of them are joined."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

import numpy as np

from fxopt.inputs import limits
from fxopt.readers.geometry.proximity import approaches
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.axes import Systems, local_axes
from fxopt.readers.sap2000.model.neighbours import Segments, apart_from
from fxopt.readers.sap2000.model.tables import Model, Row
from fxopt.structure.directions import Axes, moved, unit
from fxopt.structure.frame import Member, Node

ASSIGNMENTS = "FRAME SECTION ASSIGNMENTS"
_MOST_JOINTS = 5 * limits.NODES  # some may belong to shells only
_CENTRED = ("5", "10", "11")  # the cardinal points on a symmetric section's axis


@dataclass(eq=False)
class Bar:
    """One of the model's frames."""

    name: str
    start: str
    end: str
    length: float
    axes: Axes  # its 1, 2 and 3
    assignment: Row
    released: dict[str, tuple[bool, bool]] = field(default_factory=dict)  # by force, at each end
    at_joints: bool = True  # whether it is joined to the joints that lie on it, as by default
    at_frames: bool = False
    inner: list[str] = field(default_factory=list)  # the joints that lie on it

    def releases(self, force: str) -> tuple[bool, bool]:
        return self.released.get(force, (False, False))


class Geometry:
    def __init__(self, model: Model, systems: Systems, tolerance: float, losses: Losses) -> None:
        self._model, self._losses, self.tolerance = model, losses, tolerance
        model.require("JOINT COORDINATES", "CONNECTIVITY - FRAME", ASSIGNMENTS)
        joints = model.by_label("JOINT COORDINATES", "Joint", _MOST_JOINTS)
        self.places = {name: systems.place(row) for name, row in joints.items()}
        self._frames = model.by_label("CONNECTIVITY - FRAME", "Frame", limits.MEMBERS)
        self.bars = {bar.name: bar for bar in self._bars()}
        if not self.bars:
            raise model.error("has no frame with a section")
        self._read_ends()
        self._add_crossings()
        self._find_inner_joints()
        used = {n for bar in self.bars.values() for n in (bar.start, bar.end)}
        used.update(n for bar in self.bars.values() if bar.at_joints for n in bar.inner)
        self.nodes = {name: place for name, place in self.places.items() if name in used}

    def assigned(self, table: str) -> Iterator[tuple[Bar, Row]]:
        """Of a table with at most one row a frame."""
        for name, row in self._model.by_label(table, "Frame").items():
            row.among("Frame", self._frames, "frame")
            if name in self.bars:
                yield self.bars[name], row

    def bar_of(self, row: Row, key: str = "Frame") -> Bar | None:
        """None for a frame that is left out."""
        row.among(key, self._frames, "frame")
        return self.bars.get(row.text(key))

    def joint_of(self, row: Row, key: str = "Joint") -> str:
        row.among(key, self.places, "joint")
        return row.text(key)

    @cached_property
    def segments(self) -> Segments:
        """Of the bars, in order."""
        return Segments(
            np.array([(self.places[b.start], self.places[b.end]) for b in self.bars.values()])
        )

    def _bars(self) -> Iterator[Bar]:
        assignments = self._model.by_label(ASSIGNMENTS, "Frame")
        angles = self._model.by_label("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Frame")
        for row in (*assignments.values(), *angles.values()):
            row.among("Frame", self._frames, "frame")
        taken = set()
        for name, row in self._frames.items():
            ends = self.joint_of(row, "JointI"), self.joint_of(row, "JointJ")
            first, last = (self.places[end] for end in ends)
            if (length := math.dist(first, last)) < self.tolerance:
                raise row.error("its two joints are at one place")
            if name not in assignments:
                raise row.error(f"this frame has no row under {ASSIGNMENTS}")
            if assignments[name].word("AnalSect") == "none":
                self._losses.add("frames with no section, and their loads", "frame", name)
            elif frozenset(ends) in taken:
                self._losses.add("frames that double another, and their loads", "frame", name)
            else:
                taken.add(frozenset(ends))
                if row.flag("IsCurved"):
                    self._losses.add("the curves of frames, taken as straight", "frame", name)
                angle = angles[name].number("Angle") if name in angles else 0.0
                axes = local_axes(unit(moved(last, first, -1.0)), angle)
                yield Bar(name, *ends, length, axes, assignments[name])

    def _read_ends(self) -> None:
        for bar, row in self.assigned("FRAME RELEASE ASSIGNMENTS 1 - GENERAL"):
            for force in ("P", "V2", "V3", "T", "M2", "M3"):
                bar.released[force] = row.flag(f"{force}I"), row.flag(f"{force}J")
            if any(any(bar.releases(force)) for force in ("P", "V2", "V3")):
                self._losses.add("releases of axial force or shear", "frame", bar.name)
        for bar, row in self.assigned("FRAME AUTO MESH ASSIGNMENTS"):
            bar.at_frames = row.flag("AutoMesh") and row.flag("AtFrames")
            bar.at_joints = bar.at_frames or (row.flag("AutoMesh") and row.flag("AtJoints"))
        for bar, row in self.assigned("FRAME OFFSET ALONG LENGTH ASSIGNMENTS"):
            long = row.word("Type", "") == "automatic" or any(
                row.number(f"Length{e}", 0) for e in "IJ"
            )
            if long and row.number("RigidFactor", 0):
                self._losses.add("rigid end offsets", "frame", bar.name)
        for bar, row in self.assigned("FRAME INSERTION POINT ASSIGNMENTS"):
            offsets = (key for key, _ in row.items() if "offset" in key)
            off = row.text("CardinalPt", "10").split(" ")[0] not in _CENTRED
            if (off or any(map(row.number, offsets))) and row.flag("Transform", default=True):
                self._losses.add("insertion points off the centroid", "frame", bar.name)

    def _add_crossings(self) -> None:
        """A joint where two frames that are meshed at other frames cross."""
        bars = list(self.bars.values())
        if not any(bar.at_frames for bar in bars):
            return
        wanted = np.array([bar.at_frames for bar in bars])
        if (crossings := self.segments.crossings(wanted, self.tolerance)) is None:
            raise self._model.error("too many frames lie close together to find their crossings")
        joined = []
        for first, second, place in crossings:
            if bars[first].at_joints and bars[second].at_joints:
                joined.append(place)
            else:
                self._losses.add(
                    "crossings where only one frame is meshed", "frame", bars[first].name
                )
        names = (name for n in count(1) if (name := f"crossing {n}") not in self.places)
        for place in apart_from(list(self.places.values()), joined, self.tolerance):
            self.places[next(names)] = place

    def _find_inner_joints(self) -> None:
        names, bars = list(self.places), list(self.bars.values())
        number = {name: position for position, name in enumerate(names)}
        nodes = [Node(name, *place) for name, place in self.places.items()]
        members = [
            Member(b.name, number[b.start], number[b.end], 0, (False, False), b.length, b.axes)
            for b in bars
        ]
        found = approaches(nodes, members, self.tolerance, lambda node, way, gap: gap >= 0)
        for total, (node, member, along, _) in enumerate(found):
            if total > limits.MEMBERS:
                raise self._model.error(f"its joints cut more than {limits.MEMBERS:,} members")
            if self.tolerance < along < bars[member].length - self.tolerance:
                bars[member].inner.append(names[node])
