"""What EN 1993-1-1 leaves to a National Annex or to the designer."""

from typing import NamedTuple

EUROCODE = "en-1993-1-1"
LTB_METHODS = ("general", "rolled", "rolled-without-f")  # 6.3.2.2, and 6.3.2.3 with f or without


class EurocodeChoices(NamedTuple):
    """The defaults are the recommended values."""

    gamma_M0: float = 1.0
    gamma_M1: float = 1.0
    gamma_M2: float = 1.25
    ltb: str = "general"
    sway_imperfection: float | None = None  # φ, in place of Eq. 5.5
