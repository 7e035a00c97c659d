"""A building has dozens of load sets, of which a few govern. A search need analyse only those."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fxopt.analysis.tables.load_sets import resultant
from fxopt.inputs.errors import InputWarning
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.problem import Outcome, Sensitivity, as_batch
from fxopt.problems.subsets import one_by_one, under
from fxopt.structure.frame import Frame
from fxopt.structure.limits import StatedLimit
from fxopt.structure.loads import Combination

_FEWEST_SETS = 5
_AT_ONCE = 4  # designs under all sets; they cost as much as one
_AS_GOOD = 0.995  # of a group's or a limit's worst ratio; a set that comes so near stands for it
_IDLE = 0.7  # a ratio under this needs no set of its own, once the design is near its weight
_MUCH_LIGHTER = 0.9  # than the design for which the sets were chosen


def for_a_search(problem: FrameProblem) -> Any:
    """One that the same designs pass, and that is quicker to search if it is a space frame."""
    frame = problem.frame
    if not frame.bends_both_ways:
        return problem
    if len(limits := tuple(_by_direction(frame))) > len(frame.limits):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", InputWarning)  # they have been given
            problem = FrameProblem(replace(frame, limits=limits), problem.buildable)
    return Screened(problem) if len(problem.sizing.model.loads.sets) >= _FEWEST_SETS else problem


@dataclass(frozen=True)
class _OneWay(StatedLimit):
    without: frozenset[str] = frozenset()  # the combinations that push the other way

    def applies_under(self, combination: Combination) -> bool:
        return combination.name not in self.without and super().applies_under(combination)


def _by_direction(frame: Frame) -> Iterator[StatedLimit]:
    """Other members resist sway along x than along z, and a constraint has slopes for only one."""
    totals = {each.name: resultant(frame, each)[0] for each in frame.service}
    along_z = frozenset(name for name, (x, _, z) in totals.items() if abs(z) > abs(x))
    for limit in frame.limits:
        names = {each.name for each in frame.service if limit.applies_under(each)}
        if limit.kind == "beam_deflection" or names <= along_z or not names & along_z:
            yield limit
        else:
            for way, others in ("x", along_z), ("z", frozenset(names - along_z)):
                named = replace(limit, text=f"{limit.text}, {way}")
                yield _OneWay(**vars(named), without=others)


class Screened:
    """A Problem for one search. A design that would be the lightest so far to pass takes all sets.

    If one of them fails it, that set stays in. Any other design's ratios may be too low.
    """

    def __init__(self, problem: FrameProblem) -> None:
        self._whole = self._screened = problem
        self._singly = list(one_by_one(problem.sizing))
        self._caught: set[int] = set()
        self._lightest, self._chosen_at = np.inf, np.nan
        limits = [problem.limits.keys.get(n, name) for n, name in enumerate(problem.constraints)]
        families = np.where(problem.owners < 0, limits, problem.owners.astype(str))
        self._families = families == np.unique(families)[:, np.newaxis]

    def __getattr__(self, name: str) -> Any:
        return getattr(self._whole, name)

    def sensitivity(self, design: NDArray[np.int64]) -> Sensitivity:
        return self._screened.sensitivity(design)

    def evaluate(self, designs: ArrayLike) -> Outcome:
        batch = as_batch(designs, len(self._whole.variables))
        outcome = self._screened.evaluate(batch)
        weights, ratios, doubtful = outcome.weight, outcome.ratios, outcome.feasible.copy()
        if self._screened is self._whole and np.isfinite(outcome.max_ratio).any():
            first = int(outcome.max_ratio.argmin())
            self._choose(batch[first], weights[first], idle=0.0)
        while (doubtful := doubtful & (weights < self._lightest)).any():
            tried = np.flatnonzero(doubtful)[
                np.argsort(weights[doubtful], kind="stable")[:_AT_ONCE]
            ]
            whole, doubtful[tried] = self._whole.evaluate(batch[tried]), False
            ratios[tried] = whole.ratios
            self._lightest = min([self._lightest, *whole.weight[whole.feasible]])
            if not whole.feasible[0] or whole.weight[0] < _MUCH_LIGHTER * self._chosen_at:
                self._choose(batch[tried[0]], whole.weight[0], _IDLE)
        return Outcome(weights, ratios)

    def _choose(self, design: NDArray[Any], weight: float, idle: float) -> None:
        """Few sets that between them give each group and each limit its worst ratio."""
        by_set = np.array(
            [self._whole.evaluate_under(one, design).ratios[0] for one in self._singly]
        )
        worst = np.array([by_set[:, family].max(axis=1) for family in self._families]).T
        if worst.max() > 1 and idle:
            self._caught.add(int(worst.max(axis=1).argmax()))
        stands_for = worst >= _AS_GOOD * worst.max(axis=0)
        stands_for &= (worst > 1) | (worst.max(axis=0) <= 1)
        strength = self._whole.sizing.model.loads.sets["strength"]
        chosen = self._caught | {int(np.where(strength, by_set.max(axis=1), -1).argmax())}
        while (left := ~stands_for[list(chosen)].any(axis=0) & (worst.max(axis=0) > idle)).any():
            chosen.add(
                int((stands_for[:, left] * np.minimum(worst[:, left], 2)).sum(axis=1).argmax())
            )
        self._chosen_at = weight
        self._screened = self._whole.with_sizing(under(self._whole.sizing, sorted(chosen)))
