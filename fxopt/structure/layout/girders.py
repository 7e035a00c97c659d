"""Whole girders, roofs and trusses, and what carries each."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, reduce
from typing import TYPE_CHECKING, NamedTuple

from fxopt.structure.directions import Triple, X, bearing, dot, on_plan, size
from fxopt.structure.layout.chains import PLUMB, STEEP, offset, slope

if TYPE_CHECKING:
    from fxopt.structure.layout.topology import Topology

_SAME_LINE = 0.01  # m, between carriers that stand one above the other
_SAME_PLANE = 0.996  # cosine on plan: 5°


class Span(NamedTuple):
    """Members whose movement is taken across the line between two nodes."""

    name: str
    members: tuple[int, ...]
    ends: tuple[int, int]
    length: float  # that a limit's fraction is of
    cantilever: bool = False  # then the movement is from the first node alone
    camber: float = 0.0
    turns_with_root: bool = False  # a bracket that carries nothing only bends under its own weight


class Girders:
    """A girder is whatever hangs together between the columns and supports that carry it.

    In a space frame it lies in one vertical plane, and the girders that it crosses may carry it.
    """

    def __init__(self, topology: "Topology") -> None:
        self._topology = topology
        frame = self._frame = topology.frame
        self.carriers = {n for n, node in enumerate(frame.nodes) if node.restrained[1]}
        hanging = []
        for column in topology.columns:
            nodes = topology.upwards(column)
            if (
                self.carriers.isdisjoint(nodes)
                and column.members[0] not in topology.overhangs.roots
            ):
                hanging.append(nodes)
            elif column.members[0] not in topology.idle:
                self.carriers.update(n for n in nodes if n in topology.overhangs.nodes)
                if column.members[0] not in topology.overhangs.roots:
                    self.carriers.update(nodes)
        # A column that stands on a girder carries what is above, unless the girder hangs from it.
        for foot, *above in sorted(hanging, key=lambda nodes: frame.nodes[nodes[0]].y):
            beams = [m for m in topology.main_at[foot] if not topology.is_column(m)]
            if foot in self.carriers or not beams or len(self._held_at(self._part(beams[0]))) > 1:
                self.carriers.update(above)

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        return tuple(self._spans())

    def _spans(self) -> Iterator[Span]:
        topology, taken, parts = self._topology, set[int](), []
        for member in range(len(self._frame.members)):
            if member in taken or topology.is_column(member):
                continue
            if member in topology.overhangs.roots:
                parts.append(self._part(member))
            elif way := self._way(member):
                parts.append(self._part(member, way))
            taken.update(parts[-1] if parts else ())
        standing = [part for part in parts if part[0] not in topology.overhangs.roots]
        held = dict(zip(map(id, standing), self._carried(standing), strict=True))
        for part in parts:
            if id(part) not in held:
                yield from self._overhang(part)
            elif len({topology.span_of[m] for m in part}) > 1 or len(held[id(part)]) == 1:
                yield from self._spans_of(part, held[id(part)])

    def _way(self, member: int) -> Triple | None:
        """Of its run, on plan. A post of a space frame has none, and joins any girder."""
        frame, ends = self._frame, self._topology.run_of[member].ends
        if not frame.in_space:
            return X
        if slope(frame, *ends) >= PLUMB:
            return None
        chord = offset(frame, *ends)
        return bearing(chord if any(chord) else frame.members[member].axes.along)

    def _carried(self, parts: list[list[int]]) -> list[set[int]]:
        """Each one's carriers. Those that span go first, then cantilevers; and then they carry."""
        frame, carriers = self._frame, set(self.carriers)
        nodes = [self._nodes(part) for part in parts]
        held, waiting = [each & carriers for each in nodes], set(range(len(parts)))

        def standing(part: int) -> int:
            rooted = any(set(parts[part]).intersection(frame.rigid_at(n)) for n in held[part])
            places = {(frame.nodes[n].x, frame.nodes[n].z) for n in held[part]}
            return 3 if len(places) > 1 else len(places) + (rooted or len(held[part]) > 1)

        while frame.in_space and waiting:
            ranks = {part: standing(part) for part in waiting}
            best = max(ranks.values())
            for part in (part for part in ranks if ranks[part] == best):
                waiting.remove(part)
                carriers |= nodes[part]
            for part in waiting:
                held[part] = nodes[part] & carriers
        return held

    def _part(self, member: int, way: Triple | None = None) -> list[int]:
        frame, topology, roots = self._frame, self._topology, self._topology.overhangs.roots
        part, taken = [member], {member}
        for known in part:
            for node in frame.members[known].start, frame.members[known].end:
                if node in self.carriers or (known in roots) != (node in topology.overhangs.nodes):
                    continue
                for other in frame.members_at[node]:
                    alike = (other in roots) == (known in roots)
                    alike &= (other in topology.idle) == (known in topology.idle)
                    if way and frame.in_space and (own := self._way(other)):
                        alike &= abs(dot(own, way)) > _SAME_PLANE
                    if alike and other not in taken and not topology.is_column(other):
                        taken.add(other)
                        part.append(other)
        return sorted(part)

    def _nodes(self, members: list[int]) -> set[int]:
        return {n for m in map(self._frame.members.__getitem__, members) for n in (m.start, m.end)}

    def _held_at(self, members: list[int]) -> set[int]:
        return self._nodes(members) & self.carriers

    def _flat(self, members: list[int]) -> list[int]:
        runs = self._topology.run_of
        bending = (member for member in members if member not in self._frame.ties)
        return [m for m in bending if slope(self._frame, *runs[m].ends) < STEEP]

    def _overhang(self, part: list[int]) -> Iterator[Span]:
        overhangs = self._topology.overhangs
        root = reduce(overhangs.nearer, (overhangs.roots[member] for member in part))
        if members := self._flat(part):
            idle = part[0] in self._topology.idle
            yield self._beyond(root, members)._replace(turns_with_root=idle)

    def _beyond(self, root: int, members: list[int]) -> Span:
        frame = self._frame
        tip = max(sorted(self._nodes(members)), key=lambda n: on_plan(offset(frame, root, n)))
        length = 2 * size(offset(frame, root, tip))
        name = f"beyond {frame.nodes[root].name}"
        return Span(name, tuple(members), (root, tip), length, cantilever=True)

    def _spans_of(self, part: list[int], held: set[int]) -> Iterator[Span]:
        """Each bar belongs to the nearest carriers to its left and right."""
        frame, topology = self._frame, self._topology
        way = next(filter(None, map(self._way, part)))
        along = {node: dot(frame.nodes[node].place, way) for node in self._nodes(part)}
        members = self._flat([m for m in part if topology.is_beam(m)] or part)
        carriers = {node: along[node] for node in sorted(held & self._nodes(members))}
        if len({round(place / _SAME_LINE) for place in carriers.values()}) < 2:
            carriers = {node: along[node] for node in sorted(held)}
        between = defaultdict(list)
        for member in members:
            first, last = (frame.nodes[n] for n in topology.bar_of[member].ends)
            middle = (dot(first.place, way) + dot(last.place, way)) / 2, (first.y + last.y) / 2
            sides = tuple(self._nearest(carriers, *middle, side) for side in (-1, 1))
            between[sides].append(member)
        for (left, right), bars in between.items():
            if left is not None and right is not None:
                name = "between {} and {}".format(
                    *(frame.nodes[n].name for n in sorted((left, right)))
                )
                yield Span(name, tuple(bars), (left, right), size(offset(frame, left, right)))
            elif (root := right if left is None else left) is not None:
                yield self._beyond(root, bars)

    def _nearest(self, carriers: dict[int, float], x: float, y: float, side: int) -> int | None:
        nodes = self._frame.nodes
        away = {n: side * (place - x) for n, place in carriers.items() if side * (place - x) > 0}
        least = min(away.values(), default=0.0)
        line = (n for n in away if away[n] < least + _SAME_LINE)
        return min(line, key=lambda n: abs(nodes[n].y - y), default=None)
