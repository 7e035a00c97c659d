"""The keys with which a group states a stiffness of its own."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, ValidationInfo, WithJsonSchema

from fxopt.inputs.schema import Name, Number, Schema
from fxopt.inputs.units import GRAVITY


def _positive(kind: str, scale: float = 1.0) -> BeforeValidator:
    def read(value: Any, info: ValidationInfo[Any]) -> float:
        return scale * info.context.positive(value, kind)

    return BeforeValidator(read)


_TYPED = WithJsonSchema({"type": ["number", "string"]})
_Area = Annotated[float, _positive("area"), _TYPED]
_Inertia = Annotated[float, _positive("inertia"), _TYPED]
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
    weight: Annotated[float, _positive("line load", 1 / GRAVITY), _TYPED] | None = None


class ModifiersEntry(Schema):
    """Factors on the stiffness and self-weight in the analysis. No strength changes."""

    A: _Stiffer = 1.0
    Ix: _Stiffer = 1.0
    Iy: _Stiffer = 1.0
    J: _Stiffer = 1.0
    Avx: _OrNone = 1.0
    Avy: _OrNone = 1.0
    weight: _OrNone = 1.0
