"""What a design code provides, and the terms in which it explains a member."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from fxopt.analysis.workspace import Envelope, SegmentMoments
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes


class Bracing(NamedTuple):
    unbraced: float  # Lb, between braces against sideways movement and twist
    ky: float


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
    segments: SegmentMoments  # arrays, by unbraced segment
    graded: bool  # whether Cb may follow the moment diagram


def _every_section(sections: Catalogue, steel: Steel) -> dict[str, str]:
    return {}


@dataclass(frozen=True)
class DesignCode:
    """The kernel calls the two `@formula` functions; the rest runs in Python."""

    name: str
    title: str
    needs: tuple[str, ...]  # section properties
    # A named tuple of whatever depends only on section and bracing, one value a section.
    tabulate: Callable[[Catalogue, Steel, Bracing], Any]
    # (that tuple, the square of the in-plane effective length) → 1 / the design strength.
    compression: Callable[[Any, Lanes], Lanes]
    # (that tuple, compression's result, the member's Envelope, one segment's SegmentMoments,
    # whether Cb may follow the moments) → the ratio. The worst segment and load set govern.
    ratio: Callable[[Any, Lanes, Envelope, SegmentMoments, bool], Lanes]
    explain: Callable[[MemberState], list[Check]]
    omissions: tuple[str, ...] = ()  # what it does not check, for the report
    # The sections that its clauses do not cover, each with the reason.
    uncovered: Callable[[Catalogue, Steel], dict[str, str]] = _every_section
