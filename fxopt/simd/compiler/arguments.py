"""Teaches Numba a kernel's arguments: contiguous arrays, and records that are read in place.

Numba would copy a named tuple of a hundred arrays, seven words each, into every call, and most of
the time to compile would go on that. Here a record is one pointer, and an array a pointer and its
shape. Every whole number is read as an int, and no index may be negative.
"""

import operator
from functools import cache
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import (
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    type_callable,
)

from fxopt.simd import lanes
from fxopt.simd.compiler.vectors import LanesType, width_in
from fxopt.simd.kernel_file import digest_of
from fxopt.simd.layouts import ArrayLayout, Layout, TupleLayout

BYTE, WORD = ir.IntType(8), ir.IntType(64)
POINTER = BYTE.as_pointer()
_WORD_BYTES = 8
_SCALARS = {None: types.none, bool: types.boolean, int: types.int64, float: types.float64}
_LANES, _RECORDS = "lanes", "records"  # kinds of memory, as each dtype is too


class RecordType(types.Type):
    """A named tuple, or a table's row. `fields` has each one's offset and type."""

    def __init__(self, title: str, fields: dict[str, tuple[int, Any]], size: int) -> None:
        self.fields, self.size = fields, size
        self.width = width_in(*(kind for _, kind in fields.values()))
        super().__init__(f"{title}_{digest_of(fields)}")


class ArrayType(types.IterableType):
    """Arrays of different `memory` do not overlap, so a store to one leaves the other as read."""

    def __init__(self, item: Any, ndim: int, memory: str) -> None:
        self.item, self.ndim, self.memory, self.width = item, ndim, memory, width_in(item)
        self.size = _WORD_BYTES * (1 + ndim)
        super().__init__(f"{memory}{ndim}d_{digest_of(item)}")

    def indexed(self, indices: int) -> Any:
        if indices < self.ndim:
            return ArrayType(self.item, self.ndim - indices, self.memory)
        return _as_read(self.item)

    @property
    def iterator_type(self) -> Any:
        return _IteratorType(self)


class _IteratorType(types.SimpleIteratorType):
    def __init__(self, array: ArrayType) -> None:
        self.array = array
        super().__init__(f"iter({array})", array.indexed(1))


def _descriptor(array: ArrayType, *more: Any) -> Any:
    return ir.LiteralStructType([POINTER, *[WORD] * array.ndim, *more])


for _kind, _in_llvm in {
    RecordType: lambda kind: POINTER,
    ArrayType: _descriptor,
    _IteratorType: lambda kind: _descriptor(kind.array, WORD).as_pointer(),
}.items():
    register_model(_kind)(
        lambda manager, kind, of=_in_llvm: models.PrimitiveModel(manager, kind, of(kind))
    )


def type_of(layout: Layout) -> Any:
    if isinstance(layout, TupleLayout):
        fields, size = {}, 0
        for name, kind in ((name, type_of(field)) for name, field in layout.fields):
            fields[name] = size, kind
            size += kind.size if isinstance(kind, RecordType | ArrayType) else _WORD_BYTES
        return RecordType(layout.name, fields, size)
    if not isinstance(layout, ArrayLayout):
        return _SCALARS[layout]
    dtype, ndim, record = layout
    if record is not None:
        return ArrayType(_of_lanes(record, dtype["lanes"].shape[-1]), ndim, _LANES)
    if dtype.fields:
        columns = {name: (at, from_dtype(kind)) for name, (kind, at, *_) in dtype.fields.items()}
        return ArrayType(RecordType("Row", columns, dtype.itemsize), ndim, _RECORDS)
    return ArrayType(from_dtype(dtype), ndim, dtype.name)


@cache
def _of_lanes(record: Any, width: int) -> Any:
    if record is lanes.Lanes:
        return LanesType(width)
    fields = list(record.__annotations__.values())
    return types.NamedUniTuple(_of_lanes(fields[0], width), len(fields), record)


def _as_read(stored: Any) -> Any:
    return types.int64 if isinstance(stored, types.Integer) else stored


def _bytes_in(item: Any) -> int:
    if isinstance(item, RecordType):
        return item.size
    if isinstance(item, types.BaseTuple):
        return len(item) * _bytes_in(item[0])
    if isinstance(item, LanesType):
        return _WORD_BYTES * item.width
    return np.dtype(str(item)).itemsize


def _tagged(builder: Any, access: Any, memory: str) -> Any:
    """LLVM's type-based alias analysis."""
    module = builder.module
    kind = module.add_metadata([memory, module.add_metadata(["fxopt"]), WORD(0)])
    access.set_metadata("tbaa", module.add_metadata([kind, kind, WORD(0)]))
    return access


def _load(context: Any, builder: Any, place: Any, stored: Any, memory: str) -> Any:
    if isinstance(stored, RecordType):
        return place
    if stored == types.none:
        return context.get_dummy_value()
    model = context.data_model_manager[stored]
    value = _tagged(builder, builder.load(typed(builder, place, model.get_data_type())), memory)
    if stored == types.boolean:
        return builder.trunc(value, cgutils.bool_t)
    return context.cast(builder, value, stored, _as_read(stored))


def typed(builder: Any, place: Any, in_llvm: Any) -> Any:
    return builder.bitcast(place, in_llvm.as_pointer())


def offset(builder: Any, place: Any, by: Any) -> Any:
    return builder.gep(place, [WORD(by) if isinstance(by, int) else by], inbounds=True)


def array_of(builder: Any, kind: ArrayType, *data_and_shape: Any) -> Any:
    return cgutils.make_anonymous_struct(builder, data_and_shape, _descriptor(kind))


def _parts(builder: Any, kind: ArrayType, array: Any) -> list[Any]:
    return [builder.extract_value(array, index) for index in range(1 + kind.ndim)]


def _place(builder: Any, kind: ArrayType, parts: list[Any], indices: list[Any]) -> Any:
    """Of the first item that has these indices."""
    position = indices[0]
    for axis in range(1, kind.ndim):
        position = builder.mul(position, parts[1 + axis], flags=["nsw"])
        if axis < len(indices):
            position = builder.add(position, indices[axis], flags=["nsw"])
    return offset(
        builder, parts[0], builder.mul(position, WORD(_bytes_in(kind.item)), flags=["nsw"])
    )


def _at(context: Any, builder: Any, kind: ArrayType, parts: list[Any], indices: list[Any]) -> Any:
    place = _place(builder, kind, parts, indices)
    if len(indices) < kind.ndim:
        return array_of(builder, kind.indexed(len(indices)), place, *parts[1 + len(indices) :])
    return _load(context, builder, place, kind.item, kind.memory)


def _indices(context: Any, builder: Any, kind: Any, index: Any) -> list[Any]:
    if not isinstance(kind, types.BaseTuple):
        return [context.cast(builder, index, kind, types.int64)]
    pairs = zip(cgutils.unpack_tuple(builder, index), kind, strict=True)
    return [context.cast(builder, *pair, types.int64) for pair in pairs]


def _count(index: Any) -> int:
    return len(index) if isinstance(index, types.BaseTuple) else 1


@infer_getattr
class _RecordFields(AttributeTemplate):
    key = RecordType

    def generic_resolve(self, record: RecordType, name: str) -> Any:
        return _as_read(record.fields[name][1]) if name in record.fields else None


@infer_getattr
class _ArrayShape(AttributeTemplate):
    key = ArrayType

    def resolve_shape(self, array: ArrayType) -> Any:
        return types.UniTuple(types.int64, array.ndim)


@lower_getattr_generic(RecordType)
def _field(context: Any, builder: Any, kind: RecordType, record: Any, name: str) -> Any:
    at, stored = kind.fields[name]
    return _load(context, builder, offset(builder, record, at), stored, _RECORDS)


@lower_getattr_generic(ArrayType)
def _shape(context: Any, builder: Any, kind: ArrayType, array: Any, name: str) -> Any:
    return cgutils.pack_array(builder, _parts(builder, kind, array)[1:])


@type_callable(len)
def _type_len(context: Any) -> Any:
    return lambda array: types.int64 if isinstance(array, ArrayType) else None


@lower_builtin(len, ArrayType)
def _len(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.extract_value(values[0], 1)


@type_callable(operator.getitem)
def _type_getitem(context: Any) -> Any:
    def typer(array: Any, index: Any) -> Any:
        if not isinstance(array, ArrayType):
            return None
        return array if index == types.slice2_type else array.indexed(_count(index))

    return typer


@lower_builtin(operator.getitem, ArrayType, types.Any)
def _getitem(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    (kind, index), parts = signature.args, _parts(builder, signature.args[0], values[0])
    if not isinstance(index, types.SliceType):
        return _at(context, builder, kind, parts, _indices(context, builder, index, values[1]))
    first, end = (builder.extract_value(values[1], field) for field in range(2))
    end = builder.select(builder.icmp_signed("<", end, parts[1]), end, parts[1])
    first = builder.select(builder.icmp_signed("<", first, end), first, end)
    place = _place(builder, kind, parts, [first])
    return array_of(builder, kind, place, builder.sub(end, first), *parts[2:])


@type_callable(operator.setitem)
def _type_setitem(context: Any) -> Any:
    def typer(array: Any, index: Any, value: Any) -> Any:
        is_item = isinstance(array, ArrayType) and _count(index) == array.ndim
        return types.none if is_item and context.can_convert(value, array.item) else None

    return typer


@lower_builtin(operator.setitem, ArrayType, types.Any, types.Any)
def _setitem(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    kind, index, given = signature.args
    indices = _indices(context, builder, index, values[1])
    place = _place(builder, kind, _parts(builder, kind, values[0]), indices)
    value = context.cast(builder, values[2], given, kind.item)
    if kind.item == types.boolean:
        value = builder.zext(value, BYTE)
    _tagged(builder, builder.store(value, typed(builder, place, value.type)), kind.memory)
    return context.get_dummy_value()


@lower_builtin("getiter", ArrayType)
def _iterate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    parts = [*_parts(builder, signature.args[0], values[0]), WORD(0)]
    return cgutils.alloca_once_value(builder, cgutils.make_anonymous_struct(builder, parts))


@lower_builtin("iternext", _IteratorType)
@iternext_impl(RefType.UNTRACKED)
def _next(context: Any, builder: Any, signature: Any, values: Any, result: Any) -> None:
    kind, state = signature.args[0].array, builder.load(values[0])
    parts, index = _parts(builder, kind, state), builder.extract_value(state, 1 + kind.ndim)
    result.set_valid(remains := builder.icmp_signed("<", index, parts[1]))
    after = builder.add(index, WORD(1), flags=["nsw"])
    builder.store(builder.insert_value(state, after, 1 + kind.ndim), values[0])
    with builder.if_then(remains):
        result.yield_(_at(context, builder, kind, parts, [index]))


def _define_view(function: Any, item_of: Any) -> None:
    """The same memory as one row of smaller items."""

    def viewed(array: ArrayType) -> ArrayType:
        return ArrayType(item_of(array.width), 1, array.memory)

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        (kind,), view = signature.args, signature.return_type
        data, *shape = _parts(builder, kind, values[0])
        count = WORD(_bytes_in(kind.item) // _bytes_in(view.item))
        for size in shape:
            count = builder.mul(count, size)
        return array_of(builder, view, data, count)

    type_callable(function)(lambda context: viewed)
    lower_builtin(function, ArrayType)(lower)


_define_view(lanes.doubles_of, lambda width: types.float64)
_define_view(lanes.lanes_of, LanesType)


@type_callable(lanes.picked)
def _type_picked(context: Any) -> Any:
    return lambda rows, picks, column, like: LanesType(like.width)


@lower_builtin(lanes.picked, ArrayType, ArrayType, types.Integer, ArrayType)
def _picked(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    def item(position: int, *indices: Any) -> Any:
        kind = signature.args[position]
        return _at(context, builder, kind, _parts(builder, kind, values[position]), [*indices])

    kind = signature.return_type
    numbers = [item(0, item(1, WORD(lane)), values[2]) for lane in range(kind.width)]
    if kind.width == 1:
        return numbers[0]
    vector = kind.in_llvm(ir.Undefined)
    for lane, number in enumerate(numbers):
        vector = builder.insert_element(vector, number, WORD(lane))
    return vector
