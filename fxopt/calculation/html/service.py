"""The service limits as a table, and drift over the height as a chart."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from fxopt.analysis.response import Diagram
from fxopt.calculation.html.diagrams import round_down
from fxopt.calculation.html.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Floats
from fxopt.calculation.html.elevation import FULL_WIDTH
from fxopt.calculation.html.parts import Display, Table, number_text, rated
from fxopt.display.numbers import ratio_text
from fxopt.problems.assessment import Assessment
from fxopt.structure.frame import Frame
from fxopt.structure.topology import Span

_CHART_HEIGHT = 300
_ORIGIN = np.array([60.0, _CHART_HEIGHT - 40.0])
_PLOT = np.array([FULL_WIDTH - 120.0, 64.0 - _CHART_HEIGHT])  # from the origin to the far corner
_SERIES_STYLES = 6


def limits_table(
    assessment: Assessment, diagrams: dict[int, list[Diagram]], display: Display
) -> Table:
    """`diagrams` holds the service sets. They tell which combination gives each ratio."""
    limits, sets = assessment.problem.limits, list(diagrams)
    sideways = assessment.response.displacements[sets, :, 0]
    by_set: dict[int, Floats] = defaultdict(lambda: np.zeros(len(sets)))
    for sway in limits.sways:
        moved = np.abs(sideways[:, sway.node] - sway.relative * sideways[:, sway.below])
        by_set[sway.constraint] = np.maximum(by_set[sway.constraint], moved)
    for constraint, span in enumerate(limits.beams, len(limits.names) - len(limits.beams)):
        by_set[constraint] = np.array([_sag(assessment.frame, span, diagrams[s]) for s in sets])
    lines = []
    for constraint, (name, allowed) in enumerate(zip(limits.names, limits.allowed, strict=True)):
        ratio = assessment.ratios[name]
        worst = assessment.response.sets[sets[int(by_set[constraint].argmax())]]
        sizes = display.number(ratio * allowed, "detail"), display.number(allowed, "detail")
        lines.append(rated((name, worst.label, *sizes, ratio_text(ratio)), ratio))
    sizes = display.heading("largest", "detail"), display.heading("allowed", "detail")
    return Table("Service limits", ("limit", "combination", *sizes, "ratio"), "llrrr", lines)


def _sag(frame: Frame, span: Span, diagrams: Sequence[Diagram]) -> float:
    """The largest movement across a span, from its chord."""
    origin, first = frame.nodes[span.ends[0]], frame.members[span.members[0]]
    places, movements = [], []
    for m in span.members:
        member, diagram = frame.members[m], diagrams[m]
        x = frame.nodes[member.start].x + diagram.distance * member.cos
        y = frame.nodes[member.start].y + diagram.distance * member.sin
        places.append(np.hypot(x - origin.x, y - origin.y))
        movements.append(diagram.uy * first.cos - diagram.ux * first.sin)
    along, across = np.concatenate(places), np.concatenate(movements)
    ends = [along.argmin(), along.argmax()]
    return float(np.abs(across - np.interp(along, along[ends], across[ends])).max())


def drift_chart(assessment: Assessment, sets: Sequence[int], display: Display) -> Drawing | None:
    frame, storeys = assessment.frame, assessment.problem.topology.storeys
    if not storeys:
        return None
    levels = np.array([[frame.nodes[s[0].foot].y, frame.nodes[s[0].head].y] for s in storeys])
    heights = levels[:, 1] - levels[:, 0]
    levels = (levels - levels.min()) / frame.units.shown("length")[1]
    series = []
    for number, load_set in enumerate(sets):
        ux = assessment.response.displacements[load_set, :, 0]
        drifts = [max(abs(ux[c.head] - ux[c.foot]) for c in storey) for storey in storeys]
        label = assessment.response.sets[load_set].label
        series.append((f"series series{number % _SERIES_STYLES}", label, 100 * (drifts / heights)))
    if frame.storey_drift:
        allowed = np.array([frame.storey_drift.allowed(height) for height in heights])
        series.append(("limit", "the limit", 100 * allowed / heights))

    caption = "Each storey's drift, the largest over its columns."
    drawing = Drawing(caption, FULL_WIDTH, _CHART_HEIGHT)
    extent = np.array([1.05 * max(1e-3, *(drifts.max() for *_, drifts in series)), levels.max()])
    _draw_axes(drawing, extent, display.heading("height", "length"))
    for style, label, drifts in series:
        steps = np.c_[np.repeat(drifts, 2), levels.ravel()]
        drawing.line(_ORIGIN + steps / extent * _PLOT, style)
        drawing.legend.append((style, label))
    return drawing


def _draw_axes(drawing: Drawing, extent: Floats, upright_title: str) -> None:
    for axis, (along, outwards) in enumerate(((RIGHT, DOWN), (UP, LEFT))):
        step = round_down(extent[axis] / 4)
        for value in step * np.arange(int(extent[axis] / step + 1e-9) + 1):
            tick = _ORIGIN + along * abs(_PLOT[axis]) * value / extent[axis]
            drawing.line([tick, tick - outwards * abs(_PLOT[1 - axis])], "grid")
            drawing.label(number_text(value), tick + 3 * outwards, [outwards])
    drawing.label("drift, % of storey height", _ORIGIN + np.array([_PLOT[0] / 2, 20]), [DOWN])
    drawing.label(upright_title, _ORIGIN + np.array([0, _PLOT[1] - 6]), [UP])
