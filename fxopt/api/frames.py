"""Opening, checking and designing a frame."""

import math
import os
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from fxopt.api.arguments import PathLike, Source, count_of, document_of, path_of
from fxopt.api.verdict import Verdict
from fxopt.calculation.drawn_frame import as_drawn, drawn_design
from fxopt.inputs.errors import InputError, listed
from fxopt.inputs.names import Names
from fxopt.inputs.scalars import described, to_name, to_number
from fxopt.problems.assessment import Assessment
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.outside_problem import OutsideProblem, open_outside
from fxopt.problems.problem import Problem
from fxopt.problems.registry import (
    frame_problem,
    locate,
    names_outside_code,
    open_problem,
    require_no_sections,
)
from fxopt.problems.screening import for_a_search
from fxopt.problems.stepped_column import SteppedColumn
from fxopt.readers.schedule_file import read_schedule
from fxopt.search.driver import Driver
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.sources import catalogue_of, load_catalogue

_SOURCE = "a name, a path or a dict"


class DesignInterrupted(KeyboardInterrupt):
    """Ctrl-C during `design`. `verdict` is the best design so far, or None before the first."""

    def __init__(self, verdict: Verdict | None) -> None:
        super().__init__()
        self.verdict = verdict


class _TimeIsUp(Exception):
    pass


def load_problem(
    frame: Source, catalogue: Source | None = None, *, buildable: bool = False
) -> Problem:
    """A benchmark by name, a frame file, or a dict of that file's keys. Its weights are in kg.

    `catalogue`, a built-in name or a path, replaces the frame's own. `buildable` adds
    constraints that forbid a column's area from growing upwards. `module:name` gives a problem of
    your own.
    """
    sections = None if catalogue is None else _catalogue(catalogue)
    if isinstance(frame, Mapping):
        return frame_problem(document_of(frame, "frame"), "frame", sections, buildable)
    path_of(frame, "frame", _SOURCE)
    if isinstance(frame, str) and names_outside_code(frame):
        require_no_sections(frame, sections, buildable, None)
        return open_outside(frame, {}, Path.cwd())
    return open_problem(locate(os.fspath(frame)), sections, buildable)


def check(
    frame: Source | Problem,
    sections: Iterable[str | float] | Mapping[Any, str | float] | None = None,
    *,
    catalogue: Source | None = None,
    buildable: bool = False,
) -> Verdict:
    """Analyses and checks one design: a list of sections in group order, or {group: section}.

    With none, it is the design as drawn in the frame's `section` keys. A truss's may be areas.
    `frame` is as for `load_problem`, or is what that returned. The verdict is in kg, m and N.
    """
    problem = sizing_problem(frame, catalogue, buildable)
    if sections is None:
        return Verdict(as_drawn(problem))
    return Verdict(Assessment(problem, problem.design_of(_in_group_order(sections, problem))))


def design(
    frame: Source | Problem,
    seed: int = 1,
    *,
    catalogue: Source | None = None,
    buildable: bool = False,
    time_limit: float | None = None,
    start: PathLike | Iterable[str | float] | Mapping[Any, str | float] | None = None,
    progress: Callable[[int, float, float], None] | None = None,
) -> Verdict:
    """The lightest feasible design that the search finds, or else the closest to feasible.

    `frame` is as for `load_problem`, or is what that returned. The verdict is in kg, m and N.
    The same seed gives the same design. `progress(analyses, weight, max_ratio)` is told of the
    best design so far. Ctrl-C raises a KeyboardInterrupt whose `verdict` is that design.
    After `time_limit` seconds of search it returns that design. `start` is a schedule's path, or
    sections as `check` takes them.
    """
    # Here, so that `check` does not wait for SciPy's solvers.
    from fxopt.search.slopes.lightest import design_driver, find_lightest

    seed = count_of(seed, "seed", 0)
    seconds = math.inf if time_limit is None else _seconds(time_limit)
    problem = sizing_problem(frame, catalogue, buildable)
    first = None if start is None else np.array(_start_of(start, problem))
    deadline = math.inf

    def watch(driver: Driver) -> None:
        nonlocal deadline
        if progress and (best := driver.records[0].best):
            progress(driver.analyses, best.weight, best.max_ratio)
        deadline = min(deadline, time.monotonic() + seconds)  # from the first analysis
        if time.monotonic() >= deadline:
            raise _TimeIsUp

    def verdict(timed_out: bool = False) -> Verdict:
        assessment = Assessment(problem, driver.result().design.tolist())
        return Verdict(assessment, driver.analyses, timed_out)

    driver = design_driver(for_a_search(problem), seed, watch, first, drawn_design(problem))
    try:
        find_lightest(driver)
    except _TimeIsUp:
        return verdict(timed_out=True)
    except KeyboardInterrupt:
        raise DesignInterrupted(verdict() if driver.analyses else None) from None
    return verdict()


def _seconds(typed: object) -> float:
    document = document_of(typed, "time_limit")
    with document.at():
        if not (seconds := to_number(document.data)) > 0:
            raise InputError(f"must be more than 0 seconds, found {described(document.data)}")
    return seconds


def _start_of(start: object, problem: FrameProblem) -> list[Any]:
    if not isinstance(start, str | os.PathLike):
        return problem.design_of(_in_group_order(start, problem))
    sections = read_schedule(path := path_of(start, "start"), problem.frame)
    try:
        return problem.design_of(sections)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def problem_of(
    frame: Source | Problem, catalogue: Source | None = None, buildable: bool = False
) -> Problem:
    if not hasattr(frame, "evaluate"):
        return load_problem(frame, catalogue, buildable=buildable)
    if catalogue is not None or buildable:
        raise InputError("this frame is loaded; give `catalogue` and `buildable` to `load_problem`")
    if isinstance(frame, FrameProblem | SteppedColumn | OutsideProblem):
        return frame
    return OutsideProblem(frame, type(frame).__name__)


def sizing_problem(
    frame: Source | Problem, catalogue: Source | None, buildable: bool
) -> FrameProblem:
    problem = problem_of(frame, catalogue, buildable)
    if not isinstance(problem, FrameProblem):
        raise InputError(f"{problem.name} has no sections to choose; use `fxopt run` on it")
    return problem


def _catalogue(catalogue: Source) -> Catalogue:
    if isinstance(catalogue, Mapping):
        return catalogue_of(document_of(catalogue, "catalogue"))
    path_of(catalogue, "catalogue", _SOURCE)
    return load_catalogue(os.fspath(catalogue))


def _in_group_order(sections: object, problem: Problem) -> list[str]:
    if isinstance(sections, set | frozenset):
        raise InputError("sections: a set has no order; give a list, or a dict by group")
    if isinstance(sections, Iterable) and not isinstance(sections, str | Mapping):
        sections = list(sections)
    document = document_of(sections, "sections")
    if isinstance(document.data, list):
        with document.at():
            return list(map(to_name, document.data))
    if not isinstance(document.data, dict):
        found = described(document.data)
        raise document.error(f"expected a list in group order or a dict by group, found {found}")
    groups, chosen = Names("group", problem.variables), {}
    for typed, section in document.data.items():
        with document.at(typed):
            if (group := groups.find(typed)) in chosen:
                raise InputError("repeated key")
            chosen[group] = to_name(section)
    if missing := [group for group in problem.variables if group not in chosen]:
        raise document.error(f"none is given for {listed(missing)}")
    return [chosen[group] for group in problem.variables]
