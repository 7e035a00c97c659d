"""Simulated annealing on a programme, compiled. It asks for no analysis.

Each step draws one variable's option from the Boltzmann distribution, with the options in the
lanes. A constraint's penalty grows towards its full value for as long as it is broken.
"""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy import uint64
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.search.discrete.lattice import Levels
from fxopt.search.discrete.programme import Programme
from fxopt.simd.compilation import compile_kernel
from fxopt.simd.lanes import (
    WIDTH,
    LaneArray,
    Lanes,
    formula,
    lane,
    lane_array,
    latest_maximum,
    splat,
)

OPTIONS = 2 * WIDTH  # of each variable, at most
# An effect is left out if it is under this, plus a share of its constraint's room.
_NEGLIGIBLE, _NEGLIGIBLE_SHARE = 1e-3, 0.05
_NOISE_BITS = 10
_COLDEST = 0.002  # temperatures are shares of a variable's mean weight
_PENALTY_GROWTH = 10.0  # in its logarithm, were a constraint broken throughout


class Tables(NamedTuple):
    costs: LaneArray  # (variable, half of its options)
    firsts: NDArray[np.uint32]  # by variable: where its entries begin
    rows: NDArray[np.uint32]  # by entry: a constraint that the variable bears on
    effects: LaneArray  # (entry, half)
    by_option: Floats  # the same memory, as (entry, option)
    noise: LaneArray  # Gumbel variates: the least of the energies, less these, is Boltzmann's draw


class Walk(NamedTuple):
    free: NDArray[np.uint32]  # the variables that may change
    chosen: NDArray[np.uint32]  # by variable
    best: NDArray[np.uint32]
    excess: Floats  # by constraint
    penalties: Floats
    full_penalties: Floats
    temperatures: Floats  # by sweep
    growth: float
    seed: int


class Schedule(NamedTuple):
    sweeps: int
    hottest: float


@formula
def _draw(tables: Tables, walk: Walk, variable: int, temperature: float, noise: int) -> int:
    low = tables.costs[variable, 0] - temperature * tables.noise[noise]
    high = tables.costs[variable, 1] - temperature * tables.noise[noise + 1]
    now, zero = walk.chosen[variable], splat(0.0)
    for entry in range(tables.firsts[variable], tables.firsts[variable + 1]):
        row = tables.rows[entry]
        without, penalty = walk.excess[row] - tables.by_option[entry, now], walk.penalties[row]
        low += penalty * latest_maximum(without + tables.effects[entry, 0], zero)
        high += penalty * latest_maximum(without + tables.effects[entry, 1], zero)
    best, least = 0, np.inf
    for option in range(WIDTH):
        if lane(low, option) < least:
            best, least = option, lane(low, option)
        if lane(high, option) < least:
            best, least = WIDTH + option, lane(high, option)
    return best


@formula
def _take(tables: Tables, walk: Walk, variable: int, option: int) -> float:
    """Returns the change in cost, at the full penalties."""
    now, costs = walk.chosen[variable], tables.costs[variable]
    change = lane(costs[option // WIDTH], option % WIDTH) - lane(costs[now // WIDTH], now % WIDTH)
    for entry in range(tables.firsts[variable], tables.firsts[variable + 1]):
        row = tables.rows[entry]
        before = walk.excess[row]
        walk.excess[row] = after = (
            before + tables.by_option[entry, option] - tables.by_option[entry, now]
        )
        change += walk.full_penalties[row] * (max(after, 0.0) - max(before, 0.0))
    walk.chosen[variable] = option
    return change


def anneal(tables: Tables, walk: Walk) -> None:
    """Leaves in `best` the choice that costs least at the full penalties."""
    state, cost, least = uint64(walk.seed), 0.0, 0.0
    for temperature in walk.temperatures:
        for variable in walk.free:
            state = state * uint64(6364136223846793005) + uint64(1442695040888963407)  # Knuth's
            noise = int(state >> uint64(64 - _NOISE_BITS))
            option = _draw(tables, walk, variable, temperature, noise)
            if option != walk.chosen[variable]:
                cost += _take(tables, walk, variable, option)
                if cost < least - 1e-9:
                    least = cost
                    for other in walk.free:
                        walk.best[other] = walk.chosen[other]
        for row in range(len(walk.excess)):
            if walk.excess[row] > 0:
                walk.penalties[row] = min(
                    walk.growth * walk.penalties[row], walk.full_penalties[row]
                )


@cache
def compile_annealing() -> Callable[[Tables, Walk], None]:
    lanes, whole, real = lane_array(Lanes, 1, 2), np.zeros(1, np.uint32), np.zeros(1)
    tables = Tables(lanes, whole, whole, lanes, np.zeros((1, 1)), lanes[0])
    walk = Walk(whole, whole, whole, real, real, real, real, 1.0, 1)
    return compile_kernel(anneal, (tables, walk), [Path(__file__)], "search")


class Annealer:
    def __init__(self, programme: Programme, rng: np.random.Generator) -> None:
        self._rng = rng
        firsts, variable = programme.firsts, programme.variable
        places = variable, np.arange(len(variable)) - firsts[variable]
        self._levels = np.full((len(firsts), OPTIONS), -1)
        costs = lane_array(Lanes, len(firsts), 2)
        costs["lanes"] = np.inf
        self._levels[places] = programme.level
        costs["lanes"].reshape(self._levels.shape)[places] = programme.cost

        negligible = _NEGLIGIBLE + _NEGLIGIBLE_SHARE * np.maximum(programme.room, 0)
        owners, rows = (
            np.maximum.reduceat(np.abs(programme.effect), firsts) > negligible
        ).nonzero()
        effects, noise = lane_array(Lanes, len(rows), 2), lane_array(Lanes, 2**_NOISE_BITS + 1)
        by_option = effects["lanes"].reshape(len(rows), OPTIONS)
        options = np.minimum(firsts[owners, np.newaxis] + np.arange(OPTIONS), len(variable) - 1)
        by_option[:] = programme.effect[options, rows[:, np.newaxis]]
        noise["lanes"] = rng.gumbel(size=(len(noise), WIDTH))
        starts = owners.searchsorted(np.arange(len(firsts) + 1)).astype(np.uint32)
        self._tables = Tables(costs, starts, rows.astype(np.uint32), effects, by_option, noise)

    def run(
        self,
        start: Levels,
        free: Levels,
        room: Floats,
        penalties: tuple[Floats, Floats],
        schedule: Schedule,
    ) -> Levels:
        """The best design met. `room` is the start's; `penalties` are the first and the full."""
        unit, taken = 1 / len(start), self._levels == start[:, np.newaxis]
        chosen = taken.argmax(axis=1).astype(np.uint32)
        cooling = (_COLDEST / schedule.hottest) ** (np.arange(schedule.sweeps) / schedule.sweeps)
        walk = Walk(
            *(free.astype(np.uint32), chosen, chosen.copy()),
            *(-room, np.minimum(*penalties), penalties[1]),
            unit * schedule.hottest * cooling,
            np.exp(_PENALTY_GROWTH / schedule.sweeps),
            int(self._rng.integers(2**62)),
        )
        compile_annealing()(self._tables, walk)
        return self._levels[np.arange(len(start)), walk.best]
