"""A study's runs, as a result file holds them."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.display.numbers import weight_text
from fxopt.inputs.arrays import Floats
from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.units import SIZES, Units
from fxopt.problems.problem import Problem
from fxopt.problems.registry import REACHED_WITHIN, frame_problem, load_problem
from fxopt.search.driver import Run
from fxopt.sections.sources import catalogue_of
from fxopt.study.provenance import Origin

_COST_REACHED_WITHIN = 1e-4, 1e-8  # a share of it, and the least margin
_LISTED_AREAS_WITHIN = 1e-6  # a share; the next lightest truss may be only 3e-4 heavier


class OwnTerms(NamedTuple):
    """What a result keeps of a user's own problem, so that reading it imports nothing."""

    name: str
    unit: str  # of its cost, which is never converted
    choices: Sequence[Sequence[str]]  # by variable; none for a continuous one


@dataclass(frozen=True)
class Result:
    path: Path
    origin: Origin
    variables: tuple[str, ...]
    weight_unit: str  # the frame's own, for tables and figures; empty for a user's cost
    evaluations: NDArray[np.int64]
    runs: list[Run]
    sections: (
        list[list[str]] | None
    )  # of each run's best design; None if any variable is continuous
    own: OwnTerms | None = None

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def settings(self) -> dict[str, Any]:
        return self.origin.settings

    @property
    def frame_name(self) -> str:
        frame = self.own.name if self.own else self.settings["frame"]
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
        return 1.0 if self.own else SIZES["weight"][self.weight_unit]

    @property
    def unit(self) -> str:
        return self.own.unit if self.own else self.weight_unit

    def weight_text(self, kg: float) -> str:
        """In its unit, without it."""
        return weight_text(kg, self.weight_unit, self.is_of_areas)

    @property
    def quantity(self) -> str:
        return "cost" if self.own else "weight"

    @property
    def problem_key(self) -> str:
        """Equal where frame and catalogue, or the user's problem, are the same in every detail."""
        if self.own:
            return json.dumps([self.settings["problem"], self.variables, self.own])
        return frame_key(self.settings)

    @property
    def economy(self) -> str | None:
        return self.settings.get("economy")

    @property
    def lightest_known(self) -> float | None:
        known = self.settings["lightest_known"]
        if known is None:
            return None
        return float(known) if self.own else Units().to_si(known, "weight")

    def reached_within(self, known: float) -> float:
        """How far above a known weight still counts as reaching it."""
        share, least = _COST_REACHED_WITHIN
        if self.own:
            return max(share * abs(known), least)
        if self.is_of_areas:
            return (_LISTED_AREAS_WITHIN if self.sections else share) * known
        return REACHED_WITHIN

    @property
    def is_of_areas(self) -> bool:
        """Whether it is of a truss that takes no section from a catalogue."""
        return isinstance(self.settings.get("frame"), dict) and not self.settings.get("catalogue")

    @cached_property
    def weights(self) -> Floats:
        """Each run's final weight in kg; NaN where it found no feasible design."""
        return np.array([run.weight for run in self.runs])

    @property
    def best_run(self) -> int:
        """The one with the lightest design, or with the closest if none is feasible."""
        return int(np.lexsort((np.array([run.max_ratio for run in self.runs]), self.weights))[0])

    @property
    def best_design(self) -> dict[str, Any]:
        """The best run's section for each group, or its value for each variable."""
        design = self.runs[self.best_run].design.tolist()
        if self.own and self.own.choices:
            pairs = zip(self.own.choices, design, strict=True)
            design = [_as_given(choices[round(x)]) if choices else x for choices, x in pairs]
        elif self.sections:
            design = self.sections[self.best_run]
        return dict(zip(self.variables, design, strict=True))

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
        """Rebuilt from the file alone. It imports nothing, so a user's own is refused."""
        if self.own:
            raise InputError(f"{self.path}: a result does not hold the code of its problem")
        document = Document(self.settings, str(self.path))
        if isinstance(self.settings["frame"], str):
            return load_problem(self.frame_name)
        catalogue = self.settings["catalogue"] and catalogue_of(document.child("catalogue"))
        options = catalogue, self.settings["buildable"], self.economy
        return frame_problem(document.child("frame"), self.frame_name, *options)


def frame_key(settings: dict[str, Any]) -> str:
    return json.dumps([settings["frame"], settings.get("catalogue")])


def _as_given(choice: str) -> object:
    for kind in int, float:
        with suppress(ValueError):
            if str(number := kind(choice)) == choice:
                return number
    return choice
