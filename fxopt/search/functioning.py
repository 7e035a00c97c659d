"""Variable functioning: a map from reduced to full variables (the paper's Eq. 10 to 12)."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats, Numbers
from fxopt.inputs.errors import quoted
from fxopt.problems.problem import Choices, Problem, Stack, discrete_variables
from fxopt.search.algorithm import AlgorithmError
from fxopt.search.tapers import Taper

TaperedStack = tuple[Stack, Callable[[Floats, float], Taper]]

_CELLS = 4_096  # of the table from a size to its nearest choice
_FEW = 300  # sizes, for which that table's NumPy calls cost more than they save


class Mapped(NamedTuple):
    """Variables that are all replaced by a function of parameters: ζ of Eq. 10."""

    variables: tuple[int, ...]
    function: Callable[[Floats], Any]  # one row of parameters → a size for each variable
    bounds: Sequence[Sequence[float]]  # of each parameter
    name: str


class Space:
    """The variables that an algorithm searches. With no stacks they are the problem's own.

    Otherwise they are those of the problem that no stack replaces, then each stack's parameters.
    A tapered stack keeps its base.
    """

    def __init__(self, problem: Problem, stacks: Sequence[TaperedStack | Mapped] = ()) -> None:
        self._variables = len(problem.variables)
        parts = [
            _Mapping(problem, stack) if isinstance(stack, Mapped) else _Tapering(problem, *stack)
            for stack in stacks
        ]
        replaced = [variable for part in parts for variable in part.sizes.variables]
        self._kept = np.delete(np.arange(self._variables), replaced)
        lower, upper = problem.lower[self._kept].tolist(), problem.upper[self._kept].tolist()
        self._parts = []
        for part in parts:
            self._parts.append((part, slice(len(lower), len(lower) + len(part.lower))))
            lower += part.lower
            upper += part.upper
        self.lower, self.upper = np.array(lower, np.float64), np.array(upper, np.float64)
        parameters = len(lower) - len(self._kept)
        self.discrete = np.pad(discrete_variables(problem)[self._kept], (0, parameters))
        self.sensitivity = None if stacks else getattr(problem, "sensitivity", None)
        self.tangents = None if stacks or problem.choices else getattr(problem, "tangents", None)
        bases = {part.base for part in parts if isinstance(part, _Tapering)}
        self.choices: tuple[Choices | None, ...] = (
            tuple(
                problem.choice_data[v] if problem.choice_data and v not in bases else None
                for v in self._kept
            )
            + (None,) * parameters
        )

    def sample(self, rng: np.random.Generator, count: int) -> Floats:
        return self.lower + (self.upper - self.lower) * rng.random((count, len(self.lower)))

    def expand(self, positions: Floats) -> Floats:
        """Rows of positions, in the problem's own variables."""
        if not self._parts:
            return positions
        # A variable a row: indexing the first axis is several times as fast.
        given = positions.T
        full = np.empty((self._variables, len(positions)))
        full[self._kept] = given[: len(self._kept)]
        for part, parameters in self._parts:
            part.fill(full, given[parameters])
        return np.ascontiguousarray(full.T)


def choice_sizes(problem: Problem) -> Sequence[Floats | None]:
    """What functions work in: for each choice its area, or its value; None if continuous."""
    areas: list[Floats | None] = [choices.area for choices in problem.choice_data]
    return getattr(problem, "sizes", areas or [None] * len(problem.variables))


def size_range(problem: Problem, variable: int) -> tuple[float, float]:
    sizes = choice_sizes(problem)[variable]
    if sizes is None:
        return problem.lower[variable], problem.upper[variable]
    return sizes[0], sizes[-1]


class _Sizes:
    """Sets variables to their nearest in size."""

    def __init__(self, problem: Problem, variables: Sequence[int]) -> None:
        self.variables, sizes = variables, choice_sizes(problem)
        alike: dict[object, list[int]] = {}
        for row, variable in enumerate(variables):
            own = sizes[variable]
            key = size_range(problem, variable) if own is None else own.tobytes()
            alike.setdefault(key, []).append(row)
        self._alike = [
            (
                np.array(rows) if len(alike) > 1 else slice(None),
                np.array(variables)[rows],
                _nearest(sizes[variables[rows[0]]], *size_range(problem, variables[rows[0]])),
            )
            for rows in alike.values()
        ]

    def fill(self, full: Floats, wanted: Floats) -> None:
        for rows, variables, nearest in self._alike:
            full[variables] = nearest(wanted[rows])


def _nearest(sizes: Floats | None, least: float, most: float) -> Callable[[Floats], Any]:
    if sizes is None:
        return lambda wanted: np.minimum(np.maximum(wanted, least), most)
    midpoints, scale = (sizes[1:] + sizes[:-1]) / 2, _CELLS / ((most - least) or 1.0)

    def cells(wanted: Floats) -> Numbers:
        return ((np.fmax(np.fmin(wanted, most), least) - least) * scale).astype(np.intp)

    # Bisection is several times as slow as a table, so it serves only where a cell is divided.
    dividers = np.bincount(cells(midpoints), minlength=_CELLS + 1)
    table = np.where(dividers, -1, dividers.cumsum())

    def nearest(wanted: Floats) -> Numbers:
        if wanted.size < _FEW:
            return midpoints.searchsorted(wanted)
        found = table.take(cells(wanted))
        unsure = np.flatnonzero(found < 0)
        found.put(unsure, midpoints.searchsorted(wanted.flat[unsure]))
        return found

    return nearest


class _Tapering:
    def __init__(
        self, problem: Problem, stack: Stack, make_taper: Callable[[Floats, float], Taper]
    ) -> None:
        self.base, self.sizes = stack.variables[0], _Sizes(problem, stack.variables[1:])
        self._base_sizes = choice_sizes(problem)[self.base]
        spread = size_range(problem, self.base)[1] / size_range(problem, stack.variables[-1])[0]
        self._taper = make_taper(np.array(stack.heights), max(float(spread), 1.0))
        self.lower, self.upper = list(self._taper.lower), list(self._taper.upper)

    def fill(self, full: Floats, parameters: Floats) -> None:
        base = full[self.base]
        if self._base_sizes is not None:
            base = self._base_sizes[np.rint(base).astype(np.intp)]
        self.sizes.fill(full, base * self._taper.shares(parameters.T).T[1:])


class _Mapping:
    def __init__(self, problem: Problem, mapped: Mapped) -> None:
        self._mapped, self.sizes = mapped, _Sizes(problem, mapped.variables)
        self.lower, self.upper = map(list, zip(*mapped.bounds, strict=True))

    def fill(self, full: Floats, parameters: Floats) -> None:
        rows = [self._sizes_at(row.copy()) for row in parameters.T]
        self.sizes.fill(full, np.reshape(rows, (-1, len(self.sizes.variables))).T)

    def _sizes_at(self, parameters: Floats) -> Floats:
        sizes = np.asarray(self._mapped.function(parameters), dtype=np.float64).ravel()
        name, count = quoted(self._mapped.name), len(self.sizes.variables)
        if len(sizes) != count:
            raise AlgorithmError(f"{name} gave {len(sizes)} values for {count} variables")
        if np.isnan(sizes).any():
            raise AlgorithmError(f"{name} gave a value that is not a number, at {parameters}")
        return sizes
