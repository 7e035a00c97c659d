"""A frame file's members."""

from dataclasses import replace
from operator import gt

from fxopt.inputs import limits
from fxopt.inputs.document import Document
from fxopt.inputs.errors import quoted
from fxopt.readers.geometry.grid import Grid, NamedMember
from fxopt.readers.geometry.joining import Joiner
from fxopt.readers.geometry.nodes import ONLY_WITH_Z
from fxopt.readers.schema.frame import FrameEntry
from fxopt.structure.directions import line_between
from fxopt.structure.frame import Frame, Member

_SHORTEST_MEMBER = 1e-3  # m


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
            tier=None,
            hinges=stated.hinges,
            keys=("members", name),
            camber=stated.camber,
            roll=stated.roll,
            minor_hinges=stated.minor_hinges,
            torsion_hinges=stated.torsion_hinges,
            joins=stated.joins,
        )
    if not 0 < len(members) <= limits.MEMBERS:
        cause = f"a frame needs 1 to {limits.MEMBERS:,} members, under `members` or from a `grid`"
        raise document.error(cause, "members")
    return list(members.values())


def read_members(
    named: list[NamedMember], groups: list[int], join_within: float | None, frame: Frame
) -> tuple[Member, ...]:
    """`groups` has each one's position in the frame's. A truss's are all pin-ended."""
    nodes, names, in_space, document = frame.nodes, frame.node_names, frame.in_space, frame.document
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
        is_tie = frame.groups[group].tension_only
        _require_sound_hinges(stated, in_space and not is_tie, document)
        members[frozenset((start, end))] = Member(
            stated.name,
            start,
            end,
            group,
            hinges=(True, True) if is_tie else stated.hinges,
            length=length,
            axes=axes,
            camber=stated.camber,
            rolled=rolled,
            roll=roll,
            minor_hinges=stated.minor_hinges,
            torsion_hinges=stated.torsion_hinges,
        )
    pieces = Joiner(frame, {m.name: m for m in named}, join_within).joined([*members.values()])
    return tuple(replace(m, hinges=(True, True)) for m in pieces) if frame.is_truss else pieces


def _require_sound_hinges(stated: NamedMember, bends_both_ways: bool, document: Document) -> None:
    for key in ("minor_hinges", "torsion_hinges"):
        if getattr(stated, key) and not bends_both_ways:
            raise document.error(f"{ONLY_WITH_Z}, and not to a tie", *stated.keys, key)
    if any(map(gt, stated.minor_hinges or (), stated.hinges)):
        cause = "an end that is free about its minor axis must also be under `hinges`"
        raise document.error(cause, *stated.keys, "minor_hinges")
