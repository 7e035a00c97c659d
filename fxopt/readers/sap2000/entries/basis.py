"""The design code and the combinations that a model is checked under, with safe defaults."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from fxopt.inputs.errors import quoted
from fxopt.inputs.names import unique
from fxopt.readers.codes import ASD, LRFD, NO_CODE, reading_of
from fxopt.readers.loading.rules import ONE_AT_A_TIME
from fxopt.readers.sap2000.entries.text import Block, Commented
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.cases import Case, Cases
from fxopt.readers.sap2000.model.patterns import Pattern, Patterns
from fxopt.readers.sap2000.model.preferences import nearest_code, steel_preferences
from fxopt.readers.sap2000.model.tables import Model
from fxopt.readers.sap2000.model.units import control_row
from fxopt.readers.schema.combinations import EN_1990
from fxopt.readers.schema.loads import NO_KIND
from fxopt.structure.eurocode import EUROCODE

_SAFE_SDS = 2.0  # above that of nearly any site
_ASCE_7 = Commented(
    "asce-7-16", "default: the model has none for this code. Wind must be at strength level"
)
_EN_1990 = Commented(EN_1990, "default: the model has no factored combination")


class _Usual(NamedTuple):
    """What stands in for the combinations that a model lacks."""

    standard: Commented
    dead: float
    favourable_dead: float
    alone: float  # on a load that acts alone with the dead load
    service_wind: float  # ASCE 7's wind is at strength level


_USUAL = {
    LRFD: _Usual(_ASCE_7, dead=1.2, favourable_dead=0.9, alone=1.6, service_wind=0.6),
    ASD: _Usual(_ASCE_7, dead=1.0, favourable_dead=0.6, alone=1.0, service_wind=0.6),
    EUROCODE: _Usual(_EN_1990, dead=1.35, favourable_dead=1.0, alone=1.5, service_wind=1.0),
}


class Basis:
    """Its load cases are the model's static cases, each with the loads of its patterns."""

    def __init__(self, model: Model, patterns: Patterns, code: str, losses: Losses) -> None:
        self._model, self.code, self._usual = model, code, _USUAL.get(code, _USUAL[LRFD])
        read = Cases(model, patterns, code == NO_CODE, losses)
        self.cases, stated = dict(read.static), read.combinations()
        self._strength: dict[str, Any] = {
            c.name: c.factors for c in stated if c.use != "deflection"
        }
        self._service: dict[str, Any] = {c.name: c.factors for c in stated if c.use == "deflection"}
        self._gravity, self._windy = list(self._service), list[str]()
        factored = any(c.use == "strength" or max(map(abs, c.factors.values())) > 1 for c in stated)
        at_service_level = nearest_code(model) == ASD and code != ASD
        self._by_standard = code != NO_CODE and (
            not (factored and self._strength) or at_service_level
        )
        self.kinds: dict[str, Any] = {name: case.kind for name, case in self.cases.items()}
        self._add_patterns(patterns)
        for name in read.others:
            what = "load cases that are not a static sum of patterns"
            losses.add(what, "case", name, only_noted=not self._by_standard)
        if code == NO_CODE:
            self._add_to_service(self.cases)
            return
        self._add_service()
        if not self._by_standard:
            self._add_unchecked(losses)
        preferences = steel_preferences(model)
        if preferences and (limit := preferences.number("SRatioLimit", 1)) != 1:
            what = "a limit on ratios, where fxopt's is 1"
            losses.add(what, "SRatioLimit", f"{limit:g}", only_noted=True)

    def _add_to_service(self, cases: Iterable[str]) -> None:
        """Each acts alone."""
        for name in cases:
            self._service[unique(name, {*self._strength, *self._service})] = {name: 1.0}

    def _add_unchecked(self, losses: Losses) -> None:
        """A frame file has every case in some combination."""
        checked, in_service = _cases_in(self._strength), _cases_in(self._service)
        unchecked = [name for name in self.cases if name not in checked]
        self._add_to_service(name for name in unchecked if name not in in_service)
        for name in unchecked:
            what = "load cases in no strength combination, which check no member"
            losses.add(what, "case", name, only_noted=True)

    def _add_patterns(self, patterns: Patterns) -> None:
        """A standard needs each load once, in a case of one kind. Any other case acts alone."""
        covered = set[Pattern]()
        for case in sorted(self.cases.values(), key=lambda case: len(case.factors)):
            again = covered.intersection(case.factors) and case.kind not in ONE_AT_A_TIME
            mixed = len({pattern.kind for pattern in case.factors}) > 1
            if self._by_standard and (again or mixed or not case.factors):
                self.kinds[case.name] = NO_KIND
                self._strength[unique(case.name, self._strength)] = {case.name: 1.0}
            else:
                covered.update(case.factors)
        for pattern in patterns.by_name.values():
            if pattern not in covered and (pattern.loads or pattern.self_weight):
                name = unique(pattern.name, self.cases)
                self.cases[name] = Case(name, {pattern: 1.0}, stated=False)
                self.kinds[name] = pattern.kind
        kindless = [name for name, kind in self.kinds.items() if kind is None]
        for name in kindless if self._by_standard else ():
            self.kinds[name] = Commented("live", "default: the model gives it no kind")
            self._add_alone(name)

    def _add_alone(self, name: str) -> None:
        """A load of no kind may lift the frame, or act against another."""
        usual, dead = self._usual, [case for case, kind in self.kinds.items() if kind == "dead"]
        shares = {
            f"{name} with dead load": usual.dead,
            f"{name} with least dead load": usual.favourable_dead,
        }
        for title, share in (shares if dead else {name: usual.dead}).items():
            factors = Commented(dict.fromkeys(dead, share) | {name: usual.alone}, "default")
            self._strength[unique(title, self._strength)] = factors

    def _add_service(self) -> None:
        kinds = {name: _bare(kind) for name, kind in self.kinds.items()}
        taken = {*self._strength, *self._service}
        gravity = {
            n: 1.0 for n, kind in kinds.items() if kind in ("dead", "live", "roof-live", "snow")
        }
        if gravity and not self._gravity:
            self._gravity = [unique("gravity in service", taken)]
            self._service[self._gravity[0]] = Commented(gravity, "default: the model has none")
        for name in (name for name, kind in kinds.items() if kind == "wind"):
            self._windy.append(unique(f"{name} in service", taken))
            factors = {name: self._usual.service_wind}
            self._service[self._windy[-1]] = Commented(factors, "default, for the limit on drift")

    def combinations(self) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        if self._by_standard:
            entries["standard"] = self._usual.standard
            if self._usual.standard == _ASCE_7 and "quake" in map(_bare, self.kinds.values()):
                entries["SDS"] = Commented(_SAFE_SDS, "default: give that of the site")
        stated = {"strength": self._strength, "service": self._service}
        return entries | {use: Block(each) for use, each in stated.items() if each}

    def limits(self, has_beams: bool, has_storeys: bool) -> list[Commented]:
        wanted = [
            ({"beam_deflection": "L/240", "under": self._gravity}, has_beams and self._gravity),
            ({"storey_drift": "h/400", "under": self._windy}, has_storeys and self._windy),
        ]
        applies = [limit for limit, needed in wanted if needed and self.code != NO_CODE]
        return [Commented(limit, "default: the model's limits are not read") for limit in applies]

    def partial_factors(self) -> dict[str, Commented]:
        """As entries of the frame file."""
        has_them = "eurocode" in reading_of(self.code).own_keys
        row = steel_preferences(self._model) if has_them else None
        stated = {
            f"gamma_M{n}": row.size(f"GammaM{n}") for n in "012" if row and f"GammaM{n}" in row
        }
        return {"eurocode": Commented(stated, "the model's")} if stated else {}

    def code_entry(self, given: bool) -> Any:
        own = quoted(control_row(self._model).text("SteelCode", "none"))
        remark = f"default: the nearest to the model's {own}"
        return self.code if given else Commented(self.code, remark)


def _bare(value: Any) -> Any:
    return value.value if isinstance(value, Commented) else value


def _cases_in(combinations: dict[str, Any]) -> set[str]:
    return {case for factors in combinations.values() for case in _bare(factors)}
