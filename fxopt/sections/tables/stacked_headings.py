"""Headings that run over several rows and say much in words, as in the Blue Book's export."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from fxopt.inputs.tables import Row, Table
from fxopt.sections.tables.heading_units import parse_unit

_MOST_ROWS = 6
_FIGURE = re.compile(r"[0-9][0-9.,]*")
_SERIES = re.compile(r"\(([A-Z]{2,3})\)")  # in a title
_AXIS = re.compile(r"(?i)\b([xyz])-\1\b")
_BY_AXIS = {
    "second moment of area": "I",
    "moment of inertia": "I",
    "elastic modulus": "Wel",
    "plastic modulus": "Wpl",
    "radius of gyration": "radius",  # which follows from the others
}


def with_stacked_headings(table: Table) -> Table:
    """With one row of headings, each a symbol and its unit; and each name in one cell."""
    stack, rows = [row for row in table.above if sum(map(bool, row.cells)) > 1], table.rows
    stack = [*stack[-_MOST_ROWS:], table.header]
    for row in table.rows:
        if _has_figures(row) or len(stack) > 2 * _MOST_ROWS:
            rows = chain([row], table.rows)
            break
        stack.append(row)
    headings = list(_headings(stack))
    titles = " ".join(row.text(0) for row in table.above)
    series = [match[1] for match in _SERIES.finditer(titles)][-1:]
    named = (_with_its_name(row, headings, series) for row in rows)
    return replace(table, header=Row(table.header.number, headings), rows=named)


def _has_figures(row: Row) -> bool:
    return sum(bool(_FIGURE.fullmatch(row.text(i))) for i in range(len(row.cells))) > 2


def _headings(stack: list[Row]) -> Iterator[str]:
    """A merged cell's words stand over its first column only."""
    quantity = None
    for column in range(max(len(row.cells) for row in stack)):
        cells = [text for row in stack if (text := row.text(column))]
        unit = cells.pop() if len(cells) > 1 and parse_unit(cells[-1]) else ""
        axis = _AXIS.search(" ".join(cells))
        spelt = (s for words, s in _BY_AXIS.items() if words in " ".join(cells).lower())
        quantity = next(spelt, quantity if axis and len(cells) == 1 else None)
        symbol = quantity + axis[1].lower() if quantity and axis else "".join(cells[-1:])
        yield f"{symbol} ({unit})" if unit else symbol


def _with_its_name(row: Row, headings: list[str], series: list[str]) -> Row:
    """`457 x 191` beside `x 67`, under a title of universal beams (UB), is 457x191x67 UB."""
    if "".join(headings[1:2]) or not row.text(1).lower().startswith(("x", "×")):
        return row
    size = "".join((row.text(0) + row.text(1)).split())
    return Row(row.number, [" ".join([size, *series]), *row.cells[1:]])
