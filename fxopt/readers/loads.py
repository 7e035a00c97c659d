"""A frame file's load cases and combinations."""

from collections.abc import Mapping

from fxopt.inputs import limits
from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names, folded
from fxopt.inputs.units import Units
from fxopt.readers.grid import Grid
from fxopt.readers.joining import chord
from fxopt.readers.schema import (
    FrameEntry,
    LoadCaseEntry,
    MemberLoadEntry,
    NodalLoadEntry,
    PointLoadEntry,
)
from fxopt.structure.frame import (
    Combination,
    LoadCase,
    Member,
    NodalLoad,
    Node,
    PointLoad,
    UniformLoad,
)

DEFAULT_COMBINATION = "default"
_AT_THE_END = 1e-9  # of a member's length
_ROUNDED_UP = 0.005  # likewise; a sloping member's length is typed to three figures


class LoadReader:
    def __init__(
        self,
        nodes: tuple[Node, ...],
        members: tuple[Member, ...],
        grid: Grid | None,
        units: Units,
        document: Document,
    ) -> None:
        self._nodes = nodes
        self._units = units
        self._members = members
        self._grid = grid
        self._document = document
        self._node_names = Names("node", (node.name for node in nodes))
        self._pieces: dict[str, list[int]] = {}
        for position, member in enumerate(members):
            self._pieces.setdefault(member.name, []).append(position)
        self._member_names = Names("member", self._pieces)
        self._turning = {n for m in members for n in (m.start, m.end) if not m.hinged_at(n)}
        self._turning |= {position for position, node in enumerate(nodes) if node.held[2]}
        self._count = 0

    def cases(self, entry: FrameEntry) -> dict[str, LoadCase]:
        return {name: self._case(case, ("loads", name)) for name, case in entry.loads.items()}

    def _case(self, case: LoadCaseEntry, keys: KeyPath) -> LoadCase:
        loads: list[NodalLoad | UniformLoad | PointLoad] = []
        for name, nodal in case.nodes.items():
            loads += self._on_nodes([name], nodal, (*keys, "nodes", name))
        for name, along in case.members.items():
            loads += self._on_members([name], along, (*keys, "members", name))
        for position, joint in enumerate(case.joints):
            here = (*keys, "joints", position)
            loads += self._on_nodes(self._the_grid(here).loaded_joints(joint, here), joint, here)
        for position, beam in enumerate(case.beams):
            here = (*keys, "beams", position)
            loads += self._on_members(self._the_grid(here).loaded_beams(beam, here), beam, here)
        return LoadCase(
            tuple(load for load in loads if isinstance(load, NodalLoad)),
            tuple(load for load in loads if isinstance(load, UniformLoad)),
            tuple(load for load in loads if isinstance(load, PointLoad)),
            case.self_weight,
        )

    def _on_nodes(self, names: list[str], load: NodalLoadEntry, keys: KeyPath) -> list[NodalLoad]:
        with self._document.at(*keys):
            self._tally(len(names))
            nodes = [self._node_names.position(name) for name in names]
            for name, node in zip(names, nodes, strict=True):
                if load.mz and node not in self._turning:
                    raise InputError(
                        f"a moment acts on {quoted(name)}, but every member is hinged there, "
                        "so the node is free to rotate"
                    )
        return [NodalLoad(node, load.fx, load.fy, load.mz) for node in nodes]

    def _on_members(
        self, names: list[str], load: MemberLoadEntry, keys: KeyPath
    ) -> list[NodalLoad | UniformLoad | PointLoad]:
        with self._document.at(*keys):
            members = [self._pieces[self._member_names.find(name)] for name in names]
            self._tally(sum(len(pieces) + len(load.points) for pieces in members))
        loads: list[NodalLoad | UniformLoad | PointLoad] = []
        for pieces in members:
            if load.wx or load.wy:
                loads += [UniformLoad(piece, load.wx, load.wy) for piece in pieces]
            for index, point in enumerate(load.points):
                with self._document.at(*keys, "points", index, "at"):
                    loads.append(self._placed(point, pieces))
        return loads

    def _placed(self, point: PointLoadEntry, pieces: list[int]) -> NodalLoad | PointLoad:
        """On the piece of a member where it falls, or on a node."""
        first, last = self._members[pieces[0]], self._members[pieces[-1]]
        length = chord(self._nodes[first.start], self._nodes[last.end])[0]
        if not -_AT_THE_END <= point.at / length <= 1 + _ROUNDED_UP:
            long = self._units.text(length, "length")
            raise InputError(f"lies off member {quoted(first.name)}, which is {long} long")
        # Rounded nodes make the pieces together a little longer than the member.
        at = point.at * (sum(self._members[piece].length for piece in pieces) / length)
        for piece in pieces:
            member = self._members[piece]
            if at <= _AT_THE_END * length:
                return NodalLoad(member.start, point.fx, point.fy, 0.0)
            if at < member.length - _AT_THE_END * length:
                return PointLoad(piece, at, point.fx, point.fy)
            at -= member.length
        return NodalLoad(last.end, point.fx, point.fy, 0.0)

    def _tally(self, count: int) -> None:
        self._count += count
        if self._count > limits.LOADS:
            raise InputError(f"makes more than the limit of {limits.LOADS:,} loads")

    def _the_grid(self, keys: KeyPath) -> Grid:
        if self._grid is None:
            raise self._document.error("needs a `grid`; use `nodes` or `members`", *keys[:-1])
        return self._grid


def read_combinations(
    entry: FrameEntry, document: Document
) -> tuple[tuple[Combination, ...], tuple[Combination, ...]]:
    """The strength and the service combinations."""
    if entry.combinations is None:
        everything = (Combination(DEFAULT_COMBINATION, dict.fromkeys(entry.loads, 1.0)),)
        return everything, everything
    cases = Names("load case", entry.loads)

    def read(kind: str, stated: Mapping[str, Mapping[str, float]]) -> tuple[Combination, ...]:
        combinations = []
        for name, typed_factors in stated.items():
            factors = {}
            for typed, factor in typed_factors.items():
                with document.at("combinations", kind, name, typed):
                    if cases.find(typed) in factors:
                        raise InputError("repeated key")
                    factors[cases.find(typed)] = factor
            combinations.append(Combination(name, factors))
        return tuple(combinations)

    strength = read("strength", entry.combinations.strength)
    service = read("service", entry.combinations.service)
    for case in entry.loads:
        if not any(case in combination.factors for combination in strength + service):
            raise document.error("this load case is in no combination", "loads", case)
    if not strength and (folded(entry.code) != "none" or not service):
        raise document.error("the member checks need a strength combination", "combinations")
    if not service and entry.limits.model_fields_set:
        raise document.error("the limits need a service combination", "combinations")
    return strength, service
