"""A benchmark frame's groups and loads: the paper's Figures 5, 9 and 12."""

from collections import defaultdict
from functools import partial
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from fxopt.figures import style
from fxopt.figures.sheet import Panel, Sheet
from fxopt.inputs.arrays import Floats
from fxopt.structure.frame import Frame

_BEAM_COLOURS = ("0.65", style.BLACK, style.SKY, style.PURPLE)
_COLUMN_COLOURS = (style.BLUE, style.ORANGE, style.GREEN)
_ARROW = {"arrowstyle": "-|>", "lw": 0.8, "mutation_scale": 6, "shrinkA": 0, "shrinkB": 0}
_PLAIN_BOX = {"boxstyle": "square,pad=0.1", "fc": "white", "ec": "none"}


def frame_sheet(frame: Frame) -> Sheet:
    panels = [Panel("Groups", partial(_groups, frame)), Panel("Loads", partial(_loads, frame))]
    note = (
        f"{frame.name}: {len(frame.members)} members in {len(frame.groups)} groups, numbered in "
        "the order of the variables. A number holds up and down, as far as its colour runs. "
        "Joints are rigid and bases fixed."
    )
    storeys = len({node.y for node in frame.nodes}) - 1
    return Sheet(panels, note, (3.6, 3.2 + 0.21 * storeys))


def _points(frame: Frame) -> Floats:
    return np.array([(node.x, node.y) for node in frame.nodes]) / frame.units.shown("length")[1]


def _member_ends(frame: Frame) -> Floats:
    return _points(frame)[[(member.start, member.end) for member in frame.members]]


def _outline(frame: Frame, axes: Axes, colours: list[str], width: float) -> float:
    """Draws members, supports and axes; returns the lowest storey's height, as a scale."""
    points, unit = _points(frame), frame.units.shown("length")[0]
    lines, floors = np.unique(points[:, 0]), np.unique(points[:, 1])
    storey = float(np.diff(floors).min())
    axes.add_collection(LineCollection(list(_member_ends(frame)), colors=colours, linewidths=width))
    for x, y in points[[bool(node.support) for node in frame.nodes]]:
        axes.bar(x, -0.18 * storey, 0.5 * storey, y, color="0.25")
    axes.set_xticks(lines, [f"{x:.5g}" for x in lines])
    axes.set_yticks(floors, [f"{y:,.5g}" for y in floors], size=6.5)
    axes.set(xlabel=f"x ({unit})", ylabel=f"y ({unit})", aspect="equal", anchor="N")
    axes.set_xlim(lines[0] - 0.6 * storey, lines[-1] + 0.6 * storey)
    axes.set_ylim(floors[0] - 0.4 * storey, floors[-1] + 0.8 * storey)
    return storey


def _groups(frame: Frame, axes: Axes) -> None:
    beams = {member.group for member in frame.members if not member.is_column}
    inks = {True: cycle(_BEAM_COLOURS), False: cycle(_COLUMN_COLOURS)}
    colours = [next(inks[group in beams]) for group in range(len(frame.groups))]
    _outline(frame, axes, [colours[member.group] for member in frame.members], 1.6)
    for group, (x, y) in _group_labels(frame):
        axes.text(x, y, str(group + 1), size=6.5, ha="center", va="center", bbox=_PLAIN_BOX)
    names = [f"{number}  {group.name}" for number, group in enumerate(frame.groups, 1)]
    keys = [Line2D([], [], color=colour, lw=1.6) for colour in colours]
    axes.legend(keys, names, loc="upper left", bbox_to_anchor=(1, 1), fontsize=6.5, handlelength=1)


def _group_labels(frame: Frame) -> list[tuple[int, Floats]]:
    """On the middle one of each group's members in a bay, or on a line of columns."""
    above_each_other = defaultdict(list)
    for member, middle in zip(frame.members, _member_ends(frame).mean(axis=1), strict=True):
        above_each_other[member.group, middle[0]].append(middle)
    return [(group, places[len(places) // 2]) for (group, _), places in above_each_other.items()]


def _loads(frame: Frame, axes: Axes) -> None:
    """The benchmarks' kinds: forces on joints, and vertical loads along beams."""
    storey = _outline(frame, axes, ["0.3"], 0.9)
    (force_unit, force), (line_unit, line_load) = map(frame.units.shown, ("force", "line load"))
    points, ends = _points(frame), _member_ends(frame)
    on_joints: dict[int, Floats] = defaultdict(lambda: np.zeros(2))
    on_beams: dict[int, float] = defaultdict(float)
    for case in frame.loads.values():
        for nodal in case.nodal:
            on_joints[nodal.node] += nodal.force[:2]
        for uniform in case.uniform:
            on_beams[uniform.member] += uniform.intensity[1]

    for node, (fx, fy) in on_joints.items():
        x, y = points[node]
        if fx:
            tail = x - np.sign(fx) * 0.8 * storey, y
            axes.annotate("", (x, y), tail, arrowprops=_ARROW | {"color": style.BLUE})
            text = f"{abs(fx) / force:,.6g} "
            axes.text(*tail, text, size=6, ha="right", va="center", color=style.BLUE)
        if fy:
            tail = x, y - np.sign(fy) * 0.45 * storey
            axes.annotate("", (x, y), tail, arrowprops=_ARROW | {"color": style.PURPLE, "lw": 1.4})
            axes.text(*tail, f" {abs(fy) / force:,.6g}", size=6, va="top")
    for member, wy in on_beams.items():
        (left, y), (right, _) = ends[member]
        x = np.linspace(left, right, 2 + int(abs(right - left) / storey * 5))[1:-1]
        axes.plot(x, np.full_like(x, y), ls="", marker=7, ms=2.6, mew=0, color=style.PURPLE)
        axes.text(x.mean(), y + 0.26 * storey, f"{abs(wy) / line_load:.4g}", size=5.5, ha="center")

    units = f"forces in {force_unit}" + (f", on beams in {line_unit}" if on_beams else "")
    axes.set_title(f"{axes.get_title('left')}: {units}")
    axes.set_xlim(left=points[:, 0].min() - (1.6 + 0.05 * points[:, 1].max() / storey) * storey)
