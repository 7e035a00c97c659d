"""A frame file's steel."""

import math

from fxopt.inputs.document import Document
from fxopt.inputs.names import folded
from fxopt.readers.schema import FrameEntry
from fxopt.sections.steel import Steel

_MODULUS_RANGE = (1e9, 1e13)  # Pa; wide, yet it catches MPa typed for GPa
_YIELD_STRAIN_RANGE = (1e-4, 2e-2)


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
    return Steel(modulus, yield_stress, entry.material.Fu)
