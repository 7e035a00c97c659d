"""Each group's entry: its section, its steel, and the modifiers that keep the model's stiffness."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from fxopt.inputs.errors import quoted
from fxopt.inputs.units import SIZES
from fxopt.readers.material import DENSITY_RANGE, implausible
from fxopt.readers.sap2000.entries.choices import choices
from fxopt.readers.sap2000.entries.grouping import Alike, BarGroup
from fxopt.readers.sap2000.entries.text import Block, Commented, number_text
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.assigned import Assigned
from fxopt.readers.sap2000.model.materials import Material
from fxopt.readers.sap2000.model.sections import FIELDS, TURNED, Sections
from fxopt.readers.sap2000.model.units import ModelUnits
from fxopt.sections.catalogue import SHEAR_AREAS, STEEL_DENSITY
from fxopt.sections.steel import GRADES, Steel

_RIGID = 1e4  # times the area of a plane frame's beams, for a diaphragm
_SLIGHT = 1e-9  # stands for a stiffness of 0: as a modifier, or times A²
_SAME_SHEAR_AREA = 0.1  # programs differ by as much in how they reckon it
_STAND_IN = Steel(200e9, float("inf"), G=80e9)  # for a material that a frame file would refuse


class GroupEntries:
    """`material` is the frame's: the one that most of its members have."""

    def __init__(
        self,
        groups: Mapping[str, BarGroup],
        sections: Sections,
        units: ModelUnits,
        is_plane: bool,
        losses: Losses,
    ) -> None:
        self._units, self._is_plane = units, is_plane
        self.shear_deformation = any(
            own.section.properties[symbol] * factor
            for own in (alike.assigned for alike, _ in groups.values())
            for symbol, factor in zip(FIELDS, own.modifiers, strict=True)
            if symbol in SHEAR_AREAS
        )
        materials = {n: _material(g.alike, units, sections.european) for n, g in groups.items()}
        counts = Counter(repr(materials[name]) for name in groups for _ in groups[name].bars)
        self.material = max(materials.values(), key=lambda each: counts[repr(each)])
        self.by_name = {
            name: self._entry(group, choices(group, sections, losses), materials[name])
            for name, group in groups.items()
        }

    def _entry(self, group: BarGroup, chosen_from: dict[str, Any], material: Commented) -> Block:
        alike = group.alike
        entry = self._section(alike.assigned) | chosen_from
        checked = "section" in entry or "sections" in entry
        entry |= {} if material == self.material else {"material": material}
        entry |= self._modifiers(alike)
        entry |= {"tension_only": True} if alike.is_tie else {}
        stated = alike.overwrites._asdict().items()
        entry |= {key: value for key, value in stated if value and key != "fy"}
        if checked and group.role == "beams":
            entry["load_height"] = Commented("top", "default")
        return Block(entry)

    def _section(self, own: Assigned) -> dict[str, Any]:
        if own.match:
            remark = f"the model's {quoted(own.section.name)}"
            return {"section": Commented(own.match.names[0], remark)}
        known, length = own.section.properties, self._units.length
        entry = {"name": own.section.name, "A": f"{number_text(known['A'])} {length}2"}
        for symbol in ("Ix", "Iy", "J")[: 3 - self._is_plane]:
            entry[symbol] = f"{number_text(known[symbol] or _SLIGHT * known['A'] ** 2)} {length}4"
        for symbol in SHEAR_AREAS * self.shear_deformation:
            entry |= {symbol: f"{number_text(known[symbol])} {length}2"} if known[symbol] else {}
        if own.material.unit_weight and not _is_a_metal(own.material):
            weight = number_text(own.material.unit_weight * known["A"])
            entry["weight"] = f"{weight} {self._units.force}/{length}"
        return {"own_section": Commented(entry, "in no catalogue, so this one is NOT CHECKED")}

    def _modifiers(self, alike: Alike) -> dict[str, Any]:
        own, steel = alike.assigned, alike.assigned.material.steel
        factors, known = dict(zip(FIELDS, own.modifiers, strict=True)), own.section.properties
        if own.turned:
            factors, known = (
                {TURNED.get(s, s): v for s, v in each.items()} for each in (factors, known)
            )
        shear_areas = own.match.shear_areas if own.match else ()
        for symbol, area in zip(SHEAR_AREAS, shear_areas, strict=False):
            ratio = known[symbol] * self._units.metres**2 / area.item()
            factors[symbol] *= ratio if abs(ratio - 1) > _SAME_SHEAR_AREA else 1.0
        if implausible(steel):
            by_e, by_g = steel.E / _STAND_IN.E, steel.shear_modulus / _STAND_IN.shear_modulus
            for symbol in FIELDS.keys() - {"weight"}:
                factors[symbol] *= by_e if symbol in ("A", "Ix", "Iy") else by_g
        if not _is_a_metal(own.material) and (own.match or not steel.density):
            factors["weight"] *= (steel.density or 0.0) / STEEL_DENSITY
        factors["A"] *= _RIGID if alike.is_rigid else 1.0
        idle = ("J",) * self._is_plane + SHEAR_AREAS * (not self.shear_deformation)
        entry = {
            symbol: factor if symbol in ("Avx", "Avy", "weight") else max(factor, _SLIGHT)
            for symbol, factor in factors.items()
            if factor != 1 and symbol not in idle
        }
        if alike.is_rigid:
            return {"modifiers": Commented(entry, "A stands for the diaphragm that they lie in")}
        return {"modifiers": entry} if entry else {}


def _is_a_metal(material: Material) -> bool:
    return DENSITY_RANGE[0] < (material.steel.density or 0) < DENSITY_RANGE[1]


def _material(alike: Alike, units: ModelUnits, european: bool) -> Commented:
    material = alike.assigned.material
    steel = _STAND_IN if implausible(material.steel) else material.steel
    if alike.overwrites.fy and material.is_steel:
        fy = alike.overwrites.fy * units.pascals
        steel = steel._replace(Fy=fy, Fu=steel.Fu if fy <= steel.Fy else None)
    stresses = {"E": steel.E, "G": steel.G, "Fy": material.is_steel and steel.Fy, "Fu": steel.Fu}
    entry: dict[str, Any] = {
        key: float(f"{pascals / SIZES['stress'][units.stress]:.10g}")
        for key, pascals in stresses.items()
        if pascals
    }
    for grade in (g for g in GRADES.values() if european and g.thick_Fy):
        if abs(steel.Fy / grade.Fy - 1) < 1e-3:  # so that fy follows the thickness
            entry = {"grade": grade.grade} | {k: v for k, v in entry.items() if k != "Fy"}
    if _is_a_metal(material) or alike.assigned.match:
        density = material.steel.density if _is_a_metal(material) else STEEL_DENSITY
        entry["density"] = f"{density:.10g} kg/m3"
    remark = ", by the groups' modifiers" * (steel is _STAND_IN)
    return Commented(entry, f"the model's {quoted(material.name)}{remark}")
