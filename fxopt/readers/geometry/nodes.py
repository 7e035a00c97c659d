"""A frame file's nodes, and what supports or braces them."""

from dataclasses import replace
from itertools import compress

from fxopt.inputs import limits
from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import Names, folded
from fxopt.inputs.scalars import comma_advice
from fxopt.readers.geometry.grid import Grid
from fxopt.readers.schema.frame import FrameEntry
from fxopt.readers.schema.nodes import SupportEntry
from fxopt.structure.directions import GLOBAL_AXES, dot
from fxopt.structure.frame import FREEDOMS, IN_THE_PLANE, Frame, Member, Node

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


def read_braced(entry: FrameEntry, frame: Frame) -> frozenset[int]:
    names = frame.node_names
    if [folded(typed) for typed in entry.braced] == ["all"] and not names.get("all"):
        return frozenset(range(len(frame.nodes)))
    with frame.document.at("braced"):
        return frozenset(map(names.position, entry.braced))
