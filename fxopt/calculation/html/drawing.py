"""Paths and labels for an SVG, in pixels with y downwards. Labels never overlap."""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fxopt.inputs.arrays import Floats

RIGHT, LEFT, UP, DOWN = (np.array(way, float) for way in ((1, 0), (-1, 0), (0, -1), (0, 1)))
CORNERS = tuple((across + along) / 2**0.5 for along in (UP, DOWN) for across in (RIGHT, LEFT))

# For the 8 px type of the style sheet. SVG's textLength holds any font to the width.
_CHARACTER_WIDTH = 4.8
_LINE_HEIGHT = 10.0
_BASELINE = 2.8  # below the middle of the line
_LONGEST_LABEL = 28
_GAPS = (3.0, 7.0)
_ARROWHEAD = 3.5


class Label(NamedTuple):
    text: str
    x: float
    y: float
    width: float
    style: str


class Drawing:
    def __init__(self, caption: str, width: int, height: int) -> None:
        self.caption = caption
        self.width, self.height = width, height
        self.paths: dict[str, list[str]] = {}  # by style, in the order of painting
        self.labels: list[Label] = []
        self.legend: list[tuple[str, str]] = []  # style, meaning
        self.crowded = False  # whether a label found no room
        self._taken = np.zeros((height, width), bool)

    def line(self, points: ArrayLike, style: str, closed: bool = False) -> None:
        corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in np.asarray(points).tolist())
        self.paths.setdefault(style, []).append(f"M{corners}{'Z' if closed else ''}")

    def reserve(self, points: ArrayLike) -> None:
        """Keeps labels off a line."""
        for start, end in pairwise(np.asarray(points)):
            along = np.linspace(start, end, int(np.abs(end - start).max()) + 2)
            x, y = np.clip(along, 0, (self.width - 1, self.height - 1)).astype(int).T
            self._taken[y, x] = True

    def solid(self, points: ArrayLike, style: str, closed: bool = False) -> None:
        """A line that labels keep off."""
        self.line(points, style, closed)
        self.reserve(points)

    def circle(self, centre: Floats, radius: float, style: str) -> None:
        x, y = centre
        half = f"a{radius},{radius} 0 1 0"
        path = f"M{x - radius:.1f},{y:.1f}{half} {2 * radius},0{half} {-2 * radius},0"
        self.paths.setdefault(style, []).append(path)

    def arrow(self, shaft: Sequence[Floats], style: str) -> None:
        tip, way = shaft[-1], unit(shaft[-1] - shaft[-2])
        back, side = tip - _ARROWHEAD * way, _ARROWHEAD / 2 * square_to(way)
        self.solid(shaft, style)
        self.line([back + side, tip, back - side], style)

    def label(self, text: str, anchors: Floats, ways: Iterable[Floats], style: str = "") -> None:
        """Beside one of the anchors, the first way that has room. With no room, it is left out."""
        if len(text) > _LONGEST_LABEL:
            text = f"{text[: _LONGEST_LABEL // 2]}…{text[1 - _LONGEST_LABEL // 2 :]}"
        cells = sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
        half = np.array([cells * _CHARACTER_WIDTH, _LINE_HEIGHT]) / 2
        for way, gap, anchor in product(ways, _GAPS, np.atleast_2d(anchors)):
            centre = anchor + way * gap + _clearance(way, half)
            left, top = np.floor(centre - half - (1, 0)).astype(int)
            right, bottom = np.ceil(centre + half + (1, 0)).astype(int)
            inside = min(left, top, self.width - right, self.height - bottom) >= 0
            if inside and not self._taken[top:bottom, left:right].any():
                self._taken[top:bottom, left:right] = True
                x, y = centre[0] - half[0], centre[1] + _BASELINE
                self.labels.append(Label(text, x, y, 2 * half[0], style))
                return
        self.crowded = True


def _clearance(way: Floats, half: Floats) -> Floats:
    """From the anchor to the middle of a box that just clears the line square to `way`."""
    if abs(way[0] * way[1]) > 0.3:
        return np.sign(way) * half
    return way * (np.abs(way) @ half)


def unit(vector: Floats) -> Floats:
    return vector / (np.hypot(*vector) or 1.0)


def square_to(way: Floats) -> Floats:
    """To the right hand of someone who goes this way."""
    return np.array([-way[1], way[0]])
