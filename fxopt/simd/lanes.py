"""Several designs in one value: what the kernel is written with.

Inside compiled code a `Lanes` value is an LLVM vector of four or eight doubles, one design a lane,
with the usual operators. LLVM lowers it to whatever the CPU has. No operation mixes lanes, so a
design's numbers do not depend on its lane or its neighbours.

A function marked `@formula` is also plain Python, where `Lanes` is a float or a NumPy array. The
same equations therefore fill the tables of capacities and the report's worked calculations.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from fxopt.simd.machine import target_cpu

WIDTH = 8
_ALIGNMENT = 64  # bytes

Lanes: TypeAlias = Any
Mask: TypeAlias = Any  # the outcome of comparing Lanes
Table: TypeAlias = NDArray[Any]  # rows of scalars that all designs share; made by `table`
LaneArray: TypeAlias = NDArray[Any]  # Lanes, or named tuples of them; made by `lane_array`

F = TypeVar("F", bound=Callable[..., Any])

INLINED: dict[Callable[..., Any], bool] = {}  # every function that a kernel may call


def formula(function: F) -> F:
    """Marks a small function that the kernel inlines."""
    INLINED[function] = True
    return function


def stage(function: F) -> F:
    """Marks a loop over the whole frame that the kernel calls."""
    INLINED[function] = False
    return function


def splat(value: float) -> Lanes:
    """One number in every lane."""
    return value


def where(mask: Mask, if_true: Lanes, if_false: Lanes) -> Lanes:
    return np.where(mask, if_true, if_false)


def maximum(first: Lanes, second: Lanes) -> Lanes:
    return np.maximum(first, second)


def latest_maximum(so_far: Lanes, latest: Lanes) -> Lanes:
    """A faster `maximum` that keeps only a NaN in `latest`: for a series where a NaN persists."""
    return np.maximum(so_far, latest)


def minimum(first: Lanes, second: Lanes) -> Lanes:
    return np.minimum(first, second)


def sqrt(value: Lanes) -> Lanes:
    return np.sqrt(value)


def polynomial(x: Lanes, coefficients: tuple[float, ...], rest: Lanes) -> Lanes:
    """c₀ + x (c₁ + x (… + x rest)). A kernel would keep a loop over the coefficients as one."""
    for coefficient in reversed(coefficients):
        rest = coefficient + x * rest
    return rest


def any_lane(mask: Mask) -> bool:
    return bool(np.any(mask))


def every_lane() -> Mask:
    """The mask that is true throughout."""
    return np.True_


def lane(value: Lanes, index: int) -> float:
    """One design's number."""
    return float(value[index])


def width_of(array: LaneArray) -> int:
    """The number of lanes; in a kernel, a constant."""
    return array["lanes"].shape[-1]


def doubles_of(array: LaneArray) -> NDArray[np.float64]:
    """Its numbers, end to end."""
    return array["lanes"].reshape(-1)


def lanes_of(array: LaneArray) -> Any:
    """An array of records as its single Lanes, end to end."""
    return array["lanes"].reshape(-1, width_of(array))


def picked(rows: Any, picks: Any, column: int, like: LaneArray) -> Lanes:
    """In each lane of such an array, that column of the row that the lane picks."""
    return rows[picks[: like.shape[-1]], column]


def table(row_type: Any, rows: Iterable[Any]) -> Table:
    """Named tuples of int, float and bool as an array whose rows the kernel reads by name."""
    kinds = {int: np.uint32, float: np.float64, bool: np.bool_}
    fields = [(name, kinds[kind]) for name, kind in row_type.__annotations__.items()]
    return np.array([tuple(row) for row in rows], np.dtype(fields, align=True)).view(np.recarray)


def indices(values: Iterable[int]) -> NDArray[np.uint32]:
    return np.array(list(values), dtype=np.uint32)


def lane_array(record: Any, *shape: int, width: int = WIDTH) -> LaneArray:
    """Zeroed, aligned memory whose items the kernel sees as `record`: Lanes or a named tuple."""
    return _lane_array(record, shape, width)


def register_width() -> int:
    """The lanes that fill one of this CPU's vector registers, or two if it has no AVX."""
    return WIDTH if "+avx512f" in target_cpu().features else 4


def narrowed(value: Any, width: int = 1) -> Any:
    """A kernel's arguments with new lane arrays of fewer designs. It is compiled anew for them."""
    if isinstance(value, tuple):
        return value._make(narrowed(item, width) for item in value)  # type: ignore[attr-defined]
    if isinstance(value, np.ndarray) and value.dtype.metadata:
        return _lane_array(value.dtype.metadata["of"], value.shape, width)
    return value


def _lane_array(record: Any, shape: tuple[int, ...], width: int) -> LaneArray:
    dtype = np.dtype([("lanes", np.float64, (*_extent(record), width))], metadata={"of": record})
    size = int(np.prod(shape)) * dtype.itemsize
    memory = np.zeros(size + _ALIGNMENT, dtype=np.uint8)
    start = -memory.ctypes.data % _ALIGNMENT
    return np.ndarray(shape, dtype, memory, start)


def first_lane(array: LaneArray) -> Any:
    """A copy of the first design's values, as a record of plain arrays."""
    values = array["lanes"][..., 0].copy()
    record = dict(array.dtype.metadata or {})["of"]
    return values if record is Lanes else record(*np.moveaxis(values, array.ndim, 0))


def columns(records: Sequence[Any]) -> NDArray[np.float64]:
    """Records of equally long arrays, end to end, as the rows that `gather` reads."""
    parts = [np.column_stack(np.broadcast_arrays(*record)) for record in records]
    return np.concatenate(parts, dtype=np.float64)


def _extent(record: Any) -> tuple[int, ...]:
    if record is Lanes:
        return ()
    fields = list(record.__annotations__.values())
    return len(fields), *_extent(fields[0])


@formula
def gather(
    target: LaneArray, index: int, rows: Any, first_row: int, picks: Any, group: int
) -> None:
    """Fills the record `target[index]`: each lane takes the row that its design picks.

    The rows may lack the record's last fields.
    """
    fields, own_rows, own_picks = lanes_of(target[index:]), rows[first_row:], picks[group]
    for field in range(rows.shape[1]):
        fields[field] = picked(own_rows, own_picks, field, fields)


@formula
def spread(target: LaneArray, column: int, rows: Any, first_row: int, count: int) -> None:
    """Fills `target[column]` from `count` consecutive rows. Spare lanes repeat the last."""
    doubles, width = doubles_of(target), width_of(target)
    for design in range(width):
        doubles[column * width + design] = rows[first_row + min(design, count - 1), column]


@formula
def scatter(source: LaneArray, rows: Any, first_row: int, count: int) -> None:
    """Copies the first `count` lanes of `source` to consecutive rows."""
    doubles, width = doubles_of(source), width_of(source)
    for design in range(count):
        row = rows[first_row + design]
        for column in range(len(row)):
            row[column] = doubles[column * width + design]
