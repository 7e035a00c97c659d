"""A frame file's load cases."""

import math
from collections.abc import Iterator
from itertools import accumulate

from fxopt.inputs import limits
from fxopt.inputs.document import KeyPath
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names
from fxopt.readers.geometry.grid import ONLY_IN_SPACE, Grid
from fxopt.readers.geometry.nodes import ONLY_WITH_Z
from fxopt.readers.geometry.space_grid import SpaceGrid
from fxopt.readers.groups import groups_named
from fxopt.readers.schema.frame import FrameEntry
from fxopt.readers.schema.loads import NO_KIND, LoadCaseEntry, MemberLoadEntry, NodalLoadEntry
from fxopt.structure.directions import Triple, moved
from fxopt.structure.frame import Frame, Member
from fxopt.structure.load_kinds import finer_kind
from fxopt.structure.loads import LinearLoad, LoadCase, NodalLoad, PointLoad, UniformLoad

_AT_THE_END = 1e-9  # of a member's length
_ROUNDED_UP = 0.005  # likewise; a sloping member's length is typed to three figures

Load = NodalLoad | UniformLoad | LinearLoad | PointLoad


class LoadReader:
    def __init__(self, frame: Frame, grid: Grid | None) -> None:
        self._frame, self._grid = frame, grid
        self._members, self._document = frame.members, frame.document
        self._member_names = Names("member", frame.pieces)
        self._count = 0

    def cases(self, entry: FrameEntry) -> dict[str, LoadCase]:
        return {name: self._case(name, case) for name, case in entry.loads.items()}

    def _case(self, name: str, case: LoadCaseEntry) -> LoadCase:
        if case.patterned and case.self_weight:
            raise self._document.error("self-weight has no patterns", "loads", name, "patterned")
        loads = list(self._loads(case, ("loads", name)))
        return LoadCase(
            nodal=tuple(load for load in loads if isinstance(load, NodalLoad)),
            uniform=tuple(load for load in loads if isinstance(load, UniformLoad)),
            linear=tuple(load for load in loads if isinstance(load, LinearLoad)),
            points=tuple(load for load in loads if isinstance(load, PointLoad)),
            self_weight=case.self_weight,
            kind=None if case.kind == NO_KIND else case.kind or finer_kind(name),
            patterned=case.patterned,
        )

    def _loads(self, case: LoadCaseEntry, keys: KeyPath) -> Iterator[Load]:
        for name, nodal in case.nodes.items():
            yield from self._on_nodes([name], nodal, (*keys, "nodes", name))
        for key, entries in ("members", case.members), ("groups", case.groups):
            for name, listed in entries.items():
                with self._document.at(*keys, key, name):
                    names = [name] if key == "members" else self._members_in(name)
                for position, along in enumerate(listed):
                    yield from self._on_members(names, along, (*keys, key, name, position))
        for position, joint in enumerate(case.joints):
            here = (*keys, "joints", position)
            yield from self._on_nodes(self._the_grid(here).loaded_joints(joint, here), joint, here)
        for position, beam in enumerate(case.beams):
            here = (*keys, "beams", position)
            yield from self._on_members(self._the_grid(here).loaded_beams(beam, here), beam, here)
        for position, area in enumerate(case.areas):
            here = (*keys, "areas", position)
            for along, names in self._space_grid(here).on_beams(area, here).items():
                yield from self._on_members(names, along, here)
        for position, face in enumerate(case.faces):
            here = (*keys, "faces", position)
            for nodal, names in self._space_grid(here).on_joints(face, here).items():
                yield from self._on_nodes(names, nodal, here)

    def _members_in(self, group: str) -> list[str]:
        parts = groups_named(self._frame.groups, group)
        return list(dict.fromkeys(m.name for m in self._members if m.group in parts))

    def _on_nodes(self, names: list[str], load: NodalLoadEntry, keys: KeyPath) -> list[NodalLoad]:
        actions = self._actions(load, keys)
        with self._document.at(*keys):
            self._tally(len(names))
            nodes = [self._frame.node_names.position(name) for name in names]
            for name, node in zip(names, nodes, strict=True):
                if load.mz and not (self._frame.in_space or self._takes_moments(node)):
                    raise InputError(
                        f"a moment acts on {quoted(name)}, but every member is hinged there, "
                        "so the node is free to rotate"
                    )
        return [NodalLoad(node, *actions) for node in nodes]

    def _takes_moments(self, node: int) -> bool:
        """In a plane frame."""
        return self._frame.nodes[node].held[5] or bool(self._frame.rigid_at(node))

    def _on_members(self, names: list[str], load: MemberLoadEntry, keys: KeyPath) -> list[Load]:
        if any(load.wz) and not self._frame.in_space:
            raise self._document.error(ONLY_WITH_Z, *keys, "wz")
        with self._document.at(*keys):
            members = [self._frame.pieces[self._member_names.find(name)] for name in names]
            self._tally(sum(len(pieces) + len(load.points) for pieces in members))
            for first in (self._members[pieces[0]] for pieces in members):
                if self._frame.groups[first.group].tension_only:
                    raise InputError(f"{quoted(first.name)} is tension-only; load its nodes")
        loads: list[Load] = []
        for pieces in members:
            with self._document.at(*keys, "over"):
                loads += self._spread(load, pieces)
            for index, point in enumerate(load.points):
                actions = self._actions(point, (*keys, "points", index))
                with self._document.at(*keys, "points", index, "at"):
                    loads.append(self._placed(point.at, *actions, pieces))
        return loads

    def _actions(self, load: NodalLoadEntry, keys: KeyPath) -> tuple[Triple, Triple]:
        for key in ("fz", "mx", "my"):
            if getattr(load, key) and not self._frame.in_space:
                raise self._document.error(ONLY_WITH_Z, *keys, key)
        return (load.fx, load.fy, load.fz), (load.mx, load.my, load.mz)

    def _spread(self, load: MemberLoadEntry, pieces: list[int]) -> Iterator[Load]:
        """On each piece of a member, the part that falls there."""
        bounds = list(accumulate((self._members[piece].length for piece in pieces), initial=0.0))
        begin, finish = (
            (self._along(at, pieces) for at in load.over) if load.over else (0, bounds[-1])
        )
        margin = _AT_THE_END * bounds[-1]
        if finish - begin <= margin:
            raise InputError("must run from the nearer place to the further one")
        for piece, origin in zip(pieces, bounds, strict=False):
            member = self._members[piece]
            first = begin - origin if begin - origin > margin else 0.0
            last = finish - origin if finish - origin < member.length - margin else member.length
            start, end = _intensities(load, member)
            if last - first > margin and any(start + end):
                if start == end and last - first == member.length:
                    yield UniformLoad(piece, start)
                else:
                    shares = ((origin + at - begin) / (finish - begin) for at in (first, last))
                    rise = moved(end, start, -1.0)
                    yield LinearLoad(piece, first, last, *(moved(start, rise, s) for s in shares))

    def _along(self, typed: float, pieces: list[int]) -> float:
        """Rounded nodes make the pieces together a little longer than the member."""
        first, last = self._members[pieces[0]], self._members[pieces[-1]]
        length = math.dist(self._frame.nodes[first.start].place, self._frame.nodes[last.end].place)
        if not -_AT_THE_END <= typed / length <= 1 + _ROUNDED_UP:
            long = self._frame.units.text(length, "length")
            raise InputError(f"lies off member {quoted(first.name)}, which is {long} long")
        return min(typed, length) * (sum(self._members[piece].length for piece in pieces) / length)

    def _placed(
        self, typed: float, force: Triple, moment: Triple, pieces: list[int]
    ) -> NodalLoad | PointLoad:
        """On the piece of a member where it falls, or on a node."""
        at = self._along(typed, pieces)
        margin = _AT_THE_END * sum(self._members[piece].length for piece in pieces)
        for piece in pieces:
            member = self._members[piece]
            if margin < at < member.length - margin:
                return PointLoad(piece, at, force, moment)
            node = member.start if at <= margin else member.end
            if at <= member.length + margin:
                break
            at -= member.length
        if any(moment) and member.hinged_at(node):
            raise InputError(f"is at a hinge of {quoted(member.name)}; move the couple inside it")
        return NodalLoad(node, force, moment)

    def _tally(self, count: int) -> None:
        self._count += count
        if self._count > limits.LOADS:
            raise InputError(f"makes more than the limit of {limits.LOADS:,} loads")

    def _the_grid(self, keys: KeyPath) -> Grid:
        if self._grid is None:
            raise self._document.error("needs a `grid`; use `nodes` or `members`", *keys[:-1])
        return self._grid

    def _space_grid(self, keys: KeyPath) -> SpaceGrid:
        if not isinstance(self._grid, SpaceGrid):
            raise self._document.error(ONLY_IN_SPACE, *keys[:-1])
        return self._grid


def _intensities(load: MemberLoadEntry, member: Member) -> list[Triple]:
    """At the start and at the end of its stretch, per unit of the member's length."""
    x, y, z = member.axes.along
    seen = math.hypot(y, z), math.hypot(x, z), math.hypot(x, y)  # along each axis
    on_x, on_y, on_z = seen if load.projected else (1.0, 1.0, 1.0)
    return [
        moved((wx * on_x, wy * on_y, wz * on_z), member.axes.across, wn)
        for wx, wy, wz, wn in zip(load.wx, load.wy, load.wz, load.wn, strict=True)
    ]
