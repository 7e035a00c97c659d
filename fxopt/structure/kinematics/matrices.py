"""A linkage's matrices: dense for a small plane frame, and otherwise SciPy's sparse ones.

SciPy takes longer to load than such a frame takes to read and lay out, and it has no other use.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from fxopt.inputs.arrays import Floats, Numbers
from fxopt.structure.frame import Frame

Places = tuple[Numbers, Numbers]  # rows and columns
Solver = Callable[[Floats], Floats]

_MOST_DENSE = 150  # nodes


class Dense:
    def matrix(self, values: Floats, places: Places, shape: tuple[int, int]) -> Any:
        matrix = np.zeros(shape)
        np.add.at(matrix, places, values)
        return matrix

    def stacked(self, matrices: list[Any]) -> Any:
        return np.vstack(matrices)

    def solver(self, symmetric: Any, shifts: Floats) -> Solver:
        """Of the matrix with these added to its diagonal."""
        return partial(np.linalg.solve, symmetric + np.diag(shifts))


class Sparse:
    def matrix(self, values: Floats, places: Places, shape: tuple[int, int]) -> Any:
        from scipy.sparse import coo_array

        return coo_array((values, places), shape).tocsr()

    def stacked(self, matrices: list[Any]) -> Any:
        from scipy.sparse import vstack

        return vstack(matrices)

    def solver(self, symmetric: Any, shifts: Floats) -> Solver:
        from scipy.sparse import diags_array
        from scipy.sparse.linalg import splu

        return splu((symmetric + diags_array(shifts)).tocsc(), "MMD_AT_PLUS_A", 0.0).solve


def matrices_for(frame: Frame) -> Dense | Sparse:
    return Sparse() if frame.in_space or len(frame.nodes) > _MOST_DENSE else Dense()
