"""`fxopt reproduce`"""

from enum import StrEnum
from functools import partial
from typing import Annotated

import typer

from fxopt.cli.options import (
    RESULTS,
    FigureFormat,
    FigureFormatOption,
    ForceOption,
    OutOption,
    SchedulerOption,
    WorkersOption,
)


class Suite(StrEnum):
    PAPER = "paper"
    SENSITIVITY = "sensitivity"
    LEAGUE = "league"


def reproduce(
    suite: Annotated[Suite, typer.Argument(metavar="STUDY", case_sensitive=False)] = Suite.PAPER,
    out: OutOption = RESULTS,
    workers: WorkersOption = None,
    overrides: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help="Change a key of every config, as in runs=5."
        ),
    ] = None,
    scheduler: SchedulerOption = None,
    force: ForceOption = False,
    figure_format: FigureFormatOption = FigureFormat.PNG,
) -> None:
    """Run a built-in study, and write its page and figures.

    `paper` repeats the paper and judges its claims (DIR/README.md), `sensitivity` varies the
    algorithms' parameters (DIR/sensitivity.md), and `league` ranks every method at equal budgets
    (DIR/league.md). What is up to date is skipped; results of other code are made again. The
    figures are PNG files, and another --format adds copies.
    """
    from rich.progress import track

    from fxopt.api.reproduction import Reproduction
    from fxopt.cli.study_progress import completed_with_progress
    from fxopt.display.terminal import console, say

    reproduction = Reproduction.plan(suite, out, overrides or (), force)
    results = completed_with_progress(reproduction.studies, workers, scheduler)
    bar = partial(track, description="figures", console=console(stderr=True), transient=True)
    written = reproduction.write(results, figure_format, bar)
    say(f"Wrote {reproduction.page}" if written else f"{reproduction.page} is up to date.")
