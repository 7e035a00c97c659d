"""From one start to a design that the rounds no longer improve."""

import numpy as np

from fxopt.problems.problem import Floats, Outcome
from fxopt.search.milp.archive import Archive, Steps
from fxopt.search.milp.effects import Effects
from fxopt.search.milp.lattice import Lattice, Levels
from fxopt.search.milp.programme import Programme, relax, solve

COARSE = (1.0, 0.7, 0.5, 0.4)
FINE = (0.12, 0.35)
PATIENCE = 12
PROBES = 3
KEEP = 5
HOPE = 1.0
PEN = (1, 20)
RECOVER = 0.03


class Descent:
    def __init__(self, lattice: Lattice, archive: Archive, rng: np.random.Generator) -> None:
        self._axes, self._archive, self._rng = lattice.axes, archive, rng

    def run(self, start: Levels) -> Steps[None]:
        while not (yield from self._move(start)):
            stiffer = np.array(
                [
                    level + (np.argmax(axis.traits.sum(axis=1)) - level + 1) // 2
                    for axis, level in zip(self._axes, start, strict=True)
                ]
            )
            if (stiffer == start).all():
                return
            start = stiffer
        self._effects = [
            Effects(axis, v, len(start), len(self._here)) for v, axis in enumerate(self._axes)
        ]
        visited = [start]
        best, idle, rounds = np.inf, 0, 0
        while idle < PATIENCE:
            coarse = rounds < len(COARSE)
            reach = COARSE[rounds] if coarse else self._rng.uniform(*FINE)
            penalty = 1.0 if coarse else np.exp(self._rng.uniform(*np.log(PEN)))
            rounds, idle = rounds + 1, idle + 1
            levels = self._within(reach)
            if rounds == 1:
                picks = [self._rng.permutation(near)[:3] for near in levels]
            else:
                hoped = self._programme(levels, penalty, HOPE)
                regret = _regret(hoped)
                picks = [
                    hoped.level[own][np.argsort(regret[own])[: PROBES + 1]]
                    for own in (hoped.variable == v for v in range(len(start)))
                ]
                picks = [p[p != c][:PROBES] for p, c in zip(picks, self._centre, strict=True)]
            yield from self._probe(picks)
            model = self._programme(levels, penalty, 0.0)
            regret = _regret(model)
            if coarse:
                design = model.level[np.lexsort((regret, model.variable))[model.firsts]]
            else:
                kept = model.level == self._centre[model.variable]
                kept[np.argsort(regret)[: KEEP * len(start)]] = True
                found = solve(model.only(kept), np.array(visited))
                if found is None:
                    continue
                design = found
            visited.append(design)
            yield from self._move(design)
            merit = np.log(self._here[0]) + 5 * max(self._here[1:].max(initial=0), 0)
            if merit < best:
                best, idle = merit, 0

    def _move(self, design: Levels) -> Steps[bool]:
        here = _responses((yield from self._archive.analyse(design[np.newaxis])))[0]
        if not np.isfinite(here).all():
            return False
        self._centre, self._here = design, here
        self._context = np.array([a.size[k] for a, k in zip(self._axes, design, strict=True)])
        return True

    def _within(self, reach: float) -> list[Levels]:
        levels = []
        for axis, level in zip(self._axes, self._centre, strict=True):
            away = np.abs(axis.size - axis.size[level])
            near = np.flatnonzero(away <= max(reach, np.sort(away)[:4][-1]))
            near = np.union1d(self._rng.permutation(near)[:60], [level])
            levels.append(near)
        return levels

    def _probe(self, picks: list[Levels]) -> Steps[None]:
        variables = np.repeat(np.arange(len(picks)), [len(levels) for levels in picks])
        designs = np.tile(self._centre, (len(variables), 1))
        levels = np.concatenate(picks)
        if not len(levels):
            return
        designs[np.arange(len(designs)), variables] = levels
        changes = _responses((yield from self._archive.analyse(designs))) - self._here
        sound = np.isfinite(changes).all(axis=1) & (levels != self._centre[variables])
        for v, effects in enumerate(self._effects):
            own = sound & (variables == v)
            effects.learn(self._centre[v], self._context, levels[own], changes[own])

    def _programme(self, levels: list[Levels], penalty: float, hope: float) -> Programme:
        rows = []
        for axis, effects, level, near in zip(
            self._axes, self._effects, self._centre, levels, strict=True
        ):
            change, doubt, slope = effects.estimate(level, self._context, near)
            change -= hope * np.outer(doubt, slope)
            if axis.weight is not None:
                change[:, 0] = axis.weight[near] - axis.weight[level]
            rows.append(change)
        table = np.concatenate(rows)
        variable = np.repeat(np.arange(len(levels)), [len(near) for near in levels])
        cost = table[:, 0] / self._here[0]
        whole = Programme(
            variable, np.concatenate(levels), cost, table[:, 1:], -self._here[1:], penalty
        )
        return whole.only(np.ones(len(cost), dtype=bool))


def _regret(programme: Programme) -> Floats:
    shares, prices = relax(programme)
    reduced = programme.cost + programme.effect @ prices
    reduced -= np.minimum.reduceat(reduced, programme.firsts)[programme.variable]
    parts = np.add.reduceat(shares[:, np.newaxis] * programme.effect, programme.firsts)
    over = programme.effect + (parts.sum(axis=0) - parts)[programme.variable] - programme.room
    return reduced + 0.2 * np.maximum(over - RECOVER, 0).max(axis=1, initial=0) - 1e-6 * shares


def _responses(outcome: Outcome) -> Floats:
    return np.column_stack((outcome.weight, np.log(np.maximum(outcome.ratios, 0.05))))
