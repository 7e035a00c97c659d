"""The keys of a frame file's nodes, supports and rigid floors."""

import re
from typing import Annotated, Any

from pydantic import (
    BeforeValidator,
    Field,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)

from fxopt.inputs.errors import InputError
from fxopt.inputs.scalars import to_name
from fxopt.inputs.schema import Schema, as_list, keyword
from fxopt.readers.schema.quantities import LENGTHS, NUMBER_OR_TEXT, Length, one_or_many, pair_of
from fxopt.structure.frame import FREEDOMS, SUPPORTS

_SUPPORT_ADVICE = {
    "roller rollers sliding slider": "write roller-x for one on level ground, which carries "
    "gravity, or roller-y for one against a wall, which does not",
    "hinge hinged simple": "write pinned for one that holds x and y",
}
_BY_NAME = {"type": "object", "additionalProperties": LENGTHS}


def _holds(value: Any) -> tuple[bool, ...]:
    named = set(map(keyword("direction", FREEDOMS), as_list(value)))
    return tuple(direction in named for direction in FREEDOMS)


def _named_support(value: Any) -> Any:
    if isinstance(value, dict):
        return value
    return {"holds": list(SUPPORTS[keyword("support", SUPPORTS, _SUPPORT_ADVICE)(value)])}


def _spring(kind: str) -> PlainValidator:
    def stiffness(value: Any, info: ValidationInfo[Any]) -> float:
        typed = (
            re.sub(r"(?i) *(?:/|per) *rad(?:ian)?$", "", value) if isinstance(value, str) else value
        )
        if (found := info.context.to_si(typed, kind)) < 0:
            raise InputError("cannot be negative")
        return found

    return PlainValidator(stiffness)


def _diaphragms(value: Any, info: ValidationInfo[Any]) -> Any:
    """Heights, or each floor's nodes by its name. None stands for all."""
    if isinstance(value, dict):
        return {name: tuple(map(to_name, as_list(nodes))) for name, nodes in value.items()}
    if str(value).lower() == "all":
        return None
    return tuple(info.context.to_si(height, "length") for height in as_list(value))


Coordinates = Annotated[
    tuple[Length, ...], Field(min_length=2, max_length=3), pair_of("[x, y] or [x, y, z]", most=3)
]
SupportName = Annotated[str, WithJsonSchema({"enum": [*SUPPORTS]})]
Holds = Annotated[tuple[bool, ...], PlainValidator(_holds), one_or_many({"enum": [*FREEDOMS]})]
Spring = Annotated[float, _spring("line load"), NUMBER_OR_TEXT]
RotationalSpring = Annotated[float, _spring("moment"), NUMBER_OR_TEXT]
Diaphragms = Annotated[
    Any, PlainValidator(_diaphragms), WithJsonSchema({"anyOf": [LENGTHS, _BY_NAME]})
]


class SpringsEntry(Schema):
    """Force per length, and moment per radian."""

    x: Spring = 0.0
    y: Spring = 0.0
    z: Spring = 0.0
    rx: RotationalSpring = 0.0
    ry: RotationalSpring = 0.0
    rz: RotationalSpring = 0.0


class SupportEntry(Schema):
    """The directions that a support holds, and those in which it is a spring."""

    holds: Holds = (False,) * 6
    springs: SpringsEntry = Field(default_factory=SpringsEntry)

    @property
    def stiffnesses(self) -> tuple[float, ...]:
        return tuple(getattr(self.springs, way) for way in FREEDOMS)

    @model_validator(mode="after")
    def _require_sense(self) -> "SupportEntry":
        if not any(self.holds + self.stiffnesses):
            raise InputError("holds nothing, and has no spring")
        for direction, held, spring in zip(FREEDOMS, self.holds, self.stiffnesses, strict=True):
            if held and spring:
                raise InputError(f"{direction} is both held and on a spring; keep one")
        return self


Support = Annotated[
    SupportEntry,
    BeforeValidator(_named_support, json_schema_input_type=SupportName | SupportEntry),
]
