"""What a reader must know before trusting a result, or a comparison of several."""

from collections.abc import Iterator, Sequence

from fxopt.inputs.errors import listed
from fxopt.search.registry import ALGORITHMS, sees_inside
from fxopt.statistics.labels import algorithm_name
from fxopt.study.result import Result

_WITHOUT_SAMPLE = {
    "ifx": "`ifx` had no effect",
    "staged": "the second stage of `staged` did not start from the first's designs",
}


def faults_of(result: Result) -> Iterator[str]:
    # The built-in algorithms draw from each run's own stream, and repeat only on a tiny problem.
    if result.algorithm not in ALGORITHMS and (repeated := result.repeated_runs):
        yield (
            f"{result.path}: {repeated} of {len(result.runs)} runs repeat another exactly, yet the "
            "statistics take them as independent; draw every random number from `search.rng` or "
            "`objective.rng`"
        )
    if any(run.ignored_sample for run in result.runs):
        yield (
            f"{result.path}: {_WITHOUT_SAMPLE[result.strategy]}, as {algorithm_name(result)} never "
            "called `sample`; take its first population from there"
        )


def faults_among(results: Sequence[Result]) -> Iterator[str]:
    """Of one problem's results."""
    plain = {_course(result): result for result in results if result.strategy == "plain"}
    for result in results:
        twin = plain.get(_course(result)) if result.strategy == "ifx" else None
        if twin and not result.runs[0].ignored_sample and len(result.runs[0].improved_at) > 1:
            yield f"{result.path}: `ifx` had no effect; its runs are those of {twin.path}"
    if results[0].own:
        module = results[0].settings["problem"]["name"].partition(":")[0]
        if len({(result.origin.modules or {}).get(module) for result in results} - {None}) > 1:
            yield (
                f"{results[0].frame_name}: these results were made with different versions of the "
                f"module {module}; they compare only if the problem in it stayed the same"
            )


def choices_remark(results: Sequence[Result]) -> str:
    """For a caption, with a space in front."""
    if not any(result.economy for result in results):
        return ""
    return " Methods marked economy had fewer sections to choose from, so an easier problem."


def effort_remark(frames: Sequence[Sequence[Result]]) -> str:
    """For a caption, with a space in front."""
    unequal = any(len({result.budget for result in frame}) > 1 for frame in frames)
    inside = {r.algorithm for frame in frames for r in frame if sees_inside(r.algorithm)}
    remark = " The budgets differ." * unequal
    if inside:
        remark += f" The solver also gives its slopes or forces to {listed(sorted(inside))}."
    return remark


def _course(result: Result) -> tuple[bytes, ...]:
    return tuple(run.improved_at.tobytes() + run.improved_to.tobytes() for run in result.runs)
