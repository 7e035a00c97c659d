"""fxopt finds the lightest steel frame that passes its design checks.

The names in `__all__` are the public surface; the modules behind them are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fxopt.inputs.errors import InputError
    from fxopt.problems.problem import Outcome, Problem
    from fxopt.problems.registry import load_problem
    from fxopt.search.algorithm import Algorithm, Search
    from fxopt.search.feasibility import FeasibilityRules
    from fxopt.search.pymoo_problem import to_pymoo

__version__ = "0.1.0"

__all__ = [
    "Algorithm",
    "FeasibilityRules",
    "InputError",
    "Outcome",
    "Problem",
    "Search",
    "load_problem",
    "to_pymoo",
]

# Imported on first use, so that `fxopt --help` does not wait for NumPy and Numba.
_HOMES = {
    "Algorithm": "fxopt.search.algorithm",
    "FeasibilityRules": "fxopt.search.feasibility",
    "InputError": "fxopt.inputs.errors",
    "Outcome": "fxopt.problems.problem",
    "Problem": "fxopt.problems.problem",
    "Search": "fxopt.search.algorithm",
    "load_problem": "fxopt.problems.registry",
    "to_pymoo": "fxopt.search.pymoo_problem",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fxopt' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
