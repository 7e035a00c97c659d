"""`make bench`: every figure of docs/performance.md, each beside its peer in the same run."""

import os
import platform
import subprocess
import sys

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

from llvmlite import binding

import fxopt
from bench import building, eurocode, kernel, peers, processes, truss
from bench.timing import race, show

_OTHER_BUILDS = {"AVX2": "haswell", "generic": "generic"}


def show_evaluate(problem: fxopt.Problem) -> None:
    rivals = {"batch": kernel.evaluating(problem), "one": kernel.evaluating(problem, 1)}
    times = race(rivals | kernel.lapack_solves())
    ours = times["batch"] / kernel.BATCH
    show(f"fxopt, {kernel.BATCH} designs a call, all 192 ratios", f"{ours * 1e6:.2f} µs")
    for order in "lower", "upper":
        seconds = times[order]
        show(
            f"dpbsv, the solve alone, {order} storage",
            f"{seconds * 1e6:.1f} µs, {seconds / ours:.1f}×",
        )
    show("fxopt, a batch of one", f"{times['one'] * 1e6:.1f} µs")


def show_loops() -> None:
    loops = {strategy: kernel.looping(strategy) for strategy in ("plain", "fx")}
    times = race(loops | kernel.lapack_solves())
    solve = min(times["lower"], times["upper"])
    for strategy in loops:
        seconds = times[strategy] / kernel.LOOP_BUDGET
        show(
            f"objective(x) under {strategy}, harness included, in solves",
            f"{seconds * 1e6:.1f} µs, {seconds / solve:.2f}",
        )


def show_other_builds() -> None:
    for name, cpu in _OTHER_BUILDS.items():
        if cpu == "generic" or binding.get_host_cpu_features().get("avx2"):
            environment = os.environ | {"NUMBA_CPU_NAME": cpu, "NUMBA_CPU_FEATURES": ""}
            command = [sys.executable, "-m", "bench.kernel"]
            done = subprocess.run(
                command, env=environment, capture_output=True, text=True, check=True
            )
            show(f"fxopt compiled for {name}, and the faster dpbsv over it", done.stdout.strip())


def main() -> None:
    print(
        f"{binding.get_host_cpu_name()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    )
    problem = fxopt.load_problem("frame_3x24")
    print("\nA design of frame_3x24, on one core")
    show_evaluate(problem)
    show_loops()
    peers.show_first_order(problem)
    show_other_builds()
    kernel.show_share_of_peak(problem)
    print("\nA design of larger frames")
    kernel.show_growth()
    print("\nexamples/office.yaml, by direct analysis")
    peers.show_second_order()
    eurocode.show_evaluate()
    print(f"\n{building.BUILDING}: a first-order design over dpbsv's solve, and direct analysis")
    building.show_first_order()
    building.show_direct()
    print(f"\nA design of {truss.TRUSS}")
    truss.show_evaluate()
    print(f"\nfxopt run {processes.MAIN_JOB}")
    processes.show_main_job()
    processes.show_scaling()
    print(f"\nfxopt run {processes.STUDY}")
    seconds = processes.show_study()
    peers.show_studies_in_opensees(problem, seconds, processes.STUDY_ANALYSES)
    processes.show_two_workers()
    print("\nfxopt --help")
    processes.show_help()


if __name__ == "__main__":
    main()
