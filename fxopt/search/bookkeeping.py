"""What each call of an objective does besides the analysis.

It is compiled, as on one design NumPy's overheads would take half as long as the analysis itself.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.simd.compilation import compile_kernel


def clip(position: Floats, lower: Floats, upper: Floats, clipped: Floats) -> bool:
    """False if the position holds a NaN."""
    for index in range(len(position)):
        if np.isnan(position[index]):
            return False
        clipped[index] = min(max(position[index], lower[index]), upper[index])
    return True


def penalised(weight: float, ratios: Floats) -> float:
    """A user's cost may be 0 or less, and a violation must still raise it."""
    violation = 0.0
    for index in range(len(ratios)):
        violation += max(ratios[index] - 1.0, 0.0)
    factor = (1 + violation) * (1 + violation)
    return weight * factor if weight > 0 else weight + (1 - weight) * (factor - 1)


class Bookkeeping(NamedTuple):
    """Their arrays must be contiguous, and of floats."""

    clip: Callable[[Floats, Floats, Floats, Floats], bool]
    penalised: Callable[[float, Floats], float]


@cache
def compile_bookkeeping() -> Bookkeeping:
    row, sources = np.zeros(1), [Path(__file__)]
    return Bookkeeping(
        compile_kernel(clip, (row, row, row, row), sources, "bounds"),
        compile_kernel(penalised, (1.0, row), sources, "penalty"),
    )
