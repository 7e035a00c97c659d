"""The keys of the grid, and of the selections on it."""

import re
from typing import Annotated, Any

from pydantic import Field, PlainValidator, ValidationInfo, WithJsonSchema

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.scalars import comma_advice, to_count
from fxopt.inputs.schema import Count, Name, Schema, as_list, known_keys, one_of
from fxopt.readers.schema.members import Camber, Hinges, Roll
from fxopt.readers.schema.nodes import Support
from fxopt.readers.schema.quantities import LENGTHS, ONE_OR_MANY, parted, positive_length

_PATTERNS = ("x", "diagonal", "chevron", "v")
_CUT_NUMBER = re.compile(r"[0-9]+,0|[0-9]{1,2},[0-9]{3}")  # 6,0 and 7,500
_SHORTEST_BAY = 0.1  # m
_REPEAT = re.compile(r"([0-9]{1,9})\s*[xX×*]\s*(.+)")
_RANGE = re.compile(r"([0-9]{1,9})\s*(?:-|–|\.\.)\s*([0-9]{1,9})")
_BY_AXIS = {"type": "object", "properties": dict.fromkeys("xz", LENGTHS), "required": [*"xz"]}


def _spacings(value: Any, info: ValidationInfo[Any]) -> tuple[float, ...]:
    """Lengths, where `14 x 138` repeats one."""
    lengths: list[float] = []
    items = as_list(value)
    for position, item in enumerate(items):
        repeat = _REPEAT.fullmatch(str(item))
        count, length = (int(repeat[1]), repeat[2]) if repeat else (1, item)
        if len(lengths) + count > limits.NODES:
            raise InputError(f"makes more than the limit of {limits.NODES:,} nodes")
        pair = ",".join(map(str, items[position : position + 2]))
        cut = _CUT_NUMBER.fullmatch(pair)
        if cut and (pair.endswith(",0") or positive_length(item, info) < _SHORTEST_BAY):
            raise InputError(f"{quoted(pair)} cannot be two lengths{comma_advice(pair)}")
        lengths += [positive_length(length, info)] * count
    if not lengths:
        raise InputError("needs at least one length")
    return tuple(lengths)


def _bays(value: Any, info: ValidationInfo[Any]) -> tuple[tuple[float, ...], ...]:
    """Along x; and in a space frame, along z."""
    if not isinstance(value, dict):
        return (_spacings(value, info),)
    if len(stated := known_keys(value, "xz")) < 2:
        raise InputError("needs both x and z; for a plane frame, give the lengths alone")
    return _spacings(stated["x"], info), _spacings(stated["z"], info)


def _selection(value: Any) -> tuple[range, ...] | None:
    """Numbers and ranges such as `1-23`; None stands for all."""
    if str(value).lower() == "all":
        return None
    ranges = []
    for item in parted(value):
        ends = _RANGE.fullmatch(str(item))
        first, last = (int(ends[1]), int(ends[2])) if ends else (to_count(item),) * 2
        if last < first:
            raise InputError(f"the range {quoted(item)} runs backwards")
        ranges.append(range(first, last + 1))
    if not ranges:
        raise InputError("selects nothing")
    return tuple(ranges)


Spacings = Annotated[tuple[float, ...], PlainValidator(_spacings), ONE_OR_MANY]
Bays = Annotated[Any, PlainValidator(_bays), WithJsonSchema({"anyOf": [LENGTHS, _BY_AXIS]})]
Selection = Annotated[Any, PlainValidator(_selection), ONE_OR_MANY]
Along = Annotated[str, *one_of("direction on plan", "xz")]
Pattern = Annotated[str, *one_of("pattern", _PATTERNS)]


class OnPlan(Schema):
    """Ranges of a space grid's lines. What lies within one of each is selected."""

    x: Selection = None
    z: Selection = None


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
