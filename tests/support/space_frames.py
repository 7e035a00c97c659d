"""Space frames as dicts, in kip and inch: random ones, and plane ones set in space."""

import copy
from itertools import product

import numpy as np

from tests.support.frames import E, frame_file

FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
ACTIONS = ("fx", "fy", "fz", "mx", "my", "mz")
SECTIONS = {"columns": "W14X90", "tubes": "HSS10X8X1/2", "beams": "W18X50", "braces": "HSS6X6X3/8"}
G = 11_200.0


def space_file(nodes, supports, members, section="W14X48", **keys):
    """A `frame_file` that is checked as drawn, under the default code."""
    file = frame_file(nodes, supports, members, material={"E": E, "Fy": 50, "G": G})
    del file["code"]
    return file | {"groups": {group: {"section": section} for group in file["groups"]}} | keys


def random_space_frame(seed, floors=True, gravity=1.0, **keys):
    """Leaning columns, skew beams, rolls, hinges, braces and springs; and some rigid floors."""
    rng = np.random.default_rng(seed)
    lines, storeys = rng.integers(2, 4, 2), int(rng.integers(1, 4))
    heights = np.cumsum([0, *rng.integers(130, 180, storeys)]).tolist()
    nodes, members, supports = {}, {}, {}
    for x, z, floor in product(*map(range, lines), range(storeys + 1)):
        stray = rng.uniform(-12, 12, 2) * rng.integers(2)
        nodes[f"{x}{z}{floor}"] = [260 * x + stray[0], heights[floor], 220 * z + stray[1]]

    def add(start, end, group, hinges=()):
        roll = float(rng.choice([0, 0, 90, rng.uniform(-180, 180)]))
        ends = (start, end) if rng.random() < 0.7 else (end, start)
        members[" ".join(ends)] = {"group": group, "roll": roll, "hinges": list(hinges)}

    hinges = [(), (), (), ("start",), ("end",), ("both",)]
    for x, z, floor in product(*map(range, lines), range(1, storeys + 1)):
        add(f"{x}{z}{floor - 1}", f"{x}{z}{floor}", str(rng.choice(["columns", "tubes"])))
        for beside in filter(nodes.get, (f"{x + 1}{z}{floor}", f"{x}{z + 1}{floor}")):
            add(f"{x}{z}{floor}", beside, "beams", hinges[rng.integers(6)])
            if rng.random() < 0.15:
                add(f"{x}{z}{floor - 1}", beside, "braces", ("both",))
    sprung = {"holds": ["x", "z", "ry"], "springs": {"y": 900, "rx": 4e5, "rz": 7e5}}
    sliding = {"holds": ["y", "rx", "rz"], "springs": {"x": 40, "z": 60, "ry": 1e3}}
    for x, z in product(*map(range, lines)):
        supports[f"{x}{z}0"] = ["fixed", "fixed", "pinned", sprung, sliding][
            rng.integers(5) * bool(x)
        ]
    if rng.random() < 0.4:
        supports[f"00{storeys}"] = [{"springs": {"x": 15, "ry": 2e3}}, {"holds": "z"}][
            rng.integers(2)
        ]

    def actions(sizes):
        return dict(zip(ACTIONS, (rng.uniform(-1, 1, 6) * sizes).tolist(), strict=True))

    loads = {"nodes": {}, "members": {}, "self_weight": True}
    for name in (name for name, place in nodes.items() if place[1]):
        loads["nodes"][name] = actions([2, 2, 2, 30, 3, 30])
        loads["nodes"][name]["fy"] -= 60 * gravity / storeys
    for name, member in members.items():
        if member["group"] != "braces" and rng.random() < 0.5:
            spread = dict(
                zip(("wx", "wy", "wz"), rng.uniform(-1, 1, 3) * (0.003, 0.02, 0.003), strict=True)
            )
            point = actions([0.5, 3, 0.5, *[0 if member["hinges"] else 10] * 3])
            length = np.linalg.norm(np.subtract(*(nodes[end] for end in name.split())))
            point["at"] = float(length * rng.choice([0.25, 0.5, 0.75]))
            loads["members"][name] = {k: float(w) for k, w in spread.items()} | {"points": [point]}
    file = space_file(nodes, supports, members, code="none", loads={"all": loads}, **keys)
    file["nodes"] = {name: list(map(float, place)) for name, place in nodes.items()}
    file["groups"] = {group: {"section": SECTIONS[group]} for group in file["groups"]}
    rigid = [height for height in heights[1:] if floors and rng.random() < 0.6]
    return file | {"diaphragms": rigid}


def local_axes(file, member):
    """Rows along it, along its web and square to that, by the manual's rule; and its length."""
    chord = np.subtract(file["nodes"][member["to"]], file["nodes"][member["from"]], dtype=float)
    along = chord / np.linalg.norm(chord)
    towards = np.array([0, 1, 0] if np.hypot(along[0], along[2]) > 1e-3 else [1, 0, 0])
    side = np.cross(along, towards) / np.linalg.norm(np.cross(along, towards))
    roll = np.radians(member.get("roll", 0))
    web = np.cos(roll) * np.cross(side, along) + np.sin(roll) * side
    return np.array([along, web, np.cross(along, web)]), np.linalg.norm(chord)


def restraints(support):
    """Its six holds, and its six springs."""
    named = {"fixed": FREEDOMS, "pinned": "xyz"}
    if isinstance(support, str):
        support = {"holds": list(named[support])}
    holds = np.atleast_1d(support.get("holds", [])).tolist()
    return [way in holds for way in FREEDOMS], [
        support.get("springs", {}).get(way, 0) for way in FREEDOMS
    ]


def in_space(plane, held):
    """A plane frame's file at z = 0, with a support along z at each of these nodes."""
    file = copy.deepcopy(plane)
    file["nodes"] = {name: [*place, 0] for name, place in file["nodes"].items()}
    named = {"fixed": ["x", "y", "rz"], "pinned": ["x", "y"], "roller-x": ["y"], "roller-y": ["x"]}
    for name in held:
        support = file["supports"].get(name, {})
        support = {"holds": named[support]} if isinstance(support, str) else support
        holds = [*np.atleast_1d(support.get("holds", [])).tolist(), "z", "rx", "ry"]
        file["supports"][name] = support | {"holds": holds}
    return file


def turned(file):
    """By 90° about y, so that x becomes z, with its columns, supports and loads."""
    swaps = {"x": "z", "z": "x", "rx": "rz", "rz": "rx"}
    loads = {f"{kind}x": (f"{kind}z", 1) for kind in "fmw"} | {
        f"{kind}z": (f"{kind}x", -1) for kind in "fmw"
    }

    def turn(value):
        if isinstance(value, list):
            return list(map(turn, value))
        if not isinstance(value, dict):
            return value
        renamed = {
            loads[k][0]: np.multiply(v, loads[k][1]).tolist()
            for k, v in value.items()
            if k in loads
        }
        return {key: turn(each) for key, each in value.items() if key not in loads} | renamed

    file = copy.deepcopy(file) | {"loads": turn(file["loads"])}
    for member in file["members"].values():
        start, end = file["nodes"][member["from"]], file["nodes"][member["to"]]
        if np.hypot(end[0] - start[0], end[2] - start[2]) < 1e-3 * abs(end[1] - start[1]):
            member["roll"] = member.get("roll", 0) - 90 * float(np.sign(end[1] - start[1]))
    file["nodes"] = {name: [-z, y, x] for name, (x, y, z) in file["nodes"].items()}
    for name, support in file["supports"].items():
        if isinstance(support, dict):
            file["supports"][name] = {
                "holds": [
                    swaps.get(way, way) for way in np.atleast_1d(support.get("holds", [])).tolist()
                ],
                "springs": {
                    swaps.get(way, way): k for way, k in support.get("springs", {}).items()
                },
            }
    return file
