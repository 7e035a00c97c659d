"""Methods ranked across problems: Friedman's test and its sequels, as in Demšar (2006)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.stats import chi2, norm, rankdata, studentized_range

from fxopt.inputs.arrays import Floats
from fxopt.statistics.bootstrap import CONFIDENCE
from fxopt.statistics.labels import labels
from fxopt.statistics.measures import holm, tied
from fxopt.statistics.summary import summarise
from fxopt.study.result import Result


class Ranking(NamedTuple):
    """The methods are in the order of their mean ranks, best first."""

    methods: list[str]
    frames: list[list[Result]]  # for each problem, a result of each method
    ranks: Floats  # (problems, methods), by the median final weight; 1 is the lightest
    control: int  # the method that the others are tested against
    left_out: int  # results whose method has none on some problem

    @property
    def mean_ranks(self) -> Floats:
        return self.ranks.mean(axis=0)

    @property
    def friedman(self) -> tuple[float, float]:
        """The statistic, corrected for ties, and its p-value."""
        problems, methods = self.ranks.shape
        middle = (methods + 1) / 2
        if not (spread := np.square(self.ranks - middle).sum()):
            return 0.0, 1.0
        statistic = (methods - 1) * problems**2 * np.square(self.mean_ranks - middle).sum() / spread
        return float(statistic), float(chi2.sf(statistic, methods - 1))

    @property
    def p_holm(self) -> list[float]:
        """Two-sided, of each mean rank against the control's; NaN for the control."""
        z = np.abs(self.mean_ranks - self.mean_ranks[self.control]) / self._standard_error
        adjusted = holm(np.delete(2 * norm.sf(z), self.control).tolist())
        return [*adjusted[: self.control], np.nan, *adjusted[self.control :]]

    @property
    def critical_difference(self) -> float:
        """Nemenyi's: the least by which two mean ranks differ significantly."""
        quantile = studentized_range.ppf(CONFIDENCE, len(self.methods), np.inf)
        return float(quantile / np.sqrt(2) * self._standard_error)

    @property
    def _standard_error(self) -> float:
        problems, methods = self.ranks.shape
        return np.sqrt(methods * (methods + 1) / (6 * problems))


def ranking_of(frames: Sequence[Sequence[Result]], control: str | None = None) -> Ranking | None:
    """A method is known by its name. None unless two methods meet on two problems."""
    named = [dict(zip(labels(frame), frame, strict=True)) for frame in frames]
    methods, complete = _largest_complete_block(named)
    if not methods:
        return None
    medians = [[summarise(frame[name].weights).median for name in methods] for frame in complete]
    ranks = np.array([rankdata(tied(np.array(row))) for row in medians])
    order = ranks.mean(axis=0).argsort(kind="stable")
    methods = [methods[position] for position in order]
    return Ranking(
        methods,
        [[frame[name] for name in methods] for frame in complete],
        ranks[:, order],
        methods.index(control) if control in methods else 0,
        sum(map(len, frames)) - ranks.size,
    )


def _largest_complete_block(
    frames: list[dict[str, Result]],
) -> tuple[list[str], list[dict[str, Result]]]:
    """The test needs every method on every problem. Only presence decides which are left out."""
    shared = [[name for name in one if name in other] for one in frames for other in frames]
    shared += [[name for name in one if all(name in f for f in frames)] for one in frames[:1]]
    blocks = [(names, [f for f in frames if f.keys() >= set(names)]) for names in shared]
    usable = [(names, met) for names, met in blocks if min(len(names), len(met)) >= 2]
    return max(usable, key=lambda block: len(block[0]) * len(block[1]), default=([], []))
