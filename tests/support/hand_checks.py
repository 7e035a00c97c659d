"""Both codes' member checks for one section at a time, in kip and inch, clause by clause.

Each function adds the equations that governed to `used`, so a test can tell what it reached.
"""

from math import pi, sqrt

from tests.support.frames import E

G = 11_200.0
TENSILE = {36: 58, 50: 65, 70: 90, 250: 500}  # Fu, by Fy


def moment_gradient(peak, quarter, centre, three_quarter):
    return 12.5 * peak / (2.5 * peak + 3 * quarter + 4 * centre + 3 * three_quarter)


def least(candidates, used):
    clause = min(candidates, key=candidates.get)
    used.add(clause)
    return candidates[clause]


def interaction(axial, flexural, used):
    used.add("H1-1a" if axial >= 0.2 else "H1-1b")
    return axial + 8 / 9 * flexural if axial >= 0.2 else axial / 2 + flexural


def compression_2022(s, fy, lcx, lcy, lcz, used):
    modes = {
        "E3 about x": pi**2 * E / (lcx / s["rx"]) ** 2,
        "E3 about y": pi**2 * E / (lcy / s["ry"]) ** 2,
        "E4-2": (pi**2 * E * s["Cw"] / lcz**2 + G * s["J"]) / (s["Ix"] + s["Iy"]),
    }
    if lcy < lcz:  # the closer braces are on one flange
        offset, polar = s["d"] / 2, (s["Ix"] + s["Iy"]) / s["A"]
        warping = pi**2 * E * s["Iy"] / lcz**2 * (s["ho"] ** 2 / 4 + offset**2)
        modes["E4-10"] = (warping + G * s["J"]) / (s["A"] * (polar + offset**2))
    fe = least(modes, used)
    used.add("E3-2" if fy / fe <= 2.25 else "E3-3")
    fn = 0.658 ** (fy / fe) * fy if fy / fe <= 2.25 else 0.877 * fe
    area = s["A"]
    for part, count, width, thickness, limit, c1, c2 in (
        ("E7 web", 1, s["d"] - 2 * s["k"], s["tw"], 1.49, 0.18, 1.31),
        ("E7 flange", 4, s["bf"] / 2, s["tf"], 0.56, 0.22, 1.49),
    ):
        slenderness, slender = width / thickness, limit * sqrt(E / fy)
        if slenderness > slender * sqrt(fy / fn):
            used.add(part)
            fel = (c2 * slender / slenderness) ** 2 * fy
            effective = width * (1 - c1 * sqrt(fel / fn)) * sqrt(fel / fn)
            area -= count * (width - min(effective, width)) * thickness
    return 0.9 * fn * area


def flexure_2022(s, fy, lb, cb, used):
    mp, mr = fy * s["Zx"], 0.7 * fy * s["Sx"]
    strengths = {"F2-1": mp}
    j = s["J"] / (s["Sx"] * s["ho"])
    lp = 1.76 * s["ry"] * sqrt(E / fy)
    lr = 1.95 * s["rts"] * E / (0.7 * fy) * sqrt(j + sqrt(j**2 + 6.76 * (0.7 * fy / E) ** 2))
    if lb > lr:
        fcr = cb * pi**2 * E / (lb / s["rts"]) ** 2 * sqrt(1 + 0.078 * j * (lb / s["rts"]) ** 2)
        strengths["F2-3"] = fcr * s["Sx"]
    elif lb > lp:
        strengths["F2-2"] = cb * (mp - (mp - mr) * (lb - lp) / (lr - lp))
    flange, compact, slender = s["bf"] / (2 * s["tf"]), 0.38 * sqrt(E / fy), sqrt(E / fy)
    if flange > slender:
        kc = min(max(4 / sqrt(s["h/tw"]), 0.35), 0.76)
        strengths["F3-2"] = 0.9 * E * kc * s["Sx"] / flange**2
    elif flange > compact:
        strengths["F3-1"] = mp - (mp - mr) * (flange - compact) / (slender - compact)
    return 0.9 * least(strengths, used)


def shear_2022(s, fy, used):
    yielding = 0.6 * fy * s["d"] * s["tw"]
    if s["h/tw"] <= 2.24 * sqrt(E / fy):
        used.add("G2-2")
        return yielding
    if s["h/tw"] <= 1.10 * sqrt(5.34 * E / fy):
        used.add("G2-3")
        return 0.9 * yielding
    used.add("G2-4")
    return 0.9 * yielding * 1.10 * sqrt(5.34 * E / fy) / s["h/tw"]


def compression_1999(s, fy, lcx, lcy, lcz, used):
    inverses = {"E2 about x": s["rx"] / lcx, "E2 about y": s["ry"] / lcy}
    slenderness = sqrt(fy / E) / (pi * least(inverses, used))
    used.add("E2-2" if slenderness <= 1.5 else "E2-3")
    fcr = 0.658 ** (slenderness**2) * fy if slenderness <= 1.5 else 0.877 / slenderness**2 * fy
    return 0.85 * s["A"] * fcr


def flexure_1999(s, fy, lb, cb, used):
    fl, gj = fy - 10, E / 2.6 * s["J"]
    mp, mr = min(fy * s["Zx"], 1.5 * fy * s["Sx"]), fl * s["Sx"]
    strengths = {"F1-1": mp}
    x1 = pi / s["Sx"] * sqrt(E * gj * s["A"] / 2)
    x2 = 4 * s["Cw"] / s["Iy"] * (s["Sx"] / gj) ** 2
    lp = 1.76 * s["ry"] * sqrt(E / fy)
    lr = s["ry"] * x1 / fl * sqrt(1 + sqrt(1 + x2 * fl**2))
    if lb > lr:
        warping = (pi * E / lb) ** 2 * s["Iy"] * s["Cw"]
        strengths["F1-13"] = cb * pi / lb * sqrt(E * s["Iy"] * gj + warping)
    elif lb > lp:
        strengths["F1-2"] = cb * (mp - (mp - mr) * (lb - lp) / (lr - lp))
    flange, compact, slender = s["bf/2tf"], 0.38 * sqrt(E / fy), 0.83 * sqrt(E / fl)
    if flange > compact:
        strengths["A-F1-3"] = mp - (mp - mr) * (flange - compact) / (slender - compact)
    return 0.9 * least(strengths, used)


def member_ratio(code, s, fy, lengths, tension, segments, shear, used):
    """`lengths` are Lcx, Lcy and Lb; `segments` hold each segment's largest moment and its Cb."""
    compression, flexure = {
        "aisc-360-22": (compression_2022, flexure_2022),
        "lrfd-1999": (compression_1999, flexure_1999),
    }[code]
    if tension > 0:
        strengths = {"D2-1": 0.9 * fy * s["A"]}
        if code == "aisc-360-22":
            strengths["D2-2"] = 0.75 * TENSILE[fy] * 0.75 * s["A"]
        axial = tension / least(strengths, used)
    else:
        axial = -tension / compression(s, fy, *lengths, used)
    flexural = max(peak / flexure(s, fy, lengths[2], cb, used) for peak, cb in segments)
    ratio = interaction(axial, flexural, used)
    if code == "aisc-360-22" and shear / shear_2022(s, fy, set()) > ratio:
        return shear / shear_2022(s, fy, used)
    return ratio
