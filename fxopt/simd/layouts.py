"""What a kernel is compiled for: the layout of each argument, whatever its sizes and values."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np


class ArrayLayout(NamedTuple):
    dtype: np.dtype[Any]
    ndim: int
    record: Any  # what an item of a lane array is; None for any other


class TupleLayout(NamedTuple):
    name: str
    fields: tuple[tuple[str, "Layout"], ...]


Layout: TypeAlias = ArrayLayout | TupleLayout | type[bool] | type[int] | type[float] | None

_SCALARS = (bool, bool | np.bool_), (int, int | np.integer), (float, float | np.floating)


def layout_of(value: Any) -> Layout:
    if value is None:
        return None
    if isinstance(value, tuple):
        names = value._fields  # type: ignore[attr-defined]
        fields = zip(names, map(layout_of, value), strict=True)
        return TupleLayout(type(value).__name__, tuple(fields))
    if isinstance(value, np.ndarray):
        return ArrayLayout(value.dtype, value.ndim, dict(value.dtype.metadata or {}).get("of"))
    for scalar, kinds in _SCALARS:
        if isinstance(value, kinds):
            return scalar
    raise TypeError(f"a kernel cannot take a {type(value).__name__}")
