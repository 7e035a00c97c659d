"""The search as an ask/tell algorithm: descents, one after another."""

from contextlib import suppress
from itertools import count, islice

import numpy as np

from fxopt.problems.problem import Floats, Outcome
from fxopt.search.algorithm import Search
from fxopt.search.discrete.archive import Archive, Steps
from fxopt.search.discrete.lattice import Lattice
from fxopt.search.milp.descent import descend

_RETURN_EVERY = 3  # descents; so often one starts from the best design, not a random one
_ENUMERATED = 20_000  # designs; so few are quicker to analyse than to search
_BATCH = 256
_BARREN = 4  # a descent that meets fewer new designs is lost among known ones
_IDLE_DESCENTS, _IDLE_ANALYSES = 8, 6_000  # either, without a gain, ends SelfStoppingMilp


class SequentialMilp:
    """It ends before the budget only if it has analysed every design."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self._lattice = Lattice(search)
        self._archive = Archive()
        self._descents = count(1)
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
        archive = self._archive
        unseen = (design for design in map(np.array, self._lattice.walk()) if design not in archive)
        proven = False
        while True:
            before = archive.analyses
            if not proven:
                proven = yield from self._descend()
            if archive.analyses - before < _BARREN:
                designs = np.array(list(islice(unseen, _BATCH)))
                if not len(designs):
                    return
                yield from archive.analyse(designs)

    def _descend(self) -> Steps[bool]:
        """Then analyses every design that could be better, if they are few, and says if it did."""
        search, lattice, archive = self._search, self._lattice, self._archive
        best = archive.best if next(self._descents) % _RETURN_EVERY == 0 else None
        start = lattice.nearest(search.sample(1)[0]) if best is None else best
        yield from descend(lattice, archive, search.rng, start, settled=best is not None)
        limit = min(_ENUMERATED, search.budget - archive.analyses)
        rivals = lattice.lighter_than(archive.best if archive.feasible else None, limit)
        if rivals is None:
            return False
        for first in range(0, len(rivals), _BATCH):
            yield from archive.analyse(rivals[first : first + _BATCH])
        return True


class SelfStoppingMilp(SequentialMilp):
    """The same search, which ends when the best design is proven, or has stopped improving."""

    def _run(self) -> Steps[None]:
        archive = self._archive
        idle_descents, gained_at, mark = 0, 0, archive.rank
        while idle_descents < _IDLE_DESCENTS and archive.analyses - gained_at < _IDLE_ANALYSES:
            if (yield from self._descend()):
                return
            idle_descents += 1
            if archive.rank.gains_on(mark):
                idle_descents, gained_at, mark = 0, archive.analyses, archive.rank
