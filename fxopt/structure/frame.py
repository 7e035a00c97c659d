"""A frame, in SI units. x is rightwards and y upwards; z and the rotations are right-handed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from fxopt.inputs.cautions import Caution
from fxopt.inputs.document import Document
from fxopt.inputs.names import Names
from fxopt.inputs.units import Units
from fxopt.sections.areas import AREAS
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.own import OWN
from fxopt.sections.section_names import SectionNames
from fxopt.sections.steel import Steel
from fxopt.structure.directions import GLOBAL_AXES, MAJOR, MINOR, Axes, Triple, on_plan
from fxopt.structure.eurocode import EUROCODE, EurocodeChoices
from fxopt.structure.limits import StatedLimit
from fxopt.structure.loads import Combination, LinearLoad, LoadCase

FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
IN_THE_PLANE = (0, 1, 5)  # those of a plane frame
ON_PLAN = (0, 2, 4)  # those that a rigid floor ties
SUPPORTS = {
    "fixed": FREEDOMS,
    "pinned": ("x", "y", "z"),
    "roller-x": ("y", "z"),
    "roller-y": ("x", "z"),
}
_SUPPORT_NAMES = {
    tuple(way in holds and i in freedoms for i, way in enumerate(FREEDOMS)): name
    for name, holds in SUPPORTS.items()
    for freedoms in (IN_THE_PLANE, range(6))
}
LOAD_HEIGHTS = ("top", "centre", "bottom")
ANALYSES = ("first-order", "second-order", "direct")

COLUMN_LEAN = math.sin(math.radians(30))
_PLUMB_LEAN = math.sin(math.radians(10))


@dataclass(frozen=True)
class Node:
    name: str
    x: float
    y: float
    z: float = 0.0
    held: tuple[bool, ...] = (False,) * 6  # by FREEDOMS
    springs: tuple[float, ...] = (0.0,) * 6  # N/m, and N m a radian
    only_braced: bool = False  # what holds it is level, and square to all its members

    @property
    def place(self) -> Triple:
        return self.x, self.y, self.z

    @property
    def held_ways(self) -> list[Triple]:
        """The directions in which it cannot move."""
        return [way for way, held in zip(GLOBAL_AXES, self.held, strict=False) if held]

    @property
    def restrained(self) -> tuple[bool, ...]:
        """Held, or on a spring."""
        return tuple(held or k > 0 for held, k in zip(self.held, self.springs, strict=True))

    @cached_property
    def support(self) -> str | None:
        """The name of what it holds, or `other`; None if the frame does not stand on it."""
        if (any(self.held[:3]) or any(self.springs[:3])) and not self.only_braced:
            return _SUPPORT_NAMES.get(self.held, "other")
        return None


@dataclass(frozen=True)
class Member:
    """From node to node. One that others join along its length is several, of one name."""

    name: str
    start: int  # positions in Frame.nodes
    end: int
    group: int  # position in Frame.groups
    hinges: tuple[bool, bool]  # at the start, at the end
    length: float
    axes: Axes
    camber: float | None = None
    rolled: bool = False  # by 90° in a plane frame, so that it bends about its minor axis
    roll: float = 0.0  # degrees, in a space frame, where `axes` has it
    minor_hinges: tuple[bool, bool] | None = None  # where they are fewer than `hinges`
    torsion_hinges: tuple[bool, bool] | None = None  # in place of the rule of Runs.untwisted

    @property
    def cos(self) -> float:
        """To the x axis."""
        return self.axes.along[0]

    @property
    def sin(self) -> float:
        """Of its slope."""
        return self.axes.along[1]

    @property
    def top(self) -> float:
        """1 if its top flange is on the side of `axes.across`, else −1."""
        return -1.0 if self.axes.across[1] < 0 else 1.0

    @property
    def is_column(self) -> bool:
        """Steep enough to be one; a sloping member with two hinges is a brace."""
        return on_plan(self.axes.along) <= (_PLUMB_LEAN if all(self.hinges) else COLUMN_LEAN)

    @property
    def profile(self) -> tuple[int, bool, float]:
        """Members of one profile are alike in each plane of bending."""
        return self.group, self.rolled, self.roll % 180

    def other(self, node: int) -> int:
        return self.end if node == self.start else self.start

    def hinges_in(self, plane: int) -> tuple[bool, bool]:
        """For the analysis. The rules of bracing and lengths take a hinge as free both ways."""
        return self.minor_hinges if plane == MINOR and self.minor_hinges else self.hinges

    def hinged_at(self, node: int) -> bool:
        return self.hinges[0] if node == self.start else self.hinges[1]


class Flanges(NamedTuple):
    """The distance between the braces of each flange; None where only braced nodes hold it."""

    top: float | None
    bottom: float | None


class Modifiers(NamedTuple):
    """Factors on a section's properties in the analysis. A shear area of 0 is rigid."""

    A: float = 1.0
    Ix: float = 1.0
    Iy: float = 1.0
    J: float = 1.0
    Avx: float = 1.0
    Avy: float = 1.0
    weight: float = 1.0  # as a load


@dataclass(frozen=True, kw_only=True)
class Group:
    name: str
    sections: Catalogue  # its choices
    named_sections: bool  # listed one by one, rather than as a family
    kx: float | None
    ky: float
    unbraced: float | None  # one length for both flanges
    key: str  # its entry under `groups` in the frame file
    steel: Steel
    flanges: Flanges | None = None  # in place of `unbraced`
    load_height: str | None = None
    net_area: float | None = None  # Ae/Ag
    tension_only: bool = False
    drawn: Catalogue | None = None  # the one section of the design as drawn
    states_ky: bool = False
    # In the file's unit, as the variable is. `sections` then has one, of 1 m².
    area_range: tuple[float, float] | None = None
    modifiers: Modifiers = field(default_factory=Modifiers)
    C1: float | None = None  # of the Eurocode's Mcr, in place of that from the moments

    @property
    def is_checked(self) -> bool:
        """Unless its section has no shape."""
        return self.sections.name != OWN

    @property
    def takes_areas(self) -> bool:
        return self.sections.name == AREAS

    @property
    def has_a_choice(self) -> bool:
        return (
            self.area_range[0] < self.area_range[1] if self.area_range else len(self.sections) > 1
        )


@dataclass(frozen=True, eq=False, kw_only=True)
class Frame:
    name: str
    title: str
    units: Units
    steel: Steel  # of the groups that state none
    catalogue: Catalogue  # groups may also name built-in sections
    code: str
    analysis: str
    nodes: tuple[Node, ...]
    members: tuple[Member, ...] = ()
    groups: tuple[Group, ...]
    loads: Mapping[str, LoadCase] = field(default_factory=dict)
    strength: tuple[Combination, ...] = ()
    service: tuple[Combination, ...] = ()
    limits: tuple[StatedLimit, ...] = ()
    document: Document = field(repr=False)  # the file it was read from, for errors and storing
    braced: frozenset[int] = frozenset()  # nodes stated to be held out of the plane
    shear_deformation: bool = False
    doubtful_nodes_brace: bool = True  # as the usual rule has it; False is the other reading
    cautions: tuple[Caution, ...] = ()  # what its reader had to assume
    in_space: bool = False
    diaphragms: tuple[tuple[int, ...], ...] = ()  # the nodes of each rigid floor
    is_truss: bool = False  # of pin-ended bars, which only stretch
    losses: tuple[str, ...] = ()  # what the model that it was imported from has, and it lacks
    eurocode: EurocodeChoices = field(default_factory=EurocodeChoices)

    @property
    def is_imperfect(self) -> bool:
        """Whether every strength combination leans, so that no length need allow for sway."""
        return self.analysis == ("second-order" if self.code == EUROCODE else "direct")

    @property
    def is_continuous(self) -> bool:
        """Whether its groups take any area within a range. All do, or none."""
        return self.groups[0].area_range is not None

    @property
    def bends_both_ways(self) -> bool:
        """Whether every member bends about both axes, as in a space frame but not a truss."""
        return self.in_space and not self.is_truss

    @property
    def uses_catalogue(self) -> bool:
        return not all(group.takes_areas for group in self.groups)

    @property
    def freedoms(self) -> tuple[int, ...]:
        """Positions in FREEDOMS."""
        return tuple(range(6)) if self.in_space else IN_THE_PLANE

    @property
    def solved_freedoms(self) -> tuple[int, ...]:
        """As the kernel has them, three to a row. A truss's node has only its translations."""
        return (0, 1, 2) if self.is_truss else self.freedoms

    @property
    def planes(self) -> tuple[int, ...]:
        """Those in which its members bend."""
        return (MAJOR, MINOR) if self.in_space else (MAJOR,)

    @cached_property
    def floor_of(self) -> dict[int, int]:
        """For each node of a rigid floor, that floor."""
        return {node: floor for floor, nodes in enumerate(self.diaphragms) for node in nodes}

    def lies_in_a_floor(self, member: Member) -> bool:
        return self.floor_of.get(member.start, -1) == self.floor_of.get(member.end)

    @cached_property
    def minor_groups(self) -> frozenset[int]:
        """The groups with a member that bends about its minor axis."""
        return frozenset(m.group for m in self.members if m.rolled or self.bends_both_ways)

    @cached_property
    def upright_groups(self) -> frozenset[int]:
        """The groups with a member that is not rolled."""
        return frozenset(member.group for member in self.members if not member.rolled)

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

    @cached_property
    def checked(self) -> dict[str, int]:
        """The members that a design code can check, by name, each with its group."""
        return {m.name: m.group for m in self.members if self.groups[m.group].is_checked}

    @cached_property
    def node_names(self) -> Names:
        return Names("node", (node.name for node in self.nodes))

    @cached_property
    def section_names(self) -> SectionNames:
        """Those of the catalogue and of every group."""
        lists = (self.catalogue, *(group.sections for group in self.groups))
        names = dict.fromkeys(name for sections in lists for name in sections.names)
        return SectionNames(self.catalogue.name, list(names))

    @cached_property
    def ties(self) -> frozenset[int]:
        """The members that carry only tension."""
        return frozenset(i for i, m in enumerate(self.members) if self.groups[m.group].tension_only)

    @property
    def has_springs(self) -> bool:
        return any(any(node.springs) for node in self.nodes)

    def limits_of(self, kind: str) -> list[StatedLimit]:
        return [limit for limit in self.limits if limit.kind == kind]

    def spread_loads(self, case: LoadCase) -> list[LinearLoad]:
        """Its uniform loads too."""
        whole = (LinearLoad(m, 0.0, self.members[m].length, w, w) for m, w in case.uniform)
        return [*whole, *case.linear]

    def rigid_at(self, node: int) -> list[int]:
        """The members that turn with a node."""
        return [m for m in self.members_at[node] if not self.members[m].hinged_at(node)]
