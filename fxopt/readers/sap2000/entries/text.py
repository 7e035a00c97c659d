"""Nested values as YAML that a person can read: one thing a line, with comments."""

import re
from collections.abc import Iterator, Mapping
from textwrap import wrap
from typing import Any, NamedTuple

_WORDS = r"[A-Za-z][\w./+()-]*+(?: [\w./+()-]++)*+"
_PLAIN = re.compile(rf"{_WORDS}|[1-9][0-9]*+|[0-9][0-9.e+-]*+ [A-Za-z][\w/]*+")
_NOT_TEXT = {"null", "true", "false", "yes", "no", "on", "off", "y", "n"}
# Besides these, the reader takes curly quotes and odd spaces for pasting accidents.
_ESCAPED = re.compile("[\"\\\\'“”„‘’\xa0\u202f`~]")
_WIDTH = 98


class Commented(NamedTuple):
    value: Any
    comment: str


class Block(NamedTuple):
    """A mapping or a list with one entry a line."""

    entries: Any
    above: str = ""  # a comment


def comment(text: str) -> str:
    return "".join(f"# {line}\n" for line in wrap(text, _WIDTH))


def yaml_text(entries: Mapping[str, Any]) -> str:
    return "".join(_lines(entries, ""))


def _lines(entries: Any, indent: str) -> Iterator[str]:
    is_mapping = isinstance(entries, Mapping)
    for key, value in entries.items() if is_mapping else enumerate(entries):
        head = f"{indent}{_flow(key)}:" if is_mapping else f"{indent}-"
        if isinstance(value, Block):
            if value.entries:
                yield "\n" * (not indent) + comment(value.above) + f"{head}\n"
                yield from _lines(value.entries, indent + "  ")
        elif isinstance(value, Commented):
            yield f"{head} {_flow(value.value)}  # {value.comment}\n"
        else:
            yield f"{head} {_flow(value)}\n"


def _flow(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_flow, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return number_text(value)
    if _PLAIN.fullmatch(value) and value.lower() not in _NOT_TEXT:
        return value
    return '"' + _ESCAPED.sub(_escaped, value) + '"'


def _escaped(found: re.Match[str]) -> str:
    # An apostrophe is safe, unless a label is a length in feet.
    if found[0] == "'" and not found.string[:1].isdigit():
        return found[0]
    return f"\\{found[0]}" if found[0] == "\\" else f"\\u{ord(found[0]):04x}"


def number_text(value: float) -> str:
    return f"{value + 0.0:.12g}"
