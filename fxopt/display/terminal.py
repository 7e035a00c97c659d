"""Consoles and tables that show users' text as text, in a terminal or a pipe."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

from fxopt.display import markup

_AS_TEXT: dict[str, Any] = {"markup": False, "emoji": False, "highlight": False}


def console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, **_AS_TEXT)


def say(text: str, style: str | None = None, stderr: bool = False) -> None:
    """One line that is never broken, so that paths and commands can be copied."""
    console(stderr).print(text, style=style, soft_wrap=True)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> None:
    """`align` has an l or an r for each column."""
    console().print()
    console().print(_ruled(headings, rows, align))


def table_text(table: markup.Table) -> str:
    text = io.StringIO()
    plain = Console(file=text, width=100, force_jupyter=False, color_system=None, **_AS_TEXT)
    plain.print(table.caption, "", _ruled(table.headings, table.rows, table.align), sep="\n")
    return text.getvalue()


def _ruled(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading, side in zip(headings, align, strict=True):
        table.add_column(heading, justify="right" if side == "r" else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    return table
