"""The keys of a frame file's limits."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.scalars import NUMBER, described, to_number
from fxopt.inputs.schema import Schema, as_list, one_of
from fxopt.readers.schema.quantities import NUMBER_OR_TEXT, NameList, positive_length
from fxopt.structure.limits import Limit

LIMIT_KINDS = ("roof_sway", "storey_drift", "beam_deflection", "displacement")
_FRACTION = re.compile(rf"({NUMBER}|h|l|span|height)\s*/\s*({NUMBER})", re.IGNORECASE)
_LOOSEST_FRACTION = 0.1  # four times any code's limit on drift
_PARTS_OF_AN_INCH = (2, 4, 8, 16)


def _length_limit(value: Any, info: ValidationInfo[Any]) -> Limit:
    """A bare number is a length."""
    fraction = _FRACTION.fullmatch(str(value)[:100])
    if not fraction:
        return Limit(positive_length(value, info), relative=False)
    numerator = 1.0 if fraction[1].isalpha() else to_number(fraction[1])
    denominator = to_number(fraction[2])
    if not 0 < numerator < denominator:
        raise InputError(f"expected a fraction between 0 and 1, found {quoted(value)}")
    of_an_inch = numerator / denominator > _LOOSEST_FRACTION or denominator in _PARTS_OF_AN_INCH
    if of_an_inch and not fraction[1].isalpha():
        raise InputError(
            f"{quoted(value)} would allow {numerator / denominator:.0%} of the span or height; "
            f"write a fraction like L/360, or a length with its unit, as in {value} in"
        )
    return Limit(numerator / denominator, relative=True)


def _fraction_limit(value: Any, info: ValidationInfo[Any]) -> Limit:
    """A bare number is a fraction."""
    if not re.fullmatch(NUMBER, str(value)[:100]):
        return _length_limit(value, info)
    fraction = to_number(value)
    if not 0 < fraction <= _LOOSEST_FRACTION:
        raise InputError(
            f"{quoted(value)} is no plausible fraction; write one like 1/400, "
            "or a length with its unit"
        )
    return Limit(fraction, relative=True)


def _angle(value: Any, info: ValidationInfo[Any]) -> float:
    if not (size := _fraction_limit(value, info)).relative:
        raise InputError(f"expected a fraction such as 1/200, found {described(value)}")
    return size.value


def _distance_limit(value: Any, info: ValidationInfo[Any]) -> Limit:
    if (limit := _length_limit(value, info)).relative:
        raise InputError(f"{quoted(value)} is a fraction, but a displacement needs a length")
    return limit


DistanceLimit = Annotated[Any, PlainValidator(_distance_limit), NUMBER_OR_TEXT]
LengthLimit = Annotated[Any, PlainValidator(_length_limit), NUMBER_OR_TEXT]
FractionLimit = Annotated[Any, PlainValidator(_fraction_limit), NUMBER_OR_TEXT]
Angle = Annotated[float, PlainValidator(_angle), NUMBER_OR_TEXT]
Direction = Annotated[str, *one_of("direction", "xyz")]


class LimitsEntry(Schema):
    """Allowed displacements, each a fraction such as 1/400 or a length; and where they apply."""

    storey_drift: FractionLimit = None
    roof_sway: LengthLimit = None
    beam_deflection: FractionLimit = None
    displacement: DistanceLimit = None
    under: NameList = ()
    groups: NameList = ()
    nodes: NameList = ()
    direction: Direction | None = None


Limits = Annotated[
    list[LimitsEntry],
    BeforeValidator(as_list, json_schema_input_type=LimitsEntry | list[LimitsEntry]),
    Field(max_length=limits.COMBINATIONS),
]
