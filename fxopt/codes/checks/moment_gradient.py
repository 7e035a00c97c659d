"""From a member's moments in one unbraced segment to their peak and Cb."""

from typing import Any, NamedTuple

from fxopt.codes.checks.segments import BOTTOM, EITHER, Gradient
from fxopt.codes.design_code import Bending, MomentReader, Value
from fxopt.simd.lanes import (
    LaneArray,
    Lanes,
    formula,
    latest_maximum,
    maximum,
    minimum,
    splat,
    where,
)

_QUARTER_POINTS, _TOP_HELD = int(Gradient.QUARTER_POINTS), int(Gradient.TOP_HELD)
_NO_MOMENT = 1e-30  # N m; keeps the ratios of moments finite


class SegmentRow(NamedTuple):
    """A segment as slots of the workspace's moments."""

    kind: int
    first: int
    last: int
    quarter: int
    centre: int
    three_quarter: int
    jumps: int  # a bit for each of those three at a node or a couple, as the slot before is
    first_own: int  # where the member itself is
    last_own: int
    stepped: bool  # whether the rest has another section
    gradient: int
    flange: float


@formula
def peak_in(moments: LaneArray, first: int, last: int, flange: float) -> Lanes:
    """A NaN among these is also in its member's envelope, where it fails the check."""
    peak = splat(0.0)
    for slot in range(first, last + 1):
        peak = latest_maximum(
            peak, abs(moments[slot]) if flange == EITHER else flange * moments[slot]
        )
    return peak


@formula
def quarter_points(segment: Any, moments: LaneArray) -> tuple[Lanes, Lanes, Lanes]:
    """The sizes of the moments at the quarter points; where one jumps, of the larger side."""
    a, b = abs(moments[segment.quarter]), abs(moments[segment.centre])
    c = abs(moments[segment.three_quarter])
    if segment.jumps:
        a = maximum(a, abs(moments[segment.quarter - (segment.jumps & 1)]))
        b = maximum(b, abs(moments[segment.centre - (segment.jumps >> 1 & 1)]))
        c = maximum(c, abs(moments[segment.three_quarter - (segment.jumps >> 2)]))
    return a, b, c


@formula
def _at_centre(segment: Any, moments: LaneArray) -> Lanes:
    """Where it jumps, the side that hogs more."""
    return minimum(moments[segment.centre], moments[segment.centre - (segment.jumps >> 1 & 1)])


@formula
def bending_in(segment: Any, moments: LaneArray) -> Bending:
    """Over the whole segment, whatever its sections."""
    largest = peak_in(moments, segment.first, segment.last, 0.0)
    uniform = largest
    if segment.gradient == _QUARTER_POINTS:  # Eq. F1-1, and F1-3 of 1999
        a, b, c = quarter_points(segment, moments)
        uniform = (1 / 12.5) * (2.5 * largest + 3 * a + 4 * b + 3 * c)
    if segment.flange == EITHER:
        return Bending(largest, uniform, None)
    peak = peak_in(moments, segment.first, segment.last, segment.flange)
    if segment.gradient == _TOP_HELD:
        ends = moments[segment.first], moments[segment.last]
        return Bending(
            peak, peak / _top_held(ends[0], ends[1], _at_centre(segment, moments), peak), None
        )
    return Bending(peak, uniform * peak / (largest + _NO_MOMENT), None)


@formula
def own_bending(segment: Any, moments: LaneArray) -> Bending:
    """The member's own peak, with the segment's Cb."""
    whole = bending_in(segment, moments)
    if not segment.stepped:
        return whole
    peak = peak_in(moments, segment.first_own, segment.last_own, segment.flange)
    return Bending(peak, whole.uniform * peak / (whole.peak + _NO_MOMENT), None)


@formula
def _top_held(first: Lanes, last: Lanes, centre: Lanes, hogging: Lanes) -> Lanes:
    """Cb of the bottom flange, by the Commentary to Section F1. Sagging is positive."""
    m0, m1 = minimum(first, last), maximum(first, last)
    hogs, worst = m0 < 0.0, minimum(m0, -_NO_MOMENT)
    gravity = 3.0 - (2 / 3) * m1 / worst - (8 / 3) * centre / (worst + minimum(m1, 0.0))  # C-F1-5
    # Figure C-F1.5, for uplift: no end hogs, one does, or both do.
    none = 2.0 + (m0 + 0.6 * m1) / (hogging + _NO_MOMENT)
    one = 2.0 + (m1 + 0.165 * m0) / maximum(0.5 * m1 - centre, _NO_MOMENT)
    both = 2.0 - (m0 + m1) / minimum(centre, -_NO_MOMENT) * (0.165 + m1 / (3.0 * worst))
    hogging_end = where(2.0 * centre >= m0 + m1, gravity, where(m1 < 0.0, both, one))
    return maximum(where(hogs, hogging_end, none), 1.0)


def peak_line(segment: Any, moments: LaneArray, place: str, symbol: str) -> Value:
    """`moments` are one design's, in one load set."""
    if segment.flange != EITHER:
        place += f" that compresses the {'bottom' if segment.flange == BOTTOM else 'top'} flange"
    peak = float(own_bending(segment, moments).peak)
    return Value(symbol, peak, "moment", f"largest moment {place}")


def _explain(
    checks: Any, segment: Any, position: int, moments: LaneArray, place: str
) -> list[Value]:
    whole, own = bending_in(segment, moments), own_bending(segment, moments)
    values = [peak_line(segment, moments, place, "Mr")]
    if segment.gradient == Gradient.NONE or whole.peak == 0:
        return [*values, Value("Cb", 1.0, "ratio", "no credit for moment gradient")]
    if segment.gradient == Gradient.TOP_HELD:
        ends = sorted(moments[[segment.first, segment.last]])
        read = {"Mo": (ends[0], "at one end; sagging is positive"), "M1": (ends[1], "at the other")}
        read["MCL"] = _at_centre(segment, moments), "at the centre"
        rule = "top flange held: Commentary Eq. C-F1-5, Figure C-F1.5"
    else:
        largest = peak_in(moments, segment.first, segment.last, EITHER)
        read = {} if largest == own.peak else {"Mmax": (largest, "anywhere in the segment")}
        rule = f"12.5 {(top := 'Mmax' if read else 'Mr')} / (2.5 {top} + 3 MA + 4 MB + 3 MC)"
        places = "at the segment's quarter point", "at its centre", "at its three-quarter point"
        sizes = zip(quarter_points(segment, moments), places, strict=True)
        read |= dict(zip(("MA", "MB", "MC"), sizes, strict=True))
    values += [
        Value(symbol, float(value), "moment", note) for symbol, (value, note) in read.items()
    ]
    return [*values, Value("Cb", float(whole.peak / whole.uniform), "ratio", rule)]


@formula
def _of_member(checks: Any, envelopes: Any, moments: LaneArray, index: int, minor: Any) -> Any:
    return minor


@formula
def _of_segment(
    checks: Any, segment: Any, position: int, moments: LaneArray, minor: Any
) -> Bending:
    own = own_bending(segment, moments)
    return Bending(own.peak, own.uniform, minor)


@formula
def _uniform(checks: Any, segment: Any, position: int, moments: LaneArray) -> Lanes:
    return bending_in(segment, moments).uniform


BY_CB = MomentReader(_of_member, _of_segment, _uniform, _explain)
