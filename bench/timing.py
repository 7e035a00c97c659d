"""Clocks for the benchmarks. Rivals take turns, so that a busy moment costs them alike."""

import json
import os
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

FXOPT = [str(Path(sys.executable).with_name("fxopt"))]
_TURN = 0.05  # s


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the largest process


def race(rivals: dict[str, Callable[[], object]], rounds: int = 15) -> dict[str, float]:
    """Each rival's seconds a call, in its best turn."""
    times: dict[str, list[float]] = {name: [] for name in rivals}
    for call in rivals.values():
        call()
    for _ in range(rounds):
        for name, call in rivals.items():
            start, calls = time.perf_counter(), 0
            while not calls or time.perf_counter() - start < _TURN:
                call()
                calls += 1
            times[name].append((time.perf_counter() - start) / calls)
    return {name: min(each) for name, each in times.items()}


def cost_of(*commands: Sequence[object], **environment: str) -> Cost:
    """Of commands that run side by side."""
    # From a small process, because a child's peak memory starts at its parent's.
    words = json.dumps([list(map(str, command)) for command in commands])
    answer = subprocess.check_output(
        [sys.executable, __file__, words], env=os.environ | environment
    )
    return Cost(*json.loads(answer))


def _measure(commands: list[list[str]]) -> Cost:
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    for process in [subprocess.Popen(command, **quiet) for command in commands]:
        if process.wait() not in (0, 1):  # 1: no feasible design
            raise subprocess.CalledProcessError(process.returncode, process.args)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    return Cost(
        time.perf_counter() - start, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    )


def show(what: str, figure: str) -> None:
    print(f"  {what:<58}{figure:>20}", flush=True)


if __name__ == "__main__":
    print(json.dumps(_measure(json.loads(sys.argv[1]))))
