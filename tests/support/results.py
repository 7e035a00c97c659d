"""Results made up from given histories, so that their statistics can be worked out on paper."""

from functools import cache
from pathlib import Path

import numpy as np

from fxopt.search.driver import Run, history_grid
from fxopt.study.provenance import Origin
from fxopt.study.result import Result
from tests.support.studies import config_of


@cache
def _origin():
    return Origin.of(config_of(budget=100, algorithm={"name": "de", "population": 10}))


def made_up(histories, name="made_up", strategy="plain", rates=None, **settings):
    """Each history is {analysis: kg}, or one weight found by analysis 50, or None if infeasible."""
    settings = _origin().settings | {"strategy": {"name": strategy}} | settings
    grid = history_grid(settings["budget"], 10)
    runs = []
    for number, history in enumerate(histories):
        found = history if isinstance(history, dict) else {50: history} if history else {}
        runs.append(
            Run(
                design=np.zeros(8, dtype=np.int64),
                weight=float(min(found.values(), default=np.nan)),
                max_ratio=1.0 if found else 2.0,
                analyses=settings["budget"],
                improved_at=np.array(list(found), dtype=np.int64),
                improved_to=np.array(list(found.values()), dtype=float),
                infeasible_rate=np.zeros(len(grid)) if rates is None else np.array(rates[number]),
            )
        )
    origin = _origin()._replace(settings=settings)
    sections = [["W6X8.5"] * 8] * len(runs)
    return Result(Path(f"{name}.h5"), origin, tuple("abcdefgh"), "kg", grid, runs, sections)
