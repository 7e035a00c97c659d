"""Which of a frame's sections its analysis and its design code cover."""

import warnings
from collections.abc import Mapping
from dataclasses import replace
from itertools import compress

import numpy as np

from fxopt.codes.aisc import aisc_360_22
from fxopt.codes.design_code import DesignCode
from fxopt.inputs.errors import InputError, InputWarning, listed, quoted
from fxopt.structure.eurocode import EUROCODE
from fxopt.structure.frame import Frame, Group
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.torsion import needing_torsion

Refused = list[dict[str, str]]  # by group: each section with the reason


def uncovered_sections(
    frame: Frame, code: DesignCode | None, twisted: Mapping[int, str]
) -> Refused:
    """One that a group names, or all of a group's, is an error.

    `twisted` has the groups that need torsion to stand, each with a member that does.
    """
    refused: Refused = []
    for position, group in enumerate(frame.groups):
        with frame.document.at("groups", group.key):
            if not group.is_checked:
                minor = ("Iy",) * (position in frame.minor_groups) + ("J",) * frame.in_space
                group.sections.require(minor, "the analysis")
                refused.append({})
                continue
            _require_properties(frame, code, group, position in frame.minor_groups)
            found = code.uncovered(group.sections, group.steel) if code else {}
            found |= (
                _too_thick(group) if code and not (frame.is_truss or frame.code == EUROCODE) else {}
            )
            found |= _open(group, twisted[position]) if position in twisted else {}
            if found and (group.named_sections or len(found) == len(group.sections)):
                name, reason = next(iter(found.items()))
                raise InputError(f"{frame.code} does not cover {name}: {reason}")
        refused.append(found)
    if names := list({name: None for found in refused for name in found}):
        message = f"{frame.code} does not cover {listed(names)}, which no group will take"
        warnings.warn(message, InputWarning, stacklevel=2)
    return refused


def without(frame: Frame, refused: Refused) -> Frame:
    if not any(refused):
        return frame
    groups = []
    for group, names in zip(frame.groups, refused, strict=True):
        kept = [i for i, name in enumerate(group.sections.names) if name not in names]
        groups.append(replace(group, sections=group.sections.take(kept)))
    return replace(frame, groups=tuple(groups))


def _require_properties(frame: Frame, code: DesignCode | None, group: Group, rolled: bool) -> None:
    sections = group.sections
    if frame.analysis == "direct":
        sections.require(aisc_360_22.CODE.needs, "the direct analysis method")
    if frame.shear_deformation:
        sections.require(("d", "bf", "tf") if rolled else ("d", "tw"), "shear deformation")
    if frame.bends_both_ways:
        if code and not code.tabulate_minor:
            raise InputError(f"{code.name} does not cover space frames")
        plates = ("d", "tw") * frame.shear_deformation + ("Zy", "Sy", "tf", "tw") * bool(code)
        sections.require(("Iy", "J", *plates), "a space frame")
    elif rolled:
        if code and not code.minor_axis:
            raise InputError(f"{code.name} does not cover bending about the minor axis (`roll`)")
        sections.require(("Iy", "Zy", "Sy") if code else ("Iy",), "a member with `roll: 90`")
    if code:
        sections.require(code.needs, code.name)


def twisted_groups(topology: Topology) -> dict[int, str]:
    """Of those that have an open section to choose."""
    frame = topology.frame
    groups = {
        g for g in set(frame.checked.values()) if not frame.groups[g].sections.is_hollow.all()
    }
    doubted = {m for m, member in enumerate(frame.members) if member.group in groups}
    members = (frame.members[m] for m in sorted(needing_torsion(topology, doubted), reverse=True))
    return {member.group: member.name for member in members}


def _open(group: Group, member: str) -> dict[str, str]:
    reason = (
        f"it is an open section, and member {quoted(member)} needs torsion to stand; give the "
        "group hollow sections, or add a member or a support that takes the torque in bending"
    )
    return dict.fromkeys(compress(group.sections.names, ~group.sections.is_hollow), reason)


def _too_thick(group: Group) -> dict[str, str]:
    s, steel = group.sections, group.steel
    reason = (
        f"it is thicker than the {1000 * steel.thickest:g} mm up to which {steel.grade} has its "
        "full strength; give the group's `Fy`"
    )
    return {s.names[i]: reason for i in np.flatnonzero(s.thickness > steel.thickest * (1 + 1e-9))}
