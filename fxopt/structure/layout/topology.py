"""What each run is: a column, a truss's post, a brace or a beam; and so, the storeys."""

from collections import defaultdict
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

from fxopt.structure.directions import Triple, on_plan
from fxopt.structure.frame import Frame
from fxopt.structure.kinematics.linkage import Linkage
from fxopt.structure.layout.chains import PLUMB, SLOPING, STEEP, Chain, offset, slope
from fxopt.structure.layout.girders import Girders
from fxopt.structure.layout.runs import Runs

LEVEL_DIGITS = 4  # heights in m that agree to this many decimals are one level
_HEADROOM = 2.7  # m; a truss any deeper could be a storey
_SHALLOW_TRUSS, _DEEP_TRUSS = 2, 5  # least span over depth: where it can be no floor, and else


class ColumnLength(NamedTuple):
    """A column from one floor to the next."""

    foot: int
    head: int
    height: float


class Topology(Runs):
    def __init__(self, frame: Frame) -> None:
        super().__init__(frame)
        self._steep = {run for run in self.runs if self._is_steep(run)}
        standing = [run for run in self._steep if frame.nodes[self.upwards(run)[0]].support]
        self._grounded = {node for run in standing for node in run.nodes}
        self.braces = {run for run in self.runs if run not in self._steep and self._is_brace(run)}
        self.posts = {run for run in self._steep if self._is_post(run)}
        self.columns = [run for run in self.runs if run in self._steep and run not in self.posts]
        self._columns = set(self.columns)

    def is_column(self, member: int) -> bool:
        return self.run_of[member] in self._columns

    def is_beam(self, member: int) -> bool:
        """A chord and a rafter are beams too."""
        return self.run_of[member] not in self._steep and self.run_of[member] not in self.braces

    def upwards(self, chain: Chain) -> tuple[int, ...]:
        """Its nodes from the lower end."""
        return chain.nodes if offset(self.frame, *chain.ends)[1] > 0 else chain.nodes[::-1]

    def rises(self, member: int, node: int) -> int:
        """1 if it slopes up from the node, −1 if down, and 0 if it is about level."""
        other = self.frame.members[member].other(node)
        if slope(self.frame, node, other) < SLOPING:
            return 0
        return 1 if offset(self.frame, node, other)[1] > 0 else -1

    def joining(self, run: Chain, node: int) -> list[int]:
        """The members of other runs that meet one at a node, less brackets and overhangs."""
        return [member for member in self.main_at[node] if self.run_of[member] is not run]

    def floors(self, column: Chain) -> list[int]:
        """Its nodes that part storeys, from foot to head."""
        nodes = self.upwards(column)
        floors, beams_above = [nodes[-1]], nodes[-1]
        for node in nodes[-2:0:-1]:
            beams = [member for member in self.joining(column, node) if self.is_beam(member)]
            depth = offset(self.frame, node, beams_above)[1]
            chords = [self._is_lower_chord(member, node, depth) for member in beams]
            if self.frame.nodes[node].support or node in self.frame.floor_of or not all(chords):
                floors.append(node)
            if beams:
                beams_above = node
        return [nodes[0], *floors[::-1]]

    @cached_property
    def storeys(self) -> tuple[tuple[ColumnLength, ...], ...]:
        """The columns between each pair of levels, from the bottom up."""
        nodes = self.frame.nodes
        storeys = defaultdict(list)
        for column in self.columns:
            for foot, head in pairwise(self.floors(column) * (column.members[0] not in self.idle)):
                levels = round(nodes[head].y, LEVEL_DIGITS), round(nodes[foot].y, LEVEL_DIGITS)
                storeys[levels].append(ColumnLength(foot, head, nodes[head].y - nodes[foot].y))
        return tuple(tuple(storeys[levels]) for levels in sorted(storeys))

    def members_of(self, column: ColumnLength) -> tuple[int, ...]:
        runs = (self.run_of[m] for m in self.frame.members_at[column.head] if self.is_column(m))
        run = next(run for run in runs if column.foot in run.nodes)
        return run.members[slice(*sorted(map(run.nodes.index, column[:2])))]

    @cached_property
    def roof(self) -> tuple[int, ...]:
        """The top node of each column line, or the highest nodes if there is no column."""
        columns = [column for storey in self.storeys for column in storey]
        tops = {column.head for column in columns} - {column.foot for column in columns}
        highest = max(self.heights.values())
        return tuple(sorted(tops or (n for n, y in self.heights.items() if y == highest)))

    @cached_property
    def in_floors(self) -> frozenset[int]:
        """The members that lie in a rigid floor, which spares them any axial force."""
        frame = self.frame
        return frozenset(m for m, each in enumerate(frame.members) if frame.lies_in_a_floor(each))

    @cached_property
    def heights(self) -> dict[int, float]:
        """Of the nodes, less those of unloaded brackets."""
        working = (m for position, m in enumerate(self.frame.members) if position not in self.idle)
        return {n: self.frame.nodes[n].y for m in working for n in (m.start, m.end)}

    @cached_property
    def girders(self) -> Girders:
        return Girders(self)

    @cached_property
    def linkage(self) -> Linkage:
        """The frame as it is built, with its springs."""
        return Linkage(self.frame, self.untwisted, springs_hold=True)

    def _is_steep(self, run: Chain) -> bool:
        """Within 30° of plumb; within 10° if it is pin-ended or branches off a plumb member."""
        frame, steepness = self.frame, slope(self.frame, *run.ends)
        if not STEEP <= steepness < PLUMB:
            return steepness >= PLUMB
        ends = list(zip((run.members[0], run.members[-1]), run.ends, strict=True))
        if any((member, node) in self.overhangs.feet for member, node in ends):
            return False
        branches = run.members[0] not in self.overhangs.roots and any(
            self.rises(other, node) == self.rises(member, node)
            and slope(frame, *self.run_of[other].ends) >= PLUMB
            for member, node in ends
            for other in self.joining(run, node)
        )
        return not branches and not all(frame.members[m].hinged_at(node) for m, node in ends)

    def _is_brace(self, run: Chain) -> bool:
        sloping = slope(self.frame, *run.ends) >= SLOPING
        return sloping and all(map(self.is_joint, run.ends)) and not self.is_loaded(run)

    def _is_post(self, run: Chain) -> bool:
        """Whether a steep run only joins two chords."""
        frame = self.frame
        foot, *inner, head = self.upwards(run)
        chords = [m for m in self.joining(run, foot) if self.is_beam(m)]
        floors = [m for node in inner for m in self.joining(run, node) if self.is_beam(m)]
        if floors or not chords or not self.overhangs.cantilevers.isdisjoint(run.members):
            return False
        depth = offset(frame, foot, head)[1]
        if frame.nodes[foot].support:
            return all(self._is_lower_chord(member, foot, depth) for member in chords)
        triangulated = any(
            self.rises(member, node) for node in run.nodes for member in self.joining(run, node)
        )
        others = (frame.members[member].other(head) for member in self.joining(run, head))
        ways = combinations([offset(frame, head, other) for other in others], 2)
        within = any(_opposite_on_plan(*pair) for pair in ways)
        return (triangulated or within) if depth < _HEADROOM else (triangulated and within)

    def _is_lower_chord(self, member: int, start: int, depth: float) -> bool:
        """Whether a truss this deep stands on the beam that leaves a column here."""
        frame, run = self.frame, self.run_of[member]
        node, webs, loaded = start, 0, False
        following: int | None = member
        while following is not None:
            node = frame.members[following].other(node)
            loaded |= self.is_loaded(self.bar_of[following])
            if node in self._grounded or frame.nodes[node].support:
                break
            loaded |= node in self.loaded_nodes
            rising = any(self.rises(other, node) > 0 for other in self.joining(run, node))
            webs += rising and self.is_joint(node)
            following = self.continuation(following, node)
        # A chord that kinks sharply, as a scissor truss's does, has been followed half-way.
        span = on_plan(offset(frame, start, node)) * (2 if following is None else 1)
        if depth < _HEADROOM:
            if not loaded and self.loaded_nodes.isdisjoint((start, node)):
                return webs > 0 and span >= _SHALLOW_TRUSS * depth
            return webs > 1 and span >= (_DEEP_TRUSS if loaded else _SHALLOW_TRUSS) * depth
        return webs > 0 and span >= _DEEP_TRUSS * depth and not loaded


def _opposite_on_plan(a: Triple, b: Triple) -> bool:
    return a[0] * b[0] + a[2] * b[2] < -0.5 * on_plan(a) * on_plan(b)
