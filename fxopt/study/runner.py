"""Takes configs to result files, doing only the repetitions that are missing."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fxopt.inputs.errors import InputError
from fxopt.inputs.files import remove_leftovers, require_writable
from fxopt.problems.outside_problem import OutsideProblem
from fxopt.problems.problem import discrete_variables
from fxopt.problems.registry import weight_unit
from fxopt.search.driver import Run, history_grid
from fxopt.study.config import Config
from fxopt.study.journal import Journal
from fxopt.study.provenance import REMARKS, Origin
from fxopt.study.result import OwnTerms, Result
from fxopt.study.store import read_result, write_result
from fxopt.study.tasks import Workers


@dataclass(frozen=True)
class Study:
    """A config with the place of its result."""

    config: Config
    origin: Origin
    path: Path
    force: bool  # ignore and replace whatever is there
    missing: int  # repetitions, when it was planned


def plan(configs: Sequence[Config], folder: Path, force: bool = False) -> list[Study]:
    """Refuses, before any work, if a result or partial result of something else is in the way."""
    require_writable(folder)
    studies = []
    for config in configs:
        origin, path = Origin.of(config), folder / f"{config.name}.h5"
        with closing(_journal_of(path)) as journal:
            done = {} if force else _finished(origin, path, journal)[0]
        missing = len(set(range(config.runs)) - done.keys())
        studies.append(Study(config, origin, path, force, missing))
    return studies


def run_studies(
    studies: Sequence[Study], workers: Workers, advance: Callable[[Config], None]
) -> Iterator[Result]:
    """Each result once it is on disk. `advance` is called after each new repetition."""
    for study in studies:
        with closing(_journal_of(study.path)) as journal:
            result = _complete(study, journal, workers, advance)
        yield result


def _complete(
    study: Study, journal: Journal, workers: Workers, advance: Callable[[Config], None]
) -> Result:
    config, origin, path = study.config, study.origin, study.path
    done, stored = ({}, None) if study.force else _finished(origin, path, journal)
    if stored and len(stored.runs) >= config.runs:
        result = _with_remarks(stored, config.settings)
    else:
        journal.begin(origin, study.force)
        missing = [number for number in range(config.runs) if number not in done]
        for number, run in workers.run(config, missing) if missing else ():
            journal.add(number, run)
            done[number] = run
            advance(config)
        result = _assembled(config, origin, path, [done[number] for number in range(config.runs)])
        remove_leftovers(path)
        write_result(result)
    if all(number < len(result.runs) for number in journal.runs):
        journal.discard()
    return result


def _with_remarks(stored: Result, configured: dict[str, Any]) -> Result:
    """No run depends on a label or the lightest known weight, so a new one is simply stored."""
    settings = {key: value for key, value in stored.settings.items() if key != "label"}
    settings |= {key: configured[key] for key in REMARKS if key in configured}
    if settings != stored.settings:
        stored = replace(stored, origin=stored.origin._replace(settings=settings))
        write_result(stored)
    return stored


def _journal_of(path: Path) -> Journal:
    try:
        return Journal(path.with_name(f"{path.name}.partial"))
    except OSError as error:
        raise InputError(f"{error.filename}: cannot be written: {error.strerror}") from None


def _finished(origin: Origin, path: Path, journal: Journal) -> tuple[dict[int, Run], Result | None]:
    """The repetitions that need not be done again, and the stored result if it is this origin's."""
    try:
        if journal.foreign:
            raise InputError(f"{journal.path}: this is not a partial result of fxopt")
        if journal.runs and journal.origin:
            _require_same(origin, journal.origin, f"{journal.path}: this partial result", True)
            if journal.forced:
                return dict(journal.runs), None
        if not path.exists():
            return dict(journal.runs), None
        stored = read_result(path)
        extending = len(stored.runs) < origin.settings["runs"]
        _require_same(origin, stored.origin, f"{path}: this result", extending)
    except InputError as error:
        offer = "It is kept: use another --out, or --force to start afresh"
        raise InputError(f"{error}. {offer}") from None
    return journal.runs | dict(enumerate(stored.runs)), stored


def _require_same(origin: Origin, earlier: Origin, what: str, continuing: bool) -> None:
    if changed := origin.changed_settings(earlier):
        raise InputError(f"{what} is of a different config (changed: {', '.join(changed)})")
    if continuing and (other_code := origin.changed_code(earlier)):
        raise InputError(f"{what} was made with {other_code}, so it is not continued")


def _assembled(config: Config, origin: Origin, path: Path, runs: list[Run]) -> Result:
    problem = config.problem
    sections = None
    if discrete_variables(problem).all():
        sections = [
            [names[i] for names, i in zip(problem.choices, r.design, strict=True)] for r in runs
        ]
    grid = history_grid(config.budget, config.step)
    own = None
    if isinstance(problem, OutsideProblem):
        own = OwnTerms(problem.name, problem.unit, problem.choices)
    return Result(path, origin, problem.variables, weight_unit(problem), grid, runs, sections, own)
