"""The service limits as a table, and drift over the height as a chart."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from fxopt.analysis.solver.blocks import Vector
from fxopt.analysis.tables.workspace import Deflections
from fxopt.calculation.html.drawing import DOWN, LEFT, RIGHT, UP, Drawing, beside
from fxopt.calculation.html.layout import FULL_WIDTH
from fxopt.calculation.html.parts import Display, Table, number_text, rated, round_down
from fxopt.codes.checks.service import Sag, Shift, Sway, net_deflection, shifted
from fxopt.display.numbers import ratio_text
from fxopt.problems.assessment import Assessment

_CHART_HEIGHT = 300
_ORIGIN = complex(60, _CHART_HEIGHT - 40)
_ACROSS, _UPWARDS = (FULL_WIDTH - 120) * RIGHT, (_CHART_HEIGHT - 64) * UP  # the axes
_SERIES_STYLES = 6


def limits_table(assessment: Assessment, display: Display) -> Table:
    limits, response = assessment.problem.limits, assessment.response
    measured = defaultdict(list)  # by constraint: each ratio, what is allowed, and the combination
    for number, stated in enumerate(assessment.frame.limits):
        for index, load_set in enumerate(response.sets):
            if load_set.service and stated.applies_under(load_set.combination):
                spans = [
                    Deflections(*each)
                    for each in np.transpose(response.deflections, (1, 2, 0))[index]
                ]
                for row in limits.rows_of(number):
                    ratio = _size(assessment, row, index, spans) * row.per_allowed
                    measured[row.constraint].append((ratio, 1 / row.per_allowed, load_set.label))
    lines = []
    for name, constraint in limits.names.items():
        ratio = assessment.ratios[name]
        _, allowed, label = max(measured[constraint], key=lambda measure: measure[0])
        shown = display.number(ratio * allowed, "detail"), display.number(allowed, "detail")
        lines.append(rated((name, label, *shown, ratio_text(ratio)), ratio))
    shown = display.heading("largest", "detail"), display.heading("allowed", "detail")
    return Table("Service limits", ("limit", "combination", *shown, "ratio"), "llrrr", lines)


def _size(
    assessment: Assessment, row: Sway | Sag | Shift, index: int, spans: list[Deflections]
) -> float:
    response, moved = assessment.response, assessment.response.translations[index]
    if isinstance(row, Sag):
        cambered = assessment.problem.limits.is_cambered(response.sets[index])
        return net_deflection(assessment.frame.in_space or None, row, spans, cambered)
    below = row.relative * moved[row.below] if isinstance(row, Sway) else 0.0
    return shifted(row, Vector(*(moved[row.node] - below)))


def drift_chart(assessment: Assessment, sets: Sequence[int], display: Display) -> Drawing | None:
    frame, storeys = assessment.frame, assessment.problem.topology.storeys
    if not storeys:
        return None
    levels = np.array([[frame.nodes[s[0].foot].y, frame.nodes[s[0].head].y] for s in storeys])
    heights = levels[:, 1] - levels[:, 0]
    levels = (levels - levels.min()) / frame.units.shown("length")[1]
    series = []
    for number, load_set in enumerate(sets):
        moved = assessment.response.translations[load_set, :, ::2]
        drifts = [
            max(np.hypot(*moved[c.head] - moved[c.foot]) for c in storey) for storey in storeys
        ]
        label = assessment.response.sets[load_set].label
        series.append((f"series series{number % _SERIES_STYLES}", label, 100 * (drifts / heights)))
    for limit in (stated := frame.limits_of("storey_drift")):
        allowed = np.array([limit.size.allowed(height) for height in heights])
        series.append(
            ("limit", f"the limit{f' {limit.text}' * (len(stated) > 1)}", 100 * allowed / heights)
        )

    caption = "Each storey's drift, the largest over its columns."
    drawing = Drawing(caption, FULL_WIDTH, _CHART_HEIGHT)
    largest, top = 1.05 * max(1e-3, *(drifts.max() for *_, drifts in series)), levels.max()
    _draw_axes(drawing, largest, top, display.heading("height", "length"))
    for style, label, drifts in series:
        steps = np.repeat(drifts, 2) / largest * _ACROSS + levels.ravel() / top * _UPWARDS
        drawing.line(_ORIGIN + steps, style)
        drawing.legend.append((style, label))
    return drawing


def _draw_axes(drawing: Drawing, largest: float, top: float, upright_title: str) -> None:
    axes = (largest, _ACROSS, _UPWARDS, DOWN), (top, _UPWARDS, _ACROSS, LEFT)
    for extent, axis, other, outwards in axes:
        step = round_down(extent / 4)
        for value in step * np.arange(int(extent / step + 1e-9) + 1):
            tick = complex(_ORIGIN + axis * value / extent)
            drawing.line([tick, tick + other], "grid")
            drawing.label(number_text(value), beside([tick + 3 * outwards], [outwards]))
    drawing.label("drift, % of storey height", beside([_ORIGIN + _ACROSS / 2 + 20 * DOWN], [DOWN]))
    drawing.label(upright_title, beside([_ORIGIN + _UPWARDS + 6 * UP], [UP]))
