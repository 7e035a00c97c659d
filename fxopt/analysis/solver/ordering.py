"""Numbers the unknowns so that the factor is small: in a narrow band, or by minimum degree."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Numbers
from fxopt.structure.graphs import reverse_cuthill_mckee

_TRIES, _SEARCHABLE = 15, 1_500


def number_nodes(
    coordinates: NDArray[np.float64], joins: Numbers, fixed: NDArray[np.bool_]
) -> tuple[Numbers, int]:
    """Each node's number, with the fully fixed ones last, and the band's half-width in nodes.

    It takes the cheapest of reverse Cuthill-McKee, floor by floor, and line by line.
    """
    count = len(coordinates)
    joins = joins[~fixed[joins].any(axis=1)]
    x, y = coordinates.round(6).T
    candidates = []
    for order in np.lexsort((x, y)), np.lexsort((y, x)), reverse_cuthill_mckee(count, joins):
        numbers = np.argsort(order[np.argsort(fixed[order], kind="stable")])
        earlier, later = np.sort(numbers[joins], axis=1).T
        widths = np.zeros(count, dtype=np.intp)
        np.maximum.at(widths, later, later - earlier)
        candidates.append((int(widths @ widths), numbers, int(widths.max())))
    return min(candidates, key=lambda candidate: candidate[0])[1:]


def by_minimum_degree(count: int, joins: Numbers) -> tuple[Numbers, Any]:
    """Each one's number, and the factor's pattern below the diagonal, by rows.

    In space that takes half the work of any band. How it breaks ties changes that by a quarter, so
    a frame that is small enough to be searched takes the best of several tries.
    """
    joins, rng = joins[joins[:, 0] != joins[:, 1]], np.random.default_rng(0)
    shuffles = (rng.permutation(count) for _ in range(_TRIES * (0 < count < _SEARCHABLE)))
    tries = ((each, *_minimum_degree(count, each[joins])) for each in (np.arange(count), *shuffles))
    shuffle, numbers, pattern = min(tries, key=lambda t: np.square(np.bincount(t[2].indices)).sum())
    return numbers[shuffle], pattern


def _minimum_degree(count: int, joins: Numbers) -> tuple[Numbers, Any]:
    """SuperLU finds both, on a matrix of this pattern whose entries cannot cancel."""
    from scipy.sparse import coo_array, diags_array, tril  # slow to load; no plane frame needs it
    from scipy.sparse.linalg import splu

    graph = coo_array((np.ones(len(joins)), tuple(joins.T)), shape=(count, count))
    graph = (graph + graph.T).tocsc()
    if not count:
        return np.zeros(0, np.intp), graph.tocsr()
    matrix = (diags_array(graph.sum(axis=0) + 1e-6) - graph).tocsc()
    factor = splu(matrix, "MMD_AT_PLUS_A", 0.0, relax=1, options={"SymmetricMode": True})
    pattern = tril(factor.L, -1).tocsr()
    pattern.sort_indices()
    return factor.perm_c.astype(np.intp), pattern
