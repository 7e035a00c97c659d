"""Each member's unbraced segments, and the lengths over which it buckles out of the plane."""

import math
from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from fxopt.codes.design_code import Bracing
from fxopt.structure.directions import MINOR, NOTHING, Triple, dot, scaled, size
from fxopt.structure.frame import Flanges, Group
from fxopt.structure.layout.chains import Chain, offset
from fxopt.structure.loads import LoadCase
from fxopt.structure.stability.bracing import LateralBracing
from fxopt.structure.stability.restraint import Restraint

NET_AREA = 0.75  # Ae/Ag, as in the Manual's tables of tension members
EITHER, TOP, BOTTOM = 0, 1, -1  # the flange that is checked, as the sign that compresses it
_FREE_TIP = 2.0  # Lcy/L
_MOST_SEGMENTS = 50
_ROUNDED = 1.005  # lets a spacing of 6.66 ft divide 20 ft into three
_NEARLY_EQUAL = 0.95
_AT_A_BRACE = 0.01  # of a segment's length
_OFF_THE_AXIS = 0.1  # m


class Gradient(IntEnum):
    """Where Cb comes from."""

    NONE = 0
    QUARTER_POINTS = 1
    TOP_HELD = 2  # the bottom flange's, under a top flange that is braced throughout
    FREE_START = 3  # a cantilever's, with its tip at the start of its line
    FREE_END = 4


class Segment(NamedTuple):
    """A stretch of a line, in which one member is checked."""

    begin: float
    finish: float
    stations: tuple[float, float, float]  # its quarter points
    flange: int
    gradient: Gradient
    bracing: Bracing
    uniform_loads: tuple[bool, ...] = ()  # for the kinds of load between its ends, whether uniform


class _Push(NamedTuple):
    """A load across a line."""

    begin: float
    finish: float
    downwards: bool
    raised: bool  # by a bracket, on the side that it presses from
    uniform: bool


class Segments:
    def __init__(self, bracing: LateralBracing, mirrored: bool = False) -> None:
        """`mirrored` takes a cantilever with no stated braces as half of a span twice as long."""
        self._bracing, self._mirrored = bracing, mirrored
        self._frame = bracing.topology.frame
        self._pushes = self._find_pushes()
        self._known: dict[tuple[Chain, float], list[tuple[float, ...]]] = {}
        by_member = {
            member: self._segments(line, place)
            for line in bracing.lines
            for place, member in enumerate(line.members)
        }
        self.of = [by_member[member] for member in range(len(by_member))]

    def stations(self, line: Chain) -> set[float]:
        return {
            at
            for member in line.members
            for segment in self.of[member]
            for at in (segment.begin, *segment.stations * bool(segment.gradient), segment.finish)
        }

    def reliefs(self, restraint: Restraint) -> list[float]:
        """By member of a space frame, (Lcy/L)²: what stated braces leave of its minor-axis P-δ."""
        pairs = zip(self.of, restraint.by_plane[MINOR], strict=True)
        shares = ((own[0].bracing.lateral / length.length) ** 2 for own, length in pairs)
        return [share if share < 1 - 1e-9 else 1.0 for share in shares]

    def _segments(self, line: Chain, place: int) -> list[Segment]:
        member, reach = line.members[place], self._bracing.free.get(line)
        group = self._frame.groups[self._frame.members[member].group]
        top, bottom = stated = group.flanges or Flanges(group.unbraced, group.unbraced)
        upright = self._bracing.topology.is_column(member)
        if top == bottom or upright:  # a column has no top, so either flange may be the freer
            flanges = {EITHER: None if top is None or bottom is None else max(top, bottom)}
        else:
            flanges = {TOP: top, BOTTOM: bottom}
        lateral, torsional, one_flange = _buckling_lengths(group, stated, line.length, reach)
        own = line.distances[place : place + 2]
        segments = []
        for flange, spacing in flanges.items():
            unbraced = line.length if spacing is None else spacing
            windows = self._windows(line, unbraced)
            graded = bool(windows) and reach is None and unbraced <= line.length * _ROUNDED
            for begin, *quarters, finish in windows or [_window(*own)]:
                margin = 1e-9 * line.length
                if begin < own[1] - margin and finish > own[0] + margin:
                    pushes = self._within(line, *((begin, finish) if windows else (0, line.length)))
                    gradient = Gradient.QUARTER_POINTS if graded else Gradient.NONE
                    smooth = all(push.uniform for push in pushes)
                    if graded and flange == BOTTOM and top == 0 and smooth:
                        gradient = Gradient.TOP_HELD
                    length = unbraced
                    if self._mirrored and reach is not None and spacing is None:
                        length, gradient = _FREE_TIP * reach, self._free_tip(line)
                    tips = unbraced > 0 and _can_tip(group, stated, pushes, upright)
                    net_area, rolled = (
                        group.net_area or NET_AREA,
                        self._frame.members[member].rolled,
                    )
                    held = Bracing(length, lateral, torsional, one_flange, tips, net_area, rolled)
                    a, b, c = quarters
                    loads = tuple({push.uniform for push in pushes})
                    segments.append(
                        Segment(begin, finish, (a, b, c), flange, gradient, held, loads)
                    )
        return segments

    def _free_tip(self, line: Chain) -> Gradient:
        root = self._bracing.topology.overhangs.nearer(*line.ends)
        return Gradient.FREE_END if root == line.ends[0] else Gradient.FREE_START

    def _windows(self, line: Chain, unbraced: float) -> list[tuple[float, ...]]:
        """Each as five places, a quarter apart. Braces that are all but continuous make none."""
        if (line, unbraced) not in self._known:
            windows = []
            if unbraced >= line.length / _MOST_SEGMENTS:
                count = math.ceil(line.length / unbraced / _ROUNDED - 1e-9)
                if count > 1 and line.length / count < _NEARLY_EQUAL * unbraced:
                    windows = [_window(at, at + unbraced) for at in self._starts(line, unbraced)]
                places = [line.length * (i / (4 * count)) for i in range(4 * count + 1)]
                windows += [tuple(places[4 * i : 4 * i + 5]) for i in range(count)]
            self._known[line, unbraced] = windows
        return self._known[line, unbraced]

    def _starts(self, line: Chain, unbraced: float) -> list[float]:
        """Where the braces are not known, the worst window is sought among these.

        It lies against an end, or has a crest near its middle, or a point load at a quarter point.
        """
        last = line.length - unbraced
        step = unbraced / (8 if last < 1.5 * unbraced else 4)
        count = int(last / 2 / step)
        starts = {0.0, last, *(last / 2 + step * i for i in range(-count, count + 1))}
        corners = {push.begin for push in self._pushes[line] if push.begin == push.finish}
        is_joint = self._bracing.topology.is_joint
        corners |= {at for n, at in zip(line.nodes, line.distances, strict=True) if is_joint(n)}
        starts |= {at - unbraced * quarter / 4 for at in corners for quarter in (1, 2, 3)}
        return sorted(at for at in starts if 0 <= at <= last)

    def _within(self, line: Chain, begin: float, finish: float) -> list[_Push]:
        """The loads between two braces, and on a free tip."""
        margin = _AT_A_BRACE * (finish - begin) * (-1 if line in self._bracing.free else 1)
        return [
            p for p in self._pushes[line] if p.begin < finish - margin and p.finish > begin + margin
        ]

    def _find_pushes(self) -> dict[Chain, set[_Push]]:
        frame, line_of = self._frame, self._bracing.line_of
        origins = {
            member: (at, 1)
            if frame.members[member].start == node
            else (at + frame.members[member].length, -1)
            for line in self._bracing.lines
            for member, node, at in zip(line.members, line.nodes, line.distances, strict=False)
        }
        pushes: dict[Chain, set[_Push]] = defaultdict(set)
        for name, case in frame.loads.items():
            signs = {np.sign(c.factors.get(name, 0)) for c in frame.strength} - {0}
            for m, first, second, force, arm, uniform in self._loads(case):
                member, (origin, way) = frame.members[m], origins[m]
                upwards, above = (
                    member.top * dot(each, member.axes.across) for each in (force, arm)
                )
                begin, finish = sorted((origin + way * first, origin + way * second))
                for sign in signs if abs(upwards) > 0.01 * size(force) else ():
                    raised = above * math.copysign(1, sign * upwards) < -_OFF_THE_AXIS
                    pushes[line_of[m]].add(
                        _Push(begin, finish, sign * upwards < 0, raised, uniform)
                    )
        return pushes

    def _loads(self, case: LoadCase) -> Iterator[tuple[int, float, float, Triple, Triple, bool]]:
        """Each as a member, a stretch of it, a force, any bracket's arm, and if it is uniform.

        A couple counts as a force of either sign.
        """
        frame, overhangs = self._frame, self._bracing.topology.overhangs
        loads = [(m, 0.0, frame.members[m].length, w) for m, w in case.uniform]
        yield from ((*load, NOTHING, True) for load in loads)
        others = [(m, at, at, force) for m, at, force, _ in case.points]
        others += [(m, begin, finish, w) for m, begin, finish, *ends in case.linear for w in ends]
        for m, at, _, moment in case.points:
            _, across, axis = frame.members[m].axes
            couples = [dot(moment, axis) * sign for sign in (1, -1)]
            others += [(m, at, at, scaled(across, couple)) for couple in couples if couple]
        yield from ((*load, NOTHING, False) for load in others)
        loads += others
        at_nodes = [(n, force, frame.members_at[n], n) for n, force, _ in case.nodal]
        carried = [(overhangs.tips[m], force) for m, *_, force in loads if m in overhangs.roots]
        for node, force in [*carried, *(load[:2] for load in at_nodes)]:
            for root in overhangs.roots_of(node):
                at_nodes.append((root, force, self._bracing.topology.main_at[root], node))
        for node, force, members, source in at_nodes:
            for m in (m for m in members if not self._bracing.holds(m, node)):
                at = frame.members[m].length * (frame.members[m].end == node)
                yield m, at, at, force, offset(frame, node, source), False


def _window(begin: float, finish: float) -> tuple[float, ...]:
    return tuple(begin + (finish - begin) * i / 4 for i in range(5))


def _buckling_lengths(
    group: Group, stated: Flanges, length: float, reach: float | None
) -> tuple[float, float, bool]:
    """Lcy and Lcz, and whether the braces that make Lcy hold only one flange."""
    natural = length if reach is None else _FREE_TIP * reach
    closer, wider = sorted(natural if spacing is None else spacing for spacing in stated)
    lateral = group.ky * closer
    if reach is not None and stated == (None, None):  # `ky` is on the length, not on twice it
        lateral = reach * (max(group.ky, _FREE_TIP) if group.ky >= 1 else group.ky)
    return lateral, wider, group.ky < 1 or closer < wider


def _can_tip(group: Group, stated: Flanges, pushes: list[_Push], upright: bool) -> bool:
    """Whether a load presses on a flange, towards the shear centre, where that is free to move."""
    if any(push.raised for push in pushes):
        return True
    if group.load_height not in ("top", "bottom"):
        return False
    on_top = group.load_height == "top"
    if upright:
        return bool(pushes)
    held = (stated.top if on_top else stated.bottom) == 0
    return not held and any(push.downwards == on_top for push in pushes)
