"""The critical-difference diagram (Demšar 2006)."""

import math
from functools import partial

from matplotlib.axes import Axes

from fxopt.figures.sheet import Panel, Sheet
from fxopt.figures.style import BLACK, VERMILION
from fxopt.inputs.arrays import Floats
from fxopt.statistics.bootstrap import CONFIDENCE
from fxopt.statistics.fairness import choices_remark, effort_remark
from fxopt.statistics.ranks import Ranking

_BAR_SPACING = 0.45  # in rows of names


def ranks_sheet(ranking: Ranking) -> Sheet:
    difference = ranking.critical_difference
    note = (
        f"Mean rank by the median final {ranking.frames[0][0].quantity}; 1 is the best. A bar "
        f"joins methods that are less than the critical difference apart, {difference:.2f}: "
        f"Nemenyi's test at {1 - CONFIDENCE:.0%} does not tell them apart."
    )
    note += effort_remark(ranking.frames) + choices_remark(ranking.frames[0])
    bars = cliques(ranking.mean_ranks, difference)
    rows = math.ceil(len(ranking.methods) / 2) + _BAR_SPACING * len(bars)
    size = 3.8 + 0.13 * max(map(len, ranking.methods)), 1.0 + 0.19 * rows
    title = f"Mean rank on {len(ranking.frames)} problems; critical difference {difference:.2f}"
    return Sheet([Panel(title, partial(_diagram, ranking, bars))], note, size)


def cliques(ranks: Floats, difference: float) -> list[tuple[int, int]]:
    """The first and last of each longest run of ascending ranks that spans under `difference`."""
    lasts = (ranks.searchsorted(ranks + difference) - 1).tolist()
    return [
        (first, last)
        for first, last in enumerate(lasts)
        if last > first and last not in lasts[:first]
    ]


def _diagram(ranking: Ranking, bars: list[tuple[int, int]], axes: Axes) -> None:
    ranks, count = ranking.mean_ranks, len(ranking.methods)
    left, margin, top = math.ceil(count / 2), 0.03 * (count - 1), _BAR_SPACING * len(bars) + 1
    for position, (method, rank) in enumerate(zip(ranking.methods, ranks, strict=True)):
        on_left = position < left
        depth = top + (position if on_left else count - 1 - position)
        end, side = (1 - 2 * margin, -1) if on_left else (count + 2 * margin, 1)
        axes.plot([rank, rank, end], [0, depth, depth], color=BLACK, lw=0.7, clip_on=False)
        text = f"{method}  {rank:.2f}" if on_left else f"{rank:.2f}  {method}"
        axes.text(end + side * margin / 2, depth, text, ha=("left", "right")[on_left], va="center")
    for number, (first, last) in enumerate(bars, 1):
        span = ranks[first] - margin / 2, ranks[last] + margin / 2
        axes.plot(span, [_BAR_SPACING * number] * 2, color=VERMILION, lw=2.4, clip_on=False)
    axes.set(xlim=(1, count), ylim=(top + left - 0.5, 0), yticks=[])
    axes.set_xticks(range(1, count + 1, math.ceil(count / 13)))
    axes.xaxis.tick_top()
    axes.spines[["left", "bottom"]].set_visible(False)
    axes.spines["top"].set_visible(True)
