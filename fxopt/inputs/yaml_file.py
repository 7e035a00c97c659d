"""YAML to a Document.

Every scalar stays text until a schema says what it is, so `1e5` can be a count while `no` and
`010` stay names. The values are built from the parser's events, which lets the limits act
before a hostile file costs time or memory.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from fxopt.inputs import limits
from fxopt.inputs.commas import is_cut_off, mended
from fxopt.inputs.document import Document, KeyPath
from fxopt.inputs.errors import InputError, quoted
from fxopt.inputs.pasted import as_typed
from fxopt.inputs.text import decode, read_bytes

_PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_MERGE_KEY = "<<"
_TAB_INDENT = re.compile(r"^ *\t[ \t]*([^\s#][^:\n]*)", re.MULTILINE)


def read_yaml(path: Path) -> Document:
    text = decode(read_bytes(path, limits.YAML_BYTES), str(path))
    return parse_yaml(text, str(path), path.parent)


def parse_yaml(text: str, source: str, folder: Path = Path()) -> Document:
    text = as_typed(text, source)
    if tab := _TAB_INDENT.search(text):
        line = text.count("\n", 0, tab.start()) + 1
        raise InputError(
            f"{source}, line {line}: a tab indents {quoted(tab[1])}; YAML needs spaces"
        )
    try:
        builder = _Builder(re.sub(r"(?m)^[ \t]+(?=#|$)", "", text), source)
        return Document(builder.whole(), source, builder.lines, folder, unspaced=builder.unspaced)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        context = ""
        if error.context and error.context_mark:
            context = f", {error.context} from line {error.context_mark.line + 1}"
        raise InputError(f"{source}, line {line}: not YAML: {error.problem}{context}") from None
    except (yaml.YAMLError, UnicodeError):
        line = next((n for n, row in enumerate(text.split("\n"), 1) if not row.isprintable()), 1)
        raise InputError(f"{source}, line {line}: YAML allows no control characters") from None


def _line(event: Any) -> int:
    return event.start_mark.line + 1


def _is_plain(event: Any) -> bool:
    return isinstance(event, yaml.ScalarEvent) and not event.style


def _touch(first: Any, second: Any) -> bool:
    """Whether nothing but a comma parts two values."""
    return second.start_mark.index == first.end_mark.index + 1


class _Builder:
    def __init__(self, text: str, source: str) -> None:
        self.lines: dict[KeyPath, int | str] = {}
        self.unspaced: set[KeyPath] = set()
        self._events: Iterator[Any] = yaml.parse(text, _PARSER)
        self._source = source
        self._anchors: dict[str, tuple[Any, int, int]] = {}  # value, size, depth
        self._size = 0
        self._deepest = 0

    def whole(self) -> Any:
        values = []
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                value = self._value(event, ())
                if value is not None:
                    values.append(value)
                if len(values) > 1:
                    raise self._error(event, (), "a second document starts here; keep one a file")
        return values[0] if values else None

    def _value(self, event: Any, path: KeyPath) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._error(event, path, f"no finished anchor &{event.anchor} comes before")
            value, size, depth = self._anchors[event.anchor]
            self._count(event, path, size, depth)
            return value
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise self._error(event, path, f"the tag {quoted(event.tag)} is not supported")
        size_before, deepest_before, self._deepest = self._size, self._deepest, 0
        self._count(event, path, 1, 0)
        if isinstance(event, yaml.MappingStartEvent):
            value = self._mapping(path)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._sequence(path)
        else:
            value = None if not event.style and event.value in _NULLS else event.value.strip()
        if event.anchor:
            self._anchors[event.anchor] = value, self._size - size_before, self._deepest - len(path)
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _sequence(self, path: KeyPath) -> list[Any]:
        items: list[Any] = []
        unspaced: list[bool] = []
        previous = None
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            self.lines[*path, len(items)] = _line(event)
            items.append(self._value(event, (*path, len(items))))
            unspaced.append(_is_plain(previous) and _is_plain(event) and _touch(previous, event))
            previous = event
        if not any(unspaced):
            return items
        self.unspaced.add(path)
        return mended(items, unspaced)

    def _mapping(self, path: KeyPath) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        last = ""
        while not isinstance(event := next(self._events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise self._error(event, path, "a key must be plain text")
            key, value = event.value.strip(), next(self._events)
            bare = isinstance(value, yaml.ScalarEvent) and not value.value
            if bare and is_cut_off(entries.get(last), key):
                entries[last] += f",{key}"
                continue
            if key in entries:
                first = self.lines[*path, key]
                raise self._error(event, (*path, key), f"repeated key, first on line {first}")
            self.lines[*path, key] = _line(event)
            entries[key], last = self._value(value, (*path, key)), key
        merged = entries.pop(_MERGE_KEY, [])
        for defaults in merged if isinstance(merged, list) else [merged]:
            if not isinstance(defaults, dict):
                raise self._error(event, path, "<< merges mappings only")
            entries = defaults | entries
        return entries

    def _count(self, event: Any, path: KeyPath, size: int, depth: int) -> None:
        self._size += size
        self._deepest = max(self._deepest, len(path) + depth)
        if self._deepest > limits.YAML_DEPTH:
            raise self._error(event, path[:1], f"nested beyond the limit of {limits.YAML_DEPTH}")
        if self._size > limits.YAML_VALUES:
            cause = f"more than the limit of {limits.YAML_VALUES:,} values, aliases expanded"
            raise self._error(event, path[:1], cause)

    def _error(self, event: Any, path: KeyPath, cause: str) -> InputError:
        place = f"{self._source}, line {_line(event)}"
        return Document(None, place).error(cause, *path)
