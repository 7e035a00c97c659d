"""Sorts a model's frames into groups, and names them."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from fxopt.inputs.names import folded
from fxopt.readers.sap2000.entries.placing import Placing
from fxopt.readers.sap2000.model.assigned import Assigned
from fxopt.readers.sap2000.model.geometry import Bar, Geometry
from fxopt.readers.sap2000.model.overwrites import Overwrites
from fxopt.readers.sap2000.model.tables import Model
from fxopt.structure.directions import on_plan
from fxopt.structure.frame import COLUMN_LEAN


class Alike(NamedTuple):
    """The frames of one group share all of this."""

    label: str  # of the model's own group, if any
    role: str  # where there is none
    assigned: Assigned
    overwrites: Overwrites
    is_tie: bool
    is_rigid: bool


class BarGroup(NamedTuple):
    alike: Alike
    bars: list[Bar]

    @property
    def role(self) -> str | None:
        """If all its frames have the same."""
        roles = set(map(_role, self.bars))
        return roles.pop() if len(roles) == 1 else None


def grouped(
    model: Model,
    geometry: Geometry,
    placing: Placing,
    assigned: Mapping[Bar, Assigned],
    overwrites: Mapping[Bar, Overwrites],
    ties: Collection[Bar],
) -> dict[str, BarGroup]:
    """By name, with the model's own groups first."""
    labels, bars = _labels(model, geometry), defaultdict[Alike, list[Bar]](list)
    for bar, own in assigned.items():
        label, is_rigid = labels.get(bar, ""), placing.is_plane and placing.in_a_floor(bar)
        role, stated = "" if label else _role(bar), overwrites.get(bar, Overwrites())
        bars[Alike(label, role, own, stated, bar in ties, is_rigid)].append(bar)
    kinds = sorted(bars, key=lambda alike: (not alike.label, _natural(alike.label)))
    named = zip(_names(kinds), kinds, strict=True)
    return {name: BarGroup(alike, bars[alike]) for name, alike in named}


def _role(bar: Bar) -> str:
    if on_plan(bar.axes.along) <= COLUMN_LEAN / 2:
        return "columns"
    return "braces" if all(bar.releases("M3")) and abs(bar.axes.along[1]) > 0.25 else "beams"


def _labels(model: Model, geometry: Geometry) -> dict[Bar, str]:
    """For each frame in any of the model's groups, the smallest."""
    members = defaultdict[str, set[Bar]](set)
    for row in model.rows("GROUPS 2 - ASSIGNMENTS"):
        if row.word("ObjectType") == "frame" and (bar := geometry.bar_of(row, "ObjectLabel")):
            members[row.label("GroupName")].add(bar)
    by_size = sorted(members, key=lambda name: (len(members[name]), name), reverse=True)
    return {bar: name for name in by_size if name.lower() != "all" for bar in members[name]}


def _natural(label: str) -> str:
    """So that G2 comes before G10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), label)


def _names(kinds: list[Alike]) -> Iterator[str]:
    """The model's own, or else of the section and the role; with more only where it takes more."""
    short = [each.label or f"{each.assigned.section.name} {each.role}" for each in kinds]
    counts, taken = Counter(map(folded, short)), Counter[str]()
    for name, each in zip(short, kinds, strict=True):
        if counts[folded(name)] > 1:
            name += f" {each.assigned.section.name}" * bool(each.label)
            name += " in tension" * each.is_tie
        while (count := taken[folded(name)]) > 0:
            taken[folded(name)] += 1
            name += f" ({count + 1})"
        taken[folded(name)] += 1
        yield name
