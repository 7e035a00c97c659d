"""The gains of functioning at each setting of a sweep."""

import json
from collections.abc import Sequence
from typing import NamedTuple

from fxopt.statistics.bootstrap import Estimate
from fxopt.statistics.measures import median_gain, median_gap
from fxopt.study.result import Result

FUNCTIONED = ("ifx", "fx")


class Setting(NamedTuple):
    """One frame, one algorithm, and one value for each option."""

    swept: dict[str, float]  # the options that vary
    results: dict[str, Result]  # by strategy
    gains: dict[str, Estimate]  # over plain, for each of FUNCTIONED

    def gap(self, strategy: str) -> float:
        return median_gap(self.results[strategy])


Sweeps = dict[tuple[str, str], list[Setting]]  # by algorithm and frame


def sweeps_of(results: Sequence[Result]) -> Sweeps:
    cases: dict[tuple[str, str], dict[str, dict[str, Result]]] = {}
    for result in results:
        sweep = cases.setdefault((result.algorithm, result.frame_name), {})
        sweep.setdefault(json.dumps(result.settings["algorithm"]), {})[result.strategy] = result
    return {key: _settings(list(cases[key].values())) for key in sorted(cases)}


def _settings(cases: list[dict[str, Result]]) -> list[Setting]:
    options = [case["plain"].settings["algorithm"] for case in cases]
    swept = [key for key in options[0] if len({values[key] for values in options}) > 1]
    return [
        Setting(
            {key: values[key] for key in swept},
            case,
            {name: median_gain(case[name].weights, case["plain"].weights) for name in FUNCTIONED},
        )
        for case, values in zip(cases, options, strict=True)
    ]
