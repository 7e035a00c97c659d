"""A buckling mode scaled to the tolerances of erection and of straightness.

A line is a chain of members that continue one another: a column through its floors, a chord, an
arch. It may bow between any two of its joints, so several members may bow as one. Only parts
whose compression drives the mode are measured: an arm that merely turns with it sets no size.
"""

import cmath
import math
from itertools import combinations, pairwise

import numpy as np

SWAY = 1 / 500
BOW = 1 / 1000
_DRIVING = 0.02  # of the work that compression does
_STRAIGHT, _LEVEL, _STEEP = map(math.radians, (0.5, 15, 60))
_KINK_AT_A_JOINT, _KINK_OF_AN_ARCH = map(math.radians, (15, 40))


def imperfection(mesh, mode):
    """Each node's offset, x + iy, when the worst sway or bow just reaches its tolerance."""
    frame, worst = mesh.frame, 0.0
    dangling = _dangling(frame)
    work = np.bincount(mesh.members, mode.work)
    for nodes, members in _lines(frame):
        for first, last in combinations(_joints(frame, nodes, members), 2):
            if work[members[first:last]].sum() > _DRIVING:
                inner = [node for m in members[first:last] for node in mesh.chains[m]]
                worst = max(worst, _bow(mesh, mode, nodes[first], nodes[last], inner) / BOW)
        for first, last in pairwise(_floors(frame, nodes, members, dangling)):
            chord = mesh.places[nodes[last]] - mesh.places[nodes[first]]
            leans = _slope(chord) > _STEEP or members[first] in dangling
            if leans and work[members[first:last]].sum() > _DRIVING:
                sway = (mode.shape[nodes[last]] - mode.shape[nodes[first]]) / chord
                worst = max(worst, abs(sway.imag) / SWAY)
    # A joint of straight bars can move with no bow and no column's sway.
    extent = math.hypot(np.ptp(mesh.places.real), np.ptp(mesh.places.imag))
    driving = mesh.ends[work[mesh.members] >= min(_DRIVING, work.max())]
    return mode.shape / max(worst, np.abs(mode.shape[driving]).max() / extent / SWAY)


def _bow(mesh, mode, start, end, inner):
    """The largest movement from the moved chord, over its length."""
    chord = mesh.places[end] - mesh.places[start]
    along = ((mesh.places[inner] - mesh.places[start]) / chord).real
    moved = mode.shape[inner] - (1 - along) * mode.shape[start] - along * mode.shape[end]
    return np.abs((moved / chord).imag).max()


def _slope(direction):
    return math.atan2(abs(direction.imag), abs(direction.real))


def _leaving(frame, node, position):
    member = frame.members[position]
    return complex(member.cos, member.sin) * (1 if node == member.start else -1)


def _kink(frame, node, one, other):
    return abs(cmath.phase(-_leaving(frame, node, one) / _leaving(frame, node, other)))


def _lines(frame):
    """Each line's nodes and members, in order."""
    following = {}
    for node, meeting in enumerate(frame.members_at):
        sharpest = _KINK_OF_AN_ARCH if len(meeting) == 2 else _KINK_AT_A_JOINT
        pairs = sorted((_kink(frame, node, *pair), *pair) for pair in combinations(meeting, 2))
        for kink, one, other in pairs:
            if kink < sharpest and not {(node, one), (node, other)} & following.keys():
                following[node, one], following[node, other] = other, one
    seen = set()
    for node, meeting in enumerate(frame.members_at):
        for member in meeting:
            if member not in seen and (node, member) not in following:
                nodes, members = [node], []
                while member is not None:
                    members.append(member)
                    nodes.append(frame.members[member].other(nodes[-1]))
                    member = following.get((nodes[-1], member))
                seen.update(members)
                yield nodes, members


def _joints(frame, nodes, members):
    """Positions along a line, less those where a straight member is merely cut."""
    inner = [
        i
        for i, node in enumerate(nodes[1:-1], 1)
        if frame.nodes[node].support
        or len(frame.members_at[node]) > 2
        or len(frame.rigid_at(node)) < 2
        or _kink(frame, node, *members[i - 1 : i + 1]) > _STRAIGHT
    ]
    return [0, *inner, len(members)]


def _floors(frame, nodes, members, dangling):
    """Positions along a line that end a storey or a cantilever. A knee brace makes no floor."""
    inner = [
        i
        for i, node in enumerate(nodes[1:-1], 1)
        if frame.nodes[node].support
        or (members[i - 1] in dangling) != (members[i] in dangling)
        or any(
            _slope(_leaving(frame, node, other)) < _LEVEL
            for other in set(frame.members_at[node]) - set(members) - dangling
        )
    ]
    return [0, *inner, len(members)]


def _dangling(frame):
    """The members on branches that end in the air."""
    found = set()
    while tips := {
        left.pop()
        for node, meeting in zip(frame.nodes, frame.members_at, strict=True)
        if len(left := set(meeting) - found) == 1 and not node.support
    }:
        found |= tips
    return found
