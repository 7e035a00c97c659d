"""A dense solver in SAP2000's own axes and terms, and random models for it. It knows no fxopt."""

from itertools import combinations

import numpy as np

from tests.support import sap_models as sap

_FORCES = [f"{force}{end}" for end in "IJ" for force in ("P", "V2", "V3", "T", "M2", "M3")]
_RELEASES = [
    (), (), ("M3I",), ("M3I", "M3J"), ("M2J", "M3J"), ("TI",),
    ("M2I", "M3I", "M2J", "M3J"), ("TI", "M2I", "M3I", "M2J", "M3J"), ("TJ", "M2I", "M3I", "M3J"),
]  # fmt: skip


def random_model(seed):
    """Four fixed columns, with skew members of any releases between their heads."""
    rng = np.random.default_rng(seed)
    joints, frames, releases = {}, {}, []
    for n, (x, y) in enumerate([(0, 0), (6, 0), (6, 5), (0, 5)]):
        lean = rng.uniform(-0.7, 0.7, 3) * [n % 2, n % 2, 1]
        joints |= {f"f{n}": (x, y, 0), f"h{n}": tuple(np.add((x, y, 4), lean))}
        frames[f"c{n}"] = (*rng.permutation([f"f{n}", f"h{n}"]), "A")
    for i, j in list(combinations(range(4), 2))[rng.integers(2) :]:
        if (i, j) != (1, 3):
            frames[f"b{i}{j}"] = (*rng.permutation([f"h{i}", f"h{j}"]), "B")
            releases.append(sap.released(f"b{i}{j}", *_RELEASES[rng.integers(len(_RELEASES))]))
    angles = [
        {"Frame": name, "Angle": float(rng.choice([0, 90, rng.uniform(-180, 180)]))}
        for name in frames
    ]
    sections = [
        sap.general("A", AS2=0.002, AS3=0.004),
        sap.general("B", I22=3e-4, I3Mod=0.7, AS2=0.003),
    ]
    tables = sap.model(joints, frames, [sap.held(f"f{n}") for n in range(4)], sections)
    tables[sap.PATTERNS][0]["SelfWtMult"] = 1.1
    nodal = [
        sap.force(
            f"h{n}",
            **dict(zip(("F1", "F2", "F3", "M1", "M2", "M3"), rng.normal(0, 9, 6), strict=True)),
        )
        for n in range(4)
    ]
    spread = [
        sap.uniform(
            name, rng.normal(0, 4), Dir=str(way), CoordSys="Local" if way in "123" else "GLOBAL"
        )
        for name in frames
        for way in [rng.choice(["1", "2", "3", "X", "Y", "Z Proj", "Gravity"])]
    ]
    modifiers = [{"Frame": "c0", "AMod": 0.5, "I22Mod": 2, "JMod": 0.1, "WeightMod": 3}]
    springs = [{"Joint": "h1", "CoordSys": "Local", "U2": 900, "R2": 4000}]
    return tables | {
        **{sap.ANGLES: angles, sap.RELEASES: releases, sap.FORCES: nodal, sap.SPREAD: spread},
        **{
            "FRAME PROPERTY MODIFIERS": modifiers,
            "JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED": springs,
        },
    }


def _stiffness(s, by, length):
    k = np.zeros((12, 12))
    for place, rigidity in (
        (0, sap.E * s["Area"] * by("AMod")),
        (3, sap.G * s["TorsConst"] * by("JMod")),
    ):
        k[np.ix_(*[[place, place + 6]] * 2)] = rigidity / length * np.array([[1, -1], [-1, 1]])
    for places, ei, area, arm in (
        ([1, 5, 7, 11], sap.E * s["I33"] * s.get("I3Mod", 1), s["AS2"], length),
        ([2, 4, 8, 10], sap.E * s["I22"] * by("I22Mod"), s["AS3"], -length),
    ):
        phi = 12 * ei / (sap.G * area * length**2) if area else 0
        unit = [
            [12, 6, -12, 6],
            [6, 4 + phi, -6, 2 - phi],
            [-12, -6, 12, -6],
            [6, 2 - phi, -6, 4 + phi],
        ]
        k[np.ix_(places, places)] = (
            ei / (length**3 * (1 + phi)) * np.outer(*[[1, arm, 1, arm]] * 2) * unit
        )
    return k


def solve(tables):
    """{joint: its six movements}, of a random model."""

    def by_label(table, key):
        return {row[key]: row for row in tables[table]}

    places = {
        row["Joint"]: np.array([row["XorR"], row["Y"], row["Z"]]) for row in tables[sap.JOINTS]
    }
    rows = {name: np.arange(6) + 6 * n for n, name in enumerate(places)}
    stiffness, loads = np.zeros((6 * len(places),) * 2), np.zeros(6 * len(places))
    for frame in tables[sap.FRAMES]:
        name, chord = frame["Frame"], places[frame["JointJ"]] - places[frame["JointI"]]
        length, modifiers = (
            np.linalg.norm(chord),
            by_label("FRAME PROPERTY MODIFIERS", "Frame").get(name, {}),
        )
        one = chord / length
        up = np.array([1, 0, 0] if np.hypot(*one[:2]) < 1e-3 else [0, 0, 1])
        two = (up - one * (up @ one)) / np.linalg.norm(up - one * (up @ one))
        angle = np.radians(by_label(sap.ANGLES, "Frame")[name]["Angle"])
        two = np.cos(angle) * two + np.sin(angle) * np.cross(one, two)
        axes = np.array([one, two, np.cross(one, two)])
        s = by_label(sap.SECTIONS, "SectionName")[by_label(sap.ASSIGNED, "Frame")[name]["AnalSect"]]
        k, load = (
            _stiffness(s, lambda key, own=modifiers: own.get(key, 1), length),
            by_label(sap.SPREAD, "Frame")[name],
        )
        ways = dict(zip("123XY", [*axes, *np.eye(3)], strict=False))
        ways |= {"Gravity": [0, 0, -1], "Z Proj": [0, 0, np.hypot(*one[:2])]}
        weight = 1.1 * sap.UNIT_WEIGHT * s["Area"] * modifiers.get("WeightMod", 1)
        w = axes @ (load["FOverLA"] * np.array(ways[load["Dir"]]) - [0, 0, weight])
        moment = np.array([0, -w[2], w[1]]) * length**2 / 12
        f = np.concatenate([w * length / 2, moment, w * length / 2, -moment])
        for free in (
            _FORCES.index(key)
            for key in by_label(sap.RELEASES, "Frame").get(name, {})
            if key != "Frame"
        ):
            k, f = (
                k - np.outer(k[:, free], k[free]) / k[free, free],
                f - k[:, free] * f[free] / k[free, free],
            )
        turn, own = (
            np.kron(np.eye(4), axes),
            np.concatenate([rows[frame["JointI"]], rows[frame["JointJ"]]]),
        )
        stiffness[np.ix_(own, own)] += turn.T @ k @ turn
        loads[own] += turn.T @ f
    for row in tables[sap.FORCES]:
        loads[rows[row["Joint"]]] += [row[kind + axis] for kind in "FM" for axis in "123"]
    for row in tables["JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED"]:
        stiffness[rows[row["Joint"]], rows[row["Joint"]]] += [
            row.get(key, 0) for key in sap.FREEDOMS
        ]
    free = np.concatenate([rows[name] for name in places if name.startswith("h")])
    movements = np.zeros(len(loads))
    movements[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    return {name: movements[own] for name, own in rows.items()}
