"""The code of an algorithm that is defined in a notebook or in the running script.

A notebook has no file to digest, and most of a script has nothing to do with the algorithm.
"""

import dis
import sys
from types import CodeType, FunctionType, ModuleType
from typing import Any

MAIN = "__main__"
_CONSTANTS = (bool, int, float, complex, str, bytes, type(None))
_NOT_CODE = ("__firstlineno__", "__static_attributes__", "__slotnames__")


def main_code(algorithm: type[Any]) -> tuple[str, set[str]]:
    """A text that changes with the class and with what it uses, and the modules that it uses.

    Lists, dicts and other objects may be the state of a run, so their content does not count.
    """
    namespace = vars(sys.modules[MAIN])
    modules: set[str] = set()
    seen: list[object] = []

    def text(value: Any) -> str:
        if isinstance(value, _CONSTANTS):
            return repr(value)
        if isinstance(value, tuple | frozenset):
            items = list(map(text, value))
            return str(items if isinstance(value, tuple) else sorted(items))
        if isinstance(value, CodeType):
            return code_text(value)
        if isinstance(value, property):
            return text(value.fget)
        if isinstance(value, ModuleType):
            modules.add(value.__name__)
            return value.__name__
        if any(value is earlier for earlier in seen):
            return ""
        seen.append(value)
        if not isinstance(value, type | FunctionType):
            return text(getattr(value, "__wrapped__", type(value)))
        if value.__module__ != MAIN:
            modules.add(value.__module__)
            return value.__qualname__
        if isinstance(value, type):
            own = tuple(item for item in vars(value).items() if item[0] not in _NOT_CODE)
            return text((value.__bases__, own))
        keywords = tuple((value.__kwdefaults__ or {}).items())
        wrapped = getattr(value, "__wrapped__", None)
        return text((value.__code__, value.__defaults__, keywords, wrapped))

    def code_text(code: CodeType) -> str:
        steps = [(step.opname, step.argval) for step in dis.get_instructions(code)]
        modules.update(name for step, name in steps if step == "IMPORT_NAME")
        used = [namespace.get(name) for step, name in steps if step == "LOAD_GLOBAL"]
        return text((code.co_code, code.co_names, code.co_consts, tuple(used)))

    return text(algorithm), modules
