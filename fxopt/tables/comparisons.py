"""A comparison as tables to read, and as rows for a spreadsheet."""

import math
from collections.abc import Sequence
from typing import Any

from fxopt.display.markup import Table
from fxopt.display.spreadsheets import csv_text
from fxopt.statistics.bootstrap import CONFIDENCE
from fxopt.statistics.comparison import GAPS, Comparison, Row
from fxopt.statistics.fairness import choices_remark, effort_remark
from fxopt.statistics.labels import amount_text, labels, lightest_word, quantity_text
from fxopt.statistics.measures import known_weight
from fxopt.tables.cells import csv_cell, gain_text, number_text, p_text

_FEW_RUNS = 10
_WEIGHTS = ("best", "median", "mean", "worst", "deviation")
_CONTRAST_COLUMNS = (
    "baseline",
    *(f"gain{end}" for end in ("", "_low", "_high")),
    "p",
    "p_holm",
    "effect_size",
    *(f"analyses_to_match{end}" for end in ("", "_low", "_high")),
)
_COLUMNS = (
    *("frame", "file", "method", "budget", "runs", "feasible", "unit"),
    *(*_WEIGHTS[:-1], "std_dev", *_CONTRAST_COLUMNS, "reference"),
    *(f"{kind}_{100 * gap:g}" for gap in GAPS for kind in ("success", "expected_analyses")),
)


def comparison_tables(comparison: Comparison) -> list[Table]:
    names = labels(comparison.results)
    tables = _weights(comparison, names), _contrasts(comparison, names), _success(comparison, names)
    return [table for table in tables if table.rows]


def comparison_rows(comparisons: Sequence[Comparison]) -> list[dict[str, Any]]:
    """One for each result, with weights in the frame's own unit."""
    rows = []
    for comparison in comparisons:
        names = labels(comparison.results)
        reference = math.nan if comparison.reference is None else comparison.reference
        for row, name in zip(comparison.rows, names, strict=True):
            cells = _csv_row(row, name, names, reference)
            rows.append(dict(zip(_COLUMNS, map(csv_cell, cells), strict=True)))
    return rows


def comparison_csv(comparisons: Sequence[Comparison]) -> str:
    return csv_text([_COLUMNS, *(row.values() for row in comparison_rows(comparisons))])


def _csv_row(row: Row, name: str, names: list[str], reference: float) -> list[object]:
    result, summary = row.result, row.summary
    versus: list[object] = [None] * len(_CONTRAST_COLUMNS)
    if row.contrast:
        baseline, gain, *test, match = row.contrast
        versus = [names[baseline], *gain, *test, *match]
    return [
        *(result.frame_name, str(result.path), name, result.budget),
        *(summary.runs, summary.feasible, result.unit),
        *(getattr(summary, field) / result.kg_per_unit for field in _WEIGHTS),
        *versus,
        reference / result.kg_per_unit,
        *(number for success in row.successes for number in success),
    ]


def _weights(comparison: Comparison, names: list[str]) -> Table:
    first = comparison.rows[0].result
    caption = f"{first.frame_name}: final {quantity_text(first, ' in {}')}."
    if any(row.summary.feasible < row.summary.runs for row in comparison.rows):
        caption += " Infeasible runs rank last; the mean and std dev are of the others."
    caption += choices_remark(comparison.results)
    rows = [
        [
            name,
            f"{result.budget:,}",
            f"{summary.feasible}/{summary.runs}",
            *(first.weight_text(getattr(summary, field)) for field in _WEIGHTS),
        ]
        for name, (result, summary, _, _) in zip(names, comparison.rows, strict=True)
    ]
    headings = ("method", "budget", "feasible", *_WEIGHTS[:-1], "std dev")
    return Table(caption, headings, rows, "lrrrrrrr")


def _contrasts(comparison: Comparison, names: list[str]) -> Table:
    first = comparison.rows[0].result
    caption = (
        f"{first.frame_name}: gain in median {first.quantity} over the baseline, with its "
        f"{CONFIDENCE:.0%} bootstrap interval; p of the Mann-Whitney test, after Holm's "
        f"correction; A, the chance that a run is {'better' if first.own else 'lighter'} than a "
        "baseline run; and the median analyses to match the baseline's median."
    )
    caption += effort_remark([comparison.results]) + choices_remark(comparison.results)
    if any(row.summary.runs < _FEW_RUNS for row in comparison.rows):
        caption += f" With fewer than {_FEW_RUNS} runs, an interval is too narrow to trust."
    rows = [
        [
            name,
            names[contrast.baseline],
            gain_text(contrast.gain),
            p_text(contrast.p_holm),
            f"{contrast.chance_lighter:.2f}",
            number_text(contrast.analyses_to_match.value),
        ]
        for name, (_, _, contrast, _) in zip(names, comparison.rows, strict=True)
        if contrast
    ]
    return Table(caption, ("method", "baseline", "gain, %", "p", "A", "to match"), rows, "llrrrr")


def _success(comparison: Comparison, names: list[str]) -> Table:
    if comparison.reference is None:
        return Table("", (), [], "")
    first = comparison.rows[0].result
    known = known_weight(comparison.results) is not None
    caption = (
        f"{first.frame_name}: runs that come within a gap of the {lightest_word(first)} "
        f"{'known design' if known else 'design in these results'}, "
        f"{amount_text(comparison.reference, first)}, and in brackets the expected analyses to do "
        f"so with restarts.{choices_remark(comparison.results)}"
    )
    caption += " A gap of 1% from 0 is 0.01." * (comparison.reference == 0)
    rows = [
        [name, *(_success_text(*success) for success in row.successes)]
        for name, row in zip(names, comparison.rows, strict=True)
    ]
    headings = ("method", *(f"within {gap:.0%}" for gap in GAPS))
    return Table(caption, headings, rows, "l" + "r" * len(GAPS))


def _success_text(rate: float, expected_analyses: float) -> str:
    if not rate:
        return "0%"
    share = 1.0 if rate == 1 else min(max(rate, 0.01), 0.99)  # some never rounds to none or all
    return f"{share:.0%} ({expected_analyses:,.0f})"
