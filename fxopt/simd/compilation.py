"""Compiles a kernel once, and keeps it on disk for as long as its sources stay the same.

Numba's own cache watches only the file of the outermost function, and writes its index apart from
its code, so an edit elsewhere or a failed write would leave it running old code.
"""

import pickle
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps

from fxopt.simd.kernel_file import KernelFile, digest_of
from fxopt.simd.lanes import JIT_OPTIONS, kernel_type

_IMPORTED = time.time()


def compile_kernel(
    function: Callable[..., Any],
    example: tuple[Any, ...],
    sources: Iterable[Path],
    title: str = "analysis",
) -> Callable[..., Any]:
    """Machine code for arguments like `example`. It does not check their types again."""
    signature = tuple(map(kernel_type, example))
    with _compiler_enabled():
        dispatcher = numba.njit(**JIT_OPTIONS)(function)
        context = dispatcher.targetctx
        paths = sorted({*sources, *Path(__file__).parent.glob("*.py")})
        libraries = numba.__version__, llvmlite.__version__
        stamp = digest_of(signature, libraries, *(path.read_bytes() for path in paths))
        # The stamp is of the files as they are now, and the code of the files as they were then.
        if any(_IMPORTED < path.stat().st_mtime <= time.time() for path in paths):
            _announce(title, "fxopt has changed since this process started, so restart it.")
            return dispatcher.compile(signature)
        machine = digest_of(context.codegen().magic_tuple(), sys.implementation.cache_tag)
        file = KernelFile.place(function, stamp, machine, numba.config.CACHE_DIR)
        if file is None:
            _announce(title, "set NUMBA_CACHE_DIR to a writable folder to do this only once.")
            return dispatcher.compile(signature)
        if stored := file.read():
            with suppress(Exception):  # what cannot be loaded is compiled again
                return CompileResult._rebuild(context, *pickle.loads(stored)).entry_point
        _announce(title, "later runs reuse it.")
        kernel = dispatcher.compile(signature)
        file.write(dumps(dispatcher.overloads[signature]._reduce()))
        return kernel


@contextmanager
def _compiler_enabled() -> Iterator[None]:
    """NUMBA_DISABLE_JIT is for debugging one's own code; the kernel cannot run as Python."""
    disabled, numba.config.DISABLE_JIT = numba.config.DISABLE_JIT, False
    try:
        yield
    finally:
        numba.config.DISABLE_JIT = disabled


def _announce(title: str, afterwards: str) -> None:
    print(f"Compiling the {title} kernel for this CPU; {afterwards}", file=sys.stderr, flush=True)
