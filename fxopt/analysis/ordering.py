"""Numbers the nodes so that the band is narrow."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

Numbers = NDArray[np.intp]


def number_nodes(
    coordinates: NDArray[np.float64], joins: Numbers, fixed: NDArray[np.bool_]
) -> tuple[Numbers, int]:
    """Each node's number, with the fully fixed ones last, and the band's half-width in nodes.

    It takes the cheapest of reverse Cuthill-McKee, floor by floor, and line by line.
    """
    count = len(coordinates)
    joins = joins[~fixed[joins].any(axis=1)]
    graph = coo_array((np.ones(len(joins)), tuple(joins.T)), shape=(count, count))
    x, y = coordinates.round(6).T
    candidates = []
    for order in np.lexsort((x, y)), np.lexsort((y, x)), reverse_cuthill_mckee(graph.tocsr()):
        numbers = np.argsort(order[np.argsort(fixed[order], kind="stable")])
        earlier, later = np.sort(numbers[joins], axis=1).T
        widths = np.zeros(count, dtype=np.intp)
        np.maximum.at(widths, later, later - earlier)
        candidates.append((int(widths @ widths), numbers, int(widths.max())))
    return min(candidates, key=lambda candidate: candidate[0])[1:]
