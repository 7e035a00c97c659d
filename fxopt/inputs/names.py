"""Finding a name as people type it, and saying what is known when there is none."""

import re
from collections.abc import Container, Iterable, Mapping
from unicodedata import normalize

from fxopt.inputs.errors import InputError, listed, quoted
from fxopt.inputs.scalars import INVISIBLE

_LOOKALIKES = str.maketrans({"×": "x", "–": "-", "−": "-", "_": "-"} | dict.fromkeys(INVISIBLE))
_MOST_LISTED = 20
_PART = re.compile(r"[^\W\d]+|\d+")
_SHORTEST_WORD = 3  # letters; anything shorter is a symbol, and another letter is another thing
_LONG_WORD = 7


def folded(name: str) -> str:
    """The form in which `W 14×90` equals `w14x90`."""
    return "".join(normalize("NFKC", name).casefold().split()).translate(_LOOKALIKES)


def unique(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "+"
    return name


class Names:
    """Known names of one kind. An exact match wins; otherwise case and spaces do not count."""

    def __init__(self, kind: str, names: Iterable[str], advice: Mapping[str, str] = {}) -> None:
        """`advice` is for likely mistakes, several of which may share a key, parted by spaces."""
        self._kind = kind
        self._advice_by_mistakes = advice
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
        key = folded(typed)[:100]
        for mistakes, advice in self._advice_by_mistakes.items():
            if key in map(folded, mistakes.split()):
                return f"; {advice}"
        meant = [key] if key in self._spellings else [k for k in self._spellings if _slip(key, k)]
        hint = ""
        if len(meant) == 1:
            hint = f"; did you mean {' or '.join(map(quoted, self._spellings[meant[0]]))}?"
        known = listed(list(self._positions), _MOST_LISTED)
        return f"{hint} (known: {known})" if known else hint


def _slip(typed: str, known: str) -> bool:
    """Whether one is the other misspelt or cut short. A likeness is not enough: dy is not fy."""
    ours, theirs = _PART.findall(typed), _PART.findall(known[:100])
    if len(typed) < _SHORTEST_WORD:
        return False
    if ours == theirs or (known.startswith(typed) and not known[len(typed)].isdigit()):
        return True
    if len(ours) != len(theirs):
        return "".join(ours) == "".join(theirs) and not any(map(str.isdigit, ours))
    (one, other), *more = [pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]]
    if more or one.isdigit() != other.isdigit():
        return False
    if one.isdigit():
        return len(typed) >= _LONG_WORD and _within(one, other, 1)
    shorter, longer = sorted(map(len, (one, other)))
    edits = 2 if shorter >= _LONG_WORD and one[0] == other[0] else 1
    if shorter < _SHORTEST_WORD or longer == _SHORTEST_WORD:
        return False
    other_axis = one[:-1] == other[:-1] and {one[-1], other[-1]} <= set("xyz")
    return not other_axis and _within(one, other, edits)


def _within(one: str, other: str, edits: int) -> bool:
    """An edit adds, drops or changes a letter, or swaps two."""
    while one and other and one[0] == other[0]:
        one, other = one[1:], other[1:]
    if one == other or not edits:
        return one == other
    rests = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    if one[:2] == other[:2][::-1]:
        rests.append((one[2:], other[2:]))
    return any(_within(*rest, edits - 1) for rest in rests)
