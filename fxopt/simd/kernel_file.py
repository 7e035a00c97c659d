"""A compiled kernel on disk: one file, whose name says which sources and machine it is for."""

import hashlib
import inspect
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from fxopt.inputs.errors import InputError
from fxopt.inputs.files import require_writable, write_file

_DIGITS = 16  # of a digest


def digest_of(*parts: object) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part if isinstance(part, bytes) else repr(part).encode())
    return digest.hexdigest()[:_DIGITS]


class KernelFile(NamedTuple):
    folder: Path
    kernel: str
    stamp: str
    machine: str

    @classmethod
    def place(
        cls, function: Callable[..., Any], stamp: str, machine: str, preferred: str
    ) -> "KernelFile | None":
        """In the first folder that can be written, if there is one."""
        for folder in _folders(Path(inspect.getfile(function)).parent, preferred):
            with suppress(InputError):
                require_writable(folder)
                return cls(folder, function.__qualname__, stamp, machine)
        return None

    @property
    def path(self) -> Path:
        return self.folder / f"{self.kernel}-{self.stamp}-{self.machine}.kernel"

    def read(self) -> bytes | None:
        """None if it is absent, damaged, or was written under another name."""
        with suppress(OSError):
            content = self.path.read_bytes()
            if content[:_DIGITS] == self._checksum(content[_DIGITS:]):
                return content[_DIGITS:]
        return None

    def write(self, code: bytes) -> None:
        """Also removes this kernel's files of other sources. Other machines' files stay."""
        outdated = [
            path
            for pattern in (f"{self.kernel}-*", f".{self.kernel}-*", f"*.{self.kernel}-*.nb[ic]")
            for path in self.folder.glob(pattern)
            if self.stamp not in path.name
        ]
        for path in outdated:
            with suppress(OSError):
                path.unlink()
        with suppress(OSError):  # a full disk costs only the next start-up
            write_file(self.path, self._checksum(code) + code)

    def _checksum(self, code: bytes) -> bytes:
        return digest_of(self.path.name, code).encode()


def _folders(package: Path, preferred: str) -> Iterator[Path]:
    own = f"fxopt-{digest_of(package)}"  # so that two installs do not remove each other's files
    if preferred:
        yield Path(preferred, own)
    yield package / "__pycache__"
    with suppress(RuntimeError):  # no home folder
        variable = "LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"
        yield Path(os.environ.get(variable) or Path.home() / ".cache", "numba", own)
