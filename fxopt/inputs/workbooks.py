"""The cells of an .xlsx workbook, sheet by sheet."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, quoted

_WORKBOOK_PARTS = 1_000
_FORMULA = re.compile(rb"[<:]f[ >/]")

Cell = str | float  # only a workbook has numbers that are not text


class Unsaved(str):
    """Stands for a formula whose value the workbook does not hold. Its text is the cell's name."""


def sheets(content: bytes, path: Path) -> Iterator[tuple[str, Iterator[list[Cell]]]]:
    """Each one's name for a message, and its rows. Hidden ones come last."""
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
        yield f"{path}, sheet {quoted(sheet.title)}", _sheet_rows(sheet, formulas, path)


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
        return Unsaved(written.coordinate)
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
