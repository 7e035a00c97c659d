"""Brackets that meet their column twice: an arm, with a strut below it or a tie above."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fxopt.structure.chains import STEEP, Chain, slope
from fxopt.structure.frame import Frame

_MOST_MEMBERS = 50


class Strut(NamedTuple):
    member: int  # its piece that meets the column
    foot: int  # where it does
    root: int  # where the arm does


def struts_of(frame: Frame, runs: Iterable[Chain]) -> Iterator[Strut]:
    """Such a bracket is an overhang like any other: it neither holds its column nor makes a floor.

    A triangle on the whole length of a run is the end of a truss, and so is no bracket.
    """
    for column in runs:
        if len(column.members) > 1 and slope(frame, *column.ends) >= STEEP:
            nodes, own = set(column.nodes), set(column.members)
            for root in column.nodes:
                for arm in set(frame.members_at[root]) - own:
                    strut = _other_way_back(frame, nodes, arm, root)
                    if strut and {strut.foot, root} != set(column.ends):
                        ways = ((arm, root), strut[:2])
                        steepness = [(abs(frame.members[m].sin), node) for m, node in ways]
                        if strut.foot != root and steepness[0] < steepness[1]:
                            yield strut


def _other_way_back(frame: Frame, column: set[int], arm: int, root: int) -> Strut | None:
    """Unless what the arm leads to has a support, a loop, or a third end on the column."""
    members, nodes, ends = [arm], set[int](), []
    for member in members:
        for node in frame.members[member].start, frame.members[member].end:
            if node in column:
                ends.append((member, node))
            elif frame.nodes[node].support or len(members) > _MOST_MEMBERS:
                return None
            elif node not in nodes:
                nodes.add(node)
                members += [other for other in frame.members_at[node] if other not in members]
    others = [end for end in ends if end != (arm, root)]
    is_tree = len(members) == len(nodes) + 1
    return Strut(*others[0], root) if nodes and is_tree and len(others) == 1 else None
