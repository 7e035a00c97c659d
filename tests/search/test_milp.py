"""The black-box search, against enumeration and closed forms."""

import numpy as np
import pytest

from fxopt.problems.problem import Choices, Outcome
from fxopt.search.discrete import archive, stepwise
from fxopt.search.driver import Driver, random_stream
from fxopt.search.functioning import Space
from fxopt.search.milp.algorithm import SequentialMilp
from fxopt.search.strategies import plain
from tests.support.frames import POUND, benchmark
from tests.support.small_problems import SMALL, enumerated
from tests.support.studies import config_of


def budgeted(problem, budget, seed=1):
    driver = Driver(problem, SequentialMilp, [random_stream(seed, 0)], budget, budget)
    plain(driver, Space(problem))
    return driver.result()


class Rods:
    """Each rod needs its own area, whatever the others have, so the optimum is known."""

    AREAS = 1.08 ** np.arange(50)

    def __init__(self, rods, checks=1, falls_below=0):
        self.variables, self.choices = range(rods), [self.AREAS] * rods
        self.lower, self.upper = np.zeros(rods), np.full(rods, len(self.AREAS) - 1.0)
        self.choice_data = [Choices(self.AREAS, self.AREAS, self.AREAS**2)] * rods
        self._needs = np.random.default_rng(0).uniform(2, 20, (rods, checks))
        self._falls_below = falls_below
        needed = self._needs.max(axis=1).clip(falls_below)
        self.optimum = self.AREAS.take(self.AREAS.searchsorted(needed), mode="clip").sum()
        self.seen = []

    def evaluate(self, designs):
        self.seen += map(tuple, designs)
        areas = self.AREAS[designs]
        ratios = (self._needs / areas[:, :, np.newaxis]).reshape(len(areas), -1)
        ratios[(areas < self._falls_below).any(axis=1)] = np.inf
        return Outcome(areas.sum(axis=1), ratios)


@pytest.mark.parametrize("name", SMALL)
@pytest.mark.parametrize("seed", [1, 2])
def test_the_descents_alone_find_it_too(name, seed, monkeypatch):
    monkeypatch.setattr(stepwise, "_ENUMERATED", 0)
    problem, optimum = enumerated(name)
    assert budgeted(problem, 600, seed).weight == pytest.approx(optimum, rel=1e-12)


def test_it_reaches_the_published_record_of_the_fifteen_storey_frame():
    assert budgeted(benchmark("frame_3x15"), 2_000).weight <= 86_917.5 * POUND


def test_it_comes_near_the_exact_optimum_of_a_continuous_problem():
    config = config_of(frame="stepped_column", algorithm="milp", strategy="staged", budget=3_000)
    assert 6508.27 <= config.run(0).weight <= 1.005 * 6508.27


def test_sixty_groups_and_six_hundred_constraints():
    rods = Rods(60, checks=10)
    assert budgeted(rods, 2_500).weight == pytest.approx(rods.optimum)


def test_it_recovers_where_nearly_every_start_buckles():
    rods = Rods(12, falls_below=4)  # one random design in 200 stands
    assert budgeted(rods, 2_000).weight == pytest.approx(rods.optimum)
    assert len(set(rods.seen)) == len(rods.seen) == 2_000


def test_a_space_smaller_than_the_budget_is_analysed_once_over():
    rods = Rods(2)
    assert budgeted(rods, 3_000).analyses == len(set(rods.seen)) == len(rods.seen) == 50**2


def test_the_budget_is_spent_even_after_the_optimum_is_proven():
    rods = Rods(2)
    run = budgeted(rods, 2_400)
    assert (run.analyses, run.weight) == (2_400, pytest.approx(rods.optimum))


def test_a_full_archive_starts_afresh_and_keeps_the_best(monkeypatch):
    monkeypatch.setattr(archive, "_MOST_BYTES", 20_000)
    rods = Rods(6)
    assert budgeted(rods, 1_000).weight == pytest.approx(rods.optimum)
    assert len(set(rods.seen)) < len(rods.seen)
