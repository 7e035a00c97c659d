"""One design a call, as a plain loop asks. A frame's batch of one would pay for every lane."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Problem, rounding

# A position within the bounds → its design, weight, ratios and largest ratio. The next call may
# overwrite the arrays.
EvaluateOne = Callable[[Floats], tuple[NDArray[Any], float, Floats, float]]


def one_at_a_time(problem: Problem) -> EvaluateOne:
    if own := getattr(problem, "evaluate_one", None):
        return own
    rounded = rounding(problem)

    def evaluate(position: Floats) -> tuple[NDArray[Any], float, Floats, float]:
        designs = rounded(position[np.newaxis])
        outcome = problem.evaluate(designs)
        ratios = np.ascontiguousarray(outcome.ratios[0], np.float64)
        return designs[0], outcome.weight.item(), ratios, outcome.max_ratio.item()

    return evaluate
