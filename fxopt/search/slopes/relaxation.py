"""A programme with its options taken in part, through its smoothed Lagrangian dual."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.search.discrete.programme import Programme

_SMOOTHING = 0.015  # of a variable's mean weight
_HIGHEST_PRICE = 2.0  # of the whole weight; a constraint that cannot be met would have none
_BALANCED = 1e-6  # log ratio: the most by which a priced constraint may miss its room
_MOST_STEPS = 300


class Relaxation(NamedTuple):
    cost: float
    prices: Floats  # of a unit of room in each of the programme's constraints
    reduced_costs: Floats  # of each option, over its variable's best


def relax(programme: Programme, prices: Floats, evaluations: int) -> Relaxation:
    """From earlier prices. It is ten times as fast as the simplex method, and close enough."""
    from scipy.optimize import Bounds, minimize  # here, as a report has no other need of SciPy

    scale, effect = len(programme.firsts), programme.effect

    def negated(prices: Floats) -> tuple[float, Floats]:
        value, shares, _ = _softest(programme, prices)
        return -value, programme.room - shares.astype(effect.dtype) @ effect

    prices = scale * prices
    if len(prices):
        bounds, options = Bounds(0, scale * _HIGHEST_PRICE), {"maxfun": evaluations}
        prices = minimize(
            negated, prices, method="L-BFGS-B", jac=True, bounds=bounds, options=options
        ).x
    value, _, reduced = _softest(programme, prices)
    return Relaxation(value / scale, prices / scale, reduced / scale)


def relax_fully(programme: Programme, prices: Floats) -> Relaxation:
    """To convergence, by projected Newton steps with Levenberg's damping."""
    programme = replace(programme, effect=programme.effect.astype(np.float64))
    scale, effect, damping = len(programme.firsts), programme.effect, 1.0
    prices, highest = scale * prices, scale * _HIGHEST_PRICE
    value, shares, reduced = _softest(programme, prices)
    for _ in range(_MOST_STEPS):
        excess = shares @ effect - programme.room
        free = np.where(excess > 0, prices < highest, prices > 0)
        if np.abs(excess[free]).max(initial=0) < _BALANCED:
            break
        weighted = shares[:, np.newaxis] * effect[:, free]
        means = np.add.reduceat(weighted, programme.firsts)
        curvature = (weighted.T @ effect[:, free] - means.T @ means) / _SMOOTHING
        trial = prices.copy()
        trial[free] += np.linalg.solve(curvature + damping * np.eye(free.sum()), excess[free])
        found = _softest(programme, trial := trial.clip(0, highest))
        if found[0] > value:
            prices, (value, shares, reduced), damping = trial, found, max(damping / 3, _BALANCED)
        else:
            damping *= 10
    return Relaxation(value / scale, prices / scale, reduced / scale)


def _softest(programme: Programme, prices: Floats) -> tuple[float, Floats, Floats]:
    """The dual's value, and each option's share and reduced cost; in variables' mean weights."""
    firsts, variable, effect = programme.firsts, programme.variable, programme.effect
    priced = len(firsts) * programme.cost + effect @ prices.astype(effect.dtype)
    least = np.minimum.reduceat(priced, firsts)
    odds = np.exp((least[variable] - priced) / _SMOOTHING)
    total = np.add.reduceat(odds, firsts)
    value = (least - _SMOOTHING * np.log(total)).sum() - prices @ programme.room
    return value, odds / total[variable], priced - least[variable]
