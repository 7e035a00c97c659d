"""A programme with its options taken in part, through its smoothed Lagrangian dual."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, minimize

from fxopt.inputs.arrays import Floats
from fxopt.search.discrete.programme import Programme

_SMOOTHING = 0.015  # of a variable's mean weight
_HIGHEST_PRICE = 2.0  # of the whole weight; a constraint that cannot be met would have none


class Relaxation(NamedTuple):
    cost: float
    prices: Floats  # of a unit of room in each of the programme's constraints
    reduced_costs: Floats  # of each option, over its variable's best


def relax(programme: Programme, prices: Floats, evaluations: int) -> Relaxation:
    """From earlier prices. It is ten times as fast as the simplex method, and close enough."""
    scale, firsts, variable = len(programme.firsts), programme.firsts, programme.variable
    cost, effect = scale * programme.cost, programme.effect

    def softest(prices: Floats) -> tuple[float, Floats, Floats]:
        priced = cost + effect @ prices.astype(effect.dtype)
        least = np.minimum.reduceat(priced, firsts)
        odds = np.exp((least[variable] - priced) / _SMOOTHING)
        total = np.add.reduceat(odds, firsts)
        value = (least - _SMOOTHING * np.log(total)).sum() - prices @ programme.room
        return value, odds / total[variable], priced - least[variable]

    def negated(prices: Floats) -> tuple[float, Floats]:
        value, shares, _ = softest(prices)
        return -value, programme.room - shares.astype(effect.dtype) @ effect

    prices = scale * prices
    if len(prices):
        bounds, options = Bounds(0, scale * _HIGHEST_PRICE), {"maxfun": evaluations}
        prices = minimize(
            negated, prices, method="L-BFGS-B", jac=True, bounds=bounds, options=options
        ).x
    value, _, reduced = softest(prices)
    return Relaxation(value / scale, prices / scale, reduced / scale)
