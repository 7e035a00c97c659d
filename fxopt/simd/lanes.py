"""Eight designs in one value: the machinery under the kernel, all in this module.

Inside compiled code a `Lanes` value is an LLVM vector of eight doubles, one design a lane, with
the usual operators. LLVM lowers it to whatever the CPU has. No operation mixes lanes, so a
design's numbers do not depend on its lane or its neighbours.

A function marked `@formula` is also plain Python, where `Lanes` is a float or a NumPy array. The
same equations therefore fill the tables of capacities and the report's worked calculations.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any, TypeAlias, TypeVar

import numpy as np
from llvmlite import ir
from numba import typeof, types
from numba.core import cgutils
from numba.extending import (
    intrinsic,
    lower_builtin,
    models,
    register_jitable,
    register_model,
    type_callable,
)
from numpy.typing import NDArray

WIDTH = 8
_ALIGNMENT = 64  # bytes

Lanes: TypeAlias = Any
Mask: TypeAlias = Any  # the outcome of comparing Lanes
Table: TypeAlias = NDArray[Any]  # rows of scalars that all designs share; made by `table`
LaneArray: TypeAlias = NDArray[Any]  # Lanes, or named tuples of them; made by `lane_array`

F = TypeVar("F", bound=Callable[..., Any])

# No reference counts, as the kernel allocates nothing; division by zero gives inf, not an error.
JIT_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def formula(function: F) -> F:
    """Marks a small function that the kernel inlines."""
    return register_jitable(forceinline=True, **JIT_OPTIONS)(function)


def stage(function: F) -> F:
    """Marks a loop over the whole frame that the kernel calls."""
    return register_jitable(**JIT_OPTIONS)(function)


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


def any_lane(mask: Mask) -> bool:
    return bool(np.any(mask))


def every_lane() -> Mask:
    """The mask that is true throughout."""
    return np.True_


def table(row_type: Any, rows: Iterable[Any]) -> Table:
    """Named tuples of int, float and bool as an array whose rows the kernel reads by name."""
    # Unsigned, so that indexing with them needs no test for a negative index.
    kinds = {int: np.uint32, float: np.float64, bool: np.bool_}
    fields = [(name, kinds[kind]) for name, kind in row_type.__annotations__.items()]
    return np.array([tuple(row) for row in rows], np.dtype(fields, align=True)).view(np.recarray)


def indices(values: Iterable[int]) -> NDArray[np.uint32]:
    return np.array(list(values), dtype=np.uint32)


def lane_array(record: Any, *shape: int) -> LaneArray:
    """Zeroed, aligned memory whose items the kernel sees as `record`: Lanes or a named tuple."""
    dtype = np.dtype([("lanes", np.float64, (*_extent(record), WIDTH))], metadata={"of": record})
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


def kernel_type(value: Any) -> Any:
    """The type that compiled code gives to an argument."""
    if isinstance(value, tuple):
        return types.BaseTuple.from_types([kernel_type(item) for item in value], type(value))
    if isinstance(value, np.ndarray) and value.dtype.metadata:
        return types.Array(_record_type(value.dtype.metadata["of"]), value.ndim, "C")
    return typeof(np.asarray(value) if isinstance(value, np.ndarray) else value)


def _extent(record: Any) -> tuple[int, ...]:
    if record is Lanes:
        return ()
    fields = list(record.__annotations__.values())
    return len(fields), *_extent(fields[0])


@cache
def _record_type(record: Any) -> Any:
    if record is Lanes:
        return _LANES
    fields = list(record.__annotations__.values())
    return types.NamedUniTuple(_record_type(fields[0]), len(fields), record)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


class _MaskType(types.Type):
    def __init__(self) -> None:
        super().__init__("Mask")


_LANES, _MASK = _LanesType(), _MaskType()
_DOUBLES = ir.VectorType(ir.DoubleType(), WIDTH)
_BITS = ir.VectorType(ir.IntType(1), WIDTH)
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _DOUBLES))
register_model(_MaskType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _BITS))


def _broadcast(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind in (_LANES, _MASK):
        return value
    scalar = context.cast(builder, value, kind, types.float64)
    single = builder.insert_element(_DOUBLES(ir.Undefined), scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(single, single, ir.VectorType(ir.IntType(32), WIDTH)(None))


def _define(function: Any, result: Any, emit: Callable[..., Any], *forms: tuple[Any, ...]) -> None:
    """Teaches Numba a function of vectors. Scalar arguments are broadcast first."""

    def matches(*kinds: Any) -> Any:
        fits = any(len(form) == len(kinds) and all(map(isinstance, kinds, form)) for form in forms)
        return result if fits else None

    typers: list[Any] = [
        lambda: matches(),
        lambda a: matches(a),
        lambda a, b: matches(a, b),
        lambda a, b, c: matches(a, b, c),
    ]
    type_callable(function)(lambda context: typers[len(forms[0])])

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(values, signature.args, strict=True)
        return emit(builder, *(_broadcast(context, builder, *pair) for pair in pairs))

    for form in forms:
        lower_builtin(function, *form)(lower)


def _arithmetic(instruction: str) -> Callable[..., Any]:
    # `contract` lets a product and a sum fuse; nothing is reordered.
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=("contract",))


def _comparison(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


def _plain_extreme(sign: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, a, b), a, b)


def _extreme(sign: str) -> Callable[..., Any]:
    """A NaN in either argument is kept, as NumPy keeps it."""

    def emit(builder: Any, a: Any, b: Any) -> Any:
        plain = _plain_extreme(sign)(builder, a, b)
        return builder.select(builder.fcmp_ordered("ord", a, a), plain, a)

    return emit


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, value: Any) -> Any:
        signature = ir.FunctionType(_DOUBLES, [_DOUBLES])
        declared = cgutils.get_or_insert_function(builder.module, signature, f"{name}.v{WIDTH}f64")
        return builder.call(declared, [value])

    return emit


def _any(builder: Any, mask: Any) -> Any:
    return builder.icmp_unsigned(
        "!=", builder.bitcast(mask, ir.IntType(WIDTH)), ir.IntType(WIDTH)(0)
    )


_PAIRS = (_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)
_CHOICES = [(_MaskType, *pair) for pair in (*_PAIRS, (types.Number, types.Number))]

for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define(getattr(operator, _name), _LANES, _arithmetic(_instruction), *_PAIRS)
    _define(getattr(operator, f"i{_name}"), _LANES, _arithmetic(_instruction), *_PAIRS)
for _name, _sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">="}.items():
    _define(getattr(operator, _name), _MASK, _comparison(_sign), *_PAIRS)
_define(operator.neg, _LANES, lambda builder, a: builder.fneg(a), (_LanesType,))
_define(operator.and_, _MASK, lambda builder, a, b: builder.and_(a, b), (_MaskType, _MaskType))
_define(operator.or_, _MASK, lambda builder, a, b: builder.or_(a, b), (_MaskType, _MaskType))
_define(operator.invert, _MASK, lambda builder, a: builder.xor(a, _BITS(1)), (_MaskType,))
_define(abs, _LANES, _llvm("llvm.fabs"), (_LanesType,))
_define(sqrt, _LANES, _llvm("llvm.sqrt"), (_LanesType,))
_define(maximum, _LANES, _extreme(">"), *_PAIRS)
_define(latest_maximum, _LANES, _plain_extreme(">"), *_PAIRS)
_define(minimum, _LANES, _extreme("<"), *_PAIRS)
_define(where, _LANES, lambda builder, mask, a, b: builder.select(mask, a, b), *_CHOICES)
_define(splat, _LANES, lambda builder, a: a, (types.Number,), (_LanesType,))
_define(any_lane, types.boolean, _any, (_MaskType,))
_define(every_lane, _MASK, lambda builder: _BITS(1), ())


@intrinsic
def lane(typing_context: Any, value: Any, index: Any) -> Any:
    """One design's number."""
    return types.float64(value, index), lambda c, builder, s, args: builder.extract_element(*args)


@intrinsic
def _doubles(typing_context: Any, array: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(array)(context, builder, args[0]).data
        return builder.bitcast(data, ir.DoubleType().as_pointer())

    return types.CPointer(types.float64)(array), emit


@formula
def gather(
    target: LaneArray, index: int, rows: Any, first_row: int, picks: Any, group: int
) -> None:
    """Fills the record `target[index]`: each lane takes the row that its design picks."""
    doubles = _doubles(target)
    fields = rows.shape[1]
    for field in range(fields):
        for design in range(WIDTH):
            row = first_row + picks[group, design]
            doubles[(index * fields + field) * WIDTH + design] = rows[row, field]


@formula
def scatter(source: LaneArray, rows: Any, first_row: int, count: int) -> None:
    """Copies the first `count` lanes of `source` to consecutive rows."""
    doubles = _doubles(source)
    for design in range(count):
        row = rows[first_row + design]
        for column in range(len(row)):
            row[column] = doubles[column * WIDTH + design]
