"""Nested values that remember where each was written."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from fxopt.inputs.errors import InputError
from fxopt.inputs.names import folded

Key = str | int
KeyPath = tuple[Key, ...]


@dataclass(frozen=True)
class Document:
    data: Any
    source: str
    places: Mapping[KeyPath, int | str] = field(default_factory=dict)  # a line, or another source
    folder: Path = Path()  # what paths in the document are relative to
    prefix: KeyPath = ()  # where `data` stands in the whole file
    unspaced: Collection[KeyPath] = ()  # the lists with no space after a comma

    def has(self, key: str) -> bool:
        return isinstance(self.data, dict) and spelling(self.data, key) in self.data

    def child(self, key: str) -> "Document":
        typed = spelling(self.data, key)
        return replace(self, data=self.data[typed], prefix=(*self.prefix, typed))

    def typed(self, *keys: Key) -> Any:
        """What the file has under these keys, or None."""
        data = self.data
        for key in _as_typed(data, keys):
            data = data[key] if isinstance(key, int) else (data or {}).get(key)
        return data

    def path(self, *keys: Key) -> KeyPath:
        return (*self.prefix, *_as_typed(self.data, keys))

    def error(self, cause: str, *keys: Key) -> InputError:
        path = self.path(*keys)
        return InputError(": ".join(filter(None, (self._place(path), dotted(path), cause))))

    @contextmanager
    def at(self, *keys: Key) -> Iterator[None]:
        """Gives this place to an error that only knows its cause."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error), *keys) from None

    def _place(self, path: KeyPath) -> str:
        for length in range(len(path), 0, -1):
            place = self.places.get(path[:length])
            if place is not None:
                return place if isinstance(place, str) else f"{self.source}, line {place}"
        return self.source


def dotted(path: KeyPath) -> str:
    name = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in path)
    return name.removeprefix(".") if name.isprintable() else repr(name.removeprefix("."))


def spelling(entries: Mapping[str, Any], key: str) -> str:
    """A key as the entries have it, which may be in another letter case."""
    if key in entries:
        return key
    return next((typed for typed in entries if folded(typed) == folded(key)), key)


def _as_typed(data: Any, path: KeyPath) -> Iterator[Key]:
    """The path in the file's own spelling, without an index where one item stood for a list."""
    for key in path:
        if isinstance(key, int):
            if not isinstance(data, list):
                continue
            data = data[key] if key < len(data) else None
        elif isinstance(data, dict):
            key = spelling(data, key)
            data = data.get(key)
        yield key
