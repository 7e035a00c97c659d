"""The search as an ask/tell algorithm: descents from random starts, one after another."""

from contextlib import suppress
from itertools import islice

import numpy as np

from fxopt.problems.problem import Floats, Outcome
from fxopt.search.algorithm import Search
from fxopt.search.milp.archive import Archive, Steps
from fxopt.search.milp.descent import GAIN, Descent
from fxopt.search.milp.lattice import Lattice, Levels

_ENUMERATED = 20_000  # designs; so few are quicker to analyse than to search
_IDLE_DESCENTS, _IDLE_ANALYSES = 9, 8_000  # either, without a gain, ends `fxopt design`
_BATCH = 256
_RETURN_EVERY = 3  # descents; so often one starts from the best design instead


class SequentialMilp:
    """It ends before the budget only if it has analysed every design."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self._lattice = Lattice(search)
        self._archive = Archive()
        self._descents = 0
        self._unseen = (
            design for design in map(np.array, self._lattice.walk()) if design not in self._archive
        )
        self._steps = self._run()
        self._asked = next(self._steps)

    @property
    def survivors(self) -> Floats:
        best = self._archive.best
        return self.ask() if best is None else self._lattice.positions(best[np.newaxis])

    def ask(self) -> Floats:
        return self._lattice.positions(self._asked)

    def tell(self, outcome: Outcome) -> None:
        self._asked = self._asked[:0]
        with suppress(StopIteration):
            self._asked = self._steps.send(outcome)

    def _run(self) -> Steps[None]:
        proven = False
        while True:
            before = self._archive.analyses
            if not proven:
                yield from self._descend()
                proven = yield from self._prove()
            # Descents in a small space may meet only designs that are already known.
            if self._archive.analyses - before < _BATCH // 8:
                designs = np.array(list(islice(self._unseen, _BATCH)))
                if not len(designs):
                    return
                yield from self._archive.analyse(designs)

    def _descend(self) -> Steps[None]:
        descent = Descent(self._lattice, self._archive, self._search.rng)
        self._descents += 1
        if self._archive.best is not None and self._descents % _RETURN_EVERY == 0:
            yield from descent.run(self._archive.best, settled=True)
        else:
            yield from descent.run(self._lattice.nearest(self._search.sample(1)[0]))

    def _prove(self) -> Steps[bool]:
        """Analyses every design that could be better than the best, if they are few."""
        archive = self._archive
        limit = min(_ENUMERATED, self._search.budget - archive.analyses)
        rivals: Levels | None = self._lattice.lighter_than(
            archive.best if archive.feasible else None, limit
        )
        if rivals is None:
            return False
        for first in range(0, len(rivals), _BATCH):
            yield from archive.analyse(rivals[first : first + _BATCH])
        return True


class SelfStoppingMilp(SequentialMilp):
    """The same search, which ends when more descents are unlikely to find a better design."""

    def _run(self) -> Steps[None]:
        archive = self._archive
        idle_descents, gained_at = 0, 0
        while idle_descents < _IDLE_DESCENTS and archive.analyses - gained_at < _IDLE_ANALYSES:
            excess, weight = archive.rank
            yield from self._descend()
            if (yield from self._prove()):
                return
            idle_descents += 1
            if _improves(archive.rank, excess, weight):
                idle_descents, gained_at = 0, archive.analyses


def _improves(rank: tuple[float, float], excess: float, weight: float) -> bool:
    """By enough to go on for: in weight once feasible, and until then in the largest ratio."""
    if rank[0] > 1:
        return rank[0] < (1 - GAIN) * excess
    return excess > 1 or rank[1] < (1 - GAIN) * weight
