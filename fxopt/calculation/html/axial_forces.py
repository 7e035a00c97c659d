"""The forces in a truss's bars, drawn."""

from collections.abc import Iterator

import numpy as np

from fxopt.analysis.truss_response import TrussResponse
from fxopt.calculation.html.drawing import Drawing
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.parts import Display
from fxopt.problems.assessment import Assessment

_STYLES = {"band band3": "compression", "faint": "no force", "band band1": "tension"}
_IDLE = 1e-6  # of the largest force
_FIGURES = 3
_MOST_DRAWN = 8  # combinations
_LARGEST_LABELLED = 8  # where there is no room for all


def force_drawings(assessment: Assessment, display: Display) -> Iterator[Drawing]:
    """Of many combinations, those that give the most bars their largest force."""
    frame, response = assessment.frame, assessment.response
    assert isinstance(response, TrussResponse)
    tensions = response.tensions[[load_set.strength for load_set in response.sets]]
    governed = np.bincount(np.abs(tensions).argmax(axis=0), minlength=len(tensions))
    elevation, styles = Elevation.compact(frame, member_length=55), list(_STYLES)
    for index in sorted(np.argsort(-governed, kind="stable")[:_MOST_DRAWN]):
        forces = tensions[index]
        signs = (np.sign(forces) * (np.abs(forces) > _IDLE * np.abs(forces).max())).astype(int)
        caption = f"Axial forces under {response.sets[index].label} ({display.unit('force')})."
        drawing = elevation.drawing(caption, [styles[1 + sign] for sign in signs])
        drawing.legend = list(_STYLES.items())
        largest_first = [m for m in np.argsort(-np.abs(forces), kind="stable") if signs[m]]
        for m in largest_first[: _LARGEST_LABELLED if elevation.is_dense else None]:
            elevation.label_member(drawing, m, display.number(forces[m], "force", _FIGURES))
        yield drawing
