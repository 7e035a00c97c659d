"""Deflected shapes and moment diagrams."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from fxopt.calculation.html.drawing import CORNERS, Drawing, square_to
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.parts import Display, number_text
from fxopt.calculation.schedule import Entry
from fxopt.inputs.arrays import Floats
from fxopt.problems.assessment import Assessment
from fxopt.structure.directions import Axes
from fxopt.structure.views import View, elevations, plans, whole

_LARGEST_MOVEMENT = 28  # px
_FEW_MEMBERS = 8  # up to which moments are labelled where they act
_VISIBLE = 0.5  # px
_FIGURES = 3
_MOST_DRAWN = 6  # of a space frame's shapes, and of its moment diagrams
_SPARSE_POINTS = 13
_MOST_BOWED = 200  # members; more are drawn straight


def round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(step for step in (1, 2, 5) if step * power <= value * (1 + 1e-9))


def deflected_shapes(
    assessment: Assessment, sets: Sequence[int], display: Display
) -> Iterator[Drawing]:
    """Of a space frame, the few that sway most."""
    frame, response = assessment.frame, assessment.response
    elevation = Elevation.compact(frame, member_length=15)
    if frame.in_space:
        sways = np.abs(response.translations[..., ::2]).max(axis=(1, 2))
        sets = sorted(sorted(sets, key=lambda index: -sways[index])[:_MOST_DRAWN])
    for load_set in sets:
        if frame.in_space and len(frame.members) > _MOST_BOWED:
            at_nodes = response.translations[load_set]
            shapes = [(np.array([0, m.length]), at_nodes[[m.start, m.end]]) for m in frame.members]
        else:
            shapes = [response.shape(load_set, m) for m in range(len(frame.members))]
        x, y, z = np.concatenate([moved for _, moved in shapes]).T
        sideways, vertical = np.hypot(x, z).max(), np.abs(y).max()
        largest = max(sideways, vertical, 1e-9)
        times = round_down(min(_LARGEST_MOVEMENT, 2 * elevation.reach) / elevation.scale / largest)
        drawing = elevation.drawing(
            f"Deflected shape under {assessment.response.sets[load_set].label}, magnified "
            f"{number_text(times)} times: up to {display.number(sideways, 'detail', _FIGURES)} "
            f"{display.unit('detail')} sideways and {display.number(vertical, 'detail', _FIGURES)} "
            f"{display.unit('detail')} vertically.",
            "faint",
        )
        for m, (distance, moved) in enumerate(shapes):
            points = elevation.along(m, distance) + times * elevation.scale * elevation.on_page(
                moved
            )
            drawing.line(points, "deflected" + " dense" * elevation.is_dense)
        yield drawing


def moment_diagrams(
    assessment: Assessment, entries: Sequence[Entry], display: Display
) -> Iterator[Drawing]:
    """All to one scale. Each shows the moments that bend its members on the page."""
    frame, response = assessment.frame, assessment.response
    drawn = (
        list(_in_space(assessment, entries))
        if frame.in_space
        else [(whole(frame), load_set) for load_set in _sets_to_draw(assessment, entries)]
    )
    planes = {
        (view, m): _plane_in(view, frame.members[m].axes) for view, _ in drawn for m in view.members
    }
    peaks = {key: response.peak_moments(key[1], plane) for key, plane in planes.items()}
    largest = max([1.0, *(peak.max() for peak in peaks.values())])
    text = partial(display.number, kind="moment", figures=_FIGURES)
    for view, load_set in drawn:
        elevation = Elevation.compact(frame, member_length=55, view=view)
        scale = 1.3 * elevation.reach / largest
        caption = f"Moments under {response.sets[load_set].label} ({display.unit('moment')})."
        drawing, curves = elevation.drawing(caption), {}
        for m in view.members:
            diagram, side = (
                response.diagram(load_set, m, planes[view, m]),
                square_to(elevation.way(m)),
            )
            if side @ elevation.on_page(frame.members[m].axes.bending(planes[view, m]).across) > 0:
                side = -side
            curve = elevation.along(m, diagram.distance) + np.outer(scale * diagram.moment, side)
            start, end = elevation.ends(m)
            sparse = frame.in_space and len(view.members) > _FEW_MEMBERS
            shown = (
                curve[np.linspace(0, len(curve) - 1, _SPARSE_POINTS).astype(int)]
                if sparse
                else curve
            )
            drawing.line([start, *shown, end], "moment", closed=True)
            curves[m] = diagram.moment, curve, side
        for m in sorted(view.members, key=lambda m: -peaks[view, m][load_set]):
            (moments, curve, side), peak = curves[m], peaks[view, m][load_set]
            if len(view.members) <= _FEW_MEMBERS:
                for at, moment in _extremes(moments, peak).items():
                    if abs(moment) * scale > _VISIBLE:
                        way = np.sign(moment) * side
                        ways = [way, *(corner for corner in CORNERS if corner @ way > 0)]
                        drawing.label(text(abs(moment)), curve[at], ways)
            elif peak * scale > _VISIBLE:
                elevation.label_member(drawing, m, f"max {text(peak)}")
        yield drawing


def _plane_in(view: View, axes: Axes) -> int:
    """In an axonometric view, the major one."""
    normal = np.cross(view.right, view.up)
    square_on = np.abs(view.up).max() == 1
    return int(square_on and abs(normal @ axes.across) > abs(normal @ axes.sideways))


def _in_space(assessment: Assessment, entries: Sequence[Entry]) -> Iterator[tuple[View, int]]:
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
        found[view or whole(frame), sets.index(load_set)] = None
    yield from list(found or [((views or [whole(frame)])[0], 0)])[:_MOST_DRAWN]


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
