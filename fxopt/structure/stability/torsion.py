"""The members whose torsion keeps a frame from being a mechanism."""

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.structure.kinematics.linkage import Linkage
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.nodal_actions import nodal_forces, nodal_moments, torque_of

_NOTABLE_TWIST = 1e-3  # of the largest
_ABOVE = 0.01  # m


def needing_torsion(topology: Topology, doubted: set[int]) -> set[int]:
    """Those of the doubted members that would twist freely under load, had they no GJ.

    Besides its loads, any node may be pressed down, any column pushed, and any post tipped over.
    """
    frame, rng = topology.frame, np.random.default_rng(0)
    linkage = Linkage(frame, topology.untwisted | doubted, springs_hold=True)
    cases = [(case, rng.uniform(1, 2)) for case in frame.loads.values()]
    moments = sum(
        (k * nodal_moments(frame, case) for case, k in cases), np.zeros((len(frame.nodes), 3))
    )
    spun = linkage.spins.under(moments)
    motions: list[Floats | None] = [np.hstack((0 * spun, spun))]
    motions.append(linkage.motion(_disturbances(topology) * rng.uniform(1, 2, (len(spun), 6))))
    if cases:
        forces = sum(k * nodal_forces(frame, case) for case, k in cases)
        motions.append(linkage.motion(np.hstack((forces, moments))))
    needed = {
        member
        for case, _ in cases
        for member, _, _, moment in case.points
        if any(torque_of(frame, member, moment))
    }
    for moved in motions:
        if moved is not None:
            twist = linkage.twist_in(moved) * ~np.isin(
                range(len(frame.members)), [*topology.untwisted]
            )
            needed.update(np.flatnonzero(twist > _NOTABLE_TWIST * twist.max()).tolist())
    return needed & doubted


def _disturbances(topology: Topology) -> Floats:
    frame, overhangs = topology.frame, topology.overhangs
    forces = np.zeros((len(frame.nodes), 6))
    forces[:, 1] = 1
    forces[[n for c in topology.columns for n in c.nodes if n not in overhangs.nodes], :3] = 1
    for member, tip in overhangs.tips.items():
        if frame.nodes[tip].y > frame.nodes[overhangs.roots[member]].y + _ABOVE:
            forces[tip, [3, 5]] = 1
    return forces
