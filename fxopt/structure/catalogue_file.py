"""A table of sections to a Catalogue."""

import csv
from pathlib import Path

from fxopt.inputs.units import FOOT, INCH, POUND
from fxopt.structure.catalogue import PROPERTIES, Catalogue


def read_catalogue(path: Path, name: str) -> Catalogue:
    with path.open(newline="") as file:
        header, *rows = csv.reader(file)
    symbols = [heading.split()[0] for heading in header[1:]]
    sizes = [POUND / FOOT if s == "weight" else INCH ** PROPERTIES[s] for s in symbols]
    return Catalogue.of(
        name,
        {
            row[0]: {s: float(v) * size for s, v, size in zip(symbols, row[1:], sizes, strict=True)}
            for row in rows
        },
    )
