"""What a design code provides, and the terms in which it explains a member."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from fxopt.analysis.tables.workspace import Envelope
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, formula, splat
from fxopt.structure.frame import Frame
from fxopt.structure.layout.topology import Topology

# Warping is not analysed, so an open section may carry only this share of its St Venant torque.
OPEN_TORSION = 0.2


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
    bending: Any  # Bending, or what the code's own MomentReader makes
    gradient: list[Value]  # how the peak and Cb come about
    minor_length: float = 0.0  # Lcy of a column that sways about its minor axis, in a space frame

    @property
    def sideways_squared(self) -> float:
        """The square of the length about the major axis that is as slender as that one."""
        minor = self.bending.minor
        return self.minor_length**2 * minor.capacity.anisotropy if minor else 0.0


class MomentReader(NamedTuple):
    """How a code reads a member's moments. The first three are `@formula`s."""

    # (MemberChecks, envelopes, moments, the member, its Minor) → what its segments share.
    of_member: Callable[..., Any]
    # (MemberChecks, a SegmentRow, its position, moments, that) → what the code's `ratio` takes.
    of_segment: Callable[..., Any]
    uniform: Callable[..., Lanes]  # (the first four of those) → for the code's `elastic`
    explain: Callable[..., list[Value]]  # (those four, and the segment's place in words)
    stations: Callable[..., Any] | None = None  # (bracing, restraint) → more distances, by line
    tabulate: Callable[..., Any] | None = (
        None  # (those two, segments, mesh) → MemberChecks.diagrams
    )


def one(values: Lanes) -> float:
    """The number in an array of one section."""
    return float(np.asarray(values).item())


def in_numbers(record: Any) -> Any:
    """A named tuple of one section's arrays, as one of scalars."""
    return type(record)(*(np.ravel(values)[0] for values in record))


def _every_section(sections: Catalogue, steel: Steel) -> dict[str, str]:
    return {}


@formula
def _no_buckling(capacity: Any, length_squared: Lanes, compression: Lanes, moment: Lanes) -> Lanes:
    return splat(0.0)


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
    compression: Callable[[Any, Lanes], Any]
    # (that tuple, compression's result, the member's Envelope, one segment's Bending) → the ratio.
    # The worst segment and load set govern.
    ratio: Callable[[Any, Any, Envelope, Any], Lanes]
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
    own_analysis: str = ""  # the one that it asks for; `first-order` is then tried against it
    column: Any = Lanes  # what `compression` returns, if a named tuple
    # As `compression`, with MemberState.sideways_squared. Without it, the longer of the two counts.
    compression_both_ways: Callable[[Any, Lanes, Lanes], Any] | None = None
    moments: MomentReader | None = None  # in place of Cb
    # The squash load and any α, for an imperfect analysis; by default, those of AISC 360-22.
    column_curves: Callable[[Catalogue, Steel], tuple[Lanes, ...]] | None = None
    leans: Callable[[Topology], Sequence[float]] | None = None  # in place of 0.002
    for_frame: Callable[[Frame], "DesignCode"] | None = None  # if a frame file makes choices in it
