"""Whether a table's properties can belong to doubly symmetric I-sections, or to hollow ones.

The ranges leave room for rounding, fillets and tapered flanges. They catch a wrong unit, a
swapped column and a slipped decimal mark, but not a small misprint.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.sections.catalogue import PROPERTIES, STEEL_DENSITY

_GYRATION_RANGE = (0.008, 1.5)  # m; sections from 20 mm to about 3.5 m deep
_PLATES = "d, bf, tw and tf"


class Contradiction(NamedTuple):
    row: int  # among the sections
    symbol: str
    low: float  # SI; what the witnesses allow
    high: float
    witnesses: str
    advice: str


class _Rule(NamedTuple):
    """A property lies between two multiples of what others give."""

    symbol: str
    expected: Floats
    low: float
    high: float
    witnesses: str
    advice: str = "check the values and their units"


def contradictions(properties: Mapping[str, Floats]) -> list[Contradiction]:
    """For each rule that is broken, its first row; the likeliest cause comes first."""
    unknown = np.full(len(properties["A"]), np.nan)
    p = defaultdict(lambda: unknown, properties)
    found = []
    with np.errstate(all="ignore"):
        for symbol, expected, low, high, witnesses, advice in (
            _hollow_rules if "t" in properties else _rules
        )(p):
            broken = (p[symbol] < low * expected) | (p[symbol] > high * expected)
            if broken.any():
                row = int(broken.argmax())
                bounds = low * expected[row], high * expected[row]
                found.append(Contradiction(row, symbol, *bounds, witnesses, advice))
    return sorted(found, key=lambda contradiction: contradiction.row)


def _rules(p: Mapping[str, Floats]) -> Iterator[_Rule]:
    area, ix, iy, d, bf, tw, tf = (p[s] for s in ("A", "Ix", "Iy", "d", "bf", "tw", "tf"))
    web, rx = d - 2 * tf, np.sqrt(ix / area)
    sx = np.where(np.isnan(p["Sx"]), 2 * ix / d, p["Sx"])
    yield _Rule("tf", d, 0.002, 0.35, "d")
    yield _Rule("tw", bf, 0.002, 0.5, "bf")
    yield _Rule("A", 2 * bf * tf + web * tw, 0.9, 1.2, _PLATES)
    yield _Rule("A", p["weight"] / STEEL_DENSITY, 0.92, 1.08, "the weight")
    yield _Rule("Iy", ix, 0.0005, 1.0, "Ix", "are the axes swapped? Ix is about the major one")
    yield _Rule("Ix", (bf * d**3 - (bf - tw) * web**3) / 12, 0.9, 1.2, _PLATES)
    yield _Rule("Ix", area * d**2, 0.085, 0.25, "A and d")
    yield _Rule("Ix", area**2, 0.1, 100, "A")
    yield _Rule("Ix", area, _GYRATION_RANGE[0] ** 2, _GYRATION_RANGE[1] ** 2, "A, at any real size")
    yield _Rule(
        "Iy",
        (2 * tf * bf**3 + web * tw**3) / 12,
        0.65,
        1.15,
        _PLATES,
        "check the units, and that it is a doubly symmetric I-section",
    )
    yield _Rule("Zx", sx, 1.02, 1.5, "Sx", "Zx is the plastic modulus and Sx the elastic one")
    yield _Rule("Zx", area * rx, 0.8, 1.02, "A and Ix")
    yield _Rule("Sx", 2 * ix / d, 0.95, 1.05, "Ix and d")
    yield _Rule("Sx", area * rx, 0.55, 1.02, "A and Ix")
    yield _Rule("rx", rx, 0.96, 1.04, "A and Ix")
    yield _Rule("ry", np.sqrt(iy / area), 0.95, 1.05, "A and Iy")
    yield _Rule("ho", d - tf, 0.97, 1.03, "d and tf")
    yield _Rule("k", tf, 0.98, 5, "tf")
    yield _Rule("k", d, 0.002, 0.45, "d")
    yield _Rule("J", (2 * bf * tf**3 + web * tw**3) / 3, 0.7, 2.5, _PLATES)
    yield _Rule("J", area**2, 1e-4, 0.1, "A")
    yield _Rule("Cw", iy * (d - tf) ** 2 / 4, 0.8, 1.3, "Iy, d and tf")
    yield _Rule("Cw", iy * rx**2, 0.7, 3, "A, Ix and Iy")
    yield _Rule("rts", np.sqrt(np.sqrt(iy * p["Cw"]) / sx), 0.9, 1.1, "Iy, Cw and Sx")
    yield _Rule("bf/2tf", bf / (2 * tf), 0.95, 1.05, "bf and tf")
    yield _Rule("h/tw", web / tw, 0.5, 1.03, "d, tw and tf")
    for symbol, power in PROPERTIES.items():  # for a property whose witnesses the table lacks
        if power >= 0:
            yield _Rule(symbol, rx**power, 1e-9, 1e3, "A and Ix")


def _hollow_rules(p: Mapping[str, Floats]) -> Iterator[_Rule]:
    """A box is set against one with sharp corners, scaled to its own area."""
    area, d, t, is_round = p["A"], p["d"], p["t"], np.isnan(p["bf"])
    b, walls = np.where(is_round, d, p["bf"]), "its size and wall"

    def hollowed(of_box: float, of_circle: float, depth: Floats, width: Floats, n: int) -> Floats:
        solid = width * depth**n - (width - 2 * t) * (depth - 2 * t) ** n
        return np.where(is_round, of_circle, of_box) * solid

    sharp = hollowed(1, np.pi / 4, d, b, 1)
    rounded = sharp - np.where(is_round, 0, 4.3 * t**2)  # with outer radii of 3 t
    yield _Rule("t", np.minimum(d, b), 0.002, 0.3, "its size")
    yield _Rule("A", sharp, 0.75, 1.04, walls)
    advice = "t must be the design wall, which for AISC's sections is 0.93 of the nominal"
    yield _Rule("A", rounded, 0.96, 1.4, walls, advice)
    yield _Rule("A", p["weight"] / STEEL_DENSITY, 0.88, 1.05, "the weight")
    yield _Rule("d", d / d, 0.01, 3, "any real size")
    for axis, depth, width in ("x", d, b), ("y", b, d):
        inertia = hollowed(1 / 12, np.pi / 64, depth, width, 3) * area / sharp
        plastic = hollowed(1 / 4, 1 / 6, depth, width, 2) * area / sharp
        yield _Rule(f"I{axis}", inertia, 0.78, 1.05, walls, "check the units, and the axes")
        yield _Rule(f"Z{axis}", plastic, 0.88, 1.04, walls, "Z is the plastic modulus")
        yield _Rule(f"S{axis}", 2 * p[f"I{axis}"] / depth, 0.95, 1.05, "I and the depth")
        yield _Rule(f"r{axis}", np.sqrt(p[f"I{axis}"] / area), 0.96, 1.04, "A and I")
    box = 2 * t * ((d - t) * (b - t)) ** 2 / (d + b - 2 * t)
    yield _Rule("J", np.where(is_round, 2 * p["Ix"], box), 0.8, 1.1, walls)
