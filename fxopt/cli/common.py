"""Exit statuses, and the arguments that several commands share."""

from enum import IntEnum
from pathlib import Path
from typing import Annotated

import typer

from fxopt.inputs import limits


class Status(IntEnum):
    INFEASIBLE = 1
    BAD_INPUT = 2
    FAULT = 3
    INTERRUPTED = 130
    CLOSED_PIPE = 141  # as a shell reports SIGPIPE


RESULTS = Path("results")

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
