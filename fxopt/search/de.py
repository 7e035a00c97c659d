"""Differential evolution, rand/1/bin (Storn and Price 1997)."""

from collections.abc import Iterator, Sequence
from typing import Annotated

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome
from fxopt.search.algorithm import PopulationSize, Search
from fxopt.search.bounds import Bounds
from fxopt.search.feasibility import Incumbents

_DRAWN_AT_ONCE = 40_000  # numbers of a run; drawing for one generation costs mostly overhead


class DifferentialEvolution:
    def __init__(
        self,
        search: Search,
        population: Annotated[PopulationSize, Field(ge=4)] = 60,
        f: Annotated[float, Field(gt=0, le=2)] = 0.7,
        cr: Annotated[float, Field(ge=0, le=1)] = 0.9,
    ) -> None:
        self._within = Bounds(search.lower, search.upper)
        self._f, self._size, self._runs = f, population, len(search.rngs)
        self._trials = search.sample(population)
        self._parents: Incumbents | None = None
        self._draws = _draws(search.rngs, population, len(search.lower), cr)

    @property
    def survivors(self) -> Floats:
        return self._parents.positions if self._parents else self._trials

    @property
    def infeasible_rate(self) -> Floats | float:
        """Of each run, after selection."""
        return self._parents.infeasible / self._size if self._parents else 1.0

    def ask(self) -> Floats:
        if self._parents:
            donors, crossed = next(self._draws)
            parents = self._parents.positions
            base, mutants, other = parents.take(donors, axis=0)
            mutants -= other
            mutants *= self._f
            mutants += base
            self._trials = np.where(crossed, self._within(mutants), parents)
        return self._trials

    def tell(self, outcome: Outcome) -> None:
        if self._parents:
            self._parents.challenge(self._trials, outcome)
        else:
            self._parents = Incumbents(self._trials, outcome, self._runs)


def _draws(
    rngs: Sequence[np.random.Generator], size: int, variables: int, cr: float
) -> Iterator[tuple[NDArray[np.int64], NDArray[np.bool_]]]:
    """For each generation: three distinct others of each member's run, and the crossover mask."""
    shape = max(1, _DRAWN_AT_ONCE // (size * variables)), size
    cells = np.arange(0, shape[0] * size * variables, variables).reshape(shape)
    while True:
        donors, crossed = [], []
        for run, rng in enumerate(rngs):
            first, second, third = (rng.integers(1, size - taken, shape) for taken in range(3))
            second += second >= first
            third += third >= np.minimum(first, second)
            third += third >= np.maximum(first, second)
            rows = np.tile(np.arange(run * size, (run + 1) * size), 2)  # twice, to wrap round
            donors.append(rows.take(np.stack((first, second, third), axis=1) + np.arange(size)))
            crossed.append(rng.random((*shape, variables)) < cr)
            crossed[-1].put(cells + rng.integers(variables, size=shape), True)
        yield from zip(np.concatenate(donors, 2), np.concatenate(crossed, 1), strict=True)
