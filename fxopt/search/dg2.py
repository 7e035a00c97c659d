"""Differential grouping, DG2 (Omidvar et al. 2017): which variables interact."""

import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components

from fxopt.inputs.arrays import Floats
from fxopt.inputs.errors import InputError, InputWarning
from fxopt.problems.problem import Outcome, Problem, rounding

_UNIT_ROUND_OFF = 2.0**-53
_CORNERS = np.arange(10) / 10  # shares of each range, tried in turn


class Function(NamedTuple):
    """One number of a design's outcome."""

    formula: str
    is_weight: bool  # in kg; otherwise a pure number
    of: Callable[[Outcome], Floats]


def _violation(outcome: Outcome) -> Floats:
    return np.maximum(outcome.ratios - 1, 0).sum(axis=1)


FUNCTIONS = {
    "penalised": Function(
        "W × (1 + Σ max(ratio − 1, 0))", True, lambda o: o.weight * (1 + _violation(o))
    ),
    "weight": Function("W", True, lambda outcome: outcome.weight),
    "violation": Function("Σ max(ratio − 1, 0)", False, _violation),
    "max-ratio": Function("the largest ratio", False, lambda outcome: outcome.max_ratio),
}


class NotFiniteError(ArithmeticError):
    """The function has no finite value at one of DG2's points."""


class Interactions(NamedTuple):
    """Both matrices are symmetric, with nothing on the diagonal."""

    strength: Floats  # Λ, in the function's unit
    interacts: NDArray[np.bool_]
    evaluations: int
    corner: Floats  # where f₀ was taken

    @property
    def labels(self) -> NDArray[np.int32]:
        """Each variable's connected component, counted from 0."""
        return connected_components(self.interacts, directed=False)[1]

    @property
    def groups(self) -> list[list[int]]:
        """A separable variable is a group of one."""
        labels = self.labels
        return [np.flatnonzero(labels == label).tolist() for label in range(labels.max() + 1)]

    @property
    def row_sums(self) -> Floats:
        """Each variable's Λ with those that it interacts with, over the largest such sum."""
        sums = (self.strength * self.interacts).sum(axis=1)
        return sums / (sums.max() or 1.0)


def differential_grouping(
    function: Callable[[Floats], Floats], lower: Floats, upper: Floats, noise_floor: float = 0.0
) -> Interactions:
    """`function` takes points as rows.

    A pair whose Λ is at most `noise_floor` times the largest of its four values is separable.
    """
    size = len(lower)
    origin, singles, pairs = _sampled(function, lower, upper)
    first, second = np.triu_indices(size, 1)
    strength = np.abs((singles[first] - origin) - (pairs - singles[second]))

    values = np.abs([np.full_like(pairs, origin), singles[first], singles[second], pairs])
    least_error = _gamma(2) * values.sum(axis=0)  # e_inf
    most_error = _gamma(np.sqrt(size)) * values.max(axis=0)  # e_sup
    separable = strength <= np.maximum(least_error, noise_floor * values.max(axis=0))
    coupled = ~separable & (strength >= most_error)
    decided = np.count_nonzero(separable | coupled)
    coupled_share = np.count_nonzero(coupled) / decided if decided else 0.5  # η₁/(η₀ + η₁)
    threshold = (1 - coupled_share) * least_error + coupled_share * most_error
    interacts = coupled | (~separable & (strength > threshold))

    matrices = np.zeros((2, size, size))
    matrices[:, first, second] = matrices[:, second, first] = strength, interacts
    return Interactions(matrices[0], matrices[1] > 0, 1 + size + len(pairs), lower)


def problem_interactions(problem: Problem, function: str, noise_floor: float) -> Interactions:
    """The lightest sections can buckle outright; then the corner rises until all points stand."""

    rounded = rounding(problem)

    def value(points: Floats) -> Floats:
        # The middle of two neighbouring choices would round back to the first.
        moved = (points > corner) & (rounded(points) == corner)
        return FUNCTIONS[function].of(problem.evaluate(rounded(points + 0.5 * moved)))

    for share in _CORNERS:
        corner = rounded(problem.lower + share * (problem.upper - problem.lower)).astype(np.float64)
        try:
            found = differential_grouping(value, corner, problem.upper, noise_floor)
        except NotFiniteError:
            continue
        if share:
            message = (
                f"{problem.name} is unstable at its lower bounds, so DG2 starts {share:.0%} of "
                "the way up each range"
            )
            warnings.warn(message, InputWarning, stacklevel=2)
        return found
    raise InputError(f"{problem.name} is unstable even near its upper bounds, so DG2 has no values")


def _sampled(
    function: Callable[[Floats], Floats], lower: Floats, upper: Floats
) -> tuple[float, Floats, Floats]:
    """f₀, each fᵢ, and each fᵢⱼ with i < j."""

    def finite(moved: NDArray[np.bool_]) -> Floats:
        values = function(np.where(moved, (lower + upper) / 2, lower))
        if not np.isfinite(values).all():
            raise NotFiniteError
        return values

    each = np.eye(len(lower), dtype=np.bool_)
    origin, singles = finite(np.zeros_like(each[:1]))[0], finite(each)
    pairs = [finite(each[i] | each[i + 1 :]) for i in range(len(lower) - 1)]
    return origin, singles, np.concatenate([np.empty(0), *pairs])


def _gamma(operations: float) -> float:
    return operations * _UNIT_ROUND_OFF / (1 - operations * _UNIT_ROUND_OFF)
