"""The keys of a frame file."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainValidator,
    WithJsonSchema,
    model_validator,
)

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import folded
from fxopt.inputs.scalars import to_name, to_number
from fxopt.inputs.schema import Count, Flag, Name, Number, Schema, as_list, keyword
from fxopt.readers.schema.loads import (
    Along,
    CombinationsOrStandard,
    Limits,
    LoadCaseEntry,
    OnPlan,
    PartialFactor,
)
from fxopt.readers.schema.quantities import (
    Angle,
    Bays,
    Camber,
    Diaphragms,
    Length,
    NameList,
    RotationalSpring,
    Selection,
    Spacings,
    Spring,
    Stress,
    Unbraced,
    pair_of,
    unit_of,
)
from fxopt.readers.schema.stiffness import ModifiersEntry, OwnSectionEntry
from fxopt.readers.schema.truss import AllowableEntry, Areas, Radii
from fxopt.structure.eurocode import EUROCODE, LTB_METHODS, EurocodeChoices
from fxopt.structure.frame import ANALYSES, FREEDOMS, LOAD_HEIGHTS, SUPPORTS

_PATTERNS = ("x", "diagonal", "chevron", "v")
_HINGE_WORDS = ("start", "end", "both", "none")
_CENTRES = ("center", "shear-centre", "shear-center")
_SUPPORT_ADVICE = {
    "roller rollers sliding slider": "write roller-x for one on level ground, which carries "
    "gravity, or roller-y for one against a wall, which does not",
    "hinge hinged simple": "write pinned for one that holds x and y",
}
_OF_THE_STEEL = {"E Fy Fu grade steel": "give it under `material`, in the frame or in a group"}


def _hinges(value: Any) -> tuple[bool, bool]:
    words = {keyword("hinge", _HINGE_WORDS)(word) for word in as_list(value)}
    return bool(words & {"start", "both"}), bool(words & {"end", "both"})


def _load_height(value: Any) -> str:
    typed = to_name(value)
    if folded(typed).replace("-", "") in (centre.replace("-", "") for centre in _CENTRES):
        return "centre"
    return keyword("load height", LOAD_HEIGHTS)(re.sub(r"(?i)[-_ ]flange$", "", typed))


def code_name(typed: str) -> str:
    return EUROCODE if re.fullmatch("en-?1993(-1-1)?|(ec|eurocode)-?3", folded(typed)) else typed


def _roll(value: Any) -> float:
    return to_number(re.sub(r"(?i) *(?:°|deg(?:rees)?)$", "", str(value)))


def _holds(value: Any) -> tuple[bool, ...]:
    named = set(map(keyword("direction", FREEDOMS), as_list(value)))
    return tuple(direction in named for direction in FREEDOMS)


def _named_support(value: Any) -> Any:
    if isinstance(value, dict):
        return value
    return {"holds": list(SUPPORTS[keyword("support", SUPPORTS, _SUPPORT_ADVICE)(value)])}


def _names(value: Any) -> tuple[str, ...]:
    if value == []:
        raise InputError("lists no section")
    return tuple(map(to_name, as_list(value)))


def _empty_if_none(value: Any) -> Any:
    return {} if value is None else value


def _one_or_many(item: dict[str, Any]) -> WithJsonSchema:
    return WithJsonSchema({"anyOf": [item, {"type": "array", "items": item}]})


SupportName = Annotated[str, WithJsonSchema({"enum": [*SUPPORTS]})]
Holds = Annotated[tuple[bool, ...], PlainValidator(_holds), _one_or_many({"enum": [*FREEDOMS]})]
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
Roll = Annotated[float, PlainValidator(_roll), WithJsonSchema({"type": "number"})]
Pattern = Annotated[
    str, PlainValidator(keyword("pattern", _PATTERNS)), WithJsonSchema({"enum": [*_PATTERNS]})
]
Coordinates = Annotated[
    tuple[Length, ...], Field(min_length=2, max_length=3), pair_of("[x, y] or [x, y, z]", most=3)
]
LtbMethod = Annotated[
    str, PlainValidator(keyword("method", LTB_METHODS)), WithJsonSchema({"enum": [*LTB_METHODS]})
]
LengthFactor = Annotated[Number, Field(gt=0, le=100)]


class UnitsEntry(Schema):
    """The units of bare numbers. Any value may carry its own instead, as in "3.5 m"."""

    length: Annotated[str | None, unit_of("length")] = None
    force: Annotated[str | None, unit_of("force")] = None
    stress: Annotated[str | None, unit_of("stress")] = None
    weight: Annotated[str | None, unit_of("weight")] = None
    area: Annotated[str | None, unit_of("area")] = None


class EurocodeEntry(Schema):
    """What EN 1993-1-1 leaves to a National Annex or to the designer."""

    gamma_M0: PartialFactor = EurocodeChoices().gamma_M0
    gamma_M1: PartialFactor = EurocodeChoices().gamma_M1
    gamma_M2: PartialFactor = EurocodeChoices().gamma_M2
    ltb: LtbMethod = EurocodeChoices().ltb
    sway_imperfection: Angle | None = None


class MaterialEntry(Schema):
    """A grade, or a steel's properties. Those given beside a grade replace its own."""

    grade: Name | None = None
    E: Stress | None = None
    Fy: Stress | None = None
    Fu: Stress | None = None
    G: Stress | None = None
    density: Name | None = None


Material = Annotated[
    MaterialEntry,
    BeforeValidator(
        lambda value: {"grade": value} if isinstance(value, str) else value,
        json_schema_input_type=str | MaterialEntry,
    ),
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


class GroupEntry(Schema):
    """Members that share one section."""

    advice: ClassVar[Mapping[str, str]] = _OF_THE_STEEL | {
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


class MemberEntry(Schema):
    """A straight member between two nodes."""

    advice: ClassVar[Mapping[str, str]] = _OF_THE_STEEL | {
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


class GridRule(OnPlan):
    """Puts members in a group, or with `every` in numbered groups of that many storeys each."""

    group: Name
    every: Annotated[Count, Field(ge=1)] | None = None
    hinges: Hinges = (False, False)
    roll: Roll = 0.0


class ColumnRule(GridRule):
    """Groups the grid's columns."""

    lines: Selection = None
    storeys: Selection = None


class BeamRule(GridRule):
    """Groups the grid's beams."""

    along: Along | None = None
    bays: Selection = None
    floors: Selection = None
    camber: Camber = None


class BraceRule(GridRule):
    """Puts pin-ended braces in a space grid's walls."""

    pattern: Pattern
    hinges: Hinges = (True, True)
    along: Along | None = None
    storeys: Selection = None


class SetbackEntry(OnPlan):
    """Bays of a space grid that end at a floor. Above floor 0, they are not built at all."""

    above: Annotated[Count, Field(ge=0)]


class GridEntry(Schema):
    """A rectangular frame, counted from 1 at the origin. Bays along x and z make a space frame."""

    bays: Bays
    storeys: Spacings
    base: Support = Field(default="fixed", validate_default=True)
    columns: list[ColumnRule] = Field(max_length=limits.GROUPS)
    beams: list[BeamRule] = Field(max_length=limits.GROUPS)
    braces: list[BraceRule] = Field(default=[], max_length=limits.GROUPS)
    setbacks: list[SetbackEntry] = Field(default=[], max_length=limits.GROUPS)


class FrameEntry(Schema):
    """A steel frame or a truss, plane or in space."""

    name: Name | None = None
    title: Name = ""
    model: Name | None = None
    losses: Annotated[list[Name], BeforeValidator(as_list)] = Field(default=[])
    units: UnitsEntry = Field(default_factory=UnitsEntry)
    material: Material | None = None
    catalogue: Any = None
    code: Annotated[Name, AfterValidator(code_name)] = "aisc-360-22"
    eurocode: EurocodeEntry = Field(default_factory=EurocodeEntry)
    analysis: Analysis | None = None
    shear_deformation: Flag = False
    grid: GridEntry | None = None
    nodes: dict[Name, Coordinates] = Field(default={}, max_length=limits.NODES)
    join_within: Annotated[Length, Field(gt=0)] | None = None
    supports: dict[Name, Support] = Field(default={})
    braced: NameList = ()
    diaphragms: Diaphragms = ()
    groups: dict[Name, Annotated[GroupEntry, BeforeValidator(_empty_if_none)]] = Field(
        min_length=1, max_length=limits.GROUPS
    )
    members: dict[Name, MemberEntry] = Field(default={}, max_length=limits.MEMBERS)
    loads: dict[Name, LoadCaseEntry] = Field(default={}, max_length=limits.COMBINATIONS)
    combinations: CombinationsOrStandard | None = None
    limits: Limits = Field(default=[])
    areas: Areas = None
    radii: Radii = Field(default=[])
    allowable: AllowableEntry | None = None
