"""The search with no settings: one seed, the full space, and its own stopping rule."""

from collections.abc import Callable
from functools import partial

from fxopt.inputs import limits
from fxopt.problems.problem import Problem
from fxopt.search.driver import Driver, random_stream
from fxopt.search.functioning import Space
from fxopt.search.milp.algorithm import SelfStoppingMilp


def design_driver(
    problem: Problem, seed: int, watch: Callable[[Driver], None] | None = None
) -> Driver:
    rng = random_stream(seed, 0)
    return Driver(problem, SelfStoppingMilp, rng, limits.BUDGET, limits.BUDGET, watch)


def find_lightest(driver: Driver) -> None:
    """Leaves the answer in `driver.best`, which also holds the best so far if it is interrupted."""
    space = Space(driver.problem)
    driver.search(space, partial(space.sample, driver.rng), driver.budget)
