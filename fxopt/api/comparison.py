"""Results set side by side."""

from collections.abc import Sequence
from typing import Any

from fxopt.api.results import Results, results_of
from fxopt.display.markup import html_table, latex_table, markdown_table
from fxopt.display.terminal import table_text
from fxopt.statistics import comparison
from fxopt.tables.comparisons import comparison_csv, comparison_rows, comparison_tables


class Comparison:
    """What `compare` returns. Weights are in each frame's own unit, which the rows name."""

    def __init__(self, frames: Sequence[comparison.Comparison]) -> None:
        self._frames = frames
        # For the command line; not public.
        self.tables = [table for frame in frames for table in comparison_tables(frame)]

    @property
    def rows(self) -> list[dict[str, Any]]:
        """A dict for each result, with the CSV's columns. None is a figure that does not exist."""
        return comparison_rows(self._frames)

    def csv(self) -> str:
        return comparison_csv(self._frames)

    def markdown(self) -> str:
        return "\n\n".join(map(markdown_table, self.tables)) + "\n"

    def latex(self) -> str:
        """Needs the booktabs package."""
        return "\n\n".join(map(latex_table, self.tables)) + "\n"

    def __repr__(self) -> str:
        return "\n".join(map(table_text, self.tables))

    def _repr_html_(self) -> str:
        return "".join(map(html_table, self.tables))


def compare(results: Results) -> Comparison:
    """The statistics of results or their files, frame by frame, in each frame's own units."""
    frames = comparison.by_frame(results_of(results))
    return Comparison([comparison.comparison_of(frame) for frame in frames])
