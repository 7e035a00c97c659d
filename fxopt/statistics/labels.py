"""Short names for results and frames, each different from its neighbours'."""

import re
from collections import Counter
from collections.abc import Sequence

from fxopt.study.result import Result
from fxopt.study.stacks import DEFAULT_FUNCTION

STRATEGY_NAMES = {"plain": "plain", "ifx": "iFx", "fx": "Fx", "staged": "staged"}
_ACRONYMS = ("de", "pso", "milp")
_LONGEST_STEM = 100


def algorithm_name(result: Result) -> str:
    return result.algorithm.upper() if result.algorithm in _ACRONYMS else result.algorithm


def method_name(result: Result) -> str:
    """As the paper writes it: DE, DE-iFx, DE-Fx."""
    name, remarks = algorithm_name(result), []
    if result.strategy != "plain":
        name += f"-{STRATEGY_NAMES.get(result.strategy, result.strategy)}"
        functions = sorted({s["function"] for s in result.settings["functioning"]["stacks"]})
        remarks = functions if functions != [DEFAULT_FUNCTION] else []
    return ", ".join([name, *remarks, *["buildable"] * result.settings["buildable"]])


def labels(results: Sequence[Result]) -> list[str]:
    """Each method's name. Where two share one, the settings that differ follow, or the file."""
    methods = [method_name(result) for result in results]
    detailed = []
    for result, method in zip(results, methods, strict=True):
        namesakes = [
            _options(r) for r, name in zip(results, methods, strict=True) if name == method
        ]
        differing = [
            f"{key}={value}"
            for key, value in _options(result).items()
            if any(options.get(key) != value for options in namesakes)
        ]
        detailed.append(", ".join([method, *differing]))
    return [
        label if detailed.count(label) == 1 else f"{label}, {result.path}"
        for result, label in zip(results, detailed, strict=True)
    ]


def file_stems(names: Sequence[str]) -> list[str]:
    """Names that any file system takes, and keeps apart."""
    stems, taken = [], Counter[str]()
    for name in names:
        stem = re.sub(r"[^\w-]+", "-", name).strip("-") or "frame"
        stem = stem.encode()[:_LONGEST_STEM].decode(errors="ignore")
        taken[stem.casefold()] += 1
        count = taken[stem.casefold()]
        stems.append(stem if count == 1 else f"{stem}.{count}")
    return stems


def _options(result: Result) -> dict[str, object]:
    settings = result.settings
    return (
        settings["algorithm"] | settings["strategy"] | {k: settings[k] for k in ("budget", "seed")}
    )
