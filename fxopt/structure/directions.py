"""Vectors in the frame's axes, and a member's own axes."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

Triple = tuple[float, float, float]

NOTHING: Triple = (0.0, 0.0, 0.0)
X, Y, Z = GLOBAL_AXES = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
MAJOR, MINOR = 0, 1  # a member's planes of bending; a plane frame has only the first
_PLUMB = 1e-3  # lean that rounded coordinates leave in a vertical member
_ACROSS = 0.25  # least share of a restraint's direction that is square to what it holds


def dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Sequence[float], b: Sequence[float]) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def scaled(a: Sequence[float], factor: float) -> Triple:
    return a[0] * factor, a[1] * factor, a[2] * factor


def moved(a: Sequence[float], by: Sequence[float], factor: float = 1.0) -> Triple:
    return a[0] + factor * by[0], a[1] + factor * by[1], a[2] + factor * by[2]


def size(a: Sequence[float]) -> float:
    return math.hypot(math.hypot(a[0], a[1]), a[2])


def on_plan(a: Sequence[float]) -> float:
    """The size of its level part."""
    return math.hypot(a[0], a[2])


def unit(a: Sequence[float]) -> Triple:
    length = size(a) or 1.0
    return a[0] / length, a[1] / length, a[2] / length


def square_to(line: Sequence[float], a: Sequence[float]) -> Triple:
    """The direction of the part of `a` that is square to a line."""
    way = unit(line)
    return unit(moved(a, way, -dot(a, way)))


def turned(first: Triple, second: Triple, degrees: float) -> tuple[Triple, Triple]:
    """Two axes, after the first has turned towards the second."""
    cos, sin = (round(f(math.radians(degrees)), 15) for f in (math.cos, math.sin))
    return moved(scaled(first, cos), second, sin), moved(scaled(second, cos), first, -sin)


def bearing(a: Sequence[float]) -> Triple:
    """Its direction on plan, in the sense in which the larger of x and z grows."""
    leading = a[0] if abs(a[0]) >= abs(a[2]) - 1e-9 else a[2]
    return unit((a[0], 0.0, a[2]) if leading >= 0 else (-a[0], 0.0, -a[2]))


def restrains(restraints: Iterable[Triple], line: Sequence[float], way: Triple) -> bool:
    """Whether restraints in these directions stop a point of a line from moving across it.

    A single one that is skew to `way` does not, as the point can slide square to it.
    """
    other = cross(unit(line), way)
    shares = [(dot(each, way), dot(each, other)) for each in restraints]
    shares = [share for share in shares if math.hypot(*share) > _ACROSS]
    return any(abs(b) <= _ACROSS * abs(a) for a, b in shares) or any(
        abs(a * d - b * c) > _ACROSS * math.hypot(a, b) * math.hypot(c, d)
        for a, b in shares
        for c, d in shares
    )


class Axes(NamedTuple):
    """A right-handed set. In a space frame the web lies along the first two."""

    along: Triple
    across: Triple
    sideways: Triple

    @classmethod
    def of(cls, along: Triple, roll: float = 0.0, flat: bool = True) -> "Axes":
        """`across` starts upwards; or, in a `flat` frame, a quarter turn anticlockwise in x–y."""
        if flat:
            across = -along[1], along[0], 0.0
        else:
            plumb = on_plan(along) < _PLUMB
            across = square_to(along, scaled(X, -math.copysign(1, along[1])) if plumb else Y)
        sideways = cross(along, across)
        if roll:
            across = turned(across, sideways, roll)[0]
            sideways = cross(along, across)
        return cls(along, across, sideways)

    def bending(self, plane: int) -> "Axes":
        """Of one plane of bending, which deflects along the second and turns about the third."""
        return Axes(self.along, self.sideways, scaled(self.across, -1)) if plane else self


def line_between(start: Triple, end: Triple, roll: float, flat: bool) -> tuple[float, Axes]:
    """A member's length and axes."""
    chord = moved(end, start, -1.0)
    return size(chord), Axes.of(unit(chord) if any(chord) else X, roll, flat)
