"""A model's one system of units."""

from typing import NamedTuple

from fxopt.inputs.errors import quoted
from fxopt.inputs.units import SIZES
from fxopt.readers.sap2000.model.tables import Model, Row

_FORCES = {"kip": "kip", "lb": "lb", "kn": "kN", "n": "N", "kgf": "kgf", "tonf": "tf", "ton": "tf"}
_USUAL_TOLERANCE, _LEAST_TOLERANCE, _MOST_TOLERANCE = 1e-3, 1e-7, 0.08  # m


class ModelUnits(NamedTuple):
    force: str
    length: str

    @property
    def metres(self) -> float:
        return SIZES["length"][self.length]

    @property
    def pascals(self) -> float:
        return SIZES["force"][self.force] / self.metres**2

    @property
    def stress(self) -> str:
        """The unit in which the frame file gives its steels."""
        return "ksi" if self.length in ("in", "ft") else "MPa"


def control_row(model: Model) -> Row:
    model.require("PROGRAM CONTROL")
    first, *others = model.rows("PROGRAM CONTROL")
    for other in others:
        raise other.error("has a second row")
    return first


def read_units(model: Model) -> ModelUnits:
    row = control_row(model)
    force, length, *_ = (*(part.strip() for part in row.word("CurrUnits").split(",")), "")
    if force not in _FORCES or length not in SIZES["length"]:
        found = quoted(row.text("CurrUnits"))
        raise row.error(f"CurrUnits is {found}, but is a force and a length, as in 'KN, m, C'")
    return ModelUnits(_FORCES[force], length)


def merge_tolerance(model: Model, units: ModelUnits) -> float:
    usual = _USUAL_TOLERANCE / units.metres
    for row in model.rows("PREFERENCES - DIMENSIONAL"):
        if (stated := row.size("MergeTol", usual)) * units.metres > _MOST_TOLERANCE:
            raise row.error(f"MergeTol is over {1000 * _MOST_TOLERANCE:g} mm")
        return max(stated, _LEAST_TOLERANCE / units.metres)
    return usual
