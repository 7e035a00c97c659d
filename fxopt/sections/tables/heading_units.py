"""The unit that a column's heading gives, such as `mm4 ×10⁶` or `lb/ft`."""

import re
import unicodedata

from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.units import FOOT, GRAVITY, POUND, SIZES
from fxopt.sections.catalogue import PROPERTIES

DIAMETER, NOMINAL_WALL = "OD", "tnom"
POWERS = PROPERTIES | {"r": 1, DIAMETER: 1, NOMINAL_WALL: 1}  # r is the root radius, which gives k

_LENGTHS = SIZES["length"] | dict.fromkeys(("inch", "inches"), SIZES["length"]["in"]) | {"dm": 0.1}
_WEIGHTS = {"kg/m": 1.0, "kn/m": 1000 / GRAVITY} | dict.fromkeys(
    ("lb/ft", "lbs/ft", "lbf/ft", "plf"), POUND / FOOT
)
_SCALE = r"[x×*·/]?(?:(?:10|1e)[-−+]?([1-9]|1[0-2]))[x×*·]?"
_UNIT = re.compile(
    rf"(?:{_SCALE})?(?:({'|'.join(_LENGTHS)})([2346])?|({'|'.join(_WEIGHTS)}))?(?:{_SCALE})?"
)
LONGEST_HEADING = 80


def parse_unit(typed: str) -> tuple[float, int | None] | None:
    """A unit's size in SI and its power of length, which is None for a factor alone."""
    text = unicodedata.normalize("NFKC", typed[:LONGEST_HEADING]).lower().replace("**", "")
    text = re.sub(r"(?<=[gbsn])(?:_per_| per |_)(?=m|ft)", "/", text)
    match = _UNIT.fullmatch(re.sub(r"[\s()\[\]{}^_,.]", "", text).removeprefix("/"))
    if not match or not match[0] or (match[1] and match[5]):
        return None
    before, length, power, weight, after = match.groups()
    # Tables write both `Iw ×10⁻³ cm⁶` and `Iw in 10³ cm⁶`; a factor only ever shortens the figures.
    scale = 10.0 ** (int(before or after or 0) * (-1 if length == "m" else 1))
    if length:
        return scale * _LENGTHS[length] ** int(power or 1), int(power or 1)
    return (scale * _WEIGHTS[weight], -1) if weight else (scale, None)


def power_of(typed: str) -> int | None:
    parsed = parse_unit(typed)
    return parsed[1] if parsed else None


def unit_size(symbol: str, typed: str) -> float | None:
    """The size in SI of a column's unit, or None if its heading is bare."""
    expected = POWERS[symbol]
    if expected == 0:
        return 1.0
    if not typed.strip(" ()[]-–"):
        return None
    example = {-1: "kg/m or lb/ft", 1: "mm or in"}.get(expected, f"mm{expected} or in{expected}")
    size, power = parse_unit(typed) or (0.0, 0)
    if power is None and expected > 0:
        return size * 1e-3**expected  # AISC's `Ix / 106`
    if power != expected:
        unit = quoted(typed.strip(" ()[]_,"))
        raise InputError(f"{unit} is no unit of {symbol}; write one such as {example}")
    return size
