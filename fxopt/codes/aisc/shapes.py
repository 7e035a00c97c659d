"""What AISC 360-22 needs to know of a section, whatever its shape: its nominal strengths."""

from typing import NamedTuple

from fxopt.simd.lanes import Lanes, minimum, sqrt, where


class Plates(NamedTuple):
    """For Section E7."""

    web_limit: Lanes  # λr/λ
    flange_limit: Lanes
    web_share: Lanes  # of the gross area
    flange_share: Lanes
    sound_share: Lanes = 1.0  # Ae/Ag at any stress, as of a round section


class Moments(NamedTuple):
    plastic: Lanes
    local: Lanes  # with local buckling
    buckling: Lanes  # lateral-torsional, at Cb = 1; infinite if there is none
    elastic: Lanes  # likewise, if nothing yielded
    lp: Lanes = 0.0
    lr: Lanes = 0.0


class Shear(NamedTuple):
    area: Lanes  # Aw
    coefficient: Lanes  # Vn over 0.6 Fy Aw
    stocky: Lanes = False  # Section G2.1(a)


def cv2(slenderness: Lanes, kv: float, modulus: float, fy: float) -> Lanes:
    limit = sqrt(kv * modulus / fy)
    inelastic = minimum(1.10 * limit / slenderness, 1.0)  # G2-9, G2-10
    return where(slenderness <= 1.37 * limit, inelastic, 1.51 * (limit / slenderness) ** 2)  # G2-11
