"""The forces in a truss's bars, drawn."""

from collections.abc import Iterator

import numpy as np

from fxopt.analysis.results.truss_response import TrussResponse
from fxopt.calculation.html.drawing import Drawing
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.layout import FOR_LABELS, FOR_LINES, is_oblique
from fxopt.calculation.html.parts import Display
from fxopt.problems.assessment import Assessment
from fxopt.structure.views import View

_STYLES = {"band band3": "compression", "faint": "no force", "band band1": "tension"}
_IDLE = 1e-6  # of the largest force
_FIGURES = 3
_MOST_DRAWN = 8  # combinations
_LARGEST_LABELLED = 8  # where there is no room for all


def force_drawings(assessment: Assessment, whole: View, display: Display) -> Iterator[Drawing]:
    """Of many combinations, those that give the most bars their largest force."""
    frame, response = assessment.frame, assessment.response
    assert isinstance(response, TrussResponse)
    tensions = response.tensions[[load_set.strength for load_set in response.sets]]
    governed = np.bincount(np.abs(tensions).argmax(axis=0), minlength=len(tensions))
    room, styles = FOR_LINES if is_oblique(whole) else FOR_LABELS, list(_STYLES)
    elevation = Elevation.compact(frame, whole, room, member_length=55)
    for index in sorted(np.argsort(-governed, kind="stable")[:_MOST_DRAWN]):
        forces = tensions[index]
        signs = (np.sign(forces) * (np.abs(forces) > _IDLE * np.abs(forces).max())).astype(int)
        caption = f"Axial forces under {response.sets[index].label} ({display.unit('force')})."
        drawing = elevation.drawing(caption, [styles[1 + sign] for sign in signs])
        drawing.legend = list(_STYLES.items())
        largest_first = [m for m in np.argsort(-np.abs(forces), kind="stable") if signs[m]]
        texts = {m: display.number(forces[m], "force", _FIGURES) for m in largest_first}
        if elevation.is_dense:
            foremost = largest_first[:_LARGEST_LABELLED]
            elevation.label_foremost(drawing, ((m, texts[m], "") for m in foremost))
        else:
            for m, text in texts.items():
                drawing.label(text, elevation.beside(m))
        yield drawing
