"""A steel's properties, in Pa."""

from typing import NamedTuple

from fxopt.inputs.units import KSI

# Fu by Fy: A36, A572 and A992, A913, then the least of EN 10025, CSA G40.21 and AS/NZS 3679.1.
_USUAL_GRADES = {
    fy * KSI: fu * KSI
    for fy, fu in {36: 58, 42: 60, 50: 65, 55: 70, 60: 75, 65: 80, 70: 85}.items()
} | {fy * 1e6: fu * 1e6 for fy, fu in {235: 360, 275: 410, 300: 440, 350: 450, 355: 470}.items()}
_SAME_GRADE = 0.01  # 250 MPa is 36 ksi
_LEAST_HARDENING = 1.1  # Fu/Fy of any structural steel, up to the yield stress below
_HIGH_STRENGTH = 700e6


class Steel(NamedTuple):
    E: float
    Fy: float
    Fu: float | None = None  # as given

    @property
    def usual_tensile_strength(self) -> float | None:
        """That of the usual grade with this yield stress, if there is one."""
        nearest = min(_USUAL_GRADES, key=lambda fy: abs(fy - self.Fy))
        return _USUAL_GRADES[nearest] if abs(self.Fy / nearest - 1) < _SAME_GRADE else None

    @property
    def tensile_strength(self) -> float:
        least = self.Fy * (_LEAST_HARDENING if self.Fy <= _HIGH_STRENGTH else 1.0)
        return self.Fu or self.usual_tensile_strength or least
