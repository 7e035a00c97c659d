"""How a run uses the reduced space: not at all, to start, throughout, or for a first stage."""

from collections.abc import Callable
from typing import Annotated

import numpy as np
from pydantic import Field

from fxopt.inputs.arrays import Floats
from fxopt.search.driver import Driver
from fxopt.search.functioning import Space

# Shares of each variable's range.
_SAME_WITHIN = 0.01
_SCATTER = 0.05


def plain(driver: Driver, reduced: Space) -> None:
    """The full space throughout."""
    fx(driver, Space(driver.problem))


def ifx(driver: Driver, reduced: Space) -> None:
    """A first population from the reduced space, then the full space."""
    _continue_in_full(driver, reduced, np.empty((0, len(reduced.lower))))


def fx(driver: Driver, reduced: Space) -> None:
    """The reduced space throughout."""
    driver.search(reduced, driver.budget)


def staged(
    driver: Driver, reduced: Space, share: Annotated[float, Field(gt=0, lt=1)] = 1 / 3
) -> None:
    """The reduced space for a share of the budget, then the full space from that population."""
    switch = min(max(round(share * driver.budget / driver.step), 1) * driver.step, driver.budget)
    survivors = driver.search(reduced, switch)
    if driver.analyses < driver.budget:
        _continue_in_full(driver, reduced, survivors)


def _continue_in_full(driver: Driver, reduced: Space, survivors: Floats) -> None:
    full, runs = Space(driver.problem), len(driver.rngs)
    by_run = zip(np.split(reduced.expand(survivors), runs), driver.rngs, strict=True)
    waiting = np.array([_scattered(positions, full, rng) for positions, rng in by_run])

    def sample(count: int) -> Floats:
        nonlocal waiting
        driver.ignored_sample = False
        kept, waiting = waiting[:, :count], waiting[:, count:]
        new = reduced.expand(driver.sample(reduced, count - kept.shape[1]))
        return np.concatenate((kept, np.split(new, runs)), axis=1).reshape(-1, len(full.lower))

    driver.ignored_sample = True
    driver.search(full, driver.budget, sample)


def _scattered(positions: Floats, space: Space, rng: np.random.Generator) -> Floats:
    """Moves those that repeat an earlier one: DE cannot leave a point that all members share."""
    ranges = space.upper - space.lower
    cells = np.rint(positions / np.where(ranges > 0, _SAME_WITHIN * ranges, 1))
    repeats = np.setdiff1d(range(len(cells)), np.unique(cells, axis=0, return_index=True)[1])
    moves = np.zeros_like(positions)
    moves[repeats.astype(int)] = rng.uniform(-_SCATTER, _SCATTER, (len(repeats), len(ranges)))
    return np.clip(positions + moves * ranges, space.lower, space.upper)


STRATEGIES: dict[str, Callable[..., None]] = {
    "plain": plain,
    "ifx": ifx,
    "fx": fx,
    "staged": staged,
}
