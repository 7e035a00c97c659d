"""The schedule, the reactions, and each member's forces."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from fxopt.calculation.html.parts import Display, Line, Table, rated
from fxopt.calculation.html.wording import notation
from fxopt.calculation.schedule import Entry
from fxopt.display.numbers import ratio_text
from fxopt.inputs.arrays import Floats
from fxopt.problems.assessment import Assessment
from fxopt.structure.directions import MINOR
from fxopt.structure.frame import Member

_HINGES = {(False, False): "", (True, False): "start", (False, True): "end", (True, True): "both"}
_HINGES_COLUMN = 3
_MOST_GOVERNING = 5
_MOST_REACTIONS = 2_000  # lines


def schedule_table(assessment: Assessment, entries: Sequence[Entry], display: Display) -> Table:
    unit, members = display.unit("weight"), assessment.frame.members
    headings = ["group", assessment.section_heading, "members", display.heading("length", "length")]
    headings, align = [*headings, f"weight, {unit}"], "llrrr"
    if any(entry.governing for entry in entries) or assessment.not_checked:
        headings, align = [*headings, "ratio", "member", "combination", "clause"], align + "rlll"
    lines = []
    for group, section, count, length, weight, worst in entries:
        cells = [group, section, str(count), display.number(length, "length")]
        cells.append(assessment.weight_text(weight))
        if worst:
            cells += [ratio_text(worst.check.ratio), members[worst.member].name]
            cells += [worst.load_set.combination.name, worst.check.clause.removeprefix("Eq. ")]
        elif assessment.not_checked:
            cells += ["", "", "", "not checked" * (group in assessment.not_checked)]
        lines.append(rated(cells, worst.check.ratio if worst else 0))
    total = [
        "total",
        "",
        str(len(assessment.frame.pieces)),
        "",
        assessment.weight_text(assessment.weight),
    ]
    lines.append(Line(total + [""] * (len(headings) - len(total)), "total"))
    return Table("Section schedule", headings, align, lines)


def governing_table(assessment: Assessment) -> Table:
    """The largest ratios, and every one that fails."""
    ranked = sorted(assessment.ratios.items(), key=lambda item: -item[1])
    lines = [
        rated((name, ratio_text(ratio)), ratio)
        for rank, (name, ratio) in enumerate(ranked)
        if rank < _MOST_GOVERNING or ratio > 1
    ]
    return Table("", (), "lr", lines)


def reaction_tables(assessment: Assessment, display: Display) -> Iterator[Table]:
    """Of a space frame, one notional direction a combination; and of too many, their range."""
    frame, response = assessment.frame, assessment.response
    names = [("fx", "fy", "fz", "mx", "my", "mz")[freedom] for freedom in frame.freedoms]
    names = [name for name in names if name[0] == "f" or not frame.is_truss]
    kinds = ["force" if name[0] == "f" else "moment" for name in names]
    headings, align = ("node", *map(display.heading, names, kinds)), "l" + "r" * len(names)
    supports = {node.name: n for n, node in enumerate(frame.nodes) if any(node.restrained)}

    def lines(reactions: Floats) -> list[Line]:
        return [
            Line((name, *map(display.number, reactions[n], kinds))) for name, n in supports.items()
        ]

    sets = list(assessment.displacements.values() if frame.in_space else range(len(response.sets)))
    if frame.in_space and len(sets) * len(supports) > _MOST_REACTIONS:
        strength = response.reactions[[load_set.strength for load_set in response.sets]]
        for word, extreme in ("least", np.min), ("greatest", np.max):
            caption = f"The {word} of each, over the strength combinations"
            yield Table(caption, headings, align, lines(extreme(strength, axis=0)))
        return
    for index in sets:
        load_set, reactions = response.sets[index], response.reactions[index]
        sums = [
            display.number(total, "force")
            for total in reactions.sum(axis=0)[: kinds.count("force")]
        ]
        total = Line(("sum", *sums, *[""] * kinds.count("moment")), "total")
        caption = load_set.label + " (service)" * (not load_set.strength)
        yield Table(caption, headings, align, [*lines(reactions), total])


def _hinges_text(first: Member, last: Member) -> str:
    """Of a member, from its first piece and its last."""
    stated = {
        "minor axis": (first.minor_hinges, last.minor_hinges),
        "torsion": (first.torsion_hinges, last.torsion_hinges),
    }
    others = (
        f"{kind}: {_HINGES[a[0], b[1]] or 'none'}" for kind, (a, b) in stated.items() if a and b
    )
    return "; ".join(filter(None, (_HINGES[first.hinges[0], last.hinges[1]], *others)))


def members_table(assessment: Assessment, display: Display) -> Table:
    """Forces are the largest along the member, over the strength combinations."""
    frame, response, ratios = assessment.frame, assessment.response, assessment.member_ratios
    headings = ["member", "from", "to", "hinges", "group", display.heading("L", "length")]
    forces = {
        "compr.": response.envelopes.compression,
        "tension": response.envelopes.tension,
        "shear": response.envelopes.shear,
    }
    moments: dict[str, Callable[[int], Floats]] = {"M": response.peak_moments}
    if frame.in_space:
        moments["My"] = lambda member: response.peak_moments(member, MINOR)
        moments["T"] = lambda member: response.torques[:, member]
    if frame.is_truss:
        del forces["shear"], headings[_HINGES_COLUMN]
        moments.clear()
    if assessment.stands:
        headings += [display.heading(name, "force") for name in forces]
        headings += [display.heading(notation(frame)(name), "moment") for name in moments]
        headings += ["ratio"] * (ratios is not None)
    lines, peaks = [], [each.max(axis=0, initial=0.0).tolist() for each in forces.values()]
    for name, pieces in frame.pieces.items():
        first, last = frame.members[pieces[0]], frame.members[pieces[-1]]
        cells = [name, frame.nodes[first.start].name, frame.nodes[last.end].name]
        cells += [_hinges_text(first, last), frame.groups[first.group].name]
        cells[-1] += f", rolled {first.roll or 90:g}°" * bool(first.rolled or first.roll)
        cells.append(display.number(sum(frame.members[m].length for m in pieces), "length"))
        if frame.is_truss:
            del cells[_HINGES_COLUMN]
        ratio = 0.0
        if assessment.stands:
            cells += [display.number(max(each[m] for m in pieces), "force") for each in peaks]
            largest = (max(of(m).max() for m in pieces) for of in moments.values())
            cells += [display.number(moment, "moment") for moment in largest]
            if ratios is not None:
                ratio, checked = ratios[pieces[0]], assessment.is_checked(first.group)
                cells.append(ratio_text(ratio) if checked else "not checked")
        lines.append(rated(cells, ratio))
    return Table("", headings, ("l" * (5 - frame.is_truss)).ljust(len(headings), "r"), lines)
