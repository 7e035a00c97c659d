"""Short names for results and frames, each different from its neighbours'."""

import re
from collections import Counter
from collections.abc import Sequence

from fxopt.inputs.references import short_name
from fxopt.study.league import OF_THE_LEAGUE
from fxopt.study.result import Result
from fxopt.study.stacks import DEFAULT_FUNCTION

STRATEGY_NAMES = {"plain": "plain", "ifx": "iFx", "fx": "Fx", "staged": "staged"}
_ACRONYMS = ("de", "pso", "milp")
_ECONOMIES = {"beams": "economy beams", "all": "economy"}
_LONGEST_STEM = 100


def algorithm_name(result: Result) -> str:
    name = result.algorithm
    return name.upper() if name in _ACRONYMS else short_name(name)


def method_name(result: Result, in_full: bool = False) -> str:
    """As the paper writes it: DE, DE-iFx, DE-Fx. A label stands alone, unless `in_full`."""
    label, remarks = result.settings.get("label"), []
    name = label or algorithm_name(result)
    if in_full or not label:
        if result.strategy != "plain":
            name += f"-{STRATEGY_NAMES.get(result.strategy, result.strategy)}"
        remarks = [*functions_of(result), *["buildable"] * result.settings["buildable"]]
    if result.economy:
        remarks.append(_ECONOMIES[result.economy])
    return ", ".join([name, *remarks]) + " (league)" * (OF_THE_LEAGUE in result.settings)


def functions_of(result: Result) -> list[str]:
    """Those that its strategy uses, unless that is the paper's alone."""
    stacks = result.settings["functioning"]["stacks"] * (result.strategy != "plain")
    functions = sorted({short_name(stack["function"]) for stack in stacks})
    return functions if functions != [DEFAULT_FUNCTION] else []


def labels(results: Sequence[Result]) -> list[str]:
    """Each method's name. Where two share one, the settings that differ follow, or the file."""
    short = [method_name(result) for result in results]
    methods = [method_name(r, short.count(n) > 1) for r, n in zip(results, short, strict=True)]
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


def amount_text(weight: float, result: Result) -> str:
    return f"{result.weight_text(weight)} {result.unit}".rstrip()


def quantity_text(result: Result, unit_as: str = ", {}") -> str:
    """`weight, lb`; or `cost`, with its unit if it has one."""
    return result.quantity + unit_as.format(result.unit) * bool(result.unit)


def lightest_word(result: Result) -> str:
    return "best" if result.own else "lightest"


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
    options = settings["algorithm"] | settings["strategy"]
    del options["name"]
    shared = {key: settings[key] for key in ("budget", "seed")}
    return {"algorithm": short_name(result.algorithm), **options, **shared}
