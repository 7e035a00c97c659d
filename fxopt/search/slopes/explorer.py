"""What the searches that see inside the solver stand on: analyses, and slopes where they ask."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.search.algorithm import Search
from fxopt.search.discrete.archive import Archive, Steps
from fxopt.search.discrete.lattice import Lattice, Levels
from fxopt.search.slopes.approximation import Approximation

_TRIES, _LIGHTEST_TRIED = 256, 0.03  # of a group's heaviest section
_SLOPES_KEPT = 16  # designs; enough to hold the best one through a descent


class Point(NamedTuple):
    """A design, analysed."""

    design: Levels
    weight: float
    ratios: Floats

    @property
    def max_ratio(self) -> float:
        return float(self.ratios.max(initial=0))

    @property
    def stands(self) -> bool:
        return self.max_ratio < np.inf


class Explorer:
    def __init__(self, search: Search) -> None:
        sensitivity = search.sensitivity
        assert sensitivity is not None, "it needs a frame, and the strategy `plain`"
        self._sensitivity = lru_cache(_SLOPES_KEPT)(lambda *levels: sensitivity(np.array(levels)))
        self.rng, self.budget = search.rng, search.budget
        self.archive, self.lattice = Archive(), Lattice(search)
        self.weights = [choices.weight for choices in search.choices if choices]
        self.stiffnesses = [choices.stiffness for choices in search.choices if choices]
        self._firsts = np.cumsum([0, *map(len, self.weights[:-1])])
        self._all_weights = np.concatenate(self.weights)

    def weight_of(self, design: Levels) -> float:
        return float(self.group_weights(design).sum())

    def group_weights(self, designs: Levels) -> Floats:
        """Of one design, or of rows."""
        return self._all_weights[self._firsts + designs]

    def analyse(self, designs: list[Levels]) -> Steps[list[Point]]:
        if not designs:
            return []
        outcome = yield from self.archive.analyse(np.array(designs))
        return list(map(Point, designs, outcome.weight, outcome.ratios))

    def point(self, design: Levels) -> Steps[Point]:
        return (yield from self.analyse([design]))[0]

    def best(self) -> Steps[Point]:
        assert self.archive.best is not None
        return (yield from self.point(self.archive.best))

    def approximate(self, point: Point, determinacy: float = 1.0) -> Steps[Approximation]:
        yield from self.archive.charge_for_slopes(point.design)
        return Approximation(self._sensitivity(*point.design), determinacy)

    def first_standing(self) -> Steps[Point]:
        """The stiffest design; or, if its own weight buckles it, one with some groups lighter."""
        shares = np.ones(len(self.weights))
        if (point := (yield from self.point(self._stiffest_within(shares)))).stands:
            return point
        drawn = _LIGHTEST_TRIED ** self.rng.uniform(-1, 1, (_TRIES, len(shares)))
        points = yield from self.analyse(list(map(self._stiffest_within, drawn)))
        return min(point, *points, key=lambda each: each.max_ratio)

    def standing(self, design: Levels, fallback: Levels) -> Steps[Point]:
        """Moves halfway in stiffness towards the fallback, for as long as it buckles."""
        while not (point := (yield from self.point(design))).stands:
            if np.array_equal(design, fallback):
                break
            nearer = np.array(list(map(_halfway, self.stiffnesses, self.weights, design, fallback)))
            design = fallback if np.array_equal(nearer, design) else nearer
        return point

    def _stiffest_within(self, shares: Floats) -> Levels:
        """Each share is of its group's heaviest section."""
        tables = zip(self.stiffnesses, self.weights, shares, strict=True)
        return np.array([(s * (w <= max(k * w.max(), w.min()))).argmax() for s, w, k in tables])


def _halfway(stiffness: Floats, weight: Floats, level: int, goal: int) -> int:
    """The lightest level that is at least halfway in both stiffness and weight."""
    if stiffness[level] >= stiffness[goal] and weight[level] >= weight[goal]:
        return level
    enough = [
        table >= np.sqrt(min(table[level], table[goal]) * table[goal]) * (1 - 1e-12)
        for table in (stiffness, weight)
    ]
    return int(np.where(enough[0] & enough[1], weight, np.inf).argmin())
