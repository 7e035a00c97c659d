"""Any function as an algorithm: the objective that it calls, and the driver that stops it."""

import operator
import os
import threading
from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from fxopt.inputs import limits
from fxopt.inputs.arrays import Floats
from fxopt.problems.one_design import one_at_a_time
from fxopt.problems.problem import Outcome, summarised
from fxopt.search.algorithm import AlgorithmError
from fxopt.search.bookkeeping import compile_bookkeeping
from fxopt.search.driver import Driver, Sample
from fxopt.search.functioning import Space
from fxopt.search.stopping import Stopper

_ONE_PROCESS = (
    "the objective must be called in the run's own process, where its budget is counted; "
    "fxopt itself spreads the runs over the cores"
)


class Objective:
    """What a function is given, to call until its budget is spent.

    A position is an array within `lower` and `upper`; one beyond them is evaluated at the bound.
    The `discrete` variables are rounded. `rng` is the run's generator.
    """

    def __init__(self, driver: "FunctionDriver", space: Space, sample: Sample, until: int) -> None:
        self.lower, self.upper = space.lower.copy(), space.upper.copy()
        self.discrete = space.discrete.copy()
        self.budget, self.rng = until - driver.analyses, driver.rngs[0]
        self._driver, self._space, self._sample, self._until = driver, space, sample, until
        self._lock, self._process = threading.Lock(), os.getpid()
        self._stopper = Stopper()
        self._clip, self._penalised = compile_bookkeeping()
        self._elite = _Elite() if until < driver.budget else None

    def sample(self, count: int) -> Floats:
        """A first population, through which `ifx` and `staged` act."""
        positions = self._sample(operator.index(count))
        if self._elite:
            self._elite.size = min(self._elite.size + count, limits.POPULATION)
        return positions

    def __call__(self, x: ArrayLike) -> Any:
        """W (1 + Σ max(ratio − 1, 0))²: a float for one position, and an array for rows."""
        positions = self._within_bounds(x)
        with self._lock:
            return self._one(positions)[0] if positions.ndim == 1 else self._rows(positions)[0]

    def evaluate(self, x: ArrayLike) -> Outcome:
        """The weights and ratios of rows, at the same cost. One position makes one row."""
        positions = self._within_bounds(x)
        with self._lock:
            if positions.ndim > 1:
                return self._rows(positions)[1]
            _, weight, ratios, max_ratio = self._one(positions)
            return summarised(np.array([weight]), np.array([ratios]), np.array([max_ratio]))

    def __deepcopy__(self, memo: object) -> "Objective":
        """Libraries copy their problems, and a copy must spend the same budget."""
        return self

    def __reduce__(self) -> NoReturn:
        raise AlgorithmError(_ONE_PROCESS)

    def _within_bounds(self, x: ArrayLike) -> Floats:
        if self._driver.analyses >= self._until:
            self._stopper.stop()
        if os.getpid() != self._process:
            raise AlgorithmError(_ONE_PROCESS)
        positions, lower = np.asarray(x, np.float64, order="C"), self._space.lower
        if positions.ndim > 2 or positions.shape[-1:] != lower.shape:
            expected = f"({len(lower)},) or (n, {len(lower)})"
            raise AlgorithmError(f"the objective takes shape {expected}, not {positions.shape}")
        clipped, upper = np.empty(positions.shape), self._space.upper
        if positions.ndim == 1:
            numbers = self._clip(positions, lower, upper, clipped)
        else:
            numbers = not np.isnan(np.clip(positions, lower, upper, clipped)).any()
        if not numbers:
            raise AlgorithmError("the objective was given a position that is not a number")
        return clipped

    def _one(self, position: Floats) -> tuple[float, float, Floats, float]:
        if self._driver.analyses >= self._until:  # another thread took the last
            self._stopper.stop()
        weight, ratios, max_ratio = self._driver.spend_one(self._space.expand(position[None])[0])
        value = self._penalised(weight, ratios) if max_ratio > 1 else weight
        if self._elite:
            self._elite.offer(value, position)
        return value, weight, ratios, max_ratio

    def _rows(self, positions: Floats) -> tuple[Floats, Outcome]:
        paid = positions[: self._until - self._driver.analyses]
        outcome = self._driver.spend(self._space.expand(paid))
        ratios = np.ascontiguousarray(outcome.ratios, np.float64)
        values = list(map(self._penalised, outcome.weight.tolist(), ratios))
        if self._elite:
            for value, position in zip(values, paid, strict=True):
                self._elite.offer(value, position)
        if len(paid) < len(positions):
            self._stopper.stop()
        return np.array(values), outcome


class _Elite:
    """The best positions so far, one for each value, to start the next stage."""

    def __init__(self) -> None:
        self.size = 0
        self._positions: dict[float, Floats] = {}
        self._cut = np.inf

    def offer(self, value: float, position: Floats) -> None:
        if self.size and value < self._cut:
            self._positions.setdefault(value, position)
            if len(self._positions) > 2 * self.size:
                self._positions = dict(self.best())
                self._cut = max(self._positions)

    def best(self) -> list[tuple[float, Floats]]:
        return sorted(self._positions.items())[: self.size]


class FunctionDriver(Driver):
    """One run of a function of an Objective. The infeasible rate is that of its analyses."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self._function: Callable[..., object] = self._make_algorithm
        self._evaluate_one = one_at_a_time(self.problem)
        self._failed = [0] * len(self._rates)  # between the points of the histories

    def search(self, space: Space, until: int, sample: Sample | None = None) -> Floats:
        objective = Objective(self, space, sample or partial(self.sample, space), until)
        objective._stopper.run(self._function, objective)
        spent = self.analyses - self.step * np.arange(len(self._failed))
        self._rates[:, 0] = np.array(self._failed) / np.clip(spent, 1, self.step)
        best = objective._elite.best() if objective._elite else []
        return np.reshape([position for _, position in best], (-1, len(space.lower)))

    def spend_one(self, position: Floats) -> tuple[float, Floats, float]:
        design, weight, ratios, max_ratio = self._evaluate_one(position)
        self._failed[self.analyses // self.step] += max_ratio > 1
        self.analyses += 1
        self.records[0].offer(self.analyses, design, weight, max_ratio)
        return weight, ratios, max_ratio

    def spend(self, positions: Floats) -> Outcome:
        if not len(positions):
            return Outcome(np.empty(0), np.empty((0, len(self.problem.constraints))))
        first, outcome = self.analyses, self._evaluate(positions)
        for cell in ((first + np.flatnonzero(~outcome.feasible)) // self.step).tolist():
            self._failed[cell] += 1
        return outcome
