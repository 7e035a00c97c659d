"""What the commands that read results and draw figures share."""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from fxopt.study.result import Result


class FigureFormat(StrEnum):
    PNG = "png"
    PDF = "pdf"
    SVG = "svg"


ResultsArgument = Annotated[
    list[Path], typer.Argument(metavar="RESULT...", help="Result files of `fxopt run`.")
]
FigureFormatOption = Annotated[
    FigureFormat, typer.Option("--format", case_sensitive=False, help="Of the figures.")
]


def read_results(paths: Sequence[Path]) -> list["Result"]:
    """A file that is named twice is read once."""
    from fxopt.study.store import read_result

    return list({result.path.resolve(): result for result in map(read_result, paths)}.values())
