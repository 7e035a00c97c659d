"""The stepped column and its family of tapers: the paper's Figures 1 and 3."""

from functools import partial

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from fxopt.figures.sheet import Panel, Sheet
from fxopt.figures.style import BLUE, REFERENCE_LINE
from fxopt.inputs.arrays import Floats
from fxopt.problems import stepped_column as column
from fxopt.search.functioning import Space
from fxopt.statistics.labels import method_name
from fxopt.study.result import Result

_CM = 0.01
_FEET = np.arange(column.SEGMENTS) * column.SEGMENT_LENGTH / _CM
_BASE_RADIUS = 0.3  # m; this and the count are those of the paper's Figure 3
_TAPERS = 10


def column_sheet(result: Result) -> Sheet:
    note = (
        f"{column.SEGMENTS} circular segments of {column.SEGMENT_LENGTH / _CM:g} cm, fixed at the "
        f"base. Bending stress may not exceed {column.ALLOWED_STRESS / 1e6:g} MPa. The radii are "
        f"those of the best {method_name(result)} run."
    )
    radii = result.runs[result.best_run].design / _CM
    return Sheet([Panel("Stepped column", partial(_column, radii))], note, (3.2, 4.6))


def tapers_sheet(reduced: Space) -> Sheet:
    note = (
        f"r(h) = r(0) / α^h with h in cm, for {_TAPERS} values of α from 1 to its upper bound. "
        "Long grey dashes: the smallest radius allowed."
    )
    title = f"Tapers from a base radius of {_BASE_RADIUS / _CM:g} cm"
    return Sheet([Panel(title, partial(_tapers, reduced))], note, (5.5, 3.3))


def _column(radii: Floats, axes: Axes) -> None:
    step = column.SEGMENT_LENGTH / _CM
    top, reach = _FEET[-1] + step, 2 * column.RADIUS_RANGE[1] / _CM
    axes.barh(_FEET, 2 * radii, step, -radii, align="edge", color="0.85", ec="0.2", lw=0.5)
    axes.barh(0, 1.4 * reach, -14, -0.7 * reach, align="edge", fc="none", hatch="/////", lw=0)
    axes.plot([-0.7 * reach, 0.7 * reach], [0, 0], color="black")
    arrow = {"arrowstyle": "-|>", "color": BLUE, "lw": 1.5, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (-radii[-1], top), (-reach, top), arrowprops=arrow)
    axes.text(-reach, top + 8, f"{column.TIP_LOAD / 1e3:,.0f} kN", color=BLUE)
    for segment in 0, column.SEGMENTS // 2 - 1, column.SEGMENTS - 1:
        text = f"r{segment + 1} = {radii[segment]:.1f} cm"
        axes.text(radii[segment] + 6, _FEET[segment] + 2, text, va="bottom", size=7)
    axes.set(xlabel="Distance from the axis (cm)", ylabel="Height (cm)", aspect="equal")
    axes.set(xlim=(-1.2 * reach, 1.3 * reach), ylim=(-20, top + 30))


def _tapers(reduced: Space, axes: Axes) -> None:
    alphas = np.linspace(reduced.lower[1], reduced.upper[1], _TAPERS)
    radii = reduced.expand(np.column_stack((np.full(_TAPERS, _BASE_RADIUS), alphas))) / _CM
    shades = colormaps["viridis"](np.linspace(0, 0.92, _TAPERS))
    for alpha, taper, shade in zip(alphas, radii, shades, strict=True):
        axes.plot(_FEET, taper, ".-", color=shade, ms=2.5, lw=1, label=f"{alpha:.5f}")
    axes.axhline(column.RADIUS_RANGE[0] / _CM, **REFERENCE_LINE)
    axes.set(xlabel="Height of the segment's foot (cm)", ylabel="Radius (cm)", xlim=(0, _FEET[-1]))
    axes.set_ylim(bottom=0)
    axes.legend(title="α", loc="center left", bbox_to_anchor=(1, 0.5))
    axes.grid()
