"""Sorts a model's frames into groups, each with its section, its steel and its choices."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from fxopt.inputs.errors import listed, quoted
from fxopt.inputs.names import folded
from fxopt.inputs.units import SIZES
from fxopt.readers.material import DENSITY_RANGE, implausible
from fxopt.readers.sap2000.frame_text import Block, Commented, number_text
from fxopt.readers.sap2000.geometry import Bar, Geometry
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.materials import Material
from fxopt.readers.sap2000.overwrites import Overwrites
from fxopt.readers.sap2000.placing import Placing
from fxopt.readers.sap2000.sections import FIELDS, TURNED, Section, Sections, couples_its_axes
from fxopt.readers.sap2000.tables import Model
from fxopt.readers.sap2000.units import ModelUnits
from fxopt.sections.catalogue import STEEL_DENSITY, Catalogue
from fxopt.sections.section_names import Designation
from fxopt.sections.steel import GRADES, Steel
from fxopt.structure.directions import on_plan
from fxopt.structure.frame import COLUMN_LEAN

_RIGID = 1e4  # times the area of a plane frame's beams, for a diaphragm
_SLIGHT = 1e-9  # stands for a stiffness of 0: as a modifier, or times A²
_SAME_SHEAR_AREA = 0.1  # programs differ by as much in how they reckon it
_STAND_IN = Steel(200e9, float("inf"), G=80e9)  # for a material that a frame file would refuse


class Assigned(NamedTuple):
    """What the model gives a frame."""

    section: Section
    material: Material
    modifiers: tuple[float, ...]  # by FIELDS: the section's, times the frame's
    choices: str  # its auto-select list, if any
    tapered: bool

    @property
    def match(self) -> Catalogue | None:
        return self.section.match if self.material.is_steel and not self.tapered else None

    @property
    def turned(self) -> bool:
        return self.section.turned and self.match is not None

    @property
    def weight(self) -> float:
        return self.modifiers[-1] * self.material.unit_weight * self.section.properties["A"]


def read_assigned(sections: Sections, geometry: Geometry, losses: Losses) -> dict[Bar, Assigned]:
    frames, assigned = dict(geometry.assigned("FRAME PROPERTY MODIFIERS")), {}
    for bar in geometry.bars.values():
        row, (section, material) = bar.assignment, sections.assigned(bar.assignment)
        factors = tuple(
            section.modifiers[symbol] * (frames[bar].size(key, 1.0) if bar in frames else 1.0)
            for symbol, (_, _, key) in FIELDS.items()
        )
        if tapered := sections.is_tapered(row):
            losses.add("tapers, each taken as its least stiff section", "frame", bar.name)
        if couples_its_axes(section.row):
            losses.add("sections whose principal axes are skew", "frame", bar.name)
        choices = (
            "" if row.word("AutoSelect", "n.a.") in ("n.a.", "none") else row.text("AutoSelect")
        )
        if choices:
            row.among("AutoSelect", sections.lists, "auto-select list")
        assigned[bar] = Assigned(section, material, factors, choices, tapered)
    return assigned


class _Alike(NamedTuple):
    """The frames of one group share all of this."""

    label: str  # of the model's own group, if any
    role: str  # where there is none
    assigned: Assigned
    overwrites: Overwrites
    is_tie: bool
    is_rigid: bool


def _role(bar: Bar) -> str:
    if on_plan(bar.axes.along) <= COLUMN_LEAN / 2:
        return "columns"
    return "braces" if all(bar.releases("M3")) and abs(bar.axes.along[1]) > 0.25 else "beams"


def _labels(model: Model, geometry: Geometry) -> dict[Bar, str]:
    """For each frame in any of the model's groups, the smallest."""
    members = defaultdict[str, set[Bar]](set)
    for row in model.rows("GROUPS 2 - ASSIGNMENTS"):
        if row.word("ObjectType") == "frame" and (bar := geometry.bar_of(row, "ObjectLabel")):
            members[row.label("GroupName")].add(bar)
    by_size = sorted(members, key=lambda name: (len(members[name]), name), reverse=True)
    return {bar: name for name in by_size if name.lower() != "all" for bar in members[name]}


class Groups:
    def __init__(
        self,
        model: Model,
        geometry: Geometry,
        placing: Placing,
        assigned: Mapping[Bar, Assigned],
        overwrites: Mapping[Bar, Overwrites],
        ties: Collection[Bar],
    ) -> None:
        labels, bars = _labels(model, geometry), defaultdict[_Alike, list[Bar]](list)
        for bar, own in assigned.items():
            label, is_rigid = labels.get(bar, ""), placing.is_plane and placing.in_a_floor(bar)
            stated = overwrites.get(bar, Overwrites())
            bars[
                _Alike(label, "" if label else _role(bar), own, stated, bar in ties, is_rigid)
            ].append(bar)
        ordered = sorted(
            bars.items(), key=lambda each: (not each[0].label, _natural(each[0].label))
        )
        self._bars = dict(zip(_names([alike for alike, _ in ordered]), ordered, strict=True))
        self.name_of = {bar: name for name, (_, each) in self._bars.items() for bar in each}
        self._is_plane = placing.is_plane
        self.shear_deformation = any(
            own.section.properties[symbol] * factor
            for own in assigned.values()
            for symbol, factor in zip(FIELDS, own.modifiers, strict=True)
            if symbol.startswith("Av")
        )

    def entries(
        self, sections: Sections, units: ModelUnits, european: bool, losses: Losses
    ) -> tuple[Any, dict[str, Block]]:
        """The frame's material, and its groups."""
        materials = {
            name: _material(alike, units, european) for name, (alike, _) in self._bars.items()
        }
        weights = Counter(repr(materials[name]) for name in self.name_of.values())
        usual = max(materials.values(), key=lambda each: weights[repr(each)])
        entries = {}
        for name, (alike, bars) in self._bars.items():
            roles = set(map(_role, bars))
            entry = self._section(alike.assigned, units)
            entry |= _choices(alike, roles == {"columns"}, sections, european, losses)
            checked = "section" in entry or "sections" in entry
            entry |= {} if materials[name] == usual else {"material": materials[name]}
            entry |= self._modifiers(alike, units)
            entry |= {"tension_only": True} if alike.is_tie else {}
            stated = alike.overwrites._asdict().items()
            entry |= {key: value for key, value in stated if value and key != "fy"}
            if checked and roles == {"beams"}:
                entry["load_height"] = Commented("top", "default")
            entries[name] = Block(entry)
        return usual, entries

    def _section(self, own: Assigned, units: ModelUnits) -> dict[str, Any]:
        if own.match:
            return {
                "section": Commented(own.match.names[0], f"the model's {quoted(own.section.name)}")
            }
        known, length = own.section.properties, units.length
        entry = {"name": own.section.name, "A": f"{number_text(known['A'])} {length}2"}
        for symbol in ("Ix", "Iy", "J")[: 3 - self._is_plane]:
            entry[symbol] = f"{number_text(known[symbol] or _SLIGHT * known['A'] ** 2)} {length}4"
        for symbol in ("Avx", "Avy") * self.shear_deformation:
            entry |= {symbol: f"{number_text(known[symbol])} {length}2"} if known[symbol] else {}
        if own.material.unit_weight and not _is_a_metal(own.material):
            weight = number_text(own.material.unit_weight * known["A"])
            entry["weight"] = f"{weight} {units.force}/{length}"
        return {"own_section": Commented(entry, "in no catalogue, so this one is NOT CHECKED")}

    def _modifiers(self, alike: _Alike, units: ModelUnits) -> dict[str, Any]:
        own, steel = alike.assigned, alike.assigned.material.steel
        factors, known = dict(zip(FIELDS, own.modifiers, strict=True)), own.section.properties
        if own.turned:
            factors, known = (
                {TURNED.get(s, s): v for s, v in each.items()} for each in (factors, known)
            )
        for symbol, area in zip(
            ("Avx", "Avy"), own.match.shear_areas if own.match else (), strict=False
        ):
            ratio = known[symbol] * units.metres**2 / area.item()
            factors[symbol] *= ratio if abs(ratio - 1) > _SAME_SHEAR_AREA else 1.0
        if implausible(steel):
            by_shear = steel.shear_modulus / _STAND_IN.shear_modulus
            for symbol in FIELDS.keys() - {"weight"}:
                factors[symbol] *= (
                    steel.E / _STAND_IN.E if symbol in ("A", "Ix", "Iy") else by_shear
                )
        if not _is_a_metal(own.material) and (own.match or not steel.density):
            factors["weight"] *= (steel.density or 0.0) / STEEL_DENSITY
        factors["A"] *= _RIGID if alike.is_rigid else 1.0
        idle = ("J",) * self._is_plane + ("Avx", "Avy") * (not self.shear_deformation)
        entry = {
            symbol: factor if symbol in ("Avx", "Avy", "weight") else max(factor, _SLIGHT)
            for symbol, factor in factors.items()
            if factor != 1 and symbol not in idle
        }
        if alike.is_rigid:
            return {"modifiers": Commented(entry, "A stands for the diaphragm that they lie in")}
        return {"modifiers": entry} if entry else {}


def _natural(label: str) -> str:
    """So that G2 comes before G10."""
    return re.sub("[0-9]+", lambda digits: digits[0].zfill(12), label)


def _names(kinds: list[_Alike]) -> Iterator[str]:
    """The model's own, or else of the section and the role; with more only where it takes more."""
    short = [each.label or f"{each.assigned.section.name} {each.role}" for each in kinds]
    counts, taken = Counter(map(folded, short)), Counter[str]()
    for name, each in zip(short, kinds, strict=True):
        if counts[folded(name)] > 1:
            name += (
                f" {each.assigned.section.name}" * bool(each.label) + " in tension" * each.is_tie
            )
        while (count := taken[folded(name)]) > 0:
            taken[folded(name)] += 1
            name += f" ({count + 1})"
        taken[folded(name)] += 1
        yield name


def _is_a_metal(material: Material) -> bool:
    return DENSITY_RANGE[0] < (material.steel.density or 0) < DENSITY_RANGE[1]


def _material(alike: _Alike, units: ModelUnits, european: bool) -> Commented:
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


def _choices(
    alike: _Alike, of_columns: bool, sections: Sections, european: bool, losses: Losses
) -> dict[str, Any]:
    own = alike.assigned
    if not own.material.is_steel or own.tapered:
        return {}
    if own.choices and (names := listed_sections(sections, own.choices, losses)):
        return {"sections": Commented(names, f"the auto-select list {quoted(own.choices)}")}
    if own.match:
        return {"sections": Commented(_series(own.match, of_columns), "default: its own series")}
    if own.section.is_placeholder and alike.label:
        usual = (
            (["HEA", "HEB", "HEM"], ["IPE", "HEA"]) if european else (["W10", "W12", "W14"], "W")
        )
        reason = "default: that is the section of a new frame, and no design"
        return {"sections": Commented(usual[not of_columns], reason)}
    return {}


def listed_sections(sections: Sections, name: str, losses: Losses) -> list[str]:
    """Of an auto-select list, by their catalogues' names."""
    names: dict[str, None] = {}
    for row in sections.lists[name]:
        section = sections.named_in(row, "SectionName")
        if section.match and not section.turned:
            names[section.match.names[0]] = None
        else:
            what = "auto-select sections that are in no catalogue"
            losses.add(what, "section", section.name, only_noted=True)
    return list(names)


def unassigned_lists(
    sections: Sections, assigned: Mapping[Bar, Assigned], losses: Losses
) -> Iterator[str]:
    used = {own.choices for own in assigned.values()}
    for name in sections.lists.keys() - used:
        if names := listed_sections(sections, name, losses):
            yield f"No frame has the auto-select list {quoted(name)}: [{listed(names, len(names))}]"


def _series(section: Catalogue, of_columns: bool) -> str:
    name = section.names[0]
    if name.startswith("HSS"):
        square = section["d"][0] == section["bf"][0]
        return "HSS-round" if section.is_round[0] else "HSS-square" if square else "HSS-rectangular"
    if of_columns and (family := re.match("W[0-9]+", name)):
        return family[0]
    return "Pipe" if name.startswith("Pipe") else Designation.of(name).series.upper()
