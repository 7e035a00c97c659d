"""Each load case, drawn and tabulated. Loads at one place are summed."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from fxopt.calculation.html.drawing import CORNERS, Drawing, square_to, unit
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.parts import Display, Line, Table, members_text
from fxopt.inputs.arrays import Floats
from fxopt.structure.frame import Frame
from fxopt.structure.loads import LoadCase

Place = TypeVar("Place", bound=Hashable)

_ARROW_SPACING = 16  # px
_SHORTEST_ARROW = 3
_MOMENT_RADIUS = 10
_FIGURES = 3
_ROUND_OFF = 1e-12
_ACTIONS = "fx fy fz mx my mz"


class _Summed(NamedTuple):
    nodal: dict[int, Floats]  # a force and a moment
    spread: dict[
        tuple[int, float, float], Floats
    ]  # an intensity at each end, by member and stretch
    points: dict[tuple[int, float], Floats]  # as on nodes, by member and distance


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


def load_drawings(frame: Frame, display: Display) -> Iterator[Drawing]:
    elevation = Elevation.compact(frame, member_length=22)
    for name, case in frame.loads.items() if not elevation.is_dense else ():
        yield _load_drawing(elevation, name, case, display)


def _load_drawing(elevation: Elevation, name: str, case: LoadCase, display: Display) -> Drawing:
    nodal, spread, points = _summed(elevation.frame, case)
    acting = [(elevation.nodes[node], load) for node, load in nodal.items()]
    acting += [(elevation.along(*place), load) for place, load in points.items()]
    forces = [(place, load[:3]) for place, load in acting if load[:3].any()]
    moments = [
        (place, axis, load[3 + axis])
        for place, load in acting
        for axis in range(3)
        if load[3 + axis]
    ]
    kinds = {"force": forces, "line load": spread, "moment": moments}
    units = ", ".join(display.unit(kind) for kind, loads in kinds.items() if loads)
    caption = f"Load case {name}" + f" ({units})" * bool(units)
    drawing = elevation.drawing(caption + ", with self-weight" * bool(case.self_weight) + ".")

    labels: list[tuple[str, Floats, Iterable[Floats]]] = []  # placed last, so that they miss arrows
    for tip, force in forces:
        for component in filter(np.any, np.diag(force)):
            back = -unit(elevation.on_page(component))
            tail = tip + back * (elevation.reach + 8)
            drawing.arrow([tail, tip + 2 * back], "force")
            text = display.number(abs(component.sum()), "force", _FIGURES)
            labels.append((text, tail, (back, -square_to(back), square_to(back), *CORNERS)))
    for centre, axis, moment in moments:
        turn = np.sign(moment) * np.linspace(-0.7, 3.9, 16)
        plane = elevation.on_page(np.roll(np.eye(3), 2 - axis, axis=0)[:2])
        arc = centre + _MOMENT_RADIUS * np.c_[np.cos(turn), np.sin(turn)] @ plane
        drawing.arrow(list(arc), "force")
        labels.append((display.number(abs(moment), "moment", _FIGURES), arc[5], CORNERS))
    for (member, *stretch), both in spread.items():
        loads, ends = both.reshape(2, 3), elevation.along(member, np.array(stretch))
        sizes = np.linalg.norm(loads, axis=1)
        back = -unit(elevation.on_page(loads[sizes.argmax()]))
        tails = ends - 0.7 * elevation.reach * elevation.on_page(loads) / sizes.max()
        drawing.line([*ends, *tails[::-1]], "spread", closed=True)
        count = max(int(np.hypot(*(ends[1] - ends[0])) / _ARROW_SPACING), 2)
        for shaft in np.linspace((tails[0], ends[0]), (tails[1], ends[1]), count + 2)[1:-1]:
            if np.hypot(*(shaft[1] - shaft[0])) > _SHORTEST_ARROW:
                drawing.arrow(list(shaft), "load")
        side = square_to(elevation.way(member))
        side = side if side @ back >= 0 else -side
        text = " to ".join(dict.fromkeys(display.number(s, "line load", _FIGURES) for s in sizes))
        anchors = tails[0] + np.outer((0.5, 0.25, 0.75), tails[1] - tails[0])
        labels.append((text, anchors, (side, *CORNERS)))
    for label in labels:
        drawing.label(*label)
    return drawing


def load_table(frame: Frame, display: Display) -> Table:
    """Places that carry the same load share a line."""

    def components(symbols: str, values: Floats) -> str:
        kinds = {"w": "line load", "f": "force", "m": "moment"}
        return ", ".join(
            f"{symbol} = {display.quantity(value, kinds[symbol[0]])}"
            for symbol, value in zip(symbols.split(), values, strict=True)
            if abs(value) > _ROUND_OFF * np.abs(values).max()
        )

    def distance(piece: int, at: float) -> str:
        """From the start of the member that it is a piece of."""
        earlier = (m for m in frame.pieces[frame.members[piece].name] if m < piece)
        return display.quantity(at + sum(frame.members[m].length for m in earlier), "length")

    lines = []
    for name, case in frame.loads.items():
        nodal, spread, points = _summed(frame, case)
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
        forces = [load[:3] for load in (*nodal.values(), *points.values())]
        forces += [np.array(load.total) for load in frame.spread_loads(case)]
        if frame.in_space and forces:
            total = components("fx fy fz", np.sum(forces, axis=0)) or "0"
            lines.append(
                Line(
                    (name, total, "in all" + ", besides self-weight" * bool(case.self_weight)),
                    "total",
                )
            )
    return Table("Loads", ("case", "load", "on"), "lll", lines)
