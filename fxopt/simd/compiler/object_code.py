"""Joins a kernel's functions to an entry that Python can call, and optimises the whole once."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numba
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.core.compiler_lock import global_compiler_lock

from fxopt.simd.compiler.arguments import (
    BYTE,
    POINTER,
    WORD,
    ArrayType,
    RecordType,
    array_of,
    offset,
    type_of,
    typed,
)
from fxopt.simd.compiler.functions import call, lowered, modules_of
from fxopt.simd.layouts import Layout
from fxopt.simd.machine import ENTRY, target_machine

_INT, _DOUBLE = ir.IntType(32), ir.DoubleType()
# NumPy's PyArrayObject, after the header of every object. Its C API fixes this layout.
_NDARRAY = ir.LiteralStructType([POINTER, _INT, WORD.as_pointer(), POINTER, POINTER, POINTER, _INT])
_DATA, _SHAPE, _FLAGS = 0, 2, 6
_C_CONTIGUOUS = 1


def object_code(function: Callable[..., Any], layouts: tuple[Layout, ...]) -> bytes:
    with global_compiler_lock, _compiling():
        kernel = lowered(function, tuple(map(type_of, layouts)))
        module = binding.parse_assembly(str(_Entry(kernel).module))
        for text in modules_of(kernel):
            module.link_in(binding.parse_assembly(text))
    machine = target_machine()
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != ENTRY:
            value.linkage = "internal"
    module.verify()
    options = binding.create_pipeline_tuning_options(speed_level=2)
    options.loop_vectorization = options.slp_vectorization = False  # it is all vectors already
    options.loop_unrolling = False
    builder = binding.create_pass_builder(machine, options)
    builder.getModulePassManager().run(module, builder)
    return machine.emit_object(module)


@contextmanager
def _compiling() -> Iterator[None]:
    """NUMBA_DISABLE_JIT is for debugging one's own code; the kernel cannot run as Python.

    Collecting garbage among the compiler's millions of small objects would add a quarter.
    """
    disabled, collecting = numba.config.DISABLE_JIT, gc.isenabled()
    numba.config.DISABLE_JIT = False
    gc.disable()
    try:
        yield
    finally:
        numba.config.DISABLE_JIT = disabled
        if collecting:
            gc.enable()


class _Entry:
    """Reads Python's tuple of arguments, calls the kernel, and returns its result as an object."""

    def __init__(self, kernel: Any) -> None:
        self._context = kernel.target_context
        self.module = self._context.create_module(ENTRY)
        entry = ir.Function(self.module, ir.FunctionType(POINTER, [POINTER]), ENTRY)
        self._builder = builder = ir.IRBuilder(entry.append_basic_block())
        self._flags = _INT(_C_CONTIGUOUS)  # those that all arrays have
        values = []
        for position, kind in enumerate(kernel.signature.args):
            item = self._item(entry.args[0], position)
            if isinstance(kind, RecordType):
                memory = builder.alloca(WORD, kind.size // 8)
                values.append(place := builder.bitcast(memory, POINTER))
                self._fill(place, kind, item)
            else:
                values.append(self._value(kind, item))
        with builder.if_then(builder.icmp_unsigned("==", self._flags, _INT(0))):
            self._python("PyErr_BadArgument", _INT)
            builder.ret(POINTER(None))
        result = call(self._context, builder, kernel, values)
        builder.ret(self._boxed(kernel.signature.return_type, result))

    def _python(self, name: str, returns: Any, *values: Any) -> Any:
        signature = ir.FunctionType(returns, [value.type for value in values])
        function = cgutils.get_or_insert_function(self.module, signature, name)
        return self._builder.call(function, values)

    def _item(self, items: Any, position: int) -> Any:
        return self._python("PyTuple_GetItem", POINTER, items, WORD(position))

    def _fill(self, record: Any, kind: RecordType, items: Any) -> None:
        builder = self._builder
        for position, (at, field) in enumerate(kind.fields.values()):
            place = offset(builder, record, at)
            if isinstance(field, RecordType):
                self._fill(place, field, self._item(items, position))
            elif field != types.none:
                value = self._value(field, self._item(items, position))
                value = builder.zext(value, BYTE) if field == types.boolean else value
                builder.store(value, typed(builder, place, value.type))

    def _value(self, kind: Any, item: Any) -> Any:
        builder = self._builder
        if isinstance(kind, ArrayType):
            array = typed(builder, offset(builder, item, object.__basicsize__), _NDARRAY)
            data, shape, flags = (
                builder.load(cgutils.gep_inbounds(builder, array, 0, field))
                for field in (_DATA, _SHAPE, _FLAGS)
            )
            self._flags = builder.and_(self._flags, flags)
            sizes = (builder.load(builder.gep(shape, [WORD(axis)])) for axis in range(kind.ndim))
            return array_of(builder, kind, data, *sizes)
        if kind == types.boolean:
            return builder.trunc(self._python("PyObject_IsTrue", _INT, item), cgutils.bool_t)
        if kind == types.float64:
            return self._python("PyFloat_AsDouble", _DOUBLE, item)
        return self._python("PyLong_AsLongLong", WORD, item)

    def _boxed(self, kind: Any, result: Any) -> Any:
        if isinstance(kind, types.Float):
            return self._python("PyFloat_FromDouble", POINTER, result)
        if isinstance(kind, types.Integer):
            return self._python("PyLong_FromLongLong", POINTER, result)
        truth = WORD(0) if kind == types.none else self._builder.zext(result, WORD)
        return self._python("PyBool_FromLong", POINTER, truth)
