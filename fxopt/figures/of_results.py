"""The figures that any results of one frame can give."""

from collections.abc import Sequence

from fxopt.figures.areas import areas_sheet, stored_areas_sheet
from fxopt.figures.distributions import final_weights_sheet, targets_sheet
from fxopt.figures.histories import convergence_sheet, infeasibility_sheet
from fxopt.figures.sheet import Sheet
from fxopt.inputs.errors import InputError
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.study.result import Result


def sheets_of(results: Sequence[Result], average: str) -> dict[str, Sheet]:
    panels = [(results[0].frame_name, results)]
    sheets = {
        "convergence": convergence_sheet(panels, average),
        "infeasibility": infeasibility_sheet(panels, average),
        "weights": final_weights_sheet(panels),
        "targets": targets_sheet(panels),
    }
    try:
        problem = results[0].problem()
    except InputError:  # the release that wrote the result accepted this frame
        if (columns := stored_areas_sheet(panels)).panels:
            sheets["columns"] = columns
        return sheets
    if isinstance(problem, FrameProblem) and problem.stacks:
        sheets["columns"] = areas_sheet(panels, problem)
    return sheets
