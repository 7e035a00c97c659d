"""Each static case's entry: the sum of its patterns' loads."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from fxopt.readers.sap2000.entries.placing import Placing
from fxopt.readers.sap2000.entries.text import Block
from fxopt.readers.sap2000.model.cases import Case
from fxopt.readers.sap2000.model.patterns import AtJoint, AtPoint, Load, Spread
from fxopt.structure.directions import NOTHING, Triple, moved

_WHOLE = 1 - 1e-12  # of a frame's length
_MOST_POINTS = 100  # in one entry
_ACTIONS = ("fx", "fy", "fz", "mx", "my", "mz")

Pair = Sequence[Triple]  # a force and a moment, or the intensities at the two ends of a stretch


def case_entry(case: Case, placing: Placing) -> dict[str, Any]:
    nodes = {
        joint: actions
        for (joint,), pair in _summed(case, AtJoint).items()
        if (actions := _actions(pair, placing))
    }
    members = {
        name: Block(entries) if entries[1:] else entries[0]
        for name, entries in _on_members(case, placing).items()
        if entries
    }
    weight = sum(factor * pattern.self_weight for pattern, factor in case.factors.items())
    entry: dict[str, Any] = {"self_weight": weight == 1 or weight} if weight else {}
    placed = {"nodes": nodes, "members": members}
    return entry | {key: Block(loads) for key, loads in placed.items() if loads}


def _summed(case: Case, kind: type[Load]) -> dict[tuple[Any, ...], Pair]:
    """The loads of one kind, by where they act."""
    totals: dict[tuple[Any, ...], Pair] = {}
    for pattern, factor in case.factors.items():
        for load in (load for load in pattern.loads if isinstance(load, kind)):
            before = zip(totals.get(load[:-2], (NOTHING, NOTHING)), load[-2:], strict=True)
            totals[load[:-2]] = [moved(old, new, factor) for old, new in before]
    return totals


def _on_members(case: Case, placing: Placing) -> dict[str, list[dict[str, Any]]]:
    entries, points = defaultdict[str, list[Any]](list), defaultdict[str, list[Any]](list)
    for (bar, begin, finish), ends in _summed(case, Spread).items():
        by_axis = zip("xyz"[: 3 - placing.is_plane], *map(placing.parts, ends), strict=False)
        spread = {f"w{axis}": a if a == b else [a, b] for axis, a, b in by_axis if a or b}
        stretch = {} if finish - begin >= bar.length * _WHOLE else {"over": [begin, finish]}
        entries[bar.name] += [spread | stretch] if spread else []
    for (bar, at), pair in _summed(case, AtPoint).items():
        actions = _actions(pair, placing)
        points[bar.name] += [{"at": at} | actions] if actions else []
    for name, each in points.items():
        firsts = range(0, len(each), _MOST_POINTS)
        entries[name] += [{"points": each[first : first + _MOST_POINTS]} for first in firsts]
    return entries


def _actions(pair: Pair, placing: Placing) -> dict[str, float]:
    parts = [part for vector in pair for part in placing.parts(vector)]
    return {_ACTIONS[i]: parts[i] for i in placing.freedoms if parts[i]}
