"""Compiles a kernel once, and keeps it on disk for as long as its sources stay the same.

Numba's own cache watches only the file of the outermost function, so it would run old code after
an edit elsewhere. This one is keyed on the content of every file that the kernel draws on.
"""

import hashlib
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba import njit
from numba.core import caching

from fxopt.simd.lanes import JIT_OPTIONS, kernel_type


def compile_kernel(
    function: Callable[..., Any], example: tuple[Any, ...], sources: Iterable[Path]
) -> Callable[..., Any]:
    """Machine code for arguments like `example`. It does not check their types again."""
    digest = hashlib.sha256()
    for path in sorted({*sources, *Path(__file__).parent.glob("*.py")}):
        digest.update(path.read_bytes())
    dispatcher = njit(**JIT_OPTIONS)(function)
    dispatcher._cache = _cache_for(function, digest.hexdigest())
    return dispatcher.compile(tuple(map(kernel_type, example)))


def _announce(afterwards: str) -> None:
    print(f"Compiling the analysis kernel for this CPU; {afterwards}", file=sys.stderr, flush=True)


class _NoCache(caching.NullCache):
    def load_overload(self, signature: Any, context: Any) -> None:
        _announce("set NUMBA_CACHE_DIR to a writable folder to do this only once.")


def _cache_for(function: Callable[..., Any], stamp: str) -> Any:
    places = (
        caching.UserProvidedCacheLocator,
        caching.InTreeCacheLocator,
        caching.UserWideCacheLocator,
    )

    class Stamped(caching.CompileResultCacheImpl):
        _locator_classes = tuple(
            type(place.__name__, (place,), {"get_source_stamp": lambda self: stamp})
            for place in places
        )

    class Cache(caching.FunctionCache):
        _impl_class = Stamped

        def _index_key(self, signature: Any, codegen: Any) -> Any:
            return stamp, str(signature), codegen.magic_tuple()

        def load_overload(self, signature: Any, context: Any) -> Any:
            try:
                # The public method first imports all of Numba's compiler, which takes 0.2 s.
                compiled = self._load_overload(signature, context)
            except Exception:  # a damaged cache file can fail to unpickle in any way
                compiled = None
                with suppress(OSError):
                    self.flush()
            if compiled is None:
                _announce("later runs reuse it.")
            return compiled

        def save_overload(self, signature: Any, compiled: Any) -> None:
            with suppress(OSError):  # a full disk costs only the next start-up
                super().save_overload(signature, compiled)

    try:
        return Cache(function)
    except RuntimeError:  # no folder is writable
        return _NoCache()
