"""A search's space as whole numbers: a design is one level of each variable."""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Choices
from fxopt.search.algorithm import Search

Levels = NDArray[np.int64]

_CONTINUOUS_LEVELS = 4097
_UNKNOWN_SPAN = 4.0  # about the range of log weight in a table of sections
_FEWEST_NEARBY, _MOST_NEARBY = 3, 60
_SLIGHT = 0.003  # of a design's weight; a change as small as this is always within reach


class Axis(NamedTuple):
    """One variable's levels."""

    values: Floats  # in the search's own terms
    size: Floats  # log weight, or a stand-in for it; it measures how far a move goes
    features: Floats  # (levels, features): what the ratios are taken to depend on
    weight: Floats | None  # None if only an analysis can tell
    stiffest: int


class Lattice:
    def __init__(self, search: Search) -> None:
        self.axes = tuple(map(_axis, search.lower, search.upper, search.discrete, search.choices))

    def positions(self, designs: Levels) -> Floats:
        columns = [axis.values[levels] for axis, levels in zip(self.axes, designs.T, strict=True)]
        return np.stack(columns, axis=1)

    def nearest(self, position: Floats) -> Levels:
        pairs = zip(self.axes, position, strict=True)
        return np.array([np.abs(axis.values - value).argmin() for axis, value in pairs])

    def nearby(
        self, design: Levels, reach: float, weight: float, rng: np.random.Generator
    ) -> list[Levels]:
        """For each variable, its own level and a sample of those within reach of it in size."""
        nearby = []
        for axis, level in zip(self.axes, design, strict=True):
            away = np.abs(axis.size - axis.size[level])
            close = away <= max(reach, np.sort(away)[: _FEWEST_NEARBY + 1][-1])
            if axis.weight is None:  # steps of every length, so that a fine one is always there
                odds = np.where(close, 1 / np.maximum(away, 1e-9), 0)
            else:
                odds = close | (np.abs(axis.weight - axis.weight[level]) < _SLIGHT * weight)
            levels = np.flatnonzero(odds)
            drawn = np.argsort(rng.exponential(size=len(levels)) / odds[levels])[:_MOST_NEARBY]
            nearby.append(np.union1d(levels[drawn], level))
        return nearby

    def stiffer(self, design: Levels) -> Levels:
        """Halfway to each variable's stiffest level."""
        goal = np.array([axis.stiffest for axis in self.axes])
        return goal - np.trunc((goal - design) / 2).astype(np.int64)

    def walk(self) -> Iterator[tuple[int, ...]]:
        """Every design."""
        return itertools.product(*(range(len(axis.values)) for axis in self.axes))

    def lighter_than(self, design: Levels | None, limit: int) -> Levels | None:
        """Every design that may weigh less (any, without one), unless there are over `limit`."""
        extras = [
            np.zeros(len(axis.values)) if axis.weight is None else axis.weight - axis.weight.min()
            for axis in self.axes
        ]
        spare = np.array([np.inf])
        if design is not None and all(axis.weight is not None for axis in self.axes):
            spare[0] = sum(extra[level] for extra, level in zip(extras, design, strict=True))
        designs = np.empty((1, 0), dtype=np.int64)
        for extra in extras:
            if np.sort(extra).searchsorted(spare).sum() > limit:
                return None
            rows, levels = (extra < spare[:, np.newaxis]).nonzero()
            designs, spare = np.column_stack((designs[rows], levels)), spare[rows] - extra[levels]
        return designs


def changed_singly(design: Levels, variables: Levels, levels: Levels) -> Levels:
    """A copy of the design for each variable and level, with only that one changed."""
    designs = np.tile(design, (len(levels), 1))
    designs[np.arange(len(levels)), variables] = levels
    return designs


def _axis(lower: float, upper: float, discrete: bool, choices: Choices | None) -> Axis:
    if discrete or lower == upper:
        values = np.arange(lower, upper + 0.5)
    else:
        values = np.linspace(lower, upper, _CONTINUOUS_LEVELS)
    if choices is None:
        size = np.linspace(0, _UNKNOWN_SPAN, len(values))
        return Axis(values, size, size[:, np.newaxis], None, len(values) - 1)
    # In logarithms, a ratio that falls as a power of area or stiffness is a straight line.
    features = np.log(np.column_stack((choices.area, np.sqrt(choices.stiffness / choices.area))))
    return Axis(
        values, np.log(choices.weight), features, choices.weight, int(choices.stiffness.argmax())
    )
