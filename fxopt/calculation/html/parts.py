"""What the page is made of: tables of text, and numbers in the frame's own units."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fxopt.inputs.units import Units
from fxopt.structure.frame import Frame

_FIGURES = 4  # significant; enough to redo a check to the third decimal of its ratio
# In SI, the size below which a result is the solver's round-off.
_ROUND_OFF = {"force": 1e-3, "moment": 1e-3, "detail": 1e-9, "length": 1e-9}


class Line(NamedTuple):
    cells: Sequence[str]
    style: str = ""  # "fails" or "total"


class Table(NamedTuple):
    caption: str
    headings: Sequence[str]
    align: str  # an l or an r for each column
    lines: Sequence[Line]


def rated(cells: Sequence[str], ratio: float) -> Line:
    return Line(cells, "fails" if ratio > 1 else "")


def members_text(frame: Frame, names: Iterable[str]) -> str:
    """In a space frame, a whole group stands for its members. Other names are kept."""
    chosen, by_group = dict.fromkeys(names), defaultdict(list)
    for name, (piece, *_) in frame.pieces.items() if frame.in_space else ():
        by_group[frame.groups[frame.members[piece].group].name].append(name)
    whole = {
        g: own for g, own in by_group.items() if len(own) > 2 and all(n in chosen for n in own)
    }
    covered = {name for own in whole.values() for name in own}
    groups = "all of " * bool(whole) + ", ".join(whole)
    return "; ".join(filter(None, (groups, ", ".join(n for n in chosen if n not in covered))))


def round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(step for step in (1, 2, 5) if step * power <= value * (1 + 1e-9))


def number_text(value: float, figures: int = _FIGURES) -> str:
    if value == 0:
        return "0"
    if math.isinf(value):
        return "∞"
    magnitude = math.floor(math.log10(abs(value)))
    if -5 < magnitude < 6:
        text = f"{value:,.{max(figures - 1 - magnitude, 0)}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    else:
        power = 3 * (magnitude // 3)
        raised = str(power).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
        text = f"{value / 10**power:.{figures}g}×10{raised}"
    return text.replace("-", "−")


@dataclass(frozen=True)
class Display:
    """Shows SI values. A `kind` is one that Units.shown takes."""

    units: Units

    def unit(self, kind: str) -> str:
        return self.units.shown(kind)[0]

    def heading(self, name: str, kind: str) -> str:
        return f"{name}, {self.unit(kind)}"

    def number(self, value: float, kind: str, figures: int = _FIGURES) -> str:
        if abs(value) < _ROUND_OFF.get(kind, 0.0):
            return "0"
        return number_text(value / self.units.shown(kind)[1], figures)

    def given(self, value: float, kind: str) -> str:
        """An input, with all the figures that someone may have typed."""
        return self.number(value, kind, figures=6)

    def quantity(self, value: float, kind: str) -> str:
        return f"{self.given(value, kind)} {self.unit(kind)}".rstrip()
