"""A frame's limits on drift, deflection and displacement."""

from dataclasses import dataclass
from typing import NamedTuple

from fxopt.inputs.document import KeyPath
from fxopt.structure.loads import Combination


class Limit(NamedTuple):
    """A displacement that is allowed: a length, or a fraction of a height or span."""

    value: float
    relative: bool

    def allowed(self, length: float) -> float:
        return self.value * length if self.relative else self.value


@dataclass(frozen=True)
class StatedLimit:
    """What is None is not narrowed down."""

    kind: str  # its key in the file
    size: Limit
    text: str  # as typed
    place: KeyPath
    under: tuple[str, ...] | None = None  # service combinations
    groups: tuple[str, ...] = ()  # as typed
    members: frozenset[int] | None = None  # of those groups
    nodes: tuple[int, ...] | None = None
    direction: str | None = None

    def applies_under(self, combination: Combination) -> bool:
        return self.under is None or (combination.family or combination.name) in self.under
