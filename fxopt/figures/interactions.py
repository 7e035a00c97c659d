"""Heat maps of DG2's interaction strengths: the paper's Figures 2 and 6."""

import math
import textwrap
from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from fxopt.figures.sheet import Panel, Sheet
from fxopt.inputs.units import SIZES
from fxopt.problems.registry import weight_unit
from fxopt.search.dg2 import FUNCTIONS
from fxopt.statistics.interactions import InteractionStudy

_MOST_LABELS = 30
_DARK = 0.15  # a linear colour scale shows little of the shares below this
_DECADES = 6  # that a colour scale spans at most


def interaction_sheet(studies: Sequence[InteractionStudy]) -> Sheet:
    """All of one function."""
    note = (
        f"Λ of DG2 for f = {FUNCTIONS[studies[0].function].formula}, over its largest value. "
        "White: the diagonal, and pairs that do not interact."
    )
    panels = [Panel(study.problem.name, partial(_heat_map, study)) for study in studies]
    return Sheet(panels, note, (5.2, 4.4) if len(studies) == 1 else (4.0, 3.5), columns=3)


def _heat_map(study: InteractionStudy, axes: Axes) -> None:
    found, names = study.found, study.problem.variables
    largest = found.strength.max(where=found.interacts, initial=0.0)
    shares = np.ma.masked_where(~found.interacts, found.strength / (largest or 1.0))
    scale = Normalize(0, 1)
    if largest and np.ma.median(shares) < _DARK:
        scale = LogNorm(max(shares.min(), 10.0**-_DECADES), 1)
    image = axes.imshow(shares, cmap="viridis", norm=scale, interpolation="none")
    ticks = range(0, len(names), math.ceil(len(names) / _MOST_LABELS))
    shown = [textwrap.fill(names[tick], 30, max_lines=1, placeholder="…") for tick in ticks]
    axes.set_xticks(ticks, shown, rotation=90, size=6.5)
    axes.set_yticks(ticks, shown, size=6.5)
    axes.spines[:].set_visible(True)
    if not largest:
        axes.text(0.5, 0.5, "No pair interacts", ha="center", transform=axes.transAxes)
        return
    unit = weight_unit(study.problem) if FUNCTIONS[study.function].is_weight else ""
    rounded = float(f"{largest / SIZES['weight'].get(unit, 1):.3g}")
    label = f"Λ / {rounded:,.12g} {unit}"
    plain = FuncFormatter(lambda share, _: f"{share:g}")
    bar = axes.figure.colorbar(
        image, axes.inset_axes((1.04, 0, 0.045, 1)), format=plain, label=label
    )
    if isinstance(scale, LogNorm) and shares.min() > 0.01:  # or it would have two ticks at most
        bar.locator = LogLocator(subs=(1, 2, 5))
    bar.ax.yaxis.set_minor_formatter(NullFormatter())
