"""What `check` and `design` share: opening a frame, and giving the verdict on a design."""

import json
from pathlib import Path

import typer

from fxopt.calculation.terminal import print_design
from fxopt.cli.common import Status
from fxopt.display.terminal import say
from fxopt.inputs.errors import InputError
from fxopt.inputs.files import require_writable
from fxopt.problems.assessment import Assessment
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.registry import load_problem


def open_frame(
    frame: str, catalogue: str | None, buildable: bool, outputs: tuple[Path | None, ...]
) -> FrameProblem:
    """Also makes sure, before any work, that the outputs can be written."""
    problem = load_problem(frame, catalogue, buildable=buildable)
    if not isinstance(problem, FrameProblem):
        raise InputError(f"{problem.name} has no sections to choose; use `fxopt run` on it")
    inputs = {Path(name).resolve() for name in (frame, catalogue) if name}
    inputs.add(problem.frame.document.folder.resolve() / problem.frame.catalogue.name)
    for path in filter(None, outputs):
        if path.is_dir() or path.resolve() in inputs:
            raise InputError(f"{path}: is a folder or is already in use; name another file")
        inputs.add(path.resolve())
        require_writable(path.parent)
    return problem


def conclude(
    assessment: Assessment,
    as_json: bool,
    report: Path | None,
    schedule: Path | None,
    **more_json: object,
) -> None:
    """Prints and writes what was asked for, and exits with 1 if the design is not feasible."""
    if as_json:
        print(json.dumps(assessment.as_json() | more_json, allow_nan=False))
        for warning in assessment.warnings:
            say(f"Warning: {warning}", stderr=True)
    else:
        print_design(assessment)
    if report:
        from fxopt.calculation.html.page import write_report

        write_report(assessment, report)
        say(f"Wrote {report}", stderr=as_json)
    if schedule:
        from fxopt.calculation.schedule import write_schedule

        write_schedule(assessment, schedule)
        say(f"Wrote {schedule}", stderr=as_json)
    if not assessment.feasible:
        raise typer.Exit(Status.INFEASIBLE)
