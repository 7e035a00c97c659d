"""A model's text as tables of rows, each of which knows its place in the file."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TypeVar

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError, listed, quoted
from fxopt.inputs.scalars import visible
from fxopt.inputs.text import decode_exactly, read_bytes

T = TypeVar("T")
Span = tuple[int, int]

_HOW_TO_EXPORT = (
    "in SAP2000, choose File > Export > SAP2000 .s2k Text File, with all of the model's tables; "
    "or use the .$2k file that it saves beside the model"
)
_QUOTED = r'"(?:[^"]++|""|"(?!\s|\Z))*+"'
# A row runs on past a line's end inside quotes, and after a lone underscore.
_ROW = re.compile(rf'\s*+((?:[^\r\n=_]++|={_QUOTED}|=(?!")|(?<=[ \t])_[ \t]*+(?:\r*+\n|\r)|_)*+)')
_FIELD = re.compile(rf'(?:\s|_(?=\s))*+([^\s="]++)=({_QUOTED}|(?!")\S*+)')
# A quote that is not closed takes in the start of the next value in quotes, or of the next heading.
_RUNS_ON = re.compile(r'="[^"\r\n]*+[\r\n][^"]*?(?:="[^"\s]|TABLE:\s*+")', re.IGNORECASE)
_HEADING = re.compile(r'TABLE:\s*+"?([^"]*+)"?\s*+', re.IGNORECASE)
_OLDER_GRAMMAR = re.compile(r"^[ \t]*+(?:SYSTEM|JOINTS?)[ \t\r]*+$", re.MULTILINE | re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)(?:[eE][-+]?[0-9]{1,3})?")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_FREE_TEXT = ("notes", "data", "item")  # the fields that may hold a line break
_LARGEST = 1e30
_LONGEST_LABEL = 200
_FLAGS = {"yes": True, "true": True, "no": False, "false": False}


class Row:
    """Its keys may be in any letter case. A getter with no default requires its field."""

    __slots__ = ("_fields", "_model", "span", "table")

    def __init__(self, model: "Model", table: str, span: Span) -> None:
        self._model, self.table, self.span = model, table, span
        self._fields: dict[str, str] = {}
        for field in self.matches():
            key, value = field[1].lower(), field[2]
            if key in self._fields:
                raise self.error(f"{quoted(field[1])} is given twice")
            if value.startswith('"'):
                value = value[1:-1].replace('""', '"')
                if key not in _FREE_TEXT and ("\n" in value or "\r" in value):
                    raise self.error(
                        f"the quote after {quoted(field[1])} is not closed on its line"
                    )
            self._fields[key] = value.strip()

    def matches(self) -> Iterator[re.Match[str]]:
        """Of each key and its value, in the file's text."""
        text, (at, end) = self._model.text, self.span
        while field := _FIELD.match(text, at, end):
            yield field
            at = field.end()
        if rest := text[at:end].strip(" \t\r\n_"):
            raise self.error(f"expected Key=Value, found {quoted(rest)}")

    def __contains__(self, key: str) -> bool:
        return key.lower() in self._fields

    def items(self) -> Iterator[tuple[str, str]]:
        """With the keys in lower case."""
        return iter(self._fields.items())

    def error(self, cause: str) -> InputError:
        return self._model.error(f"{self.table}: {cause}", self.span[0])

    def text(self, key: str, default: str | None = None) -> str:
        if (value := self._fields.get(key.lower(), default)) is None:
            raise self.error(f"{key} is missing")
        return value

    def word(self, key: str, default: str | None = None) -> str:
        """One of the program's own, in lower case."""
        return self.text(key, default).lower()

    def label(self, key: str) -> str:
        label = self.text(key)
        if not (0 < len(label) <= _LONGEST_LABEL and visible(label).isprintable()):
            needs = f"1 to {_LONGEST_LABEL} characters that can be printed"
            raise self.error(f"{key} is {quoted(label)}, but a name has {needs}")
        return label

    def among(self, key: str, known: Mapping[str, T], kind: str) -> T:
        """What the label in this field stands for."""
        if (label := self.text(key)) not in known:
            raise self.error(f"{key} is {quoted(label)}, but the model has no such {kind}")
        return known[label]

    def number(self, key: str, default: float | None = None) -> float:
        if default is not None and key not in self:
            return default
        typed = self.text(key)
        if len(typed) > _LONGEST_LABEL or not _NUMBER.fullmatch(typed):
            raise self.error(f"{key} must be a number, found {quoted(typed)}")
        if self._model.decimal_mark == "." and _MAYBE_THOUSANDS.fullmatch(typed):
            raise self.error(f"{key} is {typed}, in a file of decimal points; leave the comma out")
        if not abs(number := float(typed.replace(",", "."))) < _LARGEST:
            raise self.error(f"{key} is too large: {typed}")
        return number if abs(number) > 1 / _LARGEST else 0.0

    def size(self, key: str, default: float | None = None) -> float:
        if (number := self.number(key, default)) < 0:
            raise self.error(f"{key} cannot be negative")
        return number

    def flag(self, key: str, default: bool = False) -> bool:
        if (word := self.word(key, str(default))) not in _FLAGS:
            raise self.error(f"{key} must be Yes or No, found {quoted(self.text(key))}")
        return _FLAGS[word]


class Model:
    """A table's rows are parsed when they are asked for. `unread` has the other tables."""

    def __init__(self, path: Path) -> None:
        self.path = path
        content = read_bytes(path, limits.MODEL_BYTES, "; export it without its results")
        try:
            self.text, self.encoding = decode_exactly(content, str(path))
        except InputError:
            if b"TABLE:" in content.replace(b"\0", b""):
                raise
            self.text, self.encoding = "\0", ""
        self._require_tables()
        self._spans: dict[str, list[Span]] = {}
        self._split()
        self.unread = {name for name, spans in self._spans.items() if spans}
        marks = (len(re.findall(rf"=-?[0-9]++[{mark}][0-9]++[\sE]", self.text)) for mark in ".,")
        self.decimal_mark = "." if next(marks) > next(marks) else ","
        if self.decimal_mark == "," and not re.search("=-?[0-9]++,[0-9]", self.text):
            self.decimal_mark = "."

    def error(self, cause: str, at: int | None = None) -> InputError:
        if at is None:
            return InputError(f"{self.path}: {cause}")
        line = 1 + max(self.text.count(end, 0, at) for end in "\r\n")
        return InputError(f"{self.path}, line {line}: {cause}")

    def count(self, table: str) -> int:
        return len(self._spans.get(table, ()))

    def names(self, beginning: str) -> list[str]:
        return sorted(name for name in self._spans if name.startswith(beginning))

    def rows(self, table: str) -> Iterator[Row]:
        self.unread.discard(table)
        return (Row(self, table, span) for span in self._spans.get(table, ()))

    def lines(self, table: str) -> Iterator[str]:
        """As they stand, for a table whose form is not known."""
        return (self.text[start:end] for start, end in self._spans.get(table, ()))

    def by_label(self, table: str, key: str, most: int | None = None) -> dict[str, Row]:
        """Of a table with one row a label."""
        if most is not None and self.count(table) > most:
            raise self.error(f"{table} has {self.count(table):,} rows; the limit is {most:,}")
        found: dict[str, Row] = {}
        for row in self.rows(table):
            if found.setdefault(row.label(key), row) is not row:
                raise row.error(f"{key} {quoted(row.label(key))} has a second row")
        return found

    def grouped(self, table: str, key: str) -> dict[str, list[Row]]:
        """Of a table with any number of rows a label."""
        found: dict[str, list[Row]] = {}
        for row in self.rows(table):
            found.setdefault(row.label(key), []).append(row)
        return found

    def require(self, *tables: str) -> None:
        if missing := [table for table in tables if not self.count(table)]:
            raise self.error(f"has no rows under {listed(missing)}; {_HOW_TO_EXPORT}")

    def _require_tables(self) -> None:
        if self.path.suffix.lower() == ".sdb" or "\0" in self.text:
            raise self.error(f"is a binary file, such as an .sdb, and not text; {_HOW_TO_EXPORT}")
        if not re.search(r"(?im)(?:^|\r|\ufeff)[ \t]*+TABLE:", self.text):
            if _OLDER_GRAMMAR.search(self.text):
                cause = "is in the older grammar of SYSTEM and JOINT blocks, with no TABLE:"
                raise self.error(f"{cause}; import it into a later version, and {_HOW_TO_EXPORT}")
            raise self.error(f"has no TABLE: line, so it is no SAP2000 model; {_HOW_TO_EXPORT}")

    def _split(self) -> None:
        text, at, spans = self.text, int(self.text.startswith("\ufeff")), list[Span]()
        while (row := _ROW.match(text, at)) and (line := row[1].rstrip(" \t\x1a")):
            at = row.end()
            if text.startswith("=", at) or _RUNS_ON.search(line):
                raise self.error("a quote is not closed", row.start(1))
            if line.upper().split() == ["END", "TABLE", "DATA"]:
                if text[at:].strip(" \t\r\n\x1a"):
                    raise self.error("more follows END TABLE DATA", at)
                return
            if heading := _HEADING.fullmatch(line):
                spans = self._spans.setdefault(" ".join(heading[1].upper().split()), [])
            else:
                spans.append((row.start(1), row.start(1) + len(line)))
        raise self.error(
            "ends before END TABLE DATA, so part of it may be missing; export it again"
        )
