"""What holds a model's joints: restraints, springs, inactive freedoms and diaphragms."""

from collections import defaultdict
from typing import NamedTuple

from fxopt.inputs.names import unique
from fxopt.readers.geometry.diaphragms import SAME_HEIGHT
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.geometry import Geometry
from fxopt.readers.sap2000.model.tables import Model
from fxopt.readers.sap2000.model.units import ModelUnits
from fxopt.structure.frame import ON_PLAN

# In the order of the frame's FREEDOMS.
_OF_A_JOINT = ("U1", "U3", "U2", "R1", "R3", "R2")
_OF_THE_MODEL = ("UX", "UZ", "UY", "RX", "RZ", "RY")


class Support(NamedTuple):
    held: tuple[bool, ...] = (False,) * 6
    springs: tuple[float, ...] = (0.0,) * 6


class Supports:
    def __init__(self, model: Model, geometry: Geometry, units: ModelUnits, losses: Losses) -> None:
        self._model, self._geometry, self._losses = model, geometry, losses
        self.inactive: tuple[bool, ...] = (False,) * 6
        for row in model.rows("ACTIVE DEGREES OF FREEDOM"):
            self.inactive = tuple(not row.flag(key, default=True) for key in _OF_THE_MODEL)
        self.stated: dict[str, Support] = defaultdict(Support)
        for joint, row in model.by_label("JOINT RESTRAINT ASSIGNMENTS", "Joint").items():
            geometry.joint_of(row)
            self.stated[joint] = Support(tuple(map(row.flag, _OF_A_JOINT)))
        for joint, row in model.by_label("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED", "Joint").items():
            geometry.joint_of(row)
            if row.word("CoordSys", "global") not in ("global", "local", "joint local"):
                losses.add("springs in another coordinate system", "joint", joint)
            else:
                springs = tuple(row.size(key, 0) for key in _OF_A_JOINT)
                self.stated[joint] = self.stated[joint]._replace(springs=springs)
        for row in model.rows("JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL"):
            if any(row.number(f"Angle{axis}", 0) for axis in "ABC") or row.flag("AdvanceAxes"):
                losses.add(
                    "the local axes of joints, taken as global", "joint", geometry.joint_of(row)
                )
        self.floors: dict[str, list[str]] = {}
        self.floor_of: dict[str, str] = {}  # also of the joints that no frame holds
        self._read_constraints(min(geometry.tolerance, SAME_HEIGHT / units.metres))

    def at(self, joint: str) -> Support:
        """With the inactive freedoms, which are held."""
        stated = self.stated.get(joint, Support())
        held = tuple(map(max, stated.held, self.inactive))
        return Support(held, tuple(k * (not h) for k, h in zip(stated.springs, held, strict=True)))

    def _read_constraints(self, level: float) -> None:
        diaphragms = self._model.by_label("CONSTRAINT DEFINITIONS - DIAPHRAGM", "Name")
        members, taken = defaultdict[str, dict[str, None]](dict), dict[str, str]()
        for row in self._model.rows("JOINT CONSTRAINT ASSIGNMENTS"):
            joint, name = self._geometry.joint_of(row), row.label("Constraint")
            if name not in diaphragms or diaphragms[name].word("Axis", "z") not in ("z", "auto"):
                self._losses.add("constraints other than a level diaphragm", "joint", joint)
            elif taken.setdefault(joint, name) != name:
                self._losses.add("a joint's second diaphragm", "joint", joint)
            else:
                members[name][joint] = None
        for name, joints in members.items():
            levels: list[list[str]] = []
            for joint in sorted(joints, key=self._height):
                if not levels or self._height(joint) - self._height(levels[-1][0]) > level:
                    levels.append([])
                levels[-1].append(joint)
            if len(levels) > 1 and not diaphragms[name].flag("MultiLevel"):
                self._losses.add(
                    "diaphragms that are not level, tied level by level", "diaphragm", name
                )
            for number, floor in enumerate(levels, 1):
                self._add_floor(f"{name} level {number}" if len(levels) > 1 else name, floor)

    def _height(self, joint: str) -> float:
        return self._geometry.places[joint][1]

    def _add_floor(self, name: str, joints: list[str]) -> None:
        nodes = [joint for joint in joints if joint in self._geometry.nodes]
        name = unique(name, self.floors)
        if nodes:
            self.floors[name] = nodes
            self.floor_of |= dict.fromkeys(joints, name)
        for joint in joints:
            held, springs = self.stated.get(joint, Support())
            if joint not in self._geometry.nodes and any(held[i] or springs[i] for i in ON_PLAN):
                self._losses.add(
                    "supports at a diaphragm's joints that no frame holds", "joint", joint
                )
