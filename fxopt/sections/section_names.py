"""Sections' names, whose letters tables put before, between or after the numbers."""

import re
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from fxopt.inputs.errors import listed
from fxopt.inputs.names import Names, folded

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_NO_LETTER = re.compile(r"(?<=[0-9])x(?=[0-9])|[\W\d]")
# With two letters or more, so that B1 is not taken for 1B.
_MOVABLE = re.compile(r"[a-z]{2,}(?:-[a-z])?-?[0-9][-a-z0-9.]*|[0-9][0-9.x]*[a-z]{2,}[0-9.]*")
_STRONG = re.compile(r"(?i)(?<=x)[- ]?strong$")  # Pipe 8 x-Strong is Pipe8XS
_SYNONYMS = {"ukb": "ub", "ukc": "uc"} | {f"hf{kind}": kind for kind in ("shs", "rhs", "chs")}
_THREE_SIZES = re.compile(r"[0-9.]+x[0-9.]+x[0-9.]+")
_MOST_LISTED = 12


class Designation(NamedTuple):
    """`HE 200 A` and `HEA200` are both of the series `hea`, in the size (200,)."""

    series: str
    size: tuple[float, ...]

    @classmethod
    def of(cls, name: str) -> "Designation":
        key = folded(name).replace("x.", "x0.")  # as in HSS6.625X.280
        series, size = _NO_LETTER.sub("", key), tuple(map(float, _NUMBER.findall(key)))
        if series.endswith("shs") and len(size) == 2:  # SHS 200x6.3
            size = (size[0], *size)
        return cls(_SYNONYMS.get(series, series), size)


class SectionNames(Names):
    def __init__(self, catalogue: str, names: Sequence[str]) -> None:
        super().__init__(f"section of {catalogue}", names)
        self._names = names

    @cached_property
    def _designations(self) -> dict[str, Designation]:
        return {name: Designation.of(name) for name in self._names}

    @cached_property
    def _by_designation(self) -> dict[Designation, list[str]]:
        names: dict[Designation, list[str]] = {}
        for name, designation in self._designations.items():
            names.setdefault(designation, []).append(name)
        return names

    def get(self, typed: str) -> str | None:
        if name := super().get(typed) or super().get(_STRONG.sub("s", typed)):
            return name
        key = folded(typed).replace(",", ".")
        if _THREE_SIZES.fullmatch(key):  # a UB's or a UC's, with no letters
            kinds = [Designation(series, Designation.of(key).size) for series in ("ub", "uc")]
        else:
            kinds = [Designation.of(key)] if _MOVABLE.fullmatch(key) else []
        matches = [name for kind in kinds for name in self._by_designation.get(kind, [])]
        return matches[0] if len(matches) == 1 else None

    def has_series_of(self, typed: str) -> bool:
        return bool(self.of_series(Designation.of(typed[:100]).series))

    def of_series(self, typed: str) -> list[str]:
        """`HEA` gives HE 200 A and so on, and `UB 457` gives 457x191x67 UB."""
        series, size = Designation.of(typed)
        return [
            name
            for name, known in self._designations.items()
            if series and known.series == series and known.size[: len(size)] == size
        ]

    def _advice(self, typed: str) -> str:
        """Never one section for another: the sizes of its own series, or else the series."""
        series, size = Designation.of(typed[:100])
        kin = {name: known.size for name, known in self._designations.items() if known[0] == series}
        by_size = sorted(kin, key=kin.__getitem__)
        if kin and size[:1] > tuple(2 * depth for depth in kin[by_size[-1]][:1]):  # as in W310X39
            return f"; its names run from {by_size[0]} to {by_size[-1]}"
        if kin and size:
            family = {name: known for name, known in kin.items() if known[:1] == size[:1]} or kin
            if len({known[:1] for known in family.values()}) > 1:  # one of each depth
                by_fit = sorted(kin, key=lambda name: -abs(sum(kin[name][1:]) - sum(size[1:])))
                family = {name: kin[name] for name in {kin[n][:1]: n for n in by_fit}.values()}
            ordered = sorted(family, key=family.__getitem__)
            place = sum(family[name] < size for name in ordered)
            nearest = ordered[max(0, place - 2) : place + 2]
            return f"; did you mean another size? The nearest are {listed(nearest)}"
        if len(self._names) <= _MOST_LISTED:
            return f" (known: {listed(list(self._names), _MOST_LISTED)})"
        firsts = {known.series: name for name, known in reversed(self._designations.items())}
        return f"; its sections have names like {listed(sorted(firsts.values()), _MOST_LISTED)}"
