"""Paths and labels for an SVG. Labels never overlap.

A point is a complex number of pixels: its real part rightwards, and its imaginary part downwards.
"""

import cmath
import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

RIGHT, LEFT, UP, DOWN = 1 + 0j, -1 + 0j, -1j, 1j
CORNERS = tuple((across + along) / 2**0.5 for along in (UP, DOWN) for across in (RIGHT, LEFT))

# For the 8 px type of the style sheet. SVG's textLength holds any font to the width.
_CHARACTER_WIDTH = 4.8
_LINE_HEIGHT = 10.0
_BASELINE = 2.8  # below the middle of the line
_SPACE_AT_ENDS = 2.0
_LONGEST_LABEL = 28
_GAPS = (3.0, 7.0, 12.0)
_ARROWHEAD = 3.5

Pixels = Iterable[tuple[int, int]]  # rows, each with a bit for each of its columns


class Label(NamedTuple):
    text: str
    start: complex  # of its baseline
    width: float
    degrees: float  # clockwise
    style: str


class Spot(NamedTuple):
    """Where a label may stand."""

    edge: complex  # the point that it touches
    way: complex  # in which it lies from there
    reading: complex  # the direction of its text


def beside(
    anchors: Iterable[complex], ways: Iterable[complex], reading: complex = RIGHT
) -> Iterator[Spot]:
    """The nearest first."""
    for gap, way, anchor in product(_GAPS, ways, anchors):
        yield Spot(anchor + gap * way, way, reading)


class Drawing:
    def __init__(self, caption: str, width: int, height: int) -> None:
        self.caption = caption
        self.width, self.height = width, height
        self.paths: dict[str, list[str]] = {}  # by style, in the order of painting
        self.labels: list[Label] = []
        self.legend: list[tuple[str, str]] = []  # style, meaning
        self.crowded = False  # whether a label found no room
        self._obstacles: list[Sequence[complex]] = []  # lines that are not yet in `_taken`
        self._taken = defaultdict[int, int](int)  # as Pixels

    def line(self, points: Iterable[complex], style: str, closed: bool = False) -> None:
        corners = " ".join([f"{point.real:.1f},{point.imag:.1f}" for point in points])
        self.paths.setdefault(style, []).append(f"M{corners}{'Z' if closed else ''}")

    def reserve(self, points: Sequence[complex]) -> None:
        """Keeps labels off a line."""
        self._obstacles.append(points)

    def solid(self, points: Sequence[complex], style: str) -> None:
        """A line that labels keep off."""
        self.line(points, style)
        self.reserve(points)

    def circle(self, centre: complex, radius: float, style: str) -> None:
        half = f"a{radius},{radius} 0 1 0"
        start = f"M{centre.real - radius:.1f},{centre.imag:.1f}"
        path = f"{start}{half} {2 * radius},0{half} {-2 * radius},0"
        self.paths.setdefault(style, []).append(path)

    def arrow(self, shaft: Sequence[complex], style: str) -> None:
        tip, way = shaft[-1], unit(shaft[-1] - shaft[-2])
        back, side = tip - _ARROWHEAD * way, _ARROWHEAD / 2 * square_to(way)
        self.solid(shaft, style)
        self.line([back + side, tip, back - side], style)

    def label(self, text: str, spots: Iterable[Spot], style: str = "") -> None:
        """With no room, it is left out, and the caption says so."""
        self.crowded |= not self.try_label(text, spots, style)

    def try_label(self, text: str, spots: Iterable[Spot], style: str = "") -> bool:
        """At the first spot that has room, if any has."""
        while self._obstacles:
            self._take(_under_line(self._obstacles.pop()))
        if len(text) > _LONGEST_LABEL:
            text = f"{text[: _LONGEST_LABEL // 2]}…{text[1 - _LONGEST_LABEL // 2 :]}"
        width = _CHARACTER_WIDTH * _cells(text)
        half, taken = complex(width, _LINE_HEIGHT) / 2, self._taken
        for edge, way, reading in spots:
            centre = edge + _clearance(way / reading, half) * reading
            box = self._under_box(centre, half + _SPACE_AT_ENDS, reading)
            if box and not any(taken[row] & columns for row, columns in box):
                self._take(box)
                start = centre + complex(-width / 2, _BASELINE) * reading
                degrees = math.degrees(cmath.phase(reading))
                self.labels.append(Label(text, start, width, degrees, style))
                return True
        return False

    def _take(self, pixels: Pixels) -> None:
        taken = self._taken
        for row, columns in pixels:
            taken[row] |= columns

    def _under_box(self, centre: complex, half: complex, reading: complex) -> Pixels:
        """None of them, unless it is all on the drawing."""
        diagonals = half * reading, half.conjugate() * reading
        x = max(abs(diagonals[0].real), abs(diagonals[1].real))
        y = max(abs(diagonals[0].imag), abs(diagonals[1].imag))
        if not (x <= centre.real <= self.width - x and y <= centre.imag <= self.height - y):
            return []
        if reading in (RIGHT, UP):
            columns = _columns(centre.real - x, centre.real + x)
            return [(row, columns) for row in range(int(centre.imag - y), int(centre.imag + y) + 1)]
        corners = [centre + sign * diagonal for sign in (1, -1) for diagonal in diagonals]
        outline = defaultdict[int, int](int)
        for row, columns in _under_line([*corners, corners[0]]):
            outline[row] |= columns
        # From each row's lowest bit to its highest.
        return [(row, (1 << bits.bit_length()) - (bits & -bits)) for row, bits in outline.items()]


def _under_line(points: Sequence[complex]) -> Pixels:
    pixels = []
    for start, end in pairwise(points):
        top, bottom = (start, end) if start.imag <= end.imag else (end, start)
        rows = range(int(top.imag), int(bottom.imag) + 1)
        if len(rows) == 1 or abs(top.real - bottom.real) < 1:
            columns = _columns(top.real, bottom.real)
            pixels += [(row, columns) for row in rows]
        else:
            slope = (bottom.real - top.real) / (bottom.imag - top.imag)
            crossings = [top.real + slope * (row - top.imag) for row in rows[1:]]
            spans = map(_columns, [top.real, *crossings], [*crossings, bottom.real])
            pixels += zip(rows, spans, strict=True)
    return pixels


def _columns(left: float, right: float) -> int:
    """Either may be the greater."""
    if left > right:
        left, right = right, left
    return (2 << int(right)) - (1 << int(left)) if left > 0 else (2 << int(max(right, 0))) - 1


def _cells(text: str) -> int:
    wide = () if text.isascii() else (unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + sum(wide)


def _clearance(way: complex, half: complex) -> complex:
    """From a point to the middle of a box that just clears the line through it, square to `way`."""
    if abs(way.real * way.imag) > 0.3:
        return complex(math.copysign(half.real, way.real), math.copysign(half.imag, way.imag))
    return way * (abs(way.real) * half.real + abs(way.imag) * half.imag)


def unit(vector: complex) -> complex:
    return vector / (abs(vector) or 1.0)


def square_to(way: complex) -> complex:
    """To the right hand of someone who goes this way."""
    return way * 1j


def dot(first: complex, second: complex) -> float:
    return (first * second.conjugate()).real
