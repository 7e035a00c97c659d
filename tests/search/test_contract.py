"""What every black-box algorithm owes, under every strategy."""

from dataclasses import replace

import numpy as np
import pytest

from fxopt.search.registry import ALGORITHMS, sees_inside
from fxopt.search.strategies import STRATEGIES
from tests.support.studies import Watched, config_of

BUDGET = 307  # no population divides it
BLACK_BOX = [name for name in ALGORITHMS if not sees_inside(name)]
EVERY = [*BLACK_BOX, "tests.support.outsider:RandomSearch"]
each_algorithm = pytest.mark.parametrize("algorithm", EVERY)


def watched_run(number=0, spoil=None, **keys):
    config = config_of(budget=BUDGET, **keys)
    problem = Watched(config.problem, spoil)
    return replace(config, problem=problem).run(number), problem


@each_algorithm
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_budget_is_met_and_the_best_is_the_lightest_feasible_design_seen(algorithm, strategy):
    run, problem = watched_run(algorithm=algorithm, strategy=strategy)
    assert len(problem.designs) == run.analyses == BUDGET
    seen = problem.evaluate(problem.designs[:BUDGET])
    so_far = np.fmin.accumulate(np.where(seen.feasible, seen.weight, np.nan))
    np.testing.assert_array_equal(run.convergence(np.arange(1, BUDGET + 1)), so_far)
    again = problem.evaluate(run.design)
    assert again.feasible[0]
    assert again.weight[0] == run.weight == so_far[-1]
    assert ((run.infeasible_rate >= 0) & (run.infeasible_rate <= 1)).all()


@each_algorithm
def test_a_run_depends_on_its_seed_and_number_alone(algorithm):
    np.random.seed(1)
    first = watched_run(algorithm=algorithm)[1].designs
    np.random.seed(2)
    assert watched_run(algorithm=algorithm)[1].designs == first
    assert np.random.rand() == np.random.RandomState(2).rand()
    assert watched_run(1, algorithm=algorithm)[1].designs != first
    assert watched_run(algorithm=algorithm, seed=2)[1].designs != first


@each_algorithm
def test_with_nothing_feasible_it_repeats_and_keeps_the_closest(algorithm):
    def spoil(designs, ratios):
        return ratios + 2

    run, problem = watched_run(algorithm=algorithm, spoil=spoil)
    assert watched_run(algorithm=algorithm, spoil=spoil)[1].designs == problem.designs
    assert np.isnan(run.weight)
    assert run.analyses == BUDGET
    assert run.max_ratio == problem.evaluate(problem.designs[:BUDGET]).max_ratio.min()


@each_algorithm
def test_failed_analyses_never_win(algorithm):
    def spoil(designs, ratios):
        return np.where(designs[:, :1] % 2 == 0, np.inf, ratios)

    run, _ = watched_run(algorithm=algorithm, spoil=spoil)
    assert run.design[0] % 2 == 1
    assert run.max_ratio <= 1


@each_algorithm
def test_continuous_problems_stay_within_bounds(algorithm):
    run, problem = watched_run(algorithm=algorithm, frame="stepped_column", strategy="fx")
    assert run.analyses == BUDGET
    assert 0.03 <= np.min(problem.designs) <= np.max(problem.designs) <= 0.5
    assert run.weight >= 7228.6  # the best that the paper's function can express


@pytest.mark.parametrize("algorithm", ["de", "pso"])
def test_first_and_last_sections_are_reached_as_integers(algorithm):
    designs = np.array(watched_run(algorithm=algorithm)[1].designs)
    assert designs.dtype.kind == "i"
    assert (designs.min(), designs.max()) == (0, 266)
