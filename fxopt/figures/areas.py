"""Column areas over height, in each result's best design: the paper's Figure 15."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from fxopt.figures.sheet import Panel, Sheet
from fxopt.figures.style import Panels, legend_below, line_styles, panel_size
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.study.result import Result

_MOST_STACKS = 12


def areas_sheet(panels: Panels, problem: FrameProblem) -> Sheet:
    """A panel for each stack and each set of results, all of this frame."""
    draw = []
    for title, results in panels:
        for stack in problem.stacks[:_MOST_STACKS]:
            names = [problem.variables[v] for v in stack.variables]
            name = f"{names[0]} to {names[-1]}"
            draw.append(
                Panel(f"{title}: {name}", partial(_areas, results, problem, stack.variables))
            )
    note = (
        "The lightest design of each method's runs; a method with no feasible design has no line. "
        "A step to the right is a column larger than the one that carries it."
    )
    if len(problem.stacks) > _MOST_STACKS:
        note += f" These are the first {_MOST_STACKS} of {len(problem.stacks)} stacks."
    return Sheet(draw, note, (3.6, panel_size(panels)[1]))


def _areas(
    results: Sequence[Result], problem: FrameProblem, groups: Sequence[int], axes: Axes
) -> None:
    frame = problem.frame
    (length_unit, length), (area_unit, area) = map(frame.units.shown, ("length", "area"))
    spans = [
        [frame.nodes[n].y for m in frame.members if m.group == group for n in (m.start, m.end)]
        for group in groups
    ]
    ground = min(node.y for node in frame.nodes)
    heights = (np.array([(min(span), max(span)) for span in spans]).ravel() - ground) / length
    widths = np.linspace(2.6, 1.0, len(results))  # so that a line shows beneath a later one
    for result, style, width in zip(results, line_styles(results), widths, strict=True):
        best = result.runs[result.best_run]
        areas = np.array([problem.choice_data[g].area[best.design[g]] for g in groups]) / area
        axes.plot(
            np.repeat(areas, 2) * (1 if best.max_ratio <= 1 else np.nan), heights, lw=width, **style
        )
    axes.set(xlabel=f"Column area ({area_unit})", ylabel=f"Height ({length_unit})")
    axes.set_xlim(left=0)
    axes.set_ylim(heights[0], heights[-1])
    axes.grid()
    legend_below(axes)
