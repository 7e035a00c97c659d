"""Convergence and infeasibility histories: the paper's Figures 4, 7, 8, 10, 11, 13 and 14."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from fxopt.figures.sheet import Panel, Sheet
from fxopt.figures.style import (
    REFERENCE_LINE,
    Panels,
    analyses_axis,
    legend_below,
    line_styles,
    panel_size,
    weight_scale,
)
from fxopt.inputs.arrays import Floats
from fxopt.statistics.labels import lightest_word, quantity_text
from fxopt.statistics.measures import known_weight
from fxopt.statistics.summary import failures_last
from fxopt.study.result import Result

_TREATMENT = {
    "mean": "While some runs have no feasible design yet, the line is faint and is the mean of the "
    "others; in the band those runs rank last.",
    "median": "A run with no feasible design yet ranks last, so the line starts once more than "
    "half the runs have one.",
}
_BAND_OPACITY = 0.18


class History(NamedTuple):
    """For each generation. NaN where there is no such number."""

    average: Floats
    of_some: Floats  # the mean of the runs that have a value
    low: Floats  # quartiles
    high: Floats


def history(values: Floats, average: str) -> History:
    """`values` is (runs, generations), and NaN while a run has no feasible design."""
    ranked = failures_last(values)
    low, high = np.quantile(ranked, (0.25, 0.75), axis=0, method="inverted_cdf")
    present = np.count_nonzero(~np.isnan(values), axis=0)
    centre = np.median(ranked, axis=0) if average == "median" else ranked.mean(axis=0)
    of_some = np.nansum(values, axis=0) / np.where(present, present, np.nan)
    return History(*(np.where(np.isinf(v), np.nan, v) for v in (centre, of_some, low, high)))


def convergence_sheet(panels: Panels, average: str = "mean") -> Sheet:
    note = f"{_lines_note(panels, average)} {_TREATMENT[average]}"
    if any(known_weight(results) is not None for _, results in panels):
        note += f" Long grey dashes: the {lightest_word(panels[0][1][0])} known design."
    draw = [Panel(title, partial(_convergence, results, average)) for title, results in panels]
    return Sheet(draw, note, panel_size(panels), share_y=True)


def infeasibility_sheet(panels: Panels, average: str = "mean") -> Sheet:
    note = f"{_lines_note(panels, average)} Every run counts, with or without a feasible design."
    draw = [Panel(title, partial(_infeasibility, results, average)) for title, results in panels]
    return Sheet(draw, note, panel_size(panels))


def both_histories_sheet(panels: Panels) -> Sheet:
    convergence = convergence_sheet(panels)
    return convergence._replace(panels=[*convergence.panels, *infeasibility_sheet(panels).panels])


def _lines_note(panels: Panels, average: str) -> str:
    counts = sorted({len(result.runs) for _, results in panels for result in results})
    runs = f"{counts[0]:,}" + (f" to {counts[-1]:,}" if len(counts) > 1 else "")
    return f"Line: the {average} of {runs} run{'s' * (counts[-1] > 1)}. Band: their middle half."


def _convergence(results: Sequence[Result], average: str, axes: Axes) -> None:
    unit = results[0].kg_per_unit
    histories = [history(result.convergence / unit, average) for result in results]
    for result, curves, style in zip(results, histories, line_styles(results), strict=True):
        if np.isfinite(curves.average).sum() == 1:  # too few for a line
            style |= {"marker": ".", "markevery": None}
        axes.plot(result.evaluations, curves.average, **style)
        if average == "mean":
            axes.plot(result.evaluations, curves.of_some, color=style["color"], alpha=0.35, lw=0.8)
        band = curves.low, curves.high
        axes.fill_between(
            result.evaluations, *band, color=style["color"], alpha=_BAND_OPACITY, lw=0
        )
    if (known := known_weight(results)) is not None:
        axes.axhline(known / unit, **REFERENCE_LINE)
        axes.autoscale(axis="y")
    shown = np.concatenate([curves.of_some for curves in histories])
    if np.isnan(shown).all():
        axes.text(0.5, 0.7, "No run found a feasible design", ha="center", transform=axes.transAxes)
    else:
        weight_scale(axes, np.nanmin(shown), np.nanmax(shown))
    quantity = quantity_text(results[0], " ({})")
    axes.set_ylabel(f"{lightest_word(results[0]).title()} feasible {quantity}")
    analyses_axis(axes, results)
    legend_below(axes)


def _infeasibility(results: Sequence[Result], average: str, axes: Axes) -> None:
    for result, style in zip(results, line_styles(results), strict=True):
        curves = history(100 * result.infeasible_rate, average)
        axes.plot(result.evaluations, curves.average, **style)
        band = curves.low, curves.high
        axes.fill_between(
            result.evaluations, *band, color=style["color"], alpha=_BAND_OPACITY, lw=0
        )
    axes.set(ylabel="Infeasible designs (%)", ylim=(-2, 102))
    # DE's population is feasible within the first few per cent of its budget.
    late = (result.infeasible_rate[:, len(result.evaluations) // 2 :] for result in results)
    analyses_axis(axes, results, logarithmic=not any(rates.any() for rates in late))
    legend_below(axes)
