"""Units of measure. Inside fxopt everything is in metres, newtons and kilograms."""

import re
from dataclasses import dataclass
from typing import Any

from fxopt.inputs.errors import InputError, listed, quoted
from fxopt.inputs.names import Names
from fxopt.inputs.scalars import comma_advice, described
from fxopt.inputs.typed_quantities import parse_quantity

GRAVITY = 9.80665  # m/s²
INCH = 0.0254
FOOT = 12 * INCH
POUND = 0.45359237  # kg
KIP = 1000 * POUND * GRAVITY
KSI = KIP / INCH**2

_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": FOOT, "in": INCH}
_FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "lb": KIP / 1000, "kip": KIP}
_FORCES |= {"kgf": GRAVITY, "tf": 1000 * GRAVITY}
_PER_AREA = {
    f"{force}/{length}2": newtons / metres**2
    for force, newtons in _FORCES.items()
    for length, metres in _LENGTHS.items()
}

# For each kind of quantity, the size of each of its units.
SIZES: dict[str, dict[str, float]] = {
    "length": _LENGTHS,
    "area": {f"{length}2": metres**2 for length, metres in _LENGTHS.items()},
    "inertia": {f"{length}4": metres**4 for length, metres in _LENGTHS.items()},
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
    "density": {
        f"{force}/{length}3": newtons / GRAVITY / metres**3
        for force, newtons in _FORCES.items()
        for length, metres in _LENGTHS.items()
    },
}
SIZES["area load"] = SIZES["stress"]

_SPELLINGS = {
    "m": "metre metres meter meters",
    "cm": "centimetre centimetres centimeter centimeters",
    "mm": "millimetre millimetres millimeter millimeters",
    "ft": "feet foot",
    "in": "inch inches",
    "kip": "kips k",
    "lb": "lbs lbf pound pounds",
    "t": "tonne tonnes",
    "kip/ft": "klf",
    "kip/in": "kli",
    "lb/ft": "plf",
    "lb/in": "pli",
    "kip/ft2": "ksf",
    "lb/ft2": "psf",
    "lb/ft3": "pcf",
    "kN-m": "knm",
    "kN-cm": "kncm",
    "kN-mm": "knmm",
    "MN-m": "mnm",
    "N-m": "nm",
    "N-mm": "nmm",
    "tf-m": "tm tfm",
    "kgf-m": "kgm kgfm",
    "kip-ft": "kft kipft ftk ftkip ftkips",
    "kip-in": "kipin inkip inkips",
    "lb-ft": "lbft ftlb ftlbs",
    "lb-in": "lbin inlb inlbs",
}
_SYNONYMS = {typed: unit for unit, spellings in _SPELLINGS.items() for typed in spellings.split()}
_AS_FORCES = {"kg": "kgf"} | dict.fromkeys(("t", "tonne", "tonnes", "ton", "tons", "tonf"), "tf")
_POWERS = str.maketrans("²³⁴", "234", "^")
_CUSTOMARY = {"ft", "in", "kip", "lb"}
_EXAMPLES = {
    "stress": "Pa, kPa, MPa, GPa, psi, ksi, or a force over an area, as in N/mm2",
    "line load": "a force over a length, as in kN/m or kip/ft",
    "moment": "a force times a length, as in kN-m or kip-ft",
    "area load": "a force over an area, as in kPa, kN/m2 or psf",
    "density": "a mass or a weight over a volume, as in kg/m3, kN/m3 or lb/ft3",
}
_DETAIL_POWERS = {
    "detail": (1, ""),
    "area": (2, "²"),
    "modulus": (3, "³"),
    "inertia": (4, "⁴"),
    "warping": (6, "⁶"),
}
_NAMES = {kind: Names(f"unit of {kind}", sizes) for kind, sizes in SIZES.items()}
_LARGEST = 1e15  # in SI; far beyond any structure, and far from overflow in the kernel


def unit_name(typed: str, kind: str, metric: bool | None = None) -> str:
    """The unit's own spelling, if it measures this kind of quantity.

    `metric` tells whether the file around it is; None if it does not say.
    """
    if typed in SIZES[kind]:
        return typed
    if name := _NAMES[kind].get(_spelt(typed, kind)):
        if name.startswith("tf") and _may_be_a_short_ton(typed.lower(), name, metric):
            raise InputError(
                f"{quoted(typed)} may mean tons of 2,000 lb, of 2,240 lb or of 1,000 kg; "
                "write kip, kN, or tf for the tonne-force"
            )
        return name
    for other, names in _NAMES.items():
        if names.get(_spelt(typed, other)):
            found = f"{quoted(typed)} is a unit of {other}"
            raise InputError(f"{found}, but this is {_with_article(kind)}")
    known = _EXAMPLES.get(kind) or listed(list(SIZES[kind]))
    raise InputError(f"unknown unit of {kind} {quoted(typed)} (known: {known})")


def _with_article(kind: str) -> str:
    return f"{'an' if kind[0] in 'ai' else 'a'} {kind}"


def _spelt(typed: str, kind: str) -> str:
    synonyms = _SYNONYMS if kind == "weight" else _SYNONYMS | _AS_FORCES
    spelt = typed.replace("'", " ft ").replace('"', " in ").translate(_POWERS)
    spelt = re.sub(r"\.?\s*(?:/|\bper\b)\s*", "/", spelt.strip(" ."))
    spelt = re.sub(r"[-\s*·⋅×.]+", "-", spelt)
    spelt = re.sub(r"[A-Za-z]+", lambda word: synonyms.get(word[0].lower(), word[0]), spelt)
    first, dash, second = spelt.partition("-")
    return second + dash + first if first.lower() in _LENGTHS else spelt  # ft-kip


def _may_be_a_short_ton(typed: str, name: str, metric: bool | None) -> bool:
    if re.search(r"tf\b|tfm|tonne", typed):
        return False
    if _CUSTOMARY.intersection(re.findall("[a-z]+", name)):
        return True
    if "ton" in typed:
        return metric is False or (metric is None and name == "tf")
    return metric is False and name == "tf"


@dataclass(frozen=True)
class Units:
    """What a file's bare numbers mean, and the units in which its results are shown."""

    length: str | None = None
    force: str | None = None
    stress: str | None = None
    weight: str | None = None
    area: str | None = None
    properties: str | None = None  # the length whose powers a metric section's are shown in

    @property
    def metric(self) -> bool | None:
        stated = {self.length, self.force} - {None}
        return stated.isdisjoint(_CUSTOMARY) if stated else None

    def to_si(self, value: Any, kind: str) -> float:
        typed = None if isinstance(value, bool) else parse_quantity(str(value))
        a_kind = _with_article(kind)
        if typed is None:
            found = described(value) + comma_advice(value)
            raise InputError(f"expected {a_kind}, a number with or without a unit, found {found}")
        number = typed.number
        unit = unit_name(typed.unit, kind, self.metric) if typed.unit else self._declared(kind)
        if unit is None:
            if number == 0:
                return 0.0
            raise InputError(f"{quoted(value)} has no unit, and `units` gives none for {a_kind}")
        if abs(number * SIZES[kind][unit]) > _LARGEST:
            raise InputError(f"{quoted(value)} is too large for {a_kind}")
        return number * SIZES[kind][unit]

    def positive(self, value: Any, kind: str) -> float:
        if (size := self.to_si(value, kind)) <= 0:
            raise InputError(f"must be more than 0, found {described(value)}")
        return size

    def shown(self, kind: str) -> tuple[str, float]:
        """The unit in which to show a quantity, and its size in SI.

        Beside the kinds in SIZES there are `detail` (deflections, section dimensions), its powers
        `area`, `modulus`, `inertia` and `warping`, and `ratio`.
        """
        customary = self.length in ("ft", "in")
        if kind == "ratio":
            return "", 1.0
        if kind == "area" and self.area:
            return self.area.replace("2", "²"), SIZES[kind][self.area]
        if kind in _DETAIL_POWERS:
            power, superscript = _DETAIL_POWERS[kind]
            detail = "in" if customary else (power > 1 and self.properties) or "mm"
            return detail + superscript, _LENGTHS[detail] ** power
        usual = Units("ft", "kip", "ksi", "lb") if customary else Units("m", "kN", "MPa", "kg")
        unit = str(self._declared(kind) or usual._declared(kind))
        return unit, SIZES[kind][unit]

    def text(self, si: float, kind: str) -> str:
        """A quantity for a message."""
        unit, size = self.shown(kind)
        return f"{si / size:.5g} {unit}"

    def _declared(self, kind: str) -> str | None:
        if form := {"line load": "{}/{}", "moment": "{}-{}", "area load": "{}/{}2"}.get(kind):
            return form.format(self.force, self.length) if self.force and self.length else None
        return getattr(self, kind, None)
