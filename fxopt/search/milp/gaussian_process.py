"""What changing one variable does, estimated from the probes made so far."""

from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.search.discrete.lattice import Axis, Levels

_MEMORY = 80  # probes of one variable
# Standard deviations, against a plane of unit slope:
_SMOOTH = 0.3  # of a smooth departure from the plane
_NUGGET = 0.06  # of what the features do not explain, such as a narrow flange
_STALENESS = 0.8  # of a probe's relative error, once the others have moved by a unit of size
_LENGTH_SCALE = 0.7  # in the features


class Estimate(NamedTuple):
    """For some levels of one variable, against the centre's."""

    change: Floats  # (levels, responses)
    deviation: Floats  # (levels,), a standard deviation in units of `slope`
    slope: Floats  # (responses,), the usual change for a unit of the features


class GaussianProcess:
    """Over one variable's features, shared by all the responses.

    A probe observes the difference between two levels. It is exact at its own centre, and is
    trusted less the further the other variables have since moved.
    """

    def __init__(self, axis: Axis, variables: int, responses: int) -> None:
        self._axis = axis
        self._pairs = np.empty((0, 2), dtype=np.int64)
        self._contexts = np.empty((0, variables))
        self._changes = np.empty((0, responses))

    def learn(self, level: int, context: Floats, levels: Levels, changes: Floats) -> None:
        """The changes on going from `level` to `levels`, where `context` has every size."""
        pairs = np.column_stack((np.full(len(levels), level), levels))
        old = (self._pairs[:, 1:] != levels).all(axis=1)
        contexts = np.tile(context, (len(levels), 1))
        self._pairs = np.concatenate((self._pairs[old], pairs))[-_MEMORY:]
        self._contexts = np.concatenate((self._contexts[old], contexts))[-_MEMORY:]
        self._changes = np.concatenate((self._changes[old], changes))[-_MEMORY:]

    def estimate(self, level: int, context: Floats, levels: Levels) -> Estimate:
        known = len(self._pairs)
        starts = np.concatenate((self._pairs[:, 0], np.full(len(levels), level)))
        ends = np.concatenate((self._pairs[:, 1], levels))
        used, where = np.unique(np.concatenate((starts, ends)), return_inverse=True)
        starts, ends = where.reshape(2, -1)
        prior = self._covariance(used, level)
        prior = prior[ends] - prior[starts]
        prior = prior[:, ends] - prior[:, starts]
        variance = prior.diagonal()
        moved = np.square(self._contexts - context).mean(axis=1)
        noise = variance[:known] * (_STALENESS**2 * moved + 1e-9)
        gain = np.linalg.solve(prior[:known, :known] + np.diag(noise), prior[:known, known:])
        left = variance[known:] - (gain * prior[:known, known:]).sum(axis=0)
        slope = np.sqrt((1 / variance[:known]) @ np.square(self._changes) / max(known, 1))
        return Estimate(gain.T @ self._changes, np.sqrt(np.maximum(left, 0)), slope)

    def _covariance(self, levels: Levels, centre: int) -> Floats:
        """A linear kernel, a squared exponential and a nugget."""
        features = self._axis.features[levels] - self._axis.features[centre]
        plane = features @ features.T
        apart = plane.diagonal() + plane.diagonal()[:, np.newaxis] - 2 * plane
        smooth = _SMOOTH**2 * np.exp(-apart / (2 * _LENGTH_SCALE**2))
        return plane + smooth + _NUGGET**2 * np.eye(len(levels))
