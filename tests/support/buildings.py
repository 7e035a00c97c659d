"""Seeded buildings with a given number of groups, in feet and kips, for measuring the search."""

import numpy as np

_COLUMNS = (["W14"], ["W12", "W14"], ["W14", "W24", "W27", "W30", "W33", "W36"], "all")


def building(groups, seed, braced=False, drift=True):
    """Five groups for each two storeys. With `drift`, that is limited; else strength governs."""
    rng, storeys = np.random.default_rng(seed), 2 * round(groups / 5)
    outer, inner = rng.integers(20, 33, 2).tolist()
    wind, dead = rng.uniform(0.7, 1.3) * min(9, 250 / storeys), rng.uniform(1.2, 2)
    columns = {"sections": _COLUMNS[2 + rng.integers(2) if storeys > 24 else rng.integers(4)]}
    beams = {"sections": "all", "unbraced": int(rng.integers(5, 11)), "max_depth": "37 in"}
    tiers = [("outer", [1, 6]), ("middle", [2, 5]), ("inner", [3, 4])]
    file = {
        "name": f"{'braced' if braced else 'moment'}_{5 * storeys // 2}_{seed}",
        "units": {"length": "ft", "force": "kip", "stress": "ksi"},
        "material": {"E": 29_000, "Fy": 50},
        "analysis": ("direct", "direct", "first-order")[rng.integers(3)],
        "grid": {
            "bays": [outer, inner, 30, inner, outer],
            "storeys": [15, *[12.5] * (storeys - 1)],
            "columns": [{"group": name, "lines": lines, "every": 2} for name, lines in tiers],
            "beams": [{"group": "beams", "every": 2}],
        },
        "groups": {name: dict(columns) for name, _ in tiers} | {"beams": beams},
        "loads": {
            "dead": {"self_weight": True, "beams": [{"wy": -round(dead, 2)}]},
            "live": {"beams": [{"wy": -0.9}]},
            "wind": {"joints": [{"lines": 1, "fx": round(wind * (1 + braced), 2)}]},
        },
        "combinations": {
            "strength": {
                "gravity": {"dead": 1.2, "live": 1.6},
                "east": {"dead": 1.2, "live": 1, "wind": 1},
                "west": {"dead": 1.2, "live": 1, "wind": -1},
            },
            "service": {"sway": {"dead": 1, "live": 0.5, "wind": 0.6}},
        },
        "limits": {"beam_deflection": "1/360"} | {"storey_drift": "1/400"} if drift else {},
    }
    if braced:
        _brace(file, storeys)
    else:
        file["grid"]["beams"].append({"group": "links", "bays": [2, 4], "every": 2})
        file["groups"]["links"] = dict(beams)
    return file


def _brace(file, storeys):
    """A zigzag of diagonals in the second and fourth bays."""
    file["members"] = {
        f"D{line}.{storey}": {
            "from": f"N{(line, inner)[storey % 2]}.{storey}",
            "to": f"N{(inner, line)[storey % 2]}.{storey + 1}",
            "group": f"braces{storey // 2 + 1}",
            "hinges": "both",
        }
        for storey in range(storeys)
        for line, inner in ((2, 3), (5, 4))
    }
    sections = ["W6", "W8", "W10", "W12"]
    file["groups"] |= {f"braces{tier + 1}": {"sections": sections} for tier in range(storeys // 2)}
