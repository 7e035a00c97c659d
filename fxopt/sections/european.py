"""The built-in European sections. Their files hold dimensions, and the properties follow."""

import csv
from collections.abc import Iterator
from math import pi
from pathlib import Path

from fxopt.sections.catalogue import FILLET_AREA, FILLET_CENTROID, Catalogue

EUROPEAN = "european"
_FILLET_INERTIA = 0.007545  # about its own centroid, over r⁴
COLD_FORMED = "CF"  # how such a section's name begins


def european_catalogue(folder: Path) -> Catalogue:
    sections = {}
    for name, (h, b, tw, tf, r) in _dimensions(folder / "european-i.csv"):
        sections[name] = _i_section(h, b, tw, tf, r)
    for name, (h, b, t, outer, inner) in _dimensions(folder / "european-hollow.csv"):
        known = _box(h, b, t, outer, inner) if b else _tube(h, t)
        sections[name] = known if name.startswith(COLD_FORMED) else known | {"hot": 1.0}
    return Catalogue.of(EUROPEAN, sections)


def _dimensions(path: Path) -> Iterator[tuple[str, list[float]]]:
    _, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    return ((name, [float(mm or 0) / 1000 for mm in sizes]) for name, *sizes in rows)


def _fillets(r: float, arm: float) -> tuple[float, float, float]:
    """Four of them, this far from an axis: their area, plastic modulus and second moment."""
    area = 4 * FILLET_AREA * r**2
    return area, area * arm, area * arm**2 + 4 * _FILLET_INERTIA * r**4


def _i_section(h: float, b: float, tw: float, tf: float, r: float) -> dict[str, float]:
    """J is by El Darwish and Johnston's rule for the junctions, as in the Blue Book."""
    web = h - 2 * tf
    area, plastic, inertia = _fillets(r, web / 2 - FILLET_CENTROID * r)
    flanges = tf * b**3 / 6 + _fillets(r, tw / 2 + FILLET_CENTROID * r)[2]
    junction = -0.042 + (0.2204 * tw + 0.1355 * r) / tf - (0.0865 * r + 0.0725 * tw) * tw / tf**2
    circle = ((tf + r) ** 2 + (r + tw / 4) * tw) / (2 * r + tf)
    return {
        **{"d": h, "bf": b, "tw": tw, "tf": tf, "k": tf + r},
        "A": 2 * b * tf + web * tw + area,
        "Ix": (b * h**3 - (b - tw) * web**3) / 12 + inertia,
        "Zx": (b * h**2 - (b - tw) * web**2) / 4 + plastic,
        "Iy": flanges + web * tw**3 / 12,
        "J": (2 * b * tf**3 + web * tw**3) / 3 + 2 * junction * circle**4 - 0.42 * tf**4,
        "Cw": flanges * (h - tf) ** 2 / 4,
    }


def _box(h: float, b: float, t: float, outer: float, inner: float) -> dict[str, float]:
    """As EN 10210-2 and EN 10219-2 compute it, from the corners' radii."""

    def solid(depth: float, width: float, r: float) -> list[float]:
        whole = width * depth, width * depth**2 / 4, width * depth**3 / 12
        corners = _fillets(r, depth / 2 - FILLET_CENTROID * r)
        return [each - corner for each, corner in zip(whole, corners, strict=True)]

    known, mean = {"d": h, "bf": b, "t": t}, (outer + inner) / 2
    for axis, depth, width in ("x", h, b), ("y", b, h):
        parts = solid(depth, width, outer), solid(depth - 2 * t, width - 2 * t, inner)
        symbols = "A", f"Z{axis}", f"I{axis}"
        known |= {s: whole - hole for s, whole, hole in zip(symbols, *parts, strict=True)}
    perimeter = 2 * (h + b - 2 * t) - 2 * mean * (4 - pi)
    enclosed = (h - t) * (b - t) - mean**2 * (4 - pi)
    return known | {"J": t**3 * perimeter / 3 + 4 * t * enclosed**2 / perimeter}


def _tube(d: float, t: float) -> dict[str, float]:
    bore = d - 2 * t
    return {
        **{"d": d, "t": t, "A": pi * (d**2 - bore**2) / 4},
        **{"Ix": pi * (d**4 - bore**4) / 64, "Zx": (d**3 - bore**3) / 6},
    }
