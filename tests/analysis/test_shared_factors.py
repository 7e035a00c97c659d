"""Sets that share factors of K give the numbers and the verdicts of sets that do not."""

from math import pi

import numpy as np
import pytest

import fxopt
from fxopt.problems.subsets import one_by_one
from tests.support.frames import E, frame_file, problem_of, shapes

HEIGHT = 600
BUCKLING = 0.8 * pi**2 * E * shapes()["W14X48"]["Ix"] / HEIGHT**2  # at the reduced stiffness


def propped_column(load, side):
    """A notional load away from the brace adds 0.2% to the compression, and bends nothing."""
    nodes = {"A": (0, 0), "B": (0, HEIGHT), "C": (side * HEIGHT, 0)}
    members = {"AB": {}, "CB": {"hinges": ["both"]}}
    loads = {"dead": {"nodes": {"B": {"fy": -load}}}}
    supports = {"A": "pinned", "C": "pinned"}
    return problem_of(frame_file(nodes, supports, members, analysis="direct", loads=loads))


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(("margin", "stands"), [(1.5, True), (1.003, True), (1.001, False)])
def test_a_column_that_buckles_in_one_notional_direction_alone_fails(side, margin, stands):
    problem = propped_column(BUCKLING / margin, side)
    assert problem.sizing.model.may_share
    assert problem.evaluate([0]).feasible[0] == stands


@pytest.mark.parametrize(("example", "count"), [("office", 400), ("braced", 400), ("building", 24)])
def test_each_ratio_is_the_worst_of_the_sets_analysed_one_by_one(example, count):
    problem = fxopt.load_problem(f"examples/{example}.yaml")
    designs = np.random.default_rng(0).integers(
        problem.upper // 8, problem.upper + 1, (count, len(problem.upper))
    )
    singly = [problem.evaluate_under(one, designs).ratios for one in one_by_one(problem.sizing)]
    outcome = problem.evaluate(designs)
    assert 0 < np.isfinite(outcome.max_ratio).sum() < count
    np.testing.assert_allclose(outcome.ratios, np.max(singly, axis=0), rtol=1e-5, atol=1e-7)
    assert np.array_equal(problem.evaluate(designs[:2:-1]).ratios, outcome.ratios[:2:-1])
