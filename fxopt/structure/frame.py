"""A plane frame, in SI units. x is rightwards, y upwards, and rotation anticlockwise."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from fxopt.inputs.cautions import Caution
from fxopt.inputs.document import Document
from fxopt.inputs.units import Units
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel

# Which of ux, uy and rz each support holds.
SUPPORTS = {
    "fixed": (True, True, True),
    "pinned": (True, True, False),
    "roller-x": (False, True, False),
    "roller-y": (True, False, False),
}
LOAD_HEIGHTS = ("top", "centre", "bottom")
ANALYSES = ("first-order", "second-order", "direct")

_COLUMN_LEAN = math.sin(math.radians(30))
_PLUMB_LEAN = math.sin(math.radians(10))


@dataclass(frozen=True)
class Node:
    name: str
    x: float
    y: float
    support: str | None = None

    @property
    def held(self) -> tuple[bool, bool, bool]:
        return SUPPORTS[self.support] if self.support else (False, False, False)


@dataclass(frozen=True)
class Member:
    """From node to node. One that others join along its length is several, of one name."""

    name: str
    start: int  # positions in Frame.nodes
    end: int
    group: int  # position in Frame.groups
    hinges: tuple[bool, bool]  # at the start, at the end
    length: float
    cos: float
    sin: float
    camber: float | None = None

    @property
    def is_column(self) -> bool:
        """Steep enough to be one; a sloping member with two hinges is a brace."""
        return abs(self.cos) <= (_PLUMB_LEAN if all(self.hinges) else _COLUMN_LEAN)

    def other(self, node: int) -> int:
        return self.end if node == self.start else self.start

    def hinged_at(self, node: int) -> bool:
        return self.hinges[0] if node == self.start else self.hinges[1]


class Flanges(NamedTuple):
    """The distance between the braces of each flange; None where only braced nodes hold it."""

    top: float | None
    bottom: float | None


@dataclass(frozen=True)
class Group:
    name: str
    sections: Catalogue  # its choices
    named_sections: bool  # listed one by one, rather than as a family
    kx: float | None
    ky: float
    unbraced: float | None  # one length for both flanges
    key: str  # its entry under `groups` in the frame file
    flanges: Flanges | None = None  # in place of `unbraced`
    load_height: str | None = None
    net_area: float | None = None  # Ae/Ag


class NodalLoad(NamedTuple):
    node: int
    fx: float
    fy: float
    mz: float


class UniformLoad(NamedTuple):
    """Global components per unit of member length."""

    member: int
    wx: float
    wy: float


class PointLoad(NamedTuple):
    member: int
    at: float  # from the member's start, strictly between its ends
    fx: float
    fy: float


@dataclass(frozen=True)
class LoadCase:
    nodal: tuple[NodalLoad, ...] = ()
    uniform: tuple[UniformLoad, ...] = ()
    points: tuple[PointLoad, ...] = ()
    self_weight: bool = False


@dataclass(frozen=True)
class Combination:
    name: str
    factors: Mapping[str, float]  # by load case


class Limit(NamedTuple):
    """A displacement that is allowed: a length, or a fraction of a height or span."""

    value: float
    relative: bool

    def allowed(self, length: float) -> float:
        return self.value * length if self.relative else self.value


@dataclass(frozen=True, eq=False)
class Frame:
    name: str
    title: str
    units: Units
    steel: Steel
    catalogue: Catalogue
    code: str
    analysis: str
    nodes: tuple[Node, ...]
    members: tuple[Member, ...]
    groups: tuple[Group, ...]
    loads: Mapping[str, LoadCase]
    strength: tuple[Combination, ...]
    service: tuple[Combination, ...]
    storey_drift: Limit | None
    roof_sway: Limit | None
    beam_deflection: Limit | None
    document: Document = field(repr=False)  # the file it was read from, for errors and storing
    braced: frozenset[int] = frozenset()  # nodes stated to be held out of the plane
    doubtful_nodes_brace: bool = True  # as the usual rule has it; False is the other reading
    cautions: tuple[Caution, ...] = ()  # what its reader had to assume

    @cached_property
    def members_at(self) -> tuple[list[int], ...]:
        """For each node, the members that end there."""
        at: tuple[list[int], ...] = tuple([] for _ in self.nodes)
        for position, member in enumerate(self.members):
            at[member.start].append(position)
            at[member.end].append(position)
        return at

    @cached_property
    def pieces(self) -> dict[str, list[int]]:
        """For each name, its members: more than one where others join it along its length."""
        pieces: dict[str, list[int]] = {}
        for position, member in enumerate(self.members):
            pieces.setdefault(member.name, []).append(position)
        return pieces

    def rigid_at(self, node: int) -> list[int]:
        """The members that turn with a node."""
        return [m for m in self.members_at[node] if not self.members[m].hinged_at(node)]
