"""A space frame's rigid floors."""

from fxopt.inputs.errors import InputError, listed, quoted
from fxopt.readers.geometry.nodes import ONLY_WITH_Z
from fxopt.readers.schema.frame import FrameEntry
from fxopt.structure.frame import Frame

SAME_HEIGHT = 0.0051  # m; of coordinates given to the centimetre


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
    names, floors, taken = frame.node_names, [], set[int]()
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
