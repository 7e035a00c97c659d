"""Statistics of one result against another, or against a target. docs/statistics.md defines them.

A run with no feasible design has an infinite weight, and takes infinitely long to reach any target.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.stats import mannwhitneyu, rankdata

from fxopt.problems.problem import Floats
from fxopt.problems.registry import REACHED_WITHIN
from fxopt.statistics.bootstrap import Estimate, bootstrap
from fxopt.statistics.summary import failures_last, summarise
from fxopt.study.result import Result

TARGET_GAPS = np.logspace(0, -3, 31)  # 100% to 0.1%, ten a decade
_SAME_WITHIN = 1e-6  # kg; designs of one weight can differ in the last bit, and must tie


class Success(NamedTuple):
    """Of one target weight."""

    rate: float
    expected_analyses: float  # with restarts: all analyses spent, over the successes


def median_gain(weights: Floats, baseline: Floats) -> Estimate:
    """The share by which the median is lighter than the baseline's."""

    def gain(ours: Floats, theirs: Floats) -> Floats:
        medians = np.median(ours, axis=1), np.median(theirs, axis=1)
        with np.errstate(invalid="ignore"):
            return np.where(medians[0] == medians[1], 0.0, 1 - medians[0] / medians[1])

    return bootstrap(gain, *_tied(weights, baseline))


def chance_lighter(weights: Floats, baseline: Floats) -> Estimate:
    """Vargha and Delaney's A: that a run is lighter than a baseline run, a tie counting half."""

    def chance(ours: Floats, theirs: Floats) -> Floats:
        count, their_count = ours.shape[1], theirs.shape[1]
        their_ranks = rankdata(np.hstack((ours, theirs)), axis=1)[:, count:]
        return (their_ranks.mean(axis=1) - (their_count + 1) / 2) / count

    return bootstrap(chance, *_tied(weights, baseline))


def rank_test(weights: Floats, baseline: Floats) -> float:
    """The two-sided p-value of the Mann-Whitney U test."""
    ours, theirs = _tied(weights, baseline)
    if len(np.union1d(ours, theirs)) == 1:
        return 1.0
    return float(mannwhitneyu(ours, theirs).pvalue)


def holm(p_values: Sequence[float]) -> list[float]:
    """Adjusted for the whole family, by Holm's (1979) step-down rule."""
    order = np.argsort(p_values)
    adjusted = np.empty(len(order))
    steps = np.asarray(p_values)[order] * np.arange(len(order), 0, -1)
    adjusted[order] = np.minimum(np.maximum.accumulate(steps), 1)
    return adjusted.tolist()


def analyses_to_match(result: Result, baseline: Result) -> Estimate:
    """The median analyses to reach the baseline's median final weight, both resampled."""

    def analyses(runs: NDArray[np.int64], final: Floats) -> Floats:
        targets, which = np.unique(np.median(final, axis=1), return_inverse=True)
        needed = analyses_to_targets(result, targets + _SAME_WITHIN)
        return np.median(needed[runs, which[:, np.newaxis]], axis=1)

    return bootstrap(analyses, np.arange(len(result.runs)), failures_last(baseline.weights))


def success(result: Result, known: float, gap: float) -> Success:
    """Of coming within `gap`, a share, of the weight `known`."""
    needed = result.analyses_to_reach(known + max(gap * known, REACHED_WITHIN))
    successes = np.count_nonzero(np.isfinite(needed))
    spent = np.minimum(needed, [run.analyses for run in result.runs]).sum()
    return Success(successes / len(needed), float(spent / successes) if successes else np.inf)


def analyses_to_targets(result: Result, targets: Floats) -> Floats:
    """(runs, targets): the analysis that first reached each weight; else infinity."""
    return np.array(
        [
            np.append(run.improved_at, np.inf)[np.searchsorted(-run.improved_to, -targets)]
            for run in result.runs
        ]
    )


def gap_of(weight: float, result: Result) -> float:
    """The share by which a weight exceeds the lightest known of a benchmark's result."""
    return weight / (result.lightest_known or np.nan) - 1


def median_gap(result: Result) -> float:
    return gap_of(summarise(result.weights).median, result)


def reference_weight(results: Sequence[Result]) -> float | None:
    """The lightest known weight of one frame's results; failing that, the lightest they found."""
    known = [result.lightest_known for result in results if result.lightest_known]
    found = [run.weight for result in results for run in result.runs if run.max_ratio <= 1]
    return min(known or found, default=None)


def _tied(weights: Floats, baseline: Floats) -> tuple[Floats, Floats]:
    """With near neighbours made equal. Rounding would part those astride one of its boundaries."""
    ours, theirs = failures_last(weights), failures_last(baseline)
    levels = np.union1d(ours, theirs)
    levels = levels[np.diff(levels, prepend=-np.inf) > _SAME_WITHIN]
    ours, theirs = (levels[levels.searchsorted(each, "right") - 1] for each in (ours, theirs))
    return ours, theirs
