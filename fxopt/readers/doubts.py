"""Cautions for what a frame file may say, but most likely does not mean."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from fxopt.inputs.cautions import Caution
from fxopt.inputs.document import Key, KeyPath, dotted
from fxopt.inputs.errors import listed, quoted
from fxopt.inputs.scalars import NUMBER
from fxopt.readers.geometry.grid import NamedMember
from fxopt.readers.loading.rules import EITHER_WAY, ONE_AT_A_TIME
from fxopt.readers.schema.frame import FrameEntry
from fxopt.sections.sources import BUILT_IN
from fxopt.structure.frame import Flanges, Frame
from fxopt.structure.loads import LoadCase

_LONG_UNITS = ("ft", "m")  # in which nobody thinks of a depth, a camber or a sway
_DEEPEST_ROLLED = 1.5  # m
_CLOSEST_BRACES = 0.3  # m
_LOOSEST_LIMIT = 1 / 20  # of the frame's height or width
_LOOSEST_SWAY = 1 / 40  # of the height; ASCE 7's limit on seismic drift
_LOOSEST_USUAL = 1 / 100  # of a height or a span
_MOST_CAMBER, _MOST_USUAL_CAMBER = 1 / 50, 1 / 200  # of the length
_AMERICAN_STANDARD = re.compile(r"S[0-9]+X[0-9.]+")  # some really have the thicker web
_NOT_GRAVITY = re.compile(r"(?<![a-z])up|lift|buoyan|tension|pull", re.IGNORECASE)


def doubts(frame: Frame, entry: FrameEntry, members: Sequence[NamedMember]) -> tuple[Caution, ...]:
    return (
        *_of_another_code(frame, entry),
        *_self_weight_twice(frame),
        *_upward_gravity(frame),
        *_standards_readings(frame, entry),
        *_thick_webs(frame),
        *_group_lengths(frame, entry),
        *_loose_limits(frame),
        *_large_cambers(frame, members),
        *_decimal_commas(frame),
    )


def _caution(kind: str, text: str, *keys: Key) -> Caution:
    """`text` goes on from the entry's name."""
    return Caution(kind, dotted(keys), f"`{dotted(keys)}` {text}.")


def _is_bare(frame: Frame, *keys: Key) -> bool:
    return bool(re.fullmatch(NUMBER, str(frame.document.typed(*keys))))


def _of_another_code(frame: Frame, entry: FrameEntry) -> Iterator[Caution]:
    standard = entry.combinations and entry.combinations.standard
    if entry.analysis == "direct" != entry.reading.direct:
        text = (
            "names AISC's method. The frame is analysed by 5.2 and 5.3 instead, as `second-order`"
        )
        yield _caution("analysis", text, "analysis")
    if standard and standard not in entry.reading.standards:
        text = f"has the factors of {standard}, which were not calibrated for {frame.code}"
        yield _caution("standard", text, "combinations")


def _self_weight_twice(frame: Frame) -> Iterator[Caution]:
    combinations: dict[tuple[str, ...], list[str]] = {}
    for combination in (*frame.strength, *frame.service):
        factors = combination.factors
        cases = tuple(n for n, case in frame.loads.items() if case.self_weight and factors.get(n))
        if len(cases) > 1:
            combinations.setdefault(cases, []).append(combination.name)
    for cases, names in combinations.items():
        text = (
            f"counts self-weight again: it is in each of {listed(cases)}, which act together in "
            f"{listed(list(dict.fromkeys(names)), 3)}. That can hide uplift; keep it in one case"
        )
        yield _caution("self-weight-twice", text, "loads", cases[-1], "self_weight")


def _vertical(case: LoadCase) -> list[float]:
    return _on_members(case) + [load.force[1] for load in case.nodal]


def _on_members(case: LoadCase) -> list[float]:
    linear = [w[1] for load in case.linear for w in (load.at_begin, load.at_finish)]
    return [w[1] for _, w in case.uniform] + linear + [load.force[1] for load in case.points]


def _main_axis(frame: Frame, case: LoadCase) -> int:
    forces = [load.force for load in case.nodal] + [load.total for load in frame.spread_loads(case)]
    return max(range(3), key=lambda axis: abs(sum(force[axis] for force in forces)))


def _standards_readings(frame: Frame, entry: FrameEntry) -> Iterator[Caution]:
    if not (entry.combinations and entry.combinations.standard):
        return
    one_way = {name for name, case in entry.loads.items() if not case.reversible}
    for kind in ONE_AT_A_TIME:
        names = [name for name, case in frame.loads.items() if case.kind == kind]
        crosswise = sorted(_main_axis(frame, frame.loads[name]) for name in names) == [0, 2]
        if len(names) > 1 and not (one_way.issuperset(names) or crosswise):
            text = (
                f"takes {listed(names)} as {kind} loads that never act together; loads that do "
                "belong in one case"
            )
            yield _caution("alternatives", text, "combinations")
        for name in names * (kind in EITHER_WAY):
            if name not in one_way and kind == "wind" and any(_vertical(frame.loads[name])):
                text = (
                    "is also turned round, so its uplift presses down when it blows the other way; "
                    "give each direction a case with `reversible: false`"
                )
                yield _caution("reversed-uplift", text, "loads", name)


def _upward_gravity(frame: Frame) -> Iterator[Caution]:
    none_down = all(load >= 0 for case in frame.loads.values() for load in _vertical(case))
    for name, case in frame.loads.items():
        if case.kind not in (None, *EITHER_WAY) or "gravity" in name.lower():
            suspect = any(load > 0 for load in _vertical(case))
        else:  # a force on a node may well pull on a tie
            suspect = case.kind is None and none_down and any(_on_members(case))
        combinations = (*frame.strength, *frame.service)
        applied = any(combination.factors.get(name, 0) > 0 for combination in combinations)
        if suspect and applied and not _NOT_GRAVITY.search(name):
            text = "has a load that acts upwards; y is upwards, so gravity needs a minus sign"
            yield _caution("upward-gravity", text, "loads", name)


def _thick_webs(frame: Frame) -> Iterator[Caution]:
    if frame.catalogue.name in BUILT_IN:
        return
    suspects = {
        group.sections.names[position]: None
        for group in frame.groups
        for position in (group.sections["tw"] > 1.001 * group.sections["tf"]).nonzero()[0]
    }
    if names := [name for name in suspects if not _AMERICAN_STANDARD.fullmatch(name)]:
        text = (
            f"{frame.catalogue.name} gives a web thicker than the flanges of "
            f"{listed(names, 3)}; if tw and tf are swapped, the shear strength is overrated"
        )
        yield _caution("thick-web", text, "catalogue")


def _group_lengths(frame: Frame, entry: FrameEntry) -> Iterator[Caution]:
    deepest = max([_DEEPEST_ROLLED, *frame.catalogue["d"].tolist()])
    for key, group in entry.groups.items():
        keys: KeyPath = ("groups", key, "max_depth")
        if group.max_depth and group.max_depth > deepest and _is_bare(frame, *keys):
            text = f"{_read_as(frame, group.max_depth)}, which limits nothing; give its unit"
            yield _caution("unit", text, *keys)
        spacings: dict[KeyPath, Any] = {(): group.unbraced}
        if isinstance(group.unbraced, Flanges):
            spacings = {(flange,): length for flange, length in group.unbraced._asdict().items()}
        for flange, length in spacings.items():
            keys = ("groups", key, "unbraced", *flange)
            small = length and length < _CLOSEST_BRACES and frame.units.length not in _LONG_UNITS
            if small and _is_bare(frame, *keys):
                text = f"{_read_as(frame, length)}, nearly continuous bracing; give its unit"
                yield _caution("unit", text, *keys)


def _loose_limits(frame: Frame) -> Iterator[Caution]:
    x, height, z = (max(at) - min(at) for at in zip(*(n.place for n in frame.nodes), strict=True))
    width = max(x, z)
    for stated in frame.limits:
        limit, keys, is_deflection = stated.size, stated.place, stated.kind == "beam_deflection"
        upright = stated.kind != "displacement" and not is_deflection
        extent, measure = (height, "height") if upright else (width, "width")
        if is_deflection and limit.value >= _LOOSEST_USUAL and _is_bare(frame, *keys):
            text = f"is read as the fraction L/{1 / limit.value:.0f}; if a length, give its unit"
            yield _caution("unit", text, *keys)
        if limit.relative or not extent:
            continue
        loosest = _LOOSEST_LIMIT
        if _is_bare(frame, *keys):
            number = round(limit.value / frame.units.shown("length")[1], 6)
            other_meaning = number >= (1 if frame.units.length in _LONG_UNITS else 100)
            loosest = _LOOSEST_USUAL if other_meaning or not upright else _LOOSEST_SWAY
        if limit.value > loosest * extent:
            text = (
                f"{_read_as(frame, limit.value)}, {limit.value / extent:.1%} of the frame's "
                f"{measure}; write a fraction such as 1/400, or check the length's unit"
            )
            yield _caution("unit", text, *stated.place)


def _large_cambers(frame: Frame, members: Sequence[NamedMember]) -> Iterator[Caution]:
    lengths: dict[str, float] = {}
    for piece in frame.members:
        if piece.camber:
            lengths[piece.name] = lengths.get(piece.name, 0.0) + piece.length
    warned = set()
    for member in members:
        keys = (*member.keys, "camber")
        if not member.camber or keys in warned:
            continue
        doubtful = frame.units.length not in ("in", "mm") and _is_bare(frame, *keys)
        share = member.camber / lengths[member.name]
        if share > (_MOST_USUAL_CAMBER if doubtful else _MOST_CAMBER):
            warned.add(keys)
            text = (
                f"{_read_as(frame, member.camber)}, {share:.1%} of the length of "
                f"{quoted(member.name)}, and is taken off its deflection; check its unit"
            )
            yield _caution("unit", text, *keys)


def _decimal_commas(frame: Frame) -> Iterator[Caution]:
    """`[7,5]` is sound YAML for two bays, and in metres as plausible as one bay."""
    document = frame.document
    for key, *axis in [("bays",), ("storeys",)] + [("bays", "x"), ("bays", "z")] * frame.in_space:
        if frame.units.length == "m" and document.path("grid", key, *axis) in document.unspaced:
            typed = ",".join(document.typed("grid", key, *axis))
            if re.fullmatch("[0-9]{1,2},[0-9][05]?", typed):
                text = (
                    f"is read as two {key}; write [{typed.replace(',', '.')}] for one, "
                    f"or [{typed.replace(',', ', ')}] for two"
                )
                yield _caution("decimal-comma", text, "grid", key, *axis)


def _read_as(frame: Frame, length: float) -> str:
    return f"is read as {frame.units.text(length, 'length')}"
