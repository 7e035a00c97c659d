"""The speed of truss_200, with its three load cases and 200 checks, beside LAPACK's solve."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.linalg.lapack import dpbsv

import fxopt
from bench.kernel import BATCH, evaluating
from bench.timing import race, show
from fxopt.analysis.ordering import number_nodes

TRUSS = "truss_200"


def _lapack_solves(problem: Any) -> tuple[str, dict[str, Callable[[], object]]]:
    """Numbered as fxopt would a plane frame, with every load case in one call."""
    frame, sets = problem.frame, len(problem.sizing.model.loads.sets)
    places = np.array([node.place[:2] for node in frame.nodes])
    ends = np.array([(member.start, member.end) for member in frame.members])
    fixed = np.array([node.support is not None for node in frame.nodes])
    unknowns, half_bandwidth = 2 * np.sum(~fixed), 2 * number_nodes(places, ends, fixed)[1] + 1
    lower = np.full((half_bandwidth + 1, unknowns), -1.0, order="F")
    lower[0] = 4 * half_bandwidth
    upper, loads = np.asfortranarray(lower[::-1]), np.ones((unknowns, sets), order="F")
    solves = {"lower": lambda: dpbsv(lower, loads, lower=1), "upper": lambda: dpbsv(upper, loads)}
    return f"{unknowns} × {half_bandwidth}", solves


def show_evaluate() -> None:
    problem = fxopt.load_problem(TRUSS)
    size, solves = _lapack_solves(problem)
    times = race({"fxopt": evaluating(problem)} | solves, 31)
    ours, theirs = times.pop("fxopt") / BATCH, min(times.values())
    show(f"fxopt, {BATCH} designs a call, 3 load cases and 200 ratios", f"{ours * 1e6:.2f} µs")
    show(f"dpbsv {size}, the solve alone", f"{theirs * 1e6:.1f} µs, {theirs / ours:.1f}×")


if __name__ == "__main__":
    show_evaluate()
