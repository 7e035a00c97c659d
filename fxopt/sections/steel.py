"""A steel's properties, in Pa."""

from typing import NamedTuple

from fxopt.inputs.units import KSI

# Fu by Fy: ASTM's grades, then the least of EN 10025, CSA G40.21 and AS/NZS 3679.1.
_USUAL_GRADES = {
    fy * KSI: fu * KSI
    for fy, fu in {35: 60, 36: 58, 42: 60, 46: 58, 50: 65, 55: 70, 60: 75, 65: 80, 70: 85}.items()
} | {fy * 1e6: fu * 1e6 for fy, fu in {235: 360, 275: 410, 300: 440, 350: 450, 355: 470}.items()}
_SAME_GRADE = 0.01  # 250 MPa is 36 ksi
_LEAST_HARDENING = 1.1  # Fu/Fy of any structural steel, up to the yield stress below
_HIGH_STRENGTH = 700e6
_SHEAR_MODULUS = 11_200 / 29_000  # over E
ALLOWABLE_STRESS = "allowable-stress"  # the code that reads Allowable
BUCKLING_RULES = ("euler", "is802", "none")


class Allowable(NamedTuple):
    """The stresses that a truss's bars may take."""

    tension: float
    compression: float
    buckling: str  # one of BUCKLING_RULES
    k: float | None = None  # of `euler`


class Steel(NamedTuple):
    E: float
    Fy: float
    Fu: float | None = None  # as given, like the rest
    G: float | None = None
    density: float | None = None  # kg/m³, in place of the catalogue's weights
    grade: str = ""
    thickest: float = float("inf")  # m: the plate up to which the grade has this Fy
    allowable: Allowable | None = None
    thick_Fy: float | None = None  # of a plate up to twice as thick; EN 1993-1-1 Table 3.1

    @property
    def shear_modulus(self) -> float:
        return self.G or _SHEAR_MODULUS * self.E

    @property
    def usual_tensile_strength(self) -> float | None:
        """That of the usual grade with this yield stress, if there is one."""
        nearest = min(_USUAL_GRADES, key=lambda fy: abs(fy - self.Fy))
        return _USUAL_GRADES[nearest] if abs(self.Fy / nearest - 1) < _SAME_GRADE else None

    @property
    def tensile_strength(self) -> float:
        least = self.Fy * (_LEAST_HARDENING if self.Fy <= _HIGH_STRENGTH else 1.0)
        return self.Fu or self.usual_tensile_strength or least


_ASTM = {"A992": (50, 65), "A36": (36, 58), "A572-50": (50, 65), "A913-65": (65, 80)}
_ASTM |= {"A500B": (46, 58), "A500C": (50, 62), "A1085": (50, 65), "A53B": (35, 60)}
_EN_10025 = {"S235": (235, 215, 360), "S275": (275, 255, 410), "S355": (355, 335, 470)}
_EN_10025 |= {"S420": (420, 390, 500), "S460": (460, 430, 530)}
GRADES = {
    name: Steel(29_000 * KSI, fy * KSI, fu * KSI, grade=name) for name, (fy, fu) in _ASTM.items()
} | {
    name: Steel(210e9, fy * 1e6, fu * 1e6, 81e9, grade=name, thickest=0.040, thick_Fy=thick * 1e6)
    for name, (fy, thick, fu) in _EN_10025.items()
}
