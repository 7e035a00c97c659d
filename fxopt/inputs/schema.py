"""Pydantic models that read a Document, with errors in the user's terms."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Annotated, Any, ClassVar, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    ValidationError,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import ErrorDetails

from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import Names
from fxopt.inputs.scalars import described, to_count, to_flag, to_name, to_number

Count = Annotated[int, BeforeValidator(to_count)]
Number = Annotated[float, BeforeValidator(to_number)]
Flag = Annotated[bool, BeforeValidator(to_flag)]
Name = Annotated[str, PlainValidator(to_name), WithJsonSchema({"type": ["string", "number"]})]

_BOUNDS = {
    "greater_than": ("gt", "must be more than"),
    "greater_than_equal": ("ge", "must be at least"),
    "less_than": ("lt", "must be less than"),
    "less_than_equal": ("le", "must be at most"),
}
_SHAPES = {
    "dict_type": "a mapping",
    "model_type": "a mapping",
    "list_type": "a list",
    "tuple_type": "a list",
}


class _KeyProblem(InputError):
    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


def known_keys(
    entries: dict[str, Any], keys: Iterable[str], advice: Mapping[str, str] = {}
) -> dict[str, Any]:
    """The entries under the keys' own spelling."""
    names = Names("key", keys, advice)
    spelt: dict[str, Any] = {}
    for typed, value in entries.items():
        try:
            key = names.find(typed)
        except InputError as error:
            raise _KeyProblem(typed, str(error)) from None
        if key in spelt:
            raise _KeyProblem(typed, "repeated key")
        spelt[key] = value
    return spelt


class Schema(BaseModel):
    """Refuses unknown keys, and takes known ones in any letter case."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    advice: ClassVar[Mapping[str, str]] = {}  # for keys that do not exist, as in Names

    @model_validator(mode="before")
    @classmethod
    def _spell_keys(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        keys = [field.alias or name for name, field in cls.model_fields.items()]
        return known_keys(data, keys, cls.advice)


S = TypeVar("S", bound=BaseModel)


def keyword(
    kind: str, options: Iterable[str], advice: Mapping[str, str] = {}
) -> Callable[[Any], str]:
    names = Names(kind, options, advice)
    return lambda value: names.find(to_name(value))


def one_of(kind: str, options: Sequence[str]) -> tuple[PlainValidator, WithJsonSchema]:
    """The annotations of a keyword."""
    return PlainValidator(keyword(kind, options)), WithJsonSchema({"enum": [*options]})


def as_list(value: Any) -> Any:
    """Lets one item stand for a list of one."""
    return value if isinstance(value, list | tuple) else [value]


def validate(schema: type[S], document: Document, context: Any = None) -> S:
    try:
        return schema.model_validate(document.data, context=context)
    except ValidationError as failure:
        error = failure.errors()[0]
    path = [key for key in error["loc"] if key != "[key]"]
    problem = error.get("ctx", {}).get("error")
    if isinstance(problem, _KeyProblem):
        path.append(problem.key)
    raise document.error(_cause(error), *path)


def _cause(error: ErrorDetails) -> str:
    kind, details = error["type"], error.get("ctx", {})
    if kind == "value_error":
        return str(details["error"])
    if kind == "missing":
        return "is required"
    if kind in _BOUNDS:
        bound, words = _BOUNDS[kind]
        return f"{words} {details[bound]:,}, found {described(error['input'])}"
    if kind in _SHAPES:
        return f"expected {_SHAPES[kind]}, found {described(error['input'])}"
    if kind == "too_long":
        return f"has more entries than the limit of {details['max_length']:,}"
    if kind == "too_short":
        return f"needs {details['min_length']} or more entries"
    return f"{error['msg']}, found {described(error['input'])}"
