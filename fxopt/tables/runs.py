"""A finished study as a table, and in the terminal."""

import math
import textwrap

from fxopt.calculation.terminal import print_design, print_governing
from fxopt.display.markup import Table
from fxopt.display.numbers import ratio_text
from fxopt.display.terminal import print_table, say
from fxopt.inputs.references import short_name
from fxopt.problems.assessment import Assessment
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.problem import Problem
from fxopt.statistics.labels import amount_text, lightest_word, quantity_text
from fxopt.statistics.summary import summarise
from fxopt.study.result import Result


def weights_table(result: Result) -> Table:
    summary, known = summarise(result.weights), result.lightest_known
    method = [result.settings.get("label") or short_name(result.algorithm), result.strategy]
    method += [f"economy {result.economy}"] * bool(result.economy)
    caption = (
        f"{result.frame_name}, {', '.join(method)}: {summary.runs:,} × {result.budget:,} analyses"
    )
    weights = summary.best, summary.median, summary.mean, summary.worst
    rows = [
        [quantity_text(result), *(result.weight_text(w) for w in (*weights, summary.deviation))]
    ]
    if known:
        rows.append(["gap", *(_gap(weight, known, result) for weight in weights), ""])
    return Table(caption, ("", "best", "median", "mean", "worst", "std dev"), rows, "lrrrrr")


def print_result(result: Result, problem: Problem) -> None:
    summary, known, table = summarise(result.weights), result.lightest_known, weights_table(result)
    say(f"\n{table.caption}", style="bold")
    print_table(table.headings, table.rows, table.align)
    say(f"\nFeasible runs: {summary.feasible} of {summary.runs}.")
    if 0 < summary.feasible < summary.runs:
        say("Infeasible runs rank last; the mean and std dev are of the others.")
    if known:
        record = f"{lightest_word(result)} known design, {amount_text(known, result)}"
        say(f"The gap is to the {record}.")

    best = result.runs[result.best_run]
    heading = "Best design" if summary.feasible else "No run found a feasible design. The closest"
    say(f"\n{heading} (run {result.best_run + 1}):", style="bold")
    if isinstance(problem, FrameProblem):
        print_design(Assessment(problem, best.design.tolist()))
        return
    values = (
        f"{name}={x:.5g}" if isinstance(x, float) else f"{name}={x}"
        for name, x in result.best_design.items()
    )
    say(textwrap.fill(" ".join(values), 80))
    if not result.own:
        ratios = problem.evaluate(best.design).ratios[0].tolist()
        print_governing(dict(zip(problem.constraints, ratios, strict=True)))
    elif best.max_ratio:  # an evaluation of a user's problem may be dear, or counted
        say(f"Largest ratio: {ratio_text(best.max_ratio).replace('unstable', 'infinite')}")


def _gap(weight: float, known: float, result: Result) -> str:
    if not math.isfinite(weight):
        return "-"
    reached = abs(weight - known) <= result.reached_within(known)
    return "0.00%" if reached else f"{(weight - known) / abs(known):.2%}"
