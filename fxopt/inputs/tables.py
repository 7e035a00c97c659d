"""Tables as people save them: delimited text or a workbook, with either decimal mark."""

import csv
import io
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from fxopt.inputs import limits
from fxopt.inputs.decimal_marks import decimal_marks
from fxopt.inputs.errors import InputError, InputWarning, listed, quoted
from fxopt.inputs.text import decode, read_bytes
from fxopt.inputs.workbooks import Cell, Unsaved, sheets

_TITLE_ROWS = 30  # that may stand above the header
_DELIMITERS = ",;\t|"
_END = "\0"  # no decoded text holds it

_NO_VALUE = {"", "-", "--", "---", "–", "—", "−", "n/a", "na", "#n/a", "nan", "null", "none"}


class Row(NamedTuple):
    number: int
    cells: Sequence[Cell]

    def cell(self, column: int) -> Cell:
        cell = self.cells[column] if column < len(self.cells) else ""
        return cell.strip() if isinstance(cell, str) else cell

    def text(self, column: int) -> str:
        cell = self.cell(column)
        return cell if isinstance(cell, str) else f"{cell:.15g}"


@dataclass(frozen=True)
class Table:
    source: str
    delimiter: str  # none in a workbook
    header: Row
    rows: Iterator[Row]  # below the header, less the empty ones; read as they are asked for
    above: Sequence[Row] = ()

    def error(self, row: Row, cause: str) -> InputError:
        return InputError(f"{self.source}, row {row.number}: {cause}")

    @contextmanager
    def at(self, row: Row) -> Iterator[None]:
        """Gives this place to an error that only knows its cause."""
        try:
            yield
        except InputError as error:
            raise self.error(row, str(error)) from None

    def require_aligned(self, row: Row) -> None:
        width = len(self.header.cells)
        if self.delimiter and any(map(row.text, range(width, len(row.cells)))):
            raise self.error(
                row,
                f"has {len(row.cells)} cells under {width} headings; "
                f"a value that holds {self.delimiter!r} needs quotes round it",
            )

    def require_saved(self, row: Row, columns: Iterable[int]) -> None:
        for column in columns:
            if column < len(row.cells) and isinstance(row.cells[column], Unsaved):
                raise self.error(
                    row,
                    f"cell {row.cells[column]} has a formula but no saved value; "
                    "open the workbook in a spreadsheet program, and save it again",
                )

    def numbers(self, rows: Sequence[Row], columns: Sequence[int]) -> list[list[float]]:
        """By column, NaN for no value. The cells together must show which mark is the decimal."""
        cells = [[row.cell(column) for row in rows] for column in columns]
        texts = dict.fromkeys(c for column in cells for c in column if isinstance(c, str))
        blanks = {text: float("nan") for text in texts if text.lower() in _NO_VALUE}
        numerals = [text for text in texts if text not in blanks]

        def fault(text: str, cause: str) -> InputError:
            index = next(index for index, column in enumerate(cells) if text in column)
            heading = quoted(self.header.text(columns[index]))
            row = rows[cells[index].index(text)]
            return self.error(row, f"{quoted(text)} under {heading} {cause}")

        marks = decimal_marks(numerals, self.delimiter, fault)
        known: dict[Cell, float] = {text: float(text.translate(marks)) for text in numerals}
        known.update(blanks.items())
        return [[known[c] if isinstance(c, str) else c for c in column] for column in cells]


def read_table(path: Path, is_header: Callable[[Row], bool], expected: str) -> Table:
    """The table under the first row that `is_header` accepts. `expected` describes that row."""
    content = read_bytes(path, limits.TABLE_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: an old or protected workbook; save it as .xlsx or CSV")
    in_workbook = content.startswith(b"PK\3\4")
    tables = []
    for source, delimiter, every_row in (_sheets if in_workbook else _delimited)(content, path):
        rows = _filled(every_row, source)
        above: list[Row] = []
        for row in islice(rows, _TITLE_ROWS + 1):
            if is_header(row):
                tables.append(Table(source, delimiter, row, rows, above))
                break
            above.append(row)
        if tables and not in_workbook:
            break
    if not tables:
        raise InputError(
            f"{path}: found no header, a row that names {expected}, "
            "parted by commas, semicolons or tabs"
        )
    if unread := [table.source.removeprefix(f"{path}, ") for table in tables[1:]]:
        message = f"{tables[0].source} is read, but not {listed(unread)}"
        warnings.warn(message, InputWarning, stacklevel=2)
    return tables[0]


def _filled(rows: Iterable[Sequence[Cell]], source: str) -> Iterator[Row]:
    for number, cells in enumerate(rows, 1):
        if number > limits.TABLE_ROWS:
            raise InputError(f"{source}: has more than the limit of {limits.TABLE_ROWS:,} rows")
        if len(cells) > limits.TABLE_COLUMNS:
            cause = f"has more than the limit of {limits.TABLE_COLUMNS:,} columns"
            raise InputError(f"{source}, row {number}: {cause}")
        if any(cells):
            yield Row(number, cells)


_Reading = tuple[str, str, Iterable[Sequence[Cell]]]  # source, delimiter, rows


def _sheets(content: bytes, path: Path) -> Iterator[_Reading]:
    return ((source, "", rows) for source, rows in sheets(content, path))


def _delimited(content: bytes, path: Path) -> Iterator[_Reading]:
    text = decode(content, str(path)).rstrip(_DELIMITERS + " \n")
    for delimiter in _DELIMITERS:
        if delimiter in text:
            yield str(path), delimiter, _split(text, delimiter, path)


def _split(text: str, delimiter: str, path: Path) -> Iterator[list[str]]:
    lines = io.StringIO(f"{text}\n{_END}")
    done = 0
    with suppress(csv.Error):
        for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                break
            done += 1
            yield cells
    raise InputError(f"{path}, row {done + 1}: a quote is not closed, or a cell is far too long")
