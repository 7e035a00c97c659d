"""Numbers, counts and flags from text."""

import math
import re
from decimal import Decimal
from typing import Any

from fxopt.inputs.errors import InputError, quoted

_DIGITS = r"[0-9]+(?:_[0-9]+)*"
NUMBER = rf"[-+−]?(?:{_DIGITS}(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?"
_NUMBER = re.compile(NUMBER)
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_LONGEST_NUMBER = 100
# Joiners, marks of direction, the soft hyphen and flags' tags, which scripts and emoji need.
INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u2060\xad" + "".join(map(chr, range(0xE0020, 0xE0080)))
_HARMLESS = re.compile(f"[{INVISIBLE}\u2000-\u200a\u3000]")


def described(value: Any) -> str:
    if value is None:
        return "nothing"
    if isinstance(value, dict):
        return "a mapping"
    return "a list" if isinstance(value, list) else quoted(value)


def comma_advice(value: Any) -> str:
    if not isinstance(value, str) or not re.search("[0-9][,;] ?[0-9]", value[:_LONGEST_NUMBER]):
        return ""
    return (
        "; write a decimal point, and no commas between thousands. "
        "Several values go in brackets, with a space after each comma"
    )


def to_number(value: Any) -> float:
    number = float(_numeral(value, "a number"))
    if not math.isfinite(number):
        raise InputError(f"{quoted(value)} is too large")
    return number


def to_count(value: Any) -> int:
    if re.fullmatch(r"[1-9][0-9]{0,2}\.000", str(value)):
        raise InputError(f"the point in {quoted(value)} may mark thousands; leave it out")
    number = _numeral(value, "a whole number")
    if number != number.to_integral_value():
        raise InputError(f"expected a whole number, found {quoted(value)}")
    return int(number)


def to_flag(value: Any) -> bool:
    flag = _FLAGS.get(str(value).lower())
    if flag is None:
        raise InputError(f"expected true or false, found {described(value)}")
    return flag


def visible(text: str) -> str:
    return _HARMLESS.sub("", text)


def to_name(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int) or value == "":
        raise InputError(f"expected a name, found {described(value)}")
    if not (str(value).isprintable() or visible(str(value)).isprintable()):
        raise InputError(f"the name {quoted(value)} holds a control character")
    return str(value)


def to_natural(value: Any) -> Any:
    """What the text looks like, for a parameter whose type nobody has declared."""
    if isinstance(value, list):
        return [to_natural(item) for item in value]
    if isinstance(value, dict):
        return {key: to_natural(item) for key, item in value.items()}
    if not isinstance(value, str):
        return value
    if _NUMBER.fullmatch(value) or re.fullmatch(r"-?[0-9]+,[0-9]+", value):
        return to_number(value) if set(value) & set(".eE") else to_count(value)
    return to_flag(value) if value.lower() in ("true", "false") else value


def _numeral(value: Any, expected: str) -> Decimal:
    text = str(value).strip()
    if len(text) > _LONGEST_NUMBER or not _NUMBER.fullmatch(text):
        raise InputError(f"expected {expected}, found {described(value)}{comma_advice(value)}")
    return Decimal(text.replace("−", "-"))
