"""Particle swarm optimisation with a global best and falling inertia (Shi and Eberhart 1998)."""

import math
from typing import Annotated

import numpy as np
from pydantic import Field

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome
from fxopt.search.algorithm import PopulationSize, Search
from fxopt.search.bounds import Bounds
from fxopt.search.feasibility import Incumbents

_Coefficient = Annotated[float, Field(ge=0, le=10)]


class ParticleSwarm:
    def __init__(
        self,
        search: Search,
        population: Annotated[PopulationSize, Field(ge=2)] = 60,
        inertia_start: _Coefficient = 0.9,
        inertia_end: _Coefficient = 0.4,
        c1: _Coefficient = 2.0,
        c2: _Coefficient = 2.0,
        speed_limit: Annotated[float, Field(gt=0, le=10)] = 1.0,  # of each variable's range
    ) -> None:
        self._rngs, self._drawn = search.rngs, (2, population, len(search.lower))
        self._c1, self._c2 = c1, c2
        fastest = speed_limit * (search.upper - search.lower)
        self._limited = Bounds(-fastest, fastest)
        self._within = Bounds(search.lower, search.upper)
        moves = max(math.ceil(search.budget / population) - 1, 1)
        self._inertias = iter(np.linspace(inertia_start, inertia_end, moves))
        self._positions = search.sample(population)
        self._velocities = np.zeros_like(self._positions)
        self._bests: Incumbents | None = None

    @property
    def survivors(self) -> Floats:
        return self._bests.positions if self._bests else self._positions

    def ask(self) -> Floats:
        if self._bests:
            own, social = np.concatenate([rng.random(self._drawn) for rng in self._rngs], axis=1)
            velocities = (
                next(self._inertias) * self._velocities
                + self._c1 * own * (self._bests.positions - self._positions)
                + self._c2 * social * (self._bests.best() - self._positions)
            )
            velocities = self._limited(velocities)
            moved = self._positions + velocities
            self._positions = self._within(moved)
            self._velocities = np.where(moved == self._positions, velocities, -velocities)  # Eq. 8
        return self._positions

    def tell(self, outcome: Outcome) -> None:
        if self._bests:
            self._bests.challenge(self._positions, outcome)
        else:
            self._bests = Incumbents(self._positions, outcome, len(self._rngs))
