"""Designs already analysed, so that none is paid for twice."""

from collections.abc import Generator
from typing import Any, NamedTuple, TypeVar

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome
from fxopt.search.discrete.lattice import Levels

Result = TypeVar("Result")
# Work that yields designs to analyse, is sent their outcome, and returns a result at its end.
Steps = Generator[Levels, Outcome, Result]

GAIN = 1e-4  # the least relative improvement that renews the search's patience
_GAIN_UNTIL_FEASIBLE = 0.05  # smaller ones go on and on in a frame that cannot be made to pass
_MOST_BYTES = 200_000_000  # beyond this the archive starts afresh
_ENTRY_BYTES = 300  # besides its numbers


class Rank(NamedTuple):
    """Less is better."""

    excess: float  # the largest ratio, or 1 if that is less
    weight: float

    def gains_on(self, other: "Rank", gain: float = GAIN) -> bool:
        """In weight once feasible, and until then in how far the largest ratio exceeds 1."""
        if self.excess > 1:
            return self.excess - 1 < (1 - _GAIN_UNTIL_FEASIBLE) * (other.excess - 1)
        return other.excess > 1 or self.weight < (1 - gain) * other.weight


class Archive:
    """`best` is the lightest feasible design, or else the one with the least largest ratio."""

    def __init__(self) -> None:
        self.analyses = 0
        self.best: Levels | None = None
        self.rank = Rank(np.inf, np.inf)  # of the best
        self._rows: dict[bytes, Floats] = {}  # the weight, then the ratios

    def __contains__(self, design: Levels) -> bool:
        return design.tobytes() in self._rows

    @property
    def feasible(self) -> bool:
        return self.rank.excess <= 1

    def analyse(self, designs: Levels) -> Steps[Outcome]:
        """Of one design or more. Only those that are new are asked for."""
        keys = [design.tobytes() for design in designs]
        new = {key: row for row, key in enumerate(keys) if key not in self._rows}
        if new:
            asked = designs[list(new.values())]
            outcome = yield asked
            self._rows.update(
                zip(new, np.column_stack((outcome.weight, outcome.ratios)), strict=True)
            )
            self._keep_best(asked, outcome)
            self.analyses += len(asked)
        rows = np.array([self._rows[key] for key in keys])
        if len(self._rows) * (rows[0].nbytes + designs[0].nbytes + _ENTRY_BYTES) > _MOST_BYTES:
            self._rows.clear()
        return Outcome(rows[:, 0], rows[:, 1:])

    def sample(self, designs: Levels) -> Steps[Outcome]:
        """Keeps only the best: for designs that are quicker to analyse than to look up."""
        outcome = yield designs
        self._keep_best(designs, outcome)
        self.analyses += len(designs)
        return outcome

    def charge_for_slopes(self, design: Any) -> Steps[None]:
        """They need a factor, so they count as an analysis, even of a known design."""
        yield design[np.newaxis]
        self.analyses += 1

    def _keep_best(self, designs: Levels, outcome: Outcome) -> None:
        excess = np.maximum(outcome.max_ratio, 1)
        row = np.lexsort((outcome.weight, excess))[0]
        rank = Rank(float(excess[row]), float(outcome.weight[row]))
        if self.best is None or rank < self.rank:
            self.best, self.rank = designs[row].copy(), rank
