"""The search as an ask/tell algorithm: descents, one after another."""

from itertools import count, islice

import numpy as np

from fxopt.search.algorithm import Search
from fxopt.search.discrete.archive import Archive, Steps
from fxopt.search.discrete.lattice import Lattice
from fxopt.search.discrete.stepwise import BATCH, Stepwise, try_all_lighter
from fxopt.search.milp.descent import descend

_RETURN_EVERY = 3  # descents; so often one starts from the best design, not a random one
_FEWEST_NEW = 4  # a descent that meets fewer new designs has stagnated among known ones


class SequentialMilp(Stepwise):
    """It ends before the budget only if it has analysed every design."""

    def __init__(self, search: Search) -> None:
        lattice, archive = Lattice(search), Archive()
        super().__init__(lattice.positions, archive, _descents(search, lattice, archive))


def _descents(search: Search, lattice: Lattice, archive: Archive) -> Steps[None]:
    unseen = (design for design in map(np.array, lattice.walk()) if design not in archive)
    proven = False
    for number in count(1):
        before = archive.analyses
        if not proven:
            best = archive.best if number % _RETURN_EVERY == 0 else None
            start = lattice.nearest(search.sample(1)[0]) if best is None else best
            yield from descend(lattice, archive, search.rng, start, warm=best is not None)
            proven = yield from try_all_lighter(lattice, archive, search.budget)
        if archive.analyses - before < _FEWEST_NEW:
            designs = np.array(list(islice(unseen, BATCH)))
            if not len(designs):
                return
            yield from archive.analyse(designs)
