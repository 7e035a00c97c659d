"""AISC 360-22's nominal strengths of doubly symmetric I-sections, about either axis."""

from math import inf, pi

from fxopt.codes.aisc.common import between
from fxopt.codes.aisc.shapes import Moments, Plates, Shear, cv2
from fxopt.codes.design_code import Bracing
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, maximum, minimum, sqrt, where


def _kc(s: Catalogue) -> Lanes:
    return minimum(maximum(4 / sqrt(s["h/tw"]), 0.35), 0.76)  # Table B4.1a, note a


def plates(s: Catalogue, steel: Steel) -> Plates:
    root = sqrt(steel.E / steel.Fy)
    return Plates(
        1.49 * root / s["h/tw"],  # Table B4.1a, case 5
        where(s.is_welded, 0.64 * sqrt(_kc(s)), 0.56) * root / s["bf/2tf"],  # cases 2, 1
        s["h/tw"] * s["tw"] ** 2 / s["A"],
        2 * s["bf"] * s["tf"] / s["A"],
    )


def twisting(s: Catalogue, steel: Steel, bracing: Bracing) -> Lanes:
    """Fy/Fe for torsional buckling."""
    e, fy, lcz2 = steel.E, steel.Fy, bracing.torsional**2
    saint_venant = steel.shear_modulus * s["J"] * lcz2
    free = fy * (s["Ix"] + s["Iy"]) * lcz2 / (pi**2 * e * s["Cw"] + saint_venant)  # E4-2
    if not bracing.one_flange:
        return free
    offset2 = (s["bf" if bracing.rolled else "d"] / 2) ** 2
    arm2 = s["ho"] ** 2 / 4 + offset2 * (s["Ix"] / s["Iy"] if bracing.rolled else 1.0)
    polar = s["Ix"] + s["Iy"] + s["A"] * offset2  # A ro², E4-11
    held = fy * polar * lcz2 / (pi**2 * e * s["Iy"] * arm2 + saint_venant)  # E4-10, E4-12
    return maximum(free, held)


def flexure(s: Catalogue, steel: Steel, bracing: Bracing) -> Moments:
    if bracing.rolled:
        return _minor_flexure(s, steel)
    e, fy, lb, kc = steel.E, steel.Fy, bracing.unbraced, _kc(s)
    plastic = fy * s["Zx"]  # F2-1
    limiting = 0.7 * fy * s["Sx"]
    compact = 0.38 * sqrt(e / fy)  # Table B4.1b, cases 10 and 11
    slender = where(s.is_welded, 0.95 * sqrt(kc * e / (0.7 * fy)), 1.0 * sqrt(e / fy))
    flange = where(
        s["bf/2tf"] <= slender,
        between(s["bf/2tf"], compact, slender, plastic, limiting),  # F3-1
        0.9 * e * kc * s["Sx"] / s["bf/2tf"] ** 2,  # F3-2
    )
    # c = 1, F2-8a. For a load on the top flange, the Commentary to F1 takes F2-4's root as 1.
    torsion = s["J"] / (s["Sx"] * s["ho"]) * (not bracing.top_loaded)
    lp = 1.76 * s["ry"] * sqrt(e / fy)  # F2-5
    strain = 0.7 * fy / e
    lr = 1.95 * s["rts"] / strain * sqrt(torsion + sqrt(torsion**2 + 6.76 * strain**2))  # F2-6
    squared = (maximum(lb, lp) / s["rts"]) ** 2
    elastic = pi**2 * e / squared * sqrt(1 + 0.078 * torsion * squared) * s["Sx"]  # F2-3, F2-4
    inelastic = between(lb, lp, lr, plastic, limiting)  # F2-2
    return Moments(plastic, flange, where(lb <= lr, inelastic, elastic), elastic, lp, lr)


def _minor_flexure(s: Catalogue, steel: Steel) -> Moments:
    e, fy, flange = steel.E, steel.Fy, s["bf/2tf"]
    plastic = fy * minimum(s["Zy"], 1.6 * s["Sy"])  # F6-1
    compact, slender = 0.38 * sqrt(e / fy), sqrt(e / fy)  # Table B4.1b, case 13
    local = where(
        flange <= slender,
        between(flange, compact, slender, plastic, 0.7 * fy * s["Sy"]),  # F6-2
        0.7 * e / flange**2 * s["Sy"],  # F6-3, F6-4
    )
    return Moments(plastic, local, inf, inf)


def shear(s: Catalogue, steel: Steel, rolled: bool) -> Shear:
    e, fy = steel.E, steel.Fy
    if rolled:
        return Shear(2 * s["bf"] * s["tf"], cv2(s["bf/2tf"], 1.2, e, fy))  # G6-1
    cv1 = minimum(1.10 * sqrt(5.34 * e / fy) / s["h/tw"], 1.0)  # G2-2 to G2-4, no stiffeners
    return Shear(s["d"] * s["tw"], cv1, ~s.is_welded & (s["h/tw"] <= 2.24 * sqrt(e / fy)))


def uncovered(s: Catalogue, steel: Steel) -> dict[str, str]:
    limit = 3.76 * sqrt(steel.E / steel.Fy)  # Table B4.1b, case 15
    return {
        name: f"its web is not compact in flexure (h/tw = {web:.1f}, over {limit:.1f}), "
        "so Sections F2 and F3 do not apply"
        for name, web in zip(s.names, s["h/tw"], strict=True)
        if web > limit
    }
