"""What meets only one column, but more than once: an arm with struts below it or ties above."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fxopt.structure.directions import on_plan
from fxopt.structure.frame import Frame
from fxopt.structure.layout.chains import STEEP, Chain, offset, slope

_MOST_MEMBERS = 100


class Strutted(NamedTuple):
    members: frozenset[int]
    nodes: frozenset[int]  # less the column's
    root: int  # where its most level member meets the column
    feet: tuple[tuple[int, int], ...]  # (member, node) where the others do, elsewhere
    reach: float

    @property
    def is_triangle(self) -> bool:
        return len(self.feet) == 1 and len(self.members) == len(self.nodes) + 1


def strutted_parts(frame: Frame, runs: Iterable[Chain]) -> Iterator[Strutted]:
    """One that stands on the whole length of a run is left out: it is the end of a truss."""
    for column in runs:
        if len(column.members) > 1 and slope(frame, *column.ends) >= STEEP:
            taken, on_column, of_the_frame = set(column.members), set(column.nodes), set[int]()
            for member in (m for node in column.nodes for m in frame.members_at[node]):
                if member not in taken and (part := _part(frame, on_column, member, of_the_frame)):
                    taken |= part.members
                    if not {part.root, *(node for _, node in part.feet)}.issuperset(column.ends):
                        yield part


def _part(frame: Frame, column: set[int], first: int, of_the_frame: set[int]) -> Strutted | None:
    """All that a member leads to, unless that has a support or meets the column at one node.

    It adds to `of_the_frame`, the nodes known to lead to a support or to too many members.
    """
    members, taken, nodes, ends = [first], {first}, set[int](), []
    for member in members:
        for node in frame.members[member].start, frame.members[member].end:
            if node in column:
                ends.append((member, node))
            elif node in of_the_frame or frame.nodes[node].support or len(members) > _MOST_MEMBERS:
                of_the_frame |= nodes
                return None
            elif node not in nodes:
                nodes.add(node)
                members += [other for other in frame.members_at[node] if other not in taken]
                taken.update(frame.members_at[node])
    _, root = min(
        ends, key=lambda e: (round(abs(frame.members[e[0]].sin), 2), -frame.nodes[e[1]].y)
    )
    feet = tuple(end for end in ends if end[1] != root)
    if not nodes or not feet:
        return None
    reach = max(on_plan(offset(frame, root, node)) for node in nodes)
    return Strutted(frozenset(members), frozenset(nodes), root, feet, reach)
