"""Patterned live load: the arrangements of loaded spans that give the extreme forces."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from fxopt.inputs import limits
from fxopt.inputs.cautions import Caution
from fxopt.inputs.document import dotted
from fxopt.structure.directions import Triple, X, bearing, dot
from fxopt.structure.frame import Frame
from fxopt.structure.graphs import components
from fxopt.structure.layout.topology import Topology
from fxopt.structure.loads import Combination, LoadCase, NodalLoad

_DIGITS = 2  # places in m that agree to this many decimals are one line or floor
_MOST_WAYS = 4
_PARTS = ("nodal", "uniform", "linear", "points")

_Panel = tuple[int, int]  # a span's floor and bay


def with_patterns(topology: Topology) -> Frame:
    """Each combination that has a patterned case is followed by one for each pattern."""
    frame = topology.frame
    patterned = {name: case for name, case in frame.loads.items() if case.patterned}
    loads = {name: replace(case, patterned=False) for name, case in frame.loads.items()}
    patterns = _unloaded(topology, [x for case in patterned.values() for x in _all_loads(case)])
    for number, absent in enumerate(patterns, 1):
        for name, case in patterned.items():
            kept: dict[str, Any] = {
                part: tuple(x for x in getattr(case, part) if _key(x) not in absent)
                for part in _PARTS
            }
            loads[_numbered(name, number)] = replace(loads[name], **kept)
    if not patterns:
        place = dotted(("loads", next(iter(patterned)), "patterned"))
        text = f"`{place}` makes no pattern, as its loads lie in one bay or on columns."
        frame = replace(frame, cautions=(*frame.cautions, Caution("no-pattern", place, text)))

    def expanded(combinations: tuple[Combination, ...]) -> Iterator[Combination]:
        for each in combinations:
            yield each
            for number in range(1, 1 + len(patterns) * any(map(patterned.get, each.factors))):
                factors = {
                    _numbered(name, number) if name in patterned else name: factor
                    for name, factor in each.factors.items()
                }
                yield Combination(_numbered(each.name, number), factors, each.family or each.name)

    strength, service = tuple(expanded(frame.strength)), tuple(expanded(frame.service))
    if (count := len(strength) + len(service)) > limits.GENERATED_COMBINATIONS:
        cause = f"makes {count:,} combinations; the limit is {limits.GENERATED_COMBINATIONS:,}"
        raise frame.document.error(cause, "loads", next(iter(patterned)), "patterned")
    return replace(frame, loads=loads, strength=strength, service=service)


def _numbered(name: str, number: int) -> str:
    return f"{name}, pattern {number}"


def _all_loads(case: LoadCase) -> list[Any]:
    return [load for part in _PARTS for load in getattr(case, part)]


def _key(load: Any) -> tuple[bool, int]:
    """Its node or its member."""
    return isinstance(load, NodalLoad), load[0]


def _unloaded(topology: Topology, loads: list[Any]) -> list[frozenset[tuple[bool, int]]]:
    """What each pattern leaves off: with bays between columns, and again between props too."""
    found = []
    columns = _on_columns(topology)
    for lines, way in product((columns, columns | _on_props(topology)), _ways(topology)):
        spans = _Spans(topology, lines, way)
        places = {_key(load): span for load in loads if (span := spans.of(load))}
        for loaded in _patterns(set(places.values())):
            found.append(frozenset(key for key, span in places.items() if span not in loaded))
    return list(dict.fromkeys(found))


def _ways(topology: Topology) -> list[Triple]:
    """The directions on plan in which most beams run. Bays are counted along each in turn."""
    frame, ways, counts = topology.frame, {}, Counter[tuple[float, ...]]()
    for member in filter(topology.is_beam, range(len(frame.members) * frame.in_space)):
        way = bearing(frame.members[member].axes.along)
        ways[rounded := tuple(round(x, 1) for x in way)] = way
        counts[rounded] += 1
    return [ways[rounded] for rounded, _ in counts.most_common(_MOST_WAYS)] or [X]


def _on_columns(topology: Topology) -> set[int]:
    """The nodes that columns and supports carry. A stub carries no floor."""
    frame, overhangs = topology.frame, topology.overhangs
    heads = {tip for member, tip in overhangs.tips.items() if topology.is_column(member)}
    heads = {node for node in heads if not all(map(topology.is_column, frame.members_at[node]))}
    return (topology.girders.carriers - overhangs.nodes) | heads


def _on_props(topology: Topology) -> set[int]:
    """The roots of cantilevers, and the nodes that a brace holds from a column or a support."""
    held = topology.girders.carriers
    ends = (run.ends for run in topology.braces if not held.isdisjoint(run.ends))
    roots = {root for member, root in topology.overhangs.roots.items() if topology.is_beam(member)}
    return (roots - topology.overhangs.nodes).union(*ends)


def _patterns(spans: set[_Panel]) -> Iterator[frozenset[_Panel]]:
    """Alternate bays, a chequerboard, and the two bays beside each support; and the reverse."""
    floors = sorted({floor for floor, _ in spans})
    bays = sorted({bay for _, bay in spans})
    halves = [
        {span for span in spans if span[1] % 2},
        {(floor, bay) for floor, bay in spans if (floors.index(floor) + bay) % 2},
        *({s for s in spans if (s[1] - left + (s[1] > left)) % 2 == 0} for left in bays[:-1]),
    ]
    both = (frozenset(loaded) for half in halves for loaded in (half, spans - half))
    yield from (loaded for loaded in dict.fromkeys(both) if loaded and loaded != spans)


class _Spans:
    """A floor is what hangs together without columns and braces. The `lines` part its bays."""

    def __init__(self, topology: Topology, lines: set[int], way: Triple) -> None:
        self._frame = frame = topology.frame
        self._on_lines = lines
        self._along = [dot(node.place, way) for node in frame.nodes]
        self._level = {
            position
            for position in range(len(frame.members))
            if position in topology.overhangs.roots
            or not (topology.is_column(position) or topology.run_of[position] in topology.braces)
        }
        ends = ((frame.members[m].start, frame.members[m].end) for m in self._level)
        self._floor_of = components(len(frame.nodes), ends).tolist()
        self._lines: dict[int, set[float]] = {}
        self._heights: dict[int, int] = {}
        for position, node in sorted(enumerate(frame.nodes), key=lambda item: item[1].y):
            self._heights.setdefault(self._floor_of[position], round(node.y * 10**_DIGITS))
            if position in lines:
                line = round(self._along[position], _DIGITS)
                self._lines.setdefault(self._floor_of[position], set()).add(line)
        self._all_lines = sorted(set().union(*self._lines.values()))

    def of(self, load: Any) -> _Panel | None:
        """None for a load on a column or a support, which acts in every pattern."""
        frame = self._frame
        if isinstance(load, NodalLoad):
            if load.node in self._on_lines:
                return None
            node, x = load.node, self._along[load.node]
        elif load.member in self._level:
            member = frame.members[load.member]
            node, x = member.start, (self._along[member.start] + self._along[member.end]) / 2
        else:
            return None
        floor = self._floor_of[node]
        if round(x, _DIGITS) in self._lines.get(floor, ()):
            return None
        lines = sorted(self._lines.get(floor, self._all_lines))
        before = bisect_left(self._all_lines, lines[0]) if lines else 0
        return self._heights[floor], before + bisect_left(lines, x)
