"""`make bench`: every figure of docs/performance.md, each beside its peer in the same run."""

import json
import os
import platform
import subprocess
import sys

# Commands keep their bytecode, as they have it after `pip install`.
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", PYTHONDONTWRITEBYTECODE="")

from llvmlite import binding

import fxopt
from bench import building, eurocode, kernel, peers, processes, report, truss
from bench.first_release import RELEASE, show_against_release
from bench.timing import race, show
from bench.whole_process import show_whole_process

_BUILDS = {  # the feature that each needs, and how to ask for it
    "AVX2": ("avx2", {"NUMBA_CPU_NAME": "haswell", "NUMBA_CPU_FEATURES": ""}),
    "AVX-512": ("avx512f", {}),
    "generic": ("", {"NUMBA_CPU_NAME": "generic"}),
}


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


def show_builds() -> dict[str, float]:
    """Returns the faster dpbsv's time over a design's, for each that this CPU can run."""
    features, ratios = binding.get_host_cpu_features(), {}
    for name, (feature, environment) in _BUILDS.items():
        if not feature or features.get(feature):
            command = [sys.executable, "-m", "bench.kernel"]
            ours, theirs = json.loads(
                subprocess.check_output(command, env=os.environ | environment)
            )
            ratios[name] = theirs / ours
            what = f"fxopt compiled for {name}, and the faster dpbsv over it"
            show(what, f"{ours * 1e6:.2f} µs, {theirs / ours:.1f}×")
    return ratios


def show_targets(builds: dict[str, float], share: float, office: float, first: float) -> None:
    rows = [
        ("frame_3x24 over dpbsv, compiled for AVX2", builds.get("AVX2"), "8", "10"),
        ("the same with AVX-512", builds.get("AVX-512"), "11", "15"),
        ("the whole process, as a share of the kernel's rate", share, "0.75", "0.85"),
        (f"examples/office.yaml by direct analysis, over {RELEASE}", office, "2", "4"),
        (f"the first design of a portal, over {RELEASE}'s time", first, "1.25", "0.5"),
    ]
    show("", f"{'now':>6}{'must':>7}{'aim':>7}")
    for what, ratio, must, aim in rows:
        show(what, f"{f'{ratio:.2f}' if ratio else '-':>6}{must:>7}{aim:>7}")


def main() -> None:
    print(
        f"{binding.get_host_cpu_name()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    )
    problem = fxopt.load_problem("frame_3x24")
    print("\nA design of frame_3x24, on one core")
    show_evaluate(problem)
    show_loops()
    peers.show_first_order(problem)
    builds = show_builds()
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
    show_whole_process(processes.MAIN_JOB)
    processes.show_scaling()
    print(f"\nfxopt run {processes.STUDY}")
    seconds = processes.show_study()
    peers.show_studies_in_opensees(problem, seconds, processes.STUDY_ANALYSES)
    share = show_whole_process(processes.STUDY)
    processes.show_two_workers()
    print("\nfxopt --help")
    processes.show_help()
    print("\nfxopt check --report")
    report.show_report()
    print(f"\nBeside the first release, {RELEASE}")
    office, first = show_against_release()
    print("\nThe targets")
    show_targets(builds, share, office, first)


if __name__ == "__main__":
    main()
