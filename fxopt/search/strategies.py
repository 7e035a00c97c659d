"""How a run uses the reduced space: not at all, to start, throughout, or for a first stage."""

from collections.abc import Callable
from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from fxopt.problems.problem import Floats
from fxopt.search.driver import Driver
from fxopt.search.functioning import Space


def plain(driver: Driver, reduced: Space) -> None:
    """The full space throughout."""
    fx(driver, Space(driver.problem))


def ifx(driver: Driver, reduced: Space) -> None:
    """A first population from the reduced space, then the full space."""
    _continue_in_full(driver, reduced, np.empty((0, len(reduced.lower))))


def fx(driver: Driver, reduced: Space) -> None:
    """The reduced space throughout."""
    driver.search(reduced, partial(reduced.sample, driver.rng), driver.budget)


def staged(
    driver: Driver, reduced: Space, share: Annotated[float, Field(gt=0, lt=1)] = 1 / 3
) -> None:
    """The reduced space for a share of the budget, then the full space from that population."""
    switch = min(max(round(share * driver.budget / driver.step), 1) * driver.step, driver.budget)
    survivors = driver.search(reduced, partial(reduced.sample, driver.rng), switch)
    if driver.analyses < driver.budget:
        _continue_in_full(driver, reduced, survivors)


def _continue_in_full(driver: Driver, reduced: Space, survivors: Floats) -> None:
    def sample(count: int) -> Floats:
        nonlocal survivors
        kept, survivors = survivors[:count], survivors[count:]
        return reduced.expand(np.concatenate((kept, reduced.sample(driver.rng, count - len(kept)))))

    driver.search(Space(driver.problem), sample, driver.budget)


STRATEGIES: dict[str, Callable[..., None]] = {
    "plain": plain,
    "ifx": ifx,
    "fx": fx,
    "staged": staged,
}
