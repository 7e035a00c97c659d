"""Digests of an outside algorithm's code: its module, and the user's modules that it imports.

Imports are read from the source, so one inside a function counts before it has run.
"""

import ast
import hashlib
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.machinery import all_suffixes
from importlib.util import find_spec, resolve_name
from pathlib import Path
from typing import Any

from fxopt.inputs.errors import InputError
from fxopt.study.main_code import MAIN, main_code

_INSTALLED = {"site-packages", "dist-packages"}
_IMPORTERS = ("import_module", "__import__")
_as_imported: dict[str, tuple[object, str | None]] = {}  # a module's spec, and its digest then


def module_digests(algorithm: type[Any], named_in: str) -> dict[str, str]:
    """By module. Installed libraries are left out, except the algorithm's own."""
    digests, waiting = {}, {algorithm.__module__, named_in}
    own = {_top(name) for name in waiting}
    if algorithm.__module__ == MAIN:
        code, imported = main_code(algorithm)
        digests[MAIN] = _digest(code.encode())
        waiting |= imported
    seen = {MAIN}
    while waiting := waiting - seen:
        seen.add(name := waiting.pop())
        if _top(name) == "fxopt" or _top(name) in sys.stdlib_module_names:
            continue
        waiting.add(name.rpartition(".")[0] or name)
        path = _file_of(name)
        if path and (_top(name) in own or not _INSTALLED.intersection(path.parts)):
            digests[name] = _digest(path.read_bytes())
            _require_as_imported(name, digests[name])
            waiting.update(_imports(name, path))
    return dict(sorted(digests.items()))


def changed_modules(digests: dict[str, str]) -> list[str]:
    """Those that this process has in another version, or lacks."""
    changed = []
    for name in digests.keys() - {MAIN}:
        path = _file_of(name)
        if _imported_digest(name, _digest(path.read_bytes()) if path else None) != digests[name]:
            changed.append(name)
    return sorted(changed)


def _require_as_imported(name: str, digest: str) -> None:
    if _imported_digest(name, digest) != digest:
        raise InputError(
            f"the module {name} has changed since this process imported it; reload it, and "
            "those that import it, or restart Python"
        )


def _imported_digest(name: str, on_disk: str | None) -> str | None:
    """Python keeps running a module as it was imported. A reload gives it a new spec."""
    spec = getattr(sys.modules.get(name), "__spec__", None)
    earlier, digest = _as_imported.get(name, (None, on_disk))
    imported_since = earlier is None  # by a run, from the file as it was last seen
    if spec is None or not (imported_since or spec is earlier):
        digest = on_disk
    _as_imported[name] = spec, digest
    return digest


def _file_of(name: str) -> Path | None:
    """Without importing it or its package."""
    top, *below = name.split(".")
    try:
        spec = find_spec(top)
    except (ImportError, ValueError):
        return None
    if spec is None:
        return None
    paths = [Path(spec.origin)] if spec.origin and not below else []
    for folder in (spec.submodule_search_locations or ()) if below else ():
        stem = Path(folder, *below)
        paths += [stem / "__init__.py", *(Path(f"{stem}{end}") for end in all_suffixes())]
    return next(filter(Path.is_file, paths), None)


def _imports(name: str, path: Path) -> Iterator[str]:
    """Also names that turn out to be no module, as `b` may in `from a import b`."""
    package = name if path.stem == "__init__" else name.rpartition(".")[0]
    try:
        tree = ast.parse(path.read_bytes())
    except (SyntaxError, ValueError):  # compiled code
        return
    for node in ast.walk(tree):
        with suppress(ImportError):  # a relative import that leads nowhere
            match node:
                case ast.Import(names):
                    yield from (alias.name for alias in names)
                case ast.ImportFrom(module, names, level):
                    base = resolve_name("." * level + (module or ""), package)
                    yield from (base, *(f"{base}.{alias.name}" for alias in names))
                case ast.Call(
                    ast.Name(called) | ast.Attribute(_, called), [ast.Constant(str(to)), *_]
                ):
                    if called in _IMPORTERS:
                        yield resolve_name(to, package)


def _top(name: str) -> str:
    return name.partition(".")[0]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()[:16]
