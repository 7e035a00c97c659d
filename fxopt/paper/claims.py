"""The paper's claims, listed in data/claims.csv, and the rule that gives each a verdict."""

import csv
from collections.abc import Mapping
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from fxopt.paper.claim_measures import MEASURES, Measure
from fxopt.statistics.bootstrap import Estimate
from fxopt.study.result import Result

_CLAIMS = Path(__file__).parent.parent / "data" / "claims.csv"


class Verdict(StrEnum):
    HOLDS = "holds"
    DIRECTION = "direction only"
    UNDECIDED = "undecided"
    FAILS = "does not hold"


class Claim(NamedTuple):
    section: str  # of the paper
    frame: str
    statement: str
    measure: Measure
    results: list[str]  # config names
    relation: str  # about, above, below, within or exactly
    figure: float  # in the measure's unit


class Finding(NamedTuple):
    claim: Claim
    ours: Estimate  # in the measure's unit
    verdict: Verdict


def paper_claims() -> list[Claim]:
    with _CLAIMS.open(encoding="utf-8", newline="") as file:
        return [
            Claim(
                row["section"],
                row["frame"],
                row["statement"],
                MEASURES[row["measure"]],
                [f"{row['frame']}_{method}" for method in row["results"].split()],
                row["relation"],
                float(row["figure"]),
            )
            for row in csv.DictReader(file)
        ]


def judge(claim: Claim, results: Mapping[str, Result]) -> Finding:
    measure, subjects = claim.measure, [results[name] for name in claim.results]
    ours = Estimate(*(measure.scale * value for value in measure.of(*subjects)))
    no_effect = measure.no_effect(*subjects)
    return Finding(claim, ours, verdict(claim.relation, claim.figure, ours, no_effect))


def verdict(relation: str, figure: float, ours: Estimate, no_effect: float = 0.0) -> Verdict:
    """`no_effect` is what the measure gives if functioning changes nothing."""
    _, low, high = ours
    if relation == "about":
        same_side = low > no_effect if figure > no_effect else high < no_effect
        if low <= figure <= high:
            return Verdict.HOLDS if same_side else Verdict.UNDECIDED
        return Verdict.DIRECTION if same_side else Verdict.FAILS
    everywhere, somewhere = {
        "above": (low > figure, high > figure),
        "below": (high < figure, low < figure),
        "within": (-figure <= low and high <= figure, -figure <= high and low <= figure),
        "exactly": (low == figure == high, low <= figure <= high),
    }[relation]
    if everywhere:
        return Verdict.HOLDS
    return Verdict.UNDECIDED if somewhere else Verdict.FAILS
