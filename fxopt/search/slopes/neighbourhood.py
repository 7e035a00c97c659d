"""The designs round a centre, as its slopes foresee them."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from fxopt.inputs.arrays import Flags, Floats
from fxopt.search.discrete.archive import Archive, Steps
from fxopt.search.discrete.lattice import Levels, changed_singly
from fxopt.search.discrete.programme import Programme
from fxopt.search.slopes.annealing import OPTIONS, Annealer, Schedule
from fxopt.search.slopes.approximation import Approximation
from fxopt.search.slopes.explorer import Point
from fxopt.search.slopes.relaxation import Relaxation, relax

# A reach is the change in log weight that a variable may make. Its other properties may go much
# further, or a column would never leave its family.
_REACH_IN_STIFFNESS = 5
_FEWEST_NEARBY = 3
_SLIGHT = 0.05  # of a variable's mean weight; a change as small is always within reach
_HOPELESS = 1.5  # a ratio of its own that no change in the others will mend
_DUAL_EVALUATIONS = (12, 60)  # at least and at most; between those, one for each variable
_LIGHTEST = 6  # of a variable's options; the rest are those that the prices favour
_BUCKLED = 10.0  # stands for an infinite ratio
# Of a variable's mean weight, for a unit of excess. It falls no further in a frame larger than a
# window, where the prices are too rough to hold every storey to its limit.
_LEAST_PENALTY = 0.4
_FIRST_HARDNESS = 2  # of each annealing; any harder, and it freezes where it starts
_NEAR_ITS_LIMIT = 0.9
WINDOW = 24  # variables that are annealed together


def within_reach(model: Approximation, weights: Sequence[Floats], reach: float) -> list[Levels]:
    """Each variable's levels that are near its own, less those that would fail by far."""
    design, options = model.sensitivity.design, []
    slight = _SLIGHT * np.mean([table[level] for table, level in zip(weights, design, strict=True)])
    for variable, (table, level) in enumerate(zip(weights, design, strict=True)):
        away = np.abs(np.log(table / table[level]))
        near = away <= max(reach, np.sort(away)[: _FEWEST_NEARBY + 1][-1])
        levels = np.flatnonzero(near | (np.abs(table - table[level]) < slight))
        if len(levels) > OPTIONS:
            levels = levels[
                np.abs(model.changes(variable, levels)).max(axis=1) <= _REACH_IN_STIFFNESS * reach
            ]
        own = model.own_ratios(variable, levels).max(axis=1, initial=0)
        options.append(levels[(own < _HOPELESS * max(own.min(), 1)) | (levels == level)])
    return options


def _shortlisted(
    whole: Programme,
    relaxed: Relaxation,
    model: Approximation,
    weights: Sequence[Floats],
    kept: Levels,
) -> Flags:
    """The relaxation blends sections that fail with ones to spare, so failing is charged too."""
    own = model.sensitivity.owners[whole.constraint] == whole.variable[:, np.newaxis]
    failing = np.max(whole.effect - whole.room.astype(np.float32), axis=1, initial=0, where=own)
    now = np.array([table[level] for table, level in zip(weights, kept[0], strict=True)])
    regret = relaxed.reduced_costs + failing / len(weights)
    regret[whole.best(whole.cost + 2 * failing * (now / now.sum())[whole.variable], _LIGHTEST)] = -1
    regret[whole.taken_by(kept).any(axis=0)] = -2
    return whole.best(regret, OPTIONS)


class Neighbourhood:
    """`prices` are by constraint, from an earlier one. The levels of `others` are options too."""

    def __init__(
        self,
        model: Approximation,
        weights: Sequence[Floats],
        reach: float,
        prices: Floats,
        rng: np.random.Generator,
        others: Sequence[Levels] = (),
    ) -> None:
        self._model, self._rng = model, rng
        kept = np.array([model.sensitivity.design, *others])
        options = within_reach(model, weights, reach)
        whole = model.programme(
            list(map(np.union1d, options, kept.T)) if others else options, weights
        )
        evaluations = int(np.clip(len(weights), *_DUAL_EVALUATIONS))
        relaxed = relax(whole, prices[whole.constraint], evaluations)
        self.prices = np.zeros_like(prices)
        self.prices[whole.constraint] = relaxed.prices

        self._programme = whole.only(_shortlisted(whole, relaxed, model, weights, kept), most=None)
        self._constraints = self._programme.constraint

    def probe(self, archive: Archive) -> Steps[None]:
        """Replaces what is foreseen of each option alone by its analysis."""
        programme, centre = self._programme, self._model.sensitivity.design
        designs = changed_singly(centre, programme.variable, programme.level)
        ratios = np.minimum((yield from archive.analyse(designs)).ratios, _BUCKLED)
        programme.effect[:] = programme.room - self._model.room(ratios)[:, self._constraints]

    def penalties(self, hardness: float) -> Floats:
        """By constraint. At a hardness of 1, an excess costs little more than it saves."""
        variables = min(len(self._model.sensitivity.design), WINDOW)
        return hardness * (self.prices + _LEAST_PENALTY / variables)

    def propose(self, start: Point, free: Levels, hardness: float, schedule: Schedule) -> Levels:
        """The room is the start's own, so only the way from there has to be foreseen."""
        room = self._model.room(start.ratios)[self._constraints]
        first, full = (self.penalties(h)[self._constraints] for h in (_FIRST_HARDNESS, hardness))
        return self._annealer.run(start.design, free, room, (first, full), schedule)

    def window(self, size: int, blur: float) -> Levels:
        """A random variable, and those that bear most on the same constraints."""
        affinity = self._affinity[self._rng.integers(len(self._affinity))]
        return np.argsort(-affinity * self._rng.lognormal(0, blur, len(affinity)))[:size]

    @cached_property
    def _annealer(self) -> Annealer:
        return Annealer(self._programme, self._rng)

    @cached_property
    def _affinity(self) -> Floats:
        known = self._model.sensitivity
        tight = (known.ratios > _NEAR_ITS_LIMIT) * (0.02 / len(known.design))
        bearing = self._model.bearing * np.sqrt(self.prices + tight)
        bearing /= np.linalg.norm(bearing, axis=1, keepdims=True) + 1e-12
        return bearing @ bearing.T + 1e-3
