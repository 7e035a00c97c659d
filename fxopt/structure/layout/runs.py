"""The physical members, whatever nodes the file happens to cut them at."""

import math
from collections.abc import Callable
from functools import cached_property
from itertools import chain, combinations

from fxopt.structure.frame import Frame
from fxopt.structure.layout.chains import Chain, chains, distinct, kink
from fxopt.structure.layout.overhangs import Overhangs
from fxopt.structure.layout.struts import strutted_parts

RUN_KINK = math.radians(15)
SLIGHT_KINK = 0.01  # rad; within it, a span is straight
_ROUNDING_KINK = 1e-3  # rad; what rounded coordinates leave in a straight member
_LONGEST_BRACKET = 3.0  # m; a longer one with several panels is a truss that may carry a roof


class Runs:
    """A run is a chain of members with kinks under 15°, through joints and hinges."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        cases = frame.loads.values()
        self.loaded_nodes = {n for c in cases for n, f, m in c.nodal if any(f) or any(m)}
        self.bearing_nodes = {load.node for c in cases for load in c.nodal if load.force[1]}
        self.spread_loaded = {load.member for c in cases for load in frame.spread_loads(c)}
        self._loaded = self.spread_loaded | {p.member for c in cases for p in c.points}
        self._find_runs(Overhangs(frame))
        brackets, self.outriggers = [], set[int]()  # the members of those that are trusses
        for part in strutted_parts(frame, self.runs):
            loaded = part.members & self._loaded or part.nodes & self.loaded_nodes
            if part.is_triangle or part.reach <= _LONGEST_BRACKET or not loaded:
                brackets.append(part)
            else:
                self.outriggers |= part.members
        if brackets:
            self._find_runs(Overhangs(frame, brackets))

    def _find_runs(self, overhangs: Overhangs) -> None:
        frame, self.overhangs = self.frame, overhangs
        # At each node, the members other than those that merely hang from it.
        self.main_at = tuple(
            [m for m in members if not overhangs.hangs_from(m, node)]
            for node, members in enumerate(frame.members_at)
        )
        self._next: dict[tuple[int, int], int] = {}
        for node in range(len(frame.nodes)):
            self._pair(node, self._next, self._may_continue)
        self._extensions: dict[tuple[int, int], int] = {}
        for node in set(overhangs.roots.values()) - overhangs.nodes:
            self._pair(node, self._extensions, self._may_extend)
        self.run_of = self.parted(lambda first, second, node: False)
        self.runs = distinct(self.run_of)

    def continuation(self, member: int, node: int) -> int | None:
        return self._next.get((member, node))

    def onto_overhangs(self, member: int, node: int) -> int | None:
        """The continuation, or the loaded overhang that is in line with a run's end."""
        return self._next.get((member, node), self._extensions.get((member, node)))

    def round_corners(self, member: int, node: int) -> int | None:
        """As `onto_overhangs`, or else the only other member that meets this one."""
        following, members = self.onto_overhangs(member, node), self.main_at[node]
        if node in self.overhangs.nodes:  # there, only while the section stays the same
            members = [m for m in self.frame.members_at[node] if m not in self.idle]
            if len({self.frame.members[m].profile for m in members}) > 1:
                return following
        ends = all(self.onto_overhangs(other, node) is None for other in members)
        return (
            sum(members) - member if ends and len(members) == 2 and member in members else following
        )

    def parted(self, parts: Callable[[int, int, int], bool]) -> tuple[Chain, ...]:
        """For each member, its piece of a run that is cut where `parts(member, next, node)`."""

        def continuation(member: int, node: int) -> int | None:
            following = self._next.get((member, node))
            return None if following is None or parts(member, following, node) else following

        return chains(self.frame, continuation)

    def is_joint(self, node: int) -> bool:
        """Whether more happens there than a load, a bracket, a kink or a hinge."""
        return bool(self.frame.nodes[node].support) or len(self.main_at[node]) > 2

    def is_loaded(self, chain: Chain) -> bool:
        """Whether a load other than self-weight acts between its ends."""
        inner = chain.nodes[1:-1]
        return not (self._loaded.isdisjoint(chain.members) and self.loaded_nodes.isdisjoint(inner))

    def is_hinge(self, first: int, second: int, node: int) -> bool:
        members = self.frame.members
        return members[first].hinged_at(node) or members[second].hinged_at(node)

    @cached_property
    def bar_of(self) -> tuple[Chain, ...]:
        """For each member, its run from joint to joint."""
        return self.parted(lambda first, second, node: self.is_joint(node))

    @cached_property
    def span_of(self) -> tuple[Chain, ...]:
        """For each member, its bar as far as that is straight and has no hinge."""
        return self._straight_within(SLIGHT_KINK)

    @cached_property
    def straight_of(self) -> tuple[Chain, ...]:
        """Likewise, but exactly straight."""
        return self._straight_within(_ROUNDING_KINK)

    @cached_property
    def untwisted(self) -> frozenset[int]:
        """Those hinged at both ends, however cut. A moment on a node between makes it a joint."""
        frame, cases = self.frame, self.frame.loads.values()
        turned = {load.node for case in cases for load in case.nodal if any(load.moment)}
        wholes = [tuple(pieces) for pieces in frame.pieces.values()]
        wholes += [
            line.members
            for line in distinct(self.straight_of)
            if all(len(frame.members_at[n]) == 2 and n not in turned for n in line.nodes[1:-1])
        ]
        hinges = ((whole, sum(sum(frame.members[m].hinges) for m in whole)) for whole in wholes)
        stated = {m: ends for m, each in enumerate(frame.members) if (ends := each.torsion_hinges)}
        by_rule = (w for w, count in hinges if count == 2 and stated.keys().isdisjoint(w))
        return frozenset([*chain.from_iterable(by_rule), *(m for m in stated if any(stated[m]))])

    @cached_property
    def idle(self) -> frozenset[int]:
        """The members of brackets that carry nothing but themselves."""
        idle: set[int] = set()
        for run in self.runs:
            if run.members[0] in self.overhangs.roots:
                root = self.overhangs.nearer(*run.ends)
                first = run.members[0 if root == run.nodes[0] else -1]
                others = set(self.frame.members_at[root]) - {first}
                if others and not self._carries_load(first):
                    idle.update(run.members)
        return frozenset(idle)

    def _straight_within(self, angle: float) -> tuple[Chain, ...]:
        return self.parted(
            lambda first, second, node: (
                self.is_joint(node)
                or self.is_hinge(first, second, node)
                or kink(self.frame, first, second, node) >= angle
            )
        )

    def _carries_load(self, member: int) -> bool:
        frame, beyond = self.frame, self.overhangs.carried_by(member)
        return any(
            node in self.loaded_nodes or not self._loaded.isdisjoint(frame.members_at[node])
            for node in beyond
        )

    def _pair(
        self,
        node: int,
        pairs: dict[tuple[int, int], int],
        may: Callable[[int, int, int, bool], bool],
    ) -> None:
        """Straight pairs first, then those of one group, then the straightest."""
        frame, candidates = self.frame, []
        for first, second in combinations(frame.members_at[node], 2):
            angle = kink(frame, first, second, node)
            if angle < RUN_KINK:
                differ = frame.members[first].profile != frame.members[second].profile
                if may(first, second, node, differ or angle >= SLIGHT_KINK):
                    candidates.append((angle >= SLIGHT_KINK, differ, angle, first, second))
        for *_, first, second in sorted(candidates):
            if (first, node) not in pairs and (second, node) not in pairs:
                pairs[first, node], pairs[second, node] = second, first

    def _may_continue(self, first: int, second: int, node: int, unlike: bool) -> bool:
        """An overhang continues only another, and an unloaded one only as the same member."""
        roots = self.overhangs.roots
        if first not in roots or second not in roots:
            return first not in roots and second not in roots
        outer = [member for member in (first, second) if self.overhangs.hangs_from(member, node)]
        return not outer or (len(outer) == 1 and (not unlike or self._carries_load(outer[0])))

    def _may_extend(self, first: int, second: int, node: int, unlike: bool) -> bool:
        outer = [member for member in (first, second) if member in self.overhangs.roots]
        ends = (first, node) not in self._next and (second, node) not in self._next
        return ends and len(outer) == 1 and self._carries_load(outer[0])
