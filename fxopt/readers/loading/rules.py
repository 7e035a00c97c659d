"""A standard's rules, and the combinations that they make of the load cases' kinds."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from fxopt.structure.loads import Combination

EITHER_WAY = ("wind", "quake")
ONE_AT_A_TIME = ("snow", "rain", *EITHER_WAY)  # the cases of any other kind add up
ABSENT = {"absent": 0.0}  # among a part's factors: it is also tried with none of them

Factors = dict[str, float]


class Rule(NamedTuple):
    """Each part has factors by kind, of which one acts at a time."""

    leading: Factors  # with no such case, another rule covers this one
    others: tuple[Factors, ...] = ()


def combinations_of(
    rules: list[Rule], kinds: Mapping[str, str], one_way: set[str], family: str = ""
) -> Iterator[Combination]:
    """`kinds` is by load case. The cases in `one_way` are not also turned round."""

    def choices(part: Factors) -> Iterator[Factors]:
        for kind, factor in part.items():
            yield from [{}] * (kind in ABSENT)
            cases = [name for name in kinds if kinds[name] == kind]
            if kind not in ONE_AT_A_TIME:
                yield from [dict.fromkeys(cases, factor)] * bool(cases)
            for name in cases * (kind in ONE_AT_A_TIME):
                signs = (1, -1) if kind in EITHER_WAY and name not in one_way else (1,)
                yield from ({name: sign * factor} for sign in signs)

    names = set()
    for leading, others in rules:
        for parts in product(choices(leading), *(list(choices(part)) or [{}] for part in others)):
            merged = {name: round(factor, 6) for part in parts for name, factor in part.items()}
            factors = {name: merged[name] for name in kinds if merged.get(name)}
            if (name := f"{family}: " * bool(family) + _spelt_out(factors)) not in names:
                names.add(name)
                yield Combination(name, factors, family)


def _spelt_out(factors: Factors) -> str:
    def term(name: str, factor: float) -> str:
        size = (
            ""
            if abs(factor) == 1
            else f"{abs(factor):g}" + " " * (len(name) > 2 or name[0].isdigit())
        )
        return f"{'-' if factor < 0 else '+'}{size}{name}"

    return "".join(map(term, factors, factors.values())).removeprefix("+")
