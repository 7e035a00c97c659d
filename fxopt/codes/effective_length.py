"""Each member's buckling length in the frame's plane."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from fxopt.inputs.cautions import Caution
from fxopt.inputs.errors import listed
from fxopt.simd.lanes import Lanes, formula
from fxopt.structure.frame import Frame
from fxopt.structure.topology import Span, Topology

_BASE_RESTRAINT = {"fixed": 1.0, "pinned": 0.1}  # 1/G
_FLAGPOLE = 2.1  # Commentary Table C-A-7.1, case (e)
_FAR_END_PINNED = 0.5  # of a beam's stiffness in sway; Commentary to Appendix 7
_LEVEL = 0.1  # sine of the steepest beam that the chart's assumptions cover


class Term(NamedTuple):
    """A member's part in a joint's G."""

    group: int
    per_length: float
    is_column: bool


class Joint(NamedTuple):
    """A column's end. Its restraint 1/G is `base`, or Σ(I/L) of its beams over its columns'."""

    base: float = 0.0
    terms: tuple[Term, ...] = ()


@dataclass(frozen=True)
class BucklingLength:
    length: float
    factor: float  # K, unless the joints give it
    basis: str
    joints: tuple[Joint, Joint] | None = None
    caveat: str = ""  # why the alignment chart does not apply


@formula
def sway_factor_squared(a: Lanes, b: Lanes) -> Lanes:
    """K² of the sway chart, (1.6 GA GB + 4(GA + GB) + 7.5)/(GA + GB + 7.5), from 1/GA and 1/GB."""
    both = 7.5 * a * b
    return (1.6 + 4.0 * (a + b) + both) / (a + b + both)


def buckling_lengths(frame: Frame, topology: Topology) -> list[BucklingLength]:
    rules = _Rules(frame, topology)
    return [rules.length_of(member) for member in range(len(frame.members))]


def chart_cautions(
    frame: Frame, lengths: list[BucklingLength], factors: list[float]
) -> list[Caution]:
    by_caveat = defaultdict(list)
    for member, rule, factor in zip(frame.members, lengths, factors, strict=False):
        if rule.caveat:
            by_caveat[rule.caveat].append(f"{member.name} (K = {factor:.2f})")
    return [
        Caution(
            "effective-length",
            "analysis",
            f"The alignment chart does not apply to {listed(members, 20)}: {caveat}. "
            "Give the group a kx, or use `analysis: direct`.",
        )
        for caveat, members in by_caveat.items()
    ]


def analysis_cautions(frame: Frame) -> list[Caution]:
    text = (
        "A first-order analysis leaves out the second-order effects that Chapter C of "
        "AISC 360-22 requires."
    )
    falls_short = frame.code == "aisc-360-22" and frame.analysis == "first-order"
    return [Caution("first-order", "analysis", text)] * falls_short


class _Rules:
    def __init__(self, frame: Frame, topology: Topology) -> None:
        self._frame = frame
        self._topology = topology
        self._has_leaning_columns = any(map(self._leans, topology.spans))

    def length_of(self, position: int) -> BucklingLength:
        frame = self._frame
        member, span = frame.members[position], self._topology.span_of[position]
        given = frame.groups[member.group].kx
        if given is not None:
            return BucklingLength(member.length, given, "given")
        if frame.analysis == "direct":
            return BucklingLength(span.length, 1.0, "direct analysis, Section C3")
        if not self._topology.is_column(span):
            return BucklingLength(span.length, 1.0, "a beam or brace")
        if all(self._is_pin(span, end) for end in (0, 1)) and not self._has_free_end(span):
            return BucklingLength(span.length, 1.0, "pin-ended")
        return self._column(span)

    def _column(self, span: Span) -> BucklingLength:
        joints = self._joint(span, 0), self._joint(span, 1)
        if all(self._frame.nodes[node].held[0] for node in span.ends):
            return BucklingLength(span.length, 1.0, "assumed", caveat="supports hold both its ends")
        if self._leans(span) and not self._has_free_end(span):
            caveat = "no beam or support restrains its ends, so it is taken to lean on the frame"
            return BucklingLength(span.length, 1.0, "assumed", caveat=caveat)
        if Joint() in joints:
            caveat = "nothing restrains the rotation of one end"
            if not any(joint.terms for joint in joints):
                return BucklingLength(span.length, _FLAGPOLE, "assumed", caveat=caveat)
        elif self._has_leaning_columns:
            caveat = "it also steadies leaning columns, which the chart ignores"
        elif any(self._has_sloping_beam(node) for node in span.ends):
            caveat = "its beams slope"
        else:
            caveat = ""
        return BucklingLength(span.length, 1.0, "sway alignment chart", joints, caveat)

    def _joint(self, span: Span, end: int) -> Joint:
        frame, node = self._frame, span.ends[end]
        support = frame.nodes[node].support or ""
        if self._is_hinged(span, end):
            return Joint(_BASE_RESTRAINT["pinned"] if support in _BASE_RESTRAINT else 0.0)
        if support in _BASE_RESTRAINT:
            return Joint(_BASE_RESTRAINT[support])
        terms = []
        for position in frame.rigid_at(node):
            member, other = frame.members[position], self._topology.span_of[position]
            if member.is_column:
                terms.append(Term(member.group, round(1 / other.length, 12), True))
            elif position not in self._topology.cantilevers:
                far_end = 1 if other.ends[0] == node else 0
                share = _FAR_END_PINNED if self._is_pin(other, far_end) else 1.0
                terms.append(Term(member.group, round(share / other.length, 12), False))
        if all(term.is_column for term in terms):
            return Joint()
        return Joint(terms=tuple(sorted(terms)))

    def _is_hinged(self, span: Span, end: int) -> bool:
        return self._frame.members[span.members[-end]].hinged_at(span.ends[end])

    def _is_pin(self, span: Span, end: int) -> bool:
        """Whether an end turns freely: it is hinged, or nothing else turns with its node."""
        node = span.ends[end]
        alone = len(self._frame.rigid_at(node)) == 1 and not self._frame.nodes[node].held[2]
        return alone or self._is_hinged(span, end)

    def _has_free_end(self, span: Span) -> bool:
        return span.members[0] in self._topology.cantilevers

    def _leans(self, span: Span) -> bool:
        """Whether a span is a column with no sway stiffness of its own."""
        if not self._topology.is_column(span) or self._has_free_end(span):
            return False
        joints = self._joint(span, 0), self._joint(span, 1)
        return not any(joint.terms or joint.base == _BASE_RESTRAINT["fixed"] for joint in joints)

    def _has_sloping_beam(self, node: int) -> bool:
        members = (self._frame.members[position] for position in self._frame.rigid_at(node))
        return any(not member.is_column and abs(member.sin) > _LEVEL for member in members)
