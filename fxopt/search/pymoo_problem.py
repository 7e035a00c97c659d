"""A Problem as a pymoo problem, for people who run pymoo themselves."""

from typing import Any

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Problem, rounding

FAILED_RATIO = 1e6  # pymoo's arithmetic on violations needs finite numbers


def to_pymoo(problem: Problem) -> Any:
    """F is the weight in kg, and G each ratio less 1. Discrete variables are rounded."""
    from pymoo.core.problem import Problem as PymooProblem  # an optional extra

    class Converted(PymooProblem):
        def _evaluate(self, x: Floats, out: dict[str, Floats], *args: Any, **kwargs: Any) -> None:
            designs = np.clip(np.asarray(x, dtype=np.float64), problem.lower, problem.upper)
            outcome = problem.evaluate(rounding(problem)(designs))
            out["F"] = outcome.weight
            out["G"] = np.minimum(outcome.ratios, FAILED_RATIO) - 1

    return Converted(
        n_var=len(problem.variables),
        n_ieq_constr=len(problem.constraints),
        xl=problem.lower,
        xu=problem.upper,
    )
