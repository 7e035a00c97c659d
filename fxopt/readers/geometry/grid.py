"""The grid shorthand: bays and storeys to named nodes and members.

Node `N2.5` is on column line 2 at floor 5, where floor 0 is the base. Column `C2.5` ends there
from below, and beam `B2.5` spans bay 2 from there rightwards.
"""

import math
from collections.abc import Iterator, Mapping
from itertools import accumulate, product
from typing import ClassVar, NamedTuple

from fxopt.inputs import limits
from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError
from fxopt.readers.schema.grid import GridEntry, GridRule
from fxopt.readers.schema.loads import BeamLoadEntry, JointLoadEntry
from fxopt.structure.frame import Node


class NamedMember(NamedTuple):
    """A member as a file states it, before its names are looked up."""

    name: str
    start: str
    end: str
    group: str
    tier: int | None  # which of the group's numbered parts, under `every`
    hinges: tuple[bool, bool]
    keys: KeyPath
    camber: float | None = None
    roll: float = 0.0
    minor_hinges: tuple[bool, bool] | None = None
    torsion_hinges: tuple[bool, bool] | None = None
    joins: bool = True


_Grouping = tuple[str, int | None, tuple[bool, bool], KeyPath, float | None, float]  # from `group`
ONLY_IN_SPACE = "needs a space grid, which has `bays: {x: …, z: …}`"


def grouping_of(rule: GridRule, count: int, keys: KeyPath) -> _Grouping:
    """`count` is of the rule's levels below this one."""
    tier = count // rule.every + 1 if rule.every else None
    return rule.group, tier, rule.hinges, keys, getattr(rule, "camber", None), rule.roll


class Grid:
    # The keys of the other kind of grid, each with the error.
    foreign: ClassVar[Mapping[str, str]] = dict.fromkeys(("x", "z", "along"), ONLY_IN_SPACE)

    def __init__(self, entry: GridEntry, document: Document) -> None:
        self._entry = entry
        self._document = document
        self._counts = {
            "lines": len(entry.bays[0]) + 1,
            "bays": len(entry.bays[0]),
            "storeys": len(entry.storeys),
            "floors": len(entry.storeys),
        }
        nodes = math.prod(len(spacings) + 1 for spacings in (*entry.bays, entry.storeys))
        if nodes > limits.NODES:
            raise document.error(f"makes {nodes:,} nodes; the limit is {limits.NODES:,}", "grid")
        for key in ("braces", "setbacks"):
            if getattr(entry, key) and len(entry.bays) == 1:
                raise document.error(ONLY_IN_SPACE, "grid", key)

    def nodes(self) -> Iterator[Node]:
        for floor, y in enumerate(accumulate(self._entry.storeys, initial=0.0)):
            for line, x in enumerate(accumulate(self._entry.bays[0], initial=0.0), 1):
                node, base = Node(f"N{line}.{floor}", x, y), self._entry.base
                yield node if floor else Node(node.name, x, y, 0.0, base.holds, base.stiffnesses)

    def members(self) -> Iterator[NamedMember]:
        for (storey, line), grouping in self._grouped("columns", "storeys", "lines"):
            foot, head = f"N{line}.{storey - 1}", f"N{line}.{storey}"
            yield NamedMember(f"C{line}.{storey}", foot, head, *grouping)
        for (floor, bay), grouping in self._grouped("beams", "floors", "bays"):
            left, right = f"N{bay}.{floor}", f"N{bay + 1}.{floor}"
            yield NamedMember(f"B{bay}.{floor}", left, right, *grouping)

    def loaded_beams(self, load: BeamLoadEntry, keys: KeyPath) -> list[str]:
        places = product(self._selected(load, "floors", keys), self._selected(load, "bays", keys))
        return [f"B{bay}.{floor}" for floor, bay in places]

    def loaded_joints(self, load: JointLoadEntry, keys: KeyPath) -> list[str]:
        places = product(self._selected(load, "floors", keys), self._selected(load, "lines", keys))
        return [f"N{line}.{floor}" for floor, line in places]

    def _grouped(
        self, kind: str, upwards: str, across: str
    ) -> Iterator[tuple[tuple[int, int], _Grouping]]:
        """Each place with the last rule that covers it."""
        groupings = {}
        rule: GridRule
        for position, rule in enumerate(getattr(self._entry, kind)):
            keys = ("grid", kind, position)
            columns = self._selected(rule, across, keys)
            for count, level in enumerate(self._selected(rule, upwards, keys)):
                grouping = grouping_of(rule, count, keys)
                groupings.update({(level, column): grouping for column in columns})
        for place in product(*(range(1, self._counts[axis] + 1) for axis in (upwards, across))):
            if place not in groupings:
                where = f"{across[:-1]} {place[1]}, {upwards[:-1]} {place[0]}"
                raise self._document.error(f"no rule gives a group to {where}", "grid", kind)
            yield place, groupings[place]

    def _selected(self, entry: object, axis: str, keys: KeyPath) -> list[int]:
        self._require_own_keys(entry, keys)
        return sorted(set().union(*set(self._ranges(entry, axis, keys))))

    def _ranges(self, entry: object, axis: str, keys: KeyPath) -> list[range]:
        count, name = self._counts[axis], f"{axis} lines" if len(axis) == 1 else axis
        ranges = getattr(entry, axis, None) or [range(1, count + 1)]
        with self._document.at(*keys, axis):
            if any(numbers.start < 1 or numbers.stop > count + 1 for numbers in ranges):
                raise InputError(f"the grid has {name} 1 to {count}")
        return ranges

    def _require_own_keys(self, entry: object, keys: KeyPath) -> None:
        for key, cause in self.foreign.items():
            if key in getattr(entry, "model_fields_set", ()):
                raise self._document.error(cause, *keys, key)
