"""Compiles a kernel once, and keeps it on disk for as long as its sources stay the same.

Numba's own cache watches only the file of the outermost function, and writes its index apart from
its code, so an edit elsewhere or a failed write would leave it running old code. And loading from
it takes longer than many a study.
"""

import os
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import llvmlite

from fxopt.simd.kernel_file import KernelFile, digest_of
from fxopt.simd.layouts import layout_of
from fxopt.simd.machine import loaded, target_cpu

_IMPORTED = time.time()


def compile_kernel(
    function: Callable[..., Any],
    example: tuple[Any, ...],
    sources: Iterable[Path],
    title: str = "analysis",
) -> Callable[..., Any]:
    """Machine code for arguments like `example`. It does not check their types again."""
    layouts = tuple(map(layout_of, example))

    def compiled(afterwards: str) -> bytes:
        notice = f"Compiling the {title} kernel for this CPU; {afterwards}"
        print(notice, file=sys.stderr, flush=True)
        from fxopt.simd.compiler.object_code import object_code

        return object_code(function, layouts)

    paths = sorted({*sources, *Path(__file__).parent.rglob("*.py")})
    stamp = digest_of(layouts, llvmlite.__version__, *(path.read_bytes() for path in paths))
    # The stamp is of the files as they are now, and the code of the files as they were then.
    if any(_IMPORTED < path.stat().st_mtime <= time.time() for path in paths):
        return loaded(compiled("fxopt has changed since this process started, so restart it."))
    machine = digest_of(target_cpu(), sys.implementation.cache_tag, object.__basicsize__)
    file = KernelFile.place(function, stamp, machine, os.environ.get("NUMBA_CACHE_DIR", ""))
    if file is None:
        return loaded(compiled("set NUMBA_CACHE_DIR to a writable folder to do this only once."))
    if not (code := file.read()):
        file.write(code := compiled("later runs reuse it."))
    return loaded(code)
