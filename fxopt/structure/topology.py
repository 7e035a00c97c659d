"""What a frame's geometry implies: cantilevers, spans, storeys and column stacks."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from fxopt.structure.frame import Frame

_COLLINEAR = 0.01  # sine of the largest kink within a straight span
_LEVEL_DIGITS = 4  # heights in m that agree to this many decimals are one level


@dataclass(frozen=True)
class Span:
    """A straight run of members that nothing holds between its ends.

    Most are one member. A node that only carries a load or a bracket does not end a span, so it
    shortens neither a buckling length nor the chord that deflection is measured from.
    """

    members: tuple[int, ...]
    ends: tuple[int, int]  # nodes, at the first and at the last member
    length: float


@dataclass(frozen=True)
class ColumnLength:
    """A column span from its foot to its head."""

    foot: int
    head: int
    height: float


class Topology:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

    @cached_property
    def cantilevers(self) -> dict[int, int]:
        """Members on branches that end in the air, each with its node nearer to a support."""
        frame = self._frame
        remaining = [set(members) for members in frame.members_at]
        roots: dict[int, int] = {}
        tips = list(range(len(frame.nodes)))
        while tips:
            tip = tips.pop()
            if len(remaining[tip]) == 1 and not frame.nodes[tip].support:
                member = remaining[tip].pop()
                roots[member] = root = frame.members[member].other(tip)
                remaining[root].discard(member)
                tips.append(root)
        return roots

    @cached_property
    def span_of(self) -> tuple[Span, ...]:
        """For each member, its span."""
        spans: dict[int, Span] = {}
        for position, member in enumerate(self._frame.members):
            if position not in spans:
                before, first = self._run(position, member.start)
                after, last = self._run(position, member.end)
                members = (*reversed(before), position, *after)
                length = sum(self._frame.members[m].length for m in members)
                spans.update(dict.fromkeys(members, Span(members, (first, last), length)))
        return tuple(spans[position] for position in range(len(spans)))

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        return tuple(span for m, span in enumerate(self.span_of) if span.members[0] == m)

    def is_column(self, span: Span) -> bool:
        return self._frame.members[span.members[0]].is_column

    @cached_property
    def storeys(self) -> tuple[tuple[ColumnLength, ...], ...]:
        """The columns between each pair of levels, from the bottom up."""
        nodes = self._frame.nodes
        storeys = defaultdict(list)
        for span in filter(self.is_column, self.spans):
            foot, head = sorted(span.ends, key=lambda node: nodes[node].y)
            levels = round(nodes[head].y, _LEVEL_DIGITS), round(nodes[foot].y, _LEVEL_DIGITS)
            storeys[levels].append(ColumnLength(foot, head, nodes[head].y - nodes[foot].y))
        return tuple(tuple(storeys[levels]) for levels in sorted(storeys))

    @cached_property
    def roof(self) -> tuple[int, ...]:
        """The top node of each column line, or the highest nodes if there is no column."""
        columns = [column for storey in self.storeys for column in storey]
        tops = {column.head for column in columns} - {column.foot for column in columns}
        highest = max(node.y for node in self._frame.nodes)
        return tuple(
            sorted(tops) or (n for n, node in enumerate(self._frame.nodes) if node.y == highest)
        )

    @cached_property
    def splices(self) -> tuple[tuple[int, int], ...]:
        """The pairs of groups (lower, upper) in which one column stands on another."""
        frame = self._frame
        pairs = set()
        for node, members in enumerate(frame.members_at):
            columns = [frame.members[m] for m in members if frame.members[m].is_column]
            rises = [(c.group, frame.nodes[c.other(node)].y > frame.nodes[node].y) for c in columns]
            pairs |= {
                (lower, upper)
                for lower, lower_rises in rises
                for upper, upper_rises in rises
                if upper_rises and not lower_rises and lower != upper
            }
        return tuple(sorted(pairs))

    @cached_property
    def foot_heights(self) -> tuple[float, ...]:
        """For each group, the height of its lowest point."""
        frame = self._frame
        heights = [float("inf")] * len(frame.groups)
        for member in frame.members:
            ends = frame.nodes[member.start].y, frame.nodes[member.end].y
            heights[member.group] = min(heights[member.group], *ends)
        return tuple(heights)

    @cached_property
    def stacks(self) -> tuple[tuple[int, ...], ...]:
        """Chains of column groups that stand on one another, each from the bottom up.

        A group is in one stack at most, and in none if it holds a beam or has only one choice.
        """
        frame = self._frame
        free = {g for g, group in enumerate(frame.groups) if len(group.sections) > 1}
        free -= {member.group for member in frame.members if not member.is_column}
        heights = self.foot_heights
        stacks = []
        for base in sorted(free, key=lambda g: (round(heights[g], _LEVEL_DIGITS), g)):
            stack: list[int] = []
            above = [base] if base in free else []
            while above:
                stack.append(top := min(above, key=lambda g: heights[g]))
                free.discard(top)
                above = [
                    upper
                    for lower, upper in self.splices
                    if lower == top and upper in free and heights[upper] > heights[top]
                ]
            if len(stack) > 1:
                stacks.append(tuple(stack))
        return tuple(stacks)

    def _run(self, member: int, node: int) -> tuple[list[int], int]:
        """The members that continue one beyond its node, and the node where they end."""
        run: list[int] = []
        first = member
        while (following := self._continuation(member, node)) not in (None, first):
            assert following is not None
            run.append(member := following)
            node = self._frame.members[member].other(node)
        return run, node

    def _continuation(self, member: int, node: int) -> int | None:
        frame = self._frame
        arriving = frame.members[member]
        if frame.nodes[node].support or arriving.hinged_at(node):
            return None
        for following in frame.rigid_at(node):
            leaving = frame.members[following]
            kink = arriving.cos * leaving.sin - arriving.sin * leaving.cos
            if following != member and abs(kink) < _COLLINEAR:
                others = set(frame.members_at[node]) - {member, following}
                return following if all(self.cantilevers.get(m) == node for m in others) else None
        return None
