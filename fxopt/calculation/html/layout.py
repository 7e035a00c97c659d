"""How a view of a frame fits the page: from what angle, at what scales, and in how many parts."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.structure.directions import Y, cross
from fxopt.structure.frame import Frame
from fxopt.structure.views import View, whole

# All in px. The page prints about 700 wide and 950 high.
FULL_WIDTH, HALF_WIDTH = 690, 340
MARGIN = 44  # above and below
_SIDE_MARGINS = {FULL_WIDTH: 80, HALF_WIDTH: 50}
_LOWEST, _TALLEST = 360, 784  # of the room for a frame's height

FEW_MEMBERS = 60  # up to which an axonometric view has room for labels
_SLENDER = 2.0  # height over width, past which widths are drawn larger
_MOST_WIDENED, _MOST_HEIGHTENED = 4, 2
_FEW_STOREYS = 3
_SQUEEZE = 0.8  # of its Room, that a storey may have before heights are drawn larger
_TILTS = np.radians([21, 18, 24, 15, 27])  # of an axonometric view, the best first
_APART = 0.01  # of a view's height: parallel lines that are nearer run together


class Room(NamedTuple):
    """What a usual bay and a usual storey need, in px."""

    bay: float
    storey: float


FOR_LABELS, FOR_LINES = Room(75, 56), Room(22, 28)
_FOR_LABELLED_BARS = Room(100, 110)  # as diagonals cross its panels


class Scales(NamedTuple):
    across: float  # px a metre
    upwards: float


def is_oblique(view: View) -> bool:
    return max(map(abs, view.up)) < 1


def overview(frame: Frame) -> View:
    """The whole of it. A space frame is seen from the height at which fewest beams coincide."""
    view = whole(frame)
    if not frame.in_space:
        return view
    towards = np.array(cross(view.right, Y))
    ups = (math.cos(tilt) * np.array(Y) - math.sin(tilt) * towards for tilt in _TILTS)
    views = [view._replace(up=tuple(up.tolist())) for up in ups]
    ends = np.array([(frame.nodes[m.start].place, frame.nodes[m.end].place) for m in frame.members])
    return max(views, key=lambda view: round(_distinct_lines(view.flattened(ends)), 1))


def _distinct_lines(ends: Floats) -> float:
    """Those that are nearer to a parallel one than _APART count in part."""
    start, end = (ends @ (1, 1j)).T
    angles = np.angle(end - start) % np.pi
    offsets = (start * np.exp(-1j * angles)).imag / (_APART * np.ptp(ends[..., 1]) or 1.0)
    order = np.lexsort((offsets, angles := angles.round(3)))
    gaps = np.minimum(np.diff(offsets[order]), 1)
    return float(gaps[np.diff(angles[order]) == 0].sum())


def ends_in(frame: Frame, view: View) -> Floats:
    """(member, end, rightwards or upwards), in m."""
    members = map(frame.members.__getitem__, view.members)
    return view.flattened([(frame.nodes[m.start].place, frame.nodes[m.end].place) for m in members])


def _usual_panel(ends: Floats) -> Floats:
    """A usual bay's width and storey's height. Either is infinite if no member runs that way."""
    spans = np.abs(ends[:, 1] - ends[:, 0])
    along = (spans[spans[:, axis] > spans[:, 1 - axis], axis] for axis in (0, 1))
    return np.array([np.median(each) if len(each) else np.inf for each in along])


def scales_of(frame: Frame, view: View, ends: Floats, width: int, room: Room) -> Scales:
    """They are alike, unless an elevation's bays or storeys would then be too small."""
    breadth, rise = np.maximum(np.ptp(ends, axis=(0, 1)), 1e-9)
    bay, storey = _usual_panel(ends)
    room = _FOR_LABELLED_BARS if frame.is_truss and room == FOR_LABELS else room
    tallest = np.clip(room.storey * (rise / storey + 1), _LOWEST, _TALLEST)
    widest, highest = (width - 2 * _SIDE_MARGINS[width]) / breadth, tallest / rise
    alike = Scales(*[float(min(widest, highest))] * 2)
    if view.up != Y or breadth < 1e-6:
        return alike
    many = rise > _FEW_STOREYS * storey and not frame.is_truss
    if widest > highest and (rise > _SLENDER * breadth or (many and bay * highest < room.bay)):
        times = min(math.floor(4 * widest / highest) / 4, _MOST_WIDENED)
        return alike._replace(across=times * alike.across)
    if many and highest > widest and storey * widest < _SQUEEZE * room.storey:
        times = min(math.floor(4 * highest / widest) / 4, _MOST_HEIGHTENED)
        return alike._replace(upwards=times * alike.upwards)
    return alike


def parts_of(frame: Frame, view: View, room: Room = FOR_LABELS) -> list[View]:
    """It alone, if a page has this room for it. Else from the top down, and from left to right."""
    if frame.is_truss or is_oblique(view):
        return [view]
    ends = ends_in(frame, view)
    bay, storey = _usual_panel(ends)
    widest = (FULL_WIDTH - 2 * _SIDE_MARGINS[FULL_WIDTH]) / room.bay * bay
    columns = _strips(ends[..., 0], widest if len(ends) > FEW_MEMBERS else np.inf)
    rows = _strips(ends[..., 1], _TALLEST / room.storey * storey)
    tiles = defaultdict(list)
    for member, row, column in zip(view.members, rows.tolist(), columns.tolist(), strict=True):
        tiles[-row, column].append(member)
    if len(tiles) == 1:
        return [view]
    parts = []
    for number, tile in enumerate(sorted(tiles), 1):
        part = view._replace(members=tuple(tiles[tile]))
        title = f"Part {number} of {len(tiles)}"
        if view.up == Y:
            heights = ends_in(frame, part)[..., 1]
            low, high = (frame.units.text(y, "length") for y in (heights.min(), heights.max()))
            title += f", from y = {low} to {high}"
        parts.append(part._replace(title=". ".join(filter(None, (view.title, title)))))
    return parts


def _strips(places: Floats, longest: float) -> NDArray[np.intp]:
    """Each member's, from its two ends. They are about equal, and they meet at nodes."""
    lines = np.unique(places)
    count = max(math.ceil((lines[-1] - lines[0]) / longest - 0.05), 1)
    even = np.linspace(lines[0], lines[-1], count + 1)[1:-1]
    cuts = lines[np.abs(lines - even[:, np.newaxis]).argmin(axis=1)]
    return np.searchsorted(cuts + 1e-6, places.mean(axis=1))
