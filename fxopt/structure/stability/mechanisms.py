"""Refuses a frame that is a mechanism, and finds the members whose torsion keeps it from that."""

from typing import Any

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.inputs.errors import quoted
from fxopt.structure.directions import cross, dot, scaled
from fxopt.structure.frame import Frame
from fxopt.structure.layout.topology import Topology
from fxopt.structure.loads import LoadCase
from fxopt.structure.stability.linkage import Linkage

_DIRECTIONS = ("horizontally (x)", "vertically (y)", "horizontally (z)")
_NOTABLE_TWIST = 1e-3  # of the largest
_SLIGHT_TORQUE = 1e-3  # of a couple; rounded coordinates explain it
_ABOVE = 0.01  # m


def require_stable(topology: Topology) -> None:
    frame = topology.frame
    linkage = Linkage(frame, topology.untwisted, springs_hold=True)
    if (moves := linkage.motion()) is not None:
        node, axis = divmod(int(np.argmax(np.abs(moves[:, :3]).round(6))), 3)
        supported = any(node.support for node in frame.nodes)
        raise frame.document.error(
            f"the frame {'is a mechanism' if supported else 'has no support'}: node "
            f"{quoted(frame.nodes[node].name)} is free to move {_DIRECTIONS[axis]}; "
            "add a support or a brace, or remove a hinge",
            "supports",
        )
    spins = linkage.spins()
    for name, case in frame.loads.items() if frame.in_space else ():
        for member, _, _, moment in case.points:
            if member in topology.untwisted and any(_torque(frame, member, moment)):
                cause = "is hinged at both ends, so it cannot carry a couple about its own axis"
                raise frame.document.error(
                    f"member {quoted(frame.members[member].name)} {cause}", "loads", name
                )
        if (turns := np.abs(spins.under(_moments(frame, case)))).any():
            node, axis = divmod(int(turns.argmax()), 3)
            raise frame.document.error(
                f"a moment acts about {'xyz'[axis]}, but node {quoted(frame.nodes[node].name)} is "
                f"free to rotate so; hold its r{'xyz'[axis]}, or remove a hinge",
                *("loads", name),
            )


def needing_torsion(topology: Topology, doubted: set[int]) -> set[int]:
    """Those of the doubted members that would twist freely under load, had they no GJ.

    Besides its loads, any node may be pressed down, any column pushed, and any post tipped over.
    """
    frame, rng = topology.frame, np.random.default_rng(0)
    linkage = Linkage(frame, topology.untwisted | doubted, springs_hold=True)
    cases = [(case, rng.uniform(1, 2)) for case in frame.loads.values()]
    moments = sum((k * _moments(frame, case) for case, k in cases), np.zeros((len(frame.nodes), 3)))
    spun = linkage.spins().under(moments)
    motions: list[Floats | None] = [np.hstack((0 * spun, spun))]
    motions.append(linkage.motion(_disturbances(topology) * rng.uniform(1, 2, (len(spun), 6))))
    if cases:
        forces = sum(k * _forces(frame, case) for case, k in cases)
        motions.append(linkage.motion(np.hstack((forces, moments))))
    needed = {
        member
        for case, _ in cases
        for member, _, _, moment in case.points
        if any(_torque(frame, member, moment))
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


def _torque(frame: Frame, member: int, moment: tuple[float, ...]) -> tuple[float, ...]:
    along = frame.members[member].axes.along
    about = dot(moment, along)
    return scaled(along, about * (abs(about) > _SLIGHT_TORQUE * max(map(abs, moment))))


def _moments(frame: Frame, case: LoadCase) -> Floats:
    """By node: those on it, and its share of the torques along its members."""
    moments = np.zeros((len(frame.nodes), 3))
    for node, _, moment in case.nodal:
        moments[node] += moment
    for position, at, _, moment in case.points:
        member = frame.members[position]
        shares = 1 - at / member.length, at / member.length
        moments[[member.start, member.end]] += np.outer(shares, _torque(frame, position, moment))
    return moments


def _forces(frame: Frame, case: LoadCase) -> Floats:
    """By node: those that do the same work as the case's, where no member bends."""
    forces = np.zeros((len(frame.nodes), 3))
    for node, force, _ in case.nodal:
        forces[node] += force
    on_members: list[Any] = list(case.points)
    for position, begin, finish, first, last in frame.spread_loads(case):
        half, third = (finish - begin) / 2, (finish - begin) / 3
        on_members.append((position, begin + third, scaled(first, half), (0, 0, 0)))
        on_members.append((position, finish - third, scaled(last, half), (0, 0, 0)))
    for position, at, force, moment in on_members:
        member = frame.members[position]
        at_end = np.array(scaled(force, at)) + cross(moment, member.axes.along)
        forces[member.end] += at_end / member.length
        forces[member.start] += force - at_end / member.length
    return forces
