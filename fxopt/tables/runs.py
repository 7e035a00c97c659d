"""A finished study as a table, and in the terminal."""

import math
import textwrap

from fxopt.calculation.terminal import print_design, print_governing
from fxopt.display.markup import Table
from fxopt.display.numbers import weight_text
from fxopt.display.terminal import print_table, say
from fxopt.problems.assessment import Assessment
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.problem import Problem
from fxopt.problems.registry import REACHED_WITHIN
from fxopt.statistics.summary import summarise
from fxopt.study.result import Result


def weights_table(result: Result) -> Table:
    summary, unit, known = summarise(result.weights), result.weight_unit, result.lightest_known
    caption = (
        f"{result.frame_name}, {result.algorithm}, {result.strategy}: "
        f"{summary.runs:,} × {result.budget:,} analyses"
    )
    weights = summary.best, summary.median, summary.mean, summary.worst
    rows = [[f"weight, {unit}", *(weight_text(w, unit) for w in (*weights, summary.deviation))]]
    if known:
        rows.append(["gap", *(_gap(weight, known) for weight in weights), ""])
    return Table(caption, ("", "best", "median", "mean", "worst", "std dev"), rows, "lrrrrr")


def print_result(result: Result, problem: Problem) -> None:
    summary, unit, known = summarise(result.weights), result.weight_unit, result.lightest_known
    table = weights_table(result)
    say(f"\n{table.caption}", style="bold")
    print_table(table.headings, table.rows, table.align)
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
