"""What an algorithm is given, and what it must offer."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Protocol

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from fxopt.inputs import limits
from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Choices, Outcome, Sensitivity, Tangents

PopulationSize = Annotated[int, Field(le=limits.POPULATION)]


class AlgorithmError(RuntimeError):
    """An algorithm, or a function for variables, broke its contract."""


@dataclass(frozen=True)
class Search:
    """One search's space, budget and randomness. The strategy decides what the space is."""

    lower: Floats
    upper: Floats
    discrete: NDArray[np.bool_]  # these variables are rounded for evaluation
    choices: tuple[Choices | None, ...]  # for a variable that picks one group's section
    budget: int  # analyses
    rng: np.random.Generator  # the only randomness that an algorithm may use
    sample: Callable[[int], Floats]  # a first population of this many positions
    # For fxopt's own algorithms, on a frame in its full space: what the solver knows at a design.
    sensitivity: Callable[[NDArray[np.int64]], Sensitivity] | None = None
    tangents: Callable[[Floats], Tangents] | None = None  # likewise, where areas are continuous
    # For DE and PSO: the generators of further runs that advance in step with this one. Every
    # batch then holds as many rows for each run, one run after another.
    companions: tuple[np.random.Generator, ...] = ()

    @property
    def rngs(self) -> tuple[np.random.Generator, ...]:
        return self.rng, *self.companions


class Algorithm(Protocol):
    """Built as `Class(search, **options)`, then asked and told in turn.

    Two attributes are optional. `survivors`, the positions worth keeping, starts the second stage
    of `staged`; `infeasible_rate`, from 0 to 1, goes into the history. Without them the last
    batch serves for both.
    """

    def ask(self) -> Floats:
        """Positions (n, variables) within the bounds. No rows ends the search."""

    def tell(self, outcome: Outcome) -> None:
        """The outcome of every position asked. Those beyond the budget come back as failed."""
