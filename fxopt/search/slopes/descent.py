"""From one start to a design that its neighbourhood does not improve.

It first follows the relaxation, with penalties so mild that it ends a little infeasible. They then
harden, and each change is kept only if an analysis shows that it gains.
"""

from collections.abc import Sequence
from itertools import chain, repeat

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.search.discrete.archive import GAIN, Steps
from fxopt.search.discrete.lattice import Levels
from fxopt.search.slopes.annealing import Schedule
from fxopt.search.slopes.explorer import Explorer, Point
from fxopt.search.slopes.neighbourhood import WINDOW, Neighbourhood

_SEARCH = Schedule(sweeps=300, hottest=0.03)
_REPAIR = Schedule(sweeps=150, hottest=0.015)
_REPAIRS = 2
_HARDNESSES = (2, 6, 30, 10_000)
_REACH, _CROSSING_REACH = 0.35, 0.25
_DETERMINACY = (0.4, 1.0)  # drawn anew for each neighbourhood, so that its errors differ
_BATCH = 8  # windows, as the kernel analyses eight designs for the price of one
_OUT_OF_THE_RUNNING = 0.02  # of the best weight
_LEAST_REPAIR = 0.05  # of the penalty; less goes on and on in a frame that cannot pass


class Descents:
    """They share their prices."""

    def __init__(self, explorer: Explorer) -> None:
        self._explorer, self._rng = explorer, explorer.rng
        self._variables = np.arange(len(explorer.weights))
        self._prices: Floats | None = None

    def descend(self, centre: Point, reaches: Sequence[float], probing: bool) -> Steps[Point]:
        """With `probing`, the shortlisted options are analysed while it hardens."""
        for reach in reaches:
            around = yield from self._around(centre, reach)
            design = around.propose(centre, self._variables, self._rng.uniform(1, 2), _SEARCH)
            if np.array_equal(design, centre.design):
                break
            centre = yield from self._explorer.standing(design, centre.design)
        return (yield from self._hardened(centre, probing))

    def crossed(self, centre: Point, other: Point) -> Steps[Point]:
        """With those parts of another design that are better: far apart, they hardly interact."""
        around = yield from self._around(centre, _CROSSING_REACH, other.design)
        count = len(self._variables)
        for _ in range(round(2 * count / WINDOW)):
            trials = []
            for size in self._rng.integers(WINDOW // 4, count // 2 + 1, 4 * _BATCH):
                free = around.window(size + WINDOW // 2, blur=0.1)
                design = np.where(
                    np.isin(self._variables, free[:size]), other.design, centre.design
                )
                if self._explorer.weight_of(design) < centre.weight:
                    trials.append((free, design))
            centre = yield from self._improved(centre, around, _HARDNESSES[-1], trials[:_BATCH])
        return centre

    def _hardened(self, centre: Point, probing: bool) -> Steps[Point]:
        """It gives up once it is well over the best weight, unless a part of it may yet serve."""
        best, hardest = self._explorer.archive.rank, _HARDNESSES[-1]
        whole = len(self._variables) <= WINDOW and best.excess <= 1
        for planned in chain(_HARDNESSES, repeat(hardest)):
            if whole and centre.weight > (1 + _OUT_OF_THE_RUNNING) * best.weight:
                break
            hardness = planned if centre.max_ratio > 1 else hardest
            around = yield from self._around(centre, _REACH)
            if probing:
                yield from around.probe(self._explorer.archive)
            before = _merit(centre, around.penalties(hardness))
            for _ in range(max(1, round(len(self._variables) / WINDOW))):
                windows = [around.window(WINDOW, blur=0.5) for _ in range(_BATCH)]
                trials = [
                    (free, around.propose(centre, free, hardness, _SEARCH)) for free in windows
                ]
                centre = yield from self._improved(centre, around, hardness, trials)
            after = _merit(centre, around.penalties(hardness))
            least_gain = GAIN + _LEAST_REPAIR * (after - np.log(centre.weight))
            if hardness == hardest and after > before - least_gain:
                break
        return centre

    def _around(self, centre: Point, reach: float, *others: Levels) -> Steps[Neighbourhood]:
        model = yield from self._explorer.approximate(centre, self._rng.uniform(*_DETERMINACY))
        prices = np.zeros(len(centre.ratios)) if self._prices is None else self._prices
        around = Neighbourhood(model, self._explorer.weights, reach, prices, self._rng, others)
        self._prices = around.prices
        return around

    def _improved(
        self,
        centre: Point,
        around: Neighbourhood,
        hardness: float,
        trials: list[tuple[Levels, Levels]],
    ) -> Steps[Point]:
        """Analyses each window's design, repairs those that fall short, and merges the gains."""
        explorer, penalties = self._explorer, around.penalties(hardness)
        to_beat, gains = _merit(centre, penalties) - 1e-9, []
        for repairs_left in range(_REPAIRS, -1, -1):
            hopeful = {
                design.tobytes(): (free, design)
                for free, design in trials
                if np.log(explorer.weight_of(design)) < to_beat and (design != centre.design).any()
            }
            points = yield from explorer.analyse([design for _, design in hopeful.values()])
            gains += [point for point in points if _merit(point, penalties) < to_beat]
            trials = [
                (free, around.propose(point, free, hardness, _REPAIR))
                for (free, _), point in zip(hopeful.values(), points, strict=True)
                if repairs_left and to_beat <= _merit(point, penalties) < np.inf
            ]
        merged = [centre.design]
        for point in sorted(gains, key=lambda point: _merit(point, penalties)):
            changed = point.design != centre.design
            if np.array_equal(merged[-1][changed], centre.design[changed]):
                merged.append(np.where(changed, point.design, merged[-1]))
        return min((yield from explorer.analyse(merged)), key=lambda p: _merit(p, penalties))


def _merit(point: Point, penalties: Floats) -> float:
    if not point.stands:
        return np.inf
    return float(np.log(point.weight) + penalties @ np.maximum(point.ratios - 1, 0))
