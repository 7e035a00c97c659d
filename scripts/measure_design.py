"""Measures the figures in docs/design-search.md: python scripts/measure_design.py [PART...]"""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import sys
import time
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import numpy as np

from fxopt.inputs.units import POUND
from fxopt.problems.problem import Problem
from fxopt.problems.registry import BENCHMARKS, REACHED_WITHIN, load_problem
from fxopt.search.de import DifferentialEvolution
from fxopt.search.driver import Driver, MakeAlgorithm, Run, random_stream
from fxopt.search.functioning import Space
from fxopt.search.milp.algorithm import SequentialMilp
from fxopt.search.milp.lightest import design_driver, find_lightest
from fxopt.search.strategies import plain

ROOT = Path(__file__).parent.parent
SEEDS = range(1, 52)
FEW_SEEDS = range(1, 6)
BUDGETS = {"frame_1x8": 5_000, "frame_3x15": 10_000, "frame_3x24": 15_000}
DE_BUDGET = 20_000


class Reached(Exception):
    """The rest of the run could not change the figures."""


def budgeted(problem: Problem, make: MakeAlgorithm, seed: int, budget: int, goal: float) -> Run:
    def watch(driver: Driver) -> None:
        if driver.best and driver.best.max_ratio <= 1 and driver.best.weight <= goal:
            raise Reached

    driver = Driver(problem, make, random_stream(seed, 0), budget, budget, watch)
    with suppress(Reached):
        plain(driver, Space(problem))
    return driver.result()


def tally(runs: Iterable[Run]) -> str:
    counts = Counter(np.nan_to_num(np.round(run.weight / POUND), nan=np.inf) for run in runs)
    return ", ".join(f"{weight:,.0f} lb × {count}" for weight, count in sorted(counts.items()))


def median_analyses_to(weight: float, runs: list[Run]) -> float:
    firsts = [min(run.improved_at[run.improved_to <= weight], default=np.inf) for run in runs]
    return float(np.median(firsts))


def report_design(problem: Problem, seeds: range) -> None:
    problem.evaluate(problem.upper)  # loads the kernel
    runs, seconds = [], []
    for seed in seeds:
        start = time.process_time()
        find_lightest(driver := design_driver(problem, seed))
        seconds.append(time.process_time() - start)
        runs.append(driver.result())
    analyses = np.median([run.analyses for run in runs])
    print(f"{problem.name}: {tally(runs)}")
    print(f"  median {analyses:,.0f} analyses, {np.median(seconds):.1f} s of CPU")
    best = min(runs, key=lambda run: np.nan_to_num(run.weight, nan=np.inf))
    print(" ", *(names[i] for names, i in zip(problem.choices, best.design, strict=True)))


def budgets() -> None:
    for name, budget in BUDGETS.items():
        problem, record = load_problem(name), BENCHMARKS[name].lightest_known
        goal = record + REACHED_WITHIN
        runs = [budgeted(problem, SequentialMilp, seed, budget, goal) for seed in SEEDS]
        print(f"{name}: {tally(runs)}")
        print(f"  median analyses to within 1%: {median_analyses_to(1.01 * record, runs):,.0f}")
        print(f"  median analyses to the record: {median_analyses_to(goal, runs):,.0f}")


def design() -> None:
    for name in BUDGETS:
        report_design(load_problem(name), SEEDS)


def untuned() -> None:
    for path in sorted((ROOT / "tests" / "data" / "frames").glob("*.yaml")):
        problem = load_problem(path)
        report_design(problem, FEW_SEEDS)
        runs = [budgeted(problem, DifferentialEvolution, seed, DE_BUDGET, 0) for seed in SEEDS]
        print(f"  best of DE: {np.nanmin([run.weight for run in runs]) / POUND:,.0f} lb")


def examples() -> None:
    for path in sorted((ROOT / "examples").glob("*.yaml")):
        report_design(load_problem(path), FEW_SEEDS)


def buildable() -> None:
    for name in BUDGETS:
        report_design(load_problem(name, buildable=True), FEW_SEEDS)


PARTS = {part.__name__: part for part in (budgets, design, untuned, examples, buildable)}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"unknown part {min(unknown)}; choose from {', '.join(PARTS)}")
    for wanted in sys.argv[1:] or PARTS:
        print(f"== {wanted}")
        PARTS[wanted]()
