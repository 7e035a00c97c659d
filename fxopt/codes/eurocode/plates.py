"""Classification by Table 5.2, and the effective sections of EN 1993-1-5, 4.3 and 4.4."""

from typing import NamedTuple

import numpy as np

from fxopt.sections.catalogue import Catalogue
from fxopt.sections.steel import Steel
from fxopt.simd.lanes import Lanes, maximum, minimum, sqrt, where

# The largest c/t of classes 1, 2 and 3 in compression, over ε; a tube's d/t, over ε².
INTERNAL, OUTSTAND, TUBULAR = (33, 38, 42), (9, 10, 14), (50, 70, 90)
_NEVER = -1.0  # N; no compression is this small


def yield_strength(s: Catalogue, steel: Steel) -> Lanes:
    """A grade's follows the thickness, by Table 3.1."""
    thick = s.thickness > steel.thickest * (1 + 1e-9)
    return where(thick, steel.thick_Fy or steel.Fy, steel.Fy)


class Plates(NamedTuple):
    """A section's flat parts: its webs, and the compressed parts of one flange."""

    section: Catalogue
    fy: Lanes
    web: Lanes  # c
    web_thickness: Lanes
    webs: Lanes
    flange: Lanes
    flange_thickness: Lanes
    flange_parts: Lanes

    @classmethod
    def of(cls, s: Catalogue, steel: Steel, turned: bool = False) -> "Plates":
        """`turned` makes a box's long walls its flanges."""
        box, t = s.is_hollow, s["t"]
        depth, width = (s["bf"], s["d"]) if turned else (s["d"], s["bf"])
        web = s["h/tw"] * s["tw"]
        radius = maximum(s["d"] - web - 2 * s["tf"], 0.0) / 2
        outstand = (s["bf"] - s["tw"]) / 2 - radius
        return cls(
            *(s, yield_strength(s, steel)),
            *(where(box, depth - 3 * t, web), where(box, t, s["tw"]), where(box, 2, 1)),
            *(where(box, width - 3 * t, outstand), where(box, t, s["tf"]), where(box, 1, 2)),
        )

    @property
    def epsilon(self) -> Lanes:
        return sqrt(235e6 / self.fy)

    @property
    def web_slenderness(self) -> Lanes:
        """c/tε"""
        return self.web / (self.web_thickness * self.epsilon)

    @property
    def flange_slenderness(self) -> Lanes:
        """Likewise; or a tube's d/tε²."""
        s, flat = self.section, self.flange / (self.flange_thickness * self.epsilon)
        return where(s.is_round, s["d"] / (s["t"] * self.epsilon**2), flat)

    @property
    def flange_class(self) -> Lanes:
        s, by_shape = self.section, zip(INTERNAL, OUTSTAND, TUBULAR, strict=True)
        limits = (where(s.is_round, c, where(s.is_hollow, a, b)) for a, b, c in by_shape)
        return 1.0 + sum(self.flange_slenderness > limit for limit in limits)

    def compression_within(self, rank: int) -> Lanes:
        """The largest axial force under which, with bending about y, it is of this class or better.

        The moment is taken to use up the rest of the section: to plasticity for α, and to first
        yield for ψ.
        """
        s, slenderness = self.section, self.web_slenderness
        if rank < 3:
            alpha = ((396, 456)[rank - 1] / slenderness + 1) / 13
            force = (2 * alpha - 1) * self.webs * self.web * self.web_thickness * self.fy
        else:
            psi = (42 / slenderness - 0.67) / 0.33
            force = (1 + psi) / 2 * s["A"] * self.fy
        force = where(slenderness <= (72, 83, 124)[rank - 1], maximum(force, 0.0), _NEVER)
        force = where(s.is_round | (slenderness <= INTERNAL[rank - 1]), np.inf, force)
        return where(self.flange_class <= rank, force, _NEVER)

    @property
    def flange_loss(self) -> Lanes:
        """The area of one compressed flange that is not effective."""
        outstand = self.flange_slenderness / (28.4 * sqrt(0.43))
        share = where(
            self.section.is_hollow,
            _effective_share(self.flange_slenderness, 1.0, 4.0),
            where(outstand > 0.748, (outstand - 0.188) / outstand**2, 1.0),  # Eq. 4.3
        )
        return maximum(1 - share, 0.0) * self.flange_parts * self.flange * self.flange_thickness

    @property
    def effective_area(self) -> Lanes:
        """In uniform compression."""
        webs = self.webs * self.web * self.web_thickness
        loss = 2 * self.flange_loss + (1 - _effective_share(self.web_slenderness, 1.0, 4.0)) * webs
        return self.section["A"] - where(self.compression_within(3) < np.inf, loss, 0.0)

    def effective_modulus(self, inertia: Lanes, depth: Lanes) -> Lanes:
        """Over the elastic one, in bending alone. ψ is of the section with its flange reduced."""
        area, lost, arm = self.section["A"], self.flange_loss, (depth - self.flange_thickness) / 2
        compressed = self.web / 2 + lost * arm / (area - lost)
        psi = 1 - self.web / compressed
        kept = _effective_share(self.web_slenderness, psi, 7.81 - 6.29 * psi + 9.78 * psi**2)
        gap = (1 - kept) * compressed  # Table 4.1
        hole = gap * self.webs * self.web_thickness
        height = self.web / 2 - 0.4 * kept * compressed - gap / 2
        inertia_left = inertia - hole * gap**2 / 12
        share = _after(area, inertia_left, depth, (lost, arm), (hole, height)) / (
            2 * inertia / depth
        )
        return where(self.compression_within(3) < 0, share, 1.0)

    @property
    def effective_outstands(self) -> Lanes:
        """Likewise of an I-section about z. Its tips are taken as in uniform compression."""
        s, lost = self.section, self.flange_loss
        arm = s["bf"] / 2 - lost / (4 * s["tf"])
        share = _after(s["A"], s["Iy"], s["bf"], (lost, arm)) / (2 * s["Iy"] / s["bf"])
        return where(self.flange_class > 3, share, 1.0)


def _effective_share(slenderness: Lanes, psi: Lanes, k_sigma: Lanes) -> Lanes:
    """ρ of an internal part, from its c/tε."""
    plate = maximum(slenderness / (28.4 * sqrt(k_sigma)), 0.5)
    return minimum((plate - 0.055 * (3 + psi)) / plate**2, 1.0)  # Eq. 4.2


def _after(area: Lanes, inertia: Lanes, depth: Lanes, *holes: tuple[Lanes, Lanes]) -> Lanes:
    """The least elastic modulus, without these areas at these heights."""
    left = area - sum(size for size, _ in holes)
    shift = sum(size * height for size, height in holes) / left
    inertia = inertia - sum(size * height**2 for size, height in holes) - left * shift**2
    return inertia / (depth / 2 + shift)
