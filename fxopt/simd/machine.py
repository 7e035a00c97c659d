"""The CPU that kernels are compiled for, and object code made callable. Neither needs Numba."""

import ctypes
import os
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from llvmlite import binding

ENTRY = "kernel"  # takes the tuple of arguments, as Python holds it, and returns an object
PYTHON_API = (
    "PyBool_FromLong",
    "PyErr_BadArgument",
    "PyFloat_AsDouble",
    "PyFloat_FromDouble",
    "PyLong_AsLongLong",
    "PyLong_FromLongLong",
    "PyObject_IsTrue",
    "PyTuple_GetItem",
)
_engines: list[Any] = []  # each owns a kernel's code


class Cpu(NamedTuple):
    triple: str
    name: str
    features: str


@cache
def target_cpu() -> Cpu:
    """This one, unless Numba's variables name another."""
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    name = os.environ.get("NUMBA_CPU_NAME") or binding.get_host_cpu_name()
    features = os.environ.get("NUMBA_CPU_FEATURES", "" if name == "generic" else None)
    if features is None:
        try:
            features = binding.get_host_cpu_features().flatten()
        except RuntimeError:  # LLVM cannot list them on every system
            features = ""
    return Cpu(binding.get_process_triple(), name, features)


def target_machine() -> Any:
    triple, name, features = target_cpu()
    return binding.Target.from_triple(triple).create_target_machine(name, features, opt=3, jit=True)


def loaded(object_code: bytes) -> Callable[..., Any]:
    """It holds the interpreter's lock while it runs, so threads may share its workspace."""
    for name in PYTHON_API:
        binding.add_symbol(name, ctypes.cast(ctypes.pythonapi[name], ctypes.c_void_p).value)
    engine = binding.create_mcjit_compiler(binding.parse_assembly(""), target_machine())
    engine.add_object_file(binding.ObjectFileRef.from_data(object_code))
    engine.finalize_object()
    _engines.append(engine)
    prototype = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.py_object)
    entry = prototype(engine.get_function_address(ENTRY))
    return lambda *arguments: entry(arguments)
