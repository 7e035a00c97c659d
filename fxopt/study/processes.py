"""Starting a worker from any caller: the command, a notebook, or a script with no main guard."""

import multiprocessing
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

_THREAD_COUNTS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")


def start_method() -> str:
    """`fork` saves each worker a second of imports, but is safe only with a single thread."""
    if chosen := multiprocessing.get_start_method(allow_none=True):
        return chosen
    with suppress(OSError):
        if sys.platform == "linux" and len(list(Path("/proc/self/task").iterdir())) == 1:
            return "fork"
    return "spawn"


def start_process(target: Callable[..., None], *arguments: object) -> Any:
    method = start_method()
    context: Any = multiprocessing.get_context(method)
    process = context.Process(target=target, args=arguments, daemon=True)
    if method == "fork":
        process.start()
    else:
        with _apart_from_the_caller():
            process.start()
    return process


@contextmanager
def _apart_from_the_caller() -> Iterator[None]:
    """A spawned process would run the caller's script again, and start a thread for each core."""
    main, chosen = sys.modules["__main__"], multiprocessing.get_start_method(allow_none=True)
    unset = [name for name in _THREAD_COUNTS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main
        for name in unset:
            del os.environ[name]
        # Spawning fixes the default method as a side effect, which would pass for a choice.
        multiprocessing.set_start_method(chosen, force=True)
