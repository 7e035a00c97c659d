"""`fxopt compare`"""

from enum import StrEnum
from typing import Annotated

import typer

from fxopt.cli.results import ResultsArgument, read_results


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
    from fxopt.display.markup import latex_table, markdown_table
    from fxopt.display.terminal import console, print_table
    from fxopt.statistics.comparison import by_frame, comparison_of
    from fxopt.tables.comparisons import comparison_csv, comparison_tables

    comparisons = [comparison_of(frame) for frame in by_frame(read_results(results))]
    tables = [table for comparison in comparisons for table in comparison_tables(comparison)]
    if table_format == TableFormat.CSV:
        print(comparison_csv(comparisons), end="")
    elif table_format == TableFormat.TEXT:
        for table in tables:
            console().print(f"\n{table.caption}", style="bold")
            print_table(table.headings, table.rows, table.align)
    else:
        render = markdown_table if table_format == TableFormat.MARKDOWN else latex_table
        print("\n\n".join(map(render, tables)))
