"""The paper's illustration: a cantilever of circular segments under a lateral load at its tip."""

import numpy as np
from numpy.typing import ArrayLike

from fxopt.problems.problem import Choices, Outcome, Stack, as_batch

SEGMENTS = 50
SEGMENT_LENGTH = 0.1  # m
RADIUS_RANGE = (0.03, 0.5)  # m
# The paper gives none of these three.
TIP_LOAD = 1e6  # N
ALLOWED_STRESS = 250e6  # Pa
DENSITY = 7850.0  # kg/m³


class SteppedColumn:
    """A continuous Problem. Its variables are the radii in metres, from the base up."""

    name = "stepped_column"
    choices: tuple[tuple[str, ...], ...] = ()
    choice_data: tuple[Choices, ...] = ()

    def __init__(self) -> None:
        numbers = range(1, SEGMENTS + 1)
        self.variables = tuple(f"r{number}" for number in numbers)
        self.constraints = tuple(f"stress {number}" for number in numbers)
        self.lower, self.upper = (np.full(SEGMENTS, radius) for radius in RADIUS_RANGE)
        # In centimetres, so that α is the paper's.
        self.heights = tuple(100 * SEGMENT_LENGTH * i for i in range(SEGMENTS))
        self.stacks = (Stack(tuple(range(SEGMENTS)), self.heights),)
        moments = TIP_LOAD * SEGMENT_LENGTH * np.arange(SEGMENTS, 0, -1)
        self._least_cubes = 4 * moments / (np.pi * ALLOWED_STRESS)

    def evaluate(self, designs: ArrayLike) -> Outcome:
        radii = np.ascontiguousarray(as_batch(designs, SEGMENTS), dtype=np.float64)
        if radii.size and not radii.min() > 0:
            raise ValueError("every radius must be a positive number")
        squares = radii * radii
        weight = DENSITY * SEGMENT_LENGTH * np.pi * squares.sum(axis=1)  # Eq. 15
        return Outcome(weight, self._least_cubes / (squares * radii))  # Eq. 16
