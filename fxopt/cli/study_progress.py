"""Runs configs behind one progress bar, for every command that makes result files."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import typer
from rich.progress import (
    BarColumn,
    MofNCompleteColumn,
    Progress,
    TextColumn,
    TimeRemainingColumn,
)
from rich.table import Column

from fxopt.api.results import Result
from fxopt.api.studies import RESUME, completed
from fxopt.cli.status import Status
from fxopt.display.terminal import console, say
from fxopt.study.config import Config
from fxopt.study.runner import Study

_REDRAW_EVERY = 0.1  # s


def completed_with_progress(
    studies: Sequence[Study], workers: int | None, scheduler: str | None
) -> list[Result]:
    try:
        with _progress(studies) as advance:
            return completed(studies, workers, scheduler, advance)
    except KeyboardInterrupt:
        say(f"Interrupted. {RESUME}", stderr=True)
        raise typer.Exit(Status.INTERRUPTED) from None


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
