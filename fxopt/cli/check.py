"""`fxopt check`"""

import re
from itertools import takewhile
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
from fxopt.inputs.names import Names

_MOST_WORDS = 4  # in a name typed without quotes, as in W 14 X 90
_INSIDE_A_NAME = re.compile(r"[0-9xX×.]+")


def check(
    frame: FrameArgument,
    sections: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[SECTION]...", help="One for each group, in order; by default those as drawn."
        ),
    ] = None,
    catalogue: CatalogueOption = None,
    buildable: BuildableOption = False,
    as_json: JsonOption = False,
    report: ReportOption = None,
    schedule: ScheduleOption = None,
    write_model: ModelOption = None,
) -> None:
    """Analyse and check one design of a frame."""
    from fxopt.cli.verdict import Outputs, conclude, open_frame

    outputs = Outputs(report, schedule, write_model)
    problem = open_frame(frame, catalogue, buildable, outputs)
    if any(group.takes_areas for group in problem.frame.groups):
        names = _areas(sections or [])
    else:
        names = _section_names(sections or [], problem.frame.section_names)
    verdict = fxopt.check(problem, names if sections else None)
    conclude(verdict, as_json, outputs)


def _areas(arguments: list[str]) -> list[str]:
    """Two numbers are never joined, as 1 and 3.5 would make 13.5."""
    parts = (part.strip() for argument in arguments for part in re.split("[,;]", argument))
    return [word for part in parts for word in re.split(r"\s+(?=[-+.0-9])", part) if word]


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
        count = next((n for n in counts if known.get("".join(words[:n]))), None)
        if count is None:  # an unknown name runs up to the next word that starts one
            count = 1 + len(list(takewhile(_INSIDE_A_NAME.fullmatch, words[1:])))
        names.append("".join(words[:count]))
        del words[:count]
    return names
