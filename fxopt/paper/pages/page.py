"""A page's files, and whether those on disk are current."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
import matplotlib

import fxopt
from fxopt.display.markup import markdown_table
from fxopt.figures.sheet import Sheet, save
from fxopt.inputs.errors import InputError
from fxopt.inputs.files import write_file
from fxopt.study.provenance import settings_text
from fxopt.study.result import Result

# Each file's path, with the function that writes it.
Outputs = dict[Path, Callable[[], object]]

_MARK = "<!-- Written by `fxopt reproduce`, which replaces it. -->"
_SOURCES = (".py", ".j2", ".csv")


def page_outputs(
    path: Path,
    facts: Callable[[], dict[str, Any]],
    sheets: Mapping[str, Sheet],
    figure_format: str,
) -> Outputs:
    """The page shows PNG files; another format comes beside them."""
    outputs: Outputs = {}
    for name, sheet in sheets.items():
        for ending in ("png", figure_format):
            figure = path.parent / "figures" / f"{name}.{ending}"
            outputs[figure] = partial(save, sheet, figure)
    outputs[path] = lambda: write_file(path, f"{_MARK}\n{_rendered(path.name, facts())}")
    return outputs


def require_ours(path: Path) -> None:
    """So that `--out .` cannot replace a project's own README."""
    if path.is_dir() or (path.exists() and not path.read_bytes().startswith(_MARK.encode())):
        raise InputError(
            f"{path}: this is not a page of `fxopt reproduce`. It is kept: move it, or use "
            "another --out"
        )


def is_current(page: Path, outputs: Outputs, results: Sequence[Result]) -> bool:
    with suppress(OSError):
        return _stamp(page).read_bytes() == _digest(outputs, results)
    return False


def mark_current(page: Path, outputs: Outputs, results: Sequence[Result]) -> None:
    write_file(_stamp(page), _digest(outputs, results))


def _stamp(page: Path) -> Path:
    return page.with_name(f".{page.name}.stamp")


def _digest(outputs: Outputs, results: Sequence[Result]) -> bytes:
    """Of the files, and of everything that they are made from."""
    package = Path(fxopt.__file__).parent
    sources = sorted(path for path in package.rglob("*") if path.suffix in _SOURCES)
    digest = hashlib.sha256(matplotlib.__version__.encode())
    for path in (*sources, *(result.path for result in results), *outputs):
        digest.update(path.read_bytes())
    for result in results:
        digest.update(settings_text(result.settings).encode())
    return digest.hexdigest().encode()


def _rendered(name: str, facts: dict[str, Any]) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("fxopt.paper.pages"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["table"] = markdown_table
    return environment.get_template(f"{name}.j2").render(facts)
