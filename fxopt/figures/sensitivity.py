"""The gains of functioning over a sweep of an algorithm's options."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from fxopt.figures.sheet import Panel, Sheet
from fxopt.figures.style import (
    MARKERS,
    REFERENCE_LINE,
    STRATEGY_COLOURS,
    grouped_digits,
    legend_below,
)
from fxopt.statistics.bootstrap import CONFIDENCE
from fxopt.statistics.labels import STRATEGY_NAMES
from fxopt.statistics.sensitivity import FUNCTIONED, Setting, Sweeps

_BARS = f"Bars: {CONFIDENCE:.0%} bootstrap intervals. An infeasible median has no mark."


def gains_sheet(sweeps: Sweeps) -> Sheet:
    panels = [
        Panel(f"{frame}, {algorithm.upper()}", partial(_gains, settings))
        for (algorithm, frame), settings in sweeps.items()
    ]
    note = f"Gain in median final weight over plain; right of zero, functioning helps. {_BARS}"
    return Sheet(panels, note, (3.1, 3.2), columns=len({frame for _, frame in sweeps}))


def ceiling_sheet(sweeps: Sweeps) -> Sheet:
    frames = dict.fromkeys(frame for _, frame in sweeps)
    panels = [
        Panel(frame, partial(_ceiling, {a: s for (a, name), s in sweeps.items() if name == frame}))
        for frame in frames
    ]
    note = f"A mark for each setting. The gap is to the lightest known design. {_BARS}"
    return Sheet(panels, note, (3.1, 2.9), columns=len(frames))


def _per_cent(settings: Sequence[Setting], strategy: str) -> np.ndarray:
    """Rows of values, lower ends and upper ends."""
    gains = 100 * np.array([setting.gains[strategy] for setting in settings]).T
    return np.where(np.isfinite(gains), gains, np.nan)


def _gains(settings: Sequence[Setting], axes: Axes) -> None:
    for strategy, offset, marker in zip(FUNCTIONED, (-0.15, 0.15), MARKERS, strict=False):
        rows, colour = np.arange(len(settings)) + offset, STRATEGY_COLOURS[strategy]
        value, low, high = _per_cent(settings, strategy)
        axes.plot(value, rows, marker, color=colour, ms=3.5, label=STRATEGY_NAMES[strategy])
        axes.hlines(rows, low, high, color=colour, lw=1)
    axes.axvline(0, **REFERENCE_LINE)
    names = [", ".join(f"{value:g}" for value in setting.swept.values()) for setting in settings]
    axes.set_yticks(range(len(settings)), names)
    axes.set(xlabel="Gain (%)", ylabel=", ".join(settings[0].swept), ylim=(len(names) - 0.5, -0.5))
    grouped_digits(axes.xaxis)
    axes.grid(axis="x")
    legend_below(axes)


def _ceiling(sweeps: dict[str, list[Setting]], axes: Axes) -> None:
    colour = STRATEGY_COLOURS["fx"]
    fills = (colour, "white")
    for (algorithm, settings), marker, fill in zip(sweeps.items(), MARKERS, fills, strict=False):
        gaps = [100 * setting.gap("plain") for setting in settings]
        value, low, high = _per_cent(settings, "fx")
        axes.vlines(gaps, low, high, color=colour, lw=0.7)
        axes.plot(gaps, value, marker, color=colour, mfc=fill, ms=4, label=algorithm.upper())
    axes.axhline(0, **REFERENCE_LINE)
    axes.set(xlabel="Median gap of plain (%)", ylabel="Gain of Fx (%)")
    axes.set_xlim(left=0)
    grouped_digits(axes.yaxis)
    axes.grid()
    legend_below(axes)
