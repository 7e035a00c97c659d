"""The parts of a frame that hang from a single node, with no support of their own."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from heapq import heappop, heappush

from fxopt.structure.frame import Frame
from fxopt.structure.layout.struts import Strutted

_GROUND = -1  # a node that is joined to every support


class Overhangs:
    """Found by Hopcroft and Tarjan's depth-first search, from the ground."""

    def __init__(self, frame: Frame, brackets: Sequence[Strutted] = ()) -> None:
        """Each of the `brackets` is taken to hang from its root alone."""
        self.feet = {foot for bracket in brackets for foot in bracket.feet}
        self._beyond_feet = {(foot, n) for b in brackets for _, foot in b.feet for n in b.nodes}
        self._frame = frame = _with_feet_at_their_roots(frame, brackets)
        self.roots: dict[int, int] = {}  # for each overhanging member, the node that it hangs from
        self.cantilevers: set[int] = set()  # those that alone carry all that is beyond them
        self._visits: list[int] = []
        self._entered = {_GROUND: -1}
        self._left: dict[int, int] = {}
        reaches = {}  # the earliest visit that each node's branch is joined to
        tree: list[tuple[int, int, int]] = []  # member, parent, child

        def enter(node: int) -> None:
            self._entered[node] = len(self._visits)
            reaches[node] = _GROUND if frame.nodes[node].support else len(self._visits)
            self._visits.append(node)

        for support in (n for n, node in enumerate(frame.nodes) if node.support):
            if support in self._entered:
                continue
            enter(support)
            path = [(support, -1, iter(frame.members_at[support]))]
            while path:
                node, arrival, onwards = path[-1]
                member = next((m for m in onwards if m != arrival), None)
                if member is None:
                    self._left[node] = len(self._visits)
                    path.pop()
                    if path:
                        reaches[path[-1][0]] = min(reaches[path[-1][0]], reaches[node])
                elif (other := frame.members[member].other(node)) in self._entered:
                    reaches[node] = min(reaches[node], self._entered[other])
                else:
                    enter(other)
                    tree.append((member, node, other))
                    path.append((other, member, iter(frame.members_at[other])))

        # For each overhanging node, the first step into its loop or member from their root.
        entries: dict[int, tuple[int, int]] = {}
        for member, parent, child in tree:
            if reaches[child] >= self._entered[parent]:
                entries[child] = parent, child
            elif parent in entries:
                entries[child] = entries[parent]
            if reaches[child] > self._entered[parent]:
                self.cantilevers.add(member)
        self.nodes = set(entries)
        self._entries = entries
        self.tips: dict[int, int] = {}  # for each overhanging member, its end further from there
        self._firsts: dict[int, int] = {}
        for position, stated in enumerate(frame.members):
            if stated.start in entries or stated.end in entries:
                nearer = min(stated.start, stated.end, key=self._entered.__getitem__)
                self.tips[position] = further = stated.other(nearer)
                self.roots[position], self._firsts[position] = entries[further]

    def hangs_from(self, member: int, node: int) -> bool:
        return self.roots.get(member) == node or (member, node) in self.feet

    def roots_of(self, node: int) -> Iterator[int]:
        """The nodes that a load on this one passes through, up to the frame proper."""
        while node in self._entries:
            yield (node := self._entries[node][0])

    def nearer(self, first: int, second: int) -> int:
        """Of two nodes of one overhang, that on the side of the supports."""
        if (first, second) in self._beyond_feet or (second, first) in self._beyond_feet:
            return first if (first, second) in self._beyond_feet else second
        return min(first, second, key=self._distances.__getitem__)

    @cached_property
    def _distances(self) -> list[float]:
        """Along the members, from the nearest node that is no overhang's."""
        frame, distances = self._frame, [0.0] * len(self._frame.nodes)
        waiting, reached = [(0.0, root) for root in set(self.roots.values()) - self.nodes], set()
        while waiting:
            distance, node = heappop(waiting)
            if node not in reached:
                reached.add(node)
                distances[node] = distance
                for member in (frame.members[m] for m in frame.members_at[node] if m in self.roots):
                    if member.other(node) in self.nodes:
                        heappush(waiting, (distance + member.length, member.other(node)))
        return distances

    def carried_by(self, member: int) -> list[int]:
        """The nodes that hang from an overhanging member's root, by way of it or of its loop."""
        first = self._firsts[member]
        return self._visits[self._entered[first] : self._left[first]]


def _with_feet_at_their_roots(frame: Frame, brackets: Sequence[Strutted]) -> Frame:
    members = list(frame.members)
    for bracket in brackets:
        for position, foot in bracket.feet:
            strut = members[position]
            members[position] = replace(strut, start=bracket.root, end=strut.other(foot))
    return replace(frame, members=tuple(members)) if brackets else frame
