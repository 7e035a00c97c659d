"""The paper's bound handling: a component that is out of bounds returns to the bound."""

import numpy as np

from fxopt.inputs.arrays import Floats


class Bounds:
    def __init__(self, lower: Floats, upper: Floats) -> None:
        self._lower, self._upper = lower[np.newaxis], upper[np.newaxis]

    def __call__(self, positions: Floats) -> Floats:
        # A row of bounds for each position makes this twice as fast as broadcasting one.
        if len(self._lower) != len(positions):
            self._lower = np.tile(self._lower[0], (len(positions), 1))
            self._upper = np.tile(self._upper[0], (len(positions), 1))
        raised = np.maximum(positions, self._lower)
        return np.minimum(raised, self._upper, out=raised)
