"""Where the frame is held out of its plane, against sideways movement and twist."""

import math
from functools import cached_property
from itertools import combinations

import numpy as np

from fxopt.structure.layout.chains import Chain, chains, distinct, kink, offset
from fxopt.structure.layout.runs import RUN_KINK
from fxopt.structure.layout.topology import Topology

_SHARPEST_CORNER = math.radians(75)  # that a chord turns; a Warren truss's turns by 60°
_OFFSET = 1.0  # m; a link any shorter, between two columns, only sets one off from the other


class LateralBracing:
    """A line is a chain of members from one braced node, or one member's side, to the next."""

    def __init__(self, topology: Topology) -> None:
        self.topology = topology
        frame = self._frame = topology.frame
        self._standing = [
            c for c in topology.columns if c.members[0] not in topology.overhangs.roots
        ]
        self._on_columns = {node for column in self._standing for node in column.nodes}
        self._propped = {node for column in self._standing for node in self._props(column)}
        self.nodes, self.doubtful = self._braced_nodes()
        self.line_of = chains(frame, self._continuation)
        self.lines = distinct(self.line_of)

    def holds(self, member: int, node: int) -> bool:
        return node in self.nodes

    def _braced_nodes(self) -> tuple[set[int], set[int]]:
        """And those that the usual rule braces, although no floor or roof need be there."""
        frame = self._frame
        stated = {  # a spring along a member shows no brace
            position
            for position, node in enumerate(frame.nodes)
            if any(node.held[:2]) or (node.support and len(frame.members_at[position]) != 2)
        }
        stated |= frame.braced | self._rigid_joints()
        shown = self._column_heads() | set(filter(self._takes_load, range(len(frame.nodes))))
        doubtful = set(filter(self._is_doubtful, shown - stated))
        return stated | (shown if frame.doubtful_nodes_brace else shown - doubtful), doubtful

    @cached_property
    def free(self) -> dict[Chain, float]:
        """The lines with a free tip, each with its reach to the furthest point that it carries."""
        return self._with_free_tips()

    def _with_free_tips(self) -> dict[Chain, float]:
        frame, topology, overhangs = self._frame, self.topology, self.topology.overhangs
        free = {}
        for line in self.lines:
            for member, tip, root in (
                (line.members[0], *line.ends),
                (line.members[-1], *line.ends[::-1]),
            ):
                outermost = tip in overhangs.nodes and overhangs.nearer(root, tip) == root
                if outermost and not self.holds(member, tip):
                    working = [
                        n
                        for n in overhangs.carried_by(member) * (member in overhangs.cantilevers)
                        if not topology.idle.issuperset(frame.members_at[n])
                    ]
                    points = np.array([offset(frame, root, node) for node in (tip, *working)])
                    ways = np.array([frame.members[m].axes.along for m in line.members])
                    free[line] = max(float(np.abs(points @ ways.T).max()), line.length / 2)
        return free

    def legs(self) -> tuple[Chain, ...]:
        """For each member, its line as far as that carries bending on, round no sharp corner."""

        def onwards(member: int, node: int) -> int | None:
            following = self._continuation(member, node)
            if following is None:
                return None
            sharpest = (
                RUN_KINK if self.topology.is_hinge(member, following, node) else _SHARPEST_CORNER
            )
            return following if kink(self._frame, member, following, node) < sharpest else None

        return chains(self._frame, onwards)

    def _props(self, column: Chain) -> tuple[int, ...]:
        """Its nodes where it holds up a floor. A hanger has none, nor has a post with no load."""
        frame, topology = self._frame, self.topology
        foot, *above = nodes = topology.upwards(column)
        if any(frame.nodes[node].restrained[1] for node in nodes):
            return nodes
        below = topology.joining(column, foot)
        if all(frame.members[m].hinged_at(foot) and not topology.rises(m, foot) for m in below):
            return ()
        if all(topology.continuation(member, foot) is None for member in below):
            return nodes
        return tuple(above) * any(map(self._bears_a_floor, above))  # it stands on a girder

    def _meeting(self, node: int) -> list[int]:
        """The members other than columns, and than the links that set a column off."""
        topology = self.topology
        return [
            member
            for member in topology.main_at[node]
            for run in [topology.run_of[member]]
            if not topology.is_column(member)
            and not (run.length < _OFFSET and self._is_offset(run))
        ]

    def _is_offset(self, link: Chain) -> bool:
        return all(n in self._on_columns and not self.topology.is_joint(n) for n in link.ends)

    def _column_heads(self) -> set[int]:
        """Those where a member meets the column, other than on its way to an overhang."""
        topology, heads = self.topology, set()
        for column in self._standing:
            head = topology.upwards(column)[-1]
            last = column.members[-(head == column.nodes[-1])]
            others = topology.joining(column, head)
            met = self._meeting(head) or any(map(topology.is_column, others))
            if met and topology.onto_overhangs(last, head) is None:
                heads.add(head)
        return heads & self._propped

    def _rigid_joints(self) -> set[int]:
        """Of a beam and a column."""
        topology, joints = self.topology, set()
        for node in self._propped:
            rigid = set(self._frame.rigid_at(node)).intersection(topology.main_at[node])
            beams = filter(topology.is_beam, rigid.intersection(self._meeting(node)))
            if set(beams) - topology.outriggers and any(map(topology.is_column, rigid)):
                joints.add(node)
        return joints

    def _bears_a_floor(self, node: int) -> bool:
        """Of a column's node. Wind along the column, or where only braces meet it, shows none."""
        topology, others = self.topology, self._meeting(node)
        loaded = (
            topology.loaded_nodes if any(map(topology.is_beam, others)) else topology.bearing_nodes
        )
        return node in loaded or any(topology.is_loaded(topology.bar_of[m]) for m in others)

    def _takes_load(self, node: int) -> bool:
        """Whether a floor or a roof bears on a joint."""
        topology, members = self.topology, self.topology.main_at[node]
        if len(members) < 3 or node in topology.overhangs.nodes:
            return False
        if node in self._propped:
            return self._bears_a_floor(node)
        spread = node not in self._on_columns and not topology.spread_loaded.isdisjoint(members)
        return spread or node in topology.bearing_nodes

    def _is_doubtful(self, node: int) -> bool:
        """A load that hangs from a chord, or a column that only braces and props meet."""
        topology, members = self.topology, self.topology.main_at[node]
        if node in self._on_columns:
            beams = set(filter(topology.is_beam, members)) - topology.outriggers
            return not any(
                topology.rises(m, node) >= 0 or topology.is_loaded(topology.bar_of[m])
                for m in beams
            )
        ways = {topology.rises(member, node) for member in members}
        return 1 in ways and -1 not in ways

    def _continuation(self, member: int, node: int) -> int | None:
        topology = self.topology
        if self.holds(member, node):
            return None
        if topology.is_joint(node) and node in self._propped and not topology.is_column(member):
            return None
        following = topology.round_corners(member, node)
        if following is None:
            following = self._round_a_chords_corner(member, node)
        return None if following is None or self.holds(following, node) else following

    def _round_a_chords_corner(self, member: int, node: int) -> int | None:
        """At a joint that no chord passes through, the two members that are most nearly in line."""
        topology, members = self.topology, self.topology.main_at[node]
        passing = {m for m in members if topology.onto_overhangs(m, node) is not None}
        if passing:  # pinned webs may happen to be in line
            rigid = self._frame.rigid_at(node)
            members = [m for m in members if m in rigid] * passing.isdisjoint(rigid)
        if node in self._propped or not topology.is_joint(node) or len(members) < 2:
            return None
        corners = ((kink(self._frame, a, b, node), a, b) for a, b in combinations(members, 2))
        angle, *pair = min(corners)
        return sum(pair) - member if angle < _SHARPEST_CORNER and member in pair else None
