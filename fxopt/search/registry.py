"""Algorithms by name: built in, from an entry point, or as `module:Class`."""

import sys
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names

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


def known_algorithms() -> dict[str, str]:
    """Each name with its `module:Class`."""
    return ALGORITHMS | {
        point.name: point.value
        for point in entry_points(group=ENTRY_POINTS)
        if point.name not in ALGORITHMS
    }


def find_algorithm(typed: str, folder: Path) -> tuple[str, type[Any]]:
    """The algorithm's own name and its class. A module may also lie in `folder`."""
    if ":" in typed:
        return typed, _imported(typed, folder)
    known = ALGORITHMS if typed in ALGORITHMS else known_algorithms()
    name = Names("algorithm", known).find(typed)
    return name, _imported(known[name], None)


def _imported(reference: str, folder: Path | None) -> type[Any]:
    module, _, name = reference.partition(":")
    if folder is not None:
        # Last, so that a file beside a config cannot stand in for an installed module.
        sys.path += [path for path in (str(folder), str(Path.cwd())) if path not in sys.path]
    try:
        found = getattr(import_module(module), name)
    except Exception as error:  # importing runs the user's code, which can fail in any way
        if isinstance(error, ModuleNotFoundError) and error.name == "pymoo":
            raise InputError('needs the pymoo extra: pip install ".[pymoo]"') from None
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"cannot import {quoted(reference)}: {cause}") from None
    if not (isinstance(found, type) and hasattr(found, "ask") and hasattr(found, "tell")):
        raise InputError(f"{quoted(reference)} is not a class with `ask` and `tell`")
    return found
