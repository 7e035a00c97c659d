"""A model's materials."""

from typing import NamedTuple

from fxopt.inputs.units import GRAVITY
from fxopt.readers.material import implausible
from fxopt.readers.sap2000.model.tables import Model, Row
from fxopt.readers.sap2000.model.units import ModelUnits
from fxopt.sections.steel import Steel


class Material(NamedTuple):
    name: str
    steel: Steel  # in SI. Its Fy is infinite unless a design code can check it
    unit_weight: float  # in the model's units

    @property
    def is_steel(self) -> bool:
        return self.steel.Fy < float("inf")


class Materials:
    def __init__(self, model: Model, units: ModelUnits) -> None:
        self._units = units
        self._general, self._elastic, self._strengths = (
            model.by_label(f"MATERIAL PROPERTIES {table}", "Material")
            for table in ("01 - GENERAL", "02 - BASIC MECHANICAL PROPERTIES", "03A - STEEL DATA")
        )
        self._known: dict[str, Material] = {}

    def named_in(self, row: Row, key: str) -> Material:
        if (name := row.text(key)) not in self._known:
            self._known[name] = self._read(name, row.among(key, self._elastic, "material"))
        return self._known[name]

    def _read(self, name: str, row: Row) -> Material:
        pascals, modulus, weight = self._units.pascals, row.size("E1"), row.size("UnitWeight")
        shear = row.size("G12") if "G12" in row else modulus / (2 + 2 * row.size("U12"))
        if not (modulus and shear):
            raise row.error("E1 and G12 must be more than 0")
        density = weight * pascals / self._units.metres / GRAVITY
        steel = Steel(modulus * pascals, float("inf"), G=shear * pascals, density=density)
        kind = self._general[name].word("Type", "steel") if name in self._general else "steel"
        if kind == "steel" and (strengths := self._strengths.get(name)):
            fy, fu = (strengths.size(key, 0) * pascals for key in ("Fy", "Fu"))
            readings = steel._replace(Fy=fy, Fu=fu), steel._replace(Fy=fy)
            steel = next((each for each in readings if not implausible(each)), steel)
        return Material(name, steel, weight)
