"""The search with no settings: one seed, the full space, and its own stopping rule."""

from collections.abc import Callable, Sequence
from typing import Any

from numpy.typing import NDArray

from fxopt.inputs import limits
from fxopt.problems.problem import Problem
from fxopt.search.algorithm import Search
from fxopt.search.discrete.stepwise import Stepwise
from fxopt.search.driver import Driver, random_stream
from fxopt.search.functioning import Space
from fxopt.search.slopes.algorithms import lightest_steps


def design_driver(
    problem: Problem,
    seed: int,
    watch: Callable[[Driver], None] | None = None,
    start: NDArray[Any] | None = None,
    rival: Sequence[Any] | None = None,
) -> Driver:
    """`rival` is a design that the answer must not be worse than."""

    def algorithm(search: Search) -> Stepwise:
        return Stepwise(*lightest_steps(search, start, rival))

    return Driver(problem, algorithm, [random_stream(seed, 0)], limits.BUDGET, limits.BUDGET, watch)


def find_lightest(driver: Driver) -> None:
    """Leaves the answer in the driver, which also holds the best so far if it is interrupted."""
    driver.search(Space(driver.problem), driver.budget)
