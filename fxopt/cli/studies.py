"""Runs configs behind one progress bar, for every command that makes result files."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager

import typer
from rich.progress import (
    BarColumn,
    MofNCompleteColumn,
    Progress,
    TextColumn,
    TimeRemainingColumn,
)
from rich.table import Column

from fxopt.cli.common import Status
from fxopt.display.terminal import console, say
from fxopt.inputs.errors import InputError, StudyError
from fxopt.study.config import Config
from fxopt.study.local_workers import LocalWorkers, available_cores
from fxopt.study.result import Result
from fxopt.study.runner import Study, run_studies
from fxopt.study.tasks import Workers

_RESUME = "Finished runs are kept; the same command, without --force, does the rest."
_REDRAW_EVERY = 0.1  # s


def completed(studies: Sequence[Study], workers: int | None, scheduler: str | None) -> list[Result]:
    try:
        with closing(_workers(workers, scheduler)) as pool, _progress(studies) as advance:
            return list(run_studies(studies, pool, advance))
    except KeyboardInterrupt:
        say(f"Interrupted. {_RESUME}", stderr=True)
        raise typer.Exit(Status.INTERRUPTED) from None
    except OSError as error:
        raise StudyError(f"{error.filename or 'stopped'}: {error.strerror}. {_RESUME}") from None


def _workers(count: int | None, scheduler: str | None) -> Workers:
    if scheduler is None:
        return LocalWorkers(count or available_cores())
    if count:
        raise InputError("--workers is for local processes; a scheduler brings its own")
    from fxopt.study.cluster_workers import ClusterWorkers

    return ClusterWorkers(scheduler)


@contextmanager
def _progress(studies: Sequence[Study]) -> Iterator[Callable[[Config], None]]:
    total = sum(study.missing for study in studies)
    name = TextColumn(
        "{task.description}", markup=False, table_column=Column(max_width=36, no_wrap=True)
    )
    columns = (
        name,
        BarColumn(),
        MofNCompleteColumn(),
        "runs",
        TimeRemainingColumn(elapsed_when_finished=True),
    )
    # It has no thread of its own, so that workers can be forked.
    with Progress(
        *columns, console=console(stderr=True), auto_refresh=False, disable=not total
    ) as bar:
        task = bar.add_task(next((s.config.name for s in studies if s.missing), ""), total=total)
        drawn = 0.0

        def advance(config: Config) -> None:
            nonlocal drawn
            bar.update(task, advance=1, description=config.name)
            if bar.get_time() - drawn > _REDRAW_EVERY:
                bar.refresh()
                drawn = bar.get_time()

        yield advance
