"""A design code's own symbols and words, for those of AISC in which the report is written."""

from collections.abc import Callable

from fxopt.structure.eurocode import EUROCODE
from fxopt.structure.frame import Frame

# The Eurocode's y is the major axis. What maps to nothing is left out.
_OF_SECTIONS = {"d": "h", "bf": "b", "k": "tf + r", "J": "It", "Cw": "Iw", "h/tw": "c/tw"}
_OF_SECTIONS |= {"Ix": "Iy", "Zx": "Wpl,y", "Sx": "Wel,y", "rx": "iy"}
_OF_SECTIONS |= {"Iy": "Iz", "Zy": "Wpl,z", "Sy": "Wel,z", "ry": "iz"}
_OF_SECTIONS |= {"Avx": "Av,z", "Avy": "Av,y", "rts": "", "ho": "", "bf/2tf": ""}
_OF_LENGTHS = {"Kx": "Lcr,y/L", "Ky": "Lcr,z/L", "Lb": "Lcr,LT", "Lcy": "Lcr,z", "Lcz": "Lcr,T"}
_OF_FORCES = {"M": "My", "My": "Mz", "Fy": "fy", "Fu": "fu", "Cb": "C1", "factor": "αcr"}
_OF_A_STEPPED_LENGTH = {
    **{"Pr": "NEd", "Pc": "NRd", "Mr/Cb": "MEd/C1", "Mc": "MRd"},
    "available 0.877 Fe A of this section": "0.8 Ncr/γM1 of this section",
    "available Mcr of this section, elastic": "0.8 Mcr/γM1 of this section",
    "as in Eq. H1-1": "their sum",
}
_EUROCODE = _OF_SECTIONS | _OF_LENGTHS | _OF_FORCES | _OF_A_STEPPED_LENGTH
_EUROCODE["Ae = {} Ag in tension"] = "Anet = {} A in tension"
_ROLLED = {"Kx": "Lcr,z/L", "Lcy": "Lcr,y"}


def notation(frame: Frame, rolled: bool = False) -> Callable[[str], str]:
    """`rolled` is for a member of a plane frame that bends about its minor axis."""
    terms = _EUROCODE | (_ROLLED if rolled else {}) if frame.code == EUROCODE else {}
    return lambda term: terms.get(term, term)
