"""Whole commands: start-up, studies, workers, and how they scale."""

import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from bench.kernel import grid_frame, lapack_solves
from bench.timing import FXOPT, Cost, cost_of, race, show

MAIN_JOB = "configs/frame_3x24_de_fx.yaml"
STUDY = "configs/frame_3x24_de_plain.yaml"
STUDY_ANALYSES = 51 * 15_000
_EMPTY_TYPER = "import typer\napp = typer.Typer()\napp.command()(lambda: None)\napp()"


def _run(*commands: tuple[object, ...], **environment: str) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        each = ([*FXOPT, "run", *c, "--out", Path(folder, str(n))] for n, c in enumerate(commands))
        return cost_of(*each, **environment)


def _best(rivals: dict[str, Callable[[], Cost]], rounds: int) -> dict[str, Cost]:
    costs = [[rival() for rival in rivals.values()] for _ in range(rounds)]
    return {
        name: Cost(*map(min, zip(*each, strict=True)))
        for name, each in zip(rivals, zip(*costs, strict=True), strict=True)
    }


def _text(cost: Cost) -> str:
    return f"{cost.seconds:.2f} s, {cost.megabytes:.0f} MB"


def show_main_job() -> None:
    with tempfile.TemporaryDirectory() as cache:
        show("cold, with the kernel to compile", _text(_run((MAIN_JOB,), NUMBA_CACHE_DIR=cache)))
        warm = _best({"": lambda: _run((MAIN_JOB,), NUMBA_CACHE_DIR=cache)}, 3)[""]
    show("warm", _text(warm))


def show_study() -> float:
    """Returns its seconds on one worker."""
    seconds, solves = [], []
    for _ in range(3):
        seconds.append(_run((STUDY, "--workers", 1)).seconds)
        solves.append(min(race(lapack_solves(), 5).values()))
    ours, theirs = min(seconds), min(solves) * STUDY_ANALYSES
    show("the whole process, one worker", f"{ours:.2f} s")
    show(f"{STUDY_ANALYSES:,} dpbsv solves", f"{theirs:.1f} s, {theirs / ours:.1f}×")
    return ours


def show_two_workers() -> None:
    """Start-up, timed as a study of almost no work, is taken off every figure."""
    one, idle = (STUDY, "--workers", 1), ("--set", "budget=60", "--set", "runs=1")
    costs = _best(
        {
            "start": lambda: _run((*one, *idle)),
            "two starts": lambda: _run((*one, *idle), (*one, *idle)),
            "one": lambda: _run(one),
            "workers": lambda: _run((STUDY, "--workers", 2)),
            "apart": lambda: _run(one, one),
        },
        7,
    )
    start, two_starts, alone, workers, apart = (cost.seconds for cost in costs.values())
    ours, ideal = (alone - start) / (workers - start), 2 * (alone - start) / (apart - two_starts)
    show("start-up and the final table", f"{start:.2f} s")
    show("two independent processes' speed-up", f"{ideal:.2f}×")
    show("two workers' speed-up, and its share of that", f"{ours:.2f}×, {ours / ideal:.0%}")


def show_help() -> None:
    empty = [sys.executable, "-c", _EMPTY_TYPER, "--help"]
    costs = _best(
        {"ours": lambda: cost_of([*FXOPT, "--help"]), "empty": lambda: cost_of(empty)}, 15
    )
    ours, theirs = (cost.seconds for cost in costs.values())
    show(f"against an empty Typer program's {theirs:.3f} s", f"{ours:.3f} s, {ours / theirs:.2f}×")


def show_scaling() -> None:
    with tempfile.TemporaryDirectory() as folder:
        tall = {}
        for storeys in 24, 240:
            tall[storeys] = Path(folder, f"{storeys}.yaml")
            tall[storeys].write_text(json.dumps(grid_frame(storeys, 3)))
        cases = {
            "the runs": ("runs=51", "runs=510"),
            "the budget": ("budget=5000", "budget=50000"),
            "the storeys": (f"frame={tall[24]}", f"frame={tall[240]}"),
        }
        for name, changes in cases.items():
            small, large = (_run((MAIN_JOB, "--workers", 1, "--set", change)) for change in changes)
            what = f"ten times {name}: {_text(small)} to {_text(large)}"
            show(what, f"{large.seconds / small.seconds:.1f}× the time")
