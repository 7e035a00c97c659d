"""`fxopt plot`"""

from enum import StrEnum
from typing import Annotated

import typer

import fxopt
from fxopt.cli.options import (
    RESULTS,
    CaptionOption,
    FigureFormat,
    FigureFormatOption,
    OutOption,
    ResultsArgument,
)


class Average(StrEnum):
    MEAN = "mean"
    MEDIAN = "median"


def plot(
    results: ResultsArgument,
    out: OutOption = RESULTS,
    figure_format: FigureFormatOption = FigureFormat.PNG,
    average: Annotated[Average, typer.Option(help="Of the runs' histories.")] = Average.MEAN,
    caption: CaptionOption = True,
) -> None:
    """Draw result files.

    Each frame gets its own figures: convergence, infeasible designs, final weights, targets
    reached and column areas, as DIR/<frame>_<figure>.png.
    """
    from fxopt.display.terminal import say

    for path in fxopt.plot(results, out, format=figure_format, average=average, caption=caption):
        say(f"Wrote {path}")
