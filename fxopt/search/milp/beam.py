"""Lagrangian bounds on a programme, and a beam search that they guide."""

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.search.discrete.lattice import Levels
from fxopt.search.discrete.programme import Programme

_RISES = (0.02, 0.15)  # in one price; a fall to nothing and a rise to the penalty are also tried
_WIDTH = 150


class LagrangianBounds:
    """Estimates the least cost of any design that takes some given options.

    Any prices give a lower bound that is a sum over the variables. The estimate is the bound at
    the relaxation's prices, plus what it gains from the best shift of each price alone. Once every
    variable has its option, that is exactly the programme's objective, less a constant.
    """

    def __init__(self, programme: Programme, prices: Floats) -> None:
        """`prices` are for all the problem's constraints."""
        self._programme = programme
        firsts, variable = programme.firsts, programme.variable
        prices = np.minimum(prices[programme.constraint], programme.penalty)
        reduced = programme.cost + programme.effect @ prices
        self._reduced = (reduced - np.minimum.reduceat(reduced, firsts)[variable]).astype(
            np.float32
        )
        headroom = programme.penalty - prices
        rises = [np.minimum(rise, headroom) for rise in _RISES]
        shifts = np.array([-prices, *rises, headroom], dtype=np.float32)
        # (options, shifts, constraints): what taking an option adds to each shift's gain
        self._steps = programme.effect.astype(np.float32)[:, np.newaxis] * shifts
        shifted = self._steps + self._reduced[:, np.newaxis, np.newaxis]
        least = np.array([part.min(axis=0) for part in np.split(shifted, firsts[1:])])
        self._steps -= least[variable]
        self._root = (least.sum(axis=0) - shifts * programme.room).astype(np.float32)

    def regret(self) -> Floats:
        """The estimate for each option taken alone."""
        return self._reduced + _gain(self._root + self._steps)

    def designs(self) -> Levels:
        """Good designs, the best first. The variables that matter most are fixed first."""
        programme = self._programme
        owned = np.split(np.arange(len(programme.cost)), programme.firsts[1:])
        spread = np.array([np.ptp(programme.cost[options]) for options in owned])
        chosen = np.zeros((1, len(owned)), dtype=np.int64)
        costs, gains = np.zeros(1, dtype=np.float32), self._root[np.newaxis]
        for variable in np.argsort(-spread, kind="stable"):
            options = owned[variable]
            costs = (costs[:, np.newaxis] + self._reduced[options]).ravel()
            gains = gains[:, np.newaxis] + self._steps[options]
            gains = gains.reshape(len(costs), *self._root.shape)
            best = np.argsort(costs + _gain(gains), kind="stable")[:_WIDTH]
            costs, gains, chosen = costs[best], gains[best], chosen[best // len(options)]
            chosen[:, variable] = programme.level[options[best % len(options)]]
        return chosen


def _gain(gains: Floats) -> Floats:
    return gains.max(axis=1, initial=0).sum(axis=1)
