"""The speed of `evaluate`, on one core. Run alone, it prints a design's seconds and LAPACK's."""

import itertools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy.linalg.lapack import dpbsv

import fxopt
from bench.timing import race, show
from fxopt.analysis.solver.band import eliminate
from fxopt.inputs.document import Document
from fxopt.problems.registry import frame_problem
from fxopt.simd.compilation import compile_kernel
from fxopt.simd.lanes import WIDTH, Lanes, any_lane, lane_array, width_of
from fxopt.study.config import read_config

BATCH = 60
LOOP_BUDGET = 5_000
UNKNOWNS, HALF_BANDWIDTH = 288, 14  # of frame_3x24
_FUSED_STEPS = 10_000


def evaluating(problem: fxopt.Problem, batch: int = BATCH) -> Callable[[], object]:
    """Each call takes other random designs, so that no branch can be learnt."""
    shape = 50, batch, len(problem.variables)
    batches = itertools.cycle(np.random.default_rng(0).integers(0, problem.upper + 1, shape))
    return lambda: problem.evaluate(next(batches))


def looping(strategy: str) -> Callable[[], object]:
    """A whole run of a function that asks for one random design a call, set-up included."""
    settings = {"frame": "frame_3x24", "algorithm": "bench.kernel:one_by_one", "strategy": strategy}
    config = read_config(Document(settings | {"budget": LOOP_BUDGET}, "bench"), "bench")
    return lambda: config.run(0)


def one_by_one(objective: fxopt.Objective) -> None:
    for position in objective.sample(objective.budget):
        objective(position)


def lapack_solves(
    unknowns: int = UNKNOWNS, half_bandwidth: int = HALF_BANDWIDTH, load_sets: int = 1
) -> dict[str, Callable[[], object]]:
    """One banded solve, by default of frame_3x24's size, in each of LAPACK's two storage orders."""
    lower = np.full((half_bandwidth + 1, unknowns), -1.0, order="F")
    lower[0] = 4 * half_bandwidth
    upper, loads = np.asfortranarray(lower[::-1]), np.ones((unknowns, load_sets), order="F")
    return {"lower": lambda: dpbsv(lower, loads, lower=1), "upper": lambda: dpbsv(upper, loads)}


def grid_frame(storeys: int, bays: int) -> dict[str, Any]:
    """Like frame_3x24, at any size."""
    return {
        "units": {"length": "ft", "force": "kip", "stress": "ksi"},
        "material": {"E": 29000, "Fy": 50},
        "code": "lrfd-1999",
        "grid": {
            "bays": f"{bays} x 20",
            "storeys": f"{storeys} x 12",
            "columns": [{"group": "column", "every": 3}],
            "beams": [{"group": "beam"}],
        },
        "groups": {"column": {"sections": "W14"}, "beam": {"sections": "all"}},
        "loads": {"all": {"joints": [{"lines": 1, "fx": 5}], "beams": [{"wy": -0.4}]}},
        "limits": {"storey_drift": "1/300"},
    }


def show_growth() -> None:
    sizes = (24, 3), (48, 3), (240, 3), (24, 6), (24, 12), (24, 24)
    problems = {
        f"{storeys} storeys, {bays} bays": frame_problem(
            Document(grid_frame(storeys, bays), ""), ""
        )
        for storeys, bays in sizes
    }
    times = race({name: evaluating(problem) for name, problem in problems.items()}, 7)
    first = next(iter(times.values()))
    for name, seconds in times.items():
        show(name, f"{seconds / BATCH * 1e6:.1f} µs, {seconds / first:.1f}×")


def show_share_of_peak(problem: Any) -> None:
    """Counts the solver's arithmetic only, so the kernel's share is a lower bound."""
    evaluate = evaluating(problem, 8 * WIDTH)
    evaluate()
    band, work = problem.sizing.model.band, problem.sizing.work
    first = band.rows["first_node"].astype(int)
    products = sum(
        j - max(first[i], first[j]) for i in range(len(first)) for j in range(first[i], i)
    )
    factor_flops = 2 * 27 * products + (27 + 2 * 18) * len(band.couplings)
    solve_flops = 2 * 9 * (2 * len(band.couplings) + len(first))

    width = width_of(work.blocks)
    sums = lane_array(Lanes, 12, width=width)
    fused = compile_kernel(_fused_multiply_adds, (sums,), [Path(__file__)])
    arguments = band, work.blocks, work.factors, work.displacements[:0]
    factor = compile_kernel(_factorise_often, arguments, [Path(__file__)])
    times = race(
        {"peak": lambda: fused(sums), "factor": lambda: factor(*arguments), "all": evaluate}
    )
    peak = 2 * width * 12 * _FUSED_STEPS / times["peak"]
    show("the core's peak, by fused multiply-adds", f"{peak / 1e9:.0f} Gflop/s")
    show(
        "the factorisation's share of it",
        f"{factor_flops * 8 * width / times['factor'] / peak:.0%}",
    )
    share = (factor_flops + solve_flops) * 8 * WIDTH / times["all"] / peak
    show("the whole kernel's, counting the solver's arithmetic only", f"{share:.0%}")


def _factorise_often(band: Any, blocks: Any, factors: Any, no_loads: Any) -> bool:
    definite = True
    for _ in range(8):
        definite &= any_lane(eliminate(band, blocks, factors, no_loads))
    return definite


def _fused_multiply_adds(sums: Any) -> None:
    a, b, c, d, e, f = sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]
    g, h, i, j, k, m = sums[6], sums[7], sums[8], sums[9], sums[10], sums[11]
    for _ in range(_FUSED_STEPS):
        a, b, c, d = a * 0.5 + 1.0, b * 0.5 + 1.0, c * 0.5 + 1.0, d * 0.5 + 1.0
        e, f, g, h = e * 0.5 + 1.0, f * 0.5 + 1.0, g * 0.5 + 1.0, h * 0.5 + 1.0
        i, j, k, m = i * 0.5 + 1.0, j * 0.5 + 1.0, k * 0.5 + 1.0, m * 0.5 + 1.0
    sums[0] = a + b + c + d + e + f + g + h + i + j + k + m


if __name__ == "__main__":
    times = race({"fxopt": evaluating(fxopt.load_problem("frame_3x24")), **lapack_solves()}, 60)
    ours = times.pop("fxopt") / BATCH
    print([ours, min(times.values())])
