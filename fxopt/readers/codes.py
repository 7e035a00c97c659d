"""What each design code means for the reading of a frame file. Its checks are in `codes/`."""

from typing import NamedTuple

from fxopt.inputs.names import folded
from fxopt.readers.schema.combinations import ASCE_7, EN_1990, STANDARDS
from fxopt.sections.european import EUROPEAN
from fxopt.sections.sources import DEFAULT_CATALOGUE
from fxopt.sections.steel import ALLOWABLE_STRESS
from fxopt.structure.eurocode import EUROCODE

LRFD, ASD, NO_CODE = "aisc-360-22", "aisc-360-22-asd", "none"


class Reading(NamedTuple):
    """The defaults are for a code that has no entry below."""

    analysis: str = "first-order"  # where the file names none
    direct: str = "direct"  # what `analysis: direct` is read as
    catalogue: str = DEFAULT_CATALOGUE  # where the file names none
    properties: str | None = None  # as Units has it
    standards: tuple[str, ...] = ASCE_7  # those whose load factors go with it
    allowable: bool = False  # whether a standard gives it the combinations for allowable stresses
    checks_members: bool = True
    checks_shapes: bool = True  # so that a group needs a section and an Fy, and not just an area
    own_keys: tuple[str, ...] = ()  # of the frame or of a group; other codes refuse them

    @property
    def is_european(self) -> bool:
        return self.catalogue == EUROPEAN

    def analysis_for(self, stated: str | None) -> str:
        return self.direct if stated == "direct" else stated or self.analysis


_READINGS = {
    LRFD: Reading(analysis="direct"),
    ASD: Reading(analysis="direct", allowable=True),
    EUROCODE: Reading(
        analysis="second-order",
        direct="second-order",
        catalogue=EUROPEAN,
        properties="cm",
        standards=(EN_1990,),
        own_keys=("eurocode", "C1"),
    ),
    ALLOWABLE_STRESS: Reading(allowable=True, checks_shapes=False, own_keys=("allowable",)),
    NO_CODE: Reading(standards=STANDARDS, checks_members=False, checks_shapes=False),
}


def reading_of(code: str) -> Reading:
    return _READINGS.get(folded(code), Reading())


def needs_its_code(key: str) -> str:
    """The cause of the error for one of a code's own keys, under another code."""
    code = next(code for code, reading in _READINGS.items() if key in reading.own_keys)
    return f"needs `code: {code}`"
