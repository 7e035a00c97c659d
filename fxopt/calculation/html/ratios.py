"""The frame's drawings by name, and by section and ratio."""

from collections.abc import Iterator

import numpy as np

from fxopt.calculation.html.drawing import CORNERS, LEFT, RIGHT, Drawing
from fxopt.calculation.html.elevation import FEW_MEMBERS, Elevation
from fxopt.display.numbers import ratio_text
from fxopt.problems.assessment import Assessment
from fxopt.structure.directions import Y
from fxopt.structure.frame import Frame
from fxopt.structure.views import View, elevations, plans, whole

_RATIO_BANDS = {0.5: "up to 0.5", 0.75: "to 0.75", 0.9: "to 0.9", 1.0: "to 1", np.inf: "fails"}
_MOST_VIEWS = 40  # of elevations, and of plans
_WORST_LABELLED = 8
_WEB = 4.0  # px


def names_drawings(frame: Frame) -> Iterator[Drawing]:
    """Of a large space frame, its first elevation and plan."""
    views = [whole(frame)]
    if frame.in_space and len(frame.members) > FEW_MEMBERS:
        views = [*filter(None, (next(each(frame), None) for each in (elevations, plans)))] or views
    for view in views:
        elevation = Elevation(frame, view=view)
        drawing = elevation.drawing(
            "Members, and nodes in blue." + " A circle is a hinge." * (not frame.is_truss)
        )
        for m in view.members:
            elevation.label_member(drawing, m, frame.members[m].name)
        for node in elevation.shown:
            ways = (*CORNERS[::-1], RIGHT, LEFT)
            drawing.label(frame.nodes[node].name, elevation.nodes[node], ways, "node")
        yield drawing


def sections_drawing(assessment: Assessment, view: View | None = None) -> Drawing:
    """Coloured by ratio, where the members have been checked."""
    frame, ratios = assessment.frame, assessment.member_ratios
    elevation = Elevation(frame, view=view)
    members, names = (
        elevation.view.members,
        [assessment.section_names[m.group] for m in frame.members],
    )
    if ratios is None or not assessment.stands:
        drawing = elevation.drawing("Each member's section." * (not elevation.is_dense))
        for m in members * (not elevation.is_dense):
            elevation.label_member(drawing, m, names[m])
        return drawing
    styles = [f"band band{band}" for band in range(len(_RATIO_BANDS))]
    bands = np.searchsorted(list(_RATIO_BANDS), ratios)
    caption = "Each member's section, and its ratio of demand to capacity." * (view is None)
    worst_first = sorted(members, key=lambda m: -ratios[m])
    if elevation.is_dense:
        caption, names = (
            "Each member's ratio; the worst are named.",
            [m.name for m in frame.members],
        )
        worst_first = worst_first[:_WORST_LABELLED]
    checked = [assessment.is_checked(member.group) for member in frame.members]
    colours = [
        styles[band] if known else "faint" for band, known in zip(bands, checked, strict=True)
    ]
    drawing = elevation.drawing(caption, colours)
    drawing.legend = list(zip(styles, _RATIO_BANDS.values(), strict=True))
    drawing.legend += [("faint", "not checked")] * (not all(checked))
    if view and view.up != Y and not frame.is_truss:
        _mark_columns(drawing, elevation)
    for m in worst_first:
        ratio = ratio_text(ratios[m]) if checked[m] else "not checked"
        text = f"{names[m]}{':' * frame.is_truss} {ratio}"
        elevation.label_member(drawing, m, text, "fails" if ratios[m] > 1 else "")
    return drawing


def slices(assessment: Assessment) -> dict[str, list[Drawing]]:
    """A space frame's elevations and plans, by heading. Of too many, the worst."""
    frame, ratios, found = assessment.frame, assessment.member_ratios, {}
    for heading, each in {"Elevations": elevations, "Floor plans": plans}.items():
        views = list(each(frame)) if frame.in_space else []
        ranked = sorted(
            views, key=lambda v: 0 if ratios is None else -ratios[list(v.members)].max()
        )
        if len(views) > _MOST_VIEWS:
            heading += f": the {_MOST_VIEWS} of {len(views)} with the largest ratios"
        if views:
            found[heading] = [
                sections_drawing(assessment, v) for v in views if v in ranked[:_MOST_VIEWS]
            ]
    return found


def _mark_columns(drawing: Drawing, plan: Elevation) -> None:
    frame = plan.frame
    for node in plan.shown:
        for member in (frame.members[m] for m in frame.members_at[node]):
            if member.is_column and frame.nodes[member.other(node)].y < frame.nodes[node].y:
                web, flange = (_WEB * plan.on_page(way) for way in member.axes[1:])
                for stroke in (
                    (-web, web),
                    (web - flange, web + flange),
                    (-web - flange, flange - web),
                ):
                    drawing.line(plan.nodes[node] + np.array(stroke), "column")
    drawing.caption += " An I shows how the column below is turned."
