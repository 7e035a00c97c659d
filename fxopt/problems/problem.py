"""What a search needs to know of a problem."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fxopt.inputs.arrays import Floats


@dataclass(frozen=True)
class Outcome:
    """A batch of designs, analysed. Where an analysis fails, every ratio is infinite."""

    weight: Floats  # (designs,), kg
    ratios: Floats  # (designs, constraints); each must not exceed 1

    @cached_property
    def max_ratio(self) -> Floats:
        return self.ratios.max(axis=1, initial=0.0)

    @cached_property
    def feasible(self) -> NDArray[np.bool_]:
        return self.max_ratio <= 1


def summarised(weight: Floats, ratios: Floats, max_ratio: Floats) -> Outcome:
    """An Outcome whose largest ratios are already known, which spares a pass over all of them."""
    outcome = Outcome(weight, ratios)
    vars(outcome).update(max_ratio=max_ratio, feasible=max_ratio <= 1)
    return outcome


class Choices(NamedTuple):
    """What is known of one variable's choices without an analysis, in their order."""

    weight: Floats  # kg that each adds to the design
    area: Floats  # m², ascending
    stiffness: Floats  # Ix, m⁴; of a bar, its least


class Sensitivity(NamedTuple):
    """What the solver knows of the designs round one. Members come last among the constraints."""

    design: NDArray[np.int64]
    ratios: Floats  # (constraints,)
    # (variables, properties, constraints): by the logarithm of a property, with strengths held.
    slopes: Floats
    properties: tuple[Floats, ...]  # for each variable, (choices, properties)
    owners: NDArray[np.int64]  # for a member's constraint its variable, and −1 for any other
    quotients: NDArray[np.bool_]  # the constraints that are one property over another
    rechecked: Floats  # (load sets, choices, members): with each choice, under the present forces
    attraction: Floats  # (load sets, properties, members): ∂ log ratio/∂ log its own property
    costly: bool = False  # whether an analysis is too dear to spend on what slopes can estimate
    of_bars: bool = False  # whether it is a truss, whose analysis is cheaper than its slopes


class Tangents(NamedTuple):
    """What the solver knows of the designs round one whose areas are continuous."""

    weights: Floats  # (variables,), kg
    ratios: Floats  # of every constraint under each load set in turn, as their largest has kinks
    slopes: Floats  # (ratios, variables): by the logarithm of an area


class Stack(NamedTuple):
    """Variables that stand on one another, from the bottom up."""

    variables: tuple[int, ...]
    heights: tuple[float, ...]  # of their feet above the first's, in the unit that α is per


class Problem(Protocol):
    """Minimise weight with every ratio at most 1.

    In a design, a discrete variable is an index into its `choices`. A continuous one has no
    choices, and is the value itself.
    """

    @property
    def name(self) -> str: ...

    @property
    def variables(self) -> tuple[str, ...]: ...

    @property
    def constraints(self) -> tuple[str, ...]: ...

    @property
    def lower(self) -> Floats: ...

    @property
    def upper(self) -> Floats: ...

    @property
    def choices(self) -> tuple[tuple[str, ...], ...]: ...

    @property
    def choice_data(self) -> tuple[Choices, ...]: ...

    @property
    def stacks(self) -> tuple[Stack, ...]: ...

    @property
    def heights(self) -> tuple[float, ...]:
        """Of each variable's foot, in the unit of the stacks' heights."""

    def evaluate(self, designs: ArrayLike) -> Outcome: ...


def discrete_variables(problem: Problem) -> NDArray[np.bool_]:
    return np.array([len(each) > 0 for each in problem.choices] or [False] * len(problem.variables))


def rounding(problem: Problem) -> Callable[[Floats], NDArray[Any]]:
    """From positions within the bounds to designs."""
    discrete = discrete_variables(problem)
    if discrete.all():
        return lambda positions: np.rint(positions).astype(np.int64)
    if discrete.any():
        return lambda positions: np.where(discrete, np.rint(positions), positions)
    return lambda positions: positions


def as_batch(designs: ArrayLike, variables: int) -> NDArray[np.generic]:
    """Designs as rows; a single design makes a batch of one."""
    batch = np.asarray(designs)
    if batch.ndim == 1:
        batch = batch.reshape(-1, variables) if batch.size in (0, variables) else batch
    if batch.ndim != 2 or batch.shape[1] != variables or batch.dtype.kind not in "iuf":
        raise ValueError(
            f"designs must be numbers of shape (n, {variables}), not {batch.dtype} {batch.shape}"
        )
    return batch
