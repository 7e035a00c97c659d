"""Measures the figures in docs/design-search.md.

python -m scripts.measure_design [--against CHECKOUT] [PART...]
"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import numpy as np

import fxopt
from fxopt.inputs.units import POUND
from fxopt.problems import registry
from fxopt.search.slopes.annealing import compile_annealing
from tests.support.buildings import building

ROOT = Path(__file__).parent.parent
FRAMES = ROOT / "tests" / "data"
BENCHMARKS = ("frame_1x8", "frame_3x15", "frame_3x24")
SEEDS, FEW_SEEDS = range(1, 52), range(1, 6)
# Groups, whether it is braced, and whether drift is limited. Their seeds count from 401.
UNSEEN = [
    *((20, False, True), (20, True, False), (25, False, False), (30, True, True)),
    *((40, False, True), (45, True, False), (50, False, False), (70, True, True)),
    *((100, False, False), (200, False, True)),
]
# Run in a checkout of 0.1.0, which has no public function for it. It is stopped after ten minutes.
EARLIER = """
import contextlib, signal, sys, time, fxopt
from fxopt.search.milp.lightest import design_driver, find_lightest
problem = fxopt.load_problem(sys.argv[1])
problem.evaluate(problem.upper)
for seed in range(1, 1 + int(sys.argv[2])):
    began = time.process_time()
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.alarm(600)
    with contextlib.suppress(KeyboardInterrupt):
        find_lightest(driver := design_driver(problem, seed))
    print(driver.result().weight, time.process_time() - began)
"""


def measure(frame: str | Path, seeds: range, buildable: bool = False) -> float:
    """Prints the weights, and returns the median CPU time."""
    problem = fxopt.load_problem(frame, buildable=buildable)
    problem.evaluate(problem.upper)  # loads the kernel
    weights, seconds, analyses, shares = Counter[float](), [], [], []
    for seed in seeds:
        began, feasible_at = time.process_time(), list[float]()

        def note(_: int, __: float, ratio: float, times: list[float] = feasible_at) -> None:
            times += [time.process_time()] * (ratio <= 1)

        verdict = fxopt.design(problem, seed, progress=note)
        seconds.append(time.process_time() - began)
        weights[round(verdict.weight / POUND) if verdict.feasible else np.inf] += 1
        analyses.append(verdict.analyses)
        shares.append((min(feasible_at, default=np.inf) - began) / seconds[-1])
    tally = ", ".join(f"{weight:,} lb × {count}" for weight, count in sorted(weights.items()))
    print(f"{problem.name}, {len(problem.variables)} groups: {tally}")
    print(f"  {np.median(seconds):.1f} s, {np.median(analyses):,.0f} analyses", end="; ")
    print(f"feasible within {max(shares):.1%} of the time", flush=True)
    return float(np.median(seconds))


def compare(frame: str | Path, seeds: range, against: Path | None, earlier_seeds: int = 1) -> None:
    ours = measure(frame, seeds)
    with tempfile.TemporaryDirectory() as out:
        config = {"frame": frame, "algorithm": "auto-select", "runs": 1}
        print(f"  auto-select: {fxopt.run(config, out, workers=1)[0].weights[0] / POUND:,.0f} lb")
    if against:
        said = subprocess.check_output(
            [sys.executable, "-c", EARLIER, frame, str(earlier_seeds)], cwd=against, text=True
        )
        weights, seconds = np.loadtxt(said.splitlines(), ndmin=2).T
        theirs = np.median(seconds)
        print(
            f"  0.1.0: {weights.min() / POUND:,.0f} lb, {theirs:.1f} s; ratio {ours / theirs:.2f}"
        )


def written(file: dict, folder: str) -> Path:
    (path := Path(folder, f"{file['name']}.yaml")).write_text(json.dumps(file))
    return path


def benchmarks(against: Path | None) -> None:
    for name in BENCHMARKS:
        compare(name, SEEDS, against, earlier_seeds=7)


def towers(against: Path | None) -> None:
    for groups, earlier_seeds in (60, 5), (120, 1):
        tower = FRAMES / "towers" / f"tower_{groups}_groups.yaml"
        compare(tower, FEW_SEEDS, against, earlier_seeds)


def unseen(against: Path | None) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for seed, (groups, braced, drift) in enumerate(UNSEEN, 401):
            compare(written(building(groups, seed, braced, drift), folder), FEW_SEEDS, against)


def growth(against: Path | None) -> None:
    sizes = 30, 60, 120, 240
    with tempfile.TemporaryDirectory() as folder:
        files = (building(groups, 201) | {"analysis": "direct"} for groups in sizes)
        seconds = [measure(written(file, folder), range(1, 2)) for file in files]
    print(f"exponent {np.polyfit(np.log(sizes), np.log(seconds), 1)[0]:.2f}")


def trusses(against: Path | None) -> None:
    for name in (name for name in registry.BENCHMARKS if name.startswith("truss")):
        measure_truss(name)


def measure_truss(name: str) -> None:
    problem, known = fxopt.load_problem(name), registry.BENCHMARKS[name].lightest_known
    problem.evaluate(problem.upper)
    verdicts, seconds = [], []
    for seed in SEEDS:
        began = time.process_time()
        verdicts.append(fxopt.design(problem, seed))
        seconds.append(time.process_time() - began)
    weights = np.array([each.weight if each.feasible else np.inf for each in verdicts])
    reached = np.sum(weights <= known * (1 + (1e-6 if problem.choices else 1e-4)))
    spread = (registry.weight_of(w, problem) for w in np.quantile(weights, (0, 0.5, 1)))
    analyses = np.median([verdict.analyses for verdict in verdicts])
    print(f"{name}: {reached} of {len(SEEDS)}; best, median and worst {', '.join(spread)}")
    print(f"  {np.median(seconds):.1f} s, {analyses:,.0f} analyses")
    print(" ", *verdicts[weights.argmin()].sections.values(), flush=True)


def examples(against: Path | None) -> None:
    for path in sorted([*(ROOT / "examples").glob("*.yaml"), *(FRAMES / "frames").glob("*.yaml")]):
        measure(path, FEW_SEEDS)


def buildable(against: Path | None) -> None:
    for name in BENCHMARKS:
        measure(name, FEW_SEEDS, buildable=True)


PARTS = {
    part.__name__: part
    for part in (benchmarks, towers, unseen, growth, trusses, examples, buildable)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--against", type=Path, help="a checkout of 0.1.0, to time beside it")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"unknown part {min(unknown)}")
    compile_annealing()
    for wanted in options.parts or PARTS:
        print(f"== {wanted}")
        PARTS[wanted](options.against)
