"""Moment diagrams."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from fxopt.calculation.html.drawing import CORNERS, Drawing, beside, dot, square_to
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.layout import FOR_LABELS, FOR_LINES, is_oblique, parts_of
from fxopt.calculation.html.parts import Display
from fxopt.calculation.schedule import Entry
from fxopt.inputs.arrays import Floats
from fxopt.problems.assessment import Assessment
from fxopt.structure import directions
from fxopt.structure.directions import Axes, cross
from fxopt.structure.views import View, elevations, plans

_FEW_MEMBERS = 8  # up to which moments are labelled where they act
_VISIBLE = 0.5  # px
_SAME_PLACE = 12  # px, within which one moment has one label
_FIGURES = 3
_MOST_DRAWN = 6  # of a space frame
_SPARSE_POINTS = 13
_OUTLINE_STRIDE = 4  # of a curve's points, for the outline that labels keep off


class _Curve(NamedTuple):
    """One member's moments on the page."""

    member: int
    peak: float
    moments: Floats
    points: list[complex]
    side: complex  # on which a positive moment is drawn


def moment_diagrams(
    assessment: Assessment, whole: View, entries: Sequence[Entry], display: Display
) -> Iterator[Drawing]:
    """All to one scale. Each shows the moments that bend its members on the page."""
    frame, response = assessment.frame, assessment.response
    drawn = (
        _in_space(assessment, whole, entries)
        if frame.in_space
        else [(whole, load_set) for load_set in _sets_to_draw(assessment, entries)]
    )
    parts, planes = {}, {}
    for view in dict(drawn):
        room = FOR_LINES if is_oblique(view) else FOR_LABELS
        parts[view] = [Elevation.compact(frame, part, room, 55) for part in parts_of(frame, view)]
        planes[view] = {m: _plane_in(view, frame.members[m].axes) for m in view.members}
    peaks = {key: response.peak_moments(*key) for each in planes.values() for key in each.items()}
    reach = min(elevation.reach for each in parts.values() for elevation in each)
    scale = 1.3 * reach / max([1.0, *(peak.max() for peak in peaks.values())])

    def curve(elevation: Elevation, load_set: int, member: int, plane: int) -> _Curve:
        diagram, side = response.diagram(load_set, member, plane), square_to(elevation.way(member))
        if dot(side, elevation.on_page(frame.members[member].axes.bending(plane).across)) > 0:
            side = -side
        points = elevation.along(member, diagram.distance) + scale * side * diagram.moment
        peak = float(peaks[member, plane][load_set])
        return _Curve(member, peak, diagram.moment, points.tolist(), side)

    for view, load_set in drawn:
        caption = f"Moments under {response.sets[load_set].label} ({display.unit('moment')})."
        plane_of = planes[view]
        for elevation in parts[view]:
            curves = [curve(elevation, load_set, m, plane_of[m]) for m in elevation.view.members]
            yield _moments_drawing(elevation, caption, curves, _VISIBLE / scale, display)


def _moments_drawing(
    elevation: Elevation, caption: str, curves: list[_Curve], least: float, display: Display
) -> Drawing:
    """Moments under `least` have no label."""
    drawing, few = elevation.drawing(caption), len(curves) <= _FEW_MEMBERS
    for member, _, _, points, _ in curves:
        if elevation.frame.in_space and not few:
            points = [points[int(at)] for at in np.linspace(0, len(points) - 1, _SPARSE_POINTS)]
        start, end = elevation.ends[member]
        drawing.line([start, *points, end], "moment", closed=True)
        drawing.reserve([start, *points[::_OUTLINE_STRIDE], points[-1], end])
    if few:
        _label_extremes(drawing, curves, least, display)
        return drawing
    for curve in sorted(curves, key=lambda curve: -curve.peak):
        if curve.peak > least:
            text = f"max {display.number(curve.peak, 'moment', _FIGURES)}"
            drawing.label(text, elevation.beside(curve.member))
    return drawing


def _label_extremes(drawing: Drawing, curves: list[_Curve], least: float, display: Display) -> None:
    """Where they act, the largest first."""
    extremes = [
        (abs(moment), curve.points[at], curve.side if moment > 0 else -curve.side)
        for curve in curves
        for at, moment in _extremes(curve.moments, curve.peak).items()
    ]
    labelled: list[tuple[str, complex]] = []
    for size, point, way in sorted(extremes, key=lambda extreme: -extreme[0]):
        text = display.number(size, "moment", _FIGURES)
        known = any(text == t and abs(point - p) < _SAME_PLACE for t, p in labelled)
        if size > least and not known:
            ways = [way, *(corner for corner in CORNERS if dot(corner, way) > 0)]
            across = point - way * size * _VISIBLE / least  # on the member itself
            drawing.label(text, chain(beside([point], ways), beside([across], [-way])))
            labelled.append((text, point))


def _plane_in(view: View, axes: Axes) -> int:
    """In an axonometric view, the major one."""
    normal = cross(view.right, view.up)
    across, sideways = (abs(directions.dot(normal, way)) for way in axes[1:])
    return int(across > sideways and not is_oblique(view))


def _in_space(
    assessment: Assessment, whole: View, entries: Sequence[Entry]
) -> list[tuple[View, int]]:
    """The view along the web of each group's worst member, under its set; the worst first."""
    frame, sets = assessment.frame, assessment.response.sets
    views = [*elevations(frame), *plans(frame)]
    worst = sorted(
        filter(None, (entry.governing for entry in entries)), key=lambda g: -g.check.ratio
    )
    found: dict[tuple[View, int], None] = {}
    for member, load_set in ((each.member, each.load_set) for each in worst):
        showing = (view for view in views if member in view.members)
        view = min(showing, key=lambda v: _plane_in(v, frame.members[member].axes), default=None)
        found[view or whole, sets.index(load_set)] = None
    return list(found or [((views or [whole])[0], 0)])[:_MOST_DRAWN]


def _extremes(moments: Floats, peak: float) -> dict[int, float]:
    """By sample: the largest, which takes the exact peak, its opposite, and the two ends."""
    worst = int(np.abs(moments).argmax())
    others = {int(moments.argmax()), int(moments.argmin()), 0, len(moments) - 1} - {worst}
    return {worst: np.sign(moments[worst]) * peak} | {at: moments[at] for at in sorted(others)}


def _sets_to_draw(assessment: Assessment, entries: Sequence[Entry]) -> list[int]:
    """Of a combination's two notional directions, the one that governs more groups."""
    sets = assessment.response.sets
    governing = [entry.governing.load_set for entry in entries if entry.governing]
    chosen: dict[str, int] = {}
    for index, load_set in enumerate(sets):
        if load_set.strength:
            rival = chosen.setdefault(load_set.combination.name, index)
            if governing.count(load_set) > governing.count(sets[rival]):
                chosen[load_set.combination.name] = index
    return list(chosen.values())
