"""Which straight lines lie near to a place or cross one another, without trying every pair."""

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from fxopt.inputs.arrays import Floats
from fxopt.structure.directions import Triple

_MOST_SAMPLES = 200_000
_MOST_PAIRS = 10_000_000
_PARALLEL = 1e-10  # sine, squared


class Segments:
    """`ends` is (line, end, axis)."""

    def __init__(self, ends: Floats) -> None:
        self.ends, self._chords = ends, ends[:, 1] - ends[:, 0]
        self._lengths = np.linalg.norm(self._chords, axis=1)
        self._spacing = max(np.median(self._lengths) / 2, self._lengths.sum() / _MOST_SAMPLES)
        counts = np.ceil(self._lengths / self._spacing).astype(np.intp)
        self._line = np.repeat(np.arange(len(ends)), counts)
        rank = np.arange(len(self._line)) - np.searchsorted(self._line, self._line)
        shares = ((rank + 0.5) / counts[self._line])[:, np.newaxis]
        self._tree = KDTree(ends[self._line, 0] + shares * self._chords[self._line])

    def near(self, place: Floats, reach: float) -> NDArray[np.intp]:
        """All that come within reach, and some more."""
        return np.unique(self._line[self._tree.query_ball_point(place, reach + self._spacing)])

    def crossings(
        self, wanted: NDArray[np.bool_], tolerance: float
    ) -> list[tuple[int, int, Triple]] | None:
        """Away from their ends, and of at least one wanted line. None if there are too many."""
        reach = self._spacing + tolerance
        if self._tree.count_neighbors(self._tree, reach) > _MOST_PAIRS:
            return None
        pairs = np.sort(self._line[self._tree.query_pairs(reach, output_type="ndarray")], axis=1)
        first, second = np.unique(pairs[wanted[pairs].any(axis=1)], axis=0).T
        a, b = self._chords[first], self._chords[second]
        gap = self.ends[second, 0] - self.ends[first, 0]
        normal = np.cross(a, b)
        squared = (normal**2).sum(axis=1)
        meet = squared > _PARALLEL * (self._lengths[first] * self._lengths[second]) ** 2
        places = []
        for line, other in (first, b), (second, a):
            share = (np.cross(gap, other) * normal).sum(axis=1) / np.where(meet, squared, 1.0)
            meet &= np.minimum(share, 1 - share) * self._lengths[line] > tolerance
            places.append(self.ends[line, 0] + share[:, np.newaxis] * self._chords[line])
        meet &= np.linalg.norm(places[0] - places[1], axis=1) < tolerance
        centres = map(tuple, np.mean(places, axis=0)[meet].tolist())
        return list(zip(first[meet].tolist(), second[meet].tolist(), centres, strict=True))


def apart_from(known: list[Triple], places: list[Triple], tolerance: float) -> list[Triple]:
    """Those that are not within the tolerance of a known one, or of an earlier one."""
    near = KDTree(known + places).query_ball_point(places, tolerance) if places else []
    return [place for i, place in enumerate(places) if min(near[i]) == len(known) + i]
