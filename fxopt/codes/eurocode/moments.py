"""From a member's moment diagrams to the factors of Table B.3, and to C1 and C2."""

from typing import Any, NamedTuple

from fxopt.codes.checks.moment_gradient import (
    bending_in,
    own_bending,
    peak_in,
    peak_line,
    quarter_points,
)
from fxopt.codes.checks.segments import Gradient
from fxopt.codes.design_code import Value
from fxopt.codes.eurocode.diagram_tables import LEAST_CM
from fxopt.simd.lanes import LaneArray, Lanes, formula, maximum, minimum, splat, sqrt, where

_QUARTER_POINTS, _TOP_HELD = int(Gradient.QUARTER_POINTS), int(Gradient.TOP_HELD)
_FREE_START = int(Gradient.FREE_START)  # the last kind but one; both are cantilevers
_NO_MOMENT = 1e-30  # N m; keeps the ratios of moments finite
_MOST_C1 = 2.7


class Shape(NamedTuple):
    """Of one diagram."""

    cm: Lanes
    reference: Lanes  # the larger of Mh and Ms
    fall: Lanes  # (1 − ψ) Mh
    free: Lanes  # at the centre, above the line between the ends


class Along(NamedTuple):
    """What all the segments of a member share."""

    minor: Any  # Minor, in a space frame
    shear: Lanes  # the largest from joint to joint
    shape: Shape
    loaded: float
    minor_moment: Lanes  # as Bent has it
    minor_equivalent: Lanes


class Bent(NamedTuple):
    """A member within one unbraced segment. Its moments are those in the plane of the analysis."""

    peak: Lanes
    minor: Any
    shear: Lanes
    moment: Lanes  # for 6.3.3: the peak, less any growth between the ends that the k factors add
    equivalent: Lanes  # that times Cm
    minor_moment: Lanes  # likewise in a space frame's other plane
    minor_equivalent: Lanes
    cm_lt: Lanes
    c1: Lanes
    c2: Lanes
    kc: Lanes


@formula
def table_b3(hogging: Lanes, other: Lanes, centre: Lanes) -> Lanes:
    """Cm under a uniform load, which is never below a point load's. Mh is taken as positive."""
    per = 1.0 / (maximum(hogging, abs(centre)) + _NO_MOMENT)
    span, ends, reversal = centre * per, hogging * per, minimum(other, 0.0) * per
    by_ends = where(span >= 0.0, 0.2 + 0.8 * span, 0.1 * (1.0 - reversal) - 0.8 * span)
    by_span = 0.95 + 0.05 * where(span >= 0.0, ends, -ends - 2.0 * reversal)
    return where(abs(centre) <= hogging, by_ends, by_span)


@formula
def shape_of(row: Any, moments: LaneArray) -> Shape:
    zero = 0.0 * moments[0]
    if not row.known:
        return Shape(zero + 1.0, zero, zero, zero)
    first, last = moments[row.first], row.last_sign * moments[row.last]
    hogging, way = maximum(abs(first), abs(last)), where(first + last < 0.0, -1.0, 1.0)
    other, fall = way * (first + last) - hogging, abs(first - last)
    if not row.loaded:
        cm = 1.0 - 0.4 * row.share * fall / (hogging + _NO_MOMENT)
        return Shape(maximum(cm, row.least), hogging, fall, zero)
    centre, level = way * row.centre_sign * moments[row.centre], 0.5 * (hogging + other)
    cm, span, free = table_b3(hogging, other, centre), abs(centre), abs(centre - level)
    if row.before != row.centre:
        centre = way * row.before_sign * moments[row.before]
        cm, span = maximum(cm, table_b3(hogging, other, centre)), maximum(span, abs(centre))
        free = maximum(free, abs(centre - level))
    return Shape(maximum(cm, row.least), maximum(hogging, span), fall, free)


@formula
def equivalent_moment(shape: Shape, loaded: float, peak: Lanes) -> tuple[Lanes, Lanes]:
    """MEd and Cm MEd. Under load, a crest above both Mh and Ms counts in full."""
    read = minimum(peak, shape.reference)
    crest = loaded * (peak - read)
    return read + crest, shape.cm * read + crest


@formula
def _minor_equivalent(
    minor: Any, diagrams: Any, moments: LaneArray, index: int
) -> tuple[Lanes, Lanes]:
    if minor is None:
        return splat(0.0), splat(0.0)
    row = diagrams.minor[index]
    return equivalent_moment(shape_of(row, moments), 1.0 * row.loaded, minor.moment)


@formula
def along_member(checks: Any, envelopes: Any, moments: LaneArray, index: int, minor: Any) -> Along:
    member, row, shear = checks.members[index], checks.diagrams.major[index], envelopes[index].shear
    for position in range(member.first_piece, member.end_piece):
        shear = maximum(shear, envelopes[checks.peers[position]].shear)
    sideways = _minor_equivalent(minor, checks.diagrams, moments, index)
    return Along(minor, shear, shape_of(row, moments), 1.0 * row.loaded, sideways[0], sideways[1])


@formula
def _by_squares(largest: Lanes, a: Lanes, b: Lanes, c: Lanes) -> Lanes:
    """C1 from the quarter points, by Serna, López, Puente and Yong's formula."""
    squared = largest * largest + _NO_MOMENT
    c1 = sqrt(35.0 * squared / (squared + 9.0 * (a * a + c * c) + 16.0 * b * b + 34 * _NO_MOMENT))
    return minimum(c1, _MOST_C1)


@formula
def _c1(segment: Any, lateral: Any, moments: LaneArray, largest: Lanes, shape: Shape) -> Lanes:
    if lateral.given > 0.0:
        return 0.0 * largest + lateral.given
    if segment.gradient == _TOP_HELD:
        whole = bending_in(segment, moments)
        return (whole.peak + _NO_MOMENT) / (whole.uniform + _NO_MOMENT)
    if segment.gradient == _QUARTER_POINTS:
        a, b, c = quarter_points(segment, moments)
        c1 = _by_squares(largest, a, b, c)
        if not lateral.linear:
            return c1
        root = 1.0 + 0.33 * shape.fall / (largest + _NO_MOMENT)  # 1/kc of Table 6.6
        return minimum(c1, root * root)
    if segment.gradient >= _FREE_START:  # as half of a span, whose centre is its tip
        half_way = quarter_points(segment, moments)[1]
        tip = moments[segment.first if segment.gradient == _FREE_START else segment.last]
        return _by_squares(largest, half_way, tip, half_way)
    return 0.0 * largest + 1.0


@formula
def bent_in(checks: Any, segment: Any, position: int, moments: LaneArray, along: Along) -> Bent:
    row, lateral = checks.diagrams.segments[position], checks.diagrams.laterals[position]
    peak, shape = own_bending(segment, moments).peak, shape_of(row, moments)
    largest = peak_in(moments, segment.first, segment.last, 0.0) + _NO_MOMENT
    c1 = _c1(segment, lateral, moments, largest, shape)
    c2, kc = 0.0 * c1, 0.0 * c1 + 1.0
    if lateral.tipping > 0.0:
        c2 = lateral.tipping * c1
        if segment.gradient < _FREE_START:  # with its ends fixed, the free moment is twice theirs
            c2 = c2 * (shape.free / largest if row.known else minimum(c1, 2.0))
    elif segment.gradient == _QUARTER_POINTS:
        kc = maximum(minimum(1.0 / sqrt(c1), 1.0), 0.6)
    cm_lt = maximum(equivalent_moment(shape, 1.0, largest)[1] / largest, LEAST_CM)
    moment, equivalent = equivalent_moment(along.shape, along.loaded, peak)
    return Bent(
        peak,
        along.minor,
        along.shear,
        moment,
        equivalent,
        along.minor_moment,
        along.minor_equivalent,
        cm_lt,
        c1,
        c2,
        kc,
    )


@formula
def uniform_in(checks: Any, segment: Any, position: int, moments: LaneArray) -> Lanes:
    """The largest moment of the whole segment, over C1."""
    largest = peak_in(moments, segment.first, segment.last, 0.0)
    shape = shape_of(checks.diagrams.segments[position], moments)
    c1 = _c1(segment, checks.diagrams.laterals[position], moments, largest, shape)
    return bending_in(segment, moments).peak / c1


def explain(
    checks: Any, segment: Any, position: int, moments: LaneArray, place: str
) -> list[Value]:
    """The moment, what C1 is read from, and C1."""
    lateral, lines = checks.diagrams.laterals[position], [peak_line(segment, moments, place, "MEd")]
    largest = peak_in(moments, segment.first, segment.last, 0.0)
    c1 = _c1(
        segment, lateral, moments, largest, shape_of(checks.diagrams.segments[position], moments)
    )
    formula_text = f"√(35 Mmax² / (Mmax² + 9 M2² + 16 M3² + 9 M4²)), at most {_MOST_C1}"
    read: dict[str, tuple[Lanes, str]] = {}
    if lateral.given:
        rule = "given"
    elif segment.gradient == Gradient.NONE:
        rule = "no credit for the shape of the diagram"
    elif segment.gradient == Gradient.TOP_HELD:
        rule = "Yura's, for a bottom flange under a top flange that is held throughout"
    else:
        a, b, c = quarter_points(segment, moments)
        places = "at the segment's quarter point", "at its centre", "at its three-quarter point"
        rule = formula_text + " and (1.33 − 0.33 ψ)²" * bool(lateral.linear)
        if segment.gradient != Gradient.QUARTER_POINTS:
            tip = segment.first if segment.gradient == Gradient.FREE_START else segment.last
            a, b, c, places = b, abs(moments[tip]), b, ("half-way", "at the tip", "half-way")
            rule = f"{formula_text}; a cantilever is half of a span twice as long"
        read = {"Mmax": (largest, "anywhere in the segment")}
        read |= dict(zip(("M2", "M3", "M4"), zip((a, b, c), places, strict=True), strict=True))
    lines += [Value(symbol, float(size), "moment", note) for symbol, (size, note) in read.items()]
    return [*lines, Value("C1", float(c1), "ratio", rule)]
