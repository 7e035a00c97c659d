"""`fxopt compare`"""

from enum import StrEnum
from typing import Annotated

import typer

import fxopt
from fxopt.cli.results import ResultsArgument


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
) -> None:
    """Compare result files, frame by frame.

    Prints the statistics of the final weights, each strategy's gain over plain with a rank test,
    and how often and how soon runs come near the lightest known design.
    """
    from fxopt.display.terminal import console, print_table

    comparison = fxopt.compare(results)
    if table_format == TableFormat.TEXT:
        for table in comparison.tables:
            console().print(f"\n{table.caption}", style="bold")
            print_table(table.headings, table.rows, table.align)
    else:
        print(getattr(comparison, table_format)(), end="")
