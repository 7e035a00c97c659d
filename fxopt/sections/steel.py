"""A steel's properties, in Pa."""

from typing import NamedTuple


class Steel(NamedTuple):
    E: float
    Fy: float
