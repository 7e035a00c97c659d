"""What made a result, and whether another may be joined to it."""

import hashlib
import inspect
import json
import platform
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import fxopt
from fxopt.study.config import Config

_PACKAGE = Path(fxopt.__file__).parent
_NUMERICAL = ("simd", "sections", "structure", "readers", "analysis", "codes", "problems", "search")
_NOT_IN_THE_RUNS = ("runs", "lightest_known")


class Origin(NamedTuple):
    """Runs of one origin and one number are identical."""

    settings: dict[str, Any]
    version: str
    code: str  # a digest of the sources that the numbers depend on

    @classmethod
    def of(cls, config: Config) -> "Origin":
        settings = json.loads(settings_text(config.settings))
        return cls(settings, fxopt.__version__, _code_digest(config.algorithm))

    @property
    def run_settings(self) -> dict[str, Any]:
        """Those that each run depends on."""
        return {key: value for key, value in self.settings.items() if key not in _NOT_IN_THE_RUNS}

    def changed_settings(self, other: "Origin") -> list[str]:
        keys = self.run_settings | other.run_settings
        # As text, because the order of a frame's groups matters.
        return [
            key
            for key in keys
            if json.dumps(self.settings.get(key)) != json.dumps(other.settings.get(key))
        ]

    def changed_code(self, earlier: "Origin") -> str | None:
        if self.version != earlier.version:
            return f"fxopt {earlier.version}, and this is {self.version}"
        if self.code != earlier.code:
            return "other source code of fxopt or of the algorithm"
        return None


def settings_text(settings: dict[str, Any]) -> str:
    # An outside algorithm's default can be any object; its address would differ on every run.
    return json.dumps(settings, default=lambda value: f"<{type(value).__name__}>")


def library_versions() -> dict[str, str]:
    libraries = {
        name: import_module(name).__version__ for name in ("numpy", "scipy", "numba", "h5py")
    }
    return {"python": platform.python_version(), **libraries}


@cache
def _code_digest(algorithm: type[Any]) -> str:
    sources = {path for part in _NUMERICAL for path in (_PACKAGE / part).glob("*.py")}
    with suppress(OSError, TypeError):  # a class with no source file
        home = Path(inspect.getfile(algorithm))
        sources.update(home.parent.glob("*.py") if home.is_relative_to(_PACKAGE) else [home])
    return _digest(sources)


def _digest(paths: Iterable[Path]) -> str:
    """Of the files' content alone, so that installs in different folders agree."""
    contents = (path.read_bytes().replace(b"\r\n", b"\n") for path in paths if path.is_file())
    return hashlib.sha256(b"".join(sorted(contents))).hexdigest()[:16]
