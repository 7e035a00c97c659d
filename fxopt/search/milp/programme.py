"""One round's model: an option for each variable, with effects that add up."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from fxopt.problems.problem import Floats
from fxopt.search.milp.lattice import Levels

Mask = NDArray[np.bool_]

_MOST_CONSTRAINTS = 200


@dataclass(frozen=True)
class Programme:
    """Minimise the chosen options' costs, plus `penalty` × each excess of effects over room.

    An option is a level of a variable. Costs are shares of the centre's weight; effects and room
    are in log ratio.
    """

    variable: Levels  # (options,), ascending, with none left out
    level: Levels
    cost: Floats
    effect: Floats  # (options, constraints)
    constraint: Levels  # their numbers in the problem
    room: Floats
    penalty: float

    @cached_property
    def firsts(self) -> Levels:
        """Where each variable's options begin."""
        return np.flatnonzero(np.diff(self.variable, prepend=-1))

    def taken_by(self, designs: Levels) -> Mask:
        return designs[..., self.variable] == self.level

    def best(self, score: Floats, count: int) -> Mask:
        """Each variable's options of least score."""
        order = np.lexsort((score, self.variable))
        kept = np.zeros(len(order), dtype=bool)
        kept[order] = np.arange(len(order)) - self.firsts[self.variable] < count
        return kept

    def only(self, kept: Mask) -> "Programme":
        options = {name: getattr(self, name)[kept] for name in ("variable", "level", "cost")}
        return replace(self, effect=self.effect[kept], **options).without_idle_constraints()

    def without_idle_constraints(self) -> "Programme":
        """Keeps those that the options can break; of too many, those with the least room."""
        live = np.flatnonzero(np.maximum.reduceat(self.effect, self.firsts).sum(axis=0) > self.room)
        live = np.sort(live[np.argsort(self.room[live], kind="stable")[:_MOST_CONSTRAINTS]])
        return replace(
            self,
            effect=self.effect[:, live],
            constraint=self.constraint[live],
            room=self.room[live],
        )
