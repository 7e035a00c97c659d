"""The arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fxopt.inputs import limits


class FigureFormat(StrEnum):
    PNG = "png"
    PDF = "pdf"
    SVG = "svg"


RESULTS = Path("results")

FolderArgument = Annotated[Path, typer.Argument(metavar="FOLDER", help="Where to write.")]
FrameArgument = Annotated[
    str, typer.Argument(metavar="FRAME", help="A frame file, or a benchmark's name.")
]
CatalogueOption = Annotated[
    str | None,
    typer.Option(metavar="C", help="A built-in catalogue or a file, in place of the frame's own."),
]
BuildableOption = Annotated[
    bool, typer.Option("--buildable", help="Forbid a column's area from growing upwards.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON object, in SI units.")]
ReportOption = Annotated[
    Path | None, typer.Option(metavar="FILE.html", help="Write a calculation report.")
]
ScheduleOption = Annotated[
    Path | None, typer.Option(metavar="FILE.csv", help="Write the section schedule.")
]
ModelOption = Annotated[
    Path | None,
    typer.Option(metavar="COPY.s2k", help="Save the imported model with these sections."),
]
OutOption = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")]
WorkersOption = Annotated[
    int | None,
    typer.Option(metavar="N", min=1, max=limits.WORKERS, help="Processes; one a core by default."),
]
SchedulerOption = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
]
ForceOption = Annotated[
    bool, typer.Option("--force", help="Start afresh, and replace any result that is in the way.")
]
ResultsArgument = Annotated[
    list[Path],
    typer.Argument(metavar="RESULT...", help="Result files of `fxopt run`, or folders of them."),
]
CaptionOption = Annotated[
    bool, typer.Option(help="Print each figure's note in the image, or else in a .txt beside it.")
]
FigureFormatOption = Annotated[
    FigureFormat, typer.Option("--format", case_sensitive=False, help="Of the figures.")
]
