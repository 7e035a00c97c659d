"""A study's whole process on one core, as a share of the kernel's rate, and where the rest goes."""

import sys
import tempfile
import timeit
from pathlib import Path

import fxopt
from bench.kernel import BATCH, evaluating
from bench.timing import FXOPT, cost_of, show

_LARGE_BATCH = 480  # as many as runs that advance together send
_ROUNDS = 7
_LIBRARIES = (
    "import h5py, llvmlite.binding, numpy.random, pydantic.main, rich.progress, typer, yaml"
)


def _kernel_seconds(problem: fxopt.Problem, analyses: int, batch: int) -> float:
    """Of as many analyses as the study has, so that a busy machine slows both alike."""
    calls, evaluate = analyses // batch, evaluating(problem, batch)
    evaluate()
    return timeit.timeit(evaluate, number=calls) * analyses / (calls * batch)


def _one_round(study: str, folder: Path) -> dict[str, float]:
    whole = cost_of([*FXOPT, "run", study, "--workers", 1, "--force", "--out", folder])
    result = fxopt.load_result(folder / f"{Path(study).stem}.h5")
    problem, analyses = result.problem(), sum(run.analyses for run in result.runs)
    libraries = cost_of([sys.executable, "-c", f"import gc; gc.disable(); {_LIBRARIES}"])
    return {
        "whole": whole.seconds,
        "runs": sum(run.seconds for run in result.runs),
        "usual": _kernel_seconds(problem, analyses, BATCH),
        "kernel": _kernel_seconds(problem, analyses, _LARGE_BATCH),
        "libraries": libraries.seconds,
    }


def show_whole_process(study: str) -> float:
    """Returns the share. Each time is its best of several rounds."""
    with tempfile.TemporaryDirectory() as folder:
        rounds = [_one_round(study, Path(folder)) for _ in range(_ROUNDS)]
    best = {name: min(each[name] for each in rounds) for name in rounds[0]}
    whole, kernel, share = best["whole"], best["kernel"], best["usual"] / best["whole"]
    show(f"one worker, as a share of the kernel's rate at {BATCH} a call", f"{share:.2f}")
    show(f"the same, of its rate at {_LARGE_BATCH} a call", f"{kernel / whole:.2f}")
    parts = {
        "the kernel, at that rate": kernel,
        "the search round it": best["runs"] - kernel,
        "Python and its libraries, imported": best["libraries"],
    }
    parts["fxopt's own start-up, result and summary"] = whole - sum(parts.values())
    for name, seconds in (parts | {"in all": whole}).items():
        show(f"  {name}", f"{seconds:.2f} s")
    return share
