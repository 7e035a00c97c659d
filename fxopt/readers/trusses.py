"""What makes a frame file a truss, what that rules out, and its bars' areas and stresses."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import folded
from fxopt.inputs.units import Units
from fxopt.readers.geometry.grid import NamedMember
from fxopt.readers.schema.frame import FrameEntry, GroupEntry
from fxopt.readers.schema.truss import AreaRange
from fxopt.sections.areas import area_name, area_of, area_sections, position_of, unit_section
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import ALLOWABLE_STRESS, Allowable, Steel
from fxopt.structure.frame import Group

OfBars = FrameEntry | GroupEntry  # each may give `areas`, `radii` and `allowable`
_STRAIN_RANGE = (1e-5, 2e-2)  # of an allowable stress; wide, yet it catches psi typed for ksi
_WIDEST = 10.0  # r/√A; a tube whose wall is 1/300 of its diameter has 3.5
_OF_BEAMS = (
    *("kx", "ky", "unbraced", "load_height", "net_area", "tension_only"),
    *("own_section", "modifiers", "hot_finished", "C1"),
)
_OF_BEAM_ENDS = ("roll", "camber", "minor_hinges", "torsion_hinges")
_WHY = "a truss's bars are pin-ended, loaded at their nodes, and analysed to first order"


def is_truss(entry: FrameEntry, members: Sequence[NamedMember], document: Document) -> bool:
    """By its code, or by having areas. Whatever a truss would have to ignore is refused."""
    code, entries = folded(entry.code), list(_entries(entry))
    for keys, stated in entries:
        if stated.allowable and code != ALLOWABLE_STRESS:
            raise document.error(f"needs `code: {ALLOWABLE_STRESS}`", *keys, "allowable")
        if stated.areas and code not in (ALLOWABLE_STRESS, "none"):
            cause = f"{entry.code} needs a section's shape; write `code: {ALLOWABLE_STRESS}`"
            raise document.error(cause, *keys, "areas")
        if stated.radii and not isinstance(stated.areas, list):
            raise document.error("needs a list of `areas` beside it", *keys, "radii")
    if code != ALLOWABLE_STRESS and not any(stated.areas for _, stated in entries):
        return False
    for keys in _of_frames_only(entry, members, document):
        raise document.error(f"does not apply: {_WHY}", *keys)
    for position, limit in enumerate(entry.limits):
        for kind in ("roof_sway", "storey_drift", "beam_deflection"):
            if getattr(limit, kind):
                cause = "a truss has no storeys or beams; limit the `displacement` of its nodes"
                raise document.error(cause, "limits", position, kind)
    return True


def _entries(entry: FrameEntry) -> Iterator[tuple[KeyPath, OfBars]]:
    yield (), entry
    yield from ((("groups", key), group) for key, group in entry.groups.items())


def _of_frames_only(
    entry: FrameEntry, members: Sequence[NamedMember], document: Document
) -> Iterator[KeyPath]:
    if entry.analysis not in (None, "first-order"):
        yield ("analysis",)
    for key in ("shear_deformation", "braced", "diaphragms"):
        if getattr(entry, key) not in (False, ()):
            yield (key,)
    for key, group in entry.groups.items():
        yield from (("groups", key, each) for each in _OF_BEAMS if each in group.model_fields_set)
    for member in members:
        yield from ((*member.keys, key) for key in _OF_BEAM_ENDS if getattr(member, key))
        if not all(member.hinges) and document.typed(*member.keys, "hinges") is not None:
            yield (*member.keys, "hinges")
    for name, case in entry.loads.items():
        for key in ("members", "groups", "beams", "areas", "patterned"):
            yield from [("loads", name, key)] * bool(getattr(case, key))
        for key, loads in ("nodes", case.nodes.items()), ("joints", enumerate(case.joints)):
            for place, load in loads:
                moments = (axis for axis in ("mx", "my", "mz") if getattr(load, axis))
                yield from (("loads", name, key, place, axis) for axis in moments)


def with_allowables(
    steels: dict[str, Steel], entry: FrameEntry, document: Document
) -> dict[str, Steel]:
    """By entry under `groups`."""
    if folded(entry.code) != ALLOWABLE_STRESS:
        return steels
    return {
        key: steel._replace(allowable=_allowable(entry, key, steel, document))
        for key, steel in steels.items()
    }


def _allowable(entry: FrameEntry, key: str, steel: Steel, document: Document) -> Allowable:
    shared, own = (
        each.allowable.model_dump(exclude_none=True) if each.allowable else {}
        for each in (entry, entry.groups[key])
    )
    if own.get("buckling", "euler") != "euler":
        shared.pop("k", None)
    given = shared | own

    def error(cause: str, name: str) -> InputError:
        in_group = name in own or (name == "k" and "buckling" in own)
        return document.error(cause, *("groups", key) * in_group, "allowable", name)

    for name in ("tension", "compression"):
        if name not in given:
            raise error("is required", name)
        if (stress := given[name]) <= 0:
            raise error("must be more than 0", name)
        if not _STRAIN_RANGE[0] <= stress / steel.E <= _STRAIN_RANGE[1]:
            beside = f"beside an E of {steel.E / 1e6:g} MPa; check the unit"
            raise error(f"is {stress / 1e6:g} MPa {beside}", name)
        if stress > steel.Fy * (1 + 1e-9):
            raise error(f"is above the steel's Fy, {steel.Fy / 1e6:.4g} MPa", name)
    if "buckling" not in given:
        raise error("is required: euler, is802, or none if no bar can buckle", "buckling")
    if (given["buckling"] == "euler") != ("k" in given):
        raise error("goes with `buckling: euler`, whose stress is k E A/L²", "k")
    return Allowable(**given)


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


def _listed(stated: OfBars, steel: Steel, units: Units) -> Catalogue:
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
