"""Takes each `@formula` and `@stage` through Numba as far as LLVM's IR, and no further.

Numba would optimise each function and make its machine code, and then again inside each caller.
"""

from collections.abc import Callable, Iterator
from functools import cache
from math import gcd
from typing import Any

from numba import types
from numba.core import compiler, typed_passes, untyped_passes
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler_machinery import PassManager
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

from fxopt.simd.compiler.arguments import RecordType
from fxopt.simd.lanes import INLINED

# Of Numba's own pipeline, those that a kernel needs.
_PASSES = (
    untyped_passes.TranslateByteCode,
    untyped_passes.FixupArgs,
    untyped_passes.IRProcessing,
    untyped_passes.RewriteSemanticConstants,
    untyped_passes.DeadBranchPrune,
    untyped_passes.GenericRewrites,
    untyped_passes.ReconstructSSA,
    typed_passes.NopythonTypeInference,
    typed_passes.PreLowerStripPhis,
    typed_passes.IRLegalization,
    typed_passes.NativeLowering,
    typed_passes.NoPythonBackend,
)


class _Pipeline(compiler.CompilerBase):
    def define_pipelines(self) -> list[Any]:
        passes = PassManager("kernel")
        for each in _PASSES:
            passes.add_pass(each)
        passes.finalize()
        return [passes]


class _Unoptimised(JITCodeLibrary):
    """One function's IR, and the libraries of those that it calls."""

    def __init__(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        super().__init__(cpu_target.target_context.codegen(), function.__qualname__)
        self._inlining = "alwaysinline" if INLINED.get(function) else "noinline"
        self._record_sizes = {
            f"arg.{name}": kind.size
            for name, kind in zip(function.__code__.co_varnames, arguments, strict=False)
            if isinstance(kind, RecordType) and kind.size
        }
        self.texts: list[str] = []
        self.called: list[Any] = []

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration:
                function.attributes.add(self._inlining)
                for argument in function.args:
                    # So that LLVM may read a record's fields before the loop that needs them.
                    if size := self._record_sizes.get(argument.name):
                        argument.attributes.dereferenceable = size
                        argument.attributes.align = gcd(size, 8)
        self.texts.append(str(module))

    def add_linking_library(self, library: Any) -> None:
        self.called.append(library)


@cache
def lowered(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    """Numba's CompileResult. It counts no references, and a division by zero gives inf."""
    for marked in list(INLINED):
        _make_callable(marked)
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.nrt, flags.error_model = False, "numpy"
    contexts = cpu_target.typing_context, cpu_target.target_context
    library = _Unoptimised(function, arguments)
    return compiler.compile_extra(
        *contexts, function, arguments, None, flags, {}, library, _Pipeline
    )


def call(context: Any, builder: Any, callee: Any, values: Any) -> Any:
    """A kernel raises nothing, so the status is not read."""
    return context.call_internal_no_propagate(builder, callee.fndesc, callee.signature, values)[1]


def modules_of(result: Any) -> Iterator[str]:
    """The IR of a lowered function, and of all that it calls."""
    libraries = [result.library]
    for library in libraries:
        if isinstance(library, _Unoptimised):
            yield from library.texts
            libraries += [each for each in dict.fromkeys(library.called) if each not in libraries]
        else:  # one of Numba's own, as for `max`
            yield library.get_llvm_str()


@cache
def _make_callable(function: Callable[..., Any]) -> None:
    class Template(AbstractTemplate):
        key = function

        def generic(self, arguments: Any, keywords: Any) -> Any:
            return lowered(function, tuple(map(types.unliteral, arguments))).signature

    infer_global(function, types.Function(Template))

    @lower_builtin(function, types.VarArg(types.Any))
    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        callee = lowered(function, signature.args)
        context.add_linking_libs([callee.library])
        return call(context, builder, callee, values)
