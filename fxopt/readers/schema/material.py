"""The keys of a steel."""

from typing import Annotated

from pydantic import BeforeValidator

from fxopt.inputs.schema import Name, Schema
from fxopt.readers.schema.quantities import Stress

OF_THE_STEEL = {"E Fy Fu grade steel": "give it under `material`, in the frame or in a group"}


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
