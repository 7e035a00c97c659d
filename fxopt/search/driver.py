"""The one place that spends analyses: it owns the budget, the best design and the histories."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome, Problem, rounding
from fxopt.search.algorithm import Algorithm, AlgorithmError, Search
from fxopt.search.bounds import Bounds
from fxopt.search.functioning import Space

MakeAlgorithm = Callable[[Search], Algorithm]


class Run(NamedTuple):
    """What one search leaves."""

    design: NDArray[Any]  # the lightest feasible one, or else the one with the least largest ratio
    weight: float  # NaN unless feasible
    max_ratio: float
    analyses: int
    improved_at: NDArray[np.int64]  # the number of each analysis that found a lighter design
    improved_to: Floats
    infeasible_rate: Floats  # on the grid
    seconds: float = np.nan  # of CPU time; the one field that a seed does not repeat
    ignored_sample: bool = False  # the algorithm did not start from what the strategy gave it

    def convergence(self, grid: NDArray[np.int64]) -> Floats:
        weights = np.concatenate(([np.nan], self.improved_to))
        return weights[self.improved_at.searchsorted(grid, side="right")]


class Best(NamedTuple):
    design: NDArray[Any]
    weight: float
    max_ratio: float


def history_grid(budget: int, step: int) -> NDArray[np.int64]:
    return np.minimum(np.arange(step, budget + step, step, dtype=np.int64), budget)


def random_stream(seed: int, run: int) -> np.random.Generator:
    """Depends on the seed and the run's number, counted from 0, alone."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(run,)))


class Driver:
    """One run. `step` is the spacing of its histories, and `watch` is called after each batch."""

    def __init__(
        self,
        problem: Problem,
        make_algorithm: MakeAlgorithm,
        rng: np.random.Generator,
        budget: int,
        step: int,
        watch: Callable[["Driver"], None] | None = None,
    ) -> None:
        self.problem = problem
        self.rng = rng
        self.budget = budget
        self.step = step
        self.analyses = 0
        self.best: Best | None = None
        self.ignored_sample = False
        self._rounded = rounding(problem)
        self._make_algorithm = make_algorithm
        self._watch = watch
        self._lightest = np.inf
        self._improved_at: list[int] = []
        self._improved_to: list[float] = []
        self._rates = np.ones(len(history_grid(budget, step)))

    def search(self, space: Space, sample: Callable[[int], Floats], until: int) -> Floats:
        """Runs a new algorithm until that many analyses are spent in all; returns its survivors."""
        budget = until - self.analyses
        lower, upper = space.lower.copy(), space.upper.copy()
        algorithm = self._make_algorithm(
            Search(
                lower,
                upper,
                space.discrete,
                space.choices,
                budget,
                self.rng,
                sample,
                space.sensitivity,
                space.tangents,
            )
        )
        within = Bounds(space.lower, space.upper)
        last = np.empty((0, len(lower)))
        while self.analyses < until:
            asked = _asked(algorithm, len(lower))
            if not len(asked):
                break
            last = within(asked[: until - self.analyses])
            outcome = self._evaluate(space.expand(last))
            algorithm.tell(_padded(outcome, len(asked)))
            self._record_rate(outcome, getattr(algorithm, "infeasible_rate", None))
            if self._watch:
                self._watch(self)
        return np.asarray(getattr(algorithm, "survivors", last), dtype=np.float64)

    def result(self) -> Run:
        if self.best is None:
            raise AlgorithmError("the algorithm asked for no design")
        rates = self._rates.copy()
        last = (self.analyses - 1) // self.step
        rates[last:] = rates[last]  # a search that stopped early stays as it ended
        return Run(
            self.best.design,
            self.best.weight if self.best.max_ratio <= 1 else np.nan,
            self.best.max_ratio,
            self.analyses,
            np.array(self._improved_at, dtype=np.int64),
            np.array(self._improved_to, dtype=np.float64),
            rates,
            ignored_sample=self.ignored_sample,
        )

    def _evaluate(self, positions: Floats) -> Outcome:
        designs = self._rounded(positions)
        outcome = self.problem.evaluate(designs)
        weights = outcome.weight
        better = None
        for row in (outcome.feasible & (weights < self._lightest)).nonzero()[0].tolist():
            if weights[row] < self._lightest:
                better, self._lightest = row, weights[row]
                self._improved_at.append(self.analyses + row + 1)
                self._improved_to.append(self._lightest)
        if self._lightest == np.inf:
            closest = int(outcome.max_ratio.argmin())
            if self.best is None or outcome.max_ratio[closest] < self.best.max_ratio:
                better = closest
        if better is not None:
            weight, max_ratio = float(outcome.weight[better]), float(outcome.max_ratio[better])
            self.best = Best(designs[better].copy(), weight, max_ratio)
        self.analyses += len(designs)
        return outcome

    def _record_rate(self, outcome: Outcome, rate: float | None) -> None:
        batch = len(outcome.weight)
        if rate is None:
            rate = 1 - np.count_nonzero(outcome.feasible) / batch
        first, last = (self.analyses - batch) // self.step, (self.analyses - 1) // self.step
        self._rates[first : last + 1] = rate


def _asked(algorithm: Algorithm, variables: int) -> Floats:
    asked = np.asarray(algorithm.ask(), dtype=np.float64)
    if not asked.size:
        return asked.reshape(0, variables)
    name = type(algorithm).__name__
    if asked.shape[1:] != (variables,):
        raise AlgorithmError(f"{name}.ask gave shape {asked.shape}, not (n, {variables})")
    if np.count_nonzero(np.isnan(asked)):
        raise AlgorithmError(f"{name}.ask gave a position that is not a number")
    return asked


def _padded(outcome: Outcome, rows: int) -> Outcome:
    missing = rows - len(outcome.weight)
    if not missing:
        return outcome
    return Outcome(
        np.pad(outcome.weight, (0, missing), constant_values=np.inf),
        np.pad(outcome.ratios, ((0, missing), (0, 0)), constant_values=np.inf),
    )
