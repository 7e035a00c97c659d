"""What `check` and `design` share: opening a frame, and giving the verdict on a design."""

import json
from pathlib import Path

import typer

from fxopt.api.frames import sizing_problem
from fxopt.api.verdict import Verdict, require_model, require_output
from fxopt.calculation.reasons import obstacles
from fxopt.calculation.terminal import print_design
from fxopt.cli.common import Status
from fxopt.display.terminal import say
from fxopt.problems.frame_sizing import FrameProblem


def open_frame(
    frame: str,
    catalogue: str | None,
    buildable: bool,
    outputs: tuple[Path | None, ...],
    copy: Path | None = None,
    model: Path | None = None,
) -> FrameProblem:
    """Also makes sure, before any work, that the outputs can be written."""
    problem = sizing_problem(frame, catalogue, buildable)
    taken = [Path(catalogue)] if catalogue else []
    for path in filter(None, (*outputs, model)):
        taken.append(require_output(path, problem.frame, *taken))
    if model:
        require_model(problem.frame)
    if copy:
        require_output(copy, problem.frame, *taken, may_be_the_frame=True)
    return problem


def conclude(
    verdict: Verdict,
    as_json: bool,
    report: Path | None,
    schedule: Path | None,
    copy: Path | None = None,
    model: Path | None = None,
) -> None:
    """Prints and writes what was asked for, and exits with 1 if the design is not feasible."""
    written = []
    try:  # the files first, as the reader of a pipe may leave early
        for write, path in (
            (verdict.report, report),
            (verdict.schedule, schedule),
            (verdict.write, copy),
            (verdict.write_model, model),
        ):
            if path:
                written.append(write(path))
    finally:
        _print(verdict, as_json)
    for path in written:
        say(f"Wrote {path}", stderr=as_json)
    if model:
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
