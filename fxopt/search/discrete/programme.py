"""One round's model: an option for each variable, with effects that add up."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fxopt.inputs.arrays import Flags, Floats
from fxopt.search.discrete.lattice import Levels

STRICT = 1e3  # a penalty that no saving in weight outweighs
_TIGHTEST = 100  # constraints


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

    def taken_by(self, designs: Levels) -> Flags:
        return designs[..., self.variable] == self.level

    def best(self, score: Floats, count: int) -> Flags:
        """Each variable's options of least score."""
        order = np.lexsort((score, self.variable))
        kept = np.zeros(len(order), dtype=bool)
        kept[order] = np.arange(len(order)) - self.firsts[self.variable] < count
        return kept

    def only(self, kept: Flags, most: int | None = _TIGHTEST) -> "Programme":
        options = {name: getattr(self, name)[kept] for name in ("variable", "level", "cost")}
        return replace(self, effect=self.effect[kept], **options).without_idle_constraints(most)

    def without_idle_constraints(self, most: int | None = _TIGHTEST) -> "Programme":
        """Keeps those that the options can break, and only one of a symmetric frame's twins.

        Of more than `most`, it keeps the tightest and each one that some option strains most.
        """
        worst = np.maximum.reduceat(self.effect, self.firsts).sum(axis=0)
        live = np.flatnonzero(worst > self.room)
        _, distinct = np.unique(
            (self.room + 1j * worst)[live].round(9 if most else 4), return_index=True
        )
        live = live[distinct]  # now in order of room
        if most and len(live) > most:
            strained = (self.effect[:, live] - np.maximum(self.room[live], 0)).argmax(axis=1)
            live = live[np.union1d(np.arange(most), strained)]
        return replace(
            self,
            effect=self.effect[:, live],
            constraint=self.constraint[live],
            room=self.room[live],
        )
