"""Statistics of one result against another, or against a target. docs/statistics.md defines them.

A run with no feasible design has an infinite weight, and takes infinitely long to reach any target.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.stats import mannwhitneyu, rankdata

from fxopt.inputs.arrays import Floats
from fxopt.statistics.bootstrap import Estimate, bootstrap
from fxopt.statistics.summary import failures_last, summarise
from fxopt.study.result import Result

TARGET_GAPS = np.logspace(0, -3, 31)  # 100% to 0.1%, ten a decade
# Designs of one weight can differ in the last bit, and must tie. A user's cost may be tiny.
_SAME_WITHIN, _SAME_SHARE = 1e-6, 1e-9


class Success(NamedTuple):
    """Of one target weight."""

    rate: float
    expected_analyses: float  # with restarts: all analyses spent, over the successes


def median_gain(weights: Floats, baseline: Floats) -> Estimate:
    """The share by which the median is lighter than the baseline's. None, if both fail."""

    def gain(ours: Floats, theirs: Floats) -> Floats:
        median, other = np.median(ours, axis=1), np.median(theirs, axis=1)
        with np.errstate(invalid="ignore", divide="ignore"):  # no share can be taken of a cost of 0
            return np.where(median == other, 0.0, np.sign(other) * (1 - median / other))

    samples = _tied_together(weights, baseline)
    if all(np.isinf(np.median(sample)) for sample in samples):
        return Estimate.exact(np.nan)
    return bootstrap(gain, *samples)


def chance_lighter(weights: Floats, baseline: Floats) -> Estimate:
    """Vargha and Delaney's A: that a run is lighter than a baseline run, a tie counting half."""

    def chance(ours: Floats, theirs: Floats) -> Floats:
        count, their_count = ours.shape[1], theirs.shape[1]
        their_ranks = rankdata(np.hstack((ours, theirs)), axis=1)[:, count:]
        return (their_ranks.mean(axis=1) - (their_count + 1) / 2) / count

    return bootstrap(chance, *_tied_together(weights, baseline))


def rank_test(weights: Floats, baseline: Floats) -> float:
    """The two-sided p-value of the Mann-Whitney U test."""
    ours, theirs = _tied_together(weights, baseline)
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
        needed = analyses_to_targets(result, targets + _margin(targets))
        return np.median(needed[runs, which[:, np.newaxis]], axis=1)

    return bootstrap(analyses, np.arange(len(result.runs)), failures_last(baseline.weights))


def success(result: Result, known: float, gap: float) -> Success:
    """Of coming within `gap`, a share, of the weight `known`."""
    needed = result.analyses_to_reach(max(over(known, gap), known + result.reached_within(known)))
    successes = np.count_nonzero(np.isfinite(needed))
    spent = np.minimum(needed, [run.analyses for run in result.runs]).sum()
    return Success(successes / len(needed), float(spent / successes) if successes else np.inf)


def over(reference: float, gap: Any) -> Any:
    """The weight that exceeds the reference by a share of its size; or of 1, if it is 0."""
    return reference + gap * (abs(reference) or 1.0)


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


def known_weight(results: Sequence[Result]) -> float | None:
    return min((r.lightest_known for r in results if r.lightest_known is not None), default=None)


def reference_weight(results: Sequence[Result]) -> float | None:
    """The lightest known weight of one frame's results; failing that, the lightest they found."""
    found = [run.weight for result in results for run in result.runs if run.max_ratio <= 1]
    known = known_weight(results)
    return min(found, default=None) if known is None else known


def tied(weights: Floats) -> Floats:
    """With near neighbours made equal. Rounding would part those astride one of its boundaries."""
    levels = np.unique(weights := failures_last(weights))
    levels = levels[np.diff(levels, prepend=-np.inf) > _margin(levels)]
    return levels[levels.searchsorted(weights, "right") - 1]


def _tied_together(weights: Floats, baseline: Floats) -> list[Floats]:
    return np.split(tied(np.concatenate((weights, baseline))), [len(weights)])


def _margin(weights: Floats) -> Floats:
    return np.minimum(_SAME_WITHIN, _SAME_SHARE * np.abs(weights))
