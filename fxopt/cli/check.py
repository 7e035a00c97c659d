"""`fxopt check`"""

import re
from typing import Annotated

import typer

from fxopt.cli.common import (
    BuildableOption,
    CatalogueOption,
    FrameArgument,
    JsonOption,
    ReportOption,
    ScheduleOption,
)
from fxopt.inputs.names import Names

_MOST_WORDS = 4  # in a name typed without quotes, as in W 14 X 90


def check(
    frame: FrameArgument,
    sections: Annotated[
        list[str], typer.Argument(metavar="SECTION...", help="One for each group, in order.")
    ],
    catalogue: CatalogueOption = None,
    buildable: BuildableOption = False,
    as_json: JsonOption = False,
    report: ReportOption = None,
    schedule: ScheduleOption = None,
) -> None:
    """Analyse and check one design of a frame."""
    from fxopt.cli.verdict import conclude, open_frame
    from fxopt.problems.assessment import Assessment

    problem = open_frame(frame, catalogue, buildable, (report, schedule))
    design = problem.design_of(_section_names(sections, problem.frame.catalogue.lookup))
    conclude(Assessment(problem, design), as_json, report, schedule)


def _section_names(arguments: list[str], known: Names) -> list[str]:
    """Names as pasted from a paper: with commas between them, or spaces inside."""
    words = [
        word
        for argument in arguments
        for word in ([argument] if known.get(argument) else re.findall(r"[^\s,;]+", argument))
    ]
    names = []
    while words:
        counts = range(min(_MOST_WORDS, len(words)), 0, -1)
        count = next((n for n in counts if known.get("".join(words[:n]))), 1)
        if count == 1 and not known.get(words[0]) and len(arguments) < len(words) + len(names):
            # An unknown name: report it as it was typed.
            return [a.strip(",;") for a in arguments] if len(arguments) > 1 else names + words
        names.append("".join(words[:count]))
        del words[:count]
    return names
