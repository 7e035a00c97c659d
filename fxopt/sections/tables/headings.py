"""Which column of a table holds which property of a section."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from fxopt.inputs.errors import InputError
from fxopt.inputs.tables import Row
from fxopt.sections.tables.heading_units import (
    DIAMETER,
    LONGEST_HEADING,
    NOMINAL_WALL,
    POWERS,
    parse_unit,
    power_of,
)

NAME, TYPE = "name", "type"  # the columns that hold no figure

# For each property, its headings in order of preference.
_EITHER_NOTATION = {
    NAME: "AISCManualLabel name shape section designation profile label size EDIStdNomenclature",
    TYPE: "type",
    "weight": "weight W mass G m unitweight masspermetre",
    "A": "A area Ag",
    "bf": "bf b width",
    "tw": "tw",
    "tf": "tf",
    "k": "kdes k",
    "r": "r r1",
    "J": "J It",
    "Cw": "Cw Iw",
    "rts": "rts",
    "ho": "ho h0",
    "bf/2tf": "bf/2tf",
    "h/tw": "h/tw",
}
_AISC = _EITHER_NOTATION | {
    "d": "d depth h",
    "Ix": "Ix Ixx",
    "Zx": "Zx Zxx Wplx",
    "Sx": "Sx Sxx Welx",
    "rx": "rx",
    "Iy": "Iy Iyy",
    "ry": "ry",
}
# The Eurocodes' major axis is y, and their d is the depth between the fillets.
_EUROCODE = _EITHER_NOTATION | {
    "d": "h depth",
    "Ix": "Iy Iyy",
    "Zx": "Wply",
    "Sx": "Wely Wy",
    "Iy": "Iz Izz",
}
# Read apart, so that a fault in these columns cannot keep a table's I-sections from loading.
_MINOR_AISC = {"Zy": "Zy Zyy Wply", "Sy": "Sy Syy Wely"}
_MINOR_EUROCODE = {"Zy": "Wplz", "Sy": "Welz"}
_OF_HOLLOW = {
    "d": "Ht H depth d",
    "bf": "B width bf",
    DIAMETER: "OD diameter D",
    "t": "tdes t thickness",
    NOMINAL_WALL: "tnom",
}
_OF_ONE_AXIS = {"Zx": "Z Wpl", "Sx": "S Wel"}
_KNOWN = {
    alias.lower()
    for notation in (_AISC, _EUROCODE, _MINOR_EUROCODE)
    for names in notation.values()
    for alias in names.split()
}

_NOT_SYMBOLS = {*_EITHER_NOTATION[NAME].lower().split(), TYPE}

_UNIT_START = re.compile(r"[(\[{]|[\s_,/×]+|(?<=[Aa])(?=[cm]m2|in2)")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]{1,8})[)\]]")
_DEPTHS = ("d", "h", "depth")
_TELLING_CELLS = 40  # of a row, in the search for the header


class Column(NamedTuple):
    position: int
    unit: str  # as typed; empty under a bare heading


class _Heading(NamedTuple):
    """`Depth, d (mm)` and `Depth [d] (mm)` have the key d and the unit (mm)."""

    typed: str
    key: str
    unit: str


def is_header(row: Row) -> bool:
    return len({heading.key.lower() for heading in _headings(row, _TELLING_CELLS)} & _KNOWN) >= 2


def find_columns(header: Row) -> dict[str, Column]:
    """By property."""
    headings = _first_table(header)
    columns = _columns(_EUROCODE if _is_eurocode(headings) else _AISC, headings)
    if "Ix" not in columns and not {"tw", "tf"} & columns.keys():  # as a table of tubes has it
        columns |= _columns({"Ix": "I"}, headings)
    if all(column.position for column in columns.values()):
        columns.setdefault(NAME, Column(0, ""))
    for symbol in (NAME, "A", "Ix"):
        if symbol not in columns:
            advice = ", or Iy beside Iz" if symbol == "Ix" else ""
            raise InputError(f"no column is headed {symbol}{advice}")
    return columns


def minor_columns(header: Row) -> dict[str, Column]:
    headings = _first_table(header)
    return _columns(_MINOR_EUROCODE if _is_eurocode(headings) else _MINOR_AISC, headings)


def hollow_columns(header: Row, columns: dict[str, Column]) -> dict[str, Column]:
    """Those that describe hollow sections, given what `find_columns` found."""
    headings = _first_table(header)
    shared = ("weight", "A", "Ix", "Zx", "Sx", "rx", "Iy", "ry", "J")
    found = {symbol: columns[symbol] for symbol in shared if symbol in columns}
    lacking = {symbol: names for symbol, names in _OF_ONE_AXIS.items() if symbol not in found}
    return found | minor_columns(header) | _columns(_OF_HOLLOW | lacking, headings)


def _is_eurocode(headings: Sequence[_Heading]) -> bool:
    keys = {heading.key.lower() for heading in headings}
    return bool({"iz", "izz"} & keys) and not {"ix", "ixx"} & keys


def _columns(notation: dict[str, str], headings: Sequence[_Heading]) -> dict[str, Column]:
    positions = {s: _position(s, aliases.split(), headings) for s, aliases in notation.items()}
    return {s: Column(at, headings[at].unit) for s, at in positions.items() if at is not None}


def other_depths(header: Row, columns: dict[str, Column]) -> list[Column]:
    """Beside the one taken for d. Tables use d, D and h for the web's clear depth too."""
    return [
        Column(position, heading.unit)
        for position, heading in enumerate(_first_table(header))
        if heading.key.lower() in _DEPTHS and position != columns["d"].position
    ]


def _first_table(header: Row) -> list[_Heading]:
    """A table that starts over, as AISC's does in metric, is read to there."""
    headings = _headings(header, len(header.cells))
    keys = [heading.key.lower() for heading in headings]
    names = _EITHER_NOTATION[NAME].lower().split()
    restart = next((i for i, key in enumerate(keys) if key in names and key in keys[:i]), None)
    return headings[:restart]


def _position(symbol: str, aliases: list[str], headings: Sequence[_Heading]) -> int | None:
    """Spelling counts only where it must: T_F is not tf, B is not b, and iy is not Iy."""
    for alias in aliases:
        likeness = {
            position: (
                typed.lower().startswith(alias.lower()),
                key == alias,
                power_of(unit) == POWERS.get(symbol),
            )
            for position, (typed, key, unit) in enumerate(headings)
            if key.lower() == alias.lower()
        }
        if likeness:
            best = max(likeness.values())
            first, *rivals = (position for position in likeness if likeness[position] == best)
            if rivals:
                both = f"columns {first + 1} and {rivals[0] + 1}"
                raise InputError(f"{both} are both headed {alias}; keep one")
            return first
    return None


def _headings(row: Row, count: int) -> list[_Heading]:
    return [_parted(row.text(column)[:LONGEST_HEADING]) for column in range(count)]


@lru_cache(maxsize=1024)
def _parted(typed: str) -> _Heading:
    heading = unicodedata.normalize("NFKC", typed).lstrip("#\ufeff ")
    for bracket in _BRACKETED.finditer(heading, 1):
        symbol, rest = re.sub(r"[\s_,.:-]", "", bracket[1]), heading[bracket.end() :].strip(" ,")
        # In `Depth (m)` the m is a unit; in `Mass (m) (kg/m)` it is not.
        if symbol.lower() in _KNOWN - _NOT_SYMBOLS and (rest or not parse_unit(symbol)):
            before = _parted(heading[: bracket.start()].strip()).unit
            return _Heading(typed, symbol, rest or before)
    unit = ""
    for mark in _UNIT_START.finditer(heading, 1):
        rest = heading[mark.start() :]
        if parse_unit(rest) or mark[0] in ("(", "[", "{"):
            heading, unit = heading[: mark.start()], rest
            break
    words = re.findall(r"[^\s,]+", heading)
    whole = re.sub(r"[\s_,.:-]", "", heading)
    last = words[-1] if words else ""
    return _Heading(typed, last if whole.lower() not in _KNOWN and len(last) <= 3 else whole, unit)
