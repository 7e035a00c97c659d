"""`fxopt init`"""

import json
from pathlib import Path

from fxopt.cli import DATA
from fxopt.cli.new_files import as_typed, write_new
from fxopt.cli.options import FolderArgument

_FRAME, _CONFIG = "frame.yaml", "config.yaml"


def init(folder: FolderArgument = Path()) -> None:
    """Write a frame file and a config to start from. No file is ever replaced."""
    from fxopt.display.terminal import say
    from fxopt.study.schemas import json_schemas

    files = {name: (DATA / "templates" / name).read_text("utf-8") for name in (_FRAME, _CONFIG)}
    files |= {name: json.dumps(schema, indent=2) + "\n" for name, schema in json_schemas().items()}
    write_new(folder, files)
    for name in files:
        say(f"Wrote {folder / name}")
    frame = as_typed(folder / _FRAME)
    say(f"Edit the frame, then size it: fxopt design {frame} --report report.html")
