"""Tables as people save them: delimited text or a workbook, with either decimal mark."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, InputWarning, listed, quoted
from fxopt.inputs.text import decode, read_bytes

_WORKBOOK_PARTS = 1_000
_FORMULA = re.compile(rb"[<:]f[ >/]")
_TITLE_ROWS = 30  # that may stand above the header
_DELIMITERS = ",;\t|"
_END = "\0"  # no decoded text holds it

_NO_VALUE = {"", "-", "--", "---", "–", "—", "−", "n/a", "na", "#n/a", "nan", "null", "none"}
_LONGEST_NUMBER = 40
_GROUPING = " '’\xa0\u2009\u202f"


def _number_pattern(mark: str, thousands: str) -> re.Pattern[str]:
    whole = rf"[0-9]+(?:_[0-9]+)*|[1-9][0-9]{{0,2}}(?:[{thousands}{_GROUPING}][0-9]{{3}})+"
    digits = rf"(?:{whole})(?:[{mark}][0-9]*)?|[{mark}][0-9]+"
    return re.compile(rf"[-+−]?(?:{digits})(?:[eE][-+]?[0-9]{{1,3}})?")


_WITH_POINT, _WITH_COMMA = _number_pattern(".", ","), _number_pattern(",", ".")
_FROM_POINT = str.maketrans("−", "-", "," + _GROUPING)
_FROM_COMMA = str.maketrans("−,", "-.", "." + _GROUPING)

Cell = str | float  # only a workbook has numbers that are not text


class _Unsaved(str):
    """Stands for a formula whose value the workbook does not hold. Its text is the cell's name."""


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
            if column < len(row.cells) and isinstance(row.cells[column], _Unsaved):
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

        marks = _decimal_marks(numerals, self.delimiter, fault)
        known: dict[Cell, float] = {text: float(text.translate(marks)) for text in numerals}
        known.update(blanks.items())
        return [[known[c] if isinstance(c, str) else c for c in column] for column in cells]


def _decimal_marks(
    numerals: list[str], delimiter: str, fault: Callable[[str, str], InputError]
) -> dict[int, Any]:
    """The translation that makes the numerals Python's."""

    def misfits(pattern: re.Pattern[str]) -> Iterator[str]:
        return (n for n in numerals if len(n) > _LONGEST_NUMBER or not pattern.fullmatch(n))

    against_point = next(misfits(_WITH_POINT), None)
    against_comma = next(misfits(_WITH_COMMA), None)
    if against_point and against_comma:
        if neither := set(misfits(_WITH_POINT)).intersection(misfits(_WITH_COMMA)):
            raise fault(next(n for n in numerals if n in neither), "is not a decimal number")
        cause = f"has a decimal comma, but {quoted(against_comma)} has a point; use one of them"
        raise fault(against_point, cause)
    if not (against_point or against_comma):
        for numeral in numerals:
            if "," in numeral or ("." in numeral and delimiter != ","):
                cause = "is ambiguous: its mark may be a decimal one or may part thousands"
                raise fault(numeral, f"{cause}; add a zero to a decimal, or drop the separator")
    return _FROM_COMMA if against_point else _FROM_POINT


def read_table(path: Path, is_header: Callable[[Row], bool], expected: str) -> Table:
    """The table under the first row that `is_header` accepts. `expected` describes that row."""
    content = read_bytes(path, limits.TABLE_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: an old or protected workbook; save it as .xlsx or CSV")
    in_workbook = content.startswith(b"PK\3\4")
    tables = []
    for source, delimiter, every_row in (_sheets if in_workbook else _readings)(content, path):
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


def _readings(content: bytes, path: Path) -> Iterator[_Reading]:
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


def _sheets(content: bytes, path: Path) -> Iterator[_Reading]:
    with _workbook_faults(path):
        unpacked = _unpacked(content, path)
        import openpyxl  # slow to import, and most runs read no workbook

        def opened(values: bool) -> Any:
            return openpyxl.load_workbook(
                unpacked, read_only=True, data_only=values, keep_links=False
            )

        book = opened(values=True)
        formulas = opened(values=False) if _FORMULA.search(unpacked.getvalue()) else None
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
        yield f"{path}, sheet {quoted(sheet.title)}", "", _sheet_rows(sheet, formulas, path)


def _sheet_rows(sheet: Any, formulas: Any, path: Path) -> Iterator[list[Cell]]:
    """`formulas` is the same workbook with formulas in place of their values, if it has any."""
    with _workbook_faults(path):
        views = [sheet, formulas[sheet.title]] if formulas else [sheet]
        for view in views:
            view.reset_dimensions()  # some programs state them wrongly
        rows = zip(*(view.iter_rows() for view in views), strict=True)
    while True:
        with _workbook_faults(path):
            row = next(rows, None)
            if row is None:
                return
            cells = [_cell(*both) for both in zip(row[0], row[-1], strict=True)]
        yield cells


def _cell(saved: Any, written: Any) -> Cell:
    value = saved.value
    if value is None and written.data_type == "f" and saved.data_type != "str":  # not =""
        return _Unsaved(written.coordinate)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)


def _unpacked(content: bytes, path: Path) -> io.BytesIO:
    """The workbook without compression, so that no part can outgrow the size that it states."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as packed, zipfile.ZipFile(copy, "w") as plain:
        parts = packed.infolist()
        if (
            len(parts) > _WORKBOOK_PARTS
            or sum(part.file_size for part in parts) > limits.WORKBOOK_BYTES
        ):
            raise InputError(
                f"{path}: the workbook unpacks to more than the limit of "
                f"{limits.WORKBOOK_BYTES / 1e6:g} MB or {_WORKBOOK_PARTS:,} parts; "
                "save the table as CSV"
            )
        for part in parts:
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with packed.open(part) as file:
                data = file.read(part.file_size)
            if b"<!ENTITY" in data:
                raise zipfile.BadZipFile
            plain.writestr(part.filename, data)
    return copy


@contextmanager
def _workbook_faults(path: Path) -> Iterator[None]:
    """A damaged workbook can raise any exception, and a sound one warns of its styles."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception:
        cause = "not a readable .xlsx workbook; save it again as .xlsx or CSV"
        raise InputError(f"{path}: {cause}") from None
