"""A section that is only a stiffness and a weight. No design code can check it."""

import math
from collections.abc import Mapping

import numpy as np

from fxopt.sections.catalogue import PROPERTIES, SHEAR_AREAS, STEEL_DENSITY, Catalogue

OWN = "its own section"


def own_section(name: str, known: Mapping[str, float]) -> Catalogue:
    """In SI, with A at least. With no shear area, it does not deform in shear."""
    usual = dict.fromkeys(SHEAR_AREAS, math.inf) | {"weight": STEEL_DENSITY * known["A"]}
    values = dict.fromkeys(PROPERTIES, math.nan) | usual | dict(known)
    return Catalogue(OWN, (name,), {symbol: np.array([value]) for symbol, value in values.items()})
