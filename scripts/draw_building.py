"""Sizes examples/building.yaml, and draws it for the README.

python -m scripts.draw_building
"""

from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from PIL import Image

import fxopt
from fxopt.figures import style
from fxopt.figures.sheet import Panel, Sheet, save
from fxopt.problems.assessment import Assessment
from fxopt.structure.directions import cross
from fxopt.structure.views import View, elevations, whole

PICTURE = Path("docs/images/building.png")

_BANDS = {0.5: "#A9C6E4", 0.75: style.BLUE, 0.9: style.GREEN, 1.0: style.ORANGE}


def _draw_members(assessment: Assessment, view: View, members: list[int], axes: Axes) -> None:
    frame = assessment.frame
    ends = [(frame.members[m].start, frame.members[m].end) for m in members]
    places = view.flattened([node.place for node in frame.nodes])
    areas = np.array([assessment.sections[frame.members[m].group]["A"][0] for m in members])
    bands = np.searchsorted(list(_BANDS), assessment.member_ratios[members])
    colours = np.array(list(_BANDS.values()))[bands]
    lines = LineCollection(places[ends], colors=colours, lw=0.4 + 100 * areas, zorder=1)
    axes.add_collection(lines)
    feet = [node for pair in ends for node in pair if frame.nodes[node].support]
    axes.plot(*places[feet].T, "s", color="0.25", ms=3.5, zorder=1)
    axes.set(aspect="equal", anchor="N")
    axes.set_axis_off()


def _building(assessment: Assessment, axes: Axes) -> None:
    """Storey by storey, so that each floor veils what is under it."""
    frame, view = assessment.frame, whole(assessment.frame)
    places = np.array([node.place for node in frame.nodes])
    ends = places[[(member.start, member.end) for member in frame.members]]
    far_first = np.argsort(ends.mean(axis=1) @ cross(view.right, view.up))
    (x0, _, z0), (x1, _, z1) = places.min(axis=0), places.max(axis=0)
    for y in np.unique(places[:, 1])[1:]:
        storey = [m for m in far_first if ends[m, :, 1].max() == y]
        _draw_members(assessment, view, [m for m in storey if frame.members[m].is_column], axes)
        floor = view.flattened([(x0, y, z0), (x1, y, z0), (x1, y, z1), (x0, y, z1)])
        axes.fill(*floor.T, color="0.96", alpha=0.82, lw=0, zorder=1)
        _draw_members(assessment, view, [m for m in storey if not frame.members[m].is_column], axes)
    keys = [Line2D([], [], color=colour, lw=3) for colour in _BANDS.values()]
    names = [f"up to {bound:g}" for bound in _BANDS]
    title = "Each member's demand over its capacity"
    axes.figure.legend(keys, names, title=title, loc="outside lower center", ncols=len(keys))


def _end_frame(assessment: Assessment, axes: Axes) -> None:
    frame, view = assessment.frame, list(elevations(assessment.frame))[-1]
    _draw_members(assessment, view, list(view.members), axes)
    places = view.flattened([node.place for node in frame.nodes])
    centre = places[:, 0].mean()
    for member in (frame.members[m] for m in view.members):
        middle = places[[member.start, member.end]].mean(axis=0)
        if member.is_column == (middle[0] < centre + 1e-6):  # it is symmetric
            offset, side = ((-4, 0), "right") if member.is_column else ((0, 6), "center")
            place = {"textcoords": "offset points", "ha": side, "va": "center"}
            axes.annotate(assessment.section_names[member.group], middle, offset, size=7, **place)


def main() -> None:
    verdict = fxopt.design("examples/building.yaml")
    assessment = verdict.assessment
    title = (
        f"{len(assessment.frame.pieces)} members, {assessment.weight_text(verdict.weight)} lb, "
        f"largest ratio {verdict.max_ratio:.3f}"
    )
    panels = [
        Panel(title, partial(_building, assessment)),
        Panel("The moment frame at each end", partial(_end_frame, assessment)),
    ]
    save(Sheet(panels, "", (3.8, 4.5)), PICTURE)
    Image.open(PICTURE).convert("RGB").quantize(128).save(PICTURE, optimize=True)


if __name__ == "__main__":
    main()
