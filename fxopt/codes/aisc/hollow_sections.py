"""AISC 360-22's nominal strengths of rectangular and round HSS, and of pipes."""

from math import inf
from typing import NamedTuple

from fxopt.codes.aisc.common import between
from fxopt.codes.aisc.shapes import Moments, Plates, Shear, cv2
from fxopt.codes.design_code import Bracing
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, maximum, minimum, sqrt, where


class Walls(NamedTuple):
    """A rectangular section, as it lies in the frame's plane."""

    depth: Lanes
    web: Lanes  # h/t, with the flat widths of Section B4.1b(d)
    flange: Lanes  # b/t

    @classmethod
    def of(cls, s: Catalogue, rolled: bool) -> "Walls":
        depth, width = (s["bf"], s["d"]) if rolled else (s["d"], s["bf"])
        return cls(depth, depth / s["t"] - 3, width / s["t"] - 3)


def plates(s: Catalogue, steel: Steel) -> Plates:
    walls, wall_share = Walls.of(s, False), 2 * s["t"] ** 2 / s["A"]
    limit = 1.40 * sqrt(steel.E / steel.Fy)  # Table B4.1a, case 6
    box = limit / walls.web, limit / walls.flange, walls.web * wall_share, walls.flange * wall_share
    thinness = s["d"] / s["t"] * steel.Fy / steel.E
    ring = where(thinness <= 0.11, 1.0, minimum(0.038 / thinness + 2 / 3, 1.0))  # E7-6, E7-7
    return Plates(*map(where, [s.is_round] * 5, (1.0, 1.0, 0.0, 0.0, ring), (*box, 1.0)))


def twisting(s: Catalogue, steel: Steel, bracing: Bracing) -> Lanes:
    """A closed section does not buckle so."""
    return 0.0


def flexure(s: Catalogue, steel: Steel, bracing: Bracing) -> Moments:
    pairs = zip(_round_flexure(s, steel), _box_flexure(s, steel, bracing), strict=True)
    return Moments._make(where(s.is_round, *pair) for pair in pairs)


def _round_flexure(s: Catalogue, steel: Steel) -> Moments:
    e, fy, wall = steel.E, steel.Fy, s["d"] / s["t"]
    plastic = fy * s["Zx"]  # F8-1
    noncompact = (0.021 * e / wall + fy) * s["Sx"]  # F8-2
    slender = 0.33 * e / wall * s["Sx"]  # F8-3, F8-4
    local = where(wall <= 0.31 * e / fy, noncompact, slender)  # Table B4.1b, case 20
    return Moments(plastic, where(wall <= 0.07 * e / fy, plastic, local), inf, inf)


def _box_flexure(s: Catalogue, steel: Steel, bracing: Bracing) -> Moments:
    e, fy, lb, root = steel.E, steel.Fy, bracing.unbraced, sqrt(steel.E / steel.Fy)
    walls, (axis, other) = Walls.of(s, bracing.rolled), "yx" if bracing.rolled else "xy"
    plastic, yielding = fy * s[f"Z{axis}"], fy * s[f"S{axis}"]  # F7-1
    flange = where(
        walls.flange <= 1.40 * root,  # Table B4.1b, case 17
        between(walls.flange, 1.12 * root, 1.40 * root, plastic, yielding),  # F7-2
        fy * minimum(_effective_modulus(s, walls, s[f"I{axis}"], root), s[f"S{axis}"]),  # F7-3
    )
    web = between(walls.web, 2.42 * root, 5.70 * root, plastic, yielding)  # F7-6; case 19
    rigidity = e * s[f"r{other}"] * sqrt(s["J"] * s["A"])
    lp, lr = 0.13 * rigidity / plastic, 2 * rigidity / (0.7 * yielding)  # F7-10, F7-11
    elastic = 2 * rigidity / maximum(lb, lp)  # F7-9
    buckling = where(lb <= lr, between(lb, lp, lr, plastic, 0.7 * yielding), elastic)  # F7-8
    tips = s[f"I{axis}"] > s[f"I{other}"]  # a square does not, nor a section on its side
    local = minimum(flange, web)
    return Moments(plastic, local, where(tips, buckling, inf), where(tips, elastic, inf), lp, lr)


def _effective_modulus(s: Catalogue, walls: Walls, inertia: Lanes, root: float) -> Lanes:
    """Se, about the neutral axis that the lost width of the compression flange has shifted."""
    t, flange = s["t"], maximum(walls.flange, 1.40 * root)
    lost = t**2 * maximum(flange - 1.92 * root * (1 - 0.38 * root / flange), 0.0)  # F7-4
    arm, left = (walls.depth - t) / 2, s["A"] - lost
    shift = lost * arm / left
    return (inertia - lost * (arm**2 + t**2 / 12) - left * shift**2) / (walls.depth / 2 + shift)


def shear(s: Catalogue, steel: Steel, rolled: bool) -> Shear:
    e, fy, web = steel.E, steel.Fy, Walls.of(s, rolled).web
    # G5-2b. G5-2a gives more only to a short, thin member, and is not drawn on.
    ring = minimum(0.78 * e / (s["d"] / s["t"]) ** 1.5 / (0.6 * fy), 1.0)
    area = where(s.is_round, s["A"] / 2, 2 * web * s["t"] ** 2)  # G5-1, G4-1
    return Shear(area, where(s.is_round, ring, cv2(web, 5.0, e, fy)))


def uncovered(s: Catalogue, steel: Steel) -> dict[str, str]:
    walls, ratio = Walls.of(s, False), steel.E / steel.Fy
    slenderness = where(s.is_round, s["d"] / s["t"], maximum(walls.web, walls.flange))
    limits = where(s.is_round, 0.45 * ratio, 5.70 * sqrt(ratio))
    return {
        name: f"its wall is too slender ({symbol} = {found:.1f}, over {limit:.1f}) for {clauses}"
        for name, is_round, found, limit in zip(
            s.names, s.is_round, slenderness, limits, strict=True
        )
        for symbol, clauses in [
            ("D/t", "Sections E7 and F8") if is_round else ("h/t", "Section F7")
        ]
        if found >= limit
    }
