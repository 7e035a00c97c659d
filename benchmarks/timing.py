"""Clocks for the benchmarks. Rivals take turns, so that a busy moment costs them alike."""

import os
import statistics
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
    """Each rival's median seconds a call."""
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
    return {name: statistics.median(each) for name, each in times.items()}


def cost_of(*commands: Sequence[object], **environment: str) -> Cost:
    """Of commands that run side by side."""
    start = time.perf_counter()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    processes = [
        subprocess.Popen([*map(str, command)], env=os.environ | environment, **quiet)
        for command in commands
    ]
    peak = 0.0
    for process in processes:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in (0, 1):  # 1: no feasible design
            raise subprocess.CalledProcessError(process.returncode, process.args)
        peak = max(peak, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
    return Cost(time.perf_counter() - start, peak)


def show(what: str, figure: str) -> None:
    print(f"  {what:<58}{figure:>20}", flush=True)
