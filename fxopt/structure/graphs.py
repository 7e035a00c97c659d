"""Which nodes hang together."""

from collections.abc import Iterable, Sequence

import numpy as np

from fxopt.inputs.arrays import Numbers


def components(count: int, pairs: Iterable[Sequence[int]]) -> Numbers:
    """Each node's connected component. They are numbered in the order of their first nodes."""
    towards_first = list(range(count))

    def first_of(node: int) -> int:
        while (nearer := towards_first[node]) != node:
            towards_first[node] = towards_first[nearer]
            node = nearer
        return node

    for pair in pairs:
        first, later = sorted(map(first_of, pair))
        towards_first[later] = first
    return np.unique(list(map(first_of, range(count))), return_inverse=True)[1]
