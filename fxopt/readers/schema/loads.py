"""The keys of a frame file's loads, combinations and limits."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema

from fxopt.inputs import limits
from fxopt.inputs.names import folded
from fxopt.inputs.scalars import NUMBER, to_flag, to_name, to_number
from fxopt.inputs.schema import Flag, Name, Number, Schema, as_list, keyword
from fxopt.readers.schema.quantities import (
    DistanceLimit,
    Force,
    FractionLimit,
    Intensities,
    Length,
    LengthLimit,
    Moment,
    NameList,
    Pressure,
    Selection,
    Width,
    pair_of,
)
from fxopt.structure.load_kinds import KINDS, finer_kind

EN_1990 = "en-1990"
STANDARDS = ("asce-7-16", "asce-7-22", EN_1990)
LIMIT_KINDS = ("roof_sway", "storey_drift", "beam_deflection", "displacement")
NO_KIND = "other"
_SPANS, _FACES = ("x", "z", "both"), ("-x", "+x", "-z", "+z")
_NO_SETTLEMENT = {
    "dx dy dz ux uy uz rz settlement displacement": "a settlement or other imposed displacement "
    "cannot be given; a node takes forces such as fy, and moments such as mz"
}
_EDITION = {
    "asce7 asce-7 asce": "name the edition, asce-7-16 or asce-7-22: their snow factors differ"
}


def _kind(value: Any) -> str:
    return finer_kind(to_name(value)) or keyword("kind of load", (*KINDS, NO_KIND))(value)


def _self_weight(value: Any) -> float:
    return to_number(value) if re.fullmatch(NUMBER, str(value)) else float(to_flag(value))


def _standard(value: Any) -> str:
    if re.fullmatch("en-?1990|eurocode", folded(to_name(value))):
        return EN_1990
    edition = re.fullmatch(r"(?:asce(?:/sei)?-?)?7-?(?:20)?(16|22)", folded(to_name(value)))
    return f"asce-7-{edition[1]}" if edition else keyword("standard", STANDARDS, _EDITION)(value)


Kind = Annotated[str, PlainValidator(_kind), WithJsonSchema({"enum": [*KINDS, NO_KIND]})]
Standard = Annotated[str, PlainValidator(_standard), WithJsonSchema({"enum": [*STANDARDS]})]
Direction = Annotated[
    str, PlainValidator(keyword("direction", "xyz")), WithJsonSchema({"enum": [*"xyz"]})
]
Along = Annotated[
    str, PlainValidator(keyword("direction on plan", "xz")), WithJsonSchema({"enum": [*"xz"]})
]
Spans = Annotated[str, PlainValidator(keyword("way", _SPANS)), WithJsonSchema({"enum": [*_SPANS]})]
Face = Annotated[str, PlainValidator(keyword("face", _FACES)), WithJsonSchema({"enum": [*_FACES]})]
SelfWeight = Annotated[
    float,
    BeforeValidator(_self_weight),
    Field(ge=-1000, le=1000),
    WithJsonSchema({"type": ["boolean", "number"]}),
]
Share = Annotated[Number, Field(ge=0, le=1)]
PartialFactor = Annotated[Number, Field(ge=1, le=2)]
Factors = Annotated[dict[Name, Annotated[Number, Field(ge=-1000, le=1000)]], Field(min_length=1)]
Combinations = Annotated[dict[Name, Factors], Field(max_length=limits.COMBINATIONS)]


class OnPlan(Schema):
    """Ranges of a space grid's lines. What lies within one of each is selected."""

    x: Selection = None
    z: Selection = None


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

    width: Width = None  # first, as it says what the next four are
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
