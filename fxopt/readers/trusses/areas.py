"""The areas that a truss's bars may take: from a list, or within a range."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import folded
from fxopt.inputs.units import Units
from fxopt.readers.schema.frame import FrameEntry
from fxopt.readers.schema.groups import GroupEntry
from fxopt.readers.schema.truss import AreaRange
from fxopt.sections.areas import area_name, area_of, area_sections, position_of, unit_section
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.structure.frame import Group

_WIDEST = 10.0  # r/√A; a tube whose wall is 1/300 of its diameter has 3.5


class AreaChoices(NamedTuple):
    sections: Catalogue
    area_range: AreaRange | None
    drawn: list[Catalogue]  # as the group's `section` lists them


def area_choices(
    entry: FrameEntry, key: str, steel: Steel, units: Units, document: Document
) -> AreaChoices | None:
    """None for a group that takes a catalogue's sections."""
    group = entry.groups[key]
    named = [*group.section, *(typed for typed in group.sections if folded(typed) != "all")]
    if not group.areas and (not entry.areas or any(typed[0].isalpha() for typed in named)):
        return None
    keys, stated = (("groups", key), group) if group.areas else ((), entry)
    if not steel.density:
        place = ("groups", key) * bool(group.material)
        raise document.error("is required, to weigh areas", *place, "material", "density")
    for name in {"min_depth", "max_depth"} & group.model_fields_set:
        raise document.error("an area has no depth", "groups", key, name)
    area_range = stated.areas if isinstance(stated.areas, AreaRange) else None
    with document.at(*keys, "radii"):
        sections = unit_section(steel.density) if area_range else _listed(stated, steel, units)
    with document.at("groups", key, "section"):
        drawn = [
            _drawn(typed, None if area_range else sections, steel, units) for typed in group.section
        ]
    with document.at("groups", key, "sections"):
        return AreaChoices(_narrowed(sections, group, area_range, units), area_range, drawn)


def _listed(stated: FrameEntry | GroupEntry, steel: Steel, units: Units) -> Catalogue:
    areas, radii = stated.areas, stated.radii
    if radii and len(radii) != len(areas):
        raise InputError(f"has {len(radii)} radii for {len(areas)} areas")
    for area, radius in zip(areas, radii, strict=False):
        if radius > _WIDEST * math.sqrt(area * units.shown("area")[1]):
            too_large = (
                f"{units.text(radius, 'length')} is too large for an area of {area_name(area)}"
            )
            raise InputError(f"{too_large}; a bare radius is in the file's unit of length")
    order = sorted(range(len(areas)), key=areas.__getitem__)
    return area_sections(areas, units, steel.density or 0.0, radii).take(order)


def _drawn(typed: str, sections: Catalogue | None, steel: Steel, units: Units) -> Catalogue:
    """It need not be one of the choices; then it has no radius."""
    area = area_of(typed, units)
    if sections and (name := area_name(area)) in sections.names:
        return sections.take([sections.names.index(name)])
    return area_sections([area], units, steel.density or 0.0)


def _narrowed(
    sections: Catalogue, group: GroupEntry, area_range: AreaRange | None, units: Units
) -> Catalogue:
    if "all" in map(folded, group.sections):
        return sections
    if area_range:
        raise InputError("a range has no sections to name; give the group its own `areas`")
    return sections.take(sorted({position_of(typed, sections, units) for typed in group.sections}))


def all_or_none_continuous(groups: Sequence[Group], document: Document) -> tuple[Group, ...]:
    """Beside ranges, a single area is a range too."""
    if not any(group.area_range for group in groups):
        return tuple(groups)
    return tuple(group if group.area_range else _as_range(group, document) for group in groups)


def _as_range(group: Group, document: Document) -> Group:
    sections = group.sections
    if len(sections) > 1 or not group.takes_areas or not math.isnan(sections["rx"][0]):
        cause = "other groups have a range of areas, so it needs a range too, or one plain area"
        raise document.error(cause, "groups", group.key)
    area = float(sections.names[0])
    return replace(group, sections=unit_section(group.steel.density or 0), area_range=(area, area))
