from itertools import permutations

import numpy as np
import pytest

from fxopt import Outcome, Search
from fxopt.search.de import DifferentialEvolution
from fxopt.search.pso import ParticleSwarm
from tests.support.studies import config_of


def started(algorithm, first, bound=1e6, rng=None, budget=1000, **options):
    size = first.shape[1]
    rng = rng or np.random.default_rng(0)
    limits = np.full(size, -bound), np.full(size, bound)
    search = Search(*limits, np.zeros(size, bool), (None,) * size, budget, rng, lambda n: first)
    instance = algorithm(search, population=len(first), **options)
    instance.tell(weighing(np.arange(len(instance.ask()))))
    return instance


def weighing(weights):
    return Outcome(np.array(weights, float), np.zeros((len(weights), 1)))


def test_de_mutates_from_three_distinct_other_members_drawn_evenly():
    values = [1.0, 10.0, 100.0, 1000.0, 10000.0]
    de = started(DifferentialEvolution, np.array(values)[:, None], f=0.7)
    trials = np.array([de.ask()[:, 0] for _ in range(2400)])
    for member, own in enumerate(values):
        others = [value for value in values if value != own]
        found, counts = np.unique(trials[:, member], return_counts=True)
        assert found == pytest.approx(
            sorted(a + 0.7 * (b - c) for a, b, c in permutations(others, 3))
        )
        assert counts.min() > 60  # of 100 expected


@pytest.mark.parametrize(("cr", "share"), [(0.0, 0.1), (0.5, 0.55), (1.0, 1.0)])
def test_de_crosses_one_component_and_a_share_of_the_others(cr, share):
    first = np.random.default_rng(1).random((400, 10))
    changed = started(DifferentialEvolution, first, cr=cr).ask() != first
    assert changed.any(axis=1).all()
    assert changed.mean() == pytest.approx(share, abs=0.03)


def test_de_returns_strays_to_the_bound():
    first = np.random.default_rng(1).uniform(-1, 1, (50, 3))
    assert np.abs(started(DifferentialEvolution, first, bound=1, f=2).ask()).max() == 1


class Ones:
    def random(self, shape):
        return np.ones(shape)


def test_pso_follows_a_hand_calculation_with_a_bounce():
    # The second particle is pulled to the first, at −8. Inertia runs 0.9, 0.65, 0.4.
    swarm = started(ParticleSwarm, np.array([[-8.0], [0.0]]), bound=10, rng=Ones(), budget=8, c1=1)
    path = []
    for _ in range(3):
        path.append(swarm.ask()[1, 0])
        swarm.tell(weighing([5, 5]))
    # v = −16, stopped at −10 and reversed; v = 10.4 + 10 + 4, limited to 20; v = 8 − 10 − 36.
    assert path == pytest.approx([-10, 10, -10])


def test_pso_inertia_falls_in_a_line_and_speed_is_limited():
    options = {"bound": 100, "rng": Ones(), "budget": 8, "c1": 0, "c2": 0.1}
    swarm = started(ParticleSwarm, np.array([[10.0], [0.0]]), **options)
    path = []
    for _ in range(3):
        path.append(swarm.ask()[1, 0])
        swarm.tell(weighing([5, 5]))
    assert path == pytest.approx([1, 2.55, 2.55 + 0.4 * 1.55 + 0.745])
    slow = started(ParticleSwarm, np.array([[10.0], [0.0]]), speed_limit=0.001, **options)
    assert slow.ask()[1, 0] == pytest.approx(0.2)


def test_de_with_fx_reaches_the_best_exponential_column():
    algorithm = {"name": "de", "population": 30}
    config = config_of(frame="stepped_column", algorithm=algorithm, strategy="fx", budget=5000)
    for run in map(config.run, range(5)):
        assert run.weight == pytest.approx(7228.7, rel=1e-3)
        assert run.design[0] == pytest.approx(0.3093, rel=1e-3)
        assert (run.design[0] / run.design[1]) ** 0.1 == pytest.approx(1.0011027, abs=1e-6)


def test_the_infeasible_share_of_de_never_rises():
    rates = config_of(frame="frame_3x15", budget=3000).run(0).infeasible_rate
    assert rates[0] > rates[-1]
    assert (np.diff(rates) <= 0).all()
