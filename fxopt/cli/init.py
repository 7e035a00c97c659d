"""`fxopt init`"""

import json
from pathlib import Path
from typing import Annotated

import typer

from fxopt.inputs.errors import InputError, listed
from fxopt.inputs.files import require_writable, write_file

_TEMPLATES = Path(__file__).parent.parent / "data" / "templates"
_FRAME, _CONFIG = "frame.yaml", "config.yaml"


def init(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Where to write.")] = Path(),
) -> None:
    """Write a frame file and a config to start from. No file is ever replaced."""
    from fxopt.display.terminal import say
    from fxopt.study.schemas import json_schemas

    files = {name: (_TEMPLATES / name).read_text(encoding="utf-8") for name in (_FRAME, _CONFIG)}
    files |= {name: json.dumps(schema, indent=2) + "\n" for name, schema in json_schemas().items()}
    require_writable(folder)
    paths = {name: folder / name for name in files}
    if taken := [name for name, path in paths.items() if path.exists() or path.is_symlink()]:
        raise InputError(
            f"{folder.absolute()} already holds {listed(taken)}, so nothing was written; "
            "name another folder"
        )
    for name, content in files.items():
        write_file(paths[name], content)
        say(f"Wrote {paths[name]}")
    frame = str(paths[_FRAME])
    typed = f'"{frame}"' if " " in frame else frame
    say(f"Edit the frame, then size it: fxopt design {typed} --report report.html")
