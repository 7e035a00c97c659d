"""fxopt finds the lightest steel frame that passes its design checks.

The names in `__all__` are the public surface; the modules behind them are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fxopt.api.comparison import Comparison, compare
    from fxopt.api.exports import export
    from fxopt.api.frames import check, design, load_problem
    from fxopt.api.imports import import_model
    from fxopt.api.interactions import Interactions, dg2
    from fxopt.api.reproduction import reproduce
    from fxopt.api.results import Result, load_result, plot
    from fxopt.api.studies import run
    from fxopt.api.verdict import Verdict
    from fxopt.inputs.errors import InputError, InputWarning, StudyError
    from fxopt.problems.own_problem import OwnProblem
    from fxopt.problems.problem import Outcome, Problem
    from fxopt.search.algorithm import Algorithm, Search
    from fxopt.search.feasibility import FeasibilityRules
    from fxopt.search.objective import Objective
    from fxopt.search.pymoo_problem import to_pymoo

__version__ = "0.1.0"

__all__ = [
    "Algorithm",
    "Comparison",
    "FeasibilityRules",
    "InputError",
    "InputWarning",
    "Interactions",
    "Objective",
    "Outcome",
    "OwnProblem",
    "Problem",
    "Result",
    "Search",
    "StudyError",
    "Verdict",
    "check",
    "compare",
    "design",
    "dg2",
    "export",
    "import_model",
    "load_problem",
    "load_result",
    "plot",
    "reproduce",
    "run",
    "to_pymoo",
]

# Imported on first use, so that `fxopt --help` does not wait for NumPy and Numba.
_HOMES = {
    "Algorithm": "fxopt.search.algorithm",
    "Comparison": "fxopt.api.comparison",
    "FeasibilityRules": "fxopt.search.feasibility",
    "InputError": "fxopt.inputs.errors",
    "InputWarning": "fxopt.inputs.errors",
    "Interactions": "fxopt.api.interactions",
    "Objective": "fxopt.search.objective",
    "OwnProblem": "fxopt.problems.own_problem",
    "Outcome": "fxopt.problems.problem",
    "Problem": "fxopt.problems.problem",
    "Result": "fxopt.api.results",
    "Search": "fxopt.search.algorithm",
    "StudyError": "fxopt.inputs.errors",
    "Verdict": "fxopt.api.verdict",
    "check": "fxopt.api.frames",
    "compare": "fxopt.api.comparison",
    "design": "fxopt.api.frames",
    "dg2": "fxopt.api.interactions",
    "export": "fxopt.api.exports",
    "import_model": "fxopt.api.imports",
    "load_problem": "fxopt.api.frames",
    "load_result": "fxopt.api.results",
    "plot": "fxopt.api.results",
    "reproduce": "fxopt.api.reproduction",
    "run": "fxopt.api.studies",
    "to_pymoo": "fxopt.search.pymoo_problem",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fxopt' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
