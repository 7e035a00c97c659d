"""The speed of truss_200, with its three load cases and 200 checks, beside LAPACK's solve."""

from collections.abc import Callable
from typing import Any

import numpy as np

import fxopt
from bench.kernel import BATCH, evaluating, lapack_solves
from bench.timing import race, show
from fxopt.analysis.solver.ordering import number_nodes

TRUSS = "truss_200"


def _lapack_solves(problem: Any) -> tuple[str, dict[str, Callable[[], object]]]:
    """Numbered as fxopt would a plane frame, with every load case in one call."""
    frame, sets = problem.frame, len(problem.sizing.model.loads.sets)
    places = np.array([node.place[:2] for node in frame.nodes])
    ends = np.array([(member.start, member.end) for member in frame.members])
    fixed = np.array([node.support is not None for node in frame.nodes])
    unknowns, half_bandwidth = 2 * np.sum(~fixed), 2 * number_nodes(places, ends, fixed)[1] + 1
    return f"{unknowns} × {half_bandwidth}", lapack_solves(unknowns, half_bandwidth, sets)


def show_evaluate() -> None:
    problem = fxopt.load_problem(TRUSS)
    size, solves = _lapack_solves(problem)
    times = race({"fxopt": evaluating(problem)} | solves, 31)
    ours, theirs = times.pop("fxopt") / BATCH, min(times.values())
    show(f"fxopt, {BATCH} designs a call, 3 load cases and 200 ratios", f"{ours * 1e6:.2f} µs")
    show(f"dpbsv {size}, the solve alone", f"{theirs * 1e6:.1f} µs, {theirs / ours:.1f}×")


if __name__ == "__main__":
    show_evaluate()
