"""Doubly symmetric I-sections and hollow sections, and their properties."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.errors import InputError, listed
from fxopt.inputs.names import folded
from fxopt.sections.section_names import SectionNames

STEEL_DENSITY = 7850.0  # kg/m³

# Each property's power of length, under AISC's symbol. `weight` is a mass per length, in kg/m.
PROPERTIES = {
    "weight": -1,
    "A": 2,
    "d": 1,
    "bf": 1,
    "tw": 1,
    "tf": 1,
    "k": 1,
    "Ix": 4,
    "Zx": 3,
    "Sx": 3,
    "rx": 1,
    "Iy": 4,
    "ry": 1,
    "J": 4,
    "Cw": 6,
    "rts": 1,
    "ho": 1,
    "bf/2tf": 0,
    "h/tw": 0,
    "Zy": 3,
    "Sy": 3,
    "t": 1,  # a hollow section's design wall; its depth or diameter is d, and its width bf
    "hot": 0,  # 1 if a hollow section is known to be hot-finished
}
MINOR_MODULI = ("Zy", "Sy")
SHEAR_AREAS = ("Avx", "Avy")  # in bending about each axis; only a section of no shape has them
_OF_I_SECTIONS = ("bf", "tw", "tf", "k", "Cw", "rts", "ho", "bf/2tf", "h/tw")
FILLET_AREA, FILLET_CENTROID = 1 - math.pi / 4, 0.2234  # in terms of its radius


@dataclass(frozen=True, eq=False)
class Catalogue:
    """Sections in order of area, then Ix. Properties are in SI, and NaN where unknown."""

    name: str
    names: tuple[str, ...]
    properties: Mapping[str, NDArray[np.float64]]
    path: Path | None = None  # of a user's table
    hollow_fault: str = ""  # why that table's hollow sections could not be read

    @classmethod
    def of(cls, name: str, sections: Mapping[str, Mapping[str, float]]) -> "Catalogue":
        """From each section's known properties; those that follow from others are filled in."""
        columns = {
            symbol: np.array([known.get(symbol, math.nan) for known in sections.values()])
            for symbol in PROPERTIES
        }
        _derive(columns)
        unordered = cls(name, tuple(sections), columns)
        unordered.require(("A", "Ix"), "the analysis")
        return unordered.take(np.lexsort((columns["Ix"], columns["A"])).tolist())

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, symbol: str) -> NDArray[np.float64]:
        return self.properties[symbol]

    @cached_property
    def lookup(self) -> SectionNames:
        return SectionNames(self.name, self.names)

    @property
    def is_hollow(self) -> NDArray[np.bool_]:
        return ~np.isnan(self["t"])

    @property
    def is_round(self) -> NDArray[np.bool_]:
        return self.is_hollow & np.isnan(self["bf"])

    @property
    def is_welded(self) -> NDArray[np.bool_]:
        """An I-section with no root radius: its web is flat from flange to flange."""
        return self["h/tw"] * self["tw"] > 0.995 * (self["d"] - 2 * self["tf"])

    @property
    def thickness(self) -> NDArray[np.float64]:
        """Of its thickest part."""
        return np.fmax.reduce([self["tf"], self["tw"], self["t"]])

    @property
    def shear_areas(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """For shear deformation: in bending about the major axis, and about the minor."""
        if SHEAR_AREAS[0] in self.properties:
            return self[SHEAR_AREAS[0]], self[SHEAR_AREAS[1]]
        walls = (2 * self["t"] * self[side] for side in ("d", "bf"))
        plates = self["d"] * self["tw"], 5 / 3 * self["bf"] * self["tf"]
        major, minor = (
            np.select([self.is_round, self.is_hollow], [self["A"] / 2, wall], plate)
            for wall, plate in zip(walls, plates, strict=True)
        )
        return major, minor

    def joined(self, other: "Catalogue") -> "Catalogue":
        """With those of another's sections whose names it lacks."""
        return Catalogue.of(self.name, other.sections() | self.sections())

    def with_density(self, density: float) -> "Catalogue":
        return replace(self, properties={**self.properties, "weight": density * self["A"]})

    def hot_finished(self) -> "Catalogue":
        hot = np.where(self.is_hollow, 1.0, np.nan)
        return replace(self, properties={**self.properties, "hot": hot})

    def take(self, positions: Sequence[int]) -> "Catalogue":
        picked = np.array(positions, dtype=np.intp)
        properties = {symbol: values[picked] for symbol, values in self.properties.items()}
        return Catalogue(self.name, tuple(self.names[i] for i in positions), properties)

    def family(self, typed: str) -> list[int]:
        """The positions of a family's sections: `W12` is W12X14 and so on, `IPE` is IPE 200."""
        prefix = folded(typed)
        if prefix == "all":  # of a table that has both kinds, the I-sections
            return np.flatnonzero(~self.is_hollow | self.is_hollow.all()).tolist()
        if (shaped := self._of_shape(prefix)) is not None:
            return [position for position in self.family("HSS") if shaped[position]]

        def belongs(name: str, hollow: bool) -> bool:
            rest = name.removeprefix(prefix)
            if hollow and prefix[-1].isdigit() and rest[:1] in "-./":  # HSS5 is not HSS5-1/2
                return False
            return rest != name and rest[:1].isdigit() != prefix[-1].isdigit() and rest != ""

        kinds = enumerate(zip(self.names, self.is_hollow.tolist(), strict=True))
        found = [position for position, (name, hollow) in kinds if belongs(folded(name), hollow)]
        return found or list(map(self.lookup.position, self.lookup.of_series(typed)))

    def _of_shape(self, family: str) -> NDArray[np.bool_] | None:
        boxes = self.is_hollow & ~self.is_round
        shapes = {"round": self.is_round, "rectangular": boxes}
        shapes["square"] = boxes & (self["d"] == self["bf"])
        return shapes.get(family.replace("hss", "", 1).strip("-")) if "hss" in family else None

    def economy(self) -> "Catalogue":
        """The sections that are stiffer than every lighter one; one for each weight."""
        order = np.lexsort((-self["Ix"], self["weight"]))
        stiffest = np.maximum.accumulate(self["Ix"][order])
        return self.take(sorted(order[np.diff(stiffest, prepend=0) > 0].tolist()))

    def require(self, symbols: Sequence[str], purpose: str) -> None:
        for symbol in symbols:
            unknown = np.isnan(self[symbol]) & ~(self.is_hollow & (symbol in _OF_I_SECTIONS))
            lacking = [self.names[i] for i in np.flatnonzero(unknown)]
            if lacking:
                what = "h/tw (or d, tf and tw)" if symbol == "h/tw" else symbol
                raise InputError(
                    f"{purpose} needs {what}, which {self.name} lacks for {listed(lacking, 3)}"
                )

    def sections(self) -> dict[str, dict[str, float]]:
        """The inverse of `of`."""
        columns = {symbol: values.tolist() for symbol, values in self.properties.items()}
        return {
            name: {symbol: row[i] for symbol, row in columns.items() if not math.isnan(row[i])}
            for i, name in enumerate(self.names)
        }


def _derive(columns: dict[str, NDArray[np.float64]]) -> None:
    def fill(symbol: str, derived: NDArray[np.float64]) -> None:
        columns[symbol] = np.where(np.isnan(columns[symbol]), derived, columns[symbol])

    def prefer(symbol: str, derived: NDArray[np.float64]) -> None:
        columns[symbol] = np.where(np.isnan(derived), columns[symbol], derived)

    fill("weight", STEEL_DENSITY * columns["A"])
    fill("Sx", 2 * columns["Ix"] / columns["d"])
    fill("rx", np.sqrt(columns["Ix"] / columns["A"]))
    hollow, d, bf, tw, tf = ~np.isnan(columns["t"]), *(columns[s] for s in ("d", "bf", "tw", "tf"))
    is_round = hollow & np.isnan(bf)
    for minor, major in ("Iy", "Ix"), ("Zy", "Zx"), ("Sy", "Sx"):
        fill(minor, np.where(is_round | (hollow & (d == bf)), columns[major], np.nan))
    fill("J", np.where(is_round, 2 * columns["Ix"], np.nan))
    fill("Sy", 2 * columns["Iy"] / bf)
    radius = np.nan_to_num(columns["k"] - tf)
    fillets = 4 * FILLET_AREA * radius**2 * (tw / 2 + FILLET_CENTROID * radius)
    fill("Zy", tf * bf**2 / 2 + (d - 2 * tf) * tw**2 / 4 + fillets)
    fill("ry", np.sqrt(columns["Iy"] / columns["A"]))
    fill("ho", columns["d"] - columns["tf"])
    fill("rts", np.sqrt(np.sqrt(columns["Iy"] * columns["Cw"]) / columns["Sx"]))  # Eq. F2-7
    # Dimensions win over the rounded ratios, so a section checks alike from any table.
    prefer("bf/2tf", columns["bf"] / (2 * columns["tf"]))
    prefer("h/tw", (columns["d"] - 2 * columns["k"]) / columns["tw"])
    fill("h/tw", (columns["d"] - 2 * columns["tf"]) / columns["tw"])  # no fillets, so welded
