"""The keys of a frame file's load cases."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo, WithJsonSchema

from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.scalars import NUMBER, to_flag, to_name, to_number
from fxopt.inputs.schema import Flag, Name, Schema, as_list, keyword, one_of
from fxopt.inputs.units import Units
from fxopt.readers.schema.grid import Along, OnPlan, Selection
from fxopt.readers.schema.quantities import (
    ONE_OR_MANY,
    Force,
    Length,
    Moment,
    PositiveLength,
    Pressure,
    pair_of,
    parted,
)
from fxopt.structure.load_kinds import KINDS, finer_kind

NO_KIND = "other"
_SPANS, _FACES = ("x", "z", "both"), ("-x", "+x", "-z", "+z")
_NO_SETTLEMENT = {
    "dx dy dz ux uy uz rz settlement displacement": "a settlement or other imposed displacement "
    "cannot be given; a node takes forces such as fy, and moments such as mz"
}


def _kind(value: Any) -> str:
    return finer_kind(to_name(value)) or keyword("kind of load", (*KINDS, NO_KIND))(value)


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


def _self_weight(value: Any) -> float:
    return to_number(value) if re.fullmatch(NUMBER, str(value)) else float(to_flag(value))


Kind = Annotated[str, PlainValidator(_kind), WithJsonSchema({"enum": [*KINDS, NO_KIND]})]
Spans = Annotated[str, *one_of("way", _SPANS)]
Face = Annotated[str, *one_of("face", _FACES)]
Intensities = Annotated[tuple[float, float], PlainValidator(_intensities), ONE_OR_MANY]
SelfWeight = Annotated[
    float,
    BeforeValidator(_self_weight),
    Field(ge=-1000, le=1000),
    WithJsonSchema({"type": ["boolean", "number"]}),
]


class NodalLoadEntry(Schema):
    """Forces along the frame's axes, and right-handed moments about them."""

    advice: ClassVar[Mapping[str, str]] = _NO_SETTLEMENT

    fx: Force = 0.0
    fy: Force = 0.0
    mz: Moment = 0.0
    fz: Force = 0.0
    mx: Moment = 0.0
    my: Moment = 0.0


class PointLoadEntry(NodalLoadEntry):
    """A force or a couple at a distance along the member from its `from` node."""

    at: Length


class MemberLoadEntry(Schema):
    """Loads per unit of length, each one value or [start, end]; and point loads."""

    advice: ClassVar[Mapping[str, str]] = {
        "fx fy fz mx my mz at": "a force on a member goes under `points`; wx and wy are loads "
        "per length",
        "area pressure": "give it as wy, wx or wn, with the tributary `width`",
        "plan on_plan": "a load on plan has `projected: true`",
        "normal": "a load normal to the member is `wn`",
    }

    width: PositiveLength = None  # first, as it says what the next four are
    wx: Intensities = (0.0, 0.0)
    wy: Intensities = (0.0, 0.0)
    wz: Intensities = (0.0, 0.0)
    wn: Intensities = (0.0, 0.0)
    projected: Flag = False
    over: Annotated[tuple[Length, Length], pair_of("[from, to]")] | None = None
    points: list[PointLoadEntry] = Field(default=[], max_length=100)


MemberLoads = Annotated[
    list[MemberLoadEntry],
    BeforeValidator(as_list, json_schema_input_type=MemberLoadEntry | list[MemberLoadEntry]),
]


class BeamLoadEntry(OnPlan, MemberLoadEntry):
    """A load on the grid's beams."""

    advice: ClassVar[Mapping[str, str]] = MemberLoadEntry.advice

    along: Along | None = None
    bays: Selection = None
    floors: Selection = None


class JointLoadEntry(OnPlan, NodalLoadEntry):
    """A load on the grid's joints."""

    advice: ClassVar[Mapping[str, str]] = _NO_SETTLEMENT

    lines: Selection = None
    floors: Selection = None


class AreaLoadEntry(OnPlan):
    """A load by area on a space grid's panels, which span along x, along z or both ways."""

    wy: Pressure
    spans: Spans
    floors: Selection = None
    roof: Flag | None = None  # only the panels with nothing above them, or only the others


class FaceLoadEntry(OnPlan):
    """A pressure, inwards if positive, on the walls of a space grid that face one way."""

    face: Face
    pressure: Pressure
    storeys: Selection = None


class LoadCaseEntry(Schema):
    """Loads that act together."""

    kind: Kind | None = None
    nodes: dict[Name, NodalLoadEntry] = Field(default={})
    members: dict[Name, MemberLoads] = Field(default={})
    groups: dict[Name, MemberLoads] = Field(default={})
    beams: list[BeamLoadEntry] = Field(default=[])
    joints: list[JointLoadEntry] = Field(default=[])
    areas: list[AreaLoadEntry] = Field(default=[])
    faces: list[FaceLoadEntry] = Field(default=[])
    self_weight: SelfWeight = 0.0
    patterned: Flag = False
    reversible: Flag = True
