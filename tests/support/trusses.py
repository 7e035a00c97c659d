"""Random trusses, and a dense solver that shares nothing with fxopt's. All is in m, N and kg."""

import itertools

import numpy as np

E, DENSITY, GRAVITY = 200e9, 7850.0, 9.80665
TENSION, COMPRESSION, K = 150e6, 110e6, 3.0
AREAS = [2e-4, 5e-4, 1e-3, 4e-3]


def random_truss(seed, dimensions, areas=AREAS):
    """A jittered tower of full cells, on a pin, a roller, a spring and another pin."""
    rng, axes = np.random.default_rng(seed), "xyz"[:dimensions]
    cells = list(
        itertools.product(range(3), range(rng.integers(2, 5)), *[range(2)] * (dimensions - 2))
    )
    nodes = {
        str(n): (3.0 * np.array(cell) + rng.uniform(-0.4, 0.4, dimensions)).tolist()
        for n, cell in enumerate(cells)
    }
    pairs = [
        (str(a), str(b))[:: rng.choice([1, -1])]
        for a, b in itertools.combinations(range(len(cells)), 2)
        if np.abs(np.subtract(cells[a], cells[b])).max() == 1
    ]
    base = [str(n) for n, cell in enumerate(cells) if cell[1] == 0]
    kinds = [{"holds": [*axes]}, {"holds": ["y"]}, {"springs": dict.fromkeys(axes, 3e7)}]
    loads = {
        name: {
            "nodes": {n: {f"f{a}": rng.uniform(-3e4, 3e4) for a in axes} for n in nodes},
            "self_weight": name == "first",
        }
        for name in ("first", "second")
    }
    return {
        "units": {"length": "m", "area": "m2", "force": "N", "stress": "Pa"},
        "material": {"E": E, "density": f"{DENSITY} kg/m3"},
        "code": "allowable-stress",
        "allowable": {"tension": TENSION, "compression": COMPRESSION, "buckling": "euler", "k": K},
        "areas": areas,
        "nodes": nodes,
        "supports": dict(zip(base, itertools.cycle(kinds))),
        "groups": {f"g{g}": {} for g in range(5)},
        "members": {
            f"m{m}": {"from": a, "to": b, "group": f"g{m % 5}"} for m, (a, b) in enumerate(pairs)
        },
        "loads": loads,
        "combinations": "each",
        "limits": [{"displacement": 0.01}],
    }


def solved(file, areas):
    """By load case: the displacements and reactions by node, and the ratio of each bar."""
    places, names = np.array(list(file["nodes"].values())), list(file["nodes"])
    axes, size = "xyz"[: places.shape[1]], places.size
    stiffness, weights, bars = np.zeros((size, size)), np.zeros_like(places), []
    for member in file["members"].values():
        ends = [names.index(member[key]) for key in ("from", "to")]
        chord, area = places[ends[1]] - places[ends[0]], areas[int(member["group"][1:])]
        length, stretch = np.linalg.norm(chord), np.zeros_like(places)
        stretch[ends] = -chord / length, chord / length
        stiffness += E * area / length * np.outer(stretch, stretch)
        weights[ends, 1] -= DENSITY * GRAVITY * area * length / 2
        bars.append((stretch.ravel(), length, area, abs(chord[1])))
    free, springs = np.ones_like(places, bool), np.zeros_like(places)
    for name, support in file["supports"].items():
        free[names.index(name)] = [axis not in support.get("holds", ()) for axis in axes]
        springs[names.index(name)] = [support.get("springs", {}).get(axis, 0) for axis in axes]
    free, results = free.ravel(), {}
    for name, case in file["loads"].items():
        nodal = np.array([[case["nodes"][node][f"f{a}"] for a in axes] for node in names])
        loads, moved = (nodal + case["self_weight"] * weights).ravel(), np.zeros(size)
        held = stiffness + np.diag(springs.ravel())
        moved[free] = np.linalg.solve(held[np.ix_(free, free)], loads[free])
        ratios = []
        for stretch, length, area, rise in bars:
            stress = E * stretch @ moved / length
            change = case["self_weight"] * DENSITY * GRAVITY * rise / 2
            allowed = min(COMPRESSION, K * E * area / length**2)
            ratios.append(max((stress + change) / TENSION, (change - stress) / allowed))
        reactions = (stiffness @ moved - loads).reshape(places.shape)
        results[name] = moved.reshape(places.shape), reactions, np.array(ratios)
    return results
