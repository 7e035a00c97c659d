"""Sorts a table's rows into I-sections and hollow ones, and reads the figures of each."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path

import numpy as np

from fxopt.inputs import limits
from fxopt.inputs.arrays import Floats
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import folded
from fxopt.inputs.scalars import to_name, visible
from fxopt.inputs.tables import Row, Table, read_table
from fxopt.inputs.units import INCH
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.tables.heading_units import (
    DIAMETER,
    NOMINAL_WALL,
    POWERS,
    parse_unit,
    power_of,
    unit_size,
)
from fxopt.sections.tables.headings import (
    NAME,
    TYPE,
    Column,
    find_columns,
    hollow_columns,
    is_header,
    minor_columns,
    other_depths,
)
from fxopt.sections.tables.hollow_rows import as_one_shape, names_hollow
from fxopt.sections.tables.stacked_headings import with_stacked_headings
from fxopt.sections.tables.unit_systems import in_si

# Channels, angles and tees. A lone C or L needs its `15x50`, as C1 may be anyone's name.
_SHORT_KINDS, _LONG_KINDS = "2l|l|c|mc|wt|mt|st|t|u", "upn|upe|unp|uap|pfc"
_OTHER_TYPE = re.compile(rf"{_SHORT_KINDS}|{_LONG_KINDS}|channel|angle|tee")
_OTHER_NAME = re.compile(rf"(?:{_SHORT_KINDS})[0-9][-0-9./]*x[0-9]|(?:{_LONG_KINDS})-?[0-9]")
_AISC_NAME = re.compile(r"(?:w|m|s|hp)[0-9.]+x[0-9.]+")
_FIGURE = re.compile(r"[-+−.,]?[0-9]")
_LONGEST_NAME = 100
_SAME_DEPTH = 1.04  # a nominal depth may be this much over the true one
_MOST_OVER_CLEAR_DEPTH = 2.4  # under 2.54, which is the same depth in cm
_FIGURE_RANGE = (1e-20, 1e20)
_OVER_MINOR_ELASTIC = {"Sy": (0.95, 1.05), "Zy": (1.4, 2.0)}
_USUAL_MODULI = (INCH**3, 1e-9, 1e-6, 1.0)  # m³


def read_catalogue(path: Path, name: str) -> Catalogue:
    table, columns = _with_columns(read_table(path, is_header, "properties such as A and Ix"))
    measured = {symbol: column for symbol, column in columns.items() if symbol in POWERS}
    rivals = other_depths(table.header, columns) if "d" in columns else []
    with_unit, below = _units_row(table, [*measured.values(), *rivals])
    open_rows, hollow_rows = _parted(table, list(below), columns)
    known, fault = {}, ""
    if (sections := _Sections(table, open_rows, columns)).rows:
        measured = {symbol: with_unit(column) for symbol, column in measured.items()}
        if rivals:
            rows = list(sections.rows.values())
            measured["d"] = _overall_depth(table, rows, measured["d"], list(map(with_unit, rivals)))
        properties = in_si(*sections.figures(measured), sections.fault)
        with suppress(InputError):  # then they follow from the plates
            minor = {s: with_unit(column) for s, column in minor_columns(table.header).items()}
            properties |= _minor_moduli(properties, *sections.figures(minor))
        known = sections.by_name(properties)
    try:
        known |= _hollow_sections(table, hollow_rows, columns, with_unit)
    except InputError as error:
        if not known:
            raise
        fault = str(error)
    if not known:
        raise table.error(table.header, "no I-section or hollow section follows this header")
    return replace(Catalogue.of(name, known), path=path, hollow_fault=fault)


class _Sections:
    """A table's rows of one kind of section."""

    def __init__(self, table: Table, rows: list[Row], columns: dict[str, Column]) -> None:
        self._table, self.rows = table, _named_rows(table, rows, columns)

    def figures(
        self, measured: dict[str, Column]
    ) -> tuple[dict[str, Floats], dict[str, float | None]]:
        """Of the columns that hold any, with the size of each unit that a heading gives."""
        table, rows = self._table, list(self.rows.values())
        with table.at(table.header):
            sizes = {symbol: unit_size(symbol, column.unit) for symbol, column in measured.items()}
        numbers = table.numbers(rows, [column.position for column in measured.values()])
        figures = {}
        for symbol, column in zip(measured, numbers, strict=True):
            values = _zeros_as_blanks(symbol, np.array(column))
            if (wrong := _first_unusable(symbol, values)) is not None:
                found = quoted(rows[wrong].text(measured[symbol].position))
                cause = f"{symbol} must be a positive number of a real size, found {found}"
                raise self.fault(wrong, cause)
            if not np.isnan(values).all():
                figures[symbol] = values
        return figures, {symbol: sizes[symbol] for symbol in figures}

    def by_name(self, properties: dict[str, Floats]) -> dict[str, dict[str, float]]:
        rows = zip(self.rows, np.array(list(properties.values())).T.tolist(), strict=True)
        return {name: dict(zip(properties, values, strict=True)) for name, values in rows}

    def fault(self, section: int | None, cause: str) -> InputError:
        """At a section's row, or at the header."""
        if section is None:
            return self._table.error(self._table.header, cause)
        name, row = list(self.rows.items())[section]
        return self._table.error(row, f"{name}: {cause}")


def _with_columns(table: Table) -> tuple[Table, dict[str, Column]]:
    try:
        with table.at(table.header):
            return table, find_columns(table.header)
    except InputError:
        stacked = with_stacked_headings(table)
        with suppress(InputError):
            return stacked, find_columns(stacked.header)
        raise


def _parted(table: Table, rows: list[Row], columns: dict[str, Column]) -> tuple[list[Row], ...]:
    """Those of I-sections, and of hollow ones. A table with a wall and no web has only the last."""
    has_wall = False
    with suppress(InputError):
        found = hollow_columns(table.header, columns).keys()
        is_tube = found & {"t", NOMINAL_WALL} and found & {"d", DIAMETER}
        has_wall = bool(is_tube) and not {"tw", "tf"} & columns.keys()
    parts: tuple[list[Row], list[Row]] = [], []
    for row in rows:
        name = folded(row.text(columns[NAME].position)[: _LONGEST_NAME + 1])
        kind = folded(row.text(columns[TYPE].position)) if TYPE in columns else ""
        if not _OTHER_TYPE.fullmatch(kind) and not _OTHER_NAME.match(name):
            parts[has_wall or names_hollow(name) or names_hollow(kind)].append(row)
    return parts


def _hollow_sections(
    table: Table, rows: list[Row], columns: dict[str, Column], with_unit: Callable[[Column], Column]
) -> dict[str, dict[str, float]]:
    if not (sections := _Sections(table, rows, columns)).rows:
        return {}
    with table.at(table.header):
        measured = {s: with_unit(c) for s, c in hollow_columns(table.header, columns).items()}
    figures, sizes = as_one_shape(list(sections.rows), *sections.figures(measured), sections.fault)
    return sections.by_name(in_si(figures, sizes, sections.fault))


def _minor_moduli(
    properties: dict[str, Floats], figures: dict[str, Floats], sizes: dict[str, float | None]
) -> dict[str, Floats]:
    """Each figure that fits Iy and bf, in its heading's unit or else in a usual one."""
    if not {"Iy", "bf"} <= properties.keys():
        return {}
    elastic, moduli = 2 * properties["Iy"] / properties["bf"], {}
    for symbol, values in figures.items():
        low, high = _OVER_MINOR_ELASTIC[symbol]
        scaled = np.outer(np.array(sizes[symbol] or _USUAL_MODULI), values)
        fits = (scaled > low * elastic) & (scaled < high * elastic)
        moduli[symbol] = np.fmin.reduce(np.where(fits, scaled, np.nan))
    return moduli


def _units_row(
    table: Table, columns: list[Column]
) -> tuple[Callable[[Column], Column], Iterator[Row]]:
    """What adds to a column its unit from a row under the header, and the rows that are left."""
    row = next(table.rows, None)
    units = [row.text(column.position).strip("-–") for column in columns] if row else []
    has_figure = any(_FIGURE.match(unit) and not parse_unit(unit) for unit in units)
    if row is None or has_figure or not any(map(power_of, units)):
        return lambda column: column, chain([row] if row else [], table.rows)

    def with_unit(column: Column) -> Column:
        above, below = column.unit, row.text(column.position).strip("-–")
        same = parse_unit(above) and parse_unit(above) == parse_unit(below)
        return column if same else Column(column.position, f"{above} {below}")

    return with_unit, table.rows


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


def _named_rows(table: Table, rows: list[Row], columns: dict[str, Column]) -> dict[str, Row]:
    """By name. Subheadings and notes hold no figure."""
    positions = [column.position for symbol, column in columns.items() if symbol in POWERS]
    sections: dict[str, Row] = {}
    first_rows: dict[str, int] = {}
    for row in rows:
        typed = row.text(columns[NAME].position)
        key = folded(typed[: _LONGEST_NAME + 1])
        table.require_saved(row, [columns[NAME].position, *positions])
        if not any(_FIGURE.match(row.text(position)) for position in positions):
            continue
        table.require_aligned(row)
        with table.at(row):
            if len(typed) > _LONGEST_NAME:
                raise InputError(f"a name has at most {_LONGEST_NAME} characters")
            tidy = to_name(visible(re.sub(r"[^\S\n]+", " ", typed)))
            if key in first_rows:
                raise InputError(f"{quoted(typed)} repeats the name in row {first_rows[key]}")
            if len(sections) == limits.SECTIONS:
                raise InputError(f"makes more than the limit of {limits.SECTIONS:,} sections")
        first_rows[key] = row.number
        sections[key.upper() if _AISC_NAME.fullmatch(key) else tidy] = row
    return sections


def _zeros_as_blanks(symbol: str, values: Floats) -> Floats:
    """A zero stands for no value, but a welded section's root radius really is zero."""
    return values if symbol == "r" else np.where(values == 0, np.nan, values)


def _first_unusable(symbol: str, values: Floats) -> int | None:
    wrong = (values != 0) & ((values < _FIGURE_RANGE[0]) | (values > _FIGURE_RANGE[1]))
    if symbol in ("A", "Ix"):
        wrong |= np.isnan(values)
    return int(wrong.argmax()) if wrong.any() else None
