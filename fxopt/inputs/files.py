"""Writing files so that a reader sees the old content or the new, never a part."""

import os
import tempfile
from contextlib import suppress
from pathlib import Path

from fxopt.inputs.errors import InputError


def require_writable(folder: Path) -> None:
    """Makes the folder if need be, so that a fault shows before any work is done."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(f"{folder}: cannot write to this folder: {cause}") from None


def write_file(path: Path, content: str | bytes) -> None:
    """Writes aside, then renames. Text is UTF-8."""
    aside = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with aside.open("wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            file.flush()
            os.fsync(file.fileno())
        aside.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        with suppress(OSError):
            aside.unlink()


def relative_path(path: Path, folder: Path) -> str:
    """As a file in that folder names it."""
    return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()


def remove_leftovers(path: Path) -> None:
    """Removes what killed writers of a file left aside. No other may be writing it."""
    for entry in path.parent.iterdir():
        if entry.name.rpartition(".")[0].rpartition(".")[0] == f".{path.name}":
            entry.unlink(missing_ok=True)
