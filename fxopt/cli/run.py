"""`fxopt run`"""

from typing import Annotated

import typer

from fxopt.cli.options import (
    RESULTS,
    ForceOption,
    OutOption,
    SchedulerOption,
    WorkersOption,
)
from fxopt.cli.status import Status


def run(
    configs: Annotated[
        list[str],
        typer.Argument(metavar="CONFIG...", help="Config files, or names from `fxopt list`."),
    ],
    out: OutOption = RESULTS,
    workers: WorkersOption = None,
    overrides: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Change a key, as in algorithm.f=0.5."),
    ] = None,
    scheduler: SchedulerOption = None,
    force: ForceOption = False,
) -> None:
    """Run seeded repetitions of a search, and store them.

    Each config's histories and best designs go to DIR/<config stem>.h5. A study that was stopped
    goes on from where it was.
    """
    from fxopt.api.studies import planned
    from fxopt.cli.study_progress import completed_with_progress
    from fxopt.display.terminal import say
    from fxopt.tables.runs import print_result

    studies = planned(configs, out, overrides or (), force)
    results = completed_with_progress(studies, workers, scheduler)
    for study, result in zip(studies, results, strict=True):
        print_result(result, study.config.problem)
        if other_code := study.origin.changed_code(result.origin):
            say(f"{result.path} was made with {other_code}; --force makes it again.")
        elif len(result.runs) > study.config.runs:
            say(f"{result.path} already holds {len(result.runs)} runs, and keeps them all.")
        else:
            say(f"Wrote {result.path}" if study.missing else f"{result.path} is up to date.")
    if any(all(run.max_ratio > 1 for run in result.runs) for result in results):
        raise typer.Exit(Status.INFEASIBLE)
