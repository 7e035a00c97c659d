import numpy as np
import pytest

import fxopt
from fxopt.search.de import DifferentialEvolution
from fxopt.search.driver import AlgorithmError, Driver, random_stream
from fxopt.search.functioning import Space
from fxopt.search.strategies import STRATEGIES
from fxopt.search.tapers import Exponential
from tests.support.studies import config_of


def searches_under(strategy):
    """For each algorithm that the strategy starts: its Search, first population and itself."""
    problem, started = fxopt.load_problem("stepped_column"), []

    def make(search):
        algorithm = DifferentialEvolution(search, population=10)
        started.append((search, algorithm.ask().copy(), algorithm))
        return algorithm

    reduced = Space(problem, [(problem.stacks[0], Exponential)])
    STRATEGIES[strategy](Driver(problem, make, [random_stream(1, 0)], 300, 10), reduced)
    return started, reduced


@pytest.mark.parametrize(
    ("strategy", "stages"),
    [
        ("plain", [(50, 300)]),
        ("ifx", [(50, 300)]),
        ("fx", [(2, 300)]),
        ("staged", [(2, 100), (50, 200)]),
    ],
)
def test_each_strategy_searches_its_spaces_with_its_budgets(strategy, stages):
    assert [(len(s.lower), s.budget) for s, *_ in searches_under(strategy)[0]] == stages


def test_only_ifx_starts_the_full_space_from_tapered_columns():
    for strategy in ("plain", "ifx"):
        first = searches_under(strategy)[0][0][1]
        assert (np.diff(first) <= 0).all() == (strategy == "ifx")


def test_staged_goes_on_from_the_first_stages_population():
    (first, second), reduced = searches_under("staged")
    moves = np.abs(second[1] - reduced.expand(first[2].survivors)).max(axis=1)
    assert moves[0] == 0
    assert moves.max() <= 0.05 * 0.47
    assert len(np.unique(second[1], axis=0)) == 10


def test_buildable_results_never_grow_upwards():
    config = config_of(buildable=True, budget=3000)
    areas = config.problem.choice_data[0].area
    for run in map(config.run, range(5)):
        assert run.max_ratio <= 1
        assert (np.diff(areas[run.design[:4]]) <= 0).all()


@pytest.mark.parametrize(
    ("name", "cause"),
    [("WrongShape", r"shape \(3, 99\)"), ("NotANumber", "not a number"), ("Silent", "no design")],
)
def test_an_algorithm_that_breaks_the_contract_is_told_how(name, cause):
    with pytest.raises(AlgorithmError, match=cause):
        config_of(algorithm=f"tests.support.outsider:{name}").run(0)


def test_staged_passes_the_ceiling_of_the_papers_function_though_de_has_converged():
    algorithm = {"name": "de", "population": 30}
    config = config_of(
        frame="stepped_column", algorithm=algorithm, strategy="staged", budget=60_000
    )
    assert config.run(0).weight < 0.99 * 7228.7
