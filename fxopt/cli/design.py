"""`fxopt design`"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from fxopt.cli.common import (
    BuildableOption,
    CatalogueOption,
    FrameArgument,
    JsonOption,
    ReportOption,
    ScheduleOption,
    Status,
)

if TYPE_CHECKING:
    from fxopt.search.driver import Driver


def design(
    frame: FrameArgument,
    catalogue: CatalogueOption = None,
    seed: Annotated[
        int, typer.Option(metavar="K", min=0, help="The same seed gives the same design.")
    ] = 1,
    buildable: BuildableOption = False,
    as_json: JsonOption = False,
    report: ReportOption = None,
    schedule: ScheduleOption = None,
) -> None:
    """Find the lightest sections for a frame. Ctrl-C gives the best so far."""
    from fxopt.cli.verdict import conclude, open_frame
    from fxopt.display.terminal import say
    from fxopt.problems.assessment import Assessment
    from fxopt.problems.registry import weight_unit
    from fxopt.search.milp.lightest import design_driver, find_lightest

    problem = open_frame(frame, catalogue, buildable, (report, schedule))
    with _progress(weight_unit(problem)) as show:
        driver = design_driver(problem, seed, show)
        try:
            find_lightest(driver)
            ending = "Finished"
        except KeyboardInterrupt:
            ending = "Interrupted"
    say(f"{ending} after {driver.analyses:,} analyses.", stderr=True)
    if driver.best is None:
        raise typer.Exit(Status.INTERRUPTED)
    if driver.best.max_ratio > 1:
        say("No feasible design was found; this is the closest.", stderr=True)
    assessment = Assessment(problem, driver.best.design.tolist())
    conclude(assessment, as_json, report, schedule, analyses=driver.analyses)


@contextmanager
def _progress(unit: str) -> Iterator[Callable[["Driver"], None]]:
    """One line that is redrawn in a terminal; elsewhere, a line for each 1% gained."""
    from rich.text import Text

    from fxopt.display.numbers import ratio_text, weight_text
    from fxopt.display.terminal import console, say

    errors = console(stderr=True)
    logged = float("inf")

    def show(driver: "Driver") -> None:
        nonlocal logged
        if (best := driver.best) is None:
            return
        feasible = best.max_ratio <= 1
        line = f"Analysis {driver.analyses:,}: " + (
            f"lightest {weight_text(best.weight, unit)} {unit}"
            if feasible
            else f"none feasible yet, closest ratio {ratio_text(best.max_ratio)}"
        )
        if errors.is_terminal:
            status.update(Text(line))
        elif feasible and best.weight < 0.99 * logged:
            logged = best.weight
            say(line, stderr=True)

    with errors.status("Preparing the analysis") as status:
        yield show
