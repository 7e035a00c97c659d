"""Teaches Numba LLVM's vectors, of any width. `lanes` is the face that the kernel sees."""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

Emit = Callable[..., Any]


class _VectorType(types.Type):
    element: Any

    def __init__(self, width: int) -> None:
        self.width = width
        super().__init__(f"{type(self).__name__}{width}")

    @property
    def in_llvm(self) -> Any:
        return ir.VectorType(self.element, self.width)


class LanesType(_VectorType):
    element = ir.DoubleType()


class _MaskType(_VectorType):
    element = ir.IntType(1)


for _kind in LanesType, _MaskType:
    register_model(_kind)(lambda manager, kind: models.PrimitiveModel(manager, kind, kind.in_llvm))

_PAIRS = (LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)
_CHOICES = [(_MaskType, *pair) for pair in (*_PAIRS, (types.Number, types.Number))]


def _width(*kinds: Any) -> int:
    """Of the first vector among these types, however deep; 0 if there is none."""
    for kind in kinds:
        if isinstance(kind, _VectorType):
            return kind.width
        if isinstance(kind, types.Array | types.BaseTuple):
            inner = [kind.dtype] if isinstance(kind, types.Array) else kind.types
            if width := _width(*inner):
                return width
    return 0


def _broadcast(context: Any, builder: Any, value: Any, kind: Any, width: int) -> Any:
    if isinstance(kind, _VectorType):
        return value
    scalar = context.cast(builder, value, kind, types.float64)
    empty = LanesType(width).in_llvm(ir.Undefined)
    single = builder.insert_element(empty, scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(single, single, ir.VectorType(ir.IntType(32), width)(None))


def _define(function: Any, result: Any, emit: Emit, *forms: tuple[Any, ...]) -> None:
    """Scalar arguments are broadcast first. With no others, it has the width of its caller's."""

    def typer(context: Any) -> Any:
        def matches(*kinds: Any) -> Any:
            if not any(len(f) == len(kinds) and all(map(isinstance, kinds, f)) for f in forms):
                return None
            if not (width := _width(*kinds) or _width(*context.callstack[0].args)):
                raise TypingError("a function that makes lanes needs an argument that has some")
            return result(width)

        return [
            lambda: matches(),
            lambda a: matches(a),
            lambda a, b: matches(a, b),
            lambda a, b, c: matches(a, b, c),
        ][len(forms[0])]

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        width = _width(*signature.args, signature.return_type)
        pairs = zip(values, signature.args, strict=True)
        arguments = [_broadcast(context, builder, *pair, width) for pair in pairs]
        return emit(builder, *(arguments or [signature.return_type.in_llvm]))

    type_callable(function)(typer)
    for form in forms:
        lower_builtin(function, *form)(lower)


def _arithmetic(instruction: str) -> Emit:
    # `contract` lets a product and a sum fuse; nothing is reordered.
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=("contract",))


def _comparison(sign: str) -> Emit:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


def _plain_extreme(sign: str) -> Emit:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, a, b), a, b)


def _extreme(sign: str) -> Emit:
    """A NaN in either argument is kept, as NumPy keeps it."""

    def emit(builder: Any, a: Any, b: Any) -> Any:
        plain = _plain_extreme(sign)(builder, a, b)
        return builder.select(builder.fcmp_ordered("ord", a, a), plain, a)

    return emit


def _llvm(name: str) -> Emit:
    def emit(builder: Any, value: Any) -> Any:
        signature, typed = ir.FunctionType(value.type, [value.type]), f"v{value.type.count}f64"
        declared = cgutils.get_or_insert_function(builder.module, signature, f"{name}.{typed}")
        return builder.call(declared, [value])

    return emit


def _any(builder: Any, mask: Any) -> Any:
    bits = ir.IntType(mask.type.count)
    return builder.icmp_unsigned("!=", builder.bitcast(mask, bits), bits(0))


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define(getattr(operator, _name), LanesType, _arithmetic(_instruction), *_PAIRS)
    _define(getattr(operator, f"i{_name}"), LanesType, _arithmetic(_instruction), *_PAIRS)
for _name, _sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">="}.items():
    _define(getattr(operator, _name), _MaskType, _comparison(_sign), *_PAIRS)
_define(operator.neg, LanesType, lambda builder, a: builder.fneg(a), (LanesType,))
_define(operator.and_, _MaskType, lambda builder, a, b: builder.and_(a, b), (_MaskType, _MaskType))
_define(operator.or_, _MaskType, lambda builder, a, b: builder.or_(a, b), (_MaskType, _MaskType))
_define(operator.invert, _MaskType, lambda builder, a: builder.xor(a, a.type(1)), (_MaskType,))
_define(abs, LanesType, _llvm("llvm.fabs"), (LanesType,))

_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "sqrt": (LanesType, _llvm("llvm.sqrt"), (LanesType,)),
    "maximum": (LanesType, _extreme(">"), *_PAIRS),
    "latest_maximum": (LanesType, _plain_extreme(">"), *_PAIRS),
    "minimum": (LanesType, _extreme("<"), *_PAIRS),
    "where": (LanesType, lambda builder, mask, a, b: builder.select(mask, a, b), *_CHOICES),
    "splat": (LanesType, lambda builder, a: a, (types.Number,), (LanesType,)),
    "any_lane": (lambda width: types.boolean, _any, (_MaskType,)),
    "every_lane": (_MaskType, lambda builder, bits: bits(1), ()),
}


def define_functions(*functions: Callable[..., Any]) -> None:
    """Gives each of these Python functions the compiled form of its name."""
    for function in functions:
        _define(function, *_FUNCTIONS[function.__name__])


@intrinsic
def lane(typing_context: Any, value: Any, index: Any) -> Any:
    """One design's number."""
    return types.float64(value, index), lambda c, builder, s, args: builder.extract_element(*args)


@intrinsic
def width_of(typing_context: Any, value: Any) -> Any:
    """The number of lanes, as a constant."""
    return types.intp(value), lambda context, *_: context.get_constant(types.intp, _width(value))


@intrinsic
def doubles_of(typing_context: Any, array: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(array)(context, builder, args[0]).data
        return builder.bitcast(data, ir.DoubleType().as_pointer())

    return types.CPointer(types.float64)(array), emit


@intrinsic
def lanes_of(typing_context: Any, array: Any) -> Any:
    """An array of records as its single Lanes, end to end."""
    kind = LanesType(_width(array))

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        data = context.make_array(array)(context, builder, args[0]).data
        return builder.bitcast(data, kind.in_llvm.as_pointer())

    return types.CPointer(kind)(array), emit
