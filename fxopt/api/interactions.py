"""Which variables of a problem interact."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fxopt.api.arguments import PathLike, Source, path_of
from fxopt.api.frames import problem_of
from fxopt.api.results import figure_format
from fxopt.inputs.arrays import Floats
from fxopt.inputs.files import require_writable
from fxopt.problems.problem import Problem
from fxopt.statistics.interactions import InteractionStudy, study_interactions
from fxopt.statistics.labels import file_stems
from fxopt.tables.interactions import interaction_files, interactions_json


class Interactions:
    """What `dg2` returns. Both matrices are symmetric, in the order of `variables`."""

    def __init__(self, study: InteractionStudy) -> None:
        self.study = study  # for the command line; not public
        self.variables: tuple[str, ...] = study.problem.variables
        self.strength: Floats = study.found.strength  # Λ; in kg where the function is a weight
        self.interacts: NDArray[np.bool_] = study.found.interacts
        self.groups: list[list[str]] = study.groups
        self.evaluations: int = study.found.evaluations

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return interactions_json(self.study)

    def save(self, out: PathLike, *, format: str = "png", name: str | None = None) -> list[Path]:
        """Writes HDF5, CSV and a heat map as `out/<name>_dg2*`; the name is the frame's."""
        from fxopt.figures.interactions import interaction_sheet
        from fxopt.figures.sheet import save

        folder, stem = path_of(out, "out"), name or file_stems([self.study.problem.name])[0]
        heat_map = folder / f"{stem}_dg2.{figure_format(format)}"
        require_writable(folder)
        files = interaction_files(self.study, folder, stem)
        for write in files.values():
            write()
        save(interaction_sheet([self.study]), heat_map)
        return [*files, heat_map]

    def __repr__(self) -> str:
        count = len(self.variables)
        pairs = f"{self.interacts.sum() // 2:,} of {count * (count - 1) // 2:,} pairs"
        return f"<Interactions {self.study.problem.name}: {pairs}>"


def dg2(
    frame: Source | Problem, *, function: str = "penalised", noise_floor: float = 0.0
) -> Interactions:
    """Tests every pair of variables by differential grouping.

    `function` is penalised or weight (both in kg), violation or max-ratio. Interactions below
    `noise_floor`, a share of the function's value, are ignored.
    """
    return Interactions(study_interactions(problem_of(frame), function, noise_floor))
