"""Each load case, drawn and tabulated. Loads at one place are summed."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from fxopt.calculation.html.drawing import CORNERS, Drawing, Spot, beside, dot, square_to, unit
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.layout import FOR_LINES, parts_of
from fxopt.calculation.html.parts import Display, Line, Table, members_text
from fxopt.inputs.arrays import Floats
from fxopt.structure.frame import Frame
from fxopt.structure.loads import LoadCase
from fxopt.structure.views import View

Place = TypeVar("Place", bound=Hashable)
_Label = tuple[str, Iterable[Spot]]

_ARROW_SPACING = 16  # px
_SHORTEST_ARROW = 3
_MOMENT_RADIUS = 10
_FIGURES = 3
_ROUND_OFF = 1e-12
_ACTIONS = "fx fy fz mx my mz"


class _Summed(NamedTuple):
    nodal: dict[int, Floats]  # a force and a moment
    spread: dict[tuple[int, float, float], Floats]  # at each end, by member and stretch
    points: dict[tuple[int, float], Floats]  # as on nodes, by member and distance

    @property
    def concentrated(self) -> list[Floats]:
        return [*self.nodal.values(), *self.points.values()]


def _summed(frame: Frame, case: LoadCase) -> _Summed:
    return _Summed(
        _totals((load.node, load.force + load.moment) for load in case.nodal),
        _totals(
            ((member, begin, finish), first + last)
            for member, begin, finish, first, last in frame.spread_loads(case)
        ),
        _totals(((load.member, load.at), load.force + load.moment) for load in case.points),
    )


def _totals(loads: Iterable[tuple[Place, tuple[float, ...]]]) -> dict[Place, Floats]:
    totals: dict[Place, Floats] = {}
    for place, components in loads:
        totals[place] = totals.get(place, 0.0) + np.array(components)
    return {place: total for place, total in totals.items() if total.any()}


def load_drawings(frame: Frame, whole: View, display: Display) -> Iterator[Drawing]:
    parts = parts_of(frame, whole, FOR_LINES)
    elevations = [Elevation.compact(frame, part, FOR_LINES, FOR_LINES.bay) for part in parts]
    for name, case in frame.loads.items() if not elevations[0].is_dense else ():
        loads = _summed(frame, case)
        kinds = {
            "force": any(load[:3].any() for load in loads.concentrated),
            "line load": bool(loads.spread),
            "moment": any(load[3:].any() for load in loads.concentrated),
        }
        units = ", ".join(display.unit(kind) for kind, acts in kinds.items() if acts)
        caption = f"Load case {name}" + f" ({units})" * bool(units)
        caption += ", with self-weight" * bool(case.self_weight) + "."
        for elevation in elevations:
            yield _load_drawing(elevation, caption, loads, display)


def _load_drawing(elevation: Elevation, caption: str, loads: _Summed, display: Display) -> Drawing:
    drawing, nodes, members = elevation.drawing(caption), elevation.nodes, elevation.ends
    acting = [(nodes[node], load) for node, load in loads.nodal.items() if node in nodes]
    acting += [
        (elevation.along(*at), load) for at, load in loads.points.items() if at[0] in members
    ]
    labels: list[_Label] = []  # placed last, so that they miss the arrows
    for place, load in acting:
        labels += _draw_concentrated(drawing, elevation, place, load, display)
    for (member, begin, finish), load in loads.spread.items():
        if member in members:
            ends = elevation.along(member, begin), elevation.along(member, finish)
            labels.append(_draw_spread(drawing, elevation, ends, load.reshape(2, 3), display))
    for label in labels:
        drawing.label(*label)
    return drawing


def _draw_concentrated(
    drawing: Drawing, elevation: Elevation, place: complex, load: Floats, display: Display
) -> Iterator[_Label]:
    axes = elevation.on_page(np.eye(3)).tolist()
    for axis, force in zip(axes, load[:3].tolist(), strict=True):
        if force:
            back = -unit(force * axis)
            tail = place + back * (elevation.reach + 8)
            drawing.arrow([tail, place + 2 * back], "force")
            ways = back, -square_to(back), square_to(back), *CORNERS
            yield display.number(abs(force), "force", _FIGURES), beside([tail], ways)
    for about, moment in enumerate(load[3:].tolist()):
        if moment:
            turn = np.sign(moment) * np.linspace(-0.7, 3.9, 16)
            circle = np.cos(turn) * axes[about - 2] + np.sin(turn) * axes[about - 1]
            drawing.arrow(arc := (place + _MOMENT_RADIUS * circle).tolist(), "force")
            yield display.number(abs(moment), "moment", _FIGURES), beside([arc[5]], CORNERS)


def _draw_spread(
    drawing: Drawing,
    elevation: Elevation,
    ends: tuple[complex, complex],
    intensities: Floats,
    display: Display,
) -> _Label:
    sizes = [math.hypot(*each) for each in intensities.tolist()]
    first, last = (elevation.on_page(intensities) * (0.7 * elevation.reach / max(sizes))).tolist()
    (start, end), tails = ends, (ends[0] - first, ends[1] - last)
    drawing.line([*ends, *tails[::-1]], "spread", closed=True)
    gaps = max(int(abs(end - start) / _ARROW_SPACING), 2) + 1
    for share in (number / gaps for number in range(1, gaps)):
        tip, arrow = start + share * (end - start), first + share * (last - first)
        if abs(arrow) > _SHORTEST_ARROW:
            drawing.arrow([tip - arrow, tip], "load")
    side = square_to(unit(end - start))
    side = side if dot(side, max(first, last, key=abs)) <= 0 else -side
    text = " to ".join(dict.fromkeys(display.number(s, "line load", _FIGURES) for s in sizes))
    anchors = [tails[0] + share * (tails[1] - tails[0]) for share in (0.5, 0.25, 0.75)]
    return text, beside(anchors, (side, *CORNERS))


def load_table(frame: Frame, display: Display) -> Table:
    """Places that carry the same load share a line."""

    def components(symbols: str, values: Floats) -> str:
        kinds = {"w": "line load", "f": "force", "m": "moment"}
        negligible = _ROUND_OFF * max(map(abs, sizes := values.tolist()))
        return ", ".join(
            f"{symbol} = {display.quantity(value, kinds[symbol[0]])}"
            for symbol, value in zip(symbols.split(), sizes, strict=True)
            if abs(value) > negligible
        )

    def distance(piece: int, at: float) -> str:
        """From the start of the member that it is a piece of."""
        earlier = (m for m in frame.pieces[frame.members[piece].name] if m < piece)
        return display.quantity(at + sum(frame.members[m].length for m in earlier), "length")

    lines = []
    for name, case in frame.loads.items():
        nodal, spread, points = summed = _summed(frame, case)
        places = defaultdict(list)
        if case.self_weight:
            places[f"{case.self_weight:g} × self-weight".removeprefix("1 × ")].append(
                "every member"
            )
        for (member, begin, finish), load in spread.items():
            what = " to ".join(
                dict.fromkeys(components("wx wy wz", w) or "0" for w in load.reshape(2, 3))
            )
            if (
                finish - begin < frame.members[member].length
                or load[:3].tolist() != load[3:].tolist()
            ):
                what += f", from {distance(member, begin)} to {distance(member, finish)}"
            places[what].append(frame.members[member].name)
        for (member, at), load in points.items():
            what = f"{components(_ACTIONS, load)} at {distance(member, at)}"
            places[what].append(frame.members[member].name)
        for node, load in nodal.items():
            places[components(_ACTIONS, load)].append(frame.nodes[node].name)
        lines += [Line((name, what, members_text(frame, where))) for what, where in places.items()]
        if frame.in_space and any(summed):
            forces = [load[:3] for load in summed.concentrated]
            forces += [np.array(load.total) for load in frame.spread_loads(case)]
            total = components("fx fy fz", np.sum(forces, axis=0)) or "0"
            scope = "in all" + ", besides self-weight" * bool(case.self_weight)
            lines.append(Line((name, total, scope), "total"))
    return Table("Loads", ("case", "load", "on"), "lll", lines)
