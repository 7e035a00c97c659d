"""Every ratio as a sum of one term for each variable, from one analysis and its slopes."""

from collections.abc import Sequence

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Sensitivity
from fxopt.search.discrete.lattice import Levels
from fxopt.search.discrete.programme import Programme

_LEAST_RATIO = 0.25  # a member that is used less than this is simply far from its limit
_ROUND_OFF = 1e-9


class Approximation:
    """A member's log ratio is that of its section under the present forces, plus their change.

    When one stiffness is scaled by t, a displacement is linear in (t − 1)/(1 + γ (t − 1)). The
    `determinacy` γ is 1 for a statically determinate member, and 0 for one that is hardly needed.
    """

    def __init__(self, sensitivity: Sensitivity, determinacy: float = 1.0) -> None:
        self._determinacy = determinacy
        self.sensitivity = known = sensitivity
        self._in_logs = (known.owners >= 0) | known.quotients
        self._first_member = len(known.owners) - known.rechecked.shape[2]
        self._own = [np.flatnonzero(known.owners == v) for v in range(len(known.design))]
        # No force grows faster than its stiffness; a larger slope is a ratio near 0, or a jump.
        self._attraction = np.clip(known.attraction, -1, 1)
        relative = np.clip(known.slopes / (known.ratios + _ROUND_OFF), -1, 1)
        slopes = np.where(self._in_logs, relative, known.slopes)
        own = known.owners == np.arange(len(known.design))[:, np.newaxis]
        self.bearing = np.where(own, 1, np.abs(slopes).sum(axis=1))  # (variables, constraints)
        eased = np.where(self._in_logs, 0, np.minimum(slopes, 0))
        self._slopes = np.concatenate((eased, slopes - eased), axis=1).astype(np.float32)

    def changes(self, variable: int, levels: Levels) -> Floats:
        """(levels, properties): the logarithm of each over the present one."""
        properties = self.sensitivity.properties[variable]
        return np.log(properties[levels] / properties[self.sensitivity.design[variable]])

    def present_ratios(self, variable: int) -> Floats:
        """For each level, its worst member's ratio if no force changed."""
        rechecked = self.sensitivity.rechecked[:, : len(self.sensitivity.properties[variable])]
        return rechecked[..., self._own[variable] - self._first_member].max(axis=(0, 2), initial=0)

    def own_ratios(self, variable: int, levels: Levels) -> Floats:
        """(levels, its members), with the forces that each level would attract."""
        members = self._own[variable] - self._first_member
        growth = np.exp(self.changes(variable, levels) @ self._attraction[:, :, members])
        rechecked = self.sensitivity.rechecked[:, levels[:, np.newaxis], members]
        return (rechecked * growth).max(axis=0, initial=0)

    def effects(self, variable: int, levels: Levels) -> Floats:
        """(levels, constraints): how much `room` each uses, beyond the present level's."""
        changes = self.changes(variable, levels)
        growth = np.expm1(changes)
        terms = np.hstack((growth / (1 + self._determinacy * growth), changes))
        effects = terms.astype(np.float32) @ self._slopes[variable]
        own = self._own[variable]
        now = np.maximum(self.sensitivity.ratios[own], _LEAST_RATIO)
        effects[:, own] = np.log(np.maximum(self.own_ratios(variable, levels), _LEAST_RATIO) / now)
        return effects

    def room(self, ratios: Floats) -> Floats:
        """In log ratio for a member, and in ratio for a displacement."""
        floor = np.where(self.sensitivity.quotients, _ROUND_OFF, _LEAST_RATIO)
        return _ROUND_OFF + np.where(self._in_logs, -np.log(np.maximum(ratios, floor)), 1 - ratios)

    def programme(self, options: Sequence[Levels], weights: Sequence[Floats]) -> Programme:
        """`weights` are by variable and level."""
        known = self.sensitivity
        now = [table[level] for table, level in zip(weights, known.design, strict=True)]
        extra = [table[levels] - w for table, levels, w in zip(weights, options, now, strict=True)]
        return Programme(
            variable=np.repeat(np.arange(len(options)), list(map(len, options))),
            level=np.concatenate(options),
            cost=np.concatenate(extra) / sum(now),
            effect=np.concatenate([self.effects(v, levels) for v, levels in enumerate(options)]),
            constraint=np.arange(len(known.ratios)),
            room=self.room(known.ratios),
            penalty=np.inf,
        ).without_idle_constraints(most=None)
