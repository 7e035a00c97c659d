"""The keys of a frame file's combinations."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema

from fxopt.inputs import limits
from fxopt.inputs.names import folded
from fxopt.inputs.scalars import to_name
from fxopt.inputs.schema import Name, Number, Schema, keyword

EN_1990 = "en-1990"
ASCE_7 = ("asce-7-16", "asce-7-22")
STANDARDS = (*ASCE_7, EN_1990)
_EDITION = {
    "asce7 asce-7 asce": "name the edition, asce-7-16 or asce-7-22: their snow factors differ"
}


def _standard(value: Any) -> str:
    if re.fullmatch("en-?1990|eurocode", folded(to_name(value))):
        return EN_1990
    edition = re.fullmatch(r"(?:asce(?:/sei)?-?)?7-?(?:20)?(16|22)", folded(to_name(value)))
    return f"asce-7-{edition[1]}" if edition else keyword("standard", STANDARDS, _EDITION)(value)


Standard = Annotated[str, PlainValidator(_standard), WithJsonSchema({"enum": [*STANDARDS]})]
Share = Annotated[Number, Field(ge=0, le=1)]
PartialFactor = Annotated[Number, Field(ge=1, le=2)]
Factors = Annotated[dict[Name, Annotated[Number, Field(ge=-1000, le=1000)]], Field(min_length=1)]
Combinations = Annotated[dict[Name, Factors], Field(max_length=limits.COMBINATIONS)]


class CombinationValues(Schema):
    """ψ0. The defaults are for floors of categories A to D, and for snow below 1,000 m."""

    live: Share = 0.7
    snow: Share = 0.5
    wind: Share = 0.6


class CombinationsEntry(Schema):
    """Factors on load cases: `strength` for the member checks, `service` for the limits.

    A `standard` adds its own, and the other keys belong to it.
    """

    advice: ClassVar[Mapping[str, str]] = {"edition asce asce7": "write `standard: asce-7-22`"}

    strength: Combinations = Field(default={})
    service: Combinations = Field(default={})
    standard: Standard | None = None
    live_factor: Annotated[Number, Field(ge=0.5, le=1)] = 1.0
    service_wind: Annotated[Number, Field(gt=0, le=1)] = 0.6
    SDS: Annotated[Number, Field(ge=0, le=3)] | None = None
    rho: Annotated[Number, Field(ge=1, le=1.3)] = 1.0
    Cd: Annotated[Number, Field(ge=1, le=10)] | None = None
    Ie: Annotated[Number, Field(ge=1, le=1.5)] = 1.0
    gamma_G: PartialFactor = 1.35
    gamma_Q: PartialFactor = 1.5
    psi0: CombinationValues = Field(default_factory=CombinationValues)
    psi2: Share = 0.6


def is_each(typed: Any) -> bool:
    """Whether `combinations` says that each load case acts alone."""
    return isinstance(typed, str) and folded(typed) == "each"


def _combinations(value: Any) -> Any:
    if isinstance(value, str):
        return {} if is_each(value) else {"standard": value}
    return value


CombinationsOrStandard = Annotated[
    CombinationsEntry,
    BeforeValidator(
        _combinations, json_schema_input_type=Standard | Literal["each"] | CombinationsEntry
    ),
]
