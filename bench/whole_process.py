"""A study's whole process on one core, as a share of the kernel's rate, and where the rest goes."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import fxopt
from bench.timing import FXOPT, show
from fxopt.study.store import write_result

STUDY = "configs/frame_3x24_de_fx.yaml"
_LARGE_BATCH = 1_024
_ROUNDS = 9
_LIBRARIES = (
    "import h5py, llvmlite.binding, numpy.random, pydantic.main, rich.progress, typer, yaml"
)


def _seconds(command: list[str]) -> float:
    """Of CPU time, with bytecode kept as after `pip install`."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "OPENBLAS_NUM_THREADS": "1"}
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, env=environment, capture_output=True, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _kernel_seconds(problem: fxopt.Problem, analyses: int) -> float:
    shape = _LARGE_BATCH, len(problem.variables)
    designs = np.random.default_rng(0).integers(0, problem.upper + 1, shape)
    calls, began = analyses // _LARGE_BATCH, time.process_time()
    for _ in range(calls):
        problem.evaluate(designs)
    return (time.process_time() - began) * analyses / (calls * _LARGE_BATCH)


def _one_round(folder: Path) -> dict[str, float]:
    whole = _seconds([*FXOPT, "run", STUDY, "--workers", "1", "--force", "--out", str(folder)])
    result = fxopt.load_result(folder / f"{Path(STUDY).stem}.h5")
    began = time.process_time()
    write_result(result)
    return {
        "writing": time.process_time() - began,
        "whole": whole,
        "runs": sum(run.seconds for run in result.runs),
        "kernel": _kernel_seconds(result.problem(), sum(run.analyses for run in result.runs)),
        "libraries": _seconds([sys.executable, "-c", f"import gc; gc.disable(); {_LIBRARIES}"]),
    }


def show_whole_process() -> None:
    """Each figure is its best of several rounds. The first round also warms the caches."""
    with tempfile.TemporaryDirectory() as folder:
        rounds = [_one_round(Path(folder)) for _ in range(_ROUNDS)]
    best = {name: min(each[name] for each in rounds) for name in rounds[0]}
    whole, kernel = best["whole"], best["kernel"]
    show("the whole process, as a share of the kernel's rate", f"{kernel / whole:.2f}")
    parts = {
        "the kernel, at its rate on large batches": kernel,
        "the search round it": best["runs"] - kernel,
        "Python and its libraries, imported": best["libraries"],
        "writing the result": best["writing"],
    }
    parts["fxopt's own start-up, journal and summary"] = whole - sum(parts.values())
    for name, seconds in (parts | {"in all": whole}).items():
        show(f"  {name}", f"{seconds:.3f} s")


if __name__ == "__main__":
    show_whole_process()
