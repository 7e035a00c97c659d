"""One round's programme and its solvers, against enumeration."""

import itertools
import os
import subprocess
import sys

import numpy as np
import pytest

from fxopt.search.discrete.lattice import Axis
from fxopt.search.discrete.programme import Programme
from fxopt.search.milp import highs
from fxopt.search.milp.beam import LagrangianBounds
from fxopt.search.milp.gaussian_process import GaussianProcess
from fxopt.search.milp.highs import better_design, prices_of
from tests.support.studies import ROOT

VARIABLES, OPTIONS, CONSTRAINTS = 5, 4, 6
EVERY = np.array(list(itertools.product(range(OPTIONS), repeat=VARIABLES)))


def random_programme(seed):
    """Level 0 is the centre. Heavier options tend to relieve the constraints."""
    rng = np.random.default_rng(seed)
    level = np.tile(np.arange(OPTIONS), VARIABLES)
    cost = rng.normal(0, 0.02, len(level)) * (level > 0)
    effect = -cost[:, np.newaxis] * rng.normal(1, 1.5, (len(level), CONSTRAINTS))
    variable = np.repeat(np.arange(VARIABLES), OPTIONS)
    room = rng.uniform(0.01, 0.06, CONSTRAINTS)
    return Programme(variable, level, cost, effect, np.arange(CONSTRAINTS), room, 2.0)


def cost_and_excess(programme, designs):
    taken = programme.taken_by(designs)
    excess = np.maximum(taken @ programme.effect - programme.room, 0).sum(axis=-1)
    return taken @ programme.cost, excess


@pytest.mark.parametrize("seed", range(5))
def test_the_beam_ranks_the_best_designs_first(seed):
    programme = random_programme(seed)
    designs = LagrangianBounds(programme, prices_of(programme)).designs()
    found, every = (np.dot([1, 2], cost_and_excess(programme, d)) for d in (designs, EVERY))
    np.testing.assert_allclose(found[:10], np.sort(every)[:10], atol=1e-6)


@pytest.mark.parametrize("seed", range(5))
def test_highs_gives_the_lightest_designs_that_fit_in_turn(seed):
    programme = random_programme(seed)
    cost, excess = cost_and_excess(programme, EVERY)
    first = better_design(programme, EVERY[:1])
    second = better_design(programme, first[np.newaxis])
    found = cost_and_excess(programme, np.array([first, second]))[0]
    np.testing.assert_allclose(found, np.sort(cost[excess == 0])[:2])


def test_effects_follow_a_power_law_between_probes_and_across_a_move():
    size = np.linspace(0, 1, 21)
    effects = GaussianProcess(
        Axis(size, size, size[:, np.newaxis], None, 20), variables=1, responses=1
    )
    probed = np.array([2, 7, 13, 18])
    effects.learn(10, np.zeros(1), probed, -2 * (size[probed] - size[10])[:, np.newaxis])
    change, deviation, _ = effects.estimate(7, np.zeros(1), np.arange(21))
    np.testing.assert_allclose(change[:, 0], -2 * (size - size[7]), atol=0.05)
    np.testing.assert_allclose(change[probed, 0], -2 * (size[probed] - size[7]), atol=1e-6)
    assert deviation[probed].max() < 0.01 * deviation[15]


def test_what_the_solver_prints_from_c_is_discarded(capfd, monkeypatch):
    def chatty(*arguments, solver=highs.milp, **keywords):
        highs._C_LIBRARY.puts(b"chatter")
        return solver(*arguments, **keywords)

    monkeypatch.setattr(highs, "milp", chatty)
    better_design(random_programme(0), EVERY[:1])
    highs._C_LIBRARY.fflush(None)
    os.write(1, b"ours")
    assert capfd.readouterr().out == "ours"


def test_the_same_designs_are_analysed_in_a_process_whose_libraries_have_many_threads():
    search = (
        "from tests.support.studies import config_of\n"
        "run = config_of(frame='frame_3x15', algorithm='milp', budget=1500).run(0)\n"
        "answer = str((run.improved_at.tolist(), run.design.tolist(), run.infeasible_rate.sum()))\n"
    )
    threaded = "from scipy.optimize import milp; milp([1], options={'threads': 4})\n"
    there = subprocess.run(
        [sys.executable, "-c", f"{threaded}{search}print(answer)"],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "4"},
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=True,
    )
    exec(search, here := {})
    assert there.stdout.strip() == here["answer"]
