"""Finding a name as people type it, and suggesting the nearest when there is none."""

from collections.abc import Iterable
from difflib import get_close_matches
from unicodedata import normalize

from fxopt.inputs.errors import InputError, listed, quoted

_LOOKALIKES = str.maketrans({"×": "x", "–": "-", "−": "-", "_": "-"})
_MOST_LISTED = 12


def folded(name: str) -> str:
    """The form in which `W 14×90` equals `w14x90`."""
    return "".join(normalize("NFKC", name).casefold().split()).translate(_LOOKALIKES)


class Names:
    """Known names of one kind. An exact match wins; otherwise case and spaces do not count."""

    def __init__(self, kind: str, names: Iterable[str]) -> None:
        self._kind = kind
        self._positions = {name: position for position, name in enumerate(names)}
        self._spellings: dict[str, list[str]] = {}
        for name in self._positions:
            self._spellings.setdefault(folded(name), []).append(name)

    def get(self, typed: str) -> str | None:
        if typed in self._positions:
            return typed
        matches = self._spellings.get(folded(typed), [])
        return matches[0] if len(matches) == 1 else None

    def find(self, typed: str) -> str:
        name = self.get(typed)
        if name is None:
            raise InputError(f"unknown {self._kind} {quoted(typed)}{self._advice(typed)}")
        return name

    def position(self, typed: str) -> int:
        return self._positions[self.find(typed)]

    def _advice(self, typed: str) -> str:
        nearest = get_close_matches(folded(typed)[:100], self._spellings, n=1, cutoff=0.5)
        advice = ""
        if nearest:
            advice = f"; did you mean {' or '.join(map(quoted, self._spellings[nearest[0]]))}?"
        if 0 < len(self._positions) <= _MOST_LISTED:
            advice += f" (known: {listed(list(self._positions), _MOST_LISTED)})"
        return advice
