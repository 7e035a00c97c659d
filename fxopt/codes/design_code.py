"""What a design code provides, and the terms in which it explains a member."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from fxopt.analysis.workspace import Envelope
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, formula, maximum, splat


class Bracing(NamedTuple):
    """What a member's capacities depend on, besides its section and steel."""

    unbraced: float  # Lb, of the flange that is checked
    lateral: float  # Lcy
    torsional: float  # Lcz
    one_flange: bool = False  # whether the braces that make Lcy hold only one flange
    top_loaded: bool = False  # whether a load on a flange can tip the segment over
    net_area: float = 1.0  # Ae/Ag in tension
    rolled: bool = False  # whether it bends about its minor axis, and Lcy is about the major


class MinorCapacity(NamedTuple):
    """What a member of a space frame has besides. Each `per_…` is one over a strength."""

    per_moment: Lanes
    per_shear: Lanes
    per_torque: Lanes
    anisotropy: Lanes  # (rx/ry)²
    round: Lanes  # 1 or 0


class Minor(NamedTuple):
    """A space frame's other forces, each the largest in the member from joint to joint."""

    moment: Lanes
    shear: Lanes
    torque: Lanes
    major_shear: Lanes
    capacity: MinorCapacity


class Bending(NamedTuple):
    """A member's moments within one unbraced segment."""

    peak: Lanes
    uniform: Lanes  # peak/Cb: the uniform moment that is as near to buckling
    minor: Any = None  # Minor, in a space frame


class Value(NamedTuple):
    """One line of a worked check."""

    symbol: str
    value: float  # SI
    kind: str  # of quantity, as Units.shown takes it
    note: str = ""  # the equation or its number


class Check(NamedTuple):
    """A clause applied to one member under one load set."""

    title: str
    clause: str
    ratio: float
    values: list[Value]


class MemberState(NamedTuple):
    """One design's member under one load set, in plain numbers."""

    section: Catalogue  # of one section
    steel: Steel
    bracing: Bracing
    effective_length: float  # in the plane
    forces: Envelope
    bending: Bending
    gradient: list[Value]  # how the peak and Cb come about
    minor_length: float = 0.0  # Lcy of a column that sways about its minor axis, in a space frame


def _every_section(sections: Catalogue, steel: Steel) -> dict[str, str]:
    return {}


@formula
def _no_buckling(capacity: Any, length_squared: Lanes, compression: Lanes, moment: Lanes) -> Lanes:
    return splat(0.0)


@formula
def governing_length(squared: Lanes, minor_squared: Lanes, anisotropy: Lanes) -> Lanes:
    """The square of the length about the major axis that is as slender as the worse of the two."""
    return maximum(squared, minor_squared * anisotropy)


@dataclass(frozen=True)
class DesignCode:
    """The kernel calls the `@formula` functions; the rest runs in Python.

    A truss's code has a tuple that begins with the area. Its `ratio` is given no Bending, and is
    proportional to the force.
    """

    name: str
    title: str
    needs: tuple[str, ...]  # section properties
    # A named tuple of whatever depends only on section and bracing, one value a section.
    tabulate: Callable[[Catalogue, Steel, Bracing], Any]
    # (that tuple, the square of the in-plane effective length) → 1 / the design strength.
    compression: Callable[[Any, Lanes], Lanes]
    # (that tuple, compression's result, the member's Envelope, one segment's Bending) → the ratio.
    # The worst segment and load set govern.
    ratio: Callable[[Any, Lanes, Envelope, Bending], Lanes]
    explain: Callable[[MemberState], list[Check]]
    omissions: tuple[str, ...] = ()  # what it does not check, for the report
    # The sections that its clauses do not cover, each with the reason.
    uncovered: Callable[[Catalogue, Steel], dict[str, str]] = _every_section
    # (that tuple, the square of the effective length, a compression, a uniform moment) → the ratio
    # to elastic buckling. Each section of a stepped length must bear its largest forces so.
    elastic: Callable[[Any, Lanes, Lanes, Lanes], Lanes] = _no_buckling
    chapter_c: bool = False  # whether AISC 360-22's conditions on the analysis apply
    minor_axis: bool = False  # whether `tabulate` heeds `Bracing.rolled`
    # Without it, the code takes no space frame. With it, `ratio` heeds `Bending.minor`.
    tabulate_minor: Callable[[Catalogue, Steel, Bracing], MinorCapacity] | None = None
    allowable: bool = False  # whether its combinations are at the level of service, as in ASD
