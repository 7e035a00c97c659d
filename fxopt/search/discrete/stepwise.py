"""A search that is written as a generator, as an ask/tell algorithm."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome
from fxopt.search.discrete.archive import Archive, Steps
from fxopt.search.discrete.lattice import Lattice

Positions = Callable[[Any], Floats]  # from designs as the steps yield them

BATCH = 256  # designs
_ENUMERATED = 20_000  # designs; so few are quicker to analyse than to search


class Stepwise:
    def __init__(self, positions: Positions, archive: Archive, steps: Steps[Any]) -> None:
        self._positions, self._archive, self._steps = positions, archive, steps
        self._asked = next(steps)

    @property
    def survivors(self) -> Floats:
        best = self._archive.best
        return self.ask() if best is None else self._positions(best[np.newaxis])

    def ask(self) -> Floats:
        return self._positions(self._asked)

    def tell(self, outcome: Outcome) -> None:
        self._asked = self._asked[:0]
        with suppress(StopIteration):
            self._asked = self._steps.send(outcome)


def try_all_lighter(lattice: Lattice, archive: Archive, budget: int) -> Steps[bool]:
    """Analyses every design that could be better, if they are few, and says if it did."""
    limit = min(_ENUMERATED, budget - archive.analyses)
    rivals = lattice.lighter_than(archive.best if archive.feasible else None, limit)
    if rivals is None:
        return False
    for first in range(0, len(rivals), BATCH):
        yield from archive.analyse(rivals[first : first + BATCH])
    return True
