"""`fxopt reproduce`"""

from enum import StrEnum
from importlib import import_module
from typing import Annotated

import typer

from fxopt.cli.common import RESULTS, ForceOption, OutOption, SchedulerOption, WorkersOption
from fxopt.cli.results import FigureFormat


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
    figure_format: Annotated[
        FigureFormat,
        typer.Option(
            "--format", case_sensitive=False, help="Of the figures, beside the PNG files."
        ),
    ] = FigureFormat.PNG,
) -> None:
    """Run a built-in study, and write its page and figures.

    `paper` repeats the paper and judges its claims (DIR/README.md), `sensitivity` varies the
    algorithms' parameters (DIR/sensitivity.md), and `league` ranks every method at equal budgets
    (DIR/league.md). What is up to date is skipped; results of other code are made again.
    """
    from rich.progress import track

    from fxopt.cli.studies import completed
    from fxopt.display.terminal import console, say
    from fxopt.paper.pages.page import is_current, mark_current, require_ours
    from fxopt.paper.refresh import as_configured, plan_current
    from fxopt.paper.suites import suite_configs

    subfolder, page = (
        ("", out / "README.md") if suite == Suite.PAPER else (suite, out / f"{suite}.md")
    )
    configs = suite_configs(subfolder, overrides or ())
    require_ours(page)
    stored = completed(plan_current(configs, out / subfolder, force), workers, scheduler)
    results = list(map(as_configured, stored, configs))

    outputs = import_module(f"fxopt.paper.pages.{suite}").outputs(results, page, figure_format)
    if not force and is_current(page, outputs, results):
        say(f"{page} is up to date.")
        return
    for write in track(outputs.values(), "figures", console=console(stderr=True), transient=True):
        write()
    mark_current(page, outputs, results)
    say(f"Wrote {page}")
