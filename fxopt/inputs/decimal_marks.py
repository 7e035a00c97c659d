"""Whether a table's numbers have a decimal point or a decimal comma."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from fxopt.inputs.errors import InputError, quoted

_LONGEST_NUMBER = 40
_GROUPING = " '’\xa0\u2009\u202f"


def _number_pattern(mark: str, thousands: str) -> re.Pattern[str]:
    whole = rf"[0-9]+(?:_[0-9]+)*|[1-9][0-9]{{0,2}}(?:[{thousands}{_GROUPING}][0-9]{{3}})+"
    digits = rf"(?:{whole})(?:[{mark}][0-9]*)?|[{mark}][0-9]+"
    return re.compile(rf"[-+−]?(?:{digits})(?:[eE][-+]?[0-9]{{1,3}})?")


_WITH_POINT, _WITH_COMMA = _number_pattern(".", ","), _number_pattern(",", ".")
_FROM_POINT = str.maketrans("−", "-", "," + _GROUPING)
_FROM_COMMA = str.maketrans("−,", "-.", "." + _GROUPING)


def decimal_marks(
    numerals: list[str], delimiter: str, fault: Callable[[str, str], InputError]
) -> dict[int, Any]:
    """The translation that makes the numerals Python's."""

    def misfits(pattern: re.Pattern[str]) -> Iterator[str]:
        return (n for n in numerals if len(n) > _LONGEST_NUMBER or not pattern.fullmatch(n))

    against_point = next(misfits(_WITH_POINT), None)
    against_comma = next(misfits(_WITH_COMMA), None)
    if against_point and against_comma:
        if neither := set(misfits(_WITH_POINT)).intersection(misfits(_WITH_COMMA)):
            raise fault(next(n for n in numerals if n in neither), "is not a decimal number")
        cause = f"has a decimal comma, but {quoted(against_comma)} has a point; use one of them"
        raise fault(against_point, cause)
    if not (against_point or against_comma):
        for numeral in numerals:
            if "," in numeral or ("." in numeral and delimiter != ","):
                cause = "is ambiguous: its mark may be a decimal one or may part thousands"
                raise fault(numeral, f"{cause}; add a zero to a decimal, or drop the separator")
    return _FROM_COMMA if against_point else _FROM_POINT
