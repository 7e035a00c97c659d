"""A quantity as engineers type it: `3.5 m`, `5/8"`, `6 1/2 in`, `24'-6"`."""

import re
from typing import NamedTuple
from unicodedata import normalize

from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.scalars import NUMBER, to_number

_MARKS = str.maketrans(
    dict.fromkeys("′’‘´`", "'") | dict.fromkeys("″”“", '"') | dict.fromkeys("−–‑", "-") | {"⁄": "/"}
)
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_FRACTION = r"(?:(?P<whole>[0-9]+)[\s-]+)?(?P<top>[0-9]+)\s*/\s*(?P<bottom>[0-9]+)"
_UNIT = r"""(?P<unit>(?:[^\W\d]|['"]).*)"""
_PLAIN = re.compile(rf"(?P<number>{NUMBER})\s*{_UNIT}?")
_FRACTIONAL = re.compile(rf"(?P<sign>[-+]?)\s*{_FRACTION}\s*{_UNIT}?")
_FEET_AND_INCHES = re.compile(
    r"(?P<sign>[-+]?)(?P<feet>[0-9]+)\s*(?:'|ft\.?|feet|foot)[\s-]*"
    rf"""(?:{_FRACTION}|(?P<number>[0-9]+(?:\.[0-9]*)?))\s*(?:"|in\.?|inch|inches)?""",
    re.IGNORECASE,
)
_LONGEST = 100


class Typed(NamedTuple):
    number: float
    unit: str | None


def parse_quantity(text: str) -> Typed | None:
    if len(text) > _LONGEST:
        return None
    plain = _VULGAR.sub(lambda glyph: " " + normalize("NFKC", glyph[0]), text)
    plain = plain.translate(_MARKS).replace("''", '"').strip()
    if match := _FEET_AND_INCHES.fullmatch(plain):
        inches = float(match["number"]) if match["number"] else _fraction(match, text)
        if inches >= 12:
            raise InputError(f"{quoted(text)} has 12 or more inches after its feet")
        return Typed(_sign(match) * (int(match["feet"]) + inches / 12), "ft")
    if match := _PLAIN.fullmatch(plain):
        return Typed(to_number(match["number"]), match["unit"])
    if match := _FRACTIONAL.fullmatch(plain):
        if not match["unit"]:
            raise InputError(f"the fraction {quoted(text)} needs its unit, as in 3/4 in")
        return Typed(_sign(match) * _fraction(match, text), match["unit"])
    return None


def _sign(match: re.Match[str]) -> int:
    return -1 if match["sign"] == "-" else 1


def _fraction(match: re.Match[str], text: str) -> float:
    top, bottom = int(match["top"]), int(match["bottom"])
    if top >= bottom:  # 11/2 is most likely 1 1/2
        raise InputError(f"the fraction in {quoted(text)} is not under 1; write one like 1 1/2")
    return int(match["whole"] or 0) + top / bottom
