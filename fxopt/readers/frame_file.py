"""A frame file to a Frame, with every name looked up and every fault placed."""

import math
from dataclasses import replace

import numpy as np

from fxopt.inputs import limits
from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names, folded
from fxopt.inputs.schema import validate
from fxopt.inputs.units import Units
from fxopt.readers.grid import Grid, NamedMember
from fxopt.readers.loads import LoadReader, read_combinations
from fxopt.readers.schema import FrameEntry, GroupEntry, UnitsEntry
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.sources import DEFAULT_CATALOGUE, catalogue_of, load_catalogue
from fxopt.sections.steel import Steel
from fxopt.structure.frame import Flanges, Frame, Group, Member, Node

SHORTEST_MEMBER = 1e-3  # m
_MODULUS_RANGE = (1e9, 1e13)  # Pa; wide, yet it catches MPa typed for GPa
_YIELD_STRAIN_RANGE = (1e-4, 2e-2)


def read_frame(document: Document, name: str, catalogue: Catalogue | None = None) -> Frame:
    """`catalogue`, if given, replaces the file's own."""
    if document.has("frame"):
        raise document.error("this is a config, for `fxopt run`; name a frame file here", "frame")
    units = _units(document)
    entry = validate(FrameEntry, document, context=units)
    if catalogue is None:
        catalogue = (
            catalogue_of(document.child("catalogue"))
            if entry.catalogue is not None
            else load_catalogue(DEFAULT_CATALOGUE)
        )
    grid = Grid(entry.grid, document) if entry.grid else None
    nodes = _nodes(entry, grid, document)
    named = _named_members(entry, grid, document)
    groups, group_positions = _groups(entry, named, catalogue, document)
    members = _members(named, nodes, group_positions, document)
    strength, service = read_combinations(entry, document)
    code = folded(entry.code)
    return Frame(
        name=entry.name or name,
        title=entry.title,
        units=units,
        steel=_steel(entry, document),
        catalogue=catalogue,
        code=code,
        analysis=entry.analysis or ("direct" if code == "aisc-360-22" else "first-order"),
        nodes=nodes,
        members=members,
        groups=groups,
        loads=LoadReader(nodes, members, grid, document).cases(entry),
        strength=strength,
        service=service,
        storey_drift=entry.limits.storey_drift,
        roof_sway=entry.limits.roof_sway,
        beam_deflection=entry.limits.beam_deflection,
        document=document,
        braced=_braced(entry, nodes, document),
    )


def _units(document: Document) -> Units:
    if not document.has("units"):
        return Units()
    return Units(**validate(UnitsEntry, document.child("units")).model_dump())


def _steel(entry: FrameEntry, document: Document) -> Steel:
    modulus, yield_stress = entry.material.E, entry.material.Fy
    if not _MODULUS_RANGE[0] <= modulus <= _MODULUS_RANGE[1]:
        cause = f"is {modulus / 1e9:g} GPa, but steel has about 200 GPa; check the unit"
        raise document.error(cause, "material", "E")
    if yield_stress is None:
        if folded(entry.code) != "none" or entry.analysis == "direct":
            raise document.error("is required", "material", "Fy")
        return Steel(modulus, math.inf)
    if not _YIELD_STRAIN_RANGE[0] <= yield_stress / modulus <= _YIELD_STRAIN_RANGE[1]:
        cause = (
            f"is {yield_stress / 1e6:g} MPa beside an E of {modulus / 1e6:g} MPa; check the unit"
        )
        raise document.error(cause, "material", "Fy")
    return Steel(modulus, yield_stress, entry.material.Fu)


def _nodes(entry: FrameEntry, grid: Grid | None, document: Document) -> tuple[Node, ...]:
    nodes = {node.name: node for node in grid.nodes()} if grid else {}
    for name, (x, y) in entry.nodes.items():
        if name in nodes:
            raise document.error("the grid already has a node of this name", "nodes", name)
        nodes[name] = Node(name, x, y)
    if not 0 < len(nodes) <= limits.NODES:
        cause = f"a frame needs 2 to {limits.NODES:,} nodes, under `nodes` or from a `grid`"
        raise document.error(cause, "nodes")
    names = Names("node", nodes)
    supported = set()
    for typed, support in entry.supports.items():
        with document.at("supports", typed):
            name = names.find(typed)
            if name in supported:
                raise InputError("repeated key")
        supported.add(name)
        nodes[name] = replace(nodes[name], support=support)
    return tuple(nodes.values())


def _braced(entry: FrameEntry, nodes: tuple[Node, ...], document: Document) -> frozenset[int]:
    names = Names("node", (node.name for node in nodes))
    with document.at("braced"):
        return frozenset(map(names.position, entry.braced))


def _named_members(entry: FrameEntry, grid: Grid | None, document: Document) -> list[NamedMember]:
    members = {member.name: member for member in grid.members()} if grid else {}
    for name, stated in entry.members.items():
        if name in members:
            raise document.error("the grid already has a member of this name", "members", name)
        members[name] = NamedMember(
            name,
            stated.start,
            stated.end,
            stated.group,
            None,
            stated.hinges,
            ("members", name),
            stated.camber,
        )
    if not 0 < len(members) <= limits.MEMBERS:
        cause = f"a frame needs 1 to {limits.MEMBERS:,} members, under `members` or from a `grid`"
        raise document.error(cause, "members")
    return list(members.values())


def _groups(
    entry: FrameEntry, members: list[NamedMember], catalogue: Catalogue, document: Document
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
    for key, stated in entry.groups.items():
        if not parts[key]:
            raise document.error("no member is in this group", "groups", key)
        flanges = stated.unbraced if isinstance(stated.unbraced, Flanges) else None
        sections, named = _choices(stated, catalogue, document, ("groups", key))
        for tier in sorted(parts[key]):
            name = f"{key}_{tier}" if tier else key
            if name in groups:
                raise document.error(f"a second group is named {quoted(name)}", "groups", key)
            positions[key, tier] = len(groups)
            groups[name] = Group(
                name,
                sections,
                named,
                stated.kx,
                stated.ky,
                None if flanges else stated.unbraced,
                key,
                flanges,
                stated.load_height,
                stated.net_area,
            )
    return tuple(groups.values()), [positions[part] for part in member_parts]


def _choices(
    group: GroupEntry, catalogue: Catalogue, document: Document, keys: KeyPath
) -> tuple[Catalogue, bool]:
    """A group's sections, and whether each was named."""
    positions: set[int] = set()
    named = True
    with document.at(*keys, "sections"):
        for typed in dict.fromkeys(group.sections):
            family = [] if catalogue.lookup.get(typed) else catalogue.family(typed)
            named = named and not family
            positions.update(family or [catalogue.lookup.position(typed)])
    sections = catalogue.take(sorted(positions))
    if group.min_depth is None and group.max_depth is None:
        return sections, named
    with document.at(*keys):
        sections.require(["d"], "a limit on depth")
        depth = sections["d"]
        deepest = math.inf if group.max_depth is None else group.max_depth
        # The margin keeps a section whose depth equals the limit in other units.
        fits = (depth >= (group.min_depth or 0) - 1e-9) & (depth <= deepest + 1e-9)
        if not fits.any():
            raise InputError("none of its sections is within the limits on depth")
    return sections.take(np.flatnonzero(fits).tolist()), named


def _members(
    named: list[NamedMember], nodes: tuple[Node, ...], groups: list[int], document: Document
) -> tuple[Member, ...]:
    names = Names("node", (node.name for node in nodes))
    members: dict[frozenset[int], Member] = {}
    for stated, group in zip(named, groups, strict=True):
        with document.at(*stated.keys, "from"):
            start = names.position(stated.start)
        with document.at(*stated.keys, "to"):
            end = names.position(stated.end)
        run, rise = nodes[end].x - nodes[start].x, nodes[end].y - nodes[start].y
        length = math.hypot(run, rise)
        between = f"{quoted(stated.start)} and {quoted(stated.end)}"
        if length < SHORTEST_MEMBER:
            raise document.error(f"has zero length: {between} are under 1 mm apart", *stated.keys)
        if twin := members.get(frozenset((start, end))):
            cause = f"repeats member {quoted(twin.name)}: both join {between}"
            raise document.error(cause, *stated.keys)
        members[frozenset((start, end))] = Member(
            stated.name,
            start,
            end,
            group,
            stated.hinges,
            length,
            run / length,
            rise / length,
            stated.camber,
        )
    connected = frozenset().union(*members)
    for position, node in enumerate(nodes):
        if position not in connected:
            raise document.error("is unconnected: no member ends at this node", "nodes", node.name)
    return tuple(members.values())
