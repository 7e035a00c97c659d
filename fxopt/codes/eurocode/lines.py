"""A member's checks, line by line, in the standard's symbols."""

from collections.abc import Iterator
from math import inf, isfinite, sqrt
from typing import Any

from fxopt.codes.design_code import OPEN_TORSION, Check, MemberState, Value, in_numbers, one
from fxopt.codes.eurocode import buckling, cross_section
from fxopt.codes.eurocode.capacity import (
    CURVES,
    shear_areas,
    shear_buckling,
    tabulate,
    torsional_modulus,
)
from fxopt.codes.eurocode.plates import Plates
from fxopt.structure.eurocode import EurocodeChoices

_CURVE_OF = {alpha: f"curve {name}" for name, alpha in CURVES.items()}
_NO_FORCE = 1e-3  # N, or N m


def explain(state: MemberState, chosen: EurocodeChoices) -> list[Check]:
    worked = _Worked(state, chosen)
    return [
        worked.cross_section(),
        *worked.shear(),
        *worked.torsion(),
        *worked.rupture(),
        *worked.column(),
        *worked.beam(),
        *worked.interaction(),
    ]


def _number(symbol: str, value: Any, note: str = "") -> Value:
    return Value(symbol, float(value), "ratio", note)


def _check(title: str, clause: str, ratio: Any, rule: str, values: list[Value]) -> Check:
    return Check(title, clause, float(ratio), [*values, _number("ratio", ratio, rule)])


class _Worked:
    def __init__(self, state: MemberState, chosen: EurocodeChoices) -> None:
        self._state, self._chosen, self._bent = state, chosen, state.bending
        self._plates = Plates.of(state.section, state.steel)
        self._fy = one(self._plates.fy)
        c = self._c = in_numbers(tabulate(state.section, state.steel, state.bracing, chosen))
        self._acting = cross_section.actions_of(c, self._bent, self._bent.minor)
        self._compression = state.forces.compression
        self._classed = cross_section.classed(c, self._compression, self._acting)
        self._strut = buckling.column_both_ways(
            c, state.effective_length**2, state.sideways_squared
        )
        self._beam = buckling.beam_of(c, self._classed, self._bent)
        self._modulus = {2: "Wpl", 3: "Wel", 4: "Weff"}[int(self._classed.rank)]

    def _class(self) -> list[Value]:
        p, s, rank = self._plates, self._state.section, float(self._classed.rank)
        turned = Plates.of(s, self._state.steel, turned=True)
        about_z = self._acting.mz * self._c.per_elastic_z > cross_section.NEGLIGIBLE
        force = cross_section.web_force(self._c, self._compression, self._acting)
        compact = force <= one(p.compression_within(1))
        if rank == 2 and compact and not (about_z and one(turned.flange_class) > 1):
            rank = 1
        parts = {"c/t, flange": p.flange / p.flange_thickness, "c/t, web": p.web / p.web_thickness}
        parts = {"d/t": s["d"] / s["t"]} if s.is_round[0] else parts
        by_grade = "Table 3.1" if self._state.steel.thickest < inf else "given"
        return [
            Value("fy", self._fy, "stress", by_grade),
            _number("ε", one(p.epsilon), "√(235/fy)"),
            *(_number(symbol, one(ratio)) for symbol, ratio in parts.items()),
            _number("class", rank, "Table 5.2, under NEd and the moments"),
        ]

    def _resistances(self, axis: str, per: Any, acting: float, used: Any) -> list[Value]:
        lines = [
            Value(f"M{axis},Ed", acting, "moment"),
            Value(f"{self._modulus},{axis}", self._c.gamma_0 / (per * self._fy), "modulus"),
            Value(f"Mc,{axis},Rd", 1 / per, "moment", f"{self._modulus},{axis} fy/γM0, 6.2.5"),
        ]
        if used > acting * per * (1 + 1e-9):
            lines.append(Value(f"MV,{axis},Rd", acting / used, "moment", "with shear, 6.2.8"))
        return lines

    def cross_section(self) -> Check:
        c, section, acting, forces = self._c, self._classed, self._acting, self._state.forces
        used = cross_section.used_of(c, section, forces, acting)
        pulled = forces.tension * c.per_squash > forces.compression * section.per_area
        per, area = (
            (c.per_squash, "A")
            if pulled
            else (section.per_area, "A" + "eff" * int(section.rank > 3))
        )
        values = [
            *self._class(),
            Value("NEd", forces[bool(pulled)], "force", "tension" if pulled else "compression"),
            Value(area, c.gamma_0 / (per * self._fy), "area", "EN 1993-1-5, 4.4" * (area != "A")),
            Value("NRd", 1 / per, "force", f"{area} fy/γM0, {'6.2.3' if pulled else '6.2.4'}"),
        ]
        for axis, rho in ("z", used.rho_z), ("y", used.rho_y):
            values += [_number(f"ρ{axis}", rho, "(2 VEd/VRd − 1)², on that shear area")] * bool(rho)
        values.append(
            _number("n", used.n, "NEd/NRd" + ", with shear" * bool(used.rho_z + used.rho_y))
        )
        plastic, shape = cross_section.plastic_of(c, used), int(c.hollow + c.round)
        sources = ("Eq. 6.36", "Eq. 6.37, 6.38"), ("Eq. 6.39", "Eq. 6.40"), ("× (1 − n^1.7)",) * 2
        by_axis = zip("yz", section[2:], acting, used[3:], plastic, sources[shape], strict=False)
        for axis, per, moment, share, left, source in by_axis:
            if moment > _NO_FORCE:
                values += self._resistances(axis, per, float(moment), share)
                reduced = Value(f"MN,{axis},Rd", left * moment / share, "moment", source)
                values += [reduced] * bool(section.rank < 3)
        clause, rule = "6.2.9.1", "the larger of n and MEd/MN,Rd"
        if section.rank > 2:
            clause = "6.2.9.2" if section.rank < 4 else "6.2.9.3"
            rule = "n + the resultant MEd/MRd" if c.round else "n + Σ MEd/MRd"
        elif min(acting.my, acting.mz) > _NO_FORCE:
            values += [_number("α", plastic.alpha), _number("β", plastic.beta)]
            values.append(_number("biaxial", plastic.biaxial, "Eq. 6.41"))
            rule = "the largest of n, each MEd/MN,Rd and Eq. 6.41"
        ratio = cross_section.section_ratio(c, section, used)
        return _check("cross-section", clause, ratio, rule, values)

    def shear(self) -> Iterator[Check]:
        c, s, minor = self._c, self._state.section, self._bent.minor
        forces = (self._bent.shear, minor.shear) if minor else (self._bent.shear,) * 2
        ways = zip("zy", ("d", "bf"), forces, shear_areas(s), self._acting[2:], strict=False)
        for (axis, side, force, area, ratio), per in zip(
            ways, (c.per_shear_z, c.per_shear_y), strict=True
        ):
            if not minor and (axis == "y") != bool(c.rolled):
                continue
            plastic = one(area) * self._fy / (sqrt(3) * c.gamma_0)
            values = [
                Value(f"V{axis},Ed", float(force), "force", "largest from joint to joint"),
                Value("Av", one(area), "area", "6.2.6(3), η = 1"),
                Value("Vpl,Rd", plastic, "force", "Av fy/(√3 γM0), Eq. 6.18"),
            ]
            clause = "6.2.6"
            if isfinite(one(shear_buckling(self._plates, side))) and 1 / per < plastic:
                values.append(Value("Vb,Rd", 1 / per, "force", "χw hw t fy/(√3 γM1), χw = 0.83/λw"))
                clause = "EN 1993-1-5, 5.2"
            rule = "the resultant VEd/VRd" if minor and c.round else "VEd/VRd"
            if minor and minor.torque > _NO_FORCE:
                rule += " + TEd/TRd, Eq. 6.28" if c.hollow else ", with torsion by Eq. 6.26"
            yield _check(f"shear along {axis}", clause, ratio, rule, values)

    def torsion(self) -> Iterator[Check]:
        if (minor := self._bent.minor) and minor.torque > 0:
            rule = "Wt fy/(√3 γM0)"
            if not self._c.hollow:
                rule = f"{OPEN_TORSION:g} {rule}, as warping is not analysed"
            values = [
                Value("TEd", minor.torque, "moment"),
                Value("Wt", one(torsional_modulus(self._state.section)), "modulus"),
                Value("TRd", 1 / minor.capacity.per_torque, "moment", rule),
            ]
            yield _check("torsion", "6.2.7", self._acting.twist, "TEd/TRd", values)

    def rupture(self) -> Iterator[Check]:
        state, per = self._state, self._c.per_rupture
        if state.forces.tension > _NO_FORCE:
            values = [
                Value("NEd", state.forces.tension, "force", "largest tension"),
                Value("fu", state.steel.tensile_strength, "stress"),
                _number("Anet/A", state.bracing.net_area),
                Value("Nu,Rd", 1 / per, "force", "0.9 Anet fu/γM2, Eq. 6.7"),
            ]
            yield _check("net section", "6.2.3", state.forces.tension * per, "NEd/Nu,Rd", values)

    def _curves(self, effective: bool) -> list[Value]:
        c, strut = self._c, self._strut
        root = float(strut.root_share) if effective else 1.0
        per_y, per_z = (
            (strut.slender_y, strut.slender_z) if effective else (strut.per_y, strut.per_z)
        )
        area = "Aeff" if root < 1 else "A"
        squash = root**2 * c.gamma_0 / (c.gamma_1 * c.per_squash)
        twisting = _number("λT", root * sqrt(c.twisting), "torsional, Eq. 6.52; on the curve of z")
        return [
            *[_number("Aeff/A", root**2, "class 4; EN 1993-1-5, 4.4")] * (root < 1),
            _number("λy", root * strut.lambda_y, f"√({area} fy/Ncr,y)"),
            _number("χy", 1 / per_y, f"{_CURVE_OF[c.alpha_y]}, Eq. 6.49"),
            Value("Nb,y,Rd", squash / per_y, "force", f"χy {area} fy/γM1"),
            _number("λz", root * strut.lambda_z, f"√({area} fy/Ncr,z)"),
            *[twisting] * bool(c.twisting),
            _number("χz", 1 / per_z, f"{_CURVE_OF[c.alpha_z]}, Eq. 6.49"),
            Value("Nb,z,Rd", squash / per_z, "force", f"χz {area} fy/γM1"),
        ]

    def column(self) -> Iterator[Check]:
        if self._compression > _NO_FORCE:
            values = [Value("NEd", self._compression, "force", "largest compression")]
            ratio = buckling.column_ratio(self._c, self._strut, self._compression)
            values += self._curves(effective=True)
            yield _check("buckling in compression", "6.3.1", ratio, "NEd/Nb,Rd, Eq. 6.46", values)

    def _buckling_moment(self) -> Value:
        resistance = 1 / buckling.beam_ratio(self._c, self._classed, self._beam, 1.0)
        return Value(
            "Mb,Rd", float(resistance), "moment", f"χLT {self._modulus},y fy/γM1, Eq. 6.55"
        )

    def beam(self) -> Iterator[Check]:
        c, beam, bent = self._c, self._beam, self._bent
        if self._acting.my <= _NO_FORCE:
            return
        values = self._state.gradient[:1]
        if c.per_euler:
            rule = "C1 Ncr,z √(Iw/Iz + G It/Ncr,z)"
            if bent.c2:
                rule = "C1 Ncr,z (√(Iw/Iz + G It/Ncr,z + (C2 zg)²) − C2 zg), zg = h/2"
            method = "6.3.2.2" if c.beta == 1 else "6.3.2.3"
            values = [
                *self._state.gradient,
                *[_number("C2", bent.c2, "for a load on the flange")] * bool(bent.c2),
                Value("Lcr,LT", self._state.bracing.unbraced, "length"),
                Value("Ncr,z", 1 / c.per_euler, "force", "π² E Iz/Lcr,LT²"),
                Value("Mcr", 1 / beam.per_critical, "moment", rule),
                _number("λLT", beam.slenderness, f"√({self._modulus},y fy/Mcr)"),
                _number("χLT", 1 / beam.per_unmodified, f"{_CURVE_OF[c.alpha_lt]}, {method}"),
            ]
        if c.per_euler and c.modified:
            values += [_number("kc", bent.kc, "1/√C1, or 1"), _number("f", beam.f, "6.3.2.3(2)")]
            values.append(_number("χLT,mod", 1 / beam.per_chi, "χLT/f, Eq. 6.58"))
        if c.per_euler or c.gamma_1 > c.gamma_0:
            ratio = buckling.beam_ratio(c, self._classed, beam, self._acting.my)
            values.append(self._buckling_moment())
            yield _check(
                "lateral-torsional buckling", "6.3.2", ratio, "MEd/Mb,Rd, Eq. 6.54", values
            )

    def interaction(self) -> Iterator[Check]:
        c, bent, section = self._c, self._bent, self._classed
        k = buckling.interaction(c, section, self._strut, self._beam, self._compression, bent)
        values = [Value("NEd", self._compression, "force", "largest compression")]
        values += self._curves(effective=bool(section.rank > 3))
        in_plane = float(bent.moment), float(bent.equivalent)
        sideways = float(bent.minor_moment), float(bent.minor_equivalent)
        (my, equivalent_y), (mz, equivalent_z) = (
            (sideways, in_plane) if c.rolled else (in_plane, sideways)
        )
        of_y, of_z = [], []
        if my > _NO_FORCE:
            cm = equivalent_y / my
            values += [Value("My,Ed", my, "moment"), self._buckling_moment()]
            values.append(_number("Cmy", cm, "Table B.3"))
            of_y.append(_number("kyy", cm * k.kyy, "Table B.1"))
            if k.twists:
                of_z += [
                    _number("CmLT", bent.cm_lt, "Table B.3"),
                    _number("kzy", k.kzy, "Table B.2"),
                ]
            else:
                of_z.append(
                    _number("kzy", (0.6 if section.rank < 3 else 0.8) * cm * k.kyy, "Table B.1")
                )
        if mz > _NO_FORCE:
            cm, resistance = equivalent_z / mz, c.gamma_0 / (c.gamma_1 * section.per_z)
            values.append(Value("Mz,Ed", mz, "moment"))
            values.append(Value("Mz,Rd", float(resistance), "moment", f"{self._modulus},z fy/γM1"))
            values.append(_number("Cmz", cm, "Table B.3"))
            of_y.append(_number("kyz", cm * k.kyz, "Table B.1"))
            of_z.append(_number("kzz", cm * k.kzz, "Table B.1"))
        by_axis = ("y", "6.61", k.about_y, of_y), ("z", "6.62", k.about_z, of_z)
        for axis, equation, ratio, factors in by_axis if of_y else ():
            rule = f"NEd/Nb,{axis},Rd + k{axis}y My,Ed/Mb,Rd + k{axis}z Mz,Ed/Mz,Rd"
            title = f"bending and compression, about {axis}"
            yield _check(title, f"Eq. {equation}", ratio, rule, values + factors)
