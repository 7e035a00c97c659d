"""Deb's three rules, with the paper's normalisation of violations (Eq. 6)."""

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome, summarised


class FeasibilityRules:
    """Feasible beats infeasible; then lighter wins, or less violation.

    Each violation is divided by that constraint's largest so far. The divisors move, so compare
    only violations that were computed since the last `observe`.
    """

    def __init__(self) -> None:
        self._largest_ratio = np.array([1 + np.finfo(float).eps])  # then one for each constraint

    def observe(self, outcome: Outcome) -> None:
        """Updates the divisors. A failed analysis leaves them alone."""
        analysed = np.isfinite(outcome.max_ratio)
        ratios = outcome.ratios if analysed.all() else outcome.ratios[analysed]
        self._largest_ratio = np.maximum(self._largest_ratio, ratios.max(axis=0, initial=0.0))

    def violation(self, ratios: Floats) -> Floats:
        """G of Eq. 6 for each row: 0 if feasible, infinite if its analysis failed."""
        excess = ratios - 1
        np.maximum(excess, 0, out=excess)
        return np.einsum("ij,j->i", excess, 1 / (self._largest_ratio - 1))

    def ranking(self, outcome: Outcome) -> NDArray[np.intp]:
        """The rows from best to worst."""
        return np.lexsort((outcome.weight, self.violation(outcome.ratios)))


class Incumbents:
    """For each member of a population, the best position that it has held.

    The populations of several runs follow one another, and each has its own rules.
    """

    def __init__(self, positions: Floats, outcome: Outcome, runs: int = 1) -> None:
        self.positions = positions.copy()
        self._size = len(positions) // runs
        self._weight = np.where(outcome.feasible, outcome.weight, np.inf)
        self._ratios = outcome.ratios.copy()  # kept up to date only where infeasible
        self._rules = [FeasibilityRules() for _ in range(runs)]
        self.infeasible = self._count_infeasible()  # how many, in each run
        for run, rules in enumerate(self._rules):
            rules.observe(_part(outcome, self._members(run)))

    def challenge(self, positions: Floats, outcome: Outcome) -> None:
        """Each position replaces its incumbent unless it is worse."""
        weight = np.where(outcome.feasible, outcome.weight, np.inf)
        wins = outcome.feasible & (weight <= self._weight)
        np.minimum(self._weight, weight, out=self._weight)
        # Once all of a run's are feasible they stay so, and no violation can matter again.
        if unsettled := self.infeasible.nonzero()[0].tolist():
            for run in unsettled:
                rules, members = self._rules[run], self._members(run)
                rules.observe(_part(outcome, members))
                rows = members.start + (self._weight[members] == np.inf).nonzero()[0]
                ratios = outcome.ratios[rows]
                no_worse = rules.violation(ratios) <= rules.violation(self._ratios[rows])
                self._ratios[rows[no_worse]] = ratios[no_worse]
                wins[rows] = no_worse
            self.infeasible = self._count_infeasible()
        rows = wins.nonzero()[0]
        self.positions[rows] = positions.take(rows, axis=0)

    def best(self) -> Floats:
        """For each member, the best position of its run."""
        rows = self._weight.reshape(-1, self._size).argmin(axis=1)
        for run in (self.infeasible == self._size).nonzero()[0].tolist():
            rows[run] = self._rules[run].violation(self._ratios[self._members(run)]).argmin()
        rows += np.arange(0, len(self.positions), self._size)
        return self.positions.take(rows.repeat(self._size), axis=0)

    def _members(self, run: int) -> slice:
        return slice(run * self._size, (run + 1) * self._size)

    def _count_infeasible(self) -> NDArray[np.intp]:
        return (self._weight == np.inf).reshape(-1, self._size).sum(axis=1)


def _part(outcome: Outcome, rows: slice) -> Outcome:
    return summarised(outcome.weight[rows], outcome.ratios[rows], outcome.max_ratio[rows])
