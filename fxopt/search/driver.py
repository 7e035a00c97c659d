"""The one place that spends analyses: it owns the budget, the best design and the histories."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome, Problem, rounding
from fxopt.search.algorithm import Algorithm, AlgorithmError, Search
from fxopt.search.bounds import Bounds
from fxopt.search.functioning import Space

MakeAlgorithm = Callable[[Search], Algorithm]
Sample = Callable[[int], Floats]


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


class Record:
    """One run's best design, and each analysis that found a lighter one."""

    def __init__(self) -> None:
        self.best: Best | None = None
        self.lightest = np.inf
        self.improved_at: list[int] = []
        self.improved_to: list[float] = []

    def offer(self, analysis: int, design: NDArray[Any], weight: float, max_ratio: float) -> None:
        if max_ratio <= 1:
            if weight < self.lightest:
                self.lightest, self.best = weight, Best(design.copy(), weight, max_ratio)
                self.improved_at.append(analysis)
                self.improved_to.append(weight)
        elif self.best is None or max_ratio < self.best.max_ratio:
            self.best = Best(design.copy(), weight, max_ratio)


def history_grid(budget: int, step: int) -> NDArray[np.int64]:
    return np.minimum(np.arange(step, budget + step, step, dtype=np.int64), budget)


def random_stream(seed: int, run: int) -> np.random.Generator:
    """Depends on the seed and the run's number, counted from 0, alone."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(run,)))


class Driver:
    """A run for each generator. Several advance in step, and share each call of the problem.

    `step` is the spacing of the histories, and `watch` is called after each batch.
    """

    def __init__(
        self,
        problem: Problem,
        make_algorithm: MakeAlgorithm,
        rngs: Sequence[np.random.Generator],
        budget: int,
        step: int,
        watch: Callable[["Driver"], None] | None = None,
    ) -> None:
        self.problem = problem
        self.rngs = rngs
        self.budget = budget
        self.step = step
        self.analyses = 0  # of each run
        self.records = [Record() for _ in rngs]
        self.ignored_sample = False
        self._rounded = rounding(problem)
        self._make_algorithm = make_algorithm
        self._watch = watch
        self._rates: Floats = np.ones((len(history_grid(budget, step)), len(rngs)))

    def sample(self, space: Space, count: int) -> Floats:
        """That many random positions for each run."""
        return np.concatenate([space.sample(rng, count) for rng in self.rngs])

    def search(self, space: Space, until: int, sample: Sample | None = None) -> Floats:
        """Runs a new algorithm until that many analyses are spent in all; returns its survivors."""
        algorithm = self._make_algorithm(
            Search(
                space.lower.copy(),
                space.upper.copy(),
                space.discrete,
                space.choices,
                until - self.analyses,
                self.rngs[0],
                sample or partial(self.sample, space),
                space.sensitivity,
                space.tangents,
                tuple(self.rngs[1:]),
            )
        )
        within = Bounds(space.lower, space.upper)
        runs, variables = len(self.rngs), len(space.lower)
        last = np.empty((0, variables))
        while self.analyses < until:
            asked = _asked(algorithm, variables)
            if not len(asked):
                break
            paid = asked.reshape(runs, -1, variables)[:, : until - self.analyses]
            last = within(paid.reshape(-1, variables))
            first, outcome = self.analyses, self._evaluate(space.expand(last))
            algorithm.tell(_padded(outcome, len(asked), runs))
            if (rate := getattr(algorithm, "infeasible_rate", None)) is None:
                rate = 1 - outcome.feasible.reshape(runs, -1).sum(axis=1) / paid.shape[1]
            self._rates[first // self.step : (self.analyses - 1) // self.step + 1] = rate
            if self._watch:
                self._watch(self)
        return np.asarray(getattr(algorithm, "survivors", last), dtype=np.float64)

    def result(self, run: int = 0) -> Run:
        record, rates = self.records[run], self._rates[:, run].copy()
        if (best := record.best) is None:
            raise AlgorithmError("the algorithm asked for no design")
        last = (self.analyses - 1) // self.step
        rates[last:] = rates[last]  # a search that stopped early stays as it ended
        return Run(
            best.design,
            best.weight if best.max_ratio <= 1 else np.nan,
            best.max_ratio,
            self.analyses,
            np.array(record.improved_at, dtype=np.int64),
            np.array(record.improved_to, dtype=np.float64),
            rates,
            ignored_sample=self.ignored_sample,
        )

    def _evaluate(self, positions: Floats) -> Outcome:
        designs = self._rounded(positions)
        outcome = self.problem.evaluate(designs)
        weights, max_ratios = outcome.weight, outcome.max_ratio
        each = len(designs) // len(self.records)
        lightest = [record.lightest for record in self.records]
        rows = (
            (outcome.feasible & (weights < np.array(lightest).repeat(each))).nonzero()[0].tolist()
        )
        for run, weight in enumerate(lightest):
            if weight == np.inf:
                rows.append(run * each + int(max_ratios[run * each : (run + 1) * each].argmin()))
        for row in rows:
            run, place = divmod(row, each)
            self.records[run].offer(
                self.analyses + place + 1, designs[row], float(weights[row]), float(max_ratios[row])
            )
        self.analyses += each
        return outcome


def _asked(algorithm: Algorithm, variables: int) -> Floats:
    asked = np.asarray(algorithm.ask(), dtype=np.float64)
    if not asked.size:
        return asked.reshape(0, variables)
    name = type(algorithm).__name__
    if asked.shape[1:] != (variables,):
        raise AlgorithmError(f"{name}.ask gave shape {asked.shape}, not (n, {variables})")
    if np.isnan(asked.min()):
        raise AlgorithmError(f"{name}.ask gave a position that is not a number")
    return asked


def _padded(outcome: Outcome, rows: int, runs: int) -> Outcome:
    """Each run's designs that lie beyond the budget come back as failed."""
    if len(outcome.weight) == rows:
        return outcome
    paid = np.arange(rows) % (rows // runs) < len(outcome.weight) // runs
    padded = Outcome(np.full(rows, np.inf), np.full((rows, outcome.ratios.shape[1]), np.inf))
    padded.weight[paid], padded.ratios[paid] = outcome.weight, outcome.ratios
    return padded
