"""Column groups that stand on one another. A truss's columns are its legs."""

from functools import cached_property

from fxopt.structure.directions import on_plan
from fxopt.structure.frame import COLUMN_LEAN, Frame, Member
from fxopt.structure.layout.topology import LEVEL_DIGITS

_AS_STEEP = 1e-4  # sine; what rounded coordinates explain


def _legs(frame: Frame) -> list[bool]:
    """Which bars are a truss's columns: each is as steep as one, and the steepest at its foot."""

    def rise(bar: Member, node: int) -> float:
        return bar.sin if node == bar.start else -bar.sin

    steepest = [max(rise(frame.members[m], n) for m in at) for n, at in enumerate(frame.members_at)]
    return [
        on_plan(bar.axes.along) <= COLUMN_LEAN
        and abs(bar.sin) > steepest[bar.start if bar.sin > 0 else bar.end] - _AS_STEEP
        for bar in frame.members
    ]


class ColumnStacks:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._is_column = _legs(frame) if frame.is_truss else [m.is_column for m in frame.members]

    @cached_property
    def splices(self) -> tuple[tuple[int, int], ...]:
        """The pairs of groups (lower, upper) in which one column stands on another."""
        frame = self._frame
        pairs = set()
        for node, members in enumerate(frame.members_at):
            columns = [frame.members[m] for m in members if self._is_column[m]]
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
        free = {g for g, group in enumerate(frame.groups) if group.has_a_choice}
        free -= {
            m.group for m, is_one in zip(frame.members, self._is_column, strict=True) if not is_one
        }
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
