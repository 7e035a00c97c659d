"""Where the frame is held out of its plane, against sideways movement and twist."""

from functools import cached_property

import numpy as np

from fxopt.structure.chains import Chain, chains, distinct, offset
from fxopt.structure.topology import Topology


class LateralBracing:
    """A line is a chain of members from one braced node, or one member's side, to the next."""

    def __init__(self, topology: Topology) -> None:
        self.topology = topology
        frame = self._frame = topology.frame
        self._standing = [
            c for c in topology.columns if c.members[0] not in topology.overhangs.roots
        ]
        self._on_columns = {node for column in self._standing for node in column.nodes}
        loaded = {node for node in range(len(frame.nodes)) if self._takes_load(node)}
        self.hung = {node for node in loaded - frame.braced if self._is_hung(node)}
        self.nodes = (
            {position for position, node in enumerate(frame.nodes) if node.support}
            | frame.braced
            | self._column_joints()
            | (loaded if frame.hung_loads_brace else loaded - self.hung)
        )
        self.line_of = chains(frame, self._continuation)
        self.lines = distinct(self.line_of)

    @cached_property
    def free(self) -> dict[Chain, float]:
        """The lines with a free tip, each with its reach to the furthest point that it carries."""
        frame, topology, overhangs = self._frame, self.topology, self.topology.overhangs
        free = {}
        for line in self.lines:
            for member, tip, root in (
                (line.members[0], *line.ends),
                (line.members[-1], *line.ends[::-1]),
            ):
                outermost = (
                    tip in overhangs.nodes
                    and overhangs.nearer(tip, frame.members[member].other(tip)) != tip
                )
                if outermost and tip not in self.nodes:
                    working = [
                        n
                        for n in overhangs.carried_by(member)
                        if not topology.idle.issuperset(frame.members_at[n])
                    ]
                    points = np.array([offset(frame, root, node) for node in (tip, *working)])
                    ways = np.array(
                        [(frame.members[m].cos, frame.members[m].sin) for m in line.members]
                    )
                    free[line] = max(float(np.abs(points @ ways.T).max()), line.length / 2)
        return free

    def _column_joints(self) -> set[int]:
        """A column's head where a member meets it, and its rigid joints with beams."""
        frame, topology, joints = self._frame, self.topology, set()
        for column in self._standing:
            head = topology.upwards(column)[-1]
            last = column.members[-(head == column.nodes[-1])]
            if topology.joining(column, head) and topology.onto_overhangs(last, head) is None:
                joints.add(head)
            for node in column.nodes:
                rigid = set(frame.rigid_at(node)).intersection(topology.main_at[node])
                if any(map(topology.is_beam, rigid)) and any(map(topology.is_column, rigid)):
                    joints.add(node)
        return joints

    def _takes_load(self, node: int) -> bool:
        """Whether a floor or a roof bears on a joint. Wind along a column shows no such thing."""
        topology, members = self.topology, self.topology.main_at[node]
        if len(members) < 3 or node in topology.overhangs.nodes:
            return False
        others = [member for member in members if not topology.is_column(member)]
        if node in self._on_columns and any(topology.is_loaded(topology.bar_of[m]) for m in others):
            return True
        return node in topology.loaded_nodes or not topology.spread_loaded.isdisjoint(others)

    def _is_hung(self, node: int) -> bool:
        topology, members = self.topology, self.topology.main_at[node]
        ways = {topology.rises(member, node) for member in members}
        held = node in self._on_columns or self._frame.nodes[node].support
        return not held and 1 in ways and -1 not in ways

    def _continuation(self, member: int, node: int) -> int | None:
        topology = self.topology
        following = topology.round_corners(member, node)
        if following is None or node in self.nodes:
            return None
        crosses = topology.is_joint(node) and not topology.is_column(member)
        return None if crosses and node in self._on_columns else following
