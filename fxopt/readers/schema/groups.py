"""The keys of a group."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import Field, PlainValidator, ValidationInfo, WithJsonSchema

from fxopt.inputs.errors import InputError
from fxopt.inputs.names import folded
from fxopt.inputs.scalars import to_name
from fxopt.inputs.schema import Flag, Name, Number, Schema, as_list, keyword, known_keys
from fxopt.inputs.units import GRAVITY
from fxopt.readers.schema.material import OF_THE_STEEL, Material
from fxopt.readers.schema.quantities import (
    NOT_NEGATIVE,
    NUMBER_OR_TEXT,
    Length,
    length_or_none,
    one_or_many,
    positive,
)
from fxopt.readers.schema.truss import AllowableEntry, Areas, Radii
from fxopt.structure.frame import LOAD_HEIGHTS, Flanges

_CENTRES = ("center", "shear-centre", "shear-center")
_BY_FLANGE = {
    "type": "object",
    "properties": dict.fromkeys(Flanges._fields, NOT_NEGATIVE),
    "additionalProperties": False,
    "minProperties": 1,
}


def _names(value: Any) -> tuple[str, ...]:
    if value == []:
        raise InputError("lists no section")
    return tuple(map(to_name, as_list(value)))


def _load_height(value: Any) -> str:
    typed = to_name(value)
    if folded(typed).replace("-", "") in (centre.replace("-", "") for centre in _CENTRES):
        return "centre"
    return keyword("load height", LOAD_HEIGHTS)(re.sub(r"(?i)[-_ ]flange$", "", typed))


def _unbraced(value: Any, info: ValidationInfo[Any]) -> float | Flanges | None:
    if not isinstance(value, dict):
        return length_or_none(value, info)
    stated = known_keys(value, Flanges._fields)
    flanges = Flanges(*(length_or_none(stated.get(side), info) for side in Flanges._fields))
    if flanges == (None, None):
        raise InputError("names no flange; give a length for top, bottom or both, or leave it out")
    return flanges


SectionNames = Annotated[tuple[str, ...], PlainValidator(_names), one_or_many({"type": "string"})]
LoadHeight = Annotated[
    str, PlainValidator(_load_height), WithJsonSchema({"enum": [*LOAD_HEIGHTS, *_CENTRES]})
]
Unbraced = Annotated[
    Any, PlainValidator(_unbraced), WithJsonSchema({"anyOf": [NOT_NEGATIVE, _BY_FLANGE]})
]
LengthFactor = Annotated[Number, Field(gt=0, le=100)]
_Area = Annotated[float, positive("area"), NUMBER_OR_TEXT]
_Inertia = Annotated[float, positive("inertia"), NUMBER_OR_TEXT]
_Stiffer = Annotated[Number, Field(ge=1e-9, le=1e9)]
_OrNone = Annotated[Number, Field(ge=0, le=1e9)]


class OwnSectionEntry(Schema):
    """A section of any shape, by its properties. It is analysed, and not checked."""

    name: Name
    A: _Area
    Ix: _Inertia
    Iy: _Inertia | None = None
    J: _Inertia | None = None
    Avx: _Area | None = None
    Avy: _Area | None = None
    weight: Annotated[float, positive("line load", 1 / GRAVITY), NUMBER_OR_TEXT] | None = None


class ModifiersEntry(Schema):
    """Factors on the stiffness and self-weight in the analysis. No strength changes."""

    A: _Stiffer = 1.0
    Ix: _Stiffer = 1.0
    Iy: _Stiffer = 1.0
    J: _Stiffer = 1.0
    Avx: _OrNone = 1.0
    Avy: _OrNone = 1.0
    weight: _OrNone = 1.0


class GroupEntry(Schema):
    """Members that share one section."""

    advice: ClassVar[Mapping[str, str]] = OF_THE_STEEL | {
        "area": "a truss's group chooses from `areas`, or is fixed by its `section`",
        "Lb": "the length between braces is `unbraced`",
        "braced": "`braced` lists nodes, at the top of the file",
        "camber hinges roll": "it belongs to a member, or to a rule of the grid",
    }

    sections: SectionNames = ("all",)
    section: SectionNames = ()
    own_section: OwnSectionEntry | None = None
    modifiers: ModifiersEntry = Field(default_factory=ModifiersEntry)
    tension_only: Flag = False
    hot_finished: Flag = False
    material: Material | None = None
    min_depth: Length | None = None
    max_depth: Length | None = None
    kx: LengthFactor | None = None
    ky: LengthFactor = 1.0
    unbraced: Unbraced = None
    load_height: LoadHeight | None = None
    net_area: Annotated[Number, Field(gt=0, le=1)] | None = None
    C1: Annotated[Number, Field(ge=1, le=5)] | None = None
    areas: Areas = None
    radii: Radii = Field(default=[])
    allowable: AllowableEntry | None = None
