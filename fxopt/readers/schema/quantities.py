"""The kinds of value that many keys share. Each is in SI once read, by the Units in the context."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainValidator, ValidationInfo, WithJsonSchema

from fxopt.inputs.errors import InputError
from fxopt.inputs.scalars import comma_advice, described, to_name
from fxopt.inputs.schema import as_list
from fxopt.inputs.units import unit_name

NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})
LENGTHS = {"type": ["number", "string", "array"], "items": {"type": ["number", "string"]}}
ONE_OR_MANY = WithJsonSchema(LENGTHS)
NOT_NEGATIVE = {"type": ["number", "string"], "minimum": 0}


def _quantity(kind: str) -> BeforeValidator:
    return BeforeValidator(lambda value, info: info.context.to_si(value, kind))


def positive(kind: str, scale: float = 1.0) -> BeforeValidator:
    return BeforeValidator(lambda value, info: scale * info.context.positive(value, kind))


def unit_of(kind: str) -> BeforeValidator:
    return BeforeValidator(lambda value: unit_name(to_name(value), kind, metric=True))


def positive_length(value: Any, info: ValidationInfo[Any]) -> float:
    return info.context.positive(value, "length")


def length_or_none(value: Any, info: ValidationInfo[Any]) -> float | None:
    length = None if value is None else info.context.to_si(value, "length")
    if length and length < 0:
        raise InputError("cannot be negative")
    return length


def one_or_many(item: dict[str, Any]) -> WithJsonSchema:
    return WithJsonSchema({"anyOf": [item, {"type": "array", "items": item}]})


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


Length = Annotated[float, _quantity("length"), NUMBER_OR_TEXT]
Force = Annotated[float, _quantity("force"), NUMBER_OR_TEXT]
Moment = Annotated[float, _quantity("moment"), NUMBER_OR_TEXT]
Pressure = Annotated[float, _quantity("area load"), NUMBER_OR_TEXT]
Stress = Annotated[float, _quantity("stress"), NUMBER_OR_TEXT]
PositiveLength = Annotated[Any, PlainValidator(positive_length), NUMBER_OR_TEXT]
NameList = Annotated[
    tuple[str, ...],
    PlainValidator(lambda value: () if value is None else tuple(map(to_name, parted(value)))),
    ONE_OR_MANY,
]
