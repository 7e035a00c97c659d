"""What lies along each member, and where one element would not follow it."""

import math
from dataclasses import dataclass, field
from functools import cache

from fxopt.analysis.element.beam_column import MOST_TENSION
from fxopt.structure.directions import Triple, Y, dot, size
from fxopt.structure.frame import Frame

_SHORTEST_PIECE = 0.02  # of a member's length; shorter elements would cost accuracy
# Of a load's size, the part along its member that calls for a few pieces, and for many.
_SLIGHTLY_ALONG, _MOSTLY_ALONG = 0.01, 0.5
_FEW_PIECES, _MANY_PIECES, _MOST_PIECES = 4, 16, 48
_LARGEST_STRAIN = 0.004  # at yield, of any steel
_ROUND_OFF = 1e-12


@dataclass
class Loading:
    """Of one member, over all the load cases. Places are from its start."""

    points: set[float] = field(default_factory=set)
    couples: set[float] = field(default_factory=set)
    edges: set[float] = field(default_factory=set)  # of linear loads
    ramped: bool = False
    loaded: bool = False  # other than by its own weight
    sideways: bool = False  # whether any load bends it in its minor plane


def member_loading(frame: Frame) -> list[Loading]:
    loading = [Loading() for _ in frame.members]
    for case in frame.loads.values():
        for position, at, force, moment in case.points:
            on, (_, across, sideways) = loading[position], frame.members[position].axes
            on.points.add(at)
            on.couples |= {at} if any(moment) else set()
            on.loaded = True
            on.sideways |= _acts(force, sideways) or _acts(moment, across)
        for position, begin, finish, at_begin, at_finish in case.linear:
            loading[position].edges |= {begin, finish}
            loading[position].ramped |= at_begin != at_finish
        for position, _, _, *ends in frame.spread_loads(case):
            on, sideways = loading[position], frame.members[position].axes.sideways
            on.loaded = True
            on.sideways |= any(_acts(w, sideways) for w in ends)
        for on, member in zip(loading, frame.members * bool(case.self_weight), strict=False):
            on.sideways |= _acts(Y, member.axes.sideways)
    return loading


def parts_of(length: float, longest: float) -> int:
    return max(math.ceil(length / longest - 1e-9), 1)


def splits_of(frame: Frame, loading: list[Loading]) -> dict[int, list[float]]:
    """Where to divide members that one element would not follow in second order.

    An element is exact only for a constant axial force, which self-weight changes too little to
    matter, and for a tension up to MOST_TENSION, which only a very slender member could pass. One
    that carries only tension stays whole; beyond that tension, its bending is overstated.
    """

    @cache
    def longest(group: int, minor: bool) -> float:
        s, steel = frame.groups[group].sections, frame.groups[group].steel
        strain = min(1.25 * steel.Fy / steel.E, _LARGEST_STRAIN)  # at reduced stiffness
        return math.sqrt(-MOST_TENSION / strain * (s["Iy" if minor else "Ix"] / s["A"]).min())

    pieces = [
        1
        if position in frame.ties or frame.lies_in_a_floor(m)
        else min(parts_of(m.length, longest(m.group, m.rolled or on.sideways)), _MOST_PIECES)
        for position, (m, on) in enumerate(zip(frame.members, loading, strict=True))
    ]
    at_points: list[set[float]] = [set() for _ in pieces]
    for case in frame.loads.values():
        for position, at, force, _ in case.points:
            if _acts(force, frame.members[position].axes.along, _SLIGHTLY_ALONG):
                at_points[position].add(at)
        for position, _, _, *intensities in frame.spread_loads(case):
            along = frame.members[position].axes.along
            for share, count in (_SLIGHTLY_ALONG, _FEW_PIECES), (_MOSTLY_ALONG, _MANY_PIECES):
                if any(_acts(w, along, share) for w in intensities):
                    pieces[position] = max(pieces[position], count)
    splits = {}
    for position, (member, count) in enumerate(zip(frame.members, pieces, strict=True)):
        kept = [0.0, member.length]
        evenly = (member.length * i / count for i in range(1, count))
        for at in [*sorted(at_points[position]), *evenly]:
            if min(abs(at - other) for other in kept) > _SHORTEST_PIECE * member.length:
                kept.append(at)
        splits[position] = sorted(kept)[1:-1]
    return splits


def _acts(load: Triple, way: Triple, share: float = _ROUND_OFF) -> bool:
    return abs(dot(load, way)) > share * size(load)
