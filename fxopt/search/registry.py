"""Algorithms by name: built in, from an entry point, or as `module:name`."""

import inspect
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names
from fxopt.inputs.references import imported

ENTRY_POINTS = "fxopt.algorithms"
ALGORITHMS = {
    "de": "fxopt.search.de:DifferentialEvolution",
    "pso": "fxopt.search.pso:ParticleSwarm",
    "milp": "fxopt.search.milp.algorithm:SequentialMilp",
    "auto-select": "fxopt.search.slopes.algorithms:AutoSelect",
    "slopes": "fxopt.search.slopes.algorithms:SlopeSearch",
    "pymoo-ga": "fxopt.search.pymoo_algorithms:GeneticAlgorithm",
    "pymoo-cmaes": "fxopt.search.pymoo_algorithms:CmaEs",
    "pymoo-de": "fxopt.search.pymoo_algorithms:DifferentialEvolution",
    "pymoo-es": "fxopt.search.pymoo_algorithms:EvolutionStrategy",
}


def sees_inside(name: str) -> bool:
    """Whether an algorithm also reads forces and slopes from the solver."""
    return ALGORITHMS.get(name, name).startswith("fxopt.search.slopes.")


def advances_together(name: str) -> bool:
    """Whether an algorithm takes `Search.companions`."""
    return name in ("de", "pso")


def known_algorithms() -> dict[str, str]:
    """Each name with its `module:name`."""
    return ALGORITHMS | {
        point.name: point.value
        for point in entry_points(group=ENTRY_POINTS)
        if point.name not in ALGORITHMS
    }


def find_algorithm(typed: str, folder: Path) -> tuple[str, Any]:
    """The algorithm's own name, and its class or function. A module may also lie in `folder`."""
    if ":" in typed:
        return typed, _algorithm(typed, folder)
    known = ALGORITHMS if typed in ALGORITHMS else known_algorithms()
    name = Names("algorithm", known).find(typed)
    return name, _algorithm(known[name], None)


def _algorithm(reference: str, folder: Path | None) -> Any:
    found = imported(reference, folder)
    if isinstance(found, type) and hasattr(found, "ask") and hasattr(found, "tell"):
        return found
    if inspect.isgeneratorfunction(found):
        raise InputError(f"{quoted(reference)} has a `yield`; it should call the objective instead")
    if isinstance(found, type) or not _takes_an_objective(found):
        raise InputError(
            f"{quoted(reference)} is not a class with `ask` and `tell`, nor a function that takes "
            "the objective"
        )
    return found


def _takes_an_objective(found: Any) -> bool:
    try:
        inspect.signature(found).bind_partial(None)
    except (TypeError, ValueError):
        return False
    return True
