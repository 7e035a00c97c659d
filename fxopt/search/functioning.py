"""Variable functioning: a map from reduced to full variables (the paper's Eq. 10 to 12)."""

from collections.abc import Callable, Sequence

import numpy as np

from fxopt.problems.problem import Choices, Floats, Problem, Stack
from fxopt.search.tapers import Taper

TaperedStack = tuple[Stack, Callable[[Floats, float], Taper]]


class Space:
    """The variables that an algorithm searches. With no stacks they are the problem's own.

    Otherwise they are the problem's less the upper ones of each stack, then each stack's
    parameters.
    """

    def __init__(self, problem: Problem, stacks: Sequence[TaperedStack] = ()) -> None:
        self._variables = len(problem.variables)
        replaced = {variable for stack, _ in stacks for variable in stack.variables[1:]}
        self._kept = np.array([v for v in range(self._variables) if v not in replaced])
        lower, upper = problem.lower[self._kept].tolist(), problem.upper[self._kept].tolist()
        self._stacks = []
        for stack, make_taper in stacks:
            sizes = _Sizes(problem, stack.variables)
            taper = make_taper(np.array(stack.heights), sizes.spread)
            self._stacks.append((sizes, taper, slice(len(lower), len(lower) + len(taper.lower))))
            lower += taper.lower
            upper += taper.upper
        self.lower, self.upper = np.array(lower), np.array(upper)
        self.discrete = (np.arange(len(lower)) < len(self._kept)) & bool(problem.choices)
        self.sensitivity = None if stacks else getattr(problem, "sensitivity", None)
        bases = {stack.variables[0] for stack, _ in stacks}
        self.choices: tuple[Choices | None, ...] = tuple(
            problem.choice_data[v] if problem.choices and v not in bases else None
            for v in self._kept
        ) + (None,) * (len(lower) - len(self._kept))

    def sample(self, rng: np.random.Generator, count: int) -> Floats:
        return self.lower + (self.upper - self.lower) * rng.random((count, len(self.lower)))

    def expand(self, positions: Floats) -> Floats:
        """Positions in the problem's own variables."""
        if not self._stacks:
            return positions
        full = np.empty((len(positions), self._variables))
        full[:, self._kept] = positions[:, : len(self._kept)]
        for sizes, taper, parameters in self._stacks:
            sizes.fill(full, taper.shares(positions[:, parameters]))
        return full


class _Sizes:
    """Between a stack's variables and what its taper scales: areas, or the values themselves."""

    def __init__(self, problem: Problem, variables: tuple[int, ...]) -> None:
        self._base, self._upper = variables[0], list(variables[1:])
        self._bounds = problem.lower[self._upper], problem.upper[self._upper]
        self._areas = [problem.choice_data[v].area for v in variables if problem.choices]
        self._midpoints = [(areas[1:] + areas[:-1]) / 2 for areas in self._areas[1:]]
        if self._areas:
            largest, smallest = self._areas[0][-1], self._areas[-1][0]
        else:
            largest, smallest = problem.upper[self._base], problem.lower[variables[-1]]
        self.spread = max(float(largest / smallest), 1.0)

    def fill(self, full: Floats, shares: Floats) -> None:
        base = full[:, self._base, np.newaxis]
        if not self._areas:
            full[:, self._upper] = np.clip(base * shares[:, 1:], *self._bounds)
            return
        wanted = self._areas[0][np.rint(base).astype(np.intp)] * shares[:, 1:]
        for variable, midpoints, areas in zip(self._upper, self._midpoints, wanted.T, strict=True):
            full[:, variable] = midpoints.searchsorted(areas)  # the nearest in area
