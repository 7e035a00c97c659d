"""What `check` and `design` share: opening a frame, and giving the verdict on a design."""

import json
from pathlib import Path
from typing import NamedTuple

import typer

from fxopt.api.frames import sizing_problem
from fxopt.api.verdict import Verdict, require_model, require_output
from fxopt.calculation.reasons import obstacles
from fxopt.calculation.terminal import print_design
from fxopt.cli.status import Status
from fxopt.display.terminal import say
from fxopt.problems.frame_sizing import FrameProblem


class Outputs(NamedTuple):
    """The files that were asked for."""

    report: Path | None
    schedule: Path | None
    model: Path | None
    frame: Path | None = None


def open_frame(frame: str, catalogue: str | None, buildable: bool, to: Outputs) -> FrameProblem:
    """Also makes sure, before any work, that the outputs can be written."""
    problem = sizing_problem(frame, catalogue, buildable)
    taken = [Path(catalogue)] if catalogue else []
    for path in filter(None, (to.report, to.schedule, to.model)):
        taken.append(require_output(path, problem.frame, *taken))
    if to.model:
        require_model(problem.frame)
    if to.frame:
        require_output(to.frame, problem.frame, *taken, may_be_the_frame=True)
    return problem


def conclude(verdict: Verdict, as_json: bool, to: Outputs) -> None:
    """Prints and writes what was asked for, and exits with 1 if the design is not feasible."""
    writers = (
        (verdict.report, to.report),
        (verdict.schedule, to.schedule),
        (verdict.write, to.frame),
        (verdict.write_model, to.model),
    )
    try:  # the files first, as the reader of a pipe may leave early
        written = [write(path) for write, path in writers if path]
    finally:
        _print(verdict, as_json)
    for path in written:
        say(f"Wrote {path}", stderr=as_json)
    if to.model:
        say(
            "That copy has not been opened in SAP2000 itself. Analyse and design it there.",
            stderr=as_json,
        )
    if not verdict.feasible:
        raise typer.Exit(Status.INFEASIBLE)


def _print(verdict: Verdict, as_json: bool) -> None:
    searched = verdict.analyses is not None
    if as_json:
        print(json.dumps(verdict.as_json(), allow_nan=False))
        for warning in verdict.warnings:
            say(f"Warning: {warning}", stderr=True)
        for line in obstacles(verdict.assessment) if searched else ():
            say(line, stderr=True)
    else:
        print_design(verdict.assessment, searched)
    if verdict.saving:
        say(verdict.saving, stderr=as_json)
