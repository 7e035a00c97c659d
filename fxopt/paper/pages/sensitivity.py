"""sensitivity.md: how the gains of functioning depend on the algorithms' options."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from fxopt.display.markup import Table
from fxopt.figures.sensitivity import ceiling_sheet, gains_sheet
from fxopt.paper.pages.page import Outputs, page_outputs
from fxopt.paper.pages.settings import settings_table
from fxopt.statistics.bootstrap import CONFIDENCE, Estimate
from fxopt.statistics.labels import STRATEGY_NAMES, algorithm_name
from fxopt.statistics.measures import gap_of, median_gain
from fxopt.statistics.sensitivity import FUNCTIONED, Setting, Sweeps, sweeps_of
from fxopt.statistics.summary import summarise
from fxopt.study.result import Result
from fxopt.tables.cells import gain_text, gap_text

_HELPS, _UNDECIDED, _COSTS = _EFFECTS = ("helps", "undecided", "costs weight")


def outputs(results: Sequence[Result], path: Path, figure_format: str) -> Outputs:
    sweeps = sweeps_of(results)
    sheets = {"sensitivity_gains": gains_sheet(sweeps), "sensitivity_gap": ceiling_sheet(sweeps)}
    return page_outputs(path, partial(_facts, results, sweeps), sheets, figure_format)


def _facts(results: Sequence[Result], sweeps: Sweeps) -> dict[str, Any]:
    frames: dict[str, list[Setting]] = {}
    for (_, frame), settings in sweeps.items():
        frames.setdefault(frame, []).extend(settings)
    return {
        "counts": _counts(sweeps),
        "when": _when(frames),
        "tuned": _tuned(frames),
        "sweeps": [_sweep(*key, settings) for key, settings in sweeps.items()],
        "settings": settings_table(results),
        "confidence": f"{CONFIDENCE:.0%}",
    }


def _effect(gain: Estimate) -> str:
    return _HELPS if gain.low > 0 else _COSTS if gain.high < 0 else _UNDECIDED


def _counts(sweeps: Sweeps) -> Table:
    rows = []
    for algorithm in dict.fromkeys(algorithm for algorithm, _ in sweeps):
        settings = [s for (name, _), sweep in sweeps.items() if name == algorithm for s in sweep]
        for strategy in FUNCTIONED:
            counts = Counter(_effect(setting.gains[strategy]) for setting in settings)
            name = f"{algorithm.upper()}-{STRATEGY_NAMES[strategy]}"
            rows.append([name, *(str(counts[effect]) for effect in _EFFECTS)])
    return Table("", ("method", *_EFFECTS), rows, "lrrr")


def _when(frames: dict[str, list[Setting]]) -> Table:
    def gaps(settings: list[Setting], effect: str) -> str:
        found = sorted(s.gap("plain") for s in settings if _effect(s.gains["fx"]) == effect)
        return " to ".join(map(gap_text, found[:1] + found[1:][-1:])) or "no setting"

    def lightest(settings: list[Setting]) -> str:
        results = [setting.results["fx"] for setting in settings]
        return gap_text(min(gap_of(summarise(r.weights).best, r) for r in results))

    rows = [
        [frame, gaps(settings, _COSTS), gaps(settings, _HELPS), lightest(settings)]
        for frame, settings in frames.items()
    ]
    headings = ("frame", *(f"plain's gap where Fx {e}, %" for e in (_COSTS, _HELPS)))
    return Table("", (*headings, "least gap of any Fx run, %"), rows, "lrrr")


def _tuned(frames: dict[str, list[Setting]]) -> Table:
    rows = []
    for frame, settings in frames.items():
        best = {s: min(settings, key=partial(Setting.gap, strategy=s)) for s in ("plain", "fx")}
        cells = [frame]
        for strategy, setting in best.items():
            options = [f"{key} {value:g}" for key, value in setting.swept.items()]
            name = ", ".join([algorithm_name(setting.results[strategy]), *options])
            cells += [name, gap_text(setting.gap(strategy))]
        gain = median_gain(*(best[s].results[s].weights for s in ("fx", "plain")))
        rows.append([*cells, gain_text(gain)])
    headings = ("frame", "best for plain", "gap, %", "best for Fx", "gap, %", "gain of Fx, %")
    return Table("", headings, rows, "llrlrr")


def _sweep(algorithm: str, frame: str, settings: list[Setting]) -> Table:
    rows = [
        [
            *(f"{value:g}" for value in setting.swept.values()),
            gap_text(setting.gap("plain")),
            *(gain_text(setting.gains[strategy]) for strategy in FUNCTIONED),
            _effect(setting.gains["fx"]),
        ]
        for setting in settings
    ]
    gains = (f"gain of {STRATEGY_NAMES[strategy]}, %" for strategy in FUNCTIONED)
    headings = (*settings[0].swept, "gap of plain, %", *gains, "Fx")
    return Table(
        f"{algorithm.upper()} on {frame}:", headings, rows, "r" * (len(headings) - 1) + "l"
    )
