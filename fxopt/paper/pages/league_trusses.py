"""The league's part on the trusses, and its ranks across the trusses and the frames together."""

from collections.abc import Sequence
from typing import Any

from fxopt.display.markup import Table
from fxopt.figures.ranks import ranks_sheet
from fxopt.figures.sheet import Sheet
from fxopt.paper.pages.settings import settings_table
from fxopt.search.registry import sees_inside
from fxopt.statistics.bootstrap import Estimate
from fxopt.statistics.comparison import by_frame
from fxopt.statistics.labels import STRATEGY_NAMES, algorithm_name, amount_text, method_name
from fxopt.statistics.measures import median_gain, median_gap
from fxopt.statistics.ranks import Ranking, ranking_of
from fxopt.study.result import Result
from fxopt.tables.cells import gain_text, gap_text
from fxopt.tables.ranks import ranks_table

_STRATEGIES = ("ifx", "fx", "staged")

Gains = dict[tuple[str, str], dict[str, Estimate]]  # by problem and algorithm, and by strategy


def truss_sheets(trusses: Sequence[Result], frames: Sequence[Result]) -> dict[str, Sheet]:
    ranking = _ranking([*frames, *trusses]) if trusses else None
    return {"league_ranks_of_all": ranks_sheet(ranking)} if ranking else {}


def truss_facts(trusses: Sequence[Result], frames: Sequence[Result]) -> dict[str, Any] | None:
    if not trusses:
        return None
    problems = sorted(by_frame(trusses), key=_place)
    gains, ranking = _gains(problems), _ranking([*frames, *trusses])
    return {
        "standings": _standings(problems),
        "gains": _gains_table(gains),
        "tallies": [_tally(gains, strategy) for strategy in _STRATEGIES if gains],
        "ranks": ranking and ranks_table(ranking),
        "settings": settings_table([result for problem in problems for result in problem]),
    }


def _place(problem: list[Result]) -> tuple[bool, int]:
    """Those with lists first, and then by their bars."""
    frame = problem[0].settings["frame"]
    return isinstance(frame["areas"], dict), len(frame["members"])


def _ranking(results: Sequence[Result]) -> Ranking | None:
    """Of the methods that every problem has."""
    problems = by_frame(results)
    everywhere = set.intersection(*(set(map(method_name, problem)) for problem in problems))
    return ranking_of([[r for r in each if method_name(r) in everywhere] for each in problems])


def _standings(problems: list[list[Result]]) -> Table:
    named = [{method_name(r): r for r in each if r.strategy == "plain"} for each in problems]
    methods = {name: result for problem in named for name, result in problem.items()}
    order = sorted(methods, key=lambda name: (not sees_inside(methods[name].algorithm), name))
    rows = [
        [
            first.frame_name,
            amount_text(first.lightest_known or 0.0, first),
            *(gap_text(median_gap(results[name]), 2) if name in results else "" for name in order),
        ]
        for (first, *_), results in zip(problems, named, strict=True)
    ]
    headings = (name + " †" * sees_inside(methods[name].algorithm) for name in order)
    return Table("", ("truss", "lightest known", *headings), rows, "lr" + "r" * len(order))


def _gains(problems: list[list[Result]]) -> Gains:
    gains: Gains = {}
    for problem in problems:
        named = {method_name(result): result for result in problem}
        for result in (result for result in problem if result.strategy != "plain"):
            algorithm = algorithm_name(result)
            own = gains.setdefault((result.frame_name, algorithm), {})
            own[result.strategy] = median_gain(result.weights, named[algorithm].weights)
    return gains


def _gains_table(gains: Gains) -> Table:
    rows = [[*case, *(gain_text(own[name]) for name in _STRATEGIES)] for case, own in gains.items()]
    headings = (f"{STRATEGY_NAMES[name]}, %" for name in _STRATEGIES)
    return Table("", ("truss", "algorithm", *headings), rows, "llrrr")


def _tally(gains: Gains, strategy: str) -> str:
    lighter = sum(own[strategy].low > 0 for own in gains.values())
    heavier = sum(own[strategy].high < 0 for own in gains.values())
    return (
        f"{STRATEGY_NAMES[strategy]} ends lighter than plain in {lighter} of these {len(gains)} "
        f"cases and heavier in {heavier}."
    )
