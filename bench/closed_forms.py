"""The collapse model against frames whose answers are known. Kips and inches."""

import math
import sys

from scipy.optimize import brentq

from bench.collapse import load_to_collapse, weakest
from bench.subdivision import Subdivision
from tests.support.frames import E, beam, frame_file, shapes
from tests.support.random_frames import frame_of

TOLERANCE = 0.01
_COLUMN, _RAFTER = "W8X31", "W18X50"
_HALF_SPAN, _RISE = 180, 7.2


def _euler_load(length):
    return math.pi**2 * 0.8 * E * shapes()[_COLUMN]["Ix"] / length**2


def _bowed_strength(length, offset):
    """An offset in the shape of the mode grows by 1/(1 − P/Pe)."""
    section, euler = shapes()[_COLUMN], _euler_load(length)

    def excess(load):
        moment = load * offset / (1 - load / euler)
        return load / section["A"] + 8 / 9 * moment / section["Zx"] - 0.9 * 50

    return brentq(excess, 0, 0.9999 * euler)


def _snap_load(rise):
    """Of two shallow bars."""
    return 2 / 27**0.5 * 0.8 * E * shapes()[_RAFTER]["A"] * (rise / _HALF_SPAN) ** 3


def _pressed(nodes, supports, members, loaded, load, section=_COLUMN):
    loads = {"all": {"nodes": {node: {"fy": -load} for node in loaded}}}
    return frame_of(frame_file(nodes, supports, members, section, loads=loads))


def _strut(load):
    nodes = {"A": (0, 0), "B": (0, 360)}
    return _pressed(nodes, {"A": "pinned", "B": "roller-y"}, {"AB": {}}, "B", load)


def _flagpole(load):
    """With an idle arm, which must not change the imperfection."""
    nodes = {"A": (0, 0), "B": (0, 144), "C": (30, 144)}
    return _pressed(nodes, {"A": "fixed"}, {"AB": {}, "BC": {}}, "B", load)


def _tied_columns(load):
    nodes = {n: (120 * (i // 3), 132 * (i % 3)) for i, n in enumerate("AMBCND")}
    supports = {"A": "pinned", "C": "pinned", "B": "roller-y", "D": "roller-y"}
    members = {"AM": {}, "MB": {}, "CN": {}, "ND": {}, "MN": {"hinges": "both"}}
    return _pressed(nodes, supports, members, "BD", load)


def _two_bars(load):
    nodes = {"A": (0, 0), "B": (_HALF_SPAN, _RISE), "C": (2 * _HALF_SPAN, 0)}
    members = {"AB": {"hinges": "end"}, "BC": {}}
    return _pressed(nodes, {"A": "pinned", "C": "pinned"}, members, "B", load, _RAFTER)


def _fixed_beam(load):
    on_member = {"wy": -load / 480, "points": [{"at": 120, "fy": -load / 2}]}
    file = beam(240, ("fixed", "fixed"), on_member=on_member, section=_RAFTER)
    return frame_of(file)


def _imperfect(frame):
    return weakest(frame, [0]).share


def _perfect(frame):
    return load_to_collapse(Subdivision(frame, [0], frame.strength[0].factors), 0)[0]


def main():
    cases = {
        "straight strut": (_strut, _perfect, _euler_load(360)),
        "bowed strut": (_strut, _imperfect, _bowed_strength(360, 360 / 1000)),
        "flagpole": (_flagpole, _imperfect, _bowed_strength(288, 144 / 500)),
        "tied columns": (_tied_columns, _imperfect, _bowed_strength(264, 264 / 1000)),
        "snap-through": (_two_bars, _perfect, _snap_load(_RISE)),
        "snap-through, crown low": (_two_bars, _imperfect, _snap_load(_RISE - 360 / 1000)),
        "fixed beam": (_fixed_beam, _imperfect, 45 * shapes()[_RAFTER]["Zx"] / (10 + 15)),
    }
    worst = 0
    for name, (frame_under, share_of, exact) in cases.items():
        # Steps fall differently under each load, and a large one invites a jump.
        found = [
            load * share_of(frame_under(load)) for load in (1.02 * exact, 1.37 * exact, 3 * exact)
        ]
        furthest = max(found, key=lambda load: abs(load - exact))
        print(f"{name:<24} {furthest:7.2f} kip for {exact:7.2f}, {furthest / exact - 1:+.2%}")
        worst = max(worst, abs(furthest / exact - 1))
    return int(worst > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main())
