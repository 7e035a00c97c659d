"""What `init` and `examples` share: handing the user files, without replacing any."""

import os
from collections.abc import Mapping
from pathlib import Path

from fxopt.inputs.errors import InputError, listed
from fxopt.inputs.files import require_writable, write_file


def write_new(folder: Path, files: Mapping[str, str | bytes]) -> None:
    """All of them, or none if one is in the way."""
    if taken := [name for name in files if os.path.lexists(folder / name)]:
        raise InputError(
            f"{folder.absolute()} already holds {listed(taken)}, so nothing was written; "
            "name another folder"
        )
    for parent in sorted({(folder / name).parent for name in files}):
        require_writable(parent)
    for name, content in files.items():
        write_file(folder / name, content)


def as_typed(path: Path) -> str:
    """For a command that can be copied."""
    return f'"{path}"' if " " in str(path) else str(path)
