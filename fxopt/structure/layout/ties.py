"""Tension-only members, and which of them take turns to resist a sway."""

import math
from collections import defaultdict

import numpy as np

from fxopt.structure.directions import Y, bearing, cross, dot
from fxopt.structure.frame import Frame, Member

_SLOPING = 0.05  # sine × cosine, under which a tie is level or plumb
_OVERLAP = 1e-3  # m
_CROSSING = 0.25  # of a tie's length, between its middle and that of the other diagonal

Level = dict[int, float]  # each tie's lean: 1 or −1 by the way of the sway that stretches it, or 0


def tie_levels(frame: Frame) -> list[Level]:
    """The ties of one vertical plane whose heights overlap, as those of one storey do.

    In a space frame, so are two that cross in a roof or in a sloping face.
    """
    walls = defaultdict(list)
    for tie in sorted(frame.ties):
        way = bearing(frame.members[tie].axes.along)
        place = dot(cross(way, Y), frame.nodes[frame.members[tie].start].place)
        walls[tuple(round(x, 2) for x in (*way, place)) * frame.in_space].append(tie)
    levels = [level for ties in walls.values() for level in _by_height(frame, ties)]
    return _with_crossing_pairs(frame, levels) if frame.in_space else levels


def unopposed_ties(frame: Frame) -> set[int]:
    """Those with none of the other lean at their level: they hold a node one way only."""
    return {tie for level in tie_levels(frame) for tie in _unopposed(level)}


def _unopposed(level: Level) -> list[int]:
    return [tie for tie, lean in level.items() if not lean or -lean not in level.values()]


def _lean(member: Member) -> float:
    product = member.sin * dot(member.axes.along, bearing(member.axes.along))
    return math.copysign(1, product) if abs(product) > _SLOPING else 0.0


def _by_height(frame: Frame, ties: list[int]) -> list[Level]:
    def heights(member: int) -> list[float]:
        ends = frame.members[member].start, frame.members[member].end
        return sorted(frame.nodes[node].y for node in ends)

    levels: list[Level] = []
    top = -math.inf
    for (low, high), member in sorted((heights(member), member) for member in ties):
        if low > top - _OVERLAP:
            levels.append({})
        levels[-1][member] = _lean(frame.members[member])
        top = max(top, high)
    return levels


def _with_crossing_pairs(frame: Frame, levels: list[Level]) -> list[Level]:
    single = [tie for level in levels for tie in _unopposed(level)]
    if len(single) < 2:
        return levels
    from scipy.spatial import KDTree  # here, as it is slow to load and seldom needed

    members = [frame.members[tie] for tie in single]
    middles = np.mean([[frame.nodes[n].place for n in (m.start, m.end)] for m in members], axis=1)
    gaps, nearest = KDTree(middles).query(middles, 2)
    other = [int(b if a == own else a) for own, (a, b) in enumerate(nearest)]
    pairs = [
        {single[a]: 1.0, single[b]: -1.0}
        for a, b in enumerate(other)
        if a < b and other[b] == a and gaps[a, 1] < _CROSSING * members[a].length
        if {members[a].start, members[a].end}.isdisjoint((members[b].start, members[b].end))
    ]
    paired = {tie for pair in pairs for tie in pair}
    rest = ({tie: lean for tie, lean in level.items() if tie not in paired} for level in levels)
    return [*filter(None, rest), *pairs]
