"""For each group, its governing check with every value that it takes to redo it by hand."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from fxopt.calculation.html.input_tables import steel_text
from fxopt.calculation.html.parts import Display, Line, Table
from fxopt.calculation.html.stability import assumed
from fxopt.calculation.html.wording import notation
from fxopt.calculation.schedule import Entry
from fxopt.codes.design_code import Check, Value
from fxopt.display.numbers import ratio_text
from fxopt.problems.assessment import Assessment
from fxopt.problems.worked_members import STEPPED
from fxopt.sections.catalogue import MINOR_MODULI, PROPERTIES

_KIND_OF_POWER = {0: "ratio", 1: "detail", 2: "area", 3: "modulus", 4: "inertia", 6: "warping"}


class WorkedCheck(NamedTuple):
    title: str
    summary: str
    fails: bool
    tables: list[Table]  # what is given, then each check


def worked_checks(
    assessment: Assessment, entries: Sequence[Entry], display: Display
) -> Iterator[WorkedCheck]:
    frame = assessment.frame
    for entry, group, section in zip(entries, frame.groups, assessment.sections, strict=True):
        if (worst := entry.governing) is None:
            continue
        term = notation(frame, worst.bracing.rolled)
        symbols = [s for s, power in PROPERTIES.items() if power in _KIND_OF_POWER and s != "hot"]
        lengths, assumptions = list(worst.lengths), "pin-ended"
        if frame.is_truss:
            symbols = ["A", "rx", "ry"]
        else:
            lengths.append(Value("Lcy", worst.bracing.lateral, "length"))
            lengths += [Value("Lcz", worst.bracing.torsional, "length"), *worst.minor_lengths]
            assumptions = "; ".join(assumed(assessment, worst.member))
        properties = [
            Value(term(symbol), float(section[symbol][0]), _KIND_OF_POWER[PROPERTIES[symbol]])
            for symbol in symbols
            if term(symbol) and not math.isnan(section[symbol][0])
            if worst.bracing.rolled or frame.in_space or symbol not in MINOR_MODULI
        ]
        yield WorkedCheck(
            f"{entry.group}: {entry.section}",
            f"Member {frame.members[worst.member].name} governs under {worst.load_set.label}: "
            f"{worst.check.clause} gives {ratio_text(worst.check.ratio)}. "
            f"{steel_text(group.steel, frame, display)}. Assumed: {assumptions}.",
            worst.check.ratio > 1,
            [
                _values("Section properties", properties, display),
                _values("Buckling lengths", _termed(lengths, term), display),
                *(_check(check, term, display) for check in (worst.check, *worst.others)),
            ],
        )


def _termed(values: Sequence[Value], term: Callable[[str], str]) -> list[Value]:
    return [each._replace(symbol=term(each.symbol), note=term(each.note)) for each in values]


def _check(check: Check, term: Callable[[str], str], display: Display) -> Table:
    """Its last value is its ratio."""
    if check.clause == STEPPED:  # which is no code's own
        check = check._replace(values=_termed(check.values, term))
    table = _values(f"{check.title.capitalize()}, {check.clause}", check.values[:-1], display)
    symbol, ratio, _, note = check.values[-1]
    verdict = Line((symbol, ratio_text(ratio), "", note), "total fails" if ratio > 1 else "total")
    return table._replace(lines=[*table.lines, verdict])


def _values(caption: str, values: Sequence[Value], display: Display) -> Table:
    lines = [
        Line((symbol, display.number(value, kind), display.unit(kind), note))
        for symbol, value, kind, note in values
    ]
    return Table(caption, (), "lrll", lines)
