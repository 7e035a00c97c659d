"""The functions that give a stack's sizes from its base: ζ of the paper's Eq. 10."""

from collections.abc import Callable
from typing import Annotated, Protocol

import numpy as np
from pydantic import Field

from fxopt.inputs.arrays import Floats


class Taper(Protocol):
    """Built as `Class(heights, spread, **options)`.

    The heights start at 0 and rise. `spread` is the largest size over the smallest.
    """

    lower: list[float]  # of its parameters
    upper: list[float]

    def shares(self, parameters: Floats) -> Floats:
        """(designs, parameters) → (designs, heights): each size over the base's."""


class Exponential:
    """1/α^h, the paper's Eq. 13."""

    def __init__(self, heights: Floats, spread: float) -> None:
        self._exponents = -heights
        self.lower, self.upper = [1.0], [spread ** (1 / heights[-1])]  # Eq. 14

    def shares(self, parameters: Floats) -> Floats:
        return np.exp(np.log(parameters) * self._exponents)


class Power:
    """(1 − h/H)^p, where H is the top of the stack."""

    def __init__(self, heights: Floats, spread: float) -> None:
        top = 2 * heights[-1] - heights[-2]
        self._logarithms = np.log(1 - heights / top)
        self.lower, self.upper = [0.0], [-np.log(spread) / self._logarithms[-1]]

    def shares(self, parameters: Floats) -> Floats:
        return np.exp(parameters * self._logarithms)


class Piecewise:
    """Straight between evenly spaced knots, each a share of the one below."""

    def __init__(
        self, heights: Floats, spread: float, knots: Annotated[int, Field(ge=1, le=100)] = 2
    ) -> None:
        places = heights / heights[-1] * knots
        self._below = np.minimum(places.astype(int), knots - 1)
        self._beyond = places - self._below
        self.lower, self.upper = [1 / spread] * knots, [1.0] * knots

    def shares(self, parameters: Floats) -> Floats:
        at_knots = np.cumprod(np.insert(parameters, 0, 1.0, axis=1), axis=1)
        below, above = at_knots[:, self._below], at_knots[:, self._below + 1]
        return below + (above - below) * self._beyond


class Linear(Piecewise):
    """Straight from the base to a share of it at the top group."""

    def __init__(self, heights: Floats, spread: float) -> None:
        super().__init__(heights, spread, knots=1)


TAPERS: dict[str, Callable[..., Taper]] = {
    "exponential": Exponential,
    "linear": Linear,
    "power": Power,
    "piecewise": Piecewise,
}
