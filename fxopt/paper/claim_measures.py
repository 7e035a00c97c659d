"""What the paper's claims are measured by. Each takes the results that a claim names, in order."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.search.functioning import Space
from fxopt.statistics.bootstrap import Estimate, bootstrap
from fxopt.statistics.interactions import study_interactions
from fxopt.statistics.measures import (
    TARGET_GAPS,
    analyses_to_match,
    analyses_to_targets,
    chance_lighter,
    median_gain,
    reference_weight,
)
from fxopt.study.result import Result
from fxopt.study.stacks import tapered

EARLY = 10  # generations; the paper does not say what it means by early
_NOISE_FLOOR = 1e-9  # far above the solver's round-off


class Measure(NamedTuple):
    topic: str
    name: str
    of: Callable[..., Estimate]
    unit: str = ""  # % and points are hundredths of what `of` gives
    decimals: int = 0
    no_effect: Callable[..., float] = lambda *results: 0.0

    @property
    def scale(self) -> float:
        return 100.0 if self.unit in ("%", "points") else 1.0


def reduced_space(result: Result) -> Space:
    problem = result.problem()
    return Space(problem, tapered(result.settings["functioning"]["stacks"], problem))


def _stack_areas(result: Result) -> list[Floats]:
    """For each stack of a frame, (runs, groups): the areas of each run's best design."""
    problem, designs = result.problem(), np.array([run.design for run in result.runs])
    return [
        np.column_stack([problem.choice_data[v].area[designs[:, v]] for v in stack.variables])
        for stack in problem.stacks
    ]


def growing(result: Result) -> NDArray[np.int64]:
    """(stacks, runs): the splices at which the area grows upwards."""
    return np.array([(np.diff(areas) > 0).sum(axis=1) for areas in _stack_areas(result)])


def _mean_difference(first: Floats, second: Floats) -> Estimate:
    return bootstrap(lambda ours, theirs: ours.mean(axis=1) - theirs.mean(axis=1), first, second)


def _anytime_scores(*results: Result) -> list[Floats]:
    """For each run, the share of targets reached, averaged over the analyses that all have."""
    span = min(result.budget for result in results)
    targets = (reference_weight(results) or 0.0) * (1 + TARGET_GAPS)
    return [np.maximum(1 - analyses_to_targets(r, targets) / span, 0).mean(axis=1) for r in results]


def _lead_difference(*results: Result) -> Estimate:
    def difference(*scores: Floats) -> Floats:
        first, first_baseline, second, second_baseline = (s.mean(axis=1) for s in scores)
        return (first - first_baseline) - (second - second_baseline)

    return bootstrap(difference, *_anytime_scores(*results[:2]), *_anytime_scores(*results[2:]))


def _infeasible_difference(*results: Result, most: int | None = None) -> Estimate:
    generations = min(len(result.evaluations[:most]) for result in results)
    return _mean_difference(*(r.infeasible_rate[:, :generations].mean(axis=1) for r in results))


def _share_of_runs(counts: NDArray[np.int64]) -> Estimate:
    """Of those whose count is not 0."""
    return bootstrap(lambda happened: happened.mean(axis=1), counts > 0)


def _rising_runs(result: Result) -> Estimate:
    return _share_of_runs((np.diff(result.infeasible_rate) > 0).sum(axis=1))


def _generations_to_feasible(result: Result) -> Estimate:
    done = result.infeasible_rate == 0
    first = np.where(done.any(axis=1), done.argmax(axis=1) + 1, np.inf)
    return bootstrap(partial(np.median, axis=1), first)


def _distinct_designs(*results: Result) -> Estimate:
    return Estimate.exact(len({tuple(r.runs[r.best_run].design) for r in results}))


def _growing_in_best(stack: int, result: Result) -> Estimate:
    return Estimate.exact(growing(result)[stack, result.best_run])


def _tied_to_base(result: Result) -> Estimate:
    study = study_interactions(result.problem(), noise_floor=_NOISE_FLOOR)
    stacks = [stack.variables for stack in study.problem.stacks]
    tied = [study.found.interacts[base, v] for base, *upper in stacks for v in upper]
    return Estimate.exact(float(np.mean(tied)))


def _base_leads(result: Result) -> Estimate:
    study = study_interactions(result.problem(), noise_floor=_NOISE_FLOOR)
    leads = [study.found.row_sums[list(s.variables)].argmax() == 0 for s in study.problem.stacks]
    return Estimate.exact(float(np.mean(leads)))


_WEIGHT, _SPEED, _FEASIBILITY = "final weight", "speed", "infeasible designs"
_DESIGNS, _STRUCTURE = "the designs found", "the problems' structure"
MEASURES = {
    "gain": Measure(_WEIGHT, "gain", lambda r, base: median_gain(r.weights, base.weights), "%", 1),
    "match": Measure(
        _SPEED, "analyses to match", analyses_to_match, no_effect=lambda r, base: base.budget
    ),
    "lead": Measure(_SPEED, "lead", lambda *r: _mean_difference(*_anytime_scores(*r)), "points", 1),
    "lead-difference": Measure(_SPEED, "difference of leads", _lead_difference, "points", 1),
    "start": Measure(
        _SPEED,
        "chance of a lighter start",
        lambda r, base: chance_lighter(r.convergence[:, 0], base.convergence[:, 0]),
        "%",
    ),
    "infeasible": Measure(
        _FEASIBILITY, "extra infeasible share", _infeasible_difference, "points", 1
    ),
    "infeasible-early": Measure(
        _FEASIBILITY,
        "early extra infeasible share",
        partial(_infeasible_difference, most=EARLY),
        "points",
        1,
    ),
    "rising": Measure(_FEASIBILITY, "runs in which it rises", _rising_runs, "%"),
    "all-feasible": Measure(_FEASIBILITY, "median generations", _generations_to_feasible),
    "distinct": Measure(_DESIGNS, "distinct best designs", _distinct_designs),
    "growing-outer": Measure(_DESIGNS, "splices where it grows", partial(_growing_in_best, 0)),
    "growing-inner": Measure(_DESIGNS, "splices where it grows", partial(_growing_in_best, 1)),
    "growing-runs": Measure(
        _DESIGNS, "runs in which it grows", lambda r: _share_of_runs(growing(r).sum(axis=0)), "%"
    ),
    "variables": Measure(
        _STRUCTURE, "variables", lambda r: Estimate.exact(len(reduced_space(r).lower))
    ),
    "alpha": Measure(
        _STRUCTURE,
        "α_max",
        lambda r: Estimate.exact(round(reduced_space(r).upper[-1], 8)),
        decimals=8,
    ),
    "tied-to-base": Measure(_STRUCTURE, "upper groups that do", _tied_to_base, "%"),
    "base-leads": Measure(_STRUCTURE, "stacks in which it does", _base_leads, "%"),
}
