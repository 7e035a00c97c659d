"""A table of sections to a Catalogue."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path

import numpy as np

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import folded
from fxopt.inputs.scalars import to_name, visible
from fxopt.inputs.tables import Row, Table, read_table
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.headings import (
    NAME,
    POWERS,
    TYPE,
    Column,
    find_columns,
    is_header,
    other_depths,
    parse_unit,
    power_of,
    unit_size,
)
from fxopt.sections.plausibility import Floats
from fxopt.sections.table_units import in_si

# Channels, angles, tees and tubes. A lone C or L needs its `15x50`, as C1 may be anyone's name.
_SHORT_KINDS = "2l|l|c|mc|wt|mt|st|t|u"
_LONG_KINDS = "hss|pipe|chs|rhs|shs|upn|upe|unp|uap|pfc"
_OTHER_TYPE = re.compile(rf"{_SHORT_KINDS}|{_LONG_KINDS}|channel|angle|tee|tube")
_OTHER_NAME = re.compile(rf"(?:{_SHORT_KINDS})[0-9][-0-9./]*x[0-9]|(?:{_LONG_KINDS})-?[0-9]")
_AISC_NAME = re.compile(r"(?:w|m|s|hp)[0-9.]+x[0-9.]+")
_FIGURE = re.compile(r"[-+−.,]?[0-9]")
_LONGEST_NAME = 100
_SAME_DEPTH = 1.04  # a nominal depth may be this much over the true one
_MOST_OVER_CLEAR_DEPTH = 2.4  # under 2.54, which is the same depth in cm
_FIGURE_RANGE = (1e-20, 1e20)


def read_catalogue(path: Path, name: str) -> Catalogue:
    table = read_table(path, is_header, "properties such as A and Ix")
    with _at(table, table.header):
        columns = find_columns(table.header)
    measured = {symbol: column for symbol, column in columns.items() if symbol in POWERS}
    rivals = other_depths(table.header, columns) if "d" in columns else []
    with_units, below = _with_units_row(table, [*measured.values(), *rivals])
    measured = dict(zip(measured, with_units, strict=False))
    sections = _sections(table, below, columns)
    names, rows = list(sections), list(sections.values())
    if rivals:
        measured["d"] = _overall_depth(table, rows, measured["d"], with_units[len(measured) :])
    with _at(table, table.header):
        sizes = {symbol: unit_size(symbol, column.unit) for symbol, column in measured.items()}

    def fault(section: int | None, cause: str) -> InputError:
        if section is None:
            return table.error(table.header, cause)
        return table.error(rows[section], f"{names[section]}: {cause}")

    numbers = table.numbers(rows, [column.position for column in measured.values()])
    figures = {}
    for symbol, column in zip(measured, numbers, strict=True):
        values = _zeros_as_blanks(symbol, np.array(column))
        if (wrong := _first_unusable(symbol, values)) is not None:
            found = quoted(rows[wrong].text(measured[symbol].position))
            raise fault(wrong, f"{symbol} must be a positive number of a real size, found {found}")
        if not np.isnan(values).all():
            figures[symbol] = values
    properties = in_si(figures, {symbol: sizes[symbol] for symbol in figures}, fault)
    by_section = np.array(list(properties.values())).T.tolist()
    known = (dict(zip(properties, values, strict=True)) for values in by_section)
    return Catalogue.of(name, dict(zip(names, known, strict=True)))


@contextmanager
def _at(table: Table, row: Row) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise table.error(row, str(error)) from None


def _with_units_row(table: Table, columns: list[Column]) -> tuple[list[Column], Iterator[Row]]:
    """The columns with the units from a row under the header, and the rows that are left."""
    row = next(table.rows, None)
    if row is None:
        return columns, table.rows
    units = [row.text(column.position).strip("-–") for column in columns]
    has_figure = any(_FIGURE.match(unit) and not parse_unit(unit) for unit in units)
    if has_figure or not any(map(power_of, units)):
        return columns, chain([row], table.rows)
    joined = [
        Column(position, above)
        if parse_unit(above) and parse_unit(above) == parse_unit(below)
        else Column(position, f"{above} {below}")
        for (position, above), below in zip(columns, units, strict=True)
    ]
    return joined, table.rows


def _overall_depth(table: Table, rows: list[Row], depth: Column, rivals: list[Column]) -> Column:
    """Of columns that may hold it, the one whose figures are the larger in every row."""
    for rival in rivals:
        with suppress(InputError):  # then it holds something else
            ours, theirs = np.array(table.numbers(rows, [depth.position, rival.position]))
            sizes = [unit_size("d", column.unit) for column in (depth, rival)]
            scale = sizes[1] / sizes[0] if sizes[0] and sizes[1] else 1.0
            ratio = scale * theirs / np.where(ours > 0, ours, np.nan)
            if ((ratio > _SAME_DEPTH) & (ratio < _MOST_OVER_CLEAR_DEPTH)).all():
                depth = rival
    return depth


def _sections(table: Table, rows: Iterator[Row], columns: dict[str, Column]) -> dict[str, Row]:
    """The rows of I-sections, by name. Subheadings and notes hold no figure."""
    positions = [column.position for symbol, column in columns.items() if symbol in POWERS]
    sections: dict[str, Row] = {}
    first_rows: dict[str, int] = {}
    for row in rows:
        typed = row.text(columns[NAME].position)
        key = folded(typed[: _LONGEST_NAME + 1])
        kind = folded(row.text(columns[TYPE].position)) if TYPE in columns else ""
        if _OTHER_TYPE.fullmatch(kind) or _OTHER_NAME.match(key):
            continue
        table.require_saved(row, [columns[NAME].position, *positions])
        if not any(_FIGURE.match(row.text(position)) for position in positions):
            continue
        table.require_aligned(row)
        with _at(table, row):
            if len(typed) > _LONGEST_NAME:
                raise InputError(f"a name has at most {_LONGEST_NAME} characters")
            tidy = to_name(visible(re.sub(r"[^\S\n]+", " ", typed)))
            if key in first_rows:
                raise InputError(f"{quoted(typed)} repeats the name in row {first_rows[key]}")
            if len(sections) == limits.SECTIONS:
                raise InputError(f"makes more than the limit of {limits.SECTIONS:,} sections")
        first_rows[key] = row.number
        sections[key.upper() if _AISC_NAME.fullmatch(key) else tidy] = row
    if not sections:
        raise table.error(table.header, "no I-section follows this header")
    return sections


def _zeros_as_blanks(symbol: str, values: Floats) -> Floats:
    """A zero stands for no value, but a welded section's root radius really is zero."""
    return values if symbol == "r" else np.where(values == 0, np.nan, values)


def _first_unusable(symbol: str, values: Floats) -> int | None:
    wrong = (values != 0) & ((values < _FIGURE_RANGE[0]) | (values > _FIGURE_RANGE[1]))
    if symbol in ("A", "Ix"):
        wrong |= np.isnan(values)
    return int(wrong.argmax()) if wrong.any() else None
