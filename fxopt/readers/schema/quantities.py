"""The kinds of value in a frame file. Each is in SI once read, by the Units in the context."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainValidator, ValidationInfo, WithJsonSchema

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.scalars import NUMBER, comma_advice, described, to_count, to_name, to_number
from fxopt.inputs.schema import as_list, known_keys
from fxopt.inputs.units import Units, unit_name
from fxopt.structure.frame import Flanges
from fxopt.structure.limits import Limit

_NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})
_LENGTHS = {"type": ["number", "string", "array"], "items": {"type": ["number", "string"]}}
_ONE_OR_MANY = WithJsonSchema(_LENGTHS)
_NOT_NEGATIVE = {"type": ["number", "string"], "minimum": 0}
_BY_FLANGE = {
    "type": "object",
    "properties": dict.fromkeys(Flanges._fields, _NOT_NEGATIVE),
    "additionalProperties": False,
    "minProperties": 1,
}
_FRACTION = re.compile(rf"({NUMBER}|h|l|span|height)\s*/\s*({NUMBER})", re.IGNORECASE)
_LOOSEST_FRACTION = 0.1  # four times any code's limit on drift
_PARTS_OF_AN_INCH = (2, 4, 8, 16)
_CUT_NUMBER = re.compile(r"[0-9]+,0|[0-9]{1,2},[0-9]{3}")  # 6,0 and 7,500
_SHORTEST_BAY = 0.1  # m
_REPEAT = re.compile(r"([0-9]{1,9})\s*[xX×*]\s*(.+)")
_RANGE = re.compile(r"([0-9]{1,9})\s*(?:-|–|\.\.)\s*([0-9]{1,9})")


def _quantity(kind: str) -> BeforeValidator:
    return BeforeValidator(lambda value, info: info.context.to_si(value, kind))


def unit_of(kind: str) -> BeforeValidator:
    return BeforeValidator(lambda value: unit_name(to_name(value), kind, metric=True))


def _positive_length(value: Any, info: ValidationInfo[Any]) -> float:
    return info.context.positive(value, "length")


def _length_limit(value: Any, info: ValidationInfo[Any]) -> Limit:
    """A bare number is a length."""
    fraction = _FRACTION.fullmatch(str(value)[:100])
    if not fraction:
        return Limit(_positive_length(value, info), relative=False)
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


def _length_or_none(value: Any, info: ValidationInfo[Any]) -> float | None:
    length = None if value is None else info.context.to_si(value, "length")
    if length and length < 0:
        raise InputError("cannot be negative")
    return length


def _intensities(value: Any, info: ValidationInfo[Any]) -> tuple[float, float]:
    """A line load at each end of its stretch. With the entry's `width`, they are given by area."""
    values = parted(value) if isinstance(value, list) and len(value) == 1 else as_list(value)
    if len(values) != 1 + isinstance(value, list):
        raise InputError(f"expected one load, or two as [start, end], found {len(values)} values")
    if width := info.data.get("width"):
        loads = [width * info.context.to_si(each, "area load") for each in values]
    else:
        loads = [_line_load(each, info.context) for each in values]
    return loads[0], loads[-1]


def _line_load(value: Any, units: Units) -> float:
    try:
        return units.to_si(value, "line load")
    except InputError as error:
        if "unit of stress" in str(error):
            raise InputError(f"{quoted(value)} is by area; give its tributary `width`") from None
        raise


def _spring(kind: str) -> PlainValidator:
    def stiffness(value: Any, info: ValidationInfo[Any]) -> float:
        typed = (
            re.sub(r"(?i) *(?:/|per) *rad(?:ian)?$", "", value) if isinstance(value, str) else value
        )
        if (found := info.context.to_si(typed, kind)) < 0:
            raise InputError("cannot be negative")
        return found

    return PlainValidator(stiffness)


def _distance_limit(value: Any, info: ValidationInfo[Any]) -> Limit:
    if (limit := _length_limit(value, info)).relative:
        raise InputError(f"{quoted(value)} is a fraction, but a displacement needs a length")
    return limit


def _unbraced(value: Any, info: ValidationInfo[Any]) -> float | Flanges | None:
    if not isinstance(value, dict):
        return _length_or_none(value, info)
    stated = known_keys(value, Flanges._fields)
    flanges = Flanges(*(_length_or_none(stated.get(side), info) for side in Flanges._fields))
    if flanges == (None, None):
        raise InputError("names no flange; give a length for top, bottom or both, or leave it out")
    return flanges


def _spacings(value: Any, info: ValidationInfo[Any]) -> tuple[float, ...]:
    """Lengths, where `14 x 138` repeats one."""
    lengths: list[float] = []
    items = as_list(value)
    for position, item in enumerate(items):
        repeat = _REPEAT.fullmatch(str(item))
        count, length = (int(repeat[1]), repeat[2]) if repeat else (1, item)
        if len(lengths) + count > limits.NODES:
            raise InputError(f"makes more than the limit of {limits.NODES:,} nodes")
        pair = ",".join(map(str, items[position : position + 2]))
        cut = _CUT_NUMBER.fullmatch(pair)
        if cut and (pair.endswith(",0") or _positive_length(item, info) < _SHORTEST_BAY):
            raise InputError(f"{quoted(pair)} cannot be two lengths{comma_advice(pair)}")
        lengths += [_positive_length(length, info)] * count
    if not lengths:
        raise InputError("needs at least one length")
    return tuple(lengths)


def _bays(value: Any, info: ValidationInfo[Any]) -> tuple[tuple[float, ...], ...]:
    """Along x; and in a space frame, along z."""
    if not isinstance(value, dict):
        return (_spacings(value, info),)
    if len(stated := known_keys(value, "xz")) < 2:
        raise InputError("needs both x and z; for a plane frame, give the lengths alone")
    return _spacings(stated["x"], info), _spacings(stated["z"], info)


def _diaphragms(value: Any, info: ValidationInfo[Any]) -> Any:
    """Heights, or each floor's nodes by its name. None stands for all."""
    if isinstance(value, dict):
        return {name: tuple(map(to_name, as_list(nodes))) for name, nodes in value.items()}
    if str(value).lower() == "all":
        return None
    return tuple(info.context.to_si(height, "length") for height in as_list(value))


def parted(value: Any) -> list[Any]:
    """For a list in which a comma between digits can only part two items."""
    return [
        part
        for item in as_list(value)
        for part in (re.split(r"(?<=[0-9]), *(?=[0-9])", item) if isinstance(item, str) else [item])
    ]


def pair_of(form: str, most: int = 2) -> BeforeValidator:
    def pair(value: Any) -> Any:
        if isinstance(value, list) and len(value) == 1:
            value = parted(value)
        if not isinstance(value, list) or not 2 <= len(value) <= most:
            count = f"{len(value)} values" if isinstance(value, list) else described(value)
            cut = ",".join(map(str, value[:4])) if isinstance(value, list) else value
            raise InputError(f"expected {form}, found {count}{comma_advice(cut)}")
        return value

    return BeforeValidator(pair)


def _selection(value: Any) -> tuple[range, ...] | None:
    """Numbers and ranges such as `1-23`; None stands for all."""
    if str(value).lower() == "all":
        return None
    ranges = []
    for item in parted(value):
        ends = _RANGE.fullmatch(str(item))
        first, last = (int(ends[1]), int(ends[2])) if ends else (to_count(item),) * 2
        if last < first:
            raise InputError(f"the range {quoted(item)} runs backwards")
        ranges.append(range(first, last + 1))
    if not ranges:
        raise InputError("selects nothing")
    return tuple(ranges)


Length = Annotated[float, _quantity("length"), _NUMBER_OR_TEXT]
Force = Annotated[float, _quantity("force"), _NUMBER_OR_TEXT]
Moment = Annotated[float, _quantity("moment"), _NUMBER_OR_TEXT]
Pressure = Annotated[float, _quantity("area load"), _NUMBER_OR_TEXT]
Stress = Annotated[float, _quantity("stress"), _NUMBER_OR_TEXT]
Intensities = Annotated[tuple[float, float], PlainValidator(_intensities), _ONE_OR_MANY]
Width = Annotated[Any, PlainValidator(_positive_length), _NUMBER_OR_TEXT]
Spring = Annotated[float, _spring("line load"), _NUMBER_OR_TEXT]
RotationalSpring = Annotated[float, _spring("moment"), _NUMBER_OR_TEXT]
DistanceLimit = Annotated[Any, PlainValidator(_distance_limit), _NUMBER_OR_TEXT]
LengthLimit = Annotated[Any, PlainValidator(_length_limit), _NUMBER_OR_TEXT]
FractionLimit = Annotated[Any, PlainValidator(_fraction_limit), _NUMBER_OR_TEXT]
Angle = Annotated[float, PlainValidator(_angle), _NUMBER_OR_TEXT]
Camber = Annotated[Any, PlainValidator(_length_or_none), WithJsonSchema(_NOT_NEGATIVE)]
Unbraced = Annotated[
    Any, PlainValidator(_unbraced), WithJsonSchema({"anyOf": [_NOT_NEGATIVE, _BY_FLANGE]})
]
Spacings = Annotated[tuple[float, ...], PlainValidator(_spacings), _ONE_OR_MANY]
_BY_AXIS = {"type": "object", "properties": dict.fromkeys("xz", _LENGTHS), "required": [*"xz"]}
Bays = Annotated[Any, PlainValidator(_bays), WithJsonSchema({"anyOf": [_LENGTHS, _BY_AXIS]})]
_BY_NAME = {"type": "object", "additionalProperties": _LENGTHS}
Diaphragms = Annotated[
    Any, PlainValidator(_diaphragms), WithJsonSchema({"anyOf": [_LENGTHS, _BY_NAME]})
]
NameList = Annotated[
    tuple[str, ...],
    PlainValidator(lambda value: () if value is None else tuple(map(to_name, parted(value)))),
    _ONE_OR_MANY,
]
Selection = Annotated[Any, PlainValidator(_selection), _ONE_OR_MANY]
