"""league.md: the methods on the three frames, a building and the trusses, at equal budgets."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from fxopt.display.markup import Table
from fxopt.display.numbers import weight_text
from fxopt.figures.distributions import final_weights_sheet, targets_sheet
from fxopt.figures.ranks import ranks_sheet
from fxopt.paper.pages.league_trusses import truss_facts, truss_sheets
from fxopt.paper.pages.page import Outputs, page_outputs
from fxopt.paper.pages.settings import settings_table
from fxopt.search.registry import sees_inside
from fxopt.statistics.bootstrap import CONFIDENCE, Estimate
from fxopt.statistics.comparison import by_frame, comparison_of
from fxopt.statistics.labels import algorithm_name, method_name
from fxopt.statistics.measures import median_gain, median_gap
from fxopt.statistics.ranks import ranking_of
from fxopt.statistics.summary import summarise
from fxopt.study.result import Result
from fxopt.tables.cells import estimate_text, gain_text, gap_text, number_text
from fxopt.tables.comparisons import comparison_tables
from fxopt.tables.ranks import ranks_table

BUILDING = "building_2x2x12"
_STRATEGIES = ("plain", "ifx", "fx")
_NEAR = 0.01  # of the lightest known weight


def outputs(results: Sequence[Result], path: Path, figure_format: str) -> Outputs:
    sheets, building = {}, [result for result in results if result.frame_name == BUILDING]
    trusses = [result for result in results if result.is_of_areas]
    results = [r for r in results if r.frame_name != BUILDING and not r.is_of_areas]
    free = _free(results)
    for frame in by_frame(free):
        name = frame[0].frame_name
        panels: dict[str, list[Result]] = {}
        for result in frame:
            kind = {"de": "DE", "pso": "PSO"}.get(result.algorithm, "the others")
            title = f"{name}, {kind}{' with economy sections' * bool(result.economy)}"
            panels.setdefault(title, []).append(result)
        sheets[f"league_{name}_weights"] = final_weights_sheet([(name, _ranked(frame))])
        sheets[f"league_{name}_targets"] = targets_sheet([*panels.items()])._replace(share_y=True)
    if ranking := ranking_of(by_frame(free)):
        sheets["league_ranks"] = ranks_sheet(ranking)
    if building:
        sheets[f"league_{BUILDING}_weights"] = final_weights_sheet([(BUILDING, _ranked(building))])
    sheets |= truss_sheets(trusses, free)
    facts = partial(_facts, results, building, trusses)
    return page_outputs(path, facts, sheets, figure_format)


def _building_tables(results: Sequence[Result]) -> list[Table]:
    named, rows = {method_name(result): result for result in results}, []
    for result in sorted(results, key=lambda r: (r.algorithm, _STRATEGIES.index(r.strategy))):
        summary, plain = summarise(result.weights), named[algorithm_name(result)]
        weights = (weight_text(w, result.weight_unit) for w in (summary.best, summary.median))
        gain = "" if result is plain else gain_text(median_gain(result.weights, plain.weights))
        feasible = f"{summary.feasible}/{summary.runs}"
        rows.append([method_name(result), feasible, *weights, gap_text(median_gap(result)), gain])
    unit = results[0].weight_unit
    headings = "method", "feasible", f"best, {unit}", f"median, {unit}", "gap, %", "over plain, %"
    return [Table("", headings, rows, "lrrrrr"), settings_table(results)]


def _facts(
    results: Sequence[Result], building: Sequence[Result], trusses: Sequence[Result]
) -> dict[str, Any]:
    frames = by_frame(free := _free(results))
    buildable = [result for result in results if result.settings["buildable"]]
    return {
        "building": building and _building_tables(building),
        "trusses": truss_facts(trusses, free),
        "standings": _standings(frames),
        "ranks": (ranking := ranking_of(frames)) and ranks_table(ranking),
        "staged": _staged(frames),
        "economy": _economy(frames),
        "buildable": _buildable(buildable, free),
        "lightest": [d for frame in frames + by_frame(buildable) if (d := _lightest(frame))],
        "frames": {f[0].frame_name: comparison_tables(comparison_of(f)) for f in frames},
        "has_pymoo": any(result.algorithm.startswith("pymoo") for result in results),
        "settings": settings_table(results),
        "confidence": f"{CONFIDENCE:.0%}",
        "near": f"{_NEAR:.0%}",
    }


def _free(results: Sequence[Result]) -> list[Result]:
    return [result for result in results if not result.settings["buildable"]]


def _ranked(results: Sequence[Result]) -> list[Result]:
    return sorted(results, key=median_gap)


def _standings(frames: list[list[Result]]) -> Table:
    def cell(result: Result) -> str:
        needed = np.median(result.analyses_to_reach((1 + _NEAR) * (result.lightest_known or 0)))
        return gap_text(median_gap(result), 2) + f" ({number_text(needed)})" * bool(needed < np.inf)

    methods = sorted(zip(*frames, strict=True), key=lambda results: sum(map(median_gap, results)))
    rows = [
        [
            method_name(results[0]) + " †" * sees_inside(results[0].algorithm),
            *(text for result in results for text in (cell(result), *_spent(result))),
        ]
        for results in methods
    ]
    headings = [text for frame in frames for text in (frame[0].frame_name, "analyses", "CPU, s")]
    return Table("", ("method", *headings), rows, "l" + "r" * len(headings))


def _spent(result: Result) -> tuple[str, str]:
    analyses, seconds = np.median([(run.analyses, run.seconds) for run in result.runs], axis=0)
    return number_text(analyses), "" if np.isnan(seconds) else f"{seconds:.3f}"


def _staged(frames: list[list[Result]]) -> Table:
    rows = []
    for frame in frames:
        named = {method_name(result): result for result in frame}
        for staged in (result for result in frame if result.strategy == "staged"):
            algorithm = algorithm_name(staged)
            others = (named[algorithm + ending] for ending in ("", "-iFx", "-Fx"))
            gains = (gain_text(median_gain(staged.weights, other.weights)) for other in others)
            rows.append([staged.frame_name, algorithm, *gains])
    headings = ("frame", "algorithm", "over plain, %", "over iFx, %", "over Fx, %")
    return Table("", headings, rows, "llrrr")


def _economy(frames: list[list[Result]]) -> Table:
    rows = []
    for frame in frames:
        for strategy in "plain", "fx":
            if not (results := [r for r in frame if r.economy and r.strategy == strategy]):
                continue
            name = method_name(results[0]).partition(",")[0]
            usual = next(result for result in frame if method_name(result) == name)
            gaps = (gap_text(median_gap(result)) for result in (usual, *results))
            rows.append([usual.frame_name, name, *gaps])
    headings = ("frame", "method", "all sections", "economy beams", "economy for all groups")
    return Table("", headings, rows, "llrrr")


def _buildable(buildable: Sequence[Result], free: Sequence[Result]) -> Table:
    def method(result: Result) -> list[object]:
        keys = ("frame", "algorithm", "strategy", "functioning", "economy")
        return [result.settings.get(key) for key in keys]

    rows = []
    for ruled in buildable:
        twin = next(result for result in free if method(result) == method(ruled))
        gain, unit = median_gain(ruled.weights, twin.weights), ruled.weight_unit
        if np.array_equal(ruled.weights, twin.weights):  # the rule never touched these runs
            gain = Estimate.exact(0.0)
        before, after = summarise(twin.weights), summarise(ruled.weights)
        rows.append(
            [
                ruled.frame_name,
                method_name(twin),
                f"{after.feasible}/{after.runs}",
                *(f"{weight_text(s.median, unit)} {unit}" for s in (before, after)),
                estimate_text(Estimate(-gain.value, -gain.high, -gain.low), 2, 100, "infeasible"),
                *(f"{weight_text(s.best, unit)} {unit}" for s in (before, after)),
                gap_text(after.best / before.best - 1, 2),
            ]
        )
    columns = [h for s in ("median", "best") for h in (f"{s}, free", "buildable", "cost, %")]
    return Table("", ("frame", "method", "feasible", *columns), rows, "llrrrrrrr")


def _lightest(results: Sequence[Result]) -> dict[str, str] | None:
    best = min(results, key=lambda result: summarise(result.weights).best)
    summary = summarise(best.weights)
    if not (summary.feasible and best.sections):
        return None
    flags = ["--buildable"] * best.settings["buildable"]
    return {
        "weight": f"{weight_text(summary.best, best.weight_unit)} {best.weight_unit}",
        "method": method_name(best),
        "arguments": " ".join([best.frame_name, *best.sections[best.best_run], *flags]),
    }
