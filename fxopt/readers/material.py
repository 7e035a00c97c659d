"""A frame file's steels: the frame's own, and any group's."""

import math
import re

from fxopt.inputs.document import Document, Key
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names, folded
from fxopt.inputs.scalars import NUMBER, to_number
from fxopt.inputs.units import POUND, SIZES, Units
from fxopt.readers.schema.frame import FrameEntry
from fxopt.readers.schema.material import MaterialEntry
from fxopt.sections.steel import GRADES, Steel

_MODULUS_RANGE = (1e9, 1e13)  # Pa; wide, yet it catches MPa typed for GPa
_YIELD_STRAIN_RANGE = (1e-4, 2e-2)
_MOST_HARDENING = 3.0  # Fu/Fy; A36 has 1.6, and annealed stainless steel 2.5
_SHEAR_RANGE = (0.3, 0.5)  # G/E
DENSITY_RANGE = (1_500, 12_000)  # kg/m³
_GRADE_NOISE = re.compile(r"astm|grade|gr\.?|-")


def read_steels(
    entry: FrameEntry, units: Units, document: Document
) -> tuple[Steel, dict[str, Steel]]:
    """The frame's, and each entry's under `groups`. A group's with no E takes the frame's."""
    needs_yield = entry.reading.checks_shapes or entry.analysis == "direct"

    usual = _steel(entry.material, None, units, document, ("material",)) if entry.material else None
    steels = {}
    for key, group in entry.groups.items():
        steel, keys = usual, ("groups", key) * bool(group.material) + ("material",)
        if group.material:
            steel = _steel(group.material, usual.E if usual else None, units, document, keys)
        if steel is None:
            raise document.error("is required", "material")
        checked = not group.own_section or {"section", "sections"} & group.model_fields_set
        if needs_yield and checked and math.isinf(steel.Fy):
            raise document.error("is required", *keys, "Fy")
        steels[key] = steel
    return usual or next(iter(steels.values())), steels


def _steel(
    stated: MaterialEntry,
    modulus: float | None,
    units: Units,
    document: Document,
    keys: tuple[Key, ...],
) -> Steel:
    given = stated.model_dump(include={"E", "Fy", "Fu", "G"}, exclude_none=True)
    if stated.grade:
        with document.at(*keys):
            steel = _grade(stated.grade)
        if "Fy" in given:  # which is used as given
            steel = steel._replace(thickest=math.inf)
    elif modulus or stated.E:
        steel = Steel(modulus or math.nan, math.inf)
    else:
        raise document.error("is required, or a grade such as A992", *keys, "E")
    steel = steel._replace(**given)
    if stated.density is not None:
        with document.at(*keys, "density"):
            steel = steel._replace(density=_density(stated.density, units))
    if fault := implausible(steel):
        raise document.error(fault[1], *keys, fault[0])
    return steel


def _grade(typed: str) -> Steel:
    """`ASTM A500 Gr. C` is A500C, and S355J2 is S355."""
    key = re.sub(r"(?<=^s[0-9]{3})(?:[jk][r02]|[mn]l?)h?$", "", _GRADE_NOISE.sub("", folded(typed)))
    plain = {_GRADE_NOISE.sub("", folded(name)): name for name in GRADES}
    return GRADES[plain.get(key) or Names("grade", GRADES).find(typed)]


def _density(typed: str, units: Units) -> float:
    """A bare number is whichever of a mass and a weight makes a metal."""
    if not re.fullmatch(NUMBER, typed):
        readings = {units.to_si(typed, "density")}
    else:
        sizes = {SIZES["density"].get(f"{units.force}/{units.length}3", 0.0)}
        sizes.add(1.0 if units.metric else POUND / units.shown("length")[1] ** 3)
        readings = {round(to_number(typed) * size, 9) for size in sizes}
    plausible = [each for each in readings if DENSITY_RANGE[0] <= each <= DENSITY_RANGE[1]]
    if len(plausible) != 1:
        raise InputError(
            f"{quoted(typed)} is no metal's; give its unit, as in 7850 kg/m3 or 490 lb/ft3"
        )
    return plausible[0]


def implausible(steel: Steel) -> tuple[str, str] | None:
    """The key and the cause."""
    modulus, yield_stress, strength = steel[:3]
    if not _MODULUS_RANGE[0] <= modulus <= _MODULUS_RANGE[1]:
        return "E", f"is {modulus / 1e9:g} GPa, but steel has about 200 GPa; check the unit"
    beside = f"MPa beside an E of {modulus / 1e6:g} MPa; check the unit"
    if steel.G is not None and not _SHEAR_RANGE[0] <= steel.G / modulus <= _SHEAR_RANGE[1]:
        return "G", f"is {steel.G / 1e6:g} {beside}"
    if math.isinf(yield_stress):
        return None
    if not _YIELD_STRAIN_RANGE[0] <= yield_stress / modulus <= _YIELD_STRAIN_RANGE[1]:
        return "Fy", f"is {yield_stress / 1e6:g} {beside}"
    # The margin keeps an Fu that equals Fy in other units.
    if strength is not None and not 0.999 <= strength / yield_stress <= _MOST_HARDENING:
        return "Fu", (
            f"is {strength / 1e6:.4g} MPa beside an Fy of {yield_stress / 1e6:.4g} MPa, but steel "
            f"has 1 to {_MOST_HARDENING:g} times its Fy; check the values and their units"
        )
    return None
