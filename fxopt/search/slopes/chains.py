"""Annealing on a truss itself, in many chains at once: its analysis costs less than a model of it.

A truss's good designs differ in which bars carry the load, and slopes cannot see from one to the
next. So a move sets a few groups at random, and the others then follow their own ratios.
"""

import numpy as np

from fxopt.inputs.arrays import Flags, Floats
from fxopt.problems.problem import Outcome
from fxopt.search.discrete.archive import Steps
from fxopt.search.discrete.lattice import Levels
from fxopt.search.slopes.explorer import Explorer

_CHAINS = 128
_FEWEST_MOVES, _MOST_MOVES = 80, 500  # in one round; between those, half the groups squared
_FULL_EFFORT = 400  # constraints; a truss with more gets fewer moves, as each costs more
_HOTTEST, _COLDEST = 0.004, 0.001  # in log weight
# Of a unit of excess in one group, in log weight; a round for each. A mild one lets a
# chain cross designs that fail, and a hard one keeps it where a slight excess would pay.
_PRICES = (0.1, 10.0)
_LIMITS_PRICE = 10.0  # times that; a displacement is mended only by stiffening many groups
_STEPS = (-4, -2, -1, -1, 1, 1, 2, 4)  # of levels
_MOVED = 4.0  # groups, at most on average
_CROSSING = 0.15  # the share of moves that take half of another chain's groups instead
_RESIZINGS, _FIRST_RESIZINGS = 4, 40
_ROUND_OFF = 1e-9
_SELECTIONS = 10  # in a round; each time the worst tenth of the chains become the best tenth


class Chains:
    def __init__(self, explorer: Explorer, owners: Levels) -> None:
        """`owners` has each constraint's group, or −1."""
        self._archive, self._rng = explorer.archive, explorer.rng
        self._tops = np.array([len(table) - 1 for table in explorer.weights])
        self._weights = explorer.group_weights  # a group's is as its area
        self._order = np.argsort(owners, kind="stable")
        owning, self._bounds = np.unique(owners[self._order], return_index=True)
        self._columns = owning + 1
        moves = np.clip(len(self._tops) ** 2 / 2, _FEWEST_MOVES, _MOST_MOVES)
        self._moves = round(moves * min(1, _FULL_EFFORT / len(owners)))

    def rounds(self) -> Steps[None]:
        for price in _PRICES:
            yield from self._anneal(price)

    def _anneal(self, price: float) -> Steps[None]:
        rng, shape = self._rng, (_CHAINS, len(self._tops))
        designs, held = rng.integers(self._tops + 1, size=shape), np.zeros(shape, bool)
        designs, merits = yield from self._resized(designs, held, price, _FIRST_RESIZINGS)
        for move, temperature in enumerate(np.geomspace(_HOTTEST, _COLDEST, self._moves), 1):
            trials, reached = yield from self._resized(
                *self._moved(designs), price, _RESIZINGS, designs
            )
            taken = reached < merits + temperature * rng.exponential(size=_CHAINS)
            designs[taken], merits[taken] = trials[taken], reached[taken]
            if move % max(self._moves // _SELECTIONS, 1) == 0:
                best, *_, worst = np.array_split(merits.argsort(), 10)
                designs[worst], merits[worst] = (x[best[: len(worst)]] for x in (designs, merits))

    def _moved(self, designs: Levels) -> tuple[Levels, Flags]:
        """And the groups that moved at random, which may not then shrink."""
        rng, (count, groups) = self._rng, designs.shape
        moved = rng.random(designs.shape) < _MOVED / groups * rng.random((count, 1))
        moved[np.arange(count), rng.integers(groups, size=count)] = True
        crossing = rng.random((count, 1)) < _CROSSING
        moved &= ~crossing
        shifted = np.clip(designs + moved * rng.choice(_STEPS, designs.shape), 0, self._tops)
        crossed = crossing & (rng.random(designs.shape) < 0.5)
        return np.where(crossed, designs[rng.permutation(count)], shifted), moved

    def _resized(
        self, designs: Levels, held: Flags, price: float, times: int, origins: Levels | None = None
    ) -> Steps[tuple[Levels, Floats]]:
        """The best that each chain meets, other than where it came from, and its merit."""
        best, least = designs.copy(), np.full(len(designs), np.inf)
        for _ in range(times):
            outcome = yield from self._archive.sample(designs)
            ratios = self._worst(outcome)
            excess = np.maximum(ratios - 1, 0)
            excess[:, 0] *= _LIMITS_PRICE
            merits = np.log(outcome.weight) + price * excess.sum(axis=1)
            better = merits < least
            if origins is not None:
                better &= (designs != origins).any(axis=1)
            best[better], least[better] = designs[better], merits[better]
            designs = self._following(designs, ratios[:, 1:], held)
        return best, least

    def _worst(self, outcome: Outcome) -> Floats:
        """(design, the limits and then each group)"""
        worst = np.zeros((len(outcome.weight), len(self._tops) + 1))
        worst[:, self._columns] = np.maximum.reduceat(
            outcome.ratios[:, self._order], self._bounds, axis=1
        )
        return worst

    def _following(self, designs: Levels, ratios: Floats, held: Flags) -> Levels:
        """A group that fails grows by a level or two. One with room shrinks, half of the time."""
        needed = self._weights(designs) * ratios * (1 - _ROUND_OFF)
        up, down = np.minimum(designs + 1, self._tops), np.maximum(designs - 1, 0)
        up = np.minimum(up + (self._weights(up) < needed), self._tops)
        shrinks = ~held & (self._weights(down) >= needed)
        shrinks &= self._rng.random(designs.shape) < 0.5
        return np.where(ratios > 1, up, np.where(shrinks, down, designs))
