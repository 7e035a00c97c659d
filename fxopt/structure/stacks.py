"""Column groups that stand on one another."""

from functools import cached_property

from fxopt.structure.frame import Frame
from fxopt.structure.topology import LEVEL_DIGITS


class ColumnStacks:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame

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
        for base in sorted(free, key=lambda g: (round(heights[g], LEVEL_DIGITS), g)):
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
