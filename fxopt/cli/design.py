"""`fxopt design`"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

import fxopt
from fxopt.cli.options import (
    BuildableOption,
    CatalogueOption,
    FrameArgument,
    JsonOption,
    ModelOption,
    ReportOption,
    ScheduleOption,
)
from fxopt.cli.status import Status


def design(
    frame: FrameArgument,
    catalogue: CatalogueOption = None,
    seed: Annotated[
        int, typer.Option(metavar="K", min=0, help="The same seed gives the same design.")
    ] = 1,
    time_limit: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Stop then, with the best so far.")
    ] = None,
    start: Annotated[
        Path | None, typer.Option(metavar="SECTIONS.csv", help="Begin from this schedule.")
    ] = None,
    buildable: BuildableOption = False,
    as_json: JsonOption = False,
    report: ReportOption = None,
    schedule: ScheduleOption = None,
    write: Annotated[
        Path | None,
        typer.Option(metavar="FILE.yaml", help="Save the frame with these sections as drawn."),
    ] = None,
    write_model: ModelOption = None,
) -> None:
    """Find the lightest sections for a frame. Ctrl-C gives the best so far."""
    from fxopt.api.frames import DesignInterrupted
    from fxopt.cli.verdict import Outputs, conclude, open_frame
    from fxopt.display.terminal import say
    from fxopt.problems.registry import weight_of

    outputs = Outputs(report, schedule, write_model, write)
    problem = open_frame(frame, catalogue, buildable, outputs)
    with _progress(lambda kg: weight_of(kg, problem)) as show:
        try:
            verdict = fxopt.design(problem, seed, time_limit=time_limit, start=start, progress=show)
            ending = "Stopped at the time limit" if verdict.timed_out else "Finished"
        except DesignInterrupted as interruption:
            if interruption.verdict is None:
                raise typer.Exit(Status.INTERRUPTED) from None
            verdict, ending = interruption.verdict, "Interrupted"
    say(f"{ending} after {verdict.analyses:,} analyses.", stderr=True)
    if not verdict.feasible:
        say("No feasible design was found; this is the closest.", stderr=True)
    conclude(verdict, as_json, outputs)


@contextmanager
def _progress(text: Callable[[float], str]) -> Iterator[Callable[[int, float, float], None]]:
    """One line that is redrawn in a terminal; elsewhere, a line for each 1% gained."""
    from rich.text import Text

    from fxopt.display.numbers import ratio_text
    from fxopt.display.terminal import console, say

    errors = console(stderr=True)
    logged = float("inf")

    def show(analyses: int, weight: float, max_ratio: float) -> None:
        nonlocal logged
        feasible = max_ratio <= 1
        line = f"Analysis {analyses:,}: " + (
            f"lightest {text(weight)}"
            if feasible
            else f"none feasible yet, closest ratio {ratio_text(max_ratio)}"
        )
        if errors.is_terminal:
            status.update(Text(line))
        elif feasible and weight < 0.99 * logged:
            logged = weight
            say(line, stderr=True)

    with errors.status("Preparing the analysis") as status:
        yield show
