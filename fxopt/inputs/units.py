"""Units of measure. Inside fxopt everything is in metres, newtons and kilograms."""

import re
from dataclasses import dataclass
from typing import Any

from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.names import Names
from fxopt.inputs.scalars import NUMBER, described, to_number

GRAVITY = 9.80665  # m/s²
INCH = 0.0254
FOOT = 12 * INCH
POUND = 0.45359237  # kg
KIP = 1000 * POUND * GRAVITY
KSI = KIP / INCH**2

_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH}
_FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "lb": KIP / 1000, "kip": KIP}
_PER_AREA = {
    f"{force}/{length}2": newtons / metres**2
    for force, newtons in _FORCES.items()
    for length, metres in _LENGTHS.items()
}

# For each kind of quantity, the size of each of its units.
SIZES: dict[str, dict[str, float]] = {
    "length": _LENGTHS,
    "force": _FORCES,
    "stress": {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": KSI / 1000, "ksi": KSI}
    | _PER_AREA,
    "line load": {
        f"{force}/{length}": newtons / metres
        for force, newtons in _FORCES.items()
        for length, metres in _LENGTHS.items()
    },
    "moment": {
        f"{force}-{length}": newtons * metres
        for force, newtons in _FORCES.items()
        for length, metres in _LENGTHS.items()
    },
    "weight": {"kg": 1.0, "t": 1000.0, "lb": POUND},
}

_SYNONYMS = {
    "feet": "ft",
    "foot": "ft",
    "inch": "in",
    "inches": "in",
    "kips": "kip",
    "k": "kip",
    "lbs": "lb",
    "lbf": "lb",
    "klf": "kip/ft",
    "plf": "lb/ft",
    "knm": "kN-m",
    "nm": "N-m",
    "nmm": "N-mm",
}
_DETAIL_POWERS = {
    "detail": (1, ""),
    "area": (2, "²"),
    "modulus": (3, "³"),
    "inertia": (4, "⁴"),
    "warping": (6, "⁶"),
}
_NAMES = {kind: Names(f"unit of {kind}", sizes) for kind, sizes in SIZES.items()}
_QUANTITY = re.compile(rf"({NUMBER})\s*([^\W\d].*)?")
_LARGEST = 1e15  # in SI; far beyond any structure, and far from overflow in the kernel


def unit_name(typed: str, kind: str) -> str:
    """The unit's own spelling, if it measures this kind of quantity."""
    spelt = re.sub(r"\s*/\s*", "/", typed.strip()).replace("²", "2").replace("^", "")
    spelt = re.sub(r"[\s*·.]+", "-", spelt)
    spelt = re.sub(r"[A-Za-z]+", lambda word: _SYNONYMS.get(word[0].lower(), word[0]), spelt)
    if name := _NAMES[kind].get(spelt):
        return name
    for other, names in _NAMES.items():
        if names.get(spelt):
            raise InputError(f"{quoted(typed)} is a unit of {other}, but this is a {kind}")
    return _NAMES[kind].find(typed)


@dataclass(frozen=True)
class Units:
    """What a file's bare numbers mean, and the units in which its results are shown."""

    length: str | None = None
    force: str | None = None
    stress: str | None = None
    weight: str | None = None

    def to_si(self, value: Any, kind: str) -> float:
        match = _QUANTITY.fullmatch(str(value).strip()[:100])
        if not match or isinstance(value, bool):
            advice = "; write a decimal point, not a comma" if "," in str(value)[:12] else ""
            found = described(value) + (advice if isinstance(value, str) else "")
            raise InputError(f"expected a {kind}, a number with or without a unit, found {found}")
        number = to_number(match[1])
        unit = unit_name(match[2], kind) if match[2] else self._declared(kind)
        if unit is None:
            if number == 0:
                return 0.0
            raise InputError(f"{quoted(value)} has no unit, and `units` gives none for a {kind}")
        if abs(number * SIZES[kind][unit]) > _LARGEST:
            raise InputError(f"{quoted(value)} is too large for a {kind}")
        return number * SIZES[kind][unit]

    def shown(self, kind: str) -> tuple[str, float]:
        """The unit in which to show a quantity, and its size in SI.

        Beside the kinds in SIZES there are `detail` (deflections, section dimensions), its powers
        `area`, `modulus`, `inertia` and `warping`, and `ratio`.
        """
        customary = self.length in ("ft", "in")
        if kind == "ratio":
            return "", 1.0
        if kind in _DETAIL_POWERS:
            detail = "in" if customary else "mm"
            power, superscript = _DETAIL_POWERS[kind]
            return detail + superscript, _LENGTHS[detail] ** power
        usual = Units("ft", "kip", "ksi", "lb") if customary else Units("m", "kN", "MPa", "kg")
        unit = str(self._declared(kind) or usual._declared(kind))
        return unit, SIZES[kind][unit]

    def text(self, si: float, kind: str) -> str:
        """A quantity for a message."""
        unit, size = self.shown(kind)
        return f"{si / size:.5g} {unit}"

    def _declared(self, kind: str) -> str | None:
        if kind in ("line load", "moment"):
            joint = "/" if kind == "line load" else "-"
            return f"{self.force}{joint}{self.length}" if self.force and self.length else None
        return getattr(self, kind)
