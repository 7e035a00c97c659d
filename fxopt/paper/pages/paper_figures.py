"""A counterpart to each of the paper's figures, and two that it lacks."""

from collections.abc import Mapping
from typing import NamedTuple, cast

from fxopt.figures.areas import areas_sheet
from fxopt.figures.distributions import final_weights_sheet, targets_sheet
from fxopt.figures.frames import frame_sheet
from fxopt.figures.histories import both_histories_sheet, convergence_sheet, infeasibility_sheet
from fxopt.figures.interactions import interaction_sheet
from fxopt.figures.sheet import Sheet
from fxopt.figures.stepped_column import column_sheet, tapers_sheet
from fxopt.figures.style import Panels
from fxopt.paper.claim_measures import reduced_space
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.statistics.interactions import InteractionStudy
from fxopt.study.result import Result

COLUMN = "stepped_column"
_TALLEST = "frame_3x24"
# The paper's numbers for each frame's drawing, convergence and infeasibility.
_FRAME_FIGURES = {"frame_1x8": (5, 7, 8), "frame_3x15": (9, 10, 11), _TALLEST: (12, 13, 14)}


class PaperFigure(NamedTuple):
    number: int
    topic: str
    frame: str | None  # None if it is of several
    sheet: Sheet

    @property
    def name(self) -> str:
        return "_".join(filter(None, (f"{self.number:02}", self.frame, *self.topic.split())))


def paper_figures(
    frames: Mapping[str, list[Result]], studies: Mapping[str, InteractionStudy]
) -> list[PaperFigure]:
    def panels(frame: str, prefix: str) -> Panels:
        return [
            (prefix + name.upper(), [r for r in frames[frame] if r.algorithm == name])
            for name in ("pso", "de")
        ]

    column = frames[COLUMN]
    best = min(column, key=lambda r: (r.runs[r.best_run].max_ratio > 1, r.runs[r.best_run].weight))
    problems = {name: cast(FrameProblem, studies[name].problem) for name in _FRAME_FIGURES}
    everything = list(frames.items())
    figures = [
        PaperFigure(1, "problem", COLUMN, column_sheet(best)),
        PaperFigure(2, "interactions", COLUMN, interaction_sheet([studies[COLUMN]])),
        PaperFigure(3, "tapers", COLUMN, tapers_sheet(reduced_space(column[0]))),
        PaperFigure(4, "histories", COLUMN, both_histories_sheet(panels(COLUMN, f"{COLUMN}, "))),
        PaperFigure(6, "interactions", None, interaction_sheet([studies[f] for f in problems])),
        PaperFigure(
            15, "column areas", _TALLEST, areas_sheet(panels(_TALLEST, ""), problems[_TALLEST])
        ),
        PaperFigure(16, "final weights", None, final_weights_sheet(everything)),
        PaperFigure(17, "targets reached", None, targets_sheet(everything)),
    ]
    for frame, (drawing, convergence, infeasibility) in _FRAME_FIGURES.items():
        pair = panels(frame, f"{frame}, ")
        figures += [
            PaperFigure(drawing, "groups and loads", frame, frame_sheet(problems[frame].frame)),
            PaperFigure(convergence, "convergence", frame, convergence_sheet(pair)),
            PaperFigure(infeasibility, "infeasible designs", frame, infeasibility_sheet(pair)),
        ]
    return sorted(figures, key=lambda figure: figure.number)
