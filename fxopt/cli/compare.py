"""`fxopt compare`"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

import fxopt
from fxopt.cli.options import CaptionOption, ResultsArgument


class TableFormat(StrEnum):
    TEXT = "text"
    CSV = "csv"
    MARKDOWN = "markdown"
    LATEX = "latex"


def compare(
    results: ResultsArgument,
    table_format: Annotated[
        TableFormat, typer.Option("--format", case_sensitive=False, help="Of the tables.")
    ] = TableFormat.TEXT,
    baseline: Annotated[
        str | None,
        typer.Option(metavar="METHOD", help="Set all against this method's name or result file."),
    ] = None,
    league: Annotated[
        bool, typer.Option("--league", help="Add the league's stored runs; nothing is run again.")
    ] = False,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Write the tables in every format, and the figure of ranks; or one .md, .tex or "
            ".csv file.",
        ),
    ] = None,
    caption: CaptionOption = True,
) -> None:
    """Compare results, frame by frame and across frames.

    Prints the statistics of the final weights, each method's gain over a baseline with a rank test,
    how soon runs come near the lightest known design, the best designs beside the published ones,
    and Friedman ranks.
    """
    from fxopt.display.terminal import console, print_table, say

    comparison = fxopt.compare(results, baseline=baseline, league=league)
    written = comparison.save(out, caption=caption) if out else []
    if table_format == TableFormat.TEXT:
        for table in comparison.tables:
            console().print(f"\n{table.caption}", style="bold")
            print_table(table.headings, table.rows, table.align)
    else:
        print(getattr(comparison, table_format)(), end="")
    for path in written:
        say(f"Wrote {path}", stderr=table_format != TableFormat.TEXT)
