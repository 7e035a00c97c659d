"""`fxopt plot`"""

from enum import StrEnum
from typing import Annotated

import typer

from fxopt.cli.common import RESULTS, OutOption
from fxopt.cli.results import FigureFormat, FigureFormatOption, ResultsArgument, read_results


class Average(StrEnum):
    MEAN = "mean"
    MEDIAN = "median"


def plot(
    results: ResultsArgument,
    out: OutOption = RESULTS,
    figure_format: FigureFormatOption = FigureFormat.PNG,
    average: Annotated[Average, typer.Option(help="Of the runs' histories.")] = Average.MEAN,
) -> None:
    """Draw result files.

    Each frame gets its own figures: convergence, infeasible designs, final weights, targets
    reached and column areas, as DIR/<frame>_<figure>.png.
    """
    from fxopt.display.terminal import say
    from fxopt.figures.of_results import sheets_of
    from fxopt.figures.sheet import save
    from fxopt.inputs.files import require_writable
    from fxopt.statistics.comparison import by_frame
    from fxopt.statistics.labels import file_stems

    frames = by_frame(read_results(results))
    require_writable(out)
    for frame, stem in zip(frames, file_stems([f[0].frame_name for f in frames]), strict=True):
        for name, sheet in sheets_of(frame, average).items():
            path = out / f"{stem}_{name}.{figure_format}"
            save(sheet, path)
            say(f"Wrote {path}")
