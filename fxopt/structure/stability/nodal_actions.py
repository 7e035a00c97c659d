"""A load case as forces and moments on the nodes, which do its work in a mechanism."""

from typing import Any

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.structure.directions import Triple, cross, dot, scaled
from fxopt.structure.frame import Frame
from fxopt.structure.loads import LoadCase

_SLIGHT_TORQUE = 1e-3  # of a couple; rounded coordinates explain it


def torque_of(frame: Frame, member: int, moment: Triple) -> Triple:
    """The part of a couple on a member that is about its own axis."""
    along = frame.members[member].axes.along
    about = dot(moment, along)
    return scaled(along, about * (abs(about) > _SLIGHT_TORQUE * max(map(abs, moment))))


def nodal_moments(frame: Frame, case: LoadCase) -> Floats:
    """By node: those on it, and its share of the torques along its members."""
    moments = np.zeros((len(frame.nodes), 3))
    for node, _, moment in case.nodal:
        moments[node] += moment
    for position, at, _, moment in case.points:
        member = frame.members[position]
        shares = 1 - at / member.length, at / member.length
        moments[[member.start, member.end]] += np.outer(shares, torque_of(frame, position, moment))
    return moments


def nodal_forces(frame: Frame, case: LoadCase) -> Floats:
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
