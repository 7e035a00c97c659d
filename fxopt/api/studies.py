"""Running configs to result files."""

import hashlib
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

from fxopt.api.arguments import PathLike, Source, count_of, document_of, path_of
from fxopt.api.results import Result, published
from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, InputWarning, StudyError, quoted
from fxopt.statistics.labels import file_stems
from fxopt.study.config import Config
from fxopt.study.config_files import Override, load_configs, read_configs, require_distinct
from fxopt.study.local_workers import LocalWorkers, available_cores
from fxopt.study.provenance import Origin, settings_text
from fxopt.study.runner import Study, plan, run_studies
from fxopt.study.tasks import Workers

Overrides: TypeAlias = Mapping[str, Any] | Sequence[str]

RESUME = "Finished runs are kept; run it again, without forcing, to do the rest."


def run(
    config: Source | Sequence[Source],
    out: PathLike = "results",
    *,
    overrides: Overrides = (),
    workers: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    name: str | None = None,
) -> list[Result]:
    """Runs seeded repetitions of a search. Returns a result, in kg, for each case of the sweep.

    `config` is a built-in name, a file, a dict of that file's keys, or a list of these. Each
    result is stored in `out`, and what is already there is not done again, unless by `force`.
    `overrides` changes keys, as in {"algorithm.f": 0.5}. `workers` counts local processes, one
    a core by default; `scheduler` is the address of a Dask scheduler to use in their place.
    `name` is the stem of the result files: by default the config file's, or for a dict the
    frame's name and a digest of the settings.
    """
    studies = planned(config, out, overrides, force, name)
    results = completed(studies, workers, scheduler)
    for study, result in zip(studies, results, strict=True):
        if other_code := study.origin.changed_code(result.origin):
            message = f"{result.path} was made with {other_code}; force=True makes it again"
            warnings.warn(message, InputWarning, stacklevel=2)
    return results


def planned(
    config: Source | Sequence[Source],
    out: PathLike,
    overrides: Overrides,
    force: bool,
    name: str | None = None,
) -> list[Study]:
    """The first half of `run`: it finds every fault of the input, and what is left to do."""
    if name is not None and (not isinstance(name, str) or not name or Path(name).name != name):
        raise InputError(f"name: expected a file's name with no folder, found {quoted(name)}")
    sources = config if isinstance(config, list | tuple) else [config]
    changes = changes_of(overrides)
    configs = [case for source in sources for case in _cases(source, changes, name)]
    require_distinct(configs)
    return plan(configs, path_of(out, "out"), force)


def completed(
    studies: Sequence[Study],
    workers: int | None,
    scheduler: str | None,
    advance: Callable[[Config], None] = lambda config: None,
) -> list[Result]:
    """The second half of `run`. `advance` is called after each new repetition."""
    try:
        with closing(_workers(workers, scheduler)) as pool:
            results = list(run_studies(studies, pool, advance))
    except OSError as error:
        raise StudyError(f"{error.filename or 'stopped'}: {error.strerror}. {RESUME}") from None
    return list(map(published, results))


def changes_of(overrides: Overrides | None) -> list[Override]:
    if isinstance(overrides, Mapping):
        entries = document_of(overrides, "overrides").data
        return [Override(key, value, "overrides") for key, value in entries.items()]
    typed = [overrides] if isinstance(overrides, str) else overrides or ()
    return [Override.parse(str(text)) for text in typed]


def _cases(source: Any, changes: list[Override], name: str | None) -> list[Config]:
    if not isinstance(source, Mapping):
        path_of(source, "config", "a name, a path or a dict")
        return load_configs(os.fspath(source), changes, name)
    cases = read_configs(document_of(source, "config"), name or "", changes)
    return cases if name else [replace(case, name=_stem(case) + case.name) for case in cases]


def _stem(config: Config) -> str:
    """The same for more runs of one study, and another for any other study."""
    frame = file_stems([config.problem.name])[0][:24]
    settings = settings_text(Origin.of(config).run_settings)
    return f"{frame}_{hashlib.sha256(settings.encode()).hexdigest()[:8]}"


def _workers(count: int | None, scheduler: str | None) -> Workers:
    if scheduler is None:
        if count is None:
            return LocalWorkers(available_cores())
        return LocalWorkers(count_of(count, "workers", 1, limits.WORKERS))
    if count:
        raise InputError("workers: these are local processes, and a scheduler brings its own")
    from fxopt.study.cluster_workers import ClusterWorkers

    return ClusterWorkers(scheduler)
