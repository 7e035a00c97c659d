"""A frame file's combinations: those that it states, and those of a standard."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice
from types import ModuleType

from fxopt.inputs import limits
from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError, listed
from fxopt.inputs.names import Names, folded
from fxopt.readers.loading import asce7, en1990
from fxopt.readers.loading.rules import Rule, combinations_of
from fxopt.readers.schema.combinations import EN_1990, CombinationsEntry, is_each
from fxopt.readers.schema.frame import FrameEntry
from fxopt.structure.load_kinds import KINDS
from fxopt.structure.loads import Combination, LoadCase

_DEFAULT_COMBINATION = "default"

Combinations = tuple[Combination, ...]


def rules_of(standard: str | None) -> ModuleType:
    return en1990 if standard == EN_1990 else asce7


def read_combinations(
    entry: FrameEntry, loads: Mapping[str, LoadCase], document: Document
) -> tuple[Combinations, Combinations]:
    """The strength and the service combinations."""
    if (stated := entry.combinations) is None:
        everything = (Combination(_DEFAULT_COMBINATION, dict.fromkeys(entry.loads, 1.0)),)
        return everything, everything
    if is_each(document.typed("combinations")):
        if not loads:
            raise document.error("needs a load case under `loads`", "combinations")
        alone = tuple(Combination(name, {name: 1.0}) for name in loads)
        return alone, alone
    strength, service = (_stated(stated, kind, entry, document) for kind in ("strength", "service"))
    if stated.standard:
        strength, service = _with_standard(stated, entry, loads, strength, service, document)
    elif stray := stated.model_fields_set - {"strength", "service", "standard"}:
        raise document.error(
            "belongs to a `standard`, and none is named", "combinations", min(stray)
        )
    for case in entry.loads:
        if not any(case in combination.factors for combination in strength + service):
            raise document.error("this load case is in no combination", "loads", case)
    if not strength and (entry.reading.checks_members or not service):
        raise document.error("the member checks need a strength combination", "combinations")
    if not service and any(limit.model_fields_set and not limit.under for limit in entry.limits):
        raise document.error("the limits need a service combination", "combinations")
    return strength, service


def _stated(
    stated: CombinationsEntry, kind: str, entry: FrameEntry, document: Document
) -> Combinations:
    cases, combinations = Names("load case", entry.loads), []
    for name, typed_factors in getattr(stated, kind).items():
        factors = {}
        for typed, factor in typed_factors.items():
            with document.at("combinations", kind, name, typed):
                if cases.find(typed) in factors:
                    raise InputError("repeated key")
                factors[cases.find(typed)] = factor
        combinations.append(Combination(name, factors))
    return tuple(combinations)


def _with_standard(
    stated: CombinationsEntry,
    entry: FrameEntry,
    loads: Mapping[str, LoadCase],
    strength: Combinations,
    service: Combinations,
    document: Document,
) -> tuple[Combinations, Combinations]:
    """A case of no kind must be in a stated strength combination. A stated name wins."""
    kinds = {name: case.kind for name, case in loads.items() if case.kind}
    for name in loads:
        if name not in kinds and not any(name in each.factors for each in strength):
            cause = f"its name does not tell its kind; give its `kind`: {listed(KINDS)}"
            raise document.error(cause, "loads", name)
    one_way = {name for name, case in entry.loads.items() if not case.reversible}
    standard = rules_of(stated.standard)
    if stray := stated.model_fields_set - {"strength", "service", "standard", *standard.KEYS}:
        raise document.error(f"does not belong to {stated.standard}", "combinations", min(stray))
    wanted = _service_wanted(entry, service, standard.USUAL_SERVICE)
    if "quake" in kinds.values() and standard is asce7:
        needed = {"SDS": "the vertical effect, 0.2 SDS D", "Cd": "a limit under quake"}
        for key in ("SDS", "Cd")[: 1 + ("quake" in wanted)]:
            if getattr(stated, key) is None:
                raise document.error(f"needs `{key}`, for {needed[key]}", "combinations")

    def made(rules: list[Rule], family: str = "") -> Combinations:
        found = combinations_of(rules, kinds, one_way, family)
        most = limits.GENERATED_COMBINATIONS
        if len(combinations := tuple(islice(found, most + 1))) > most:
            cause = f"makes more than the limit of {most:,} combinations"
            raise document.error(cause, "combinations", "standard")
        alone = family and len(combinations) == 1
        return (replace(combinations[0], name=family),) if alone else combinations

    basic = made(standard.strength_rules(stated, entry.reading.allowable))
    strength += tuple(each for each in basic if each.name not in stated.strength)
    for family, rules in standard.service_rules(stated).items():
        service += made(rules, family) if family in wanted else ()
    return strength, service


def _service_wanted(entry: FrameEntry, stated: Combinations, usual: tuple[str, ...]) -> set[str]:
    """The standard's service combinations that a limit is under."""
    wanted: set[str] = set()
    for limit in entry.limits:
        if limit.model_fields_set:
            wanted |= set(map(folded, limit.under)) or set(usual)
    return wanted - {folded(combination.name) for combination in stated}
