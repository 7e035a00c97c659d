"""Deb's three rules, with the paper's normalisation of violations (Eq. 6)."""

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome


class FeasibilityRules:
    """Feasible beats infeasible; then lighter wins, or less violation.

    Each violation is divided by that constraint's largest so far. The divisors move, so compare
    only violations that were computed since the last `observe`.
    """

    def __init__(self) -> None:
        self._largest_ratio: Floats | float = 1 + np.finfo(float).eps

    def observe(self, outcome: Outcome) -> None:
        """Updates the divisors. A failed analysis leaves them alone."""
        analysed = np.isfinite(outcome.max_ratio)
        ratios = outcome.ratios if analysed.all() else outcome.ratios[analysed]
        self._largest_ratio = np.maximum(self._largest_ratio, ratios.max(axis=0, initial=0.0))

    def violation(self, ratios: Floats) -> Floats:
        """G of Eq. 6 for each row: 0 if feasible, infinite if its analysis failed."""
        excess = ratios - 1
        np.maximum(excess, 0, out=excess)
        scale = np.broadcast_to(1 / (self._largest_ratio - 1), ratios.shape[1:])
        return np.einsum("ij,j->i", excess, scale)

    def ranking(self, outcome: Outcome) -> NDArray[np.intp]:
        """The rows from best to worst."""
        return np.lexsort((outcome.weight, self.violation(outcome.ratios)))


class Incumbents:
    """For each member of a population, the best position that it has held."""

    def __init__(self, positions: Floats, outcome: Outcome) -> None:
        self.positions = positions.copy()
        self.infeasible = int(np.count_nonzero(~outcome.feasible))  # how many
        self._weight = np.where(outcome.feasible, outcome.weight, np.inf)
        self._ratios = outcome.ratios.copy()  # kept up to date only where infeasible
        self._rules = FeasibilityRules()
        self._rules.observe(outcome)

    def challenge(self, positions: Floats, outcome: Outcome) -> None:
        """Each position replaces its incumbent unless it is worse."""
        weight = np.where(outcome.feasible, outcome.weight, np.inf)
        wins = outcome.feasible & (weight <= self._weight)
        # Once all are feasible they stay so, and no violation can matter again.
        if self.infeasible:
            self._rules.observe(outcome)
            rows = np.flatnonzero(~outcome.feasible & (self._weight == np.inf))
            violation = self._rules.violation
            rows = rows[violation(outcome.ratios[rows]) <= violation(self._ratios[rows])]
            self._ratios[rows] = outcome.ratios[rows]
            wins[rows] = True
        np.copyto(self.positions, positions, where=wins[:, np.newaxis])
        np.minimum(self._weight, weight, out=self._weight)
        if self.infeasible:
            self.infeasible = int(np.count_nonzero(self._weight == np.inf))

    def best(self) -> Floats:
        if self.infeasible < len(self.positions):
            return self.positions[self._weight.argmin()]
        return self.positions[self._rules.violation(self._ratios).argmin()]
