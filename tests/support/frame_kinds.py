"""Seeded frames of every usual kind, to be sized: in feet and kips, with open choices."""

import math

import numpy as np

from tests.support import frame_shapes as shapes
from tests.support.frame_shapes import log_uniform, pick
from tests.support.sketch import Sketch

KINDS = (
    "flat_portal",
    "pitched_portal",
    "truss",
    "truss_on_columns",
    "flagpole",
    "stepped_mast",
    "level_strut",
    "overhang",
    "leaning_columns",
    "setback",
    "knee_braces",
    "diagonal_bay",
    "chevron_bay",
    "tied_columns",
    "propped_column",
    "transfer_girder",
    "shallow_arch",
)
_CHOICES = ("all", "all", ["W6", "W8", "W10", "W12", "W14"])
_STRENGTH = {
    "gravity": {"dead": 1.2, "live": 1.6},
    "windy": {"dead": 1.2, "live": 0.5, "wind": 1.0},
    "lifted": {"dead": 0.9, "wind": -1.0, "uplift": 1.0},
}
_SERVICE = {"everyday": {"dead": 1.0, "live": 1.0}, "breezy": {"dead": 1.0, "wind": 0.6}}


def kind_of(seed):
    return KINDS[seed % len(KINDS)]


def frame_of_kind(seed, **keys):
    rng, sketch = np.random.default_rng(seed), Sketch()
    getattr(shapes, kind_of(seed))(sketch, rng)
    loads = _gravity(sketch, rng) | _wind(sketch, rng)
    file = {
        "name": f"{kind_of(seed)}_{seed}",
        "units": {"length": "ft", "force": "kip", "stress": "ksi"},
        "material": {"E": 29_000, "Fy": 50},
        "code": "aisc-360-22",
        "nodes": sketch.nodes,
        "supports": sketch.supports,
        "members": sketch.members,
        "loads": loads,
        "combinations": {
            "strength": _combinations(_STRENGTH, loads),
            "service": _combinations(_SERVICE, loads),
        },
    }
    return file | _design_keys(sketch, rng) | keys


def _design_keys(sketch, rng):
    """Most frames are braced closely and have no limits, so that the plane's strength governs."""
    names = dict.fromkeys(member["group"] for member in sketch.members.values())
    choices = pick(rng, *_CHOICES)
    if rng.random() < 0.75:
        group = {"sections": choices, "unbraced": pick(rng, 0, 0, 2, 3)}
        return {"groups": {name: dict(group) for name in names}}
    keys = {"groups": {name: {"sections": "all"} for name in names}}
    if rng.random() < 0.6:
        keys["braced"] = [name for name in sketch.nodes if rng.random() < 0.5]
    if rng.random() < 0.5:
        keys["limits"] = {"storey_drift": "1/300"} if sketch.has_columns else {}
        if sketch.floors or sketch.panel_points:
            keys["limits"]["beam_deflection"] = "1/240"
    return keys


def _combinations(stated, loads):
    return {
        name: {case: factor for case, factor in factors.items() if case in loads}
        for name, factors in stated.items()
        if list(factors)[-1] in loads
    }


def _gravity(sketch, rng):
    """Dead and live load, and sometimes uplift. An even load leaves a symmetric frame unswayed."""
    floor = log_uniform(rng, sketch.lightest_floor, sketch.heaviest_floor)
    heavy = log_uniform(rng, 25, 500)
    if sketch.thrusts and sketch.floors:
        floor, heavy = pick(rng, (floor, heavy), (floor, heavy), (0, heavy), (floor, 0))
    if not heavy:
        floor = max(floor, sketch.heaviest_floor * rng.uniform(0.3, 1))
    dead, unevenness, pointed = rng.uniform(0.3, 0.7), pick(rng, 0, 0, 0.3, 1), rng.random() < 0.3
    loads = {
        "dead": _downward(sketch, rng, dead * floor, dead * heavy),
        "live": _downward(sketch, rng, (1 - dead) * floor, (1 - dead) * heavy, unevenness, pointed),
    }
    if rng.random() < 0.5:
        loads["dead"]["self_weight"] = True
    if floor and (sketch.floors or sketch.panel_points) and rng.random() < 0.3:
        loads["uplift"] = _downward(sketch, rng, -floor * rng.uniform(0.8, 1.6), 0)
    return loads


def _downward(sketch, rng, floor, heavy, unevenness=0, pointed=False):
    def varied(load):
        return load * (1 + unevenness * rng.uniform(-1, 1))

    nodes, members = {}, {}
    for name, width in sketch.panel_points.items():
        nodes[name] = {"fy": -varied(floor) * width}
    for name, (x, y) in sketch.thrusts.items() if heavy else ():
        force, carried = varied(heavy), nodes.get(name, {"fy": 0})["fy"]
        nodes[name] = {"fx": x * force, "fy": y * force + carried}
    for name in sketch.floors if floor else ():
        length = math.dist(*(sketch.nodes[sketch.members[name][end]] for end in ("from", "to")))
        if pointed:
            shares = pick(rng, [0.5], [1 / 3, 2 / 3], [rng.uniform(0.1, 0.9)])
            force = -varied(floor) * length / (len(shares) + 1)
            members[name] = {"points": [{"at": share * length, "fy": force} for share in shares]}
        else:
            members[name] = {"wy": -varied(floor)}
    return {"nodes": nodes, "members": members}


def _wind(sketch, rng):
    if not sketch.windward or rng.random() < 0.45:
        return {}
    force = pick(rng, -1, 1) * log_uniform(rng, 0.2, 15)
    walls = sketch.walls if rng.random() < 0.5 else []
    return {
        "wind": {
            "nodes": {name: {"fx": force} for name in sketch.windward},
            "members": {name: {"wx": force / 30} for name in walls},
        }
    }
