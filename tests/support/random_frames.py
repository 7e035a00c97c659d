"""Seeded irregular frames: leaning columns, sloping beams, setbacks and braces."""

import math

import numpy as np

from fxopt.inputs.document import Document
from fxopt.readers.frame_file import read_frame
from tests.support import dense_solver
from tests.support.frames import frame_file

_SECTIONS = ("W10X49", "W12X65", "W14X90", "W18X50", "W21X62", "W24X76")
_SUPPORTS = ("fixed", "fixed", "pinned", "pinned", "roller-x", "roller-y")
_COMBINATIONS = {
    "strength": {"gravity": {"dead": 1.4}, "windy": {"dead": 1.2, "live": 0.5, "wind": -1.0}},
    "service": {"everyday": {"dead": 1.0, "live": 1.0, "wind": 0.6}},
}


def rigid_frame(seed):
    """Rigid joints, fixed bases, and one combination of nodal and uniform loads."""
    rng = np.random.default_rng(seed)
    file = any_frame(rng, hinge_rate=0, supports=["fixed"])
    return file | {"loads": {"all": _load_case(rng, file, points=0)}}


def general_frame(seed, **keys):
    """Also hinges, mixed supports, point loads, self-weight and three combinations."""
    rng = np.random.default_rng(seed)
    file = any_frame(rng, hinge_rate=0.15)
    while dense_solver.softness(frame_of(file)) < 1e-5:
        file = any_frame(rng, hinge_rate=0.15)
    loads = {name: _load_case(rng, file, points=2) for name in ("dead", "live", "wind")}
    loads["dead"]["self_weight"] = True
    return file | {"loads": loads, "combinations": _COMBINATIONS} | keys


def frame_of(file):
    return read_frame(Document(file, "test"), "test")


def scaled(file, factor):
    """The same frame with every combination multiplied."""
    combinations = {
        kind: {
            name: {case: factor * value for case, value in factors.items()}
            for name, factors in stated.items()
        }
        for kind, stated in file["combinations"].items()
    }
    return file | {"combinations": combinations}


def length_of(file, member):
    return math.dist(*(file["nodes"][file["members"][member][end]] for end in ("from", "to")))


def any_frame(rng, hinge_rate, supports=_SUPPORTS, jitter=25):
    """Unloaded, and perhaps a mechanism."""
    floors = sorted(rng.integers(1, 4, size=rng.integers(2, 5)), reverse=True)
    places = [(line, floor) for line, top in enumerate(floors) for floor in range(top + 1)]
    names = {place: chr(ord("A") + i) for i, place in enumerate(places)}
    nodes = {
        name: (np.multiply(place, (240, 144)) + rng.uniform(-jitter, jitter, 2)).tolist()
        for place, name in names.items()
    }
    members = {}
    for (line, floor), name in names.items():
        for (right, up), chance in {(0, 1): 1, (1, 0): floor > 0, (1, 1): 0.3}.items():
            other = names.get((line + right, floor + up))
            if other and rng.random() < chance:
                rate = hinge_rate * (4 if right and up else 1)
                members["".join(rng.permutation([name, other]))] = {
                    "group": str(rng.choice(_SECTIONS)),
                    "hinges": [end for end in ("start", "end") if rng.random() < rate],
                }
    held = {names[line, 0]: str(rng.choice(supports)) for line in range(len(floors))}
    groups = {member["group"]: {"sections": member["group"]} for member in members.values()}
    return frame_file(nodes, held, members, groups=groups)


def _load_case(rng, file, points):
    turning = {
        member[key]
        for member in file["members"].values()
        for key, end in (("from", "start"), ("to", "end"))
        if end not in member["hinges"]
    }
    nodes = {
        name: {
            "fx": rng.normal(0, 2),
            "fy": rng.normal(-30, 10),
            "mz": rng.normal(0, 100) * (name in turning),
        }
        for name in file["nodes"]
        if rng.random() < 0.7
    }
    members = {
        name: {
            "wx": rng.normal(0, 0.01),
            "wy": rng.normal(-0.05, 0.03),
            "points": [
                {
                    "at": length_of(file, name) * int(twentieths) / 20,
                    "fx": rng.normal(0, 2),
                    "fy": rng.normal(-5, 5),
                }
                for twentieths in rng.integers(1, 20, size=rng.integers(points + 1))
            ],
        }
        for name in file["members"]
        if rng.random() < 0.5
    }
    return {"nodes": nodes, "members": members}
