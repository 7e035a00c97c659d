"""Which nodes hang together, and an order that keeps neighbours near."""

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


def reverse_cuthill_mckee(count: int, pairs: Numbers) -> Numbers:
    """The nodes breadth first, those with fewest neighbours leading, and then reversed."""
    neighbours: list[set[int]] = [set() for _ in range(count)]
    for one, other in pairs.tolist():
        neighbours[one].add(other)
        neighbours[other].add(one)
    degrees = [len(each) + (node in each) for node, each in enumerate(neighbours)]
    order: list[int] = []
    reached: set[int] = set()
    for start in np.argsort(degrees).tolist():
        queue = [] if start in reached else [start]
        reached.add(start)
        for node in queue:
            queue += sorted(neighbours[node] - reached, key=lambda new: (degrees[new], new))
            reached |= neighbours[node]
        order += queue
    return np.array(order[::-1], np.intp)
