"""This checkout beside fxopt 0.1.0, each in its own processes, on its own copy of an example."""

import io
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path

from bench.timing import cost_of, show

RELEASE = "93fd1c6"
_TURNS, _COLD_TURNS = 40, 3
# It times a batch whenever it reads a line. A design that buckles would end its work early.
_OFFICE = """
import sys, timeit, fxopt, numpy as np
problem = fxopt.load_problem("examples/office.yaml")
upper = problem.upper
drawn = np.random.default_rng(0).integers(upper // 3, upper + 1, (2000, len(upper)))
designs = drawn[np.isfinite(problem.evaluate(drawn).max_ratio)][:60]
for _ in sys.stdin:
    seconds = min(timeit.repeat(lambda: problem.evaluate(designs), number=1, repeat=9))
    print(seconds / len(designs), flush=True)
"""


@contextmanager
def _exported() -> Iterator[Path]:
    archive = subprocess.run(["git", "archive", RELEASE], capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder)
        yield Path(folder)


def _office_seconds(checkouts: list[Path]) -> list[float]:
    def turn(process: subprocess.Popen[str]) -> float:
        print(file=process.stdin, flush=True)
        return float(process.stdout.readline())

    command, pipes = (
        [sys.executable, "-c", _OFFICE],
        dict.fromkeys(("stdin", "stdout"), subprocess.PIPE),
    )
    with ExitStack() as stack:
        processes = [
            stack.enter_context(subprocess.Popen(command, cwd=checkout, text=True, **pipes))
            for checkout in checkouts
        ]
        turns = [list(map(turn, processes)) for _ in range(_TURNS)]
    return list(map(min, zip(*turns, strict=True)))


def _first_design_seconds(checkout: Path) -> float:
    with tempfile.TemporaryDirectory() as cache, chdir(checkout):
        command = [sys.executable, "-m", "fxopt", "design", "examples/portal.yaml"]
        return cost_of(command, NUMBA_CACHE_DIR=cache).seconds


def show_against_release() -> tuple[float, float]:
    """Returns the office's speed-up, and the share of the time that a first design takes."""
    with _exported() as released:
        checkouts = [Path.cwd(), released]
        ours, theirs = _office_seconds(checkouts)
        what = f"examples/office.yaml, a design, against {theirs * 1e6:.0f} µs"
        show(what, f"{ours * 1e6:.0f} µs, {theirs / ours:.2f}×")
        turns = [list(map(_first_design_seconds, checkouts)) for _ in range(_COLD_TURNS)]
    now, then = map(min, zip(*turns, strict=True))
    show(f"the first design of a portal, against {then:.1f} s", f"{now:.1f} s, {now / then:.2f}")
    return theirs / ours, now / then
