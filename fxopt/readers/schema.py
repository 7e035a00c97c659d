"""The keys of a frame file."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, Field, PlainValidator, WithJsonSchema

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import folded
from fxopt.inputs.scalars import comma_advice, described, to_name
from fxopt.inputs.schema import Count, Flag, Name, Number, Schema, as_list, keyword
from fxopt.readers.quantities import (
    Camber,
    Force,
    FractionLimit,
    Length,
    LengthLimit,
    LineLoad,
    Moment,
    Selection,
    Spacings,
    Stress,
    Unbraced,
    parted,
    unit_of,
)
from fxopt.structure.frame import ANALYSES, LOAD_HEIGHTS, SUPPORTS

_HINGE_WORDS = ("start", "end", "both")
_CENTRES = ("center", "shear-centre", "shear-center")
_SUPPORT_ADVICE = {
    "roller rollers sliding slider": "write roller-x for one on level ground, which carries "
    "gravity, or roller-y for one against a wall, which does not",
    "hinge hinged simple": "write pinned for one that holds x and y",
}
_NO_SETTLEMENT = {
    "dx dy dz ux uy uz rz settlement displacement": "a settlement or other imposed displacement "
    "cannot be given; a node takes the forces fx and fy and the moment mz"
}
_ONE_STEEL = {"E Fy Fu material grade steel": "a frame has one steel, given under `material`"}


def _hinges(value: Any) -> tuple[bool, bool]:
    words = {keyword("hinge", _HINGE_WORDS)(word) for word in as_list(value)}
    return bool(words & {"start", "both"}), bool(words & {"end", "both"})


def _load_height(value: Any) -> str:
    typed = to_name(value)
    if folded(typed).replace("-", "") in (centre.replace("-", "") for centre in _CENTRES):
        return "centre"
    return keyword("load height", LOAD_HEIGHTS)(re.sub(r"(?i)[-_ ]flange$", "", typed))


def _pair(value: Any) -> Any:
    if isinstance(value, list) and len(value) == 1:
        value = parted(value)
    if not isinstance(value, list) or len(value) != 2:
        count = f"{len(value)} values" if isinstance(value, list) else described(value)
        cut = ",".join(map(str, value[:4])) if isinstance(value, list) else value
        raise InputError(f"expected [x, y], found {count}{comma_advice(cut)}")
    return value


def _names(value: Any) -> tuple[str, ...]:
    if value == []:
        raise InputError("lists no section")
    return tuple(map(to_name, as_list(value)))


def _empty_if_none(value: Any) -> Any:
    return {} if value is None else value


def _one_or_many(item: dict[str, Any]) -> WithJsonSchema:
    return WithJsonSchema({"anyOf": [item, {"type": "array", "items": item}]})


Support = Annotated[
    str,
    PlainValidator(keyword("support", SUPPORTS, _SUPPORT_ADVICE)),
    WithJsonSchema({"enum": [*SUPPORTS]}),
]
Analysis = Annotated[
    str, PlainValidator(keyword("analysis", ANALYSES)), WithJsonSchema({"enum": [*ANALYSES]})
]
Hinges = Annotated[
    tuple[bool, bool], PlainValidator(_hinges), _one_or_many({"enum": [*_HINGE_WORDS]})
]
SectionNames = Annotated[tuple[str, ...], PlainValidator(_names), _one_or_many({"type": "string"})]
LoadHeight = Annotated[
    str, PlainValidator(_load_height), WithJsonSchema({"enum": [*LOAD_HEIGHTS, *_CENTRES]})
]
NodeNames = Annotated[
    tuple[str, ...],
    PlainValidator(lambda value: () if value is None else tuple(map(to_name, parted(value)))),
    _one_or_many({"type": ["string", "number"]}),
]
LengthFactor = Annotated[Number, Field(gt=0, le=100)]
Factors = Annotated[dict[Name, Annotated[Number, Field(ge=-1000, le=1000)]], Field(min_length=1)]
Combinations = Annotated[dict[Name, Factors], Field(max_length=limits.COMBINATIONS)]


class UnitsEntry(Schema):
    """The units of bare numbers. Any value may carry its own instead, as in "3.5 m"."""

    length: Annotated[str | None, unit_of("length")] = None
    force: Annotated[str | None, unit_of("force")] = None
    stress: Annotated[str | None, unit_of("stress")] = None
    weight: Annotated[str | None, unit_of("weight")] = None


class MaterialEntry(Schema):
    """The steel's elastic modulus, yield stress and tensile strength."""

    E: Stress
    Fy: Stress | None = None
    Fu: Stress | None = None


class GroupEntry(Schema):
    """Members that share one section."""

    advice: ClassVar[Mapping[str, str]] = _ONE_STEEL | {
        "Lb": "the length between braces is `unbraced`",
        "braced": "`braced` lists nodes, at the top of the file",
        "camber hinges": "it belongs to a member, or to a rule of the grid",
    }

    sections: SectionNames = ("all",)
    min_depth: Length | None = None
    max_depth: Length | None = None
    kx: LengthFactor | None = None
    ky: LengthFactor = 1.0
    unbraced: Unbraced = None
    load_height: LoadHeight | None = None
    net_area: Annotated[Number, Field(gt=0, le=1)] | None = None


class MemberEntry(Schema):
    """A straight member between two nodes."""

    advice: ClassVar[Mapping[str, str]] = _ONE_STEEL | {
        "section sections unbraced kx ky load_height net_area": "it belongs to the member's group"
    }

    start: Name = Field(alias="from")
    end: Name = Field(alias="to")
    group: Name
    hinges: Hinges = (False, False)
    camber: Camber = None


class NodalLoadEntry(Schema):
    """Forces rightwards and upwards, and an anticlockwise moment."""

    advice: ClassVar[Mapping[str, str]] = _NO_SETTLEMENT

    fx: Force = 0.0
    fy: Force = 0.0
    mz: Moment = 0.0


class PointLoadEntry(Schema):
    """A force at a distance along the member from its `from` node."""

    at: Length
    fx: Force = 0.0
    fy: Force = 0.0


class MemberLoadEntry(Schema):
    """Global components per unit of member length, and point loads."""

    advice: ClassVar[Mapping[str, str]] = {
        "fx fy at": "a force on a member goes under `points`; wx and wy are loads per length"
    }

    wx: LineLoad = 0.0
    wy: LineLoad = 0.0
    points: list[PointLoadEntry] = Field(default=[], max_length=100)


class BeamLoadEntry(MemberLoadEntry):
    """A load on the grid's beams."""

    bays: Selection = None
    floors: Selection = None


class JointLoadEntry(NodalLoadEntry):
    """A load on the grid's joints."""

    lines: Selection = None
    floors: Selection = None


class LoadCaseEntry(Schema):
    """Loads that act together."""

    nodes: dict[Name, NodalLoadEntry] = Field(default={})
    members: dict[Name, MemberLoadEntry] = Field(default={})
    beams: list[BeamLoadEntry] = Field(default=[])
    joints: list[JointLoadEntry] = Field(default=[])
    self_weight: Flag = False


class CombinationsEntry(Schema):
    """Factors on load cases: `strength` for the member checks, `service` for the limits."""

    strength: Combinations = Field(default={})
    service: Combinations = Field(default={})


class LimitsEntry(Schema):
    """Allowed displacements, each a fraction such as 1/400 or a length."""

    storey_drift: FractionLimit = None
    roof_sway: LengthLimit = None
    beam_deflection: FractionLimit = None


class GridRule(Schema):
    """Puts members in a group, or with `every` in numbered groups of that many storeys each."""

    group: Name
    every: Annotated[Count, Field(ge=1)] | None = None
    hinges: Hinges = (False, False)


class ColumnRule(GridRule):
    """Groups the grid's columns."""

    lines: Selection = None
    storeys: Selection = None


class BeamRule(GridRule):
    """Groups the grid's beams."""

    bays: Selection = None
    floors: Selection = None
    camber: Camber = None


class GridEntry(Schema):
    """A rectangular frame, counted from 1 at the left and at the bottom."""

    bays: Spacings
    storeys: Spacings
    base: Support = "fixed"
    columns: list[ColumnRule] = Field(max_length=limits.GROUPS)
    beams: list[BeamRule] = Field(max_length=limits.GROUPS)


class FrameEntry(Schema):
    """A plane steel frame."""

    name: Name | None = None
    title: Name = ""
    units: UnitsEntry = Field(default_factory=UnitsEntry)
    material: MaterialEntry
    catalogue: Any = None
    code: Name = "aisc-360-22"
    analysis: Analysis | None = None
    grid: GridEntry | None = None
    nodes: dict[Name, Annotated[tuple[Length, Length], BeforeValidator(_pair)]] = Field(
        default={}, max_length=limits.NODES
    )
    supports: dict[Name, Support] = Field(default={})
    braced: NodeNames = ()
    groups: dict[Name, Annotated[GroupEntry, BeforeValidator(_empty_if_none)]] = Field(
        min_length=1, max_length=limits.GROUPS
    )
    members: dict[Name, MemberEntry] = Field(default={}, max_length=limits.MEMBERS)
    loads: dict[Name, LoadCaseEntry] = Field(default={}, max_length=limits.COMBINATIONS)
    combinations: CombinationsEntry | None = None
    limits: LimitsEntry = Field(default_factory=LimitsEntry)
