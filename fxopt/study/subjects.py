"""What a config searches: a frame, a benchmark or a user's own problem."""

from pathlib import Path
from typing import Any, NamedTuple

from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.references import imported
from fxopt.inputs.scalars import to_name
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.outside_problem import makes_a_problem, open_outside
from fxopt.problems.problem import Problem
from fxopt.problems.registry import (
    Benchmark,
    frame_problem,
    locate,
    names_outside_code,
    open_problem,
    require_no_sections,
)
from fxopt.sections.sources import catalogue_of, written_in_place
from fxopt.study.options import read_options, split_name, without


class Subject(NamedTuple):
    problem: Problem
    settings: dict[str, Any]  # `frame` and `catalogue`, written in place; or `problem`
    lightest_known: float | None = None
    benchmark: Benchmark | None = None


def read_subject(config: Document, buildable: bool, economy: str | None) -> Subject:
    keys = [key for key in ("frame", "problem") if config.typed(key) is not None]
    if not keys:
        raise config.error("is required", "frame")
    if len(keys) > 1:
        raise config.error("a config has `frame` or `problem`, not both", "problem")
    given = config.child(keys[0])
    catalogue = (
        None if config.typed("catalogue") is None else catalogue_of(config.child("catalogue"))
    )
    if isinstance(given.data, dict):
        is_outside = keys == ["problem"]
    else:
        with given.at():
            is_outside = names_outside_code(to_name(given.data), config.folder)
    if is_outside:
        subject = _outside(given)
        with given.at():
            require_no_sections(subject.problem.name, catalogue, buildable, economy)
        return subject
    problem: Problem
    if isinstance(given.data, dict):
        problem = frame_problem(given, "frame", catalogue, buildable, economy)
        return Subject(problem, standing_alone(problem))
    with given.at():
        source = locate(to_name(given.data), config.folder)
    if isinstance(source, Path):
        problem = open_problem(source, catalogue, buildable, economy)
        return Subject(problem, standing_alone(problem))
    with given.at():
        problem = open_problem(source, catalogue, buildable, economy)
    settings = standing_alone(problem)
    # A record holds only for the benchmark's own sections.
    as_usual = catalogue is None or settings == standing_alone(open_problem(source))
    return Subject(problem, settings, source.lightest_known if as_usual else None, source)


def standing_alone(problem: Problem) -> dict[str, Any]:
    """The keys of a config that give a frame or a benchmark, with no other file."""
    if not isinstance(problem, FrameProblem):
        return {"frame": problem.name}
    frame = problem.frame
    data = without(without(frame.document, "catalogue"), "name").data
    if not frame.uses_catalogue:
        return {"frame": {"name": frame.name, **data}, "catalogue": None}
    hollow = any(group.sections.is_hollow.any() for group in frame.groups)
    catalogue = written_in_place(frame.catalogue, hollow, bool(frame.minor_groups))
    return {"frame": {"name": frame.name, **data}, "catalogue": catalogue}


def _outside(given: Document) -> Subject:
    reference, typed = split_name(given)
    folder = given.folder.absolute()
    with given.at():
        if ":" not in reference:
            raise InputError(f"expected module:name, found {quoted(reference)}; a frame is `frame`")
        found = imported(reference, folder)
    try:
        options = read_options(found if makes_a_problem(found) else _no_options, 0, typed)
    except InputError as error:
        if isinstance(found, type) or typed.data:
            raise
        advice = "if this function gives a design's cost, name an `fxopt.OwnProblem` of it"
        raise InputError(f"{error}; {advice}") from None
    with given.at():
        problem = open_outside(reference, options, folder)
    return Subject(problem, {"problem": {"name": reference, **options}}, problem.lightest_known)


def _no_options() -> None:
    pass
