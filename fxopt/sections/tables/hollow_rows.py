"""A table's rows of hollow sections: which they are, and which columns give their shape."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import folded
from fxopt.sections.tables.heading_units import DIAMETER, NOMINAL_WALL

_KINDS = "hss|pipe|tube|(?:cf|hf)?[crs]hs"
_HOLLOW = re.compile(rf"(?:{_KINDS})(?:-?[0-9].*)?|[0-9].*(?:{_KINDS})")
_DESIGN_WALL = 0.93  # of the nominal; AISC 360-22 Section B4.2


def names_hollow(typed: str) -> bool:
    """Of a section, a family or a type."""
    return bool(_HOLLOW.fullmatch(folded(typed)))


def as_one_shape(
    names: Sequence[str],
    figures: dict[str, Floats],
    sizes: dict[str, float | None],
    fault: Callable[[int | None, str], InputError],
) -> tuple[dict[str, Floats], dict[str, float | None]]:
    """With each depth or diameter under d, each width under bf, and each design wall under t."""
    figures, sizes, unknown = dict(figures), dict(sizes), np.full(len(names), np.nan)

    def merge(symbol: str, other: str, share: float, what: str) -> None:
        values, size = figures.pop(other, unknown), sizes.pop(other, None)
        own = sizes.setdefault(symbol, size)
        values = share * values * (size / own if size and own else 1.0)
        figures[symbol] = np.where(np.isnan(given := figures.get(symbol, unknown)), values, given)
        if np.isnan(figures[symbol]).any():
            raise fault(int(np.isnan(figures[symbol]).argmax()), f"a hollow section needs {what}")

    merge("d", DIAMETER, 1.0, "its depth or diameter, headed Ht, h, d or OD")
    merge("t", NOMINAL_WALL, _DESIGN_WALL, "its wall, headed tdes, t or tnom")
    squares = np.array(["shs" in folded(name) for name in names])
    if "bf" not in figures and squares.any():
        figures["bf"], sizes["bf"] = np.where(squares, figures["d"], np.nan), sizes["d"]
    return figures, sizes
