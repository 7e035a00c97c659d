"""A config, checked and resolved: everything that its runs depend on."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from pydantic import Field, PlainValidator

from fxopt.inputs import limits
from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError, listed
from fxopt.inputs.names import Names, folded
from fxopt.inputs.references import imported
from fxopt.inputs.scalars import to_number
from fxopt.inputs.schema import Count, Flag, Name, Schema, keyword, validate
from fxopt.inputs.units import Units
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.one_design import one_at_a_time
from fxopt.problems.problem import Problem
from fxopt.problems.registry import BENCHMARKS
from fxopt.search.bookkeeping import compile_bookkeeping
from fxopt.search.driver import Driver, Run, random_stream
from fxopt.search.functioning import Space
from fxopt.search.objective import FunctionDriver
from fxopt.search.registry import find_algorithm, sees_inside
from fxopt.search.strategies import STRATEGIES
from fxopt.study.global_generators import seeded_globals
from fxopt.study.options import read_options, split_name, without
from fxopt.study.outside_code import OutsideCode, outside_code
from fxopt.study.stacks import AUTO, read_stacks, tapered
from fxopt.study.subjects import Subject, read_subject

LEAGUE = "league"  # as a budget
ECONOMIES = ("none", "beams", "all")
_UNEVEN_POINTS = 1000  # in the histories of an algorithm that has no population
_YES_OR_NO = {"true yes false no": "say which groups: none, beams or all"}


class ConfigEntry(Schema):
    """Seeded repetitions of one search on one frame."""

    frame: Any = None
    problem: Any = None
    label: Name | None = None
    catalogue: Any = None
    buildable: Flag = False
    economy: Annotated[str, PlainValidator(keyword("choice", ECONOMIES, _YES_OR_NO))] = "none"
    algorithm: Any = "de"
    strategy: Any = "plain"
    functioning: Any = AUTO
    budget: Annotated[Count, Field(ge=1, le=limits.BUDGET)] = 10_000
    runs: Annotated[Count, Field(ge=1, le=limits.RUNS)] = 51
    seed: Annotated[Count, Field(ge=0, le=2**63 - 1)] = 1
    lightest_known: Any = None


@dataclass(frozen=True)
class Config:
    name: str  # of its result file
    settings: dict[str, Any]  # itself a valid config, with frame and catalogue written in place
    problem: Problem
    folder: Path  # where the user's modules may lie
    code: OutsideCode

    @property
    def runs(self) -> int:
        return self.settings["runs"]

    @property
    def budget(self) -> int:
        return self.settings["budget"]

    @property
    def step(self) -> int:
        """Analyses between the points of the histories: one generation, where there are any."""
        population = self.settings["algorithm"].get("population")
        if isinstance(population, int) and population > 0:
            return population
        return math.ceil(self.budget / _UNEVEN_POINTS)

    @property
    def algorithm(self) -> Any:
        return find_algorithm(self.settings["algorithm"]["name"], self.folder)[1]

    @property
    def references(self) -> list[str]:
        return _references(self.settings)

    def load(self) -> None:
        """Imports the user's code and compiles the kernels. It analyses no design."""
        is_class = isinstance(_outside_parts(self.settings, self.folder)[0][0], type)
        if isinstance(self.problem, FrameProblem):
            self.problem.evaluate(np.empty((0, len(self.problem.variables))))
        if not is_class:
            one_at_a_time(self.problem)
            compile_bookkeeping()

    def run(self, number: int) -> Run:
        """One repetition, counted from 0."""
        return self.run_together([number])[0]

    def run_together(self, numbers: Sequence[int]) -> list[Run]:
        """Each is as it would be alone, and is given an equal share of the CPU time."""
        options, strategy = dict(self.settings["algorithm"]), dict(self.settings["strategy"])
        del options["name"]
        self.load()
        seed, algorithm = self.settings["seed"], self.algorithm
        rngs = [random_stream(seed, number) for number in numbers]
        kind = Driver if isinstance(algorithm, type) else FunctionDriver
        driver = kind(self.problem, partial(algorithm, **options), rngs, self.budget, self.step)
        stacks = tapered(self.settings["functioning"]["stacks"], self.problem, self.folder)
        began = time.thread_time()
        with seeded_globals(seed, numbers[0]):
            STRATEGIES[strategy.pop("name")](driver, Space(self.problem, stacks), **strategy)
        seconds = (time.thread_time() - began) / len(numbers)
        return [driver.result(run)._replace(seconds=seconds) for run in range(len(numbers))]


def read_config(document: Document, name: str, opened: dict[str, Any] | None = None) -> Config:
    """The cases of one sweep share `opened`, so that each frame is read once."""
    as_in_league = folded(str(document.typed("budget"))) == LEAGUE
    entry = validate(ConfigEntry, without(document, "budget") if as_in_league else document)

    def part(key: str) -> Document:
        if document.has(key):
            return document.child(key)
        return replace(document, data=getattr(entry, key), prefix=(key,))

    algorithm, strategy = _algorithm(part("algorithm")), _strategy(part("strategy"))
    economy = None if entry.economy == "none" else entry.economy
    opened = {} if opened is None else opened
    key = repr((entry.frame, entry.problem, entry.catalogue, entry.buildable, economy))
    subject = opened[key] = opened.get(key) or read_subject(document, entry.buildable, economy)
    stacks = read_stacks(part("functioning"), subject.problem)
    _require_suited(document, subject.problem, algorithm["name"], strategy["name"], bool(stacks))
    settings = {
        **subject.settings,
        "buildable": entry.buildable,
        "algorithm": algorithm,
        "strategy": strategy,
        "functioning": {"stacks": stacks},
        "budget": _league_budget(document, subject) if as_in_league else entry.budget,
        "runs": entry.runs,
        "seed": entry.seed,
        "lightest_known": _lightest_known(document, entry, subject),
        # Only where they are given, so that the results of 0.1.0 remain those of their configs.
        **{key: value for key, value in (("economy", economy), ("label", entry.label)) if value},
    }
    folder = document.folder.absolute()
    with document.at():
        code = outside_code(_outside_parts(settings, folder))
    config = Config(name, settings, subject.problem, folder, code)
    points = entry.runs * math.ceil(config.budget / config.step)
    if points > limits.HISTORY_POINTS:
        cause = f"runs × generations is {points:,}; the limit is {limits.HISTORY_POINTS:,}"
        raise document.error(cause, "budget")
    return config


def _references(settings: dict[str, Any]) -> list[str]:
    """The algorithm's name, then those of the user's problem and functions."""
    others = [stack["function"] for stack in settings["functioning"]["stacks"]]
    others.append(settings.get("problem", {}).get("name", ""))
    return [settings["algorithm"]["name"], *dict.fromkeys(name for name in others if ":" in name)]


def _outside_parts(settings: dict[str, Any], folder: Path) -> list[tuple[Any, str]]:
    algorithm, *others = _references(settings)
    found = [(find_algorithm(algorithm, folder)[1], algorithm)]
    return found + [(imported(reference, folder), reference) for reference in others]


def _algorithm(document: Document) -> dict[str, Any]:
    typed, options = split_name(document)
    with document.at(*["name"] * isinstance(document.data, dict)):
        name, algorithm = find_algorithm(typed, document.folder.absolute())
    return {"name": name, **read_options(algorithm, 1, options)}


def _strategy(document: Document) -> dict[str, Any]:
    typed, options = split_name(document)
    with document.at():
        name = Names("strategy", STRATEGIES).find(typed)
    return {"name": name, **read_options(STRATEGIES[name], 2, options)}


def _require_suited(
    document: Document, problem: Problem, algorithm: str, strategy: str, has_stacks: bool
) -> None:
    is_frame = isinstance(problem, FrameProblem)
    if not has_stacks and strategy != "plain":
        needed = "column groups that stand on one another" if is_frame else "a stack of variables"
        raise document.error(
            f"{strategy} needs {needed}, and {problem.name} has none; name stacks under "
            "`functioning`, or use plain",
            "strategy",
        )
    if sees_inside(algorithm):
        if not is_frame:
            cause = f"{algorithm} chooses sections, and {problem.name} has none"
            raise document.error(cause, "algorithm")
        if algorithm == "auto-select" and not problem.choices:
            cause = f"{algorithm} chooses from lists, and {problem.name} has ranges; use slopes"
            raise document.error(cause, "algorithm")
        if strategy != "plain":
            cause = f"{algorithm} sizes each group by itself, so it takes only plain"
            raise document.error(cause, "strategy")


def _league_budget(document: Document, subject: Subject) -> int:
    if subject.benchmark and subject.benchmark.league_budget:
        return subject.benchmark.league_budget
    frames = listed([name for name, each in BENCHMARKS.items() if each.league_budget])
    cause = f"{subject.problem.name} is not in the league ({frames}); give a number"
    raise document.error(cause, "budget")


def _lightest_known(document: Document, entry: ConfigEntry, subject: Subject) -> str | None:
    """A user's cost is a bare number."""
    is_cost, weight = "problem" in subject.settings, subject.lightest_known
    if entry.lightest_known is not None:
        with document.at("lightest_known"):
            if is_cost:
                weight = to_number(entry.lightest_known)
            elif (weight := Units().to_si(entry.lightest_known, "weight")) <= 0:
                raise InputError("must be more than 0")
    return None if weight is None else repr(weight) + " kg" * (not is_cost)
