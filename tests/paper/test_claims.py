from dataclasses import replace

import numpy as np
import pytest

from fxopt.paper.claim_measures import MEASURES, growing
from fxopt.paper.claims import judge, paper_claims, verdict
from fxopt.statistics.bootstrap import Estimate
from fxopt.study.config_files import study_configs
from tests.support.results import made_up


@pytest.mark.parametrize(
    ("relation", "figure", "low", "high", "expected"),
    [
        ("about", 5, 4, 6, "holds"),
        ("about", 5, -1, 6, "undecided"),
        ("about", 5, 1, 2, "direction only"),
        ("about", 5, 8, 9, "direction only"),
        ("about", 5, -1, 2, "does not hold"),
        ("about", 5, -3, -1, "does not hold"),
        ("above", 0, 1, 2, "holds"),
        ("above", 0, 0, 2, "undecided"),
        ("above", 0, 0, 0, "does not hold"),
        ("below", 10, 8, 9, "holds"),
        ("below", 10, 8, np.inf, "undecided"),
        ("below", 10, np.inf, np.inf, "does not hold"),
        ("within", 5, -5, 4, "holds"),
        ("within", 5, -9, 9, "undecided"),
        ("within", 5, -9, -6, "does not hold"),
        ("exactly", 3, 3, 3, "holds"),
        ("exactly", 3, 2, 2, "does not hold"),
    ],
)
def test_the_verdict_rule(relation, figure, low, high, expected):
    assert verdict(relation, figure, Estimate(low, low, high)) == expected


def test_fewer_analyses_than_the_budget_is_the_direction_of_a_saving():
    assert verdict("about", 25, Estimate(50, 40, 60), no_effect=100) == "direction only"
    assert verdict("about", 25, Estimate(90, 80, np.inf), no_effect=100) == "does not hold"


def test_claims_name_the_studys_configs_and_use_every_measure():
    claims = paper_claims()
    assert {name for claim in claims for name in claim.results} == set(study_configs())
    assert {claim.measure for claim in claims} == set(MEASURES.values())


@pytest.mark.parametrize(("weight", "expected"), [(90, "direction only"), (110, "does not hold")])
def test_a_verdict_follows_the_results(weight, expected):
    claim = next(claim for claim in paper_claims() if claim.figure == 16.8)
    results = {"frame_3x24_de_fx": made_up([weight] * 5), "frame_3x24_de_plain": made_up([100] * 5)}
    finding = judge(claim, results)
    assert finding.ours.value == pytest.approx(100 - weight)
    assert finding.verdict == expected


def test_the_lead_spans_the_shorter_budget():
    # All targets from analysis 10 of 50, against the one at 100% from analysis 25.
    quick = made_up([{10: 100}], budget=50, lightest_known="100 kg")
    slow = made_up([{25: 199, 80: 100}], lightest_known="100 kg")
    assert MEASURES["lead"].of(quick, slow).value == pytest.approx(40 / 50 - 25 / 50 / 31)


def test_infeasible_shares_are_compared_over_the_shorter_budget():
    short = made_up([1], budget=20, rates=[[0.5, 0.1]])
    long = made_up([1], budget=40, rates=[[0.1, 0.1, 0.9, 0.0]])
    assert MEASURES["infeasible"].of(short, long).value == pytest.approx(0.2)
    assert [MEASURES["rising"].of(result).value for result in (short, long)] == [0, 1]
    assert [MEASURES["all-feasible"].of(result).value for result in (short, long)] == [np.inf, 4]


def test_growing_counts_splices():
    result = made_up([1, 1])
    designs = [[90, 50, 50, 10, 0, 99, 0, 99], [10, 50, 20, 60, 0, 0, 0, 0]]
    runs = [run._replace(design=np.array(d)) for run, d in zip(result.runs, designs, strict=True)]
    assert growing(replace(result, runs=runs)).tolist() == [[0, 2]]
