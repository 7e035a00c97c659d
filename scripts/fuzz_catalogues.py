"""Feeds damaged catalogues to the reader, which must give an InputError or sound sections.

python scripts/fuzz_catalogues.py SECONDS SEED
"""

import csv
import io
import random
import sys
import tempfile
import time
import warnings
import zipfile
from collections import Counter
from pathlib import Path

import numpy as np
import openpyxl

import fxopt
from fxopt.inputs.errors import InputError, InputWarning
from fxopt.sections.tables.reader import read_catalogue

BUILT_IN = Path(fxopt.__file__).parent / "data" / "catalogues" / "aisc-v16.csv"
EUROPEAN = """\
name,G [kg/m],h [mm],b [mm],tw [mm],tf [mm],r [mm],A [cm²],Iy [cm⁴],Wpl.y [cm³],Iz [cm⁴]
IPE 200,22.4,200,100,5.6,8.5,12,28.5,1943,220.6,142.4
HE 300 B,117,300,300,11,19,27,149.1,25170,1869,8563
"""
ODD_WORDS = """- – 0 -1 1e999 1e-999 1e19 1e-19 nan inf 1,234 1.234 1,5 1.2.3 1_000 3/4 ２ ² " ' ;
=1+1 #DIV/0! A Ix iy Iz r k tf name Type C15X50 W14X90 mm in2 (in4) [cm] kg/m 10^6 /106"""
ODD_CELLS = (*ODD_WORDS.split(), "", " ", "\n", "\t", "\x1b", "\ufeff", "9" * 400, "(" * 300)
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")
SLOW = 2.0  # s of CPU time

Rows = list[list[str]]


def sound_rows(rng: random.Random) -> Rows:
    header, *rows = csv.reader(rng.choice((BUILT_IN.read_text(), EUROPEAN)).splitlines())
    if rng.random() < 0.3:
        header = [heading.split()[0] for heading in header]
    return [header, *rng.sample(rows, rng.randint(1, min(len(rows), 6)))]


def damage_cells(rows: Rows, rng: random.Random) -> None:
    row = rng.choice(rows)
    column, other = rng.randrange(len(row)), rng.randrange(len(row))
    match rng.randrange(7):
        case 0:
            row[column] = rng.choice(ODD_CELLS)
        case 1:
            row[column] += rng.choice(ODD_CELLS)
        case 2:
            row[column], row[other] = row[other], row[column]
        case 3:
            rows.insert(rng.randrange(len(rows) + 1), list(row))
        case 4:
            rows.insert(rng.randrange(len(rows) + 1), rng.choices(ODD_CELLS, k=len(row)))
        case 5:
            rows[:] = [each[:column] + each[max(other, column + 1) :] or [""] for each in rows]
        case _:
            rows[:] = [[cell.replace(".", ",") for cell in each] for each in rows]


def damaged_bytes(content: bytes, rng: random.Random) -> bytes:
    start = rng.randrange(len(content) + 1)
    end = start + rng.choice((0, 1, 2, 20, len(content)))
    patch = rng.choice((b"", rng.randbytes(rng.randint(1, 4)), rng.choice(ODD_CELLS).encode()))
    return content[:start] + patch + content[end:]


def as_text(rows: Rows, rng: random.Random) -> bytes:
    text, line_end = io.StringIO(), rng.choice(("\n", "\r\n", "\r"))
    csv.writer(text, delimiter=rng.choice(",;\t"), lineterminator=line_end).writerows(rows)
    return text.getvalue().encode(rng.choice(ENCODINGS), errors="replace")


def as_workbook(rows: Rows, rng: random.Random) -> bytes:
    book, saved, repacked = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in rows:
        book.active.append([_typed(cell) for cell in row])
    book.save(saved)
    with zipfile.ZipFile(saved) as whole, zipfile.ZipFile(repacked, "w") as copy:
        for name in whole.namelist():
            part = whole.read(name)
            hit = rng.random() < (0.4 if "sheet" in name else 0.03)
            copy.writestr(name, damaged_bytes(part, rng) if hit else part)
    return repacked.getvalue()


def _typed(cell: str) -> str | float:
    try:
        return float(cell)
    except ValueError:
        return cell.replace("\x1b", "")  # which no workbook can hold


def damaged_file(rng: random.Random) -> bytes:
    rows = sound_rows(rng)
    for _ in range(rng.randrange(4)):
        damage_cells(rows, rng)
    content = (as_workbook if rng.random() < 0.1 else as_text)(rows, rng)
    return damaged_bytes(content, rng) if rng.random() < 0.25 else content


def outcome(path: Path) -> str:
    """Raises if the reader breaks its promise."""
    try:
        with warnings.catch_warnings(action="error"):
            warnings.simplefilter("ignore", InputWarning)
            catalogue = read_catalogue(path, "fuzzed")
    except InputError as error:
        assert str(error).startswith(str(path)) and str(error).isprintable(), error
        assert len(str(error)) < len(str(path)) + 500, error
        return "refused"
    assert len(catalogue) and all(name and name.isprintable() for name in catalogue.names)
    assert np.isfinite([catalogue[symbol] for symbol in ("A", "Ix", "weight")]).all()
    for symbol, values in catalogue.properties.items():
        assert (np.isnan(values) | ((values > 1e-30) & (values < 1e30))).all(), symbol
    return "read"


def main(seconds: float, seed: int) -> None:
    path = Path(tempfile.mkdtemp()) / "fuzzed.csv"
    print(f"If this fails, {path} holds the input.")
    rng, tally, slowest = random.Random(seed), Counter[str](), 0.0
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        path.write_bytes(damaged_file(rng))
        start = time.process_time()
        tally[outcome(path)] += 1
        slowest = max(slowest, time.process_time() - start)
        assert slowest < SLOW
    path.unlink()
    path.parent.rmdir()
    print(f"{tally['read']:,} read, {tally['refused']:,} refused, the slowest in {slowest:.2f} s")


if __name__ == "__main__":
    main(float(sys.argv[1]), int(sys.argv[2]))
