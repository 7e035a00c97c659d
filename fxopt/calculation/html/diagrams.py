"""Deflected shapes and moment diagrams."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from fxopt.analysis.response import Diagram
from fxopt.calculation.html.drawing import CORNERS, Drawing, Floats, square_to
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.parts import Display, number_text
from fxopt.calculation.schedule import Entry
from fxopt.problems.assessment import Assessment

_LARGEST_MOVEMENT = 28  # px
_FEW_MEMBERS = 8  # up to which moments are labelled where they act
_VISIBLE = 0.5  # px
_FIGURES = 3


def diagrams_of(assessment: Assessment, load_set: int) -> list[Diagram]:
    return [assessment.response.diagram(load_set, m) for m in range(len(assessment.frame.members))]


def round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(step for step in (1, 2, 5) if step * power <= value * (1 + 1e-9))


def deflected_shapes(
    assessment: Assessment, diagrams: dict[int, list[Diagram]], display: Display
) -> Iterator[Drawing]:
    """One for each load set of `diagrams`."""
    elevation = Elevation.compact(assessment.frame, member_length=15)
    for load_set, members in diagrams.items():
        sideways = max(np.abs(diagram.ux).max() for diagram in members)
        vertical = max(np.abs(diagram.uy).max() for diagram in members)
        largest = max(sideways, vertical, 1e-9)
        times = round_down(min(_LARGEST_MOVEMENT, 2 * elevation.reach) / elevation.scale / largest)
        drawing = elevation.drawing(
            f"Deflected shape under {assessment.response.sets[load_set].label}, magnified "
            f"{number_text(times)} times: up to {display.number(sideways, 'detail', _FIGURES)} "
            f"{display.unit('detail')} sideways and {display.number(vertical, 'detail', _FIGURES)} "
            f"{display.unit('detail')} vertically.",
            "faint",
        )
        for m, diagram in enumerate(members):
            moved = times * elevation.scale * np.c_[diagram.ux, -diagram.uy]
            drawing.line(elevation.along(m, diagram.distance) + moved, "deflected")
        yield drawing


def moment_diagrams(
    assessment: Assessment, entries: Sequence[Entry], display: Display
) -> Iterator[Drawing]:
    """One for each strength combination, all to one scale."""
    response = assessment.response
    elevation = Elevation.compact(assessment.frame, member_length=55)
    members = range(len(assessment.frame.members))
    peaks = np.array([response.peak_moments(m) for m in members]).T
    scale = 1.3 * elevation.reach / max(peaks.max(), 1.0)
    text = partial(display.number, kind="moment", figures=_FIGURES)
    for load_set in _sets_to_draw(assessment, entries):
        caption = f"Moments under {response.sets[load_set].label} ({display.unit('moment')})."
        drawing = elevation.drawing(caption)
        diagrams, curves = diagrams_of(assessment, load_set), []
        for m, diagram in enumerate(diagrams):
            offsets = np.outer(scale * diagram.moment, square_to(elevation.way(m)))
            curves.append(elevation.along(m, diagram.distance) + offsets)
            start, end = elevation.ends(m)
            drawing.line([start, *curves[m], end], "moment", closed=True)
        for m in np.argsort(-peaks[load_set], kind="stable").tolist():
            if len(members) <= _FEW_MEMBERS:
                for at, moment in _extremes(diagrams[m].moment, peaks[load_set, m]).items():
                    if abs(moment) * scale > _VISIBLE:
                        way = np.sign(moment) * square_to(elevation.way(m))
                        ways = [way, *(corner for corner in CORNERS if corner @ way > 0)]
                        drawing.label(text(abs(moment)), curves[m][at], ways)
            elif peaks[load_set, m] * scale > _VISIBLE:
                elevation.label_member(drawing, m, f"max {text(peaks[load_set, m])}")
        yield drawing


def _extremes(moments: Floats, peak: float) -> dict[int, float]:
    """By sample: the largest, which takes the exact peak, its opposite, and the two ends."""
    worst = int(np.abs(moments).argmax())
    others = {int(moments.argmax()), int(moments.argmin()), 0, len(moments) - 1} - {worst}
    return {worst: np.sign(moments[worst]) * peak} | {at: moments[at] for at in sorted(others)}


def _sets_to_draw(assessment: Assessment, entries: Sequence[Entry]) -> list[int]:
    """Of a combination's two notional directions, the one that governs more groups."""
    sets = assessment.response.sets
    governing = [entry.governing.load_set for entry in entries if entry.governing]
    chosen: dict[str, int] = {}
    for index, load_set in enumerate(sets):
        if load_set.strength:
            rival = chosen.setdefault(load_set.combination.name, index)
            if governing.count(load_set) > governing.count(sets[rival]):
                chosen[load_set.combination.name] = index
    return list(chosen.values())
