"""The design codes that a frame file can name."""

from fxopt.codes import allowable_stress
from fxopt.codes.aisc import aisc_360_22, lrfd_1999
from fxopt.codes.design_code import DesignCode
from fxopt.codes.eurocode import en_1993_1_1

NO_CODE = "none"
CODES: dict[str, DesignCode] = {
    code.name: code
    for code in (
        aisc_360_22.CODE,
        aisc_360_22.ASD_CODE,
        en_1993_1_1.CODE,
        lrfd_1999.CODE,
        allowable_stress.CODE,
    )
}
