"""The section schedule: each group's section, its weight, and what governs it."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

from fxopt.display.numbers import ratio_text
from fxopt.display.spreadsheets import csv_text
from fxopt.inputs.files import write_file
from fxopt.problems.assessment import Assessment
from fxopt.problems.worked_members import Governing


class Entry(NamedTuple):
    group: str
    section: str
    members: int
    length: float  # m, of all its members
    weight: float  # kg
    governing: Governing | None  # None if it is not checked, or if the analysis failed


def schedule(assessment: Assessment) -> list[Entry]:
    counts = Counter(
        assessment.frame.members[m].group for m, *_ in assessment.frame.pieces.values()
    )
    return [
        Entry(
            group.name,
            assessment.section_names[g],
            counts[g],
            float(assessment.problem.group_lengths[g]),
            assessment.group_weights[g],
            assessment.governing(assessment.governing_member(g))
            if assessment.stands and assessment.is_checked(g)
            else None,
        )
        for g, group in enumerate(assessment.frame.groups)
    ]


def write_schedule(assessment: Assessment, path: Path) -> None:
    """As CSV in the frame's own units. A group that is not checked has no ratio."""
    frame = assessment.frame
    length_unit, metres = frame.units.shown("length")
    weight_unit, kilograms = frame.units.shown("weight")
    amounts = ("members", f"length ({length_unit})", f"weight ({weight_unit})")
    rows: list[tuple[object, ...]] = [
        ("group", "section", *amounts, "ratio", "member", "combination", "clause")
    ]
    for group, section, members, length, weight, governing in schedule(assessment):
        checked: tuple[object, ...] = (
            "",
            "",
            "",
            "not checked" * (group in assessment.not_checked),
        )
        if governing:
            checked = (
                float(ratio_text(governing.check.ratio).replace(",", "")),
                frame.members[governing.member].name,
                governing.load_set.combination.name,
                governing.check.clause,
            )
        sizes = round(length / metres, 3), round(weight / kilograms, 3)
        rows.append((group, section, members, *sizes, *checked))
    write_file(path, csv_text(rows))
