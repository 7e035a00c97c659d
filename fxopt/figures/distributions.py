"""How runs spread: their final weights, and the targets that they reach."""

import textwrap
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from fxopt.figures.sheet import Panel, Sheet
from fxopt.figures.style import (
    REFERENCE_LINE,
    Panels,
    analyses_axis,
    colours,
    grouped_digits,
    legend_below,
    line_styles,
    panel_size,
)
from fxopt.inputs.arrays import Floats
from fxopt.statistics.labels import labels, lightest_word, quantity_text
from fxopt.statistics.measures import (
    TARGET_GAPS,
    analyses_to_targets,
    known_weight,
    over,
    reference_weight,
)
from fxopt.statistics.summary import failures_last, summarise
from fxopt.study.result import Result

_GOLDEN = (5**0.5 - 1) / 2  # its multiples spread evenly, with no random numbers
_POINTS = 400  # along a curve
_LABEL_LETTERS = 32


def final_weights_sheet(panels: Panels, columns: int = 2) -> Sheet:
    note = (
        "Dots: runs. Box: the median and the middle half, with infeasible runs ranked last and "
        f"counted beside the name. Long grey dashes: {_reference_name(panels)}."
    )
    names = [labels(results) for _, results in panels]
    lines = max(sum(len(textwrap.wrap(name, _LABEL_LETTERS)) for name in panel) for panel in names)
    size = 3.6 if min(columns, len(panels)) > 1 else 6.0, 1.0 + 0.26 * lines
    return Sheet(
        [Panel(t, partial(_weights, results)) for t, results in panels], note, size, columns
    )


def targets_sheet(panels: Panels) -> Sheet:
    note = (
        f"Share of all pairs of a run and a target that are reached. The {len(TARGET_GAPS)} "
        f"targets lie {TARGET_GAPS[0]:.0%} to {TARGET_GAPS[-1]:.1%} above "
        f"{_reference_name(panels)}, in equal ratios. A run with no feasible design reaches none. "
        "Each line ends at its budget."
    )
    draw = [Panel(title, partial(_targets, results)) for title, results in panels]
    return Sheet(draw, note, panel_size(panels))


def share_reached(result: Result, reference: float, analyses: Floats) -> Floats:
    """The empirical distribution of run times, as COCO and IOHanalyzer draw it."""
    needed = np.sort(analyses_to_targets(result, over(reference, TARGET_GAPS)), axis=None)
    return needed.searchsorted(analyses, side="right") / len(needed)


def _reference_name(panels: Panels) -> str:
    known = all(known_weight(results) is not None for _, results in panels)
    lightest = lightest_word(panels[0][1][0])
    return f"the {lightest} {'known design' if known else 'design in these results'}"


def _weights(results: Sequence[Result], axes: Axes) -> None:
    unit, names, inks = results[0].kg_per_unit, [], colours(results)
    for row, (result, label) in enumerate(zip(results, labels(results), strict=True)):
        weights, summary = result.weights / unit, summarise(result.weights)
        offsets = 0.5 * (np.arange(len(weights)) * _GOLDEN % 1 - 0.5)
        axes.plot(weights, row + offsets, "o", color=inks[row], ms=2.2, mew=0, alpha=0.65)
        low, high = np.quantile(failures_last(weights), (0.25, 0.75), method="inverted_cdf")
        top, bottom = row - 0.36, row + 0.36
        outline = [high, low, low, high, high], [top, top, bottom, bottom, top]
        axes.plot(*outline, color=inks[row], lw=0.7)
        axes.plot([summary.median / unit] * 2, [top, bottom], color=inks[row], lw=1.6)
        failed = summary.runs - summary.feasible
        names.append(
            textwrap.fill(label, _LABEL_LETTERS) + f" ({failed} infeasible)" * (failed > 0)
        )
    if (reference := reference_weight(results)) is not None:
        axes.axvline(reference / unit, **REFERENCE_LINE)
        axes.autoscale(axis="x")
    axes.set_yticks(range(len(results)), names)
    axes.set_xlabel(f"Final {quantity_text(results[0], ' ({})')}")
    axes.set_ylim(len(results) - 0.4, -0.6)
    axes.locator_params(axis="x", nbins=5)
    grouped_digits(axes.xaxis)
    axes.grid(axis="x")


def _targets(results: Sequence[Result], axes: Axes) -> None:
    reference = reference_weight(results) or 0.0
    for result, style in zip(results, line_styles(results), strict=True):
        analyses = np.geomspace(1, result.budget, _POINTS)
        axes.plot(analyses, 100 * share_reached(result, reference, analyses), **style)
    axes.set_ylabel("Targets reached (%)")
    analyses_axis(axes, results, logarithmic=True)
    axes.set_xlim(left=1)
    legend_below(axes)
