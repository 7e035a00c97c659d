"""The table that papers print: a column for each best or published design."""

import math
from collections.abc import Sequence

import numpy as np

from fxopt.display.markup import Table
from fxopt.display.numbers import ratio_text
from fxopt.display.spreadsheets import csv_text
from fxopt.statistics.best_designs import CheckedDesign
from fxopt.statistics.fairness import choices_remark
from fxopt.statistics.labels import quantity_text
from fxopt.statistics.summary import summarise
from fxopt.study.result import Result
from fxopt.tables.cells import csv_cell, number_text

_MOST_COLUMNS = 6  # of designs; more would not fit a page
_OF_RUNS = ("mean", "worst", "std dev", "runs", "feasible runs", "analyses", "analyses to best")
_SOURCES = {
    "recalled": " A recalled design is a language model's recollection of the literature, not "
    "checked against print: one that fails here fails as recalled.",
    "second-hand": " A second-hand design was read in public code, not in print.",
}


def design_tables(designs: Sequence[CheckedDesign]) -> list[Table]:
    """Of one frame. The first design is a result's."""
    blocks = np.array_split(range(len(designs)), math.ceil(len(designs) / _MOST_COLUMNS))
    first = _results(designs)[0]
    return [
        _table([designs[column] for column in block], first, ", continued" * bool(block[0]))
        for block in blocks
    ]


def designs_csv(frames: Sequence[Sequence[CheckedDesign]]) -> str:
    """A row for each design, with a column for every variable of any frame."""
    rows = [_csv_row(design, _results(frame)[0]) for frame in frames for design in frame]
    columns = list({column: None for row in rows for column in row})
    return csv_text([columns, *([csv_cell(row.get(name)) for name in columns] for row in rows)])


def _results(designs: Sequence[CheckedDesign]) -> list[Result]:
    return [design.result for design in designs if design.result]


def _table(designs: Sequence[CheckedDesign], first: Result, continued: str) -> Table:
    results, sources = _results(designs), dict.fromkeys(d.source for d in designs if d.source)
    kinds = ["each method's best design"] * bool(results) + ["published designs"] * bool(sources)
    caption = f"{first.frame_name}{continued}: {' and '.join(kinds)}"
    caption += "." if first.own else ", checked again here."
    if any(np.isnan(result.weights).any() for result in results):
        caption += " The mean and std dev are of the feasible runs."
    caption += "".join(_SOURCES[source] for source in sources) + choices_remark(results)
    names = [*first.variables, quantity_text(first), "largest ratio", "verdict", *_OF_RUNS]
    cells = zip(*(_column(design, first) for design in designs), strict=True)
    rows = [[name, *row] for name, row in zip([*names, "stated", "source"], cells, strict=True)]
    headings = ("", *(design.name for design in designs))
    return Table(caption, headings, [row for row in rows if any(row[1:])], "l" + "r" * len(designs))


def _column(design: CheckedDesign, first: Result) -> list[str]:
    of_runs = [""] * len(_OF_RUNS)
    if design.result:
        weights, counts = _of_runs(design.result)
        of_runs = [first.weight_text(weight) for weight in weights]
        of_runs += map(number_text, counts)
    ratio = "infinite" if first.own and design.max_ratio == np.inf else ratio_text(design.max_ratio)
    return [
        *(f"{value:z.6g}" if isinstance(value, float) else str(value) for value in design.values),
        first.weight_text(design.weight),
        "" if first.own and design.max_ratio == 0 else ratio,  # it has no constraints
        _verdict(design),
        *(*of_runs, design.stated_weight, design.source),
    ]


def _verdict(design: CheckedDesign) -> str:
    return "passes" if design.max_ratio <= 1 else "FAILS"


def _of_runs(result: Result) -> tuple[list[float], list[float]]:
    """The weights, then the counts, of `_OF_RUNS`."""
    summary, best = summarise(result.weights), result.runs[result.best_run]
    to_best = int(best.improved_at[-1]) if len(best.improved_at) else math.nan
    counts = [summary.runs, summary.feasible, result.budget, to_best]
    return [summary.mean, summary.worst, summary.deviation], counts


def _csv_row(design: CheckedDesign, first: Result) -> dict[str, object]:
    of_runs: list[float] = [math.nan] * len(_OF_RUNS)
    if design.result:
        weights, counts = _of_runs(design.result)
        of_runs = [*(weight / first.kg_per_unit for weight in weights), *counts]
    return {
        "frame": first.frame_name,
        "method": design.name,
        "source": design.source or "run",
        "stated": design.stated_weight,
        "unit": first.unit,
        "best": design.weight / first.kg_per_unit,
        "max_ratio": design.max_ratio,
        "verdict": _verdict(design).lower(),
        **{name.replace(" ", "_"): x for name, x in zip(_OF_RUNS, of_runs, strict=True)},
        **{f"design.{name}": x for name, x in zip(first.variables, design.values, strict=True)},
    }
