"""Why each group is its size, and what stands in the way where nothing passes."""

from collections.abc import Iterator
from itertools import repeat
from typing import NamedTuple

import numpy as np

from fxopt.display.numbers import ratio_text
from fxopt.inputs.errors import listed
from fxopt.problems.assessment import Assessment
from fxopt.search.discrete.lattice import changed_singly
from fxopt.search.slopes.approximation import Approximation

REASON_HEADINGS = "group", "section", "next lighter", "would break", "ratio"

_BATCH = 64
_NOTABLE_SHARE = 0.05  # of a ratio's slope, over all the groups
_NOTHING_LEFT = 0.01  # of a ratio, that a group's best section would still take off


class Reason(NamedTuple):
    """A lighter section for one group, analysed with the others as they are."""

    ratio: float
    section: str
    constraint: str  # the worst

    @property
    def cells(self) -> tuple[str, str, str]:
        if self.ratio == np.inf:
            return self.section, "the frame buckles", ""
        if self.ratio <= 1:
            return self.section, "nothing", ""
        return self.section, self.constraint, ratio_text(self.ratio)


def reason_rows(assessment: Assessment) -> list[tuple[str, ...]]:
    """By group: its section, a lighter one, what that would break, and the ratio."""
    rows: list[tuple[str, ...]] = []
    chosen = zip(assessment.problem.variables, assessment.section_names, strict=True)
    for names, found in zip(chosen, reasons(assessment), strict=True):
        first, *others = [reason.cells for reason in found] or [("none", "", "")]
        rows += [(*names, *first), *(("", "", *cells) for cells in others)]
    return rows


def reasons(assessment: Assessment) -> list[list[Reason]]:
    """By group: the next lighter section, and then any lighter one that comes nearer to passing."""
    problem, design = assessment.problem, np.array(assessment.design)
    model, trials = Approximation(problem.sensitivity(design)), list[tuple[int, int, bool]]()
    room = model.room(model.sensitivity.ratios)
    for group, choices in enumerate(problem.choice_data):
        if len(lighter := np.flatnonzero(choices.weight < choices.weight[design[group]])):
            is_next = choices.weight[lighter] == choices.weight[lighter].max()
            tried = is_next.copy()
            tried[(model.effects(group, lighter) - room).max(axis=1).argmin()] = True
            trials += zip(repeat(group), lighter[tried].tolist(), is_next[tried].tolist())
    found: list[dict[bool, Reason]] = [{} for _ in design]
    for first in range(0, len(trials), _BATCH):
        batch = trials[first : first + _BATCH]
        groups, levels, _ = np.array(batch).T
        designs = changed_singly(design, groups, levels)
        for (group, level, key), ratios in zip(
            batch, problem.evaluate(designs).ratios, strict=True
        ):
            worst = int(ratios.argmax())
            reason = Reason(
                float(ratios[worst]), problem.choices[group][level], problem.constraints[worst]
            )
            found[group][key] = min(found[group].get(key, reason), reason)
    return [list(dict.fromkeys((each[True], min(each.values())))) if each else [] for each in found]


def obstacles(assessment: Assessment) -> list[str]:
    """Of the closest design that a search found. It has tried the stiffest sections."""
    if assessment.stands:
        return shortfalls(assessment)
    groups = listed(assessment.problem.variables, 12)
    return [f"The limit to blame is stability: it buckles with the stiffest sections of {groups}."]


def shortfalls(assessment: Assessment) -> list[str]:
    """What no choice of section would mend in a design that stands and fails."""
    if assessment.feasible or not assessment.stands:
        return []
    model = Approximation(assessment.problem.sensitivity(np.array(assessment.design)))
    return [*_too_weak(assessment, model), *_too_soft(assessment, model)]


def _too_weak(assessment: Assessment, model: Approximation) -> Iterator[str]:
    problem, known = assessment.problem, model.sensitivity
    for group in np.unique(known.owners[(known.ratios > 1) & (known.owners >= 0)]):
        ratios, member = model.present_ratios(group), assessment.governing_member(group)
        if ratios.min() > 1:
            check = assessment.governing(member).check
            yield (
                f"No section of group {problem.variables[group]} is strong enough for member "
                f"{assessment.frame.members[member].name} ({check.title}, {check.clause}): "
                f"the best, {problem.choices[group][ratios.argmin()]}, is at "
                f"{ratio_text(ratios.min())} under these forces."
            )


def _too_soft(assessment: Assessment, model: Approximation) -> Iterator[str]:
    problem, known = assessment.problem, model.sensitivity
    worst: dict[str, int] = {}
    for constraint in np.argsort(known.ratios):
        if known.ratios[constraint] > 1 and known.owners[constraint] < 0:
            key = problem.limits.keys.get(int(constraint))
            worst[f"`{key}`" if key else problem.constraints[constraint]] = int(constraint)
    for limit, constraint in worst.items():
        name, ratio = problem.constraints[constraint], known.ratios[constraint]
        shares = np.maximum(-known.slopes[..., constraint], 0).sum(axis=1)
        spent = [
            problem.variables[group]
            for group in np.argsort(-shares, kind="stable")
            if shares[group] > min(_NOTABLE_SHARE * shares.sum(), shares.max() / 2)
            and model.effects(group, np.arange(len(problem.choices[group])))[:, constraint].min()
            > -_NOTHING_LEFT * ratio
        ]
        if spent:
            where = f" in {name}" * (limit != name)
            yield (
                f"The limit to blame is {limit}, at {ratio_text(ratio)}{where}. "
                f"There is no stiffer section for {listed(spent, 12)}."
            )
