"""`fxopt examples`"""

from pathlib import Path

from fxopt.cli import DATA
from fxopt.cli.new_files import as_typed, write_new
from fxopt.cli.options import FolderArgument

_ENDINGS = (".yaml", ".py", ".s2k")  # and not what running or installing them leaves


def examples(folder: FolderArgument = Path("examples")) -> None:
    """Copy the example frames, model and optimisers. No file is ever replaced."""
    from fxopt.display.terminal import say
    from fxopt.inputs.text import is_file

    # They are in the package once it is built, and beside it in a checkout.
    source = DATA / "examples" if (DATA / "examples").is_dir() else DATA.parent.parent / "examples"
    paths = (path for path in sorted(source.rglob("*")) if path.suffix in _ENDINGS)
    files = {path.relative_to(source).as_posix(): path.read_bytes() for path in paths}
    missing = {
        name: content
        for name, content in files.items()
        if not (is_file(folder / name) and (folder / name).read_bytes() == content)
    }
    if missing:
        write_new(folder, missing)
    say(f"{folder} holds the {len(files)} files of the examples.")
    say(f"Size one: fxopt design {as_typed(folder / 'portal.yaml')} --report portal.html")
