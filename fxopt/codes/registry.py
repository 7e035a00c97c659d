"""The design codes that a frame file can name."""

from fxopt.codes import aisc_360_22, allowable_stress, lrfd_1999
from fxopt.codes.design_code import DesignCode

NO_CODE = "none"
CODES: dict[str, DesignCode] = {
    code.name: code
    for code in (aisc_360_22.CODE, aisc_360_22.ASD_CODE, lrfd_1999.CODE, allowable_stress.CODE)
}
