"""A view of a frame on the page: its members, supports and hinges, and where their labels go."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fxopt.calculation.html.drawing import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Drawing,
    Spot,
    beside,
    dot,
    square_to,
    unit,
)
from fxopt.calculation.html.layout import (
    FEW_MEMBERS,
    FOR_LABELS,
    FULL_WIDTH,
    HALF_WIDTH,
    MARGIN,
    Room,
    ends_in,
    is_oblique,
    scales_of,
)
from fxopt.structure.directions import cross
from fxopt.structure.frame import Frame, Node
from fxopt.structure.views import View

_SUPPORT = 7.0  # px, as are the next two
_STUB = 12.0
_TINY_MEMBER = 14.0
_ZIGZAG = (0, 0, 0.5, -0.5, 0.5, -0.5, 0, 0)
_ALONG_A_MEMBER = (0.5, 0.35, 0.65, 0.25, 0.75)
_UP_A_COLUMN = (0.58, 0.72, 0.42)  # high, which leaves room for the label of the beam at its foot


class Elevation:
    def __init__(
        self, frame: Frame, view: View, room: Room = FOR_LABELS, width: int = FULL_WIDTH
    ) -> None:
        self.frame, self.view, self._width = frame, view, width
        ends = ends_in(frame, view)
        self._scales = across, self.scale = scales_of(frame, view, ends, width, room)
        low, high = ends.min(axis=(0, 1)), ends.max(axis=(0, 1))
        self._height = int((high - low)[1] * self.scale + 2 * MARGIN)
        points = (ends - (low + high) / 2) @ (across, self.scale * UP)
        points += complex(width, self._height) / 2
        self.ends: dict[int, list[complex]] = dict(zip(view.members, points.tolist(), strict=True))
        self.nodes = {
            node: point
            for m, both in self.ends.items()
            for node, point in zip(
                (frame.members[m].start, frame.members[m].end), both, strict=True
            )
        }
        self._axes = np.array(view.right) + UP * np.array(view.up)
        self.usual_length = float(np.median(np.abs(np.diff(points))))
        self.reach = float(np.clip(0.3 * self.usual_length, 6, 21))  # of arrows and diagrams
        is_tiny = self.usual_length < _TINY_MEMBER and not frame.is_truss
        self.is_dense = len(ends) > FEW_MEMBERS and (is_oblique(view) or is_tiny)

    @classmethod
    def compact(cls, frame: Frame, view: View, room: Room, member_length: float) -> "Elevation":
        """Half a page wide, if that leaves a usual member this many pixels."""
        half = cls(frame, view, room, HALF_WIDTH)
        has_room = half.usual_length >= member_length and (
            room != FOR_LABELS or len(view.members) <= FEW_MEMBERS / 3
        )
        return half if has_room else cls(frame, view, room)

    def on_page(self, vectors: ArrayLike) -> Any:
        """One direction in the frame's axes, or an array of them, in the page's."""
        return np.dot(vectors, self._axes)

    def way(self, member: int) -> complex:
        start, end = self.ends[member]
        return unit(end - start)

    def along(self, member: int, distance: Any) -> Any:
        """The point at a distance, or the points at an array of them."""
        start, end = self.ends[member]
        return start + distance * ((end - start) / self.frame.members[member].length)

    def drawing(self, caption: str, styles: Sequence[str] | str = "member") -> Drawing:
        """The bare frame, in one style or in one for each member."""
        widened = self._scales.across / self._scales.upwards
        if widened != 1:
            what, times = ("Widths", widened) if widened > 1 else ("Heights", 1 / widened)
            caption += f" {what} are exaggerated {times:.3g} times."
        caption = f"{self.view.title}. {caption.strip()}" if self.view.title else caption
        drawing = Drawing(caption.strip(), self._width, self._height)
        self._draw_neighbours(drawing)
        for m, ends in self.ends.items():
            style = styles if isinstance(styles, str) else styles[m]
            drawing.line(ends, style + " dense" * self.is_dense)
            if not (self.is_dense and is_oblique(self.view)):  # or no label would have room
                drawing.reserve(ends)
        for node, point in self.nodes.items():
            if any(self.frame.nodes[node].restrained):
                _draw_support(drawing, *self._seen(self.frame.nodes[node]), point)
        for m in self.view.members * (not self.is_dense and not self.frame.is_truss):
            for hinged, end, inwards in zip(
                self.frame.members[m].hinges, self.ends[m], (6, -6), strict=True
            ):
                if hinged:
                    drawing.circle(end + inwards * self.way(m), 2.0, "hinge")
        for way, name in zip(self._axes.tolist(), "xyz" * is_oblique(self.view), strict=False):
            origin = complex(30, self._height - 30)
            drawing.arrow([origin, origin + 18 * way], "load")
            drawing.label(name, beside([origin + 18 * way], [unit(way)]), "node")
        return drawing

    def _draw_neighbours(self, drawing: Drawing) -> None:
        """The members of the next parts: whole if they lie along the cut, and else as stubs."""
        frame, normal = self.frame, np.array(cross(self.view.right, self.view.up))
        for node, point in self.nodes.items():
            for member in (frame.members[m] for m in frame.members_at[node] if m not in self.ends):
                if member.other(node) in self.nodes:
                    if node == member.start:
                        drawing.solid([point, self.nodes[member.end]], "elsewhere")
                elif abs(normal @ member.axes.along) < 1e-3:
                    way = complex(self.on_page(member.axes.along))
                    stub = (_STUB if node == member.start else -_STUB) * way
                    drawing.solid([point, point + stub], "elsewhere")

    def _seen(self, node: Node) -> tuple[list[bool], list[float]]:
        """Its holds and its springs: rightwards, upwards and against turning on the page."""
        axes = np.abs([self.view.right, self.view.up, cross(self.view.right, self.view.up)])
        ways = axes.argmax(axis=1) + np.array([0, 0, 3])
        felt = np.isin(ways, self.frame.solved_freedoms)
        return (np.array(node.held)[ways] & felt).tolist(), list(
            np.array(node.springs)[ways] * felt
        )

    def beside(self, member: int) -> Iterator[Spot]:
        """The spots for its label, which reads along it. A column's is level, if there is room."""
        low, high = sorted(self.ends[member], key=lambda end: (-end.imag, end.real))
        way = unit(high - low) or RIGHT
        upright, level = abs(way.real) < 1e-3, abs(way.imag) < 1e-3
        reading = UP if upright else RIGHT if level else way if way.real > 0 else -way
        side = square_to(reading)
        sides = (side, -side) if dot(side, UP + 0.5 * RIGHT) > 0 else (-side, side)
        shares = _UP_A_COLUMN if upright else _ALONG_A_MEMBER
        anchors = [low + share * (high - low) for share in shares]
        if self.is_dense or (upright and not self.frame.is_truss):
            yield from beside(anchors, sides[:1])
            yield from beside(anchors, sides[1:])
        yield from beside([low + share * (high - low) for share in _ALONG_A_MEMBER], sides, reading)

    def label_foremost(self, drawing: Drawing, labels: Iterable[tuple[int, str, str]]) -> None:
        """Each member with its text and style, until one has no room."""
        for member, text, style in labels:
            if not drawing.try_label(text, self.beside(member), style):
                return


def _draw_support(drawing: Drawing, held: list[bool], springs: list[float], place: complex) -> None:
    for stiffness, way in zip(springs[:2], (LEFT, DOWN), strict=True):
        if stiffness:
            zigzag = np.linspace(0, 2.2, 8) * way + np.array(_ZIGZAG) * square_to(way)
            drawing.line(place + _SUPPORT * zigzag, "force")
    if springs[2]:
        turn = np.linspace(0, 3 * np.pi, 30)
        drawing.line(place + np.exp(1j * turn) * (2 + 0.8 * turn), "force")
    if not any(held):
        return
    away = _SUPPORT * (LEFT if held[:2] == [True, False] else DOWN)
    side = square_to(away)
    block = [-side, side, side + 0.7 * away, -side + 0.7 * away, -side]
    triangle = [0, away + 0.7 * side, away - 0.7 * side, 0]
    drawing.solid([place + corner for corner in (block if held[2] else triangle)], "support")
    if not all(held[:2]):
        drawing.solid([place + 1.4 * away + side, place + 1.4 * away - side], "support")
