"""From one start to a design that more rounds do not improve."""

import numpy as np

from fxopt.problems.problem import Floats, Outcome
from fxopt.search.milp.archive import Archive, Steps
from fxopt.search.milp.beam import Bounds
from fxopt.search.milp.highs import lighter_design, prices_of
from fxopt.search.milp.lattice import Lattice, Levels
from fxopt.search.milp.model import Forecast, Model
from fxopt.search.milp.programme import Mask, Programme

# A round's reach is the change in log weight that it allows each variable.
_FIRST_REACHES = (1.0, 0.7, 0.5, 0.4)
_LATER_REACH = (0.12, 0.35)
_PENALTY = (0.2, 1.0)  # share of the weight, for a unit of excess in log ratio
_MOST_PENALTY = 1e3
_PATIENCE = 12  # rounds
GAIN = 1e-4  # the least relative improvement that renews patience

# For each variable in a round:
_OPTIONS = 8  # that the beam chooses from
_REPROBED = 2  # of the most promising options
_EXPLORED = 1  # of those in doubt
_SURE = 0.005  # the doubt below which an option is not worth exploring

_FIRST_TRIALS, _LATER_TRIALS = 3, 12  # of the beam's designs, analysed in a round
_PRICED = 300  # options in all, by each of two rankings
_MERIT = 0.5
_USED = 30
_POLISH_OPTIONS = 5
_POLISH_TRIES = 3


class Descent:
    """Rounds of probing a centre, solving the model, and moving to the best design it proposes."""

    def __init__(self, lattice: Lattice, archive: Archive, rng: np.random.Generator) -> None:
        self._lattice, self._archive, self._rng = lattice, archive, rng

    def run(self, start: Levels, settled: bool = False) -> Steps[None]:
        """A `settled` start is already good, and needs no long first steps."""
        before = self._archive.rank
        while not np.isfinite((outcome := (yield from self._analyse(start))).max_ratio[0]):
            if np.array_equal(start, start := self._lattice.sturdier(start)):
                return
        self._model = Model(self._lattice.axes, self._archive, start, outcome)
        self._prices = np.zeros(outcome.ratios.shape[1])
        yield from self._rounds([] if settled else list(_FIRST_REACHES))
        if self._archive.feasible and self._archive.rank < before:
            yield from self._polish()

    def _rounds(self, reaches: list[float]) -> Steps[None]:
        nearby = self._nearby(reaches[0] if reaches else _LATER_REACH[1])
        picks = [self._rng.permutation(levels)[: _REPROBED + _EXPLORED] for levels in nearby]
        probes = np.repeat(np.arange(len(picks)), list(map(len, picks))), np.concatenate(picks)
        best, idle, caution = np.inf, 0, 1.0
        while idle < _PATIENCE:
            trials = _FIRST_TRIALS if reaches else _LATER_TRIALS
            reach = reaches.pop(0) if reaches else self._rng.uniform(*_LATER_REACH)
            yield from self._model.probe(*probes)
            forecast = self._model.forecast(self._nearby(caution * reach), self._penalty())
            programme = forecast.expected
            self._reprice(programme)
            regret = Bounds(programme, self._prices).regret()
            designs = Bounds(self._shortlist(programme, regret, _OPTIONS), self._prices).designs()
            standing = yield from self._try(designs, trials)
            caution = min(2 * caution, 1) if np.isfinite(standing) else caution / 2
            idle = 0 if standing < best - GAIN else idle + 1
            best = min(best, standing)
            wanted = self._worth_probing(forecast, regret, designs)
            probes = programme.variable[wanted], programme.level[wanted]

    def _penalty(self) -> float:
        """Drawn afresh, and raised for as long as a price runs up against it."""
        drawn = np.exp(self._rng.uniform(*np.log(_PENALTY)))
        return min(max(drawn, self._least_penalty()), _MOST_PENALTY)

    def _least_penalty(self) -> float:
        return 2 * self._prices.max(initial=0)

    def _reprice(self, programme: Programme) -> None:
        count = max(_PRICED // len(programme.firsts), _OPTIONS)
        reduced = programme.cost + programme.effect @ self._prices[programme.constraint]
        regret = Bounds(programme, self._prices).regret()
        regret[programme.best(reduced, count)] -= np.inf
        priced = self._shortlist(programme, regret, 2 * count)
        self._prices = np.zeros_like(self._prices)
        self._prices[priced.constraint] = prices_of(priced)

    def _shortlist(self, programme: Programme, regret: Floats, count: int) -> Programme:
        return programme.only(
            programme.best(regret, count) | programme.taken_by(self._model.centre)
        )

    def _try(self, designs: Levels, count: int) -> Steps[float]:
        """Analyses the first new designs and moves to the best. Returns how good they were."""
        new = np.array([design for design in designs if design not in self._archive][:count])
        if not len(new):
            return np.inf
        outcome = yield from self._archive.analyse(new)
        excess, weight = np.log(np.maximum(outcome.ratios, 1)), np.log(outcome.weight)
        merit = weight + max(_MERIT, self._least_penalty()) * excess.sum(axis=1)
        if np.isfinite(merit.min()):
            yield from self._move(new[merit.argmin()])
        return float((weight + 30 * excess.max(axis=1, initial=0)).min())

    def _worth_probing(self, forecast: Forecast, regret: Floats, designs: Levels) -> Mask:
        """What the beam's best designs use, and what might be better than the model thinks."""
        programme = forecast.expected
        centre = programme.taken_by(self._model.centre)
        used = programme.taken_by(designs[:_USED]).mean(axis=0)
        promising = programme.best(np.where(centre, np.inf, regret - used), _REPROBED)
        known = centre | promising | (forecast.doubt < _SURE)
        hope = np.where(known, np.inf, Bounds(forecast.hoped, self._prices).regret())
        return promising | programme.best(hope, _EXPLORED)

    def _polish(self) -> Steps[None]:
        """Branch and bound round the best design, on effects that are all freshly probed."""
        archive = self._archive
        while archive.best is not None and archive.best is not self._model.centre:
            yield from self._move(archive.best)
            nearby = self._nearby(_LATER_REACH[1])
            whole = self._model.forecast(nearby, _PENALTY[1]).expected
            self._reprice(whole)
            few = self._shortlist(whole, Bounds(whole, self._prices).regret(), _POLISH_OPTIONS)
            yield from self._model.probe(few.variable, few.level)
            probed = self._model.forecast(np.split(few.level, few.firsts[1:]), _PENALTY[1]).expected
            tried = self._model.centre[np.newaxis]
            while len(tried) <= _POLISH_TRIES and archive.best is self._model.centre:
                if (design := lighter_design(probed, tried)) is None:
                    break
                yield from self._analyse(design)
                tried = np.vstack((tried, design))

    def _nearby(self, reach: float) -> list[Levels]:
        return self._lattice.nearby(self._model.centre, reach, self._model.weight, self._rng)

    def _move(self, design: Levels) -> Steps[None]:
        self._model.move(design, (yield from self._analyse(design)))

    def _analyse(self, design: Levels) -> Steps[Outcome]:
        return self._archive.analyse(design[np.newaxis])
