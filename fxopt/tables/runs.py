"""A finished study in the terminal."""

import math
import textwrap

from fxopt.calculation.terminal import print_design, print_governing
from fxopt.display.numbers import weight_text
from fxopt.display.terminal import print_table, say
from fxopt.problems.assessment import Assessment
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.problem import Problem
from fxopt.problems.registry import REACHED_WITHIN
from fxopt.statistics.summary import summarise
from fxopt.study.result import Result


def print_result(result: Result, problem: Problem) -> None:
    summary, unit, known = summarise(result.weights), result.weight_unit, result.lightest_known
    say(
        f"\n{result.frame_name}, {result.algorithm}, {result.strategy}: "
        f"{summary.runs:,} × {result.budget:,} analyses",
        style="bold",
    )
    weights = summary.best, summary.median, summary.mean, summary.worst
    rows = [[f"weight, {unit}", *(weight_text(w, unit) for w in (*weights, summary.deviation))]]
    if known:
        rows.append(["gap", *(_gap(weight, known) for weight in weights), ""])
    print_table(("", "best", "median", "mean", "worst", "std dev"), rows, "lrrrrr")
    say(f"\nFeasible runs: {summary.feasible} of {summary.runs}.")
    if 0 < summary.feasible < summary.runs:
        say("Infeasible runs rank last; the mean and std dev are of the others.")
    if known:
        say(f"The gap is to the lightest known design, {weight_text(known, unit)} {unit}.")

    design = result.runs[result.best_run].design
    heading = "Best design" if summary.feasible else "No run found a feasible design. The closest"
    say(f"\n{heading} (run {result.best_run + 1}):", style="bold")
    if isinstance(problem, FrameProblem):
        print_design(Assessment(problem, design.tolist()))
    else:
        values = (f"{name}={x:.5g}" for name, x in zip(problem.variables, design, strict=True))
        say(textwrap.fill(" ".join(values), 80))
        ratios = problem.evaluate(design).ratios[0].tolist()
        print_governing(dict(zip(problem.constraints, ratios, strict=True)))


def _gap(weight: float, known: float) -> str:
    if not math.isfinite(weight):
        return "-"
    return "0.00%" if abs(weight - known) <= REACHED_WITHIN else f"{weight / known - 1:.2%}"
