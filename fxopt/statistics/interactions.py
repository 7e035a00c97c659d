"""DG2 on one problem, and its HDF5 file. docs/dg2.md describes the file."""

import io
from pathlib import Path
from typing import NamedTuple

import h5py
import numpy as np

import fxopt
from fxopt.inputs.errors import InputError
from fxopt.inputs.files import write_file
from fxopt.inputs.names import Names
from fxopt.problems.problem import Problem
from fxopt.search.dg2 import FUNCTIONS, Interactions, problem_interactions

FORMAT_VERSION = 1


class InteractionStudy(NamedTuple):
    problem: Problem
    function: str
    noise_floor: float
    found: Interactions

    @property
    def groups(self) -> list[list[str]]:
        return [[self.problem.variables[v] for v in group] for group in self.found.groups]


def study_interactions(
    problem: Problem, function: str = "penalised", noise_floor: float = 0.0
) -> InteractionStudy:
    function = Names("function", FUNCTIONS).find(function)
    if not 0 <= noise_floor < 1:
        raise InputError(f"the noise floor must be at least 0 and below 1, not {noise_floor}")
    found = problem_interactions(problem, function, noise_floor)
    return InteractionStudy(problem, function, noise_floor, found)


def write_interactions(study: InteractionStudy, path: Path) -> None:
    found = study.found
    image = io.BytesIO()
    with h5py.File(image, "w") as file:
        file.attrs.update(
            format_version=FORMAT_VERSION,
            fxopt_version=fxopt.__version__,
            frame=study.problem.name,
            function=study.function,
            noise_floor=study.noise_floor,
            evaluations=found.evaluations,
        )
        file["variables"] = np.array(study.problem.variables, dtype=h5py.string_dtype())
        file["strength"] = found.strength
        file["interacts"] = found.interacts
        file["group"] = found.labels
        file["corner"] = found.corner
    write_file(path, image.getvalue())
