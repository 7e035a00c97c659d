"""A frame's loads, their cases, and the combinations of those."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from fxopt.structure.directions import Triple, moved, scaled


class NodalLoad(NamedTuple):
    node: int
    force: Triple
    moment: Triple


class UniformLoad(NamedTuple):
    """Global components per unit of member length."""

    member: int
    intensity: Triple


class LinearLoad(NamedTuple):
    """Over a stretch of a member. Each intensity is global, per unit of member length."""

    member: int
    begin: float  # from the member's start
    finish: float
    at_begin: Triple
    at_finish: Triple

    @property
    def total(self) -> Triple:
        return scaled(moved(self.at_begin, self.at_finish), (self.finish - self.begin) / 2)


class PointLoad(NamedTuple):
    member: int
    at: float  # from the member's start, strictly between its ends
    force: Triple
    moment: Triple


@dataclass(frozen=True)
class LoadCase:
    nodal: tuple[NodalLoad, ...] = ()
    uniform: tuple[UniformLoad, ...] = ()
    points: tuple[PointLoad, ...] = ()
    self_weight: float = 0.0  # factor
    linear: tuple[LinearLoad, ...] = ()
    kind: str | None = None  # one of load_kinds.KINDS, as stated or by its name
    patterned: bool = False  # until its patterns are cases of their own


@dataclass(frozen=True)
class Combination:
    name: str
    factors: Mapping[str, float]  # by load case
    family: str = ""  # the name that a limit knows it by, if not its own
