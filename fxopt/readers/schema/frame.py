"""The keys at the top of a frame file."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field

from fxopt.inputs import limits
from fxopt.inputs.names import folded
from fxopt.inputs.schema import Flag, Name, Schema, as_list, one_of
from fxopt.readers.codes import LRFD, Reading, reading_of
from fxopt.readers.schema.combinations import CombinationsOrStandard, PartialFactor
from fxopt.readers.schema.grid import GridEntry
from fxopt.readers.schema.groups import GroupEntry
from fxopt.readers.schema.limits import Angle, Limits
from fxopt.readers.schema.loads import LoadCaseEntry
from fxopt.readers.schema.material import Material
from fxopt.readers.schema.members import MemberEntry
from fxopt.readers.schema.nodes import Coordinates, Diaphragms, Support
from fxopt.readers.schema.quantities import Length, NameList, unit_of
from fxopt.readers.schema.truss import AllowableEntry, Areas, Radii
from fxopt.structure.eurocode import EUROCODE, LTB_METHODS, EurocodeChoices
from fxopt.structure.frame import ANALYSES


def code_name(typed: str) -> str:
    return EUROCODE if re.fullmatch("en-?1993(-1-1)?|(ec|eurocode)-?3", folded(typed)) else typed


def _empty_if_none(value: Any) -> Any:
    return {} if value is None else value


Analysis = Annotated[str, *one_of("analysis", ANALYSES)]
LtbMethod = Annotated[str, *one_of("method", LTB_METHODS)]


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


class FrameEntry(Schema):
    """A steel frame or a truss, plane or in space."""

    name: Name | None = None
    title: Name = ""
    model: Name | None = None
    losses: Annotated[list[Name], BeforeValidator(as_list)] = Field(default=[])
    units: UnitsEntry = Field(default_factory=UnitsEntry)
    material: Material | None = None
    catalogue: Any = None
    code: Annotated[Name, AfterValidator(code_name)] = LRFD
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

    @property
    def reading(self) -> Reading:
        return reading_of(self.code)
