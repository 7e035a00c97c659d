"""Numbers that YAML has cut at a decimal or thousands comma, inside brackets or braces.

They are put together again. What reads a number then refuses one with a comma, and says why,
while what reads a pair, or a list of counts or names, parts it again.
"""

import re
from collections.abc import Sequence
from typing import Any

_HEAD = re.compile(r"(?:.*[^0-9.,\w]|.*x)?[0-9]+(?:,[0-9]+)*")  # 7, -1 or 3 x 3
_DOTTED_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}(?:\.[0-9]{3})+")  # 1.500, before ,5
_TAIL = re.compile(r"[0-9]+(?:[eE][-+]?[0-9]+)?(?![0-9])\s*(?![xX×*]\s*[0-9])(?:[^\s0-9.].*)?")
_THOUSANDS = re.compile(r"[0-9]{3}(?:\.[0-9]*)?(?:\s*[^\s0-9.].*)?")
_LONGEST = 100


def _could_be_one_number(head: Any, tail: Any) -> bool:
    return (
        isinstance(head, str)
        and isinstance(tail, str)
        and len(head) + len(tail) < _LONGEST
        and bool(_HEAD.fullmatch(head) and (_TAIL.fullmatch(tail) or _THOUSANDS.fullmatch(tail)))
    )


def is_cut_off(value: Any, key: str) -> bool:
    """Whether a key that has no value is the end of the value before it."""
    dotted = isinstance(value, str) and _DOTTED_THOUSANDS.fullmatch(value)
    return _could_be_one_number("1" if dotted else value, key)


def mended(items: Sequence[Any], unspaced: Sequence[bool]) -> list[Any]:
    """`unspaced` tells for each item whether a bare comma parts it from the one before.

    `[7,5, 6,5]` gives itself away by its two kinds of comma; `[20,12,28]` is a plain list.
    """
    runs: list[list[Any]] = []
    for item, tight in zip(items, unspaced, strict=True):
        if tight:
            runs[-1].append(item)
        else:
            runs.append([item])
    return [
        item
        for run in runs
        for item in ([",".join(run)] if _is_one_number(run, alone=len(runs) == 1) else run)
    ]


def _is_one_number(run: list[Any], alone: bool) -> bool:
    if len(run) < 2 or not all(map(_could_be_one_number, run, run[1:])):
        return False
    if len(run) > 2 and not all(map(_THOUSANDS.fullmatch, run[1:])):
        return False
    padded = any(re.match("0[0-9]", item) for item in run[1:])  # 12,000
    spaced_inside = any(" " in item for item in run)  # 7,5 m
    return padded or (len(run) == 2 and (spaced_inside or not alone))
