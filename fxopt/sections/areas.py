"""Sections for a truss's bars that are only an area, and are named by it."""

import re
from collections.abc import Sequence

import numpy as np

from fxopt.inputs.errors import InputError, listed, quoted
from fxopt.inputs.scalars import NUMBER, to_number
from fxopt.inputs.units import Units
from fxopt.sections.catalogue import PROPERTIES, Catalogue

AREAS = "the areas"
_SMALLEST, _LARGEST = 1e-10, 1e3  # m²


def area_name(area: float) -> str:
    """With every digit that it takes to be read as the same number."""
    return np.format_float_positional(area, trim="-")


def area_of(typed: object, units: Units) -> float:
    """In the file's unit of area, which it need not have been typed in."""
    si = units.to_si(typed, "area")
    if not _SMALLEST <= si <= _LARGEST:
        fault = "must be more than 0" if si <= 0 else "is no plausible area"
        raise InputError(f"{quoted(typed)} {fault}")
    if re.fullmatch(NUMBER, str(typed)):
        return to_number(typed)
    return float(f"{si / units.shown('area')[1]:.12g}")


def area_sections(
    areas: Sequence[float], units: Units, density: float, radii: Sequence[float] = ()
) -> Catalogue:
    """`areas` rise, and are in the file's unit. `radii`, of gyration, are in metres."""
    columns = {symbol: np.full(len(areas), np.nan) for symbol in PROPERTIES}
    columns["A"] = np.multiply(areas, units.shown("area")[1])
    if len(radii):
        columns["rx"] = columns["ry"] = np.array(radii)
    return Catalogue(AREAS, tuple(map(area_name, areas)), columns).with_density(density)


def unit_section(density: float) -> Catalogue:
    """Of 1 m²: what a continuous area scales."""
    return area_sections([1.0], Units(area="m2"), density)


def position_of(typed: object, sections: Catalogue, units: Units) -> int:
    """Of a listed area, however its number is written."""
    name = area_name(area := area_of(typed, units))
    if name not in sections.names:
        nearest = sorted(sections.names, key=lambda other: abs(float(other) - area))[:2]
        advice = (
            f"the nearest {'are' if nearest[1:] else 'is'} {listed(sorted(nearest, key=float))}"
        )
        raise InputError(f"{name} is not among its areas; {advice}")
    return sections.names.index(name)
