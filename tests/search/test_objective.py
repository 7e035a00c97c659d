"""A plain function as the algorithm."""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import fxopt
from fxopt.search.driver import random_stream
from fxopt.search.functioning import Space
from fxopt.search.objective import FunctionDriver
from fxopt.search.strategies import staged
from fxopt.study.stacks import tapered
from tests.support import loops
from tests.support.studies import ROOT, config_of

ENDLESS = [
    *("for_ever", "in_batches", "by_outcomes"),
    *("catching_exceptions", "catching_everything", "wrapping_the_stop"),
]


def driven(function, problem, budget=100):
    driver = FunctionDriver(problem, function, [random_stream(1, 0)], budget, 10)
    driver.search(Space(problem), budget)
    return driver


@pytest.mark.parametrize("strategy", ["plain", "ifx", "fx", "staged"])
@pytest.mark.parametrize("name", ENDLESS)
def test_an_outside_count_equals_the_budget(name, strategy, tmp_path):
    tracer = sys.gettrace()
    stack = {"variables": ["a", "c"], "function": loops.mirrored, "bounds": [[-1, 1]]}
    config = {
        "problem": {"name": loops.counted, "folder": tmp_path},
        "algorithm": getattr(loops, name),
        "strategy": strategy,
        "functioning": {"stacks": [stack]},
    }
    (result,) = fxopt.run(config | {"budget": 101, "runs": 2}, tmp_path, workers=1)
    assert sum(path.stat().st_size for path in tmp_path.glob("*.count")) == 202
    assert [run.analyses for run in result.runs] == [101, 101]
    assert sys.gettrace() is tracer


@pytest.mark.parametrize(
    ("frame", "buildable"),
    [("frame_3x24", False), ("frame_1x8", True), (ROOT / "examples" / "braced.yaml", False)],
)
def test_the_value_is_the_penalised_weight_for_one_position_or_rows(frame, buildable):
    problem, answers = fxopt.load_problem(frame, buildable=buildable), []
    positions = np.random.default_rng(0).uniform(-2, problem.upper + 2, (40, len(problem.upper)))

    def ask(objective):
        answers.extend(([objective(x) for x in positions], objective(positions)))
        answers.append(np.vstack([objective.evaluate(x).ratios for x in positions]))

    driven(ask, problem, budget=120)
    outcome = problem.evaluate(np.rint(np.clip(positions, 0, problem.upper)))
    expected = outcome.weight * (1 + np.maximum(outcome.ratios - 1, 0).sum(axis=1)) ** 2
    assert {type(value) for value in answers[0]} == {float}
    np.testing.assert_allclose(answers[0], expected, rtol=1e-12)
    np.testing.assert_allclose(answers[1], expected, rtol=1e-12)
    np.testing.assert_allclose(answers[2], outcome.ratios, rtol=1e-12)


def test_one_at_a_time_and_in_batches_leave_the_same_history():
    problem = fxopt.load_problem("frame_1x8")
    single, batched = (driven(f, problem).result() for f in (loops.for_ever, loops.in_batches))
    np.testing.assert_equal(tuple(single), tuple(batched))
    designs = np.rint(Space(problem).sample(random_stream(1, 0), 100))
    outcome = problem.evaluate(designs)
    assert single.weight == outcome.weight[outcome.feasible].min()
    assert single.infeasible_rate == pytest.approx(1 - outcome.feasible.reshape(10, 10).mean(1))


def test_threads_share_one_budget_and_their_pool_outlives_it():
    futures = []

    def threaded(objective):
        with ThreadPoolExecutor(4) as pool:
            futures.extend(pool.submit(objective, x) for x in objective.sample(500))

    assert driven(threaded, fxopt.load_problem("frame_1x8")).analyses == 100
    assert [future.exception(timeout=0) for future in futures].count(None) == 100


def test_staged_calls_it_twice_and_hands_over_the_best_designs():
    stages = []

    def watching(objective):
        stages.append((len(objective.lower), objective.budget, []))
        while True:
            stages[-1][2].append(objective(objective.sample(5)).min())

    config = config_of(strategy="staged", budget=900)
    driver = FunctionDriver(config.problem, watching, [random_stream(1, 0)], 900, 10)
    stacks = tapered(config.settings["functioning"]["stacks"], config.problem)
    staged(driver, Space(config.problem, stacks))
    assert [stage[:2] for stage in stages] == [(6, 300), (8, 600)]
    assert stages[1][2][0] == min(stages[0][2])


@pytest.mark.parametrize(
    ("position", "cause"), [([1, 2], r"takes shape \(8,\)"), ([np.nan] * 8, "not a number")]
)
def test_a_bad_position_is_named(position, cause):
    with pytest.raises(RuntimeError, match=cause):
        driven(lambda objective: objective(position), fxopt.load_problem("frame_1x8"))
