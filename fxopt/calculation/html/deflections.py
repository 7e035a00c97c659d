"""Deflected shapes."""

from collections.abc import Iterator, Sequence

import numpy as np

from fxopt.calculation.html.drawing import Drawing
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.layout import FOR_LINES
from fxopt.calculation.html.parts import Display, number_text, round_down
from fxopt.problems.assessment import Assessment
from fxopt.structure.views import View

_LARGEST_MOVEMENT = 28  # px
_FIGURES = 3
_MOST_DRAWN = 6  # of a space frame
_MOST_BOWED = 200  # members; more are drawn straight


def deflected_shapes(
    assessment: Assessment, whole: View, sets: Sequence[int], display: Display
) -> Iterator[Drawing]:
    """Of a space frame, the few that sway most."""
    frame, response = assessment.frame, assessment.response
    elevation = Elevation.compact(frame, whole, FOR_LINES, member_length=15)
    if frame.in_space:
        sways = np.abs(response.translations[..., ::2]).max(axis=(1, 2))
        sets = sorted(sorted(sets, key=lambda index: -sways[index])[:_MOST_DRAWN])
    for load_set in sets:
        if frame.in_space and len(frame.members) > _MOST_BOWED:
            at_nodes = response.translations[load_set]
            shapes = [(np.array([0, m.length]), at_nodes[[m.start, m.end]]) for m in frame.members]
        else:
            shapes = [response.shape(load_set, m) for m in range(len(frame.members))]
        x, y, z = np.concatenate([moved for _, moved in shapes]).T
        sideways, vertical = np.hypot(x, z).max(), np.abs(y).max()
        largest = max(sideways, vertical, 1e-9)
        times = round_down(min(_LARGEST_MOVEMENT, 2 * elevation.reach) / elevation.scale / largest)
        drawing = elevation.drawing(
            f"Deflected shape under {response.sets[load_set].label}, magnified "
            f"{number_text(times)} times: up to {display.number(sideways, 'detail', _FIGURES)} "
            f"{display.unit('detail')} sideways and {display.number(vertical, 'detail', _FIGURES)} "
            f"{display.unit('detail')} vertically.",
            "faint",
        )
        too_small_to_bow = elevation.is_dense and not frame.in_space
        for m, (distance, moved) in enumerate(shapes):
            offsets = times * elevation.scale * elevation.on_page(moved)
            points = elevation.along(m, distance) + offsets
            shown = points[[0, -1]] if too_small_to_bow else points
            drawing.line(shown.tolist(), "deflected" + " dense" * elevation.is_dense)
        yield drawing
