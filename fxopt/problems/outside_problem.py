"""A user's problem, with its optional parts filled in and every answer checked."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fxopt.inputs.arrays import Floats
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.references import imported, placed, short_name
from fxopt.problems.problem import Choices, Outcome, Stack, as_batch

_REQUIRED = ("variables", "constraints", "lower", "upper", "evaluate")


class OutsideProblem:
    """A Problem. `opened_by` holds the arguments of `open_outside`, by which it is pickled."""

    def __init__(self, given: Any, name: str, opened_by: tuple[Any, ...] = ()) -> None:
        if missing := [part for part in _REQUIRED if not hasattr(given, part)]:
            raise InputError(
                f"{quoted(name)} is not a problem: it has no `{missing[0]}`. "
                "`fxopt.OwnProblem` makes one of a function"
            )
        self._given, self._opened_by = given, opened_by
        self.name, self.unit = str(getattr(given, "name", name)), str(getattr(given, "unit", ""))
        self.variables = tuple(map(str, given.variables))
        self._ratios = len(given.constraints)
        self.constraints = tuple(map(str, given.constraints)) or ("a finite cost",)
        choices = tuple(tuple(map(str, each)) for each in getattr(given, "choices", ()))
        self.choices = choices if any(choices) else ()
        self.choice_data: tuple[Choices, ...] = tuple(getattr(given, "choice_data", ()))
        self.stacks = tuple(Stack(*stack) for stack in getattr(given, "stacks", ()))
        self.heights = tuple(getattr(given, "heights", ()))
        try:
            self.lower, self.upper = (np.array(b, np.float64) for b in (given.lower, given.upper))
            known = getattr(given, "lightest_known", None)
            self.lightest_known = None if known is None else float(known)
        except (TypeError, ValueError):
            cause = "its bounds and `lightest_known` must be numbers"
            raise InputError(f"{self.name}: {cause}") from None
        self._require_consistent()

    def __reduce__(self) -> tuple[Any, ...]:
        if self._opened_by:
            return open_outside, self._opened_by
        return OutsideProblem, (self._given, self.name)

    def evaluate(self, designs: ArrayLike) -> Outcome:
        """A design fails if a ratio is not a number, or if its cost is not finite."""
        batch = as_batch(designs, len(self.variables)).copy()
        answer = self._given.evaluate(batch)
        if not isinstance(answer, Outcome):
            raise InputError(f"{self.name}: `evaluate` must return an fxopt.Outcome")
        costs, ratios = (np.array(part, np.float64) for part in (answer.weight, answer.ratios))
        if (costs.shape, ratios.shape) != ((len(batch),), (len(batch), self._ratios)):
            raise InputError(
                f"{self.name}: `evaluate` gave shapes {costs.shape} and {ratios.shape}, "
                f"not ({len(batch)},) and ({len(batch)}, {self._ratios})"
            )
        ratios = ratios if self._ratios else np.zeros((len(batch), 1))
        ratios[~np.isfinite(costs) | np.isnan(ratios).any(axis=1)] = np.inf
        return Outcome(np.where(np.isfinite(costs), costs, np.inf), ratios)

    @property
    def sizes(self) -> tuple[Floats | None, ...]:
        """What functions work in: a variable's choices if they are rising numbers, else 0, 1, …"""
        if self.choice_data:
            return tuple(choices.area for choices in self.choice_data)
        return tuple(map(_sizes, self.choices or [()] * len(self.variables)))

    def _require_consistent(self) -> None:
        count = len(self.variables)
        if not count or len(set(self.variables)) < count:
            raise InputError(f"{self.name}: it needs variables, each with a name of its own")
        shapes = {self.lower.shape, self.upper.shape, (len(self.choices) or count,)}
        if shapes != {(count,)}:
            raise InputError(f"{self.name}: `lower`, `upper` and `choices` need {count} entries")
        choices = self.choices or [()] * count
        for name, low, high, each in zip(
            self.variables, self.lower, self.upper, choices, strict=True
        ):
            if not -np.inf < low <= high < np.inf or (each and (low, high) != (0, len(each) - 1)):
                needed = f"0 and {len(each) - 1}" if each else "finite, and in order"
                raise InputError(f"{self.name}: the bounds of {quoted(name)} must be {needed}")


def makes_a_problem(found: Any) -> bool:
    """Whether it is a class or a function to call, and not yet the problem."""
    return isinstance(found, type) or (callable(found) and not hasattr(found, "evaluate"))


def open_outside(reference: str, options: dict[str, Any], folder: Path) -> OutsideProblem:
    found = imported(reference, folder)
    if makes_a_problem(found):
        try:
            found = found(**options)
        except Exception as error:  # the user's code can fail in any way
            raise InputError(f"{quoted(reference)} made no problem: {placed(error)}") from None
    name = short_name(reference).rpartition(":")[2]
    return OutsideProblem(found, name, (reference, options, folder))


def _sizes(choices: tuple[str, ...]) -> Floats | None:
    if not choices:
        return None
    with suppress(ValueError):
        if (np.diff(values := np.array(choices, dtype=np.float64)) > 0).all():
            return values
    return np.arange(len(choices), dtype=np.float64)
