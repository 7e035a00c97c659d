"""A study's runs, as a result file holds them."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.document import Document
from fxopt.inputs.units import SIZES, Units
from fxopt.problems.problem import Floats, Problem
from fxopt.problems.registry import frame_problem, load_problem
from fxopt.search.driver import Run
from fxopt.sections.sources import catalogue_of
from fxopt.study.provenance import Origin


@dataclass(frozen=True)
class Result:
    path: Path
    origin: Origin
    variables: tuple[str, ...]
    weight_unit: str  # the frame's own, for tables and figures
    evaluations: NDArray[np.int64]
    runs: list[Run]
    sections: list[list[str]] | None  # of each run's best design; None if continuous

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def settings(self) -> dict[str, Any]:
        return self.origin.settings

    @property
    def frame_name(self) -> str:
        frame = self.settings["frame"]
        return frame if isinstance(frame, str) else frame["name"]

    @property
    def algorithm(self) -> str:
        return self.settings["algorithm"]["name"]

    @property
    def strategy(self) -> str:
        return self.settings["strategy"]["name"]

    @property
    def budget(self) -> int:
        return self.settings["budget"]

    @property
    def kg_per_unit(self) -> float:
        return SIZES["weight"][self.weight_unit]

    @property
    def lightest_known(self) -> float | None:
        known = self.settings["lightest_known"]
        return None if known is None else Units().to_si(known, "weight")

    @cached_property
    def weights(self) -> Floats:
        """Each run's final weight in kg; NaN where it found no feasible design."""
        return np.array([run.weight for run in self.runs])

    @property
    def best_run(self) -> int:
        """The one with the lightest design, or with the closest if none is feasible."""
        return int(np.lexsort((np.array([run.max_ratio for run in self.runs]), self.weights))[0])

    @cached_property
    def convergence(self) -> Floats:
        return np.array([run.convergence(self.evaluations) for run in self.runs])

    @cached_property
    def infeasible_rate(self) -> Floats:
        return np.array([run.infeasible_rate for run in self.runs])

    @property
    def repeated_runs(self) -> int:
        """How many are an earlier one again, in their design and all of their history."""
        untimed = (run._replace(seconds=0.0) for run in self.runs)
        distinct = {tuple(np.asarray(field).tobytes() for field in run) for run in untimed}
        return len(self.runs) - len(distinct)

    def analyses_to_reach(self, weight: float) -> Floats:
        """For each run, the analysis that first found that weight or less; else infinity."""
        return np.array(
            [
                np.min(1.0 * r.improved_at[r.improved_to <= weight], initial=np.inf)
                for r in self.runs
            ]
        )

    def problem(self) -> Problem:
        """Rebuilt from the file alone. It imports no algorithm."""
        document = Document(self.settings, str(self.path))
        if isinstance(self.settings["frame"], str):
            return load_problem(self.frame_name)
        catalogue = catalogue_of(document.child("catalogue"))
        buildable = self.settings["buildable"]
        return frame_problem(document.child("frame"), self.frame_name, catalogue, buildable)
