"""A sparse matrix that all designs share, times a vector of lanes."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.simd.lanes import LaneArray, Mask, lanes_of, splat, stage, where


class Sparse(NamedTuple):
    """By rows. Its indices count the single Lanes of an array, whatever records they make up."""

    targets: NDArray[np.uint32]
    starts: NDArray[np.uint32]
    sources: NDArray[np.uint32]
    weights: NDArray[np.float64]

    @classmethod
    def of(cls, matrix: Any, first_target: int = 0, first_source: int = 0) -> "Sparse":
        rows = matrix.tocsr()
        places = np.arange(rows.shape[0]) + first_target, rows.indptr, rows.indices + first_source
        targets, starts, sources = (each.astype(np.uint32) for each in places)
        return cls(targets, starts, sources, rows.data.astype(np.float64))

    def without_empty_rows(self) -> "Sparse":
        filled = np.diff(self.starts) > 0
        return self._replace(targets=self.targets[filled], starts=self.starts[[*filled, True]])


@stage
def multiply(matrix: Sparse, source: LaneArray, target: LaneArray, lanes: Mask) -> None:
    """The other lanes of `target` stay as they are."""
    given, found = lanes_of(source), lanes_of(target)
    for row in range(len(matrix.targets)):
        total = splat(0.0)
        for term in range(matrix.starts[row], matrix.starts[row + 1]):
            total += matrix.weights[term] * given[matrix.sources[term]]
        found[matrix.targets[row]] = where(lanes, total, found[matrix.targets[row]])
