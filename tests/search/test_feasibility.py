import numpy as np
import pytest

from fxopt import FeasibilityRules, Outcome
from fxopt.search.feasibility import Incumbents


def outcome(*rows):
    return Outcome(np.array([r[0] for r in rows], float), np.array([r[1:] for r in rows], float))


def test_violations_are_divided_by_the_largest_so_far_and_failures_do_not_count():
    rules = FeasibilityRules()
    batch = outcome((1, 3, 1.5), (1, 2, 1.1), (1, np.inf, np.inf), (1, 1, 0.2))
    rules.observe(batch)
    assert rules.violation(batch.ratios) == pytest.approx([2, 0.5 + 0.2, np.inf, 0])
    rules.observe(outcome((1, 11, 0)))
    assert rules.violation(batch.ratios) == pytest.approx([1.2, 0.1 + 0.2, np.inf, 0])


def test_ranking_follows_the_three_rules():
    batch = outcome((1, np.inf), (2, 3), (9, 1.0), (3, 1 + 1e-15), (8, 0.5))
    rules = FeasibilityRules()
    rules.observe(batch)
    assert rules.ranking(batch).tolist() == [4, 2, 3, 1, 0]


@pytest.mark.parametrize(
    ("held", "new", "wins"),
    [
        ((5, 0.9), (4, 1.0), True),
        ((5, 0.9), (6, 0.1), False),
        ((5, 0.9), (1, 1.01), False),
        ((1, 1.01), (9, 0.9), True),
        ((1, 3.0), (9, 2.0), True),
        ((9, 2.0), (1, 3.0), False),
        ((9, 50.0), (1, np.inf), False),
        ((1, np.inf), (9, 50.0), True),
    ],
)
def test_a_challenger_wins_by_the_three_rules(held, new, wins):
    incumbents = Incumbents(np.zeros((1, 1)), outcome(held))
    incumbents.challenge(np.ones((1, 1)), outcome(new))
    assert incumbents.positions[0, 0] == wins


def test_stored_and_new_designs_are_compared_under_the_same_divisor():
    incumbents = Incumbents(np.zeros((2, 1)), outcome((1, 2, 0), (1, 0, 2)))
    # The first constraint's divisor becomes 100: the held design's 1 counts 0.01, the new 0.5.
    incumbents.challenge(np.ones((2, 1)), outcome((1, 0, 1.5), (1, 101, 2)))
    assert incumbents.positions.tolist() == [[0], [0]]
