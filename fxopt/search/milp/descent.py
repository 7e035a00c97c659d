"""From one start to a design that more rounds do not improve."""

import numpy as np

from fxopt.inputs.arrays import Flags, Floats
from fxopt.search.discrete.archive import GAIN, Archive, Steps
from fxopt.search.discrete.lattice import Lattice, Levels
from fxopt.search.discrete.programme import STRICT
from fxopt.search.milp.beam import LagrangianBounds
from fxopt.search.milp.polish import polish
from fxopt.search.milp.surrogate import Forecast, Surrogate, merit

# A round's reach is the radius of its trust region: each variable's change in log weight.
_FIRST_REACHES = (1.0, 0.7, 0.5, 0.4)
_LATER_REACH = (0.1, 0.28)
_PATIENCE = 12  # rounds

# Penalties are shares of the weight, for a unit of excess in log ratio. Mild ones let the centre
# cross infeasible ground.
_PROGRAMME_PENALTY = (0.25, 2.0)
_MOVE_PENALTY = 0.5
_INCUMBENT_PENALTY = 30

# For each variable in a round:
_OPTIONS = 8  # that the beam chooses from
_FIRST_PROBES = 3  # at random, as nothing is known yet
_PROMISING = 2  # probed because good designs use them
_UNCERTAIN = 2  # probed because they might be better than they seem
_LEAST_DEVIATION = 0.005  # of an option that is still worth probing as uncertain

# Of the beam's designs:
_FIRST_TRIALS, _LATER_TRIALS = 3, 20  # analysed in a round
_GOOD = 30


def descend(
    lattice: Lattice, archive: Archive, rng: np.random.Generator, start: Levels, warm: bool
) -> Steps[None]:
    """A `warm` start is already good, and needs no long first steps."""
    to_beat = _score(*archive.rank)
    while np.isinf((outcome := (yield from archive.analyse(start[np.newaxis]))).max_ratio[0]):
        if np.array_equal(start, start := lattice.stiffer(start)):
            return
    model = Surrogate(lattice, archive, rng, start, outcome)
    rounds = _Rounds(model, _score(outcome.max_ratio[0], outcome.weight[0]))
    yield from rounds.run([] if warm else list(_FIRST_REACHES))
    if rounds.score < to_beat or not archive.feasible:
        yield from model.move(rounds.incumbent)
        yield from polish(model)


def _score(max_ratio: Floats | float, weight: Floats | float) -> Floats:
    """The penalised log weight by which an incumbent is chosen."""
    return np.log(weight) + _INCUMBENT_PENALTY * np.log(np.maximum(max_ratio, 1))


class _Rounds:
    """Each probes the centre, solves the model, and moves to the best new design, even uphill."""

    def __init__(self, model: Surrogate, score: Floats) -> None:
        self._model = model
        self.incumbent, self.score = model.centre, score

    def run(self, reaches: list[float]) -> Steps[None]:
        model = self._model
        nearby = model.nearby(reaches[0] if reaches else _LATER_REACH[1])
        picks = [model.rng.permutation(levels)[:_FIRST_PROBES] for levels in nearby]
        probes = np.repeat(np.arange(len(picks)), list(map(len, picks))), np.concatenate(picks)
        idle, shrinkage = 0, 1.0
        while idle < _PATIENCE:
            trials = _FIRST_TRIALS if reaches else _LATER_TRIALS
            reach = reaches.pop(0) if reaches else model.rng.uniform(*_LATER_REACH)
            penalty = self._at_least(np.exp(model.rng.uniform(*np.log(_PROGRAMME_PENALTY))))
            yield from model.probe(*probes)
            forecast = model.forecast(model.nearby(shrinkage * reach), penalty)
            programme = forecast.expected
            regret = model.regret(programme)
            designs = LagrangianBounds(
                model.shortlist(programme, regret, _OPTIONS), model.prices
            ).designs()
            before = self.score
            moved = yield from self._try(designs, trials)
            shrinkage = min(2 * shrinkage, 1) if moved else shrinkage / 2
            idle = 0 if self.score < before - GAIN else idle + 1
            wanted = self._worth_probing(forecast, regret, designs)
            probes = programme.variable[wanted], programme.level[wanted]

    def _at_least(self, penalty: float) -> float:
        """A penalty that a price runs up against doubles each round, until the constraint holds."""
        return min(max(penalty, 2 * self._model.prices.max(initial=0)), STRICT)

    def _try(self, designs: Levels, count: int) -> Steps[bool]:
        """Analyses the first new designs and moves to the best, unless all of them buckle."""
        model = self._model
        new = np.array([design for design in designs if design not in model.archive][:count])
        if not len(new):
            return False
        outcome = yield from model.archive.analyse(new)
        scores = _score(outcome.max_ratio, outcome.weight)
        if np.isinf(scores.min()):
            return False
        if scores.min() < self.score:
            self.incumbent, self.score = new[scores.argmin()], scores.min()
        yield from model.move(new[merit(outcome, self._at_least(_MOVE_PENALTY)).argmin()])
        return True

    def _worth_probing(self, forecast: Forecast, regret: Floats, designs: Levels) -> Flags:
        programme = forecast.expected
        centre = programme.taken_by(self._model.centre)
        used = programme.taken_by(designs[:_GOOD]).mean(axis=0)
        promising = programme.best(np.where(centre, np.inf, regret - used), _PROMISING)
        bound = LagrangianBounds(forecast.optimistic(), self._model.prices).regret()
        bound[centre | promising | (forecast.deviation < _LEAST_DEVIATION)] = np.inf
        return promising | programme.best(bound, _UNCERTAIN)
