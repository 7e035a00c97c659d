"""A config, checked and resolved: everything that its runs depend on."""

import math
import time
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from fxopt.inputs import limits
from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import Names
from fxopt.inputs.scalars import to_name
from fxopt.inputs.schema import Count, Flag, Schema, validate
from fxopt.inputs.units import Units
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.problem import Problem
from fxopt.problems.registry import frame_problem, locate, open_problem
from fxopt.search.driver import Driver, Run, random_stream
from fxopt.search.functioning import Space
from fxopt.search.registry import find_algorithm, sees_inside
from fxopt.search.strategies import STRATEGIES
from fxopt.sections.sources import catalogue_of, written_in_place
from fxopt.study.global_generators import seeded_globals
from fxopt.study.options import read_options, split_name, without
from fxopt.study.outside_code import module_digests
from fxopt.study.stacks import AUTO, read_stacks, tapered

_UNEVEN_POINTS = 1000  # in the histories of an algorithm that has no population


class ConfigEntry(Schema):
    """Seeded repetitions of one search on one frame."""

    frame: Any
    catalogue: Any = None
    buildable: Flag = False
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
    folder: Path  # where an outside algorithm's module may lie
    modules: dict[str, str]  # the digest of each that such an algorithm is made of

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

    def run(self, number: int) -> Run:
        """One repetition, counted from 0."""
        algorithm, strategy = dict(self.settings["algorithm"]), dict(self.settings["strategy"])
        del algorithm["name"]
        rng = random_stream(self.settings["seed"], number)
        make_algorithm = partial(self.algorithm, **algorithm)
        driver = Driver(self.problem, make_algorithm, rng, self.budget, self.step)
        stacks = tapered(self.settings["functioning"]["stacks"], self.problem)
        self.problem.evaluate(np.empty((0, len(self.problem.variables))))  # loads the kernel
        began = time.thread_time()
        with seeded_globals(self.settings["seed"], number):
            STRATEGIES[strategy.pop("name")](driver, Space(self.problem, stacks), **strategy)
        return driver.result()._replace(seconds=time.thread_time() - began)


class _Subject(NamedTuple):
    problem: Problem
    settings: dict[str, Any]  # `frame` and `catalogue`, written in place
    lightest_known: float | None


def read_config(document: Document, name: str, opened: dict[str, Any] | None = None) -> Config:
    """The cases of one sweep share `opened`, so that each frame is read once."""
    entry = validate(ConfigEntry, document)

    def part(key: str) -> Document:
        if document.has(key):
            return document.child(key)
        return replace(document, data=getattr(entry, key), prefix=(key,))

    algorithm, modules = _algorithm(part("algorithm"))
    strategy = _strategy(part("strategy"))
    opened = {} if opened is None else opened
    key = repr((entry.frame, entry.catalogue, entry.buildable))
    subject = opened[key] = opened.get(key) or _subject(document, entry)
    problem = subject.problem
    stacks = read_stacks(part("functioning"), problem)
    if not stacks and strategy["name"] != "plain":
        raise document.error(
            f"{strategy['name']} needs column groups that stand on one another, and "
            f"{problem.name} has none; name stacks under `functioning`, or use plain",
            "strategy",
        )
    if sees_inside(algorithm["name"]):
        if not isinstance(problem, FrameProblem):
            cause = f"{algorithm['name']} chooses sections, and {problem.name} has none"
            raise document.error(cause, "algorithm")
        if strategy["name"] != "plain":
            cause = f"{algorithm['name']} sizes each group by itself, so it takes only plain"
            raise document.error(cause, "strategy")
    settings = {
        **subject.settings,
        "buildable": entry.buildable,
        "algorithm": algorithm,
        "strategy": strategy,
        "functioning": {"stacks": stacks},
        "budget": entry.budget,
        "runs": entry.runs,
        "seed": entry.seed,
        "lightest_known": _lightest_known(document, entry, subject.lightest_known),
    }
    config = Config(name, settings, problem, document.folder.absolute(), modules)
    points = entry.runs * math.ceil(entry.budget / config.step)
    if points > limits.HISTORY_POINTS:
        cause = f"runs × generations is {points:,}; the limit is {limits.HISTORY_POINTS:,}"
        raise document.error(cause, "budget")
    return config


def _algorithm(document: Document) -> tuple[dict[str, Any], dict[str, str]]:
    """Its settings, and the digests of its modules."""
    typed, options = split_name(document)
    with document.at(*["name"] * isinstance(document.data, dict)):
        name, algorithm = find_algorithm(typed, document.folder.absolute())
        named_in = name.partition(":")[0] if ":" in name else algorithm.__module__
        modules = module_digests(algorithm, named_in)
    return {"name": name, **read_options(algorithm, 1, options)}, modules


def _strategy(document: Document) -> dict[str, Any]:
    typed, options = split_name(document)
    with document.at():
        name = Names("strategy", STRATEGIES).find(typed)
    return {"name": name, **read_options(STRATEGIES[name], 2, options)}


def _subject(document: Document, entry: ConfigEntry) -> _Subject:
    catalogue = None if entry.catalogue is None else catalogue_of(document.child("catalogue"))
    frame = document.child("frame")
    problem: Problem
    if isinstance(frame.data, dict):
        problem = frame_problem(frame, "frame", catalogue, entry.buildable)
        return _Subject(problem, _standing_alone(problem), None)
    with frame.at():
        source = locate(to_name(frame.data), document.folder)
    if isinstance(source, Path):
        problem = open_problem(source, catalogue, entry.buildable)
        return _Subject(problem, _standing_alone(problem), None)
    with frame.at():
        problem = open_problem(source, catalogue, entry.buildable)
    settings = _standing_alone(problem)
    # A record holds only for the benchmark's own sections.
    as_usual = catalogue is None or settings == _standing_alone(open_problem(source))
    return _Subject(problem, settings, source.lightest_known if as_usual else None)


def _standing_alone(problem: Problem) -> dict[str, Any]:
    if not isinstance(problem, FrameProblem):
        return {"frame": problem.name}
    frame = problem.frame
    data = without(without(frame.document, "catalogue"), "name").data
    return {"frame": {"name": frame.name, **data}, "catalogue": written_in_place(frame.catalogue)}


def _lightest_known(document: Document, entry: ConfigEntry, record: float | None) -> str | None:
    if entry.lightest_known is None:
        return None if record is None else f"{record!r} kg"
    with document.at("lightest_known"):
        weight = Units().to_si(entry.lightest_known, "weight")
        if weight <= 0:
            raise InputError("must be more than 0")
    return f"{weight!r} kg"
