"""The lightest continuous areas of a truss, by sequential quadratic programming from many starts.

It works in the logarithms of areas, weight and ratios. There a bar's stress is nearly linear, and
scaling every area alike is exactly so.
"""

from typing import Any

import numpy as np
from scipy.linalg import LinAlgError, cholesky, solve_triangular
from scipy.optimize import nnls

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Tangents
from fxopt.search.algorithm import Search
from fxopt.search.discrete.archive import Archive, Steps

_FIGURES = 6  # significant, of an area; it costs at most 0.001% of the weight
_PATIENCE = 30  # starts without a gain, on a truss of few groups
_GAIN = 2e-5
_MOST_STEPS = 150
_SETTLED = 1e-7  # a change in log weight
_REACH = 1.0  # of a step, in log area
_LENGTHS = 0.5 ** np.arange(8)  # of a step; the kernel analyses eight designs for the price of one
_SPARES = np.append(0, 2e-7 * 2.0 ** np.arange(7))  # of area, so that rounding cannot break a limit
_SCATTER = 1.5  # of a start, in log area
_EXCESS_PRICE = 100.0  # in log weight, where the limits cannot all be met


class AreaSearch:
    def __init__(self, search: Search) -> None:
        assert search.tangents is not None, "it needs a truss, and the strategy `plain`"
        self._search, self._tangents, self.archive = search, search.tangents, Archive()
        self._least, self._most = np.log(search.lower), np.log(search.upper)

    def descents(self, start: Floats | None) -> Steps[None]:
        """A truss has local optima, which differ in the bars that they all but leave out."""
        archive, count = self.archive, len(self._least)
        yield from self._descend(self._most if start is None else np.log(start))
        idle, mark = 0, archive.rank
        while (idle := idle + 1) <= np.clip(_PATIENCE * 30 // count, 3, _PATIENCE):
            assert archive.best is not None
            scatter = self._search.rng.normal(0, _SCATTER, count)
            drawn = self._search.rng.uniform(self._least, self._most)
            yield from self._descend(np.log(archive.best) + scatter if idle % 3 else drawn)
            if archive.rank.gains_on(mark, _GAIN):
                idle, mark = 0, archive.rank

    def _descend(self, start: Floats) -> Steps[None]:
        here, price = self._areas(start), 0.0
        yield from self.archive.analyse(here[np.newaxis])
        known = yield from self._linearised(here)
        curvature = np.diag(known.weights / known.weights.sum())
        for _ in range(_MOST_STEPS):
            if not (found := self._step(np.log(here), known, curvature)):
                break
            step, prices = found
            price = max(1.5 * prices.sum(), (price + prices.sum()) / 2)
            trials = self._areas(np.log(here) + _LENGTHS[:, np.newaxis] * step)
            outcome = yield from self.archive.analyse(trials)
            merits = _merit(outcome.weight, outcome.max_ratio, price)
            present = _merit(known.weights.sum(), known.ratios.max(initial=0), price)
            if merits.min() > present - _SETTLED:
                break
            there = trials[merits.argmin()]
            later = yield from self._linearised(there)
            turn = _gradient(later, prices) - _gradient(known, prices)
            here, known, curvature = there, later, _updated(curvature, np.log(there / here), turn)
        # Those at their least stay there, unless they are what fails.
        growth = np.log(known.ratios.max(initial=1)) + _SPARES[:, np.newaxis]
        for grows in here > self._search.lower, True:
            yield from self.archive.analyse(self._areas(np.log(here) + growth * grows, np.ceil))

    def _linearised(self, areas: Floats) -> Steps[Tangents]:
        yield from self.archive.charge_for_slopes(areas)
        return self._tangents(areas)

    def _areas(self, logarithms: Floats, rounded: Any = np.rint) -> Any:
        """Within the bounds, and short enough to be typed."""
        areas = np.exp(np.clip(logarithms, self._least, self._most))
        scale = 10.0 ** np.maximum(_FIGURES - 1 - np.floor(np.log10(areas) + 1e-9), 0)
        areas = rounded(areas * scale - 1e-6) / scale
        return np.clip(areas, self._search.lower, self._search.upper)

    def _step(self, at: Floats, known: Tangents, curvature: Floats) -> tuple[Floats, Floats] | None:
        """And each ratio's price. One more unknown is an excess that all the ratios may have."""
        low, high = np.maximum(self._least - at, -_REACH), np.minimum(self._most - at, _REACH)
        reachable = np.maximum(known.slopes * low, known.slopes * high).sum(axis=1)
        live = np.flatnonzero(known.ratios + reachable > 1)
        if not np.isfinite(known.slopes).all():
            return None
        # A ratio under 1 stays linear, as the logarithm of one near 0 has no useful slope.
        ratios, count = known.ratios[live], len(at)
        slopes = known.slopes[live] / np.maximum(ratios, 1)[:, np.newaxis]
        room = np.where(ratios > 1, -np.log(np.maximum(ratios, 1)), 1 - ratios)
        unit = np.eye(count + 1)
        rows = np.vstack((np.c_[slopes, -np.ones(len(live))], unit[:-1], -unit))
        hessian = np.pad(curvature, (0, 1)) + _EXCESS_PRICE * np.outer(unit[-1], unit[-1])
        gradient = np.append(known.weights / known.weights.sum(), _EXCESS_PRICE)
        if not (solved := _quadratic(hessian, gradient, rows, np.r_[room, high, -low, 0])):
            return None
        prices = np.zeros(len(known.ratios))
        prices[live] = solved[1][: len(live)]
        return solved[0][:-1], prices


def _merit(weight: Any, max_ratio: Any, price: float) -> Any:
    return np.log(weight) + (price + 1e-9) * np.log(np.maximum(max_ratio, 1))


def _gradient(known: Tangents, prices: Floats) -> Floats:
    """Of the Lagrangian."""
    return known.weights / known.weights.sum() + prices / np.maximum(known.ratios, 1) @ known.slopes


def _updated(curvature: Floats, step: Floats, turn: Floats) -> Floats:
    """BFGS, with Powell's damping, which keeps it positive definite."""
    expected = curvature @ step
    along, found = step @ expected, step @ turn
    share = 1.0 if found >= 0.2 * along else 0.8 * along / (along - found)
    turn = share * turn + (1 - share) * expected
    return curvature - np.outer(expected, expected) / along + np.outer(turn, turn) / (step @ turn)


def _quadratic(
    hessian: Floats, gradient: Floats, rows: Floats, limits: Floats
) -> tuple[Floats, Floats] | None:
    """The x with rows · x ≤ limits that minimises the quadratic, and its multipliers.

    As a least distance, by non-negative least squares (Lawson and Hanson, Chapter 23).
    """
    try:
        root = cholesky(hessian, lower=True)
        shift, normals = (solve_triangular(root, each, lower=True) for each in (gradient, rows.T))
        system = -np.vstack((normals, limits + shift @ normals))
        blend = nnls(system, np.eye(len(system))[-1], maxiter=10 * len(rows))[0]
    except (LinAlgError, RuntimeError):
        return None
    if (scale := 1 - system[-1] @ blend) < 1e-12:
        return None
    multipliers = blend / scale
    return -solve_triangular(root.T, shift + normals @ multipliers), multipliers
