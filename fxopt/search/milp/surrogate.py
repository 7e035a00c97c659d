"""What the probes have shown of the designs round a centre."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome
from fxopt.search.discrete.archive import Archive, Steps
from fxopt.search.discrete.lattice import Lattice, Levels, changed_singly
from fxopt.search.discrete.programme import Programme
from fxopt.search.milp.beam import LagrangianBounds
from fxopt.search.milp.gaussian_process import GaussianProcess
from fxopt.search.milp.highs import prices_of

_LEAST_RATIO = 0.05  # below it, the logarithm would magnify changes that do not matter
_ROUND_OFF = 1e-7  # in log ratio; equal areas in a buildable stack are exactly at their limit
_PRICED = 200  # options that the relaxation is given by each of two rankings
_FEWEST_PRICED = 6  # of each variable's


class Forecast(NamedTuple):
    expected: Programme
    deviation: Floats  # of each option
    slope: Floats  # (variables, the problem's constraints)

    def optimistic(self) -> Programme:
        """With every effect one standard deviation better."""
        expected = self.expected
        slope = self.slope[:, expected.constraint][expected.variable]
        return replace(expected, effect=expected.effect - self.deviation[:, np.newaxis] * slope)


class Surrogate:
    """It keeps its probes and prices as the centre moves. No centre may buckle."""

    def __init__(
        self,
        lattice: Lattice,
        archive: Archive,
        rng: np.random.Generator,
        centre: Levels,
        outcome: Outcome,
    ) -> None:
        self._lattice, self._axes = lattice, lattice.axes
        self.archive, self.rng = archive, rng
        self.prices = np.zeros(outcome.ratios.shape[1])
        self._processes = [
            GaussianProcess(axis, len(centre), 1 + len(self.prices)) for axis in self._axes
        ]
        self._recentre(centre, outcome)

    def move(self, centre: Levels) -> Steps[None]:
        self._recentre(centre, (yield from self.archive.analyse(centre[np.newaxis])))

    def nearby(self, reach: float) -> list[Levels]:
        return self._lattice.nearby(self.centre, reach, self._here[0], self.rng)

    def probe(self, variables: Levels, levels: Levels) -> Steps[None]:
        """Analyses the centre with one variable at a time changed to a level."""
        changed = levels != self.centre[variables]
        variables, levels = variables[changed], levels[changed]
        if not len(levels):
            return
        designs = changed_singly(self.centre, variables, levels)
        changes = _responses((yield from self.archive.analyse(designs))) - self._here
        stable = np.isfinite(changes).all(axis=1)
        for variable in np.unique(variables):
            own = variables == variable
            sound = own & stable
            level = int(self.centre[variable])
            self._processes[variable].learn(level, self._sizes, levels[sound], changes[sound])
            self._buckled[variable] = np.append(self._buckled[variable], levels[own & ~stable])

    def forecast(self, nearby: list[Levels], penalty: float) -> Forecast:
        """For each variable's levels, less those at which this centre was seen to buckle."""
        levels, estimates = [], []
        for variable, (axis, own) in enumerate(zip(self._axes, self.centre, strict=True)):
            near = nearby[variable]
            near = near[(near[:, np.newaxis] != self._buckled[variable]).all(axis=1)]
            estimate = self._processes[variable].estimate(own, self._sizes, near)
            if axis.weight is not None:
                estimate.change[:, 0] = axis.weight[near] - axis.weight[own]
            levels.append(near)
            estimates.append(estimate)
        changes, deviations, slopes = zip(*estimates, strict=True)
        table = np.concatenate(changes)
        expected = Programme(
            variable=np.repeat(np.arange(len(levels)), [len(near) for near in levels]),
            level=np.concatenate(levels),
            cost=table[:, 0] / self._here[0],
            effect=table[:, 1:],
            constraint=np.arange(len(self.prices)),
            room=_ROUND_OFF - self._here[1:],
            penalty=penalty,
        )
        slope = np.array(slopes)[:, 1:]
        return Forecast(expected.without_idle_constraints(), np.concatenate(deviations), slope)

    def regret(self, programme: Programme) -> Floats:
        """Renews the prices, on the options that the old ones favour, and ranks by the new."""
        count = max(_PRICED // len(self.centre), _FEWEST_PRICED)
        reduced = programme.cost + programme.effect @ self.prices[programme.constraint]
        regret = LagrangianBounds(programme, self.prices).regret()
        favoured = programme.best(regret, count) | programme.best(reduced, count)
        priced = programme.only(favoured | programme.taken_by(self.centre))
        self.prices = np.zeros_like(self.prices)
        self.prices[priced.constraint] = prices_of(priced)
        return LagrangianBounds(programme, self.prices).regret()

    def shortlist(self, programme: Programme, regret: Floats, count: int) -> Programme:
        return programme.only(programme.best(regret, count) | programme.taken_by(self.centre))

    def _recentre(self, centre: Levels, outcome: Outcome) -> None:
        self.centre, self._here = centre, _responses(outcome)[0]
        self._sizes = np.array([axis.size[k] for axis, k in zip(self._axes, centre, strict=True)])
        self._buckled: list[Levels] = [centre[:0]] * len(centre)


def merit(outcome: Outcome, penalty: float) -> Floats:
    """Log weight plus the penalised excess of each log ratio: what a programme forecasts."""
    return np.log(outcome.weight) + penalty * np.log(np.maximum(outcome.ratios, 1)).sum(axis=1)


def _responses(outcome: Outcome) -> Floats:
    """The weight, then the log ratios."""
    return np.column_stack((outcome.weight, np.log(np.maximum(outcome.ratios, _LEAST_RATIO))))
