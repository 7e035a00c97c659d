"""A figure as panels with a note beneath, in one style, saved as PNG, PDF or SVG."""

import io
import math
import string
import textwrap
import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from fxopt.inputs.errors import InputWarning
from fxopt.inputs.files import write_file

_STYLE = {
    "text.parse_math": False,  # a $ in a user's name is a dollar sign
    "font.size": 8,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "0.9",
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.3,
    "legend.frameon": False,
    "legend.fontsize": 7.5,
    "savefig.dpi": 200,
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
    "svg.hashsalt": "fxopt",
}
_UNDATED: dict[str, dict[str, Any]] = {".pdf": {"CreationDate": None}, ".svg": {"Date": None}}
_NOTE_LETTERS_PER_INCH = 18
_PAD = 0.07  # inches round each panel, which keep a legend off the title below it


class Panel(NamedTuple):
    title: str
    draw: Callable[[Axes], None]


class Sheet(NamedTuple):
    panels: Sequence[Panel]
    note: str
    panel_size: tuple[float, float] = (3.6, 3.0)  # inches
    columns: int = 2
    share_y: bool = False  # along each row


class _NotebookFigure(Figure):
    """A notebook shows a plain Figure only once pyplot has been used."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        with matplotlib.style.context(["default", _STYLE]):
            self.savefig(image, format="png", dpi=120)
        return image.getvalue()


def shown(sheet: Sheet) -> Figure:
    """In the style of the saved files."""
    with matplotlib.style.context(["default", _STYLE]):
        return drawn(sheet)


def drawn(sheet: Sheet) -> Figure:
    columns = min(sheet.columns, len(sheet.panels))
    rows = math.ceil(len(sheet.panels) / columns)
    width, height = columns * sheet.panel_size[0], rows * sheet.panel_size[1]
    note = textwrap.wrap(sheet.note, int(width * _NOTE_LETTERS_PER_INCH))
    layout = ConstrainedLayoutEngine(h_pad=_PAD, w_pad=_PAD)
    figure = _NotebookFigure((width, height + 0.12 * len(note)), layout=layout)
    for number, panel in enumerate(sheet.panels):
        left = figure.axes[-1] if sheet.share_y and number % columns else None
        axes = figure.add_subplot(rows, columns, number + 1, sharey=left)
        letter = f"({string.ascii_lowercase[number % 26]}) " if len(sheet.panels) > 1 else ""
        axes.set_title(letter + panel.title)
        panel.draw(axes)
    if note:
        figure.supxlabel("\n".join(note), x=0.01, ha="left", size=6.5, color="0.3")
    return figure


def save_for_print(sheet: Sheet, path: Path, caption: bool) -> list[Path]:
    """Without `caption`, the note goes into a text file beside the image."""
    save(sheet if caption else sheet._replace(note=""), path)
    if caption:
        return [path]
    write_file(path.with_suffix(".txt"), sheet.note + "\n")
    return [path, path.with_suffix(".txt")]


def save(sheet: Sheet, path: Path) -> None:
    """The same bytes every time, whatever the user's matplotlibrc says."""
    image = io.BytesIO()
    with (
        matplotlib.style.context(["default", _STYLE]),
        warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught,
    ):
        drawn(sheet).savefig(
            image, format=path.suffix[1:], metadata=_UNDATED.get(path.suffix.lower())
        )
    write_file(path, image.getvalue())
    if caught:  # a missing glyph, or names too long for the layout: once is enough
        warnings.warn(f"{path}: {caught[0].message}", InputWarning, stacklevel=2)
