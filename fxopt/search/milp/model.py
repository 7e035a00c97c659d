"""What the probes have shown of the designs round a centre."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from fxopt.problems.problem import Floats, Outcome
from fxopt.search.milp.archive import Archive, Steps
from fxopt.search.milp.effects import Effects
from fxopt.search.milp.lattice import Axis, Levels
from fxopt.search.milp.programme import Programme

_LEAST_RATIO = 0.05  # below it, the logarithm would magnify changes that do not matter
_ROUND_OFF = 1e-7  # in log ratio; equal areas in a buildable stack are exactly at their limit
_HOPE = 1.0


class Forecast(NamedTuple):
    expected: Programme
    hoped: Programme  # with every effect one standard deviation better
    doubt: Floats  # of each option


class Model:
    def __init__(self, axes: tuple[Axis, ...], archive: Archive, centre: Levels, outcome: Outcome):
        self._axes, self._archive = axes, archive
        self.move(centre, outcome)
        self._effects = [Effects(axis, len(axes), len(self._here)) for axis in axes]

    def move(self, centre: Levels, outcome: Outcome) -> None:
        """To a design that stands, with its own outcome."""
        self.centre, self._here = centre, _responses(outcome)[0]
        self.weight = float(outcome.weight[0])
        self._sizes = np.array([axis.size[k] for axis, k in zip(self._axes, centre, strict=True)])
        self._fallen: list[Levels] = [centre[:0]] * len(centre)

    def probe(self, variables: Levels, levels: Levels) -> Steps[None]:
        """Analyses the centre with one variable at a time changed to a level."""
        changed = levels != self.centre[variables]
        variables, levels = variables[changed], levels[changed]
        if not len(levels):
            return
        designs = np.tile(self.centre, (len(levels), 1))
        designs[np.arange(len(levels)), variables] = levels
        changes = _responses((yield from self._archive.analyse(designs))) - self._here
        stands = np.isfinite(changes).all(axis=1)
        for variable, effects in enumerate(self._effects):
            own = variables == variable
            sound = own & stands
            effects.learn(self.centre[variable], self._sizes, levels[sound], changes[sound])
            self._fallen[variable] = np.append(self._fallen[variable], levels[own & ~stands])

    def forecast(self, nearby: list[Levels], penalty: float) -> Forecast:
        """For those of each variable's levels that have not been seen to fail the analysis."""
        levels, changes, doubts, hopes = [], [], [], []
        for variable, (axis, own) in enumerate(zip(self._axes, self.centre, strict=True)):
            near = nearby[variable]
            near = near[(near[:, np.newaxis] != self._fallen[variable]).all(axis=1)]
            change, doubt, slope = self._effects[variable].estimate(own, self._sizes, near)
            if axis.weight is not None:
                change[:, 0] = axis.weight[near] - axis.weight[own]
            levels.append(near)
            changes.append(change)
            doubts.append(doubt)
            hopes.append(slope[1:])
        table, doubt = np.concatenate(changes), np.concatenate(doubts)
        expected = Programme(
            variable=np.repeat(np.arange(len(levels)), [len(near) for near in levels]),
            level=np.concatenate(levels),
            cost=table[:, 0] / self.weight,
            effect=table[:, 1:],
            constraint=np.arange(len(self._here) - 1),
            room=_ROUND_OFF - self._here[1:],
            penalty=penalty,
        ).without_idle_constraints()
        slopes = np.array(hopes)[:, expected.constraint][expected.variable]
        hoped = replace(expected, effect=expected.effect - _HOPE * doubt[:, np.newaxis] * slopes)
        return Forecast(expected, hoped, doubt)


def _responses(outcome: Outcome) -> Floats:
    """The weight, then the log ratios."""
    return np.column_stack((outcome.weight, np.log(np.maximum(outcome.ratios, _LEAST_RATIO))))
