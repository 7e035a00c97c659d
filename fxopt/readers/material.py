"""A frame file's steel."""

import math

from fxopt.inputs.document import Document
from fxopt.inputs.names import folded
from fxopt.readers.schema import FrameEntry
from fxopt.sections.steel import Steel

_MODULUS_RANGE = (1e9, 1e13)  # Pa; wide, yet it catches MPa typed for GPa
_YIELD_STRAIN_RANGE = (1e-4, 2e-2)
_MOST_HARDENING = 3.0  # Fu/Fy; A36 has 1.6, and annealed stainless steel 2.5


def read_steel(entry: FrameEntry, document: Document) -> Steel:
    modulus, yield_stress = entry.material.E, entry.material.Fy
    if not _MODULUS_RANGE[0] <= modulus <= _MODULUS_RANGE[1]:
        cause = f"is {modulus / 1e9:g} GPa, but steel has about 200 GPa; check the unit"
        raise document.error(cause, "material", "E")
    if yield_stress is None:
        if folded(entry.code) != "none" or entry.analysis == "direct":
            raise document.error("is required", "material", "Fy")
        return Steel(modulus, math.inf)
    if not _YIELD_STRAIN_RANGE[0] <= yield_stress / modulus <= _YIELD_STRAIN_RANGE[1]:
        cause = (
            f"is {yield_stress / 1e6:g} MPa beside an E of {modulus / 1e6:g} MPa; check the unit"
        )
        raise document.error(cause, "material", "Fy")
    strength = entry.material.Fu
    # The margin keeps an Fu that equals Fy in other units.
    if strength is not None and not 0.999 <= strength / yield_stress <= _MOST_HARDENING:
        cause = (
            f"is {strength / 1e6:.4g} MPa beside an Fy of {yield_stress / 1e6:.4g} MPa, but steel "
            f"has 1 to {_MOST_HARDENING:g} times its Fy; check the values and their units"
        )
        raise document.error(cause, "material", "Fu")
    return Steel(modulus, yield_stress, strength)
