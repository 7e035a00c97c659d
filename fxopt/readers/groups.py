"""A frame file's groups, and the sections that each may take."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from fxopt.inputs import limits
from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names, folded
from fxopt.inputs.units import Units
from fxopt.readers.geometry.grid import NamedMember
from fxopt.readers.schema.frame import FrameEntry
from fxopt.readers.schema.groups import GroupEntry
from fxopt.readers.trusses.areas import all_or_none_continuous, area_choices
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.own import own_section
from fxopt.sections.sources import find_sections
from fxopt.sections.steel import Steel
from fxopt.structure.frame import Flanges, Frame, Group, Modifiers

_ECONOMY = "economy"
_LEVEL = math.sin(math.radians(10))


def read_groups(
    entry: FrameEntry,
    members: list[NamedMember],
    catalogue: Catalogue,
    steels: dict[str, Steel],
    units: Units,
    document: Document,
) -> tuple[tuple[Group, ...], list[int]]:
    """The groups in the file's order, numbered parts in place, and each member's position."""
    names = Names("group", entry.groups)
    parts: dict[str, set[int]] = {key: set() for key in entry.groups}
    member_parts = []
    for member in members:
        with document.at(*member.keys, "group"):
            key = names.find(member.group)
        parts[key].add(member.tier or 0)
        member_parts.append((key, member.tier or 0))
    if sum(map(len, parts.values())) > limits.GROUPS:
        raise document.error(f"makes more than the limit of {limits.GROUPS:,} groups", "groups")

    groups: dict[str, Group] = {}
    positions = {}
    for key in entry.groups:
        if not parts[key]:
            raise document.error("no member is in this group", "groups", key)
        tiers = sorted(parts[key])
        read = _parts_of(entry, key, tiers, catalogue, steels[key], units, document)
        for tier, group in zip(tiers, read, strict=True):
            if group.name in groups:
                raise document.error(f"a second group is named {quoted(group.name)}", "groups", key)
            positions[key, tier] = len(groups)
            groups[group.name] = group
    of_members = [positions[part] for part in member_parts]
    return all_or_none_continuous([*groups.values()], document), of_members


def _parts_of(
    entry: FrameEntry,
    key: str,
    tiers: list[int],
    catalogue: Catalogue,
    steel: Steel,
    units: Units,
    document: Document,
) -> Iterator[Group]:
    """Of one entry under `groups`. The tier 0 has no number in its name."""
    stated, count = entry.groups[key], len(tiers)
    areas = area_choices(entry, key, steel, units, document)
    sections, named = (
        (areas.sections, True) if areas else _choices(stated, catalogue, document, ("groups", key))
    )
    with document.at("groups", key, "section"):
        _require_one_a_part(stated, count)
        as_drawn: list[Catalogue | None] = [*(areas.drawn if areas else _drawn(stated, catalogue))]
    as_drawn = as_drawn if len(as_drawn) == count else (as_drawn or [None]) * count
    is_fixed = as_drawn[0] is not None and not {"sections", "areas"} & stated.model_fields_set
    if stated.hot_finished:
        sections = sections.hot_finished()
        as_drawn = [drawn and drawn.hot_finished() for drawn in as_drawn]
    if density := steel.density:
        sections = sections.with_density(density)
        if stated.section or not (stated.own_section and stated.own_section.weight):
            as_drawn = [drawn and drawn.with_density(density) for drawn in as_drawn]
    flanges = stated.unbraced if isinstance(stated.unbraced, Flanges) else None
    for tier, drawn in zip(tiers, as_drawn, strict=True):
        yield Group(
            name=f"{key}_{tier}" if tier else key,
            key=key,
            sections=drawn if drawn and is_fixed else sections,
            named_sections=named or is_fixed,
            drawn=drawn,
            area_range=areas.area_range if areas and not is_fixed else None,
            steel=steel,
            kx=stated.kx,
            ky=stated.ky,
            states_ky="ky" in stated.model_fields_set,
            unbraced=None if flanges else stated.unbraced,
            flanges=flanges,
            load_height=stated.load_height,
            net_area=stated.net_area,
            tension_only=stated.tension_only,
            modifiers=Modifiers(**stated.modifiers.model_dump()),
            C1=stated.C1,
        )


def groups_named(groups: Sequence[Group], typed: str) -> list[int]:
    """An entry under `groups` stands for all of its numbered parts."""
    name = Names("group", dict.fromkeys(n for g in groups for n in (g.key, g.name))).find(typed)
    return [position for position, group in enumerate(groups) if name in (group.key, group.name)]


def with_economy_sections(frame: Frame, beams_only: bool) -> Frame:
    """A group of beams has only level members."""
    if frame.is_truss:
        raise InputError("`economy` keeps the sections that are stiff in bending, and no bar bends")
    spared = {m.group for m in frame.members if beams_only and abs(m.sin) > _LEVEL}
    if len(spared) == len(frame.groups):
        raise InputError("`economy: beams` needs a group of level members, and there is none")
    groups = (
        group if position in spared else replace(group, sections=group.sections.economy())
        for position, group in enumerate(frame.groups)
    )
    return replace(frame, groups=tuple(groups))


def _require_one_a_part(group: GroupEntry, parts: int) -> None:
    if len(group.section) not in (0, 1, parts):
        needed = f"one, or one for each of its {parts} parts" if parts > 1 else "one"
        advice = "; those to choose from go under `sections`"
        raise InputError(f"names {len(group.section)} sections, but needs {needed}{advice}")


def _drawn(group: GroupEntry, catalogue: Catalogue) -> list[Catalogue]:
    if group.own_section and not group.section:
        known = group.own_section.model_dump(exclude_none=True)
        return [own_section(known.pop("name"), known)]
    drawn = []
    for typed in group.section:
        source, found, is_one = find_sections(catalogue, typed)
        if not is_one:
            raise InputError(f"{quoted(typed)} is a family; that goes under `sections`")
        drawn.append(source.take(found))
    return drawn


def _choices(
    group: GroupEntry, catalogue: Catalogue, document: Document, keys: KeyPath
) -> tuple[Catalogue, bool]:
    """A group's sections, and whether each was named."""
    positions: dict[Catalogue, set[int]] = {}
    named = True
    listed = [
        typed
        for typed in dict.fromkeys(group.sections)
        if folded(typed) != _ECONOMY or catalogue.lookup.get(typed) or catalogue.family(typed)
    ]
    with document.at(*keys, "sections"):
        for typed in listed or ["all"]:
            source, found, is_one = find_sections(catalogue, typed)
            positions.setdefault(source, set()).update(found)
            named = named and is_one
    parts = sorted(positions, key=lambda source: source is not catalogue)  # whose own names win
    sections = reduce(Catalogue.joined, (part.take(sorted(positions[part])) for part in parts))
    if (group.section or group.own_section) and "sections" not in group.model_fields_set:  # fixed
        return sections, named
    with document.at(*keys):
        sections = _within_depth(sections, group)
    return (sections if set(listed) == set(group.sections) else sections.economy()), named


def _within_depth(sections: Catalogue, group: GroupEntry) -> Catalogue:
    if group.min_depth is None and group.max_depth is None:
        return sections
    sections.require(["d"], "a limit on depth")
    depth = sections["d"]
    deepest = math.inf if group.max_depth is None else group.max_depth
    # The margin keeps a section whose depth equals the limit in other units.
    fits = (depth >= (group.min_depth or 0) - 1e-9) & (depth <= deepest + 1e-9)
    if not fits.any():
        raise InputError(
            "none of its sections is within the limits on depth; "
            "a bare number there is in the file's unit of length"
        )
    return sections.take(np.flatnonzero(fits).tolist())
