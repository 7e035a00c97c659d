"""A model's static load cases, and its combinations of them."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import NamedTuple

from fxopt.inputs import limits
from fxopt.inputs.errors import quoted
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.patterns import Pattern, Patterns
from fxopt.readers.sap2000.model.tables import Model, Row

Factors = dict[str, float]  # by case
_MOST_ROWS = 10 * limits.COMBINATIONS  # of cases, and of combinations
_DEEPEST = 20  # cases that follow one another, or combinations within combinations
_WITHOUT_LOADS = ("linmodal", "linbuckling")


@dataclass(eq=False)
class Case:
    name: str
    factors: dict[Pattern, float]
    nonlinear: bool = False
    stated: bool = True  # or else it stands for a pattern that no static case has

    @property
    def kind(self) -> str | None:
        kinds = {pattern.kind for pattern in self.factors}
        return kinds.pop() if len(kinds) == 1 else None


class Combination(NamedTuple):
    name: str
    factors: Factors
    use: str  # SteelDesign, in lower case


class Cases:
    def __init__(self, model: Model, patterns: Patterns, first_order: bool, losses: Losses) -> None:
        self._patterns, self._first_order, self._losses = patterns, first_order, losses
        self._rows = model.by_label("LOAD CASE DEFINITIONS", "Case", _MOST_ROWS)
        self._loads = defaultdict[str, list[Row]](list)
        for row in model.rows("CASE - STATIC 1 - LOAD ASSIGNMENTS"):
            row.among("Case", self._rows, "load case")
            self._loads[row.text("Case")].append(row)
        self._control = model.by_label("CASE - STATIC 2 - NONLINEAR LOAD APPLICATION", "Case")
        self._geometric = model.by_label("CASE - STATIC 4 - NONLINEAR PARAMETERS", "Case")
        self._known: dict[str, Case | None] = {}
        self.static = {name: case for name in self._rows if (case := self._case(name, 0))}
        self.others = [
            name
            for name, row in self._rows.items()
            if name not in self.static and row.word("Type") not in _WITHOUT_LOADS
        ]
        self._combinations = model.grouped("COMBINATION DEFINITIONS", "ComboName")
        if len(self._combinations) > _MOST_ROWS:
            raise model.error(f"has more than the limit of {limits.COMBINATIONS} combinations")
        self._expanded: dict[str, list[Factors]] = {}

    def _case(self, name: str, depth: int) -> Case | None:
        if depth > _DEEPEST:
            raise self._rows[name].error(f"{quoted(name)} follows itself, or too many other cases")
        if name not in self._known:
            self._known[name] = self._static(name, self._rows[name], depth)
        return self._known[name]

    def _static(self, name: str, row: Row, depth: int) -> Case | None:
        """None unless it is a sum of patterns, that the frame's analysis follows."""
        nonlinear, factors = row.word("Type") == "nonstatic", defaultdict[Pattern, float](float)
        if not nonlinear and row.word("Type") != "linstatic":
            return None
        if (
            name in self._control
            and self._control[name].word("LoadApp", "full load") != "full load"
        ):
            return None
        second_order = (
            name in self._geometric and self._geometric[name].word("GeoNonLin", "none") != "none"
        )
        if nonlinear and second_order and self._first_order:
            return None
        if row.word("InitialCond", "zero") != "zero":
            row.among("InitialCond", self._rows, "load case")
            if nonlinear and not (before := self._case(row.text("InitialCond"), depth + 1)):
                return None
            if nonlinear and before:
                factors.update(before.factors)
            elif self._first_order:
                self._losses.add("the stiffness that a case takes from another", "case", name)
        for load in self._loads[name]:
            if load.word("LoadType", "load pattern") != "load pattern":
                self._losses.add("accelerations in static cases", "case", name)
            elif factor := load.number("LoadSF"):
                factors[self._patterns.of(load, "LoadName")] += factor
        return Case(name, dict(factors), nonlinear)

    def combinations(self) -> list[Combination]:
        """An envelope makes one for each of its parts that is not already there."""
        expanded = {name: self._alternatives(name, 0) for name in self._combinations}
        uses = {
            name: rows[0].word("SteelDesign", "none") for name, rows in self._combinations.items()
        }

        def key(name: str, factors: Factors) -> tuple[object, ...]:
            return uses[name] == "deflection", *sorted(factors.items())

        plain = {key(name, each[0]) for name, each in expanded.items() if len(each) == 1}
        found = []
        for name, alternatives in expanded.items():
            for number, factors in enumerate(alternatives, 1):
                if factors and len(alternatives) == 1:
                    found.append(Combination(name, factors, uses[name]))
                elif factors and key(name, factors) not in plain:
                    plain.add(key(name, factors))
                    found.append(Combination(f"{name} ({number})", factors, uses[name]))
        return found

    def _alternatives(self, name: str, depth: int) -> list[Factors]:
        rows = self._combinations[name]
        if depth > _DEEPEST:
            raise rows[0].error(f"{quoted(name)} holds itself, or too many combinations in turn")
        if name not in self._expanded:
            parts = [self._part(row, name, depth) for row in rows]
            kind = rows[0].word("ComboType", "linear add")
            count = sum(map(len, parts)) if kind == "envelope" else prod(map(len, parts))
            if kind not in ("envelope", "linear add"):
                self._losses.add("combinations that are no sum or envelope", "combination", name)
                self._expanded[name] = [{}]
            elif count > limits.COMBINATIONS:
                cause = f"makes more than the limit of {limits.COMBINATIONS} combinations"
                raise rows[0].error(f"{quoted(name)} {cause}")
            elif kind == "envelope":
                self._expanded[name] = [factors for part in parts for factors in part]
            else:
                self._expanded[name] = list(map(_summed, product(*parts)))
        return self._expanded[name]

    def _part(self, row: Row, combination: str, depth: int) -> list[Factors]:
        name, scale = row.text("CaseName"), row.number("ScaleFactor")
        is_combination = "combo" in row.word("CaseType", "") or name not in self._rows
        if is_combination:
            row.among("CaseName", self._combinations, "case or combination")
            inner = self._alternatives(name, depth + 1)
            return [{case: scale * f for case, f in each.items()} for each in inner]
        if name in self.static:
            return [{name: scale}]
        self._losses.add(
            "the parts of combinations that are not static", "combination", combination
        )
        return [{}]


def _summed(parts: tuple[Factors, ...]) -> Factors:
    total = defaultdict[str, float](float)
    for part in parts:
        for case, factor in part.items():
            total[case] += factor
    return {case: factor for case, factor in total.items() if factor}
