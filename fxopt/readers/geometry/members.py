"""A frame file's nodes, supports and members."""

from dataclasses import replace
from itertools import compress
from operator import gt

from fxopt.inputs import limits
from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError, listed, quoted
from fxopt.inputs.names import Names, folded
from fxopt.inputs.scalars import comma_advice
from fxopt.inputs.units import Units
from fxopt.readers.geometry.grid import Grid, NamedMember
from fxopt.readers.geometry.joining import Joiner
from fxopt.readers.schema.frame import FrameEntry, SupportEntry
from fxopt.structure.directions import GLOBAL_AXES, dot, line_between
from fxopt.structure.frame import FREEDOMS, IN_THE_PLANE, Frame, Member, Node

_SHORTEST_MEMBER = 1e-3  # m
SAME_HEIGHT = 0.0051  # m; of coordinates given to the centimetre
_SQUARE = 0.01  # cosine
ONLY_WITH_Z = "belongs to a space frame, whose nodes have three coordinates"


def is_in_space(entry: FrameEntry, document: Document) -> bool:
    """As its grid is, or else most of its nodes. The rest must be alike."""
    in_space = 2 * sum(len(place) == 3 for place in entry.nodes.values()) > len(entry.nodes)
    if entry.grid:
        in_space = len(entry.grid.bays) > 1
    for name, place in entry.nodes.items():
        if len(place) != 2 + in_space:
            advice = comma_advice(",".join(map(str, document.typed("nodes", name))))
            advice = "" if in_space else advice
            cause = f"expected [x, y{', z' * in_space}], found {len(place)} values{advice}"
            raise document.error(f"{cause}; in a space frame every node has three", "nodes", name)
    return in_space


def read_nodes(
    entry: FrameEntry, grid: Grid | None, in_space: bool, document: Document
) -> tuple[Node, ...]:
    nodes = {node.name: node for node in grid.nodes()} if grid else {}
    for name, place in entry.nodes.items():
        if name in nodes:
            raise document.error("the grid already has a node of this name", "nodes", name)
        nodes[name] = Node(name, place[0], place[1], place[2] if in_space else 0.0)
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
        nodes[name] = replace(nodes[name], held=support.holds, springs=support.stiffnesses)
    if in_space:
        return tuple(nodes.values())
    for typed, support in entry.supports.items():
        _require_plane(support, document, ("supports", typed))
    if entry.grid:
        _require_plane(entry.grid.base, document, ("grid", "base"))
    return tuple(
        replace(node, held=tuple(held and i in IN_THE_PLANE for i, held in enumerate(node.held)))
        for node in nodes.values()
    )


def _require_plane(support: SupportEntry, document: Document, keys: KeyPath) -> None:
    for key, values in ("holds", support.holds), ("springs", support.stiffnesses):
        beyond = [way for way in compress(FREEDOMS, values) if way in ("z", "rx", "ry")]
        if beyond and isinstance(document.typed(*keys), dict):
            cause = f"{beyond[0]} is no direction of a plane frame: it {ONLY_WITH_Z}"
            raise document.error(cause, *keys, key)


def with_braces_marked(nodes: tuple[Node, ...], members: tuple[Member, ...]) -> tuple[Node, ...]:
    """A space frame's support that only holds its members' plane in place is a brace."""
    ways = [list(compress(GLOBAL_AXES, node.restrained)) for node in nodes]
    braces = {n for n, held in enumerate(ways) if len(held) == 1 and not held[0][1]}
    for member in members:
        ends = braces.intersection((member.start, member.end))
        braces -= {n for n in ends if abs(dot(ways[n][0], member.axes.along)) > _SQUARE}
    return tuple(replace(node, only_braced=n in braces) for n, node in enumerate(nodes))


def read_diaphragms(entry: FrameEntry, frame: Frame) -> tuple[tuple[int, ...], ...]:
    """`all` is every height, above the lowest support, at which a level member meets a column."""
    heights, nodes = entry.diaphragms, frame.nodes
    if heights != () and not frame.in_space:
        raise frame.document.error(ONLY_WITH_Z, "diaphragms")
    if isinstance(heights, dict):
        return _listed_floors(heights, frame)
    if heights is None:
        heads = {n for m in frame.members if m.is_column for n in (m.start, m.end)}
        level = (m for m in frame.members if abs(m.sin * m.length) < SAME_HEIGHT)
        base = min((node.y for node in nodes if node.support), default=0.0) + SAME_HEIGHT
        heights = {nodes[n].y for m in level for n in heads & {m.start, m.end} if nodes[n].y > base}
        if not heights:
            raise frame.document.error("no level beam meets a column; give heights", "diaphragms")
    floors, taken = [], set[int]()
    for height in sorted(heights):
        floor = [n for n, node in enumerate(nodes) if abs(node.y - height) < SAME_HEIGHT]
        if not floor:
            known = [frame.units.text(y, "length") for y in sorted({node.y for node in nodes})]
            cause = f"no node is at {frame.units.text(height, 'length')} (known: {listed(known)})"
            raise frame.document.error(cause, "diaphragms")
        floors.append(tuple(n for n in floor if n not in taken))
        taken.update(floor)
    return tuple(floor for floor in floors if len(floor) > 1)


def _listed_floors(stated: dict[str, tuple[str, ...]], frame: Frame) -> tuple[tuple[int, ...], ...]:
    names, floors, taken = Names("node", (node.name for node in frame.nodes)), [], set[int]()
    for floor, typed in stated.items():
        with frame.document.at("diaphragms", floor):
            nodes = sorted(set(map(names.position, typed)))
            if twice := taken.intersection(nodes):
                raise InputError(f"node {quoted(frame.nodes[min(twice)].name)} is in two floors")
            if len(nodes) < 2:
                raise InputError("a rigid floor lists two nodes or more")
            low, *_, high = sorted((frame.nodes[n] for n in nodes), key=lambda node: node.y)
            if high.y - low.y > 2 * SAME_HEIGHT:
                raise InputError(f"{quoted(low.name)} and {quoted(high.name)} are not level")
        floors.append(tuple(nodes))
        taken.update(nodes)
    return tuple(floors)


def read_braced(entry: FrameEntry, nodes: tuple[Node, ...], document: Document) -> frozenset[int]:
    names = Names("node", (node.name for node in nodes))
    if [folded(typed) for typed in entry.braced] == ["all"] and not names.get("all"):
        return frozenset(range(len(nodes)))
    with document.at("braced"):
        return frozenset(map(names.position, entry.braced))


def named_members(entry: FrameEntry, grid: Grid | None, document: Document) -> list[NamedMember]:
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
            stated.roll,
            stated.minor_hinges,
            stated.torsion_hinges,
            stated.joins,
        )
    if not 0 < len(members) <= limits.MEMBERS:
        cause = f"a frame needs 1 to {limits.MEMBERS:,} members, under `members` or from a `grid`"
        raise document.error(cause, "members")
    return list(members.values())


def read_members(
    named: list[NamedMember],
    nodes: tuple[Node, ...],
    groups: list[int],
    tension_only: list[bool],
    in_space: bool,
    join_within: float | None,
    units: Units,
    document: Document,
) -> tuple[Member, ...]:
    names = Names("node", (node.name for node in nodes))
    members: dict[frozenset[int], Member] = {}
    flat = len({node.z for node in nodes}) == 1
    for stated, group in zip(named, groups, strict=True):
        with document.at(*stated.keys, "from"):
            start = names.position(stated.start)
        with document.at(*stated.keys, "to"):
            end = names.position(stated.end)
        if stated.roll % 90 and not in_space:
            cause = f"in a plane frame it is 0 or 90, found {stated.roll:g}"
            raise document.error(cause, *stated.keys, "roll")
        roll, rolled = (stated.roll, False) if in_space else (0.0, bool(stated.roll % 180))
        length, axes = line_between(nodes[start].place, nodes[end].place, roll, flat)
        between = f"{quoted(stated.start)} and {quoted(stated.end)}"
        if length < _SHORTEST_MEMBER:
            raise document.error(f"has zero length: {between} are under 1 mm apart", *stated.keys)
        if twin := members.get(frozenset((start, end))):
            cause = f"repeats member {quoted(twin.name)}: both join {between}"
            raise document.error(cause, *stated.keys)
        hinges = (True, True) if tension_only[group] else stated.hinges
        _require_sound_hinges(stated, in_space and not tension_only[group], document)
        members[frozenset((start, end))] = Member(
            *(stated.name, start, end, group, hinges),
            *(length, axes, stated.camber, rolled, roll),
            *(stated.minor_hinges, stated.torsion_hinges),
        )
    joiner = Joiner(nodes, {m.name: m for m in named}, in_space, join_within, units, document)
    return joiner.joined(list(members.values()))


def _require_sound_hinges(stated: NamedMember, bends_both_ways: bool, document: Document) -> None:
    for key in ("minor_hinges", "torsion_hinges"):
        if getattr(stated, key) and not bends_both_ways:
            raise document.error(f"{ONLY_WITH_Z}, and not to a tie", *stated.keys, key)
    if any(map(gt, stated.minor_hinges or (), stated.hinges)):
        cause = "an end that is free about its minor axis must also be under `hinges`"
        raise document.error(cause, *stated.keys, "minor_hinges")
