"""One solver's answer for one set of loads, in the form that all of them are compared in."""

from typing import NamedTuple

import numpy as np


class Solution(NamedTuple):
    displacements: np.ndarray  # (node, [ux, uy, rz])
    reactions: np.ndarray  # (node, [fx, fy, mz])
    end_forces: np.ndarray  # (member, end, [along, across, moment]), acting on the member


def solution_of(assessment, load_set=0):
    response = assessment.response
    diagrams = [response.diagram(load_set, m) for m in range(len(assessment.frame.members))]
    end_forces = [
        [(-d.tension[0], d.shear[0], -d.moment[0]), (d.tension[-1], -d.shear[-1], d.moment[-1])]
        for d in diagrams
    ]
    return Solution(
        response.displacements[load_set], response.reactions[load_set], np.array(end_forces)
    )


def relative_error(found, expected):
    """The largest difference, over the largest expected value."""
    with np.errstate(invalid="ignore"):  # NaN where both are nothing
        return np.abs(np.subtract(found, expected)).max() / np.abs(expected).max()


def disagreement(found, expected, shear=True):
    """The worst relative error among translations, rotations, forces and moments.

    In second order a solver may give shear across the chord or across the bent axis.
    """

    def by_kind(solution):
        moved, reactions, ends = solution
        forces = np.append(reactions[:, :2], ends[..., : 1 + shear])
        return moved[:, :2], moved[:, 2], forces, np.append(reactions[:, 2], ends[..., 2])

    return max(map(relative_error, by_kind(found), by_kind(expected)))


def held_in_the_plane(frame):
    """(node, [ux, uy, rz])"""
    return np.array([node.held for node in frame.nodes])[:, frame.freedoms]


def properties(frame, design, symbol):
    """A section property for each member."""
    by_group = [g.sections[symbol][i] for g, i in zip(frame.groups, design, strict=True)]
    return np.array([by_group[member.group] for member in frame.members])


class Loading(NamedTuple):
    """A combination's loads in global axes, with self-weight as a uniform load."""

    nodal: np.ndarray  # (node, [fx, fy, mz])
    uniform: np.ndarray  # (member, [wx, wy])
    points: list  # of (member, distance, [fx, fy])


def loading_of(frame, design, factors, notional=0):
    """Notional loads are 0.002 of each case's downward load at the nodes (Eq. C2-1)."""
    total = Loading(np.zeros((len(frame.nodes), 3)), np.zeros((len(frame.members), 2)), [])
    weights = 9.80665 * properties(frame, design, "weight")
    for name, factor in factors.items():
        case = frame.loads[name]
        upward, own_weight = np.zeros((2, len(frame.nodes)))
        for node, (fx, fy, _), (_, _, mz) in case.nodal:
            total.nodal[node] += factor * np.array([fx, fy, mz])
            upward[node] += fy
        for position, (wx, wy, _) in case.uniform:
            member = frame.members[position]
            total.uniform[position] += factor * wx, factor * wy
            upward[[member.start, member.end]] += wy * member.length / 2
        for position, at, (fx, fy, _), _ in case.points:
            member = frame.members[position]
            total.points.append((position, at, factor * np.array([fx, fy])))
            upward[member.start] += fy * (1 - at / member.length)
            upward[member.end] += fy * at / member.length
        if case.self_weight:
            total.uniform[:, 1] -= factor * weights
            for member, weight in zip(frame.members, weights, strict=True):
                own_weight[[member.start, member.end]] += weight * member.length / 2
        downward = np.maximum(-factor * upward, 0) + factor * own_weight
        total.nodal[:, 0] += 0.002 * notional * downward
    return total
