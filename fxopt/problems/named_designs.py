"""Between a design's numbers and its sections' names."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from fxopt.inputs.errors import InputError, listed, quoted
from fxopt.sections.areas import area_name, area_of, area_sections, position_of
from fxopt.sections.sources import find_sections
from fxopt.structure.frame import Frame, Group

# Of a continuous area, the kin that explain it: steps of 1% near it, and of a tenth further off.
_KIN = np.concatenate((1 + np.arange(-5, 6) / 100, 1.1 ** np.arange(-8, 9)))


def named_design(
    frame: Frame, refused: Sequence[Mapping[str, str]], sections: Sequence[Any]
) -> list[Any]:
    """For each group, its section's position among the choices; or its continuous area."""
    if len(sections) != len(frame.groups):
        names = listed([group.name for group in frame.groups], 30)
        raise InputError(
            f"{frame.name} has {len(frame.groups)} groups ({names}), "
            f"but {len(sections)} sections were given"
        )
    design: list[Any] = []
    for group, reasons, typed in zip(frame.groups, refused, sections, strict=True):
        try:
            if group.area_range:
                design.append(_within(area_of(typed, frame.units), *group.area_range))
            elif group.takes_areas:
                design.append(position_of(typed, group.sections, frame.units))
            else:
                design.append(_position(typed, frame, group, reasons))
        except InputError as error:
            raise InputError(f"group {quoted(group.name)}: {error}") from None
    return design


def _within(area: float, least: float, most: float) -> float:
    if not least <= area <= most:
        ends = f"{area_name(least)} to {area_name(most)}"
        raise InputError(f"{area_name(area)} is outside its range of areas, {ends}")
    return area


def _position(typed: str, frame: Frame, group: Group, refused: Mapping[str, str]) -> int:
    name = group.sections.lookup.get(typed) or _known_section(typed, frame)
    if name in refused:
        raise InputError(f"{name} is refused: {refused[name]}")
    if name not in group.sections.names:
        raise InputError(f"{name} is not among its sections ({listed(group.sections.names, 5)})")
    return group.sections.names.index(name)


def _known_section(typed: str, frame: Frame) -> str:
    """The name of one that is in the catalogue, in another group or built in."""
    if name := frame.section_names.get(typed):
        return name
    source, found, is_one = find_sections(frame.catalogue, typed)
    return source.names[found[0]] if is_one else source.lookup.find(typed)


def with_areas_round(frame: Frame, areas: Sequence[float]) -> tuple[Frame, list[int]]:
    """A truss with ranges as one that lists each of these areas with its kin; and the design."""
    groups, design = [], []
    for group, area in zip(frame.groups, map(float, areas), strict=True):
        assert group.area_range is not None
        kin = np.clip(
            [float(f"{area * step:.4g}") for step in _KIN if step != 1], *group.area_range
        )
        choices = sorted({area, *kin.tolist(), *group.area_range})
        sections = area_sections(choices, frame.units, group.steel.density or 0.0)
        groups.append(replace(group, sections=sections, area_range=None))
        design.append(choices.index(area))
    return replace(frame, groups=tuple(groups)), design
