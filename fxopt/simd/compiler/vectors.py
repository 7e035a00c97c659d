"""Teaches Numba LLVM's vectors, of any width. `lanes` is the face that the kernel sees."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import lower_builtin, models, register_model, type_callable

from fxopt.simd import lanes
from fxopt.simd.machine import target_cpu

Emit = Callable[..., Any]


class _VectorType(types.Type):
    element: Any

    def __init__(self, width: int) -> None:
        self.width = width
        super().__init__(f"{type(self).__name__}{width}")

    @property
    def in_llvm(self) -> Any:
        """One lane is a scalar: LLVM fails on masks of one bit under AVX-512."""
        return ir.VectorType(self.element, self.width) if self.width > 1 else self.element


class LanesType(_VectorType):
    element = ir.DoubleType()


class _MaskType(_VectorType):
    element = ir.IntType(1)


for _kind in LanesType, _MaskType:
    register_model(_kind)(lambda manager, kind: models.PrimitiveModel(manager, kind, kind.in_llvm))

_PAIRS = (LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)
_CHOICES = [(_MaskType, *pair) for pair in (*_PAIRS, (types.Number, types.Number))]


def width_in(*kinds: Any) -> int:
    """Of the first vector among these types, however deep; 0 if there is none."""
    for kind in kinds:
        is_tuple = isinstance(kind, types.BaseTuple)
        if width := width_in(*kind.types) if is_tuple else getattr(kind, "width", 0):
            return width
    return 0


def _broadcast(context: Any, builder: Any, value: Any, kind: Any, width: int) -> Any:
    if isinstance(kind, _VectorType):
        return value
    scalar = context.cast(builder, value, kind, types.float64)
    if width == 1:
        return scalar
    empty = LanesType(width).in_llvm(ir.Undefined)
    single = builder.insert_element(empty, scalar, ir.IntType(32)(0))
    return builder.shuffle_vector(single, single, ir.VectorType(ir.IntType(32), width)(None))


def _define(function: Any, result: Any, emit: Emit, *forms: tuple[Any, ...]) -> None:
    """Scalar arguments are broadcast first. With no others, it has the width of its caller's."""

    def typer(context: Any) -> Any:
        def matches(*kinds: Any) -> Any:
            if not any(len(f) == len(kinds) and all(map(isinstance, kinds, f)) for f in forms):
                return None
            if not (width := width_in(*kinds) or width_in(*context.callstack[0].args)):
                raise TypingError("a function that makes lanes needs an argument that has some")
            return result(width)

        return [
            lambda: matches(),
            lambda a: matches(a),
            lambda a, b: matches(a, b),
            lambda a, b, c: matches(a, b, c),
        ][len(forms[0])]

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        width = width_in(*signature.args, signature.return_type)
        pairs = zip(values, signature.args, strict=True)
        arguments = [_broadcast(context, builder, *pair, width) for pair in pairs]
        return emit(builder, *(arguments or [signature.return_type.in_llvm]))

    type_callable(function)(typer)
    for form in forms:
        lower_builtin(function, *form)(lower)


def _arithmetic(instruction: str) -> Emit:
    # A product and a sum may fuse, and adding a zero may be left out; nothing is reordered.
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=("contract", "nsz"))


def _comparison(sign: str) -> Emit:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


def _plain_extreme(sign: str) -> Emit:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, a, b), a, b)


def _blend(builder: Any, mask: Any, a: Any, b: Any) -> Any:
    """Without the fence, an update in place becomes a masked store. AVX's is slow on AMD."""
    chosen, on_x86 = builder.select(mask, a, b), target_cpu().triple.startswith("x86")
    if _is_vector(chosen) and on_x86 and lanes.register_width() < lanes.WIDTH:
        return _llvm("llvm.arithmetic.fence")(builder, chosen)
    return chosen


def _extreme(sign: str) -> Emit:
    """A NaN in either argument is kept, as NumPy keeps it."""

    def emit(builder: Any, a: Any, b: Any) -> Any:
        plain = _plain_extreme(sign)(builder, a, b)
        return _blend(builder, builder.fcmp_ordered("ord", a, a), plain, a)

    return emit


def _is_vector(value: Any) -> bool:
    return isinstance(value.type, ir.VectorType)


def _llvm(name: str) -> Emit:
    def emit(builder: Any, value: Any) -> Any:
        signature = ir.FunctionType(value.type, [value.type])
        typed = f"v{value.type.count}f64" if _is_vector(value) else "f64"
        declared = cgutils.get_or_insert_function(builder.module, signature, f"{name}.{typed}")
        return builder.call(declared, [value])

    return emit


def _any(builder: Any, mask: Any) -> Any:
    if not _is_vector(mask):
        return mask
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

_define(lanes.sqrt, LanesType, _llvm("llvm.sqrt"), (LanesType,))
_define(lanes.maximum, LanesType, _extreme(">"), *_PAIRS)
_define(lanes.latest_maximum, LanesType, _plain_extreme(">"), *_PAIRS)
_define(lanes.minimum, LanesType, _extreme("<"), *_PAIRS)
_define(lanes.where, LanesType, _blend, *_CHOICES)
_define(lanes.splat, LanesType, lambda builder, a: a, (types.Number,), (LanesType,))
_define(lanes.any_lane, lambda width: types.boolean, _any, (_MaskType,))
_define(lanes.every_lane, _MaskType, lambda builder, bits: bits(1), ())


@lower_builtin(lanes.lane, LanesType, types.Integer)
def _lane(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.extract_element(*values) if _is_vector(values[0]) else values[0]


@lower_builtin(lanes.polynomial, LanesType, types.UniTuple, types.Any)
def _polynomial(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    (x, coefficients, rest), width = values, signature.return_type.width
    rest = _broadcast(context, builder, rest, signature.args[2], width)
    add, times = partial(_arithmetic("fadd"), builder), partial(_arithmetic("fmul"), builder)
    scalars = cgutils.unpack_tuple(builder, coefficients)
    terms = [*(_broadcast(context, builder, c, types.float64, width) for c in scalars), rest]
    while len(terms) > 1:  # Estrin's scheme: its chain of dependent steps is short
        pairs = zip(terms[::2], terms[1::2], strict=False)
        terms = [add(a, times(x, b)) for a, b in pairs] + terms[len(terms) // 2 * 2 :]
        x = times(x, x)
    return terms[0]


type_callable(lanes.polynomial)(lambda context: lambda x, coefficients, rest: x)
type_callable(lanes.lane)(lambda context: lambda value, index: types.float64)
type_callable(lanes.width_of)(lambda context: lambda array: types.int64)
lower_builtin(lanes.width_of, types.Any)(
    lambda context, builder, signature, values: ir.IntType(64)(width_in(*signature.args))
)
