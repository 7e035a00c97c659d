"""A frame file's load cases and combinations."""

from collections.abc import Mapping

from fxopt.inputs import limits
from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names, folded
from fxopt.readers.grid import Grid
from fxopt.readers.schema import FrameEntry, LoadCaseEntry, MemberLoadEntry, NodalLoadEntry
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


class LoadReader:
    def __init__(
        self,
        nodes: tuple[Node, ...],
        members: tuple[Member, ...],
        grid: Grid | None,
        document: Document,
    ) -> None:
        self._members = members
        self._grid = grid
        self._document = document
        self._node_names = Names("node", (node.name for node in nodes))
        self._member_names = Names("member", (member.name for member in members))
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
            self._tally(len(names) * (1 + len(load.points)))
            positions = [self._member_names.position(name) for name in names]
        loads: list[NodalLoad | UniformLoad | PointLoad] = []
        for position in positions:
            member = self._members[position]
            if load.wx or load.wy:
                loads.append(UniformLoad(position, load.wx, load.wy))
            for index, point in enumerate(load.points):
                share = point.at / member.length
                if not -_AT_THE_END <= share <= 1 + _AT_THE_END:
                    cause = f"lies off member {quoted(member.name)}, at {share:.4g} of its length"
                    raise self._document.error(cause, *keys, "points", index, "at")
                if _AT_THE_END < share < 1 - _AT_THE_END:
                    loads.append(PointLoad(position, point.at, point.fx, point.fy))
                else:
                    node = member.start if share < 0.5 else member.end
                    loads.append(NodalLoad(node, point.fx, point.fy, 0.0))
        return loads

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
