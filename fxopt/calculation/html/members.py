"""The frame's drawings by name, and by section and ratio."""

from collections.abc import Iterator

import numpy as np

from fxopt.calculation.html.drawing import CORNERS, LEFT, RIGHT, Drawing, beside
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.layout import FEW_MEMBERS, FOR_LABELS, FOR_LINES, is_oblique, parts_of
from fxopt.display.numbers import ratio_text
from fxopt.problems.assessment import Assessment
from fxopt.structure.directions import Y
from fxopt.structure.frame import Frame
from fxopt.structure.views import View, elevations, plans

_RATIO_BANDS = {0.5: "up to 0.5", 0.75: "to 0.75", 0.9: "to 0.9", 1.0: "to 1", np.inf: "fails"}
_STYLES = [f"band band{band}" for band in range(len(_RATIO_BANDS))]
_MOST_VIEWS = 40  # of elevations, and of plans
_WORST_LABELLED = 8
_WEB = 4.0  # px


def hinges_note(frame: Frame) -> str:
    """For a caption, with a space in front."""
    has_any = not frame.is_truss and any(any(member.hinges) for member in frame.members)
    return " A circle is a hinge." * has_any


def names_drawings(frame: Frame, whole: View) -> Iterator[Drawing]:
    """Of a large space frame, its first elevation and plan."""
    views = [whole]
    if frame.in_space and len(frame.members) > FEW_MEMBERS:
        views = [*filter(None, (next(each(frame), None) for each in (elevations, plans)))] or views
    for part in (part for view in views for part in parts_of(frame, view)):
        elevation = Elevation(frame, part)
        drawing = elevation.drawing("Members, and nodes in blue." + hinges_note(frame))
        for m in part.members:
            drawing.label(frame.members[m].name, elevation.beside(m))
        for node, point in elevation.nodes.items():
            spots = beside([point], (*CORNERS[::-1], RIGHT, LEFT))
            drawing.label(frame.nodes[node].name, spots, "node")
        yield drawing


class Sections:
    """Coloured by ratio, where the members have been checked."""

    def __init__(self, assessment: Assessment, whole: View) -> None:
        self._frame = frame = assessment.frame
        self._whole, self._parts = whole, parts_of(frame, whole)
        self._sections = [assessment.section_names[member.group] for member in frame.members]
        self._checked = [assessment.is_checked(member.group) for member in frame.members]
        ratios = assessment.member_ratios if assessment.stands else None
        self._is_rated = ratios is not None
        self._ratios: list[float] = [0.0] * len(frame.members) if ratios is None else list(ratios)
        bands = zip(np.searchsorted(list(_RATIO_BANDS), self._ratios), self._checked, strict=True)
        self._styles = [_STYLES[band] if checked else "faint" for band, checked in bands]
        area = f"area ({frame.units.shown('area')[0]})"
        self.caption = f"Each member's {'section' if frame.uses_catalogue else area}" + (
            ", and its ratio of demand to capacity." if self._is_rated else "."
        )

    def summary(self) -> Drawing:
        """The whole frame. An elevation with no room for every label names the worst."""
        few = len(self._parts) == 1 and not is_oblique(self._whole)
        elevation = Elevation(self._frame, self._whole, FOR_LABELS if few else FOR_LINES)
        if len(self._parts) == 1 and not elevation.is_dense:
            return self._labelled(elevation, self.caption)
        if not self._is_rated:
            return elevation.drawing("")
        if elevation.is_dense:  # a label would lie on many members
            return self._coloured(elevation, "Each member's ratio.")
        drawing = self._coloured(elevation, "Each member's ratio; the worst are named.")
        worst = self._worst_first(self._whole)[:_WORST_LABELLED]
        elevation.label_foremost(
            drawing, ((m, *self._label(m, self._frame.members[m].name)) for m in worst)
        )
        return drawing

    def details(self) -> dict[str, list[Drawing]]:
        """By heading: a large plane frame's parts, or a space frame's elevations and plans."""
        frame, found = self._frame, {}
        if len(self._parts) > 1:
            found["Elevation, in parts"] = self._parts
        of_plans = "Plans" if frame.is_truss else "Floor plans"
        for heading, each in {"Elevations": elevations, of_plans: plans}.items():
            views = list(each(frame)) if frame.in_space else []
            worst = sorted(views, key=lambda view: -max(self._ratios[m] for m in view.members))
            if len(views) > _MOST_VIEWS:
                heading += f": the {_MOST_VIEWS} of {len(views)} with the largest ratios"
            if shown := [view for view in views if view in worst[:_MOST_VIEWS]]:
                found[heading] = [part for view in shown for part in parts_of(frame, view)]
        return {
            heading: [self._labelled(Elevation(frame, view), "") for view in views]
            for heading, views in found.items()
        }

    def _worst_first(self, view: View) -> list[int]:
        return sorted(view.members, key=lambda m: -self._ratios[m])

    def _label(self, member: int, name: str) -> tuple[str, str]:
        """Its text and style."""
        if not self._is_rated:
            return name, ""
        ratio = self._ratios[member]
        text = ratio_text(ratio) if self._checked[member] else "not checked"
        runs_on = self._frame.is_truss or " " in name  # it ends in a number of its own
        return f"{name}{':' * runs_on} {text}", "fails" if ratio > 1 else ""

    def _coloured(self, elevation: Elevation, caption: str) -> Drawing:
        if not self._is_rated:
            return elevation.drawing(caption)
        drawing = elevation.drawing(caption, self._styles)
        drawing.legend = list(zip(_STYLES, _RATIO_BANDS.values(), strict=True))
        drawing.legend += [("faint", "not checked")] * (not all(self._checked))
        return drawing

    def _labelled(self, elevation: Elevation, caption: str) -> Drawing:
        drawing, view = self._coloured(elevation, caption), elevation.view
        if view.up != Y and not is_oblique(view) and not self._frame.is_truss:
            _mark_columns(drawing, elevation)
        for m in self._worst_first(view):
            text, style = self._label(m, self._sections[m])
            drawing.label(text, elevation.beside(m), style)
        return drawing


def _mark_columns(drawing: Drawing, plan: Elevation) -> None:
    frame = plan.frame
    for node, point in plan.nodes.items():
        for member in (frame.members[m] for m in frame.members_at[node]):
            if member.is_column and frame.nodes[member.other(node)].y < frame.nodes[node].y:
                web, flange = (_WEB * plan.on_page(member.axes[1:])).tolist()
                for middle, half in (point, web), (point + web, flange), (point - web, flange):
                    drawing.line([middle - half, middle + half], "column")
    drawing.caption += " An I shows how the column below is turned."
