"""How a frame would move with more hinges than it has: the test of what holds what."""

import math
from collections.abc import Iterable

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.structure.directions import Triple
from fxopt.structure.kinematics.linkage import Linkage
from fxopt.structure.layout.chains import distinct, kink, kinks
from fxopt.structure.layout.runs import SLIGHT_KINK
from fxopt.structure.layout.ties import unopposed_ties
from fxopt.structure.layout.topology import Topology

STILL = 1e-6  # of a mechanism's largest movement
_STRAIGHTENING_PASSES = 20


def hinged_motion(
    topology: Topology,
    hinges: Iterable[tuple[int, Triple | None]],
    props: Iterable[tuple[int, Triple]] = (),
) -> Floats:
    """(node, 3), with each of these nodes a hinge about one axis, or about all.

    Overhangs stay as they are. A spring holds nothing here, nor does a tie that none opposes.
    """
    frame = topology.frame
    linkage = Linkage(frame, topology.untwisted)
    linkage.present[list(unopposed_ties(frame))] = False
    linkage.props += props
    _straighten(topology, linkage.points)
    for node, axis in set(hinges):
        for member in frame.members_at[node]:
            if member not in topology.overhangs.roots:
                linkage.hinge(member, node, axis)
    moved = linkage.motion()
    return np.zeros((len(frame.nodes), 3)) if moved is None else moved[:, :3]


def _straighten(topology: Topology, points: Floats) -> None:
    """Slight kinks would make an arch of a mechanism."""
    frame = topology.frame
    straight = topology.parted(lambda a, b, node: kink(frame, a, b, node) >= SLIGHT_KINK)
    kinked = [c for c in distinct(straight) if max(kinks(frame, c), default=0) > 1e-12]
    for chain in kinked * _STRAIGHTENING_PASSES:
        first, last = points[list(chain.ends)]
        inner, way = list(chain.nodes[1:-1]), (last - first) / math.dist(first, last)
        points[inner] = first + np.outer((points[inner] - first) @ way, way)
