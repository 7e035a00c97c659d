"""Column areas over height, in each result's best design: the paper's Figure 15."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from fxopt.figures.sheet import Panel, Sheet
from fxopt.figures.style import Panels, legend_below, line_styles, panel_size
from fxopt.inputs.units import Units
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.sections.sources import DEFAULT_CATALOGUE, find_sections, load_catalogue
from fxopt.structure.frame import Frame
from fxopt.study.result import Result

_MOST_STACKS = 12


def areas_sheet(panels: Panels, problem: FrameProblem) -> Sheet:
    """A panel for each stack and each set of results, all of this frame."""
    stacks = [[problem.variables[v] for v in stack.variables] for stack in problem.stacks]
    return _sheet(panels, stacks, problem.frame)


def stored_areas_sheet(panels: Panels) -> Sheet:
    """Without the frame's geometry: the config's stacks, with groups in place of heights."""
    stacks = panels[0][1][0].settings["functioning"]["stacks"]
    return _sheet(panels, [stack["groups"] for stack in stacks], None)


def _sheet(panels: Panels, stacks: list[list[str]], frame: Frame | None) -> Sheet:
    draw = [
        Panel(f"{title}: {groups[0]} to {groups[-1]}", partial(_areas, results, frame, groups))
        for title, results in panels
        for groups in stacks[:_MOST_STACKS]
    ]
    note = (
        "The lightest design of each method's runs; a method with no feasible design has no line. "
        "A step to the right is a column larger than the one that carries it."
    )
    if len(stacks) > _MOST_STACKS:
        note += f" These are the first {_MOST_STACKS} of {len(stacks)} stacks."
    return Sheet(draw, note, (3.6, panel_size(panels)[1]))


def _areas(results: Sequence[Result], frame: Frame | None, groups: list[str], axes: Axes) -> None:
    units = frame.units if frame else Units("ft" if results[0].weight_unit == "lb" else "m")
    (length_unit, length), (area_unit, area) = map(units.shown, ("length", "area"))
    if frame:
        heights = np.ravel([_extent(frame, group) for group in groups]) / length
        axes.set_ylabel(f"Height ({length_unit})")
    else:
        heights = np.ravel([(level, level + 1.0) for level in range(len(groups))])
        axes.set_yticks(np.arange(len(groups)) + 0.5, groups)
    widths = np.linspace(2.6, 1.0, len(results))  # so that a line shows beneath a later one
    for result, style, width in zip(results, line_styles(results), widths, strict=True):
        areas = np.array([_best_area(result, group, frame) for group in groups]) / area
        axes.plot(np.repeat(areas, 2), heights, lw=width, **style)
    axes.set_xlabel(f"Column area ({area_unit})")
    axes.set_xlim(left=0)
    axes.set_ylim(heights[0], heights[-1])
    axes.grid()
    legend_below(axes)


def _extent(frame: Frame, group: str) -> tuple[float, float]:
    """Its foot and head, in m above the frame's lowest node."""
    members = [member for member in frame.members if frame.groups[member.group].name == group]
    levels = [frame.nodes[node].y for member in members for node in (member.start, member.end)]
    ground = min(node.y for node in frame.nodes)
    return min(levels) - ground, max(levels) - ground


def _best_area(result: Result, group: str, frame: Frame | None) -> float:
    """In m²: as a truss names it, by the stored catalogue, or else by a built-in one."""
    if result.runs[result.best_run].max_ratio > 1:
        return np.nan
    section = result.best_design[group]
    if frame and frame.groups[result.variables.index(group)].takes_areas:
        return float(section) * frame.units.shown("area")[1]
    if result.sections is None or result.is_of_areas:
        return np.nan
    if stored := result.settings["catalogue"]["sections"].get(section):
        return stored["A"]
    built_in, (position,), _ = find_sections(load_catalogue(DEFAULT_CATALOGUE), section)
    return built_in["A"][position]
