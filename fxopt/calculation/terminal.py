"""One design in the terminal: its sections, weight and governing constraints."""

from collections.abc import Mapping

from fxopt.calculation.reasons import REASON_HEADINGS, obstacles, reason_rows
from fxopt.display.numbers import ratio_text
from fxopt.display.terminal import console, print_table, say
from fxopt.problems.assessment import Assessment

_GOVERNING_SHOWN = 5
_FAILING_SHOWN = 15


def print_design(assessment: Assessment, searched: bool = False) -> None:
    frame = assessment.frame
    unit = frame.units.shown("weight")[0]
    headings, align = ["group", assessment.section_heading, f"weight, {unit}"], "llr"
    rows = [
        [group.name, section, assessment.weight_text(weight)]
        for group, section, weight in zip(
            frame.groups, assessment.section_names, assessment.group_weights, strict=True
        )
    ]
    if assessment.member_ratios is not None and assessment.stands:
        headings, align = [*headings, "ratio", "member", "clause"], align + "rll"
        for group, row in enumerate(rows):
            if not assessment.is_checked(group):
                row += ["", "", "not checked"]
                continue
            member = assessment.governing_member(group)
            clause = assessment.governing(member).check.clause.removeprefix("Eq. ")
            row += [
                ratio_text(assessment.member_ratios[member]),
                frame.members[member].name,
                clause,
            ]
    print_table(headings, rows, align)
    if assessment.stands:
        print_governing(assessment.ratios)
    if searched and assessment.feasible and assessment.ratios:
        print_table(REASON_HEADINGS, reason_rows(assessment), "llllr")
    say("")
    for line in obstacles(assessment) if searched else ():
        console().print(line, style="red")
    for warning in assessment.warnings:
        console().print(f"Warning: {warning}", style="yellow")
    colour = "yellow" if assessment.not_checked or frame.losses else "green"
    say(
        f"{frame.name}: {assessment.weight_text(assessment.weight)} {unit}, {assessment.verdict}, "
        f"largest ratio {ratio_text(assessment.max_ratio)}",
        style=f"bold {colour}" if assessment.feasible else "bold red",
    )


def print_governing(ratios: Mapping[str, float]) -> None:
    ranked = sorted(ratios.items(), key=lambda item: -item[1])
    failing = sum(ratio > 1 for ratio in ratios.values())
    shown = ranked[: min(max(failing, _GOVERNING_SHOWN), _FAILING_SHOWN)]
    if shown:
        rows = [(name, ratio_text(ratio), "fails" if ratio > 1 else "") for name, ratio in shown]
        print_table(("governing constraint", "ratio", ""), rows, "lrl")
    if failing > len(shown):
        say(f"and {failing - len(shown)} more fail")
