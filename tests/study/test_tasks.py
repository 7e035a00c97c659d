"""Repetitions that advance together."""

from dataclasses import replace
from itertools import count

import numpy as np
import pytest

from fxopt import StudyError
from fxopt.search.strategies import STRATEGIES
from fxopt.study.tasks import Tasks, repetitions
from tests.support.studies import Watched, config_of


def untimed(runs):
    return [run._replace(seconds=0.0) for run in runs]


def dealt(seconds, runs=20, workers=1, **keys):
    """The tasks of a study whose runs each take that long."""
    tasks, run = Tasks(config_of(**keys), range(runs), workers), config_of(budget=60).run(0)
    taken = []
    while task := tasks.take():
        taken.append(task)
        tasks.finished(task, [run._replace(seconds=seconds)] * len(task))
    assert [number for task in taken for number in task] == list(range(runs))
    return list(map(len, taken))


@pytest.mark.parametrize("frame", ["frame_3x15", "stepped_column"])
@pytest.mark.parametrize("strategy", STRATEGIES)
@pytest.mark.parametrize("name", ["de", "pso"])
def test_runs_together_are_as_they_are_alone_and_each_pays_its_budget(name, strategy, frame):
    algorithm = {"name": name, "population": 13}
    config = config_of(frame=frame, algorithm=algorithm, strategy=strategy, budget=607)
    problem, numbers = Watched(config.problem), [4, 0, 9]
    together = replace(config, problem=problem).run_together(numbers)
    np.testing.assert_equal(untimed(together), untimed(map(config.run, numbers)))
    assert len(problem.designs) == 3 * 607


def test_runs_together_share_their_cpu_time(monkeypatch):
    monkeypatch.setattr("time.thread_time", count(0.0, 6.0).__next__)
    assert [run.seconds for run in config_of(budget=60).run_together([0, 1, 2])] == [2, 2, 2]


def test_only_quick_runs_are_dealt_together_and_the_last_are_shared_out():
    assert dealt(0.01) == [1, 8, 8, 3]
    assert dealt(0.01, workers=2) == [1, 8, 6, 3, 1, 1]
    assert dealt(0.3, runs=7) == [1, 3, 3]
    assert dealt(5.0, runs=3) == [1, 1, 1]
    assert dealt(0.01, runs=3, algorithm={"name": "de", "population": 600}) == [1, 1, 1]


@pytest.mark.parametrize(
    "keys",
    [
        {"algorithm": "tests.support.outsider:RandomSearch"},
        {"algorithm": "milp"},
        {"functioning": "fxopt.search.tapers:Exponential", "strategy": "fx"},
    ],
)
def test_other_algorithms_and_a_users_code_get_one_run_at_a_time(keys):
    assert dealt(0.01, runs=4, **keys) == [1] * 4


def test_a_failure_names_every_run_that_it_stopped():
    config = config_of(budget=60)
    broken = replace(config, problem=Watched(config.problem, lambda designs, ratios: 1 / 0))
    with pytest.raises(StudyError, match="test, runs 3, 4 failed"):
        repetitions(broken, [2, 3])
