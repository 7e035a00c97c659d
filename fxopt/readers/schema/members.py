"""The keys of a member."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import Field, PlainValidator, WithJsonSchema

from fxopt.inputs.scalars import to_number
from fxopt.inputs.schema import Flag, Name, Schema, as_list, keyword
from fxopt.readers.schema.material import OF_THE_STEEL
from fxopt.readers.schema.quantities import NOT_NEGATIVE, length_or_none, one_or_many

_HINGE_WORDS = ("start", "end", "both", "none")


def _hinges(value: Any) -> tuple[bool, bool]:
    words = {keyword("hinge", _HINGE_WORDS)(word) for word in as_list(value)}
    return bool(words & {"start", "both"}), bool(words & {"end", "both"})


def _roll(value: Any) -> float:
    return to_number(re.sub(r"(?i) *(?:°|deg(?:rees)?)$", "", str(value)))


Hinges = Annotated[
    tuple[bool, bool], PlainValidator(_hinges), one_or_many({"enum": [*_HINGE_WORDS]})
]
Roll = Annotated[float, PlainValidator(_roll), WithJsonSchema({"type": "number"})]
Camber = Annotated[Any, PlainValidator(length_or_none), WithJsonSchema(NOT_NEGATIVE)]


class MemberEntry(Schema):
    """A straight member between two nodes."""

    advice: ClassVar[Mapping[str, str]] = OF_THE_STEEL | {
        "section sections material unbraced kx ky load_height net_area tension_only": "it belongs "
        "to the member's group"
    }

    start: Name = Field(alias="from")
    end: Name = Field(alias="to")
    group: Name
    hinges: Hinges = (False, False)
    minor_hinges: Hinges | None = None
    torsion_hinges: Hinges | None = None
    joins: Flag = True
    roll: Roll = 0.0
    camber: Camber = None
