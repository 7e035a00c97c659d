"""The design code and the combinations that a model is checked under, with safe defaults."""

from collections.abc import Iterable
from typing import Any

from fxopt.inputs.errors import quoted
from fxopt.readers.loading.rules import ONE_AT_A_TIME
from fxopt.readers.sap2000.cases import Case, Cases
from fxopt.readers.sap2000.frame_text import Commented
from fxopt.readers.sap2000.loads import Pattern, Patterns
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.tables import Model, Row
from fxopt.readers.sap2000.units import control_row
from fxopt.readers.schema.combinations import EN_1990
from fxopt.readers.schema.loads import NO_KIND
from fxopt.structure.eurocode import EUROCODE

LRFD, ASD, NO_CODE = "aisc-360-22", "aisc-360-22-asd", "none"
# On dead load, on it where it is favourable, and on a load that acts alone with it.
_ALONE = {LRFD: (1.2, 0.9, 1.6), ASD: (1.0, 0.6, 1.0), EUROCODE: (1.35, 1.0, 1.5)}
_SAFE_SDS = 2.0  # above that of nearly any site
_SERVICE_WIND = 0.6  # of ASCE 7's, which is at strength level


def steel_preferences(model: Model) -> Row | None:
    tables = model.names("PREFERENCES - STEEL DESIGN")
    own = f"PREFERENCES - STEEL DESIGN - {control_row(model).text('SteelCode', '').upper()}"
    return next((row for table in [own, *tables] for row in model.rows(table)), None)


def nearest_code(model: Model) -> str:
    """To the one that the model is set to."""
    name, preferences = control_row(model).word("SteelCode", ""), steel_preferences(model)
    if "euro" in name or name.startswith("en") or (preferences and "GammaM0" in preferences):
        return EUROCODE
    provision = preferences.word("Provision", "") if preferences else ""
    return ASD if "asd" in name or provision == "asd" else LRFD


class Basis:
    """Its load cases are the model's static cases, each with the loads of its patterns."""

    def __init__(self, model: Model, patterns: Patterns, code: str, losses: Losses) -> None:
        self._model, self.code = model, code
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
        if code != NO_CODE:
            self._add_service()
        used = {
            case
            for each in (self._strength, self._service)
            for f in each.values()
            for case in _bare(f)
        }
        checked = {case for factors in self._strength.values() for case in _bare(factors)}
        for name in self.cases:
            if code == NO_CODE or not (name in used or self._by_standard):
                self._service[_unique(name, {*self._strength, *self._service})] = {name: 1.0}
            if code != NO_CODE and not (name in checked or self._by_standard):
                what = "load cases in no strength combination, which check no member"
                losses.add(what, "case", name, only_noted=True)
        preferences = steel_preferences(model) if code != NO_CODE else None
        if preferences and (limit := preferences.number("SRatioLimit", 1)) != 1:
            what = "a limit on ratios, where fxopt's is 1"
            losses.add(what, "SRatioLimit", f"{limit:g}", only_noted=True)

    def _add_patterns(self, patterns: Patterns) -> None:
        """A standard needs each load once, in a case of one kind. Any other case acts alone."""
        covered = set[Pattern]()
        for case in sorted(self.cases.values(), key=lambda case: len(case.factors)):
            again = covered.intersection(case.factors) and case.kind not in ONE_AT_A_TIME
            mixed = len({pattern.kind for pattern in case.factors}) > 1
            if self._by_standard and (again or mixed or not case.factors):
                self.kinds[case.name] = NO_KIND
                self._strength[_unique(case.name, self._strength)] = {case.name: 1.0}
            else:
                covered.update(case.factors)
        for pattern in patterns.by_name.values():
            if pattern not in covered and (pattern.loads or pattern.self_weight):
                name = _unique(pattern.name, self.cases)
                self.cases[name] = Case(name, {pattern: 1.0}, stated=False)
                self.kinds[name] = pattern.kind
        for name in [
            name for name, kind in self.kinds.items() if kind is None and self._by_standard
        ]:
            self.kinds[name] = Commented("live", "default: the model gives it no kind")
            self._add_alone(name)

    def _add_alone(self, name: str) -> None:
        """A load of no kind may lift the frame, or act against another."""
        *of_dead, factor = _ALONE.get(self.code, _ALONE[LRFD])
        dead = [case for case, kind in self.kinds.items() if kind == "dead"]
        for word, share in zip(
            ("dead load", "least dead load"), of_dead[: 1 + bool(dead)], strict=False
        ):
            factors = Commented(dict.fromkeys(dead, share) | {name: factor}, "default")
            self._strength[_unique(f"{name} with {word}" if dead else name, self._strength)] = (
                factors
            )

    def _add_service(self) -> None:
        kinds, taken = (
            {n: _bare(kind) for n, kind in self.kinds.items()},
            {*self._strength, *self._service},
        )
        gravity = {
            n: 1.0 for n, kind in kinds.items() if kind in ("dead", "live", "roof-live", "snow")
        }
        if gravity and not self._gravity:
            self._gravity = [_unique("gravity in service", taken)]
            self._service[self._gravity[0]] = Commented(gravity, "default: the model has none")
        for name in (name for name, kind in kinds.items() if kind == "wind"):
            self._windy.append(_unique(f"{name} in service", taken))
            factors = {name: 1.0 if self.code == EUROCODE else _SERVICE_WIND}
            self._service[self._windy[-1]] = Commented(factors, "default, for the limit on drift")

    def combinations(self) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        if self._by_standard and self.code == EUROCODE:
            entries["standard"] = Commented(
                EN_1990, "default: the model has no factored combination"
            )
        elif self._by_standard:
            reason = "default: the model has none for this code. Wind must be at strength level"
            entries["standard"] = Commented("asce-7-16", reason)
            if "quake" in map(_bare, self.kinds.values()):
                entries["SDS"] = Commented(_SAFE_SDS, "default: give that of the site")
        return entries | {
            k: v for k, v in (("strength", self._strength), ("service", self._service)) if v
        }

    def limits(self, has_beams: bool, has_storeys: bool) -> list[Commented]:
        wanted = [
            ({"beam_deflection": "L/240", "under": self._gravity}, has_beams and self._gravity),
            ({"storey_drift": "h/400", "under": self._windy}, has_storeys and self._windy),
        ]
        applies = [limit for limit, needed in wanted if needed and self.code != NO_CODE]
        return [Commented(limit, "default: the model's limits are not read") for limit in applies]

    def partial_factors(self) -> dict[str, Commented]:
        """As entries of the frame file."""
        row = steel_preferences(self._model) if self.code == EUROCODE else None
        stated = {
            f"gamma_M{n}": row.size(f"GammaM{n}") for n in "012" if row and f"GammaM{n}" in row
        }
        return {"eurocode": Commented(stated, "the model's")} if stated else {}

    def code_entry(self, given: bool) -> Any:
        own = quoted(control_row(self._model).text("SteelCode", "none"))
        return (
            self.code
            if given
            else Commented(self.code, f"default: the nearest to the model's {own}")
        )


def _bare(value: Any) -> Any:
    return value.value if isinstance(value, Commented) else value


def _unique(name: str, taken: Iterable[str]) -> str:
    while name in taken:
        name += "+"
    return name
