"""`fxopt export`"""

from enum import StrEnum
from typing import Annotated

import typer

import fxopt
from fxopt.cli.options import RESULTS, OutOption, ResultsArgument


class ExportFormat(StrEnum):
    ALL = "all"
    CSV = "csv"
    IOHPROFILER = "iohprofiler"


def export(
    results: ResultsArgument,
    out: OutOption = RESULTS,
    export_format: Annotated[
        ExportFormat, typer.Option("--format", case_sensitive=False, help="Of the histories.")
    ] = ExportFormat.ALL,
) -> None:
    """Write every run's history for other programs.

    As tidy CSV, in DIR/histories.csv and DIR/improvements.csv, and for IOHanalyzer, in
    DIR/iohprofiler.
    """
    from fxopt.display.terminal import say

    paths = fxopt.export(results, out, format=export_format)
    for name in dict.fromkeys(path.relative_to(out).parts[0] for path in paths):
        say(f"Wrote {out / name}")
