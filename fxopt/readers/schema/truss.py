"""The keys of a frame file that only a truss has."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, NamedTuple

from pydantic import Field, PlainValidator, ValidationInfo, WithJsonSchema

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError
from fxopt.inputs.schema import Number, Schema, as_list, known_keys, one_of
from fxopt.readers.schema.quantities import PositiveLength, Stress
from fxopt.sections.areas import area_name, area_of
from fxopt.sections.steel import BUCKLING_RULES

_AREA = {"type": ["number", "string"]}
_RANGE_ADVICE = {"from to lower upper": "a range is {min: 0.1, max: 40}"}


class AreaRange(NamedTuple):
    min: float
    max: float


def _areas(value: Any, info: ValidationInfo[Any]) -> AreaRange | list[float]:
    """In the file's unit, not in SI: these are the sections' names, and the variables."""
    if isinstance(value, dict):
        if len(stated := known_keys(value, AreaRange._fields, _RANGE_ADVICE)) < 2:
            raise InputError("a range needs both `min` and `max`")
        least, most = (area_of(stated[key], info.context) for key in AreaRange._fields)
        if least > most:
            raise InputError(f"`min`, {area_name(least)}, is above `max`, {area_name(most)}")
        return AreaRange(least, most)
    if not 0 < len(as_list(value)) <= limits.SECTIONS:
        raise InputError(f"needs 1 to {limits.SECTIONS:,} areas")
    areas: dict[float, None] = {}
    for typed in as_list(value):
        if (area := area_of(typed, info.context)) in areas:
            raise InputError(f"lists {area_name(area)} twice")
        areas[area] = None
    return list(areas)


_RANGE = {"type": "object", "properties": dict.fromkeys(AreaRange._fields, _AREA)}
Areas = Annotated[
    Any,
    PlainValidator(_areas),
    WithJsonSchema({"anyOf": [_AREA, {"type": "array", "items": _AREA}, _RANGE]}),
]
Radii = Annotated[list[PositiveLength], Field(max_length=limits.SECTIONS)]
Rule = Annotated[str, *one_of("buckling rule", BUCKLING_RULES)]


class AllowableEntry(Schema):
    """The stresses that bars may take. A group's entry replaces only the keys that it has."""

    advice: ClassVar[Mapping[str, str]] = {
        "stress": "give `tension` and `compression`",
        "displacement": "it belongs under `limits`",
    }

    tension: Stress | None = None
    compression: Stress | None = None
    buckling: Rule | None = None
    k: Annotated[Number, Field(gt=0, le=1000)] | None = None
