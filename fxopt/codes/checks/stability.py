"""What a design code asks of the whole frame, beyond its members. The clauses are AISC 360-22's."""

from typing import NamedTuple

from fxopt.analysis.second_order.buckling import buckling_ratio
from fxopt.analysis.tables.workspace import Workspace
from fxopt.codes.checks.effective_length import BucklingLength
from fxopt.codes.design_code import DesignCode
from fxopt.simd.lanes import LaneArray, stage
from fxopt.structure.layout.chains import PLUMB, slope
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.restraint import Restraint

SWAY_AMPLIFICATION, FRAME_BUCKLING = "sway amplification", "frame buckling"
_MOST_AMPLIFICATION = 1.5  # Appendix 7, Section 7.2.1(b)


class Conditions(NamedTuple):
    notional: bool  # loads in the combinations with no lateral one; Section 7.2.2
    amplification: bool
    buckling: bool

    @property
    def constraints(self) -> list[str]:
        return [SWAY_AMPLIFICATION] * self.amplification + [FRAME_BUCKLING] * self.buckling


def conditions(
    code: DesignCode | None, topology: Topology, restraint: Restraint, lengths: list[BucklingLength]
) -> Conditions:
    analysis = topology.frame.analysis
    if not (code and code.own_analysis) or analysis == "first-order":
        return Conditions(False, False, False)
    by_length = not topology.frame.is_imperfect
    in_doubt = any(length.caveat or length.storey for length in lengths) or not restraint.is_regular
    return Conditions(by_length, by_length and bool(topology.storeys), in_doubt)


def stands_on_columns(topology: Topology, restraint: Restraint) -> bool:
    """Whether gravity goes down nominally vertical columns, as Section 7.2.1(a) requires.

    An arch or a raking leg carries it by thrust.
    """
    frame = topology.frame
    plumb = {n for c in topology.columns if slope(frame, *c.ends) >= PLUMB for n in c.nodes}
    anchored = {
        n for n, node in enumerate(frame.nodes) if node.restrained[1] and any(node.restrained[:3:2])
    } - plumb
    raking = any(
        topology.rises(member, node) > 0
        and topology.run_of[member] not in topology.braces | topology.posts
        for node in anchored
        for member in topology.main_at[node]
    )
    arching = any(plumb.isdisjoint(arch.ends) for arch in restraint.arches)
    return not (raking and len(anchored) > 1) and not arching


@stage
def check_stability(work: Workspace, ratios: LaneArray) -> None:
    """Leaves the ratios in the first places of `ratios`."""
    for index in range(len(work.amplification)):
        ratios[index] = work.amplification[index] * (1 / (1 - 1 / _MOST_AMPLIFICATION))
    for index in range(len(work.buckling)):
        ratios[len(work.amplification) + index] = buckling_ratio(work.buckling[index])
