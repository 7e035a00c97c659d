"""What made a result, and whether another may be joined to it."""

import hashlib
import inspect
import json
import platform
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

import fxopt
from fxopt.inputs.errors import listed
from fxopt.inputs.references import MAIN
from fxopt.study.config import Config

_PACKAGE = Path(fxopt.__file__).parent
_NUMERICAL = ("simd", "sections", "structure", "readers", "analysis", "codes", "problems")
REMARKS = ("lightest_known", "label")  # the settings that are only shown
_NOT_IN_THE_RUNS = ("runs", *REMARKS)


class Origin(NamedTuple):
    """Runs of one origin and one number are identical."""

    settings: dict[str, Any]
    version: str
    code: str  # a digest of fxopt's sources that the numbers depend on
    modules: dict[str, str] | None = None  # the user's; 0.1.0 had them in `code`
    libraries: dict[str, str] | None = None  # the versions of those that the user's code imports

    @classmethod
    def of(cls, config: Config) -> "Origin":
        settings = json.loads(settings_text(config.settings))
        return cls(settings, fxopt.__version__, code_digest(config), *config.code)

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
        ours, theirs = self.modules or {}, earlier.modules or {}
        if earlier.modules is not None and ours != theirs:
            return other_versions(
                [name for name in ours | theirs if ours.get(name) != theirs.get(name)]
            )
        for library, version in (earlier.libraries or {}).items():
            if (now := (self.libraries or {}).get(library, version)) != version:
                return f"{library} {version}, and this is {now}"
        if self.code != earlier.code:
            unsure = ours and earlier.modules is None
            return f"other source code of fxopt{' or of the algorithm' if unsure else ''}"
        return None


def other_versions(modules: list[str]) -> str:
    names = ["the script or notebook" if name == MAIN else f"the module {name}" for name in modules]
    return f"another version of {listed(names)}"


def settings_text(settings: dict[str, Any]) -> str:
    # An outside algorithm's default can be any object; its address would differ on every run.
    return json.dumps(settings, default=lambda value: f"<{type(value).__name__}>")


def library_versions() -> dict[str, str]:
    libraries = {name: metadata.version(name) for name in ("numpy", "scipy", "numba", "h5py")}
    return {"python": platform.python_version(), **libraries}


def code_digest(config: Config) -> str:
    """A built-in algorithm needs only its own part of `search`; an outside one may use any."""
    if not getattr(config.algorithm, "__module__", "").startswith("fxopt."):
        return _code_digest("**/*.py", "search")
    folder = Path(inspect.getfile(config.algorithm)).parent
    return _code_digest("*.py", folder, *["search/discrete"] * (folder.name != "search"))


@cache
def _code_digest(pattern: str, *folders: Path | str) -> str:
    sources = {path for part in _NUMERICAL for path in (_PACKAGE / part).rglob("*.py")}
    sources.update((_PACKAGE / "search").glob("*.py"))
    return _digest(sources.union(*((_PACKAGE / folder).glob(pattern) for folder in folders)))


def _digest(paths: Iterable[Path]) -> str:
    """Of the files' content alone, so that installs in different folders agree."""
    contents = (path.read_bytes().replace(b"\r\n", b"\n") for path in paths if path.is_file())
    return hashlib.sha256(b"".join(sorted(contents))).hexdigest()[:16]
