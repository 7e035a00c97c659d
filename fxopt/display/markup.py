"""Tables as Markdown, LaTeX and HTML, in which users' text stays text."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

# An underscore between letters or digits means nothing to Markdown.
_MARKDOWN_SPECIAL = re.compile(r"[\\`*\[\]<>|&~$#]|(?<![^\W_])_|_(?![^\W_])")
_LATEX = str.maketrans(
    {character: f"\\{character}" for character in "&%$#_{}"}
    | {"[": "{[}", "]": "{]}", "*": "{*}"}  # at a row's start they would belong to the last \\
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)


class Table(NamedTuple):
    caption: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str  # an l or an r for each column


def markdown_text(text: str) -> str:
    return _MARKDOWN_SPECIAL.sub(r"\\\g<0>", " ".join(text.split()))


def markdown_table(table: Table) -> str:
    def line(cells: Sequence[str]) -> str:
        return f"| {' | '.join(map(markdown_text, cells))} |"

    rule = "".join("|--:" if side == "r" else "|---" for side in table.align) + "|"
    lines = "\n".join([line(table.headings), rule, *map(line, table.rows)])
    return f"{markdown_text(table.caption)}\n\n{lines}".lstrip()


def latex_table(table: Table) -> str:
    """Needs the booktabs package."""

    def text(cell: str) -> str:
        return " ".join(cell.split()).translate(_LATEX)

    def line(cells: Sequence[str]) -> str:
        return " & ".join(map(text, cells)) + r" \\"

    return "\n".join(
        [
            r"\begin{table}",
            r"\centering",
            rf"\caption{{{text(table.caption)}}}",
            rf"\begin{{tabular}}{{{table.align}}}",
            r"\toprule",
            line(table.headings),
            r"\midrule",
            *map(line, table.rows),
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
        ]
    )


def html_table(table: Table) -> str:
    def line(cells: Sequence[str], tag: str) -> str:
        sides = ("right" if side == "r" else "left" for side in table.align)
        return "".join(
            f'<{tag} style="text-align: {side}">{_html_text(cell)}</{tag}>'
            for cell, side in zip(cells, sides, strict=True)
        )

    body = "".join(f"<tr>{line(row, 'td')}</tr>" for row in table.rows)
    head = f"<thead><tr>{line(table.headings, 'th')}</tr></thead>"
    return f"{html_paragraphs([table.caption])}<table>{head}<tbody>{body}</tbody></table>"


def html_paragraphs(texts: Iterable[str]) -> str:
    return "".join(f"<p>{_html_text(text)}</p>" for text in texts)


def _html_text(text: str) -> str:
    """A notebook would read the text between two dollar signs of one element as mathematics."""
    return escape(text).replace("$", "<span>$</span>")
