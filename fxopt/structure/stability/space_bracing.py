"""Where the members of a space frame are held square to their webs: by what frames in."""

from fxopt.structure.directions import restrains
from fxopt.structure.layout.chains import Chain
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.bracing import LateralBracing
from fxopt.structure.stability.restraint import Restraint


def lateral_bracing(topology: Topology, restraint: Restraint) -> LateralBracing:
    return (
        SpaceBracing(topology, restraint) if topology.frame.in_space else LateralBracing(topology)
    )


class SpaceBracing(LateralBracing):
    """A node may hold one member and not another. Its `nodes` are those that hold all theirs."""

    def __init__(self, topology: Topology, restraint: Restraint) -> None:
        frame, self._restraint = topology.frame, restraint
        self._held = {
            (member, node)
            for node, members in enumerate(frame.members_at)
            for member in members
            if node in frame.braced or restraint.holds_sideways(member, node)
        }
        super().__init__(topology)

    def holds(self, member: int, node: int) -> bool:
        return (member, node) in self._held

    def _with_free_tips(self) -> dict[Chain, float]:
        """Also a column whose head can move sideways, and a cantilever whose tip can."""
        frame, topology, loose = self._frame, self.topology, set()
        for line in self.lines:
            for member, node in zip((line.members[0], line.members[-1]), line.ends, strict=True):
                alone = len(frame.members_at[node]) == 1
                head = topology.is_column(member) and topology.rises(member, node) < 0
                if (alone or head) and not self.holds(member, node):
                    loose.add(line)
        for span in topology.girders.spans:
            tip = span.ends[1]
            if span.cantilever and tip not in topology.overhangs.nodes | frame.braced:
                members = set(span.members).intersection(frame.members_at[tip])
                loose.update(self.line_of[m] for m in members if self._swings(m, tip))
        return {line: line.length for line in loose} | super()._with_free_tips()

    def _swings(self, member: int, tip: int) -> bool:
        along, _, sideways = self._frame.members[member].axes
        supported = restrains(self._frame.nodes[tip].held_ways, along, sideways)
        return not (supported or self._restraint.is_anchored(member, tip))

    def _braced_nodes(self) -> tuple[set[int], set[int]]:
        at = enumerate(self._frame.members_at)
        return {node for node, members in at if all(self.holds(m, node) for m in members)}, set()
