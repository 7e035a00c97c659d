"""A model's sections, and the catalogue's that have the same numbers."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

import numpy as np

from fxopt.inputs import limits
from fxopt.inputs.errors import quoted
from fxopt.inputs.units import INCH
from fxopt.readers.sap2000.model.materials import Material, Materials
from fxopt.readers.sap2000.model.tables import Model, Row
from fxopt.readers.sap2000.model.units import ModelUnits
from fxopt.sections.catalogue import PROPERTIES, Catalogue
from fxopt.sections.european import COLD_FORMED, EUROPEAN
from fxopt.sections.sources import DEFAULT_CATALOGUE, load_catalogue

SECTIONS = "FRAME SECTION PROPERTIES 01 - GENERAL"
I_SHAPE, BOX, PIPE = "I/Wide Flange", "Box/Tube", "Pipe"
# By the frame file's symbol: the property's field, and its modifier's in a section and in a frame.
FIELDS = {
    "A": ("Area", "AMod", "AMod"),
    "Ix": ("I33", "I3Mod", "I33Mod"),
    "Iy": ("I22", "I2Mod", "I22Mod"),
    "J": ("TorsConst", "JMod", "JMod"),
    "Avx": ("AS2", "A2Mod", "AS2Mod"),
    "Avy": ("AS3", "A3Mod", "AS3Mod"),
    "weight": ("Area", "WMod", "WeightMod"),
}
TURNED = {"Ix": "Iy", "Iy": "Ix", "Avx": "Avy", "Avy": "Avx", "d": "bf", "bf": "d", "Zx": "Zy"}
# The largest difference that rounding and the editions of a table explain.
_ALIKE = {"A": 0.012, "Ix": 0.012, "Iy": 0.02, "d": 0.012, "bf": 0.012, "tf": 0.03, "tw": 0.03}
_ALIKE |= {"Zx": 0.015}
_WITNESSES = {
    I_SHAPE.lower(): {"d": "t3", "bf": "t2", "tf": "tf", "tw": "tw"},
    BOX.lower(): {"d": "t3", "bf": "t2"},
    PIPE.lower(): {"d": "t3"},
    "general": {"d": "t3", "Zx": "Z33"},
}
_PLACEHOLDER = {"t3": 12, "t2": 5, "tf": 0.38, "tw": 0.25}  # in; the section of a new frame


@dataclass(frozen=True, eq=False)
class Section:
    name: str
    row: Row
    properties: dict[str, float]  # by FIELDS, in the model's units, as is the next
    modifiers: dict[str, float]
    match: Catalogue | None  # of one section
    turned: bool  # whether that one's major axis is its 2
    is_placeholder: bool


class Sections:
    def __init__(self, model: Model, units: ModelUnits, european: bool) -> None:
        """`european` prefers those sections, where an American one has the same numbers."""
        self._metres, self.european = units.metres, european
        self.rows = model.by_label(SECTIONS, "SectionName", limits.SECTIONS)
        self._materials = Materials(model, units)
        self._known: dict[str, Section] = {}
        self.lists = model.grouped("FRAME SECTION PROPERTIES 04 - AUTO SELECT", "ListName")
        self._segments = defaultdict[str, list[Row]](list)
        for row in model.rows("FRAME SECTION PROPERTIES 05 - NONPRISMATIC"):
            self._segments[row.text("SectionName")].append(row)

    def named_in(self, row: Row, key: str) -> Section:
        if (name := row.text(key)) not in self._known:
            self._known[name] = self._read(name, row.among(key, self.rows, "section"))
        return self._known[name]

    def is_tapered(self, assignment: Row) -> bool:
        return (
            assignment.among("AnalSect", self.rows, "section").word("Shape", "") == "nonprismatic"
        )

    def assigned(self, assignment: Row) -> tuple[Section, Material]:
        """A tapered frame has the least stiff of its sections."""
        if self.is_tapered(assignment):
            name = assignment.text("AnalSect")
            if not (segments := self._segments[name]):
                raise self.rows[name].error(f"the nonprismatic {quoted(name)} has no segment")
            ends = (self.named_in(row, key) for row in segments for key in ("StartSect", "EndSect"))
            section = min(ends, key=lambda each: each.properties["Ix"])
        else:
            section = self.named_in(assignment, "AnalSect")
        if assignment.word("MatProp", "default") in ("default", "n.a."):
            return section, self._materials.named_in(section.row, "Material")
        return section, self._materials.named_in(assignment, "MatProp")

    def _read(self, name: str, row: Row) -> Section:
        properties = {
            symbol: row.size(key, None if symbol in ("A", "Ix") else 0.0)
            for symbol, (key, _, _) in FIELDS.items()
        }
        if not properties["A"]:
            raise row.error("Area must be more than 0")
        modifiers = {symbol: row.size(key, 1.0) for symbol, (_, key, _) in FIELDS.items()}
        turned = (
            row.word("Shape", "") == BOX.lower() and properties["Iy"] > 1.001 * properties["Ix"]
        )
        inches = {key: row.number(key, 0) * self._metres / INCH for key in _PLACEHOLDER}
        is_placeholder = row.word("Shape", "") == I_SHAPE.lower() and all(
            abs(inches[key] / size - 1) < 1e-4 for key, size in _PLACEHOLDER.items()
        )
        match = self._match(name, row, properties, turned)
        return Section(
            name, row, properties, modifiers, match, turned and bool(match), is_placeholder
        )

    def _match(
        self, name: str, row: Row, properties: dict[str, float], turned: bool
    ) -> Catalogue | None:
        """Its name only chooses among those that its numbers allow."""
        shape = row.word("Shape", "general")
        if shape not in _WITNESSES or not _is_symmetric(row):
            return None
        known = {symbol: properties[symbol] for symbol in ("A", "Ix", "Iy")}
        known |= {symbol: row.number(key, 0) for symbol, key in _WITNESSES[shape].items()}
        every = _built_in()
        fits = {
            I_SHAPE: ~every.is_hollow,
            BOX: every.is_hollow & ~every.is_round,
            PIPE: every.is_round,
        }
        misfit = np.where({k.lower(): v for k, v in fits.items()}.get(shape, True), 0.0, np.inf)
        for symbol, value in known.items():
            theirs = every[TURNED.get(symbol, symbol) if turned else symbol]
            apart = np.abs(value * self._metres ** PROPERTIES[symbol] / theirs - 1)
            misfit = np.maximum(misfit, apart / _ALIKE[symbol])

        def preference(position: int) -> tuple[bool, bool, float, bool]:
            found = every.names[position]
            is_european = load_catalogue(EUROPEAN).lookup.get(found) == found
            cold = found.startswith(COLD_FORMED)  # of two that are alike, the weaker
            return found != named, is_european != self.european, misfit[position], not cold

        named = every.lookup.get(name)
        allowed = np.flatnonzero(misfit <= 1).tolist()
        return every.take([min(allowed, key=preference)]) if allowed else None


def _is_symmetric(row: Row) -> bool:
    pairs = [("t2", "t2b"), ("tf", "tfb")] + [("tf", "tw")] * (row.word("Shape", "") == BOX.lower())
    sizes = [(row.number(a), row.number(b)) for a, b in pairs if a in row and b in row]
    return all(abs(a - b) <= 1e-3 * abs(a) for a, b in sizes) and not couples_its_axes(row)


def couples_its_axes(row: Row) -> bool:
    return row.number("I23", 0) ** 2 > 1e-8 * row.number("I33", 0) * row.number("I22", 0)


@cache
def _built_in() -> Catalogue:
    known = [
        load_catalogue(name).sections() for name in (DEFAULT_CATALOGUE, "aisc-hollow", EUROPEAN)
    ]
    return Catalogue.of(
        "the built-in catalogues", {n: s for each in known for n, s in each.items()}
    )
