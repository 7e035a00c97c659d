"""A frame on the page: its scale, members, supports and hinges."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from fxopt.calculation.html.drawing import DOWN, LEFT, RIGHT, UP, Drawing, square_to, unit
from fxopt.inputs.arrays import Floats
from fxopt.structure.directions import cross
from fxopt.structure.frame import Frame, Node
from fxopt.structure.views import View, whole

FULL_WIDTH, HALF_WIDTH = 690, 340  # px; the page prints about 700 wide and 950 high
_HEIGHTS = (360, 760)  # the range of the room for a frame's height
_LEVEL_HEIGHT, _LABELLED_LEVEL, _PAGE = 30, 50, 840
_SLENDER = 2.0  # height over width, past which widths are drawn larger
_SUPPORT = 7.0
_ZIGZAG = (0, 0, 0.5, -0.5, 0.5, -0.5, 0, 0)
FEW_MEMBERS = 60  # up to which an axonometric view has room for labels


class Elevation:
    def __init__(self, frame: Frame, width: int = FULL_WIDTH, view: View | None = None) -> None:
        self.frame, self.view = frame, view or whole(frame)
        self._width, members = width, self.view.members
        self._is_oblique = frame.in_space and self.view == whole(frame)
        self.is_dense = self._is_oblique and len(members) > FEW_MEMBERS
        self.shown = sorted(
            {n for m in members for n in (frame.members[m].start, frame.members[m].end)}
        )
        everywhere = self.view.flattened([node.place for node in frame.nodes])
        places = everywhere[self.shown]
        breadth, rise = np.maximum(np.ptp(places, axis=0), 1e-9)
        margin = np.array([80 if width == FULL_WIDTH else 50, 44])
        room = width - 2 * margin[0]
        tallest = np.clip(_LEVEL_HEIGHT * (len(np.unique(places[:, 1])) + 1), *_HEIGHTS)
        if (
            frame.in_space and width == FULL_WIDTH and not self._is_oblique
        ):  # it is there for its labels
            tallest = np.clip(_LABELLED_LEVEL * len(np.unique(places[:, 1])), _HEIGHTS[0], _PAGE)
        self.scale = min(room / breadth, tallest / rise)  # px a metre, upwards
        slender = rise > _SLENDER * breadth > 1e-6 and self.view.up[1] == 1
        self._stretch = min(max(int(room / (breadth * self.scale)), 1), 4) if slender else 1
        self._height = int(rise * self.scale + 2 * margin[1])
        middle = (places.min(axis=0) + places.max(axis=0)) / 2
        self.nodes: Floats = (everywhere - middle) * (self._stretch * self.scale, -self.scale)
        self.nodes += (self._width / 2, self._height / 2)
        lengths = [np.hypot(*np.subtract(*self.ends(m))) for m in members]
        self._usual_length = float(np.median(lengths))
        self.reach = float(np.clip(0.3 * self._usual_length, 6, 21))  # of arrows and diagrams

    @classmethod
    def compact(cls, frame: Frame, member_length: float, view: View | None = None) -> "Elevation":
        """Half a page wide, if that leaves a usual member this many pixels."""
        half = cls(frame, HALF_WIDTH, view)
        return half if half._usual_length >= member_length else cls(frame, view=view)

    def on_page(self, vectors: ArrayLike) -> Floats:
        """Directions in the frame's axes, in the page's."""
        return self.view.flattened(vectors) * (1, -1)

    def ends(self, member: int) -> Floats:
        stated = self.frame.members[member]
        return self.nodes[[stated.start, stated.end]]

    def way(self, member: int) -> Floats:
        start, end = self.ends(member)
        return unit(end - start)

    def along(self, member: int, distance: Floats | float) -> Floats:
        start, end = self.ends(member)
        return start + np.multiply.outer(distance / self.frame.members[member].length, end - start)

    def drawing(self, caption: str, styles: Sequence[str] | str = "member") -> Drawing:
        """The bare frame, in one style or in one for each member."""
        if self._stretch > 1:
            caption += f" Widths are drawn {self._stretch} times too large."
        caption = f"{self.view.title}. {caption}".strip() if self.view.title else caption
        drawing = Drawing(caption, self._width, self._height)
        for m in self.view.members:
            style = styles if isinstance(styles, str) else styles[m]
            if self.is_dense:  # its few labels must lie over it
                drawing.line(self.ends(m), f"{style} dense")
            else:
                drawing.solid(self.ends(m), style)
        for node in self.shown:
            if any(self.frame.nodes[node].restrained):
                _draw_support(drawing, self._seen(self.frame.nodes[node]), self.nodes[node])
        for m in self.view.members * (not self.is_dense and not self.frame.is_truss):
            for hinged, end, inwards in zip(
                self.frame.members[m].hinges, self.ends(m), (6, -6), strict=True
            ):
                if hinged:
                    drawing.circle(end + inwards * self.way(m), 2.0, "hinge")
        for axis, name in zip(np.eye(3), "xyz" * self._is_oblique, strict=False):
            origin, way = np.array([30.0, self._height - 30.0]), self.on_page(axis)
            drawing.arrow([origin, origin + 18 * way], "load")
            drawing.label(name, origin + 18 * way, [unit(way)], "node")
        return drawing

    def _seen(self, node: Node) -> tuple[Floats, Floats]:
        """Its holds and its springs: rightwards, upwards and against turning on the page."""
        axes = np.abs([self.view.right, self.view.up, cross(self.view.right, self.view.up)])
        ways = axes.argmax(axis=1) + np.array([0, 0, 3])
        felt = np.isin(ways, self.frame.solved_freedoms)
        return np.array(node.held)[ways] & felt, np.array(node.springs)[ways] * felt

    def label_member(self, drawing: Drawing, member: int, text: str, style: str = "") -> None:
        side = square_to(self.way(member))
        if side @ (UP + 0.5 * RIGHT) < 0:
            side = -side
        low, high = sorted(self.ends(member), key=lambda end: -end[1])
        # A column's label stands high, which leaves room for that of the beam at its foot.
        shares = (0.68, 0.5, 0.8) if self.frame.members[member].is_column else (0.5, 0.35, 0.65)
        drawing.label(text, low + np.outer(shares, high - low), (side, -side), style)


def _draw_support(drawing: Drawing, support: tuple[Floats, Floats], place: Floats) -> None:
    held, springs = tuple(support[0].tolist()), support[1]
    for stiffness, way in zip(springs[:2], (LEFT, DOWN), strict=True):
        if stiffness:
            zigzag = np.outer(np.linspace(0, 2.2, 8), way) + np.outer(_ZIGZAG, square_to(way))
            drawing.line(place + _SUPPORT * zigzag, "force")
    if springs[2]:
        turn = np.linspace(0, 3 * np.pi, 30)
        drawing.line(place + np.c_[np.cos(turn), np.sin(turn)] * (2 + turn[:, None] * 0.8), "force")
    if not any(held):
        return
    away = _SUPPORT * (LEFT if held[:2] == (True, False) else DOWN)
    side = square_to(away)
    if held[2]:
        block = [-side, side, side + 0.7 * away, -side + 0.7 * away, -side]
        drawing.solid(place + np.array(block), "support")
    else:
        drawing.solid(
            [place, place + away + 0.7 * side, place + away - 0.7 * side, place], "support"
        )
    if not all(held[:2]):
        drawing.solid([place + 1.4 * away + side, place + 1.4 * away - side], "support")
