"""Frame files as dicts, in kip and inch unless stated, and the shortest way to their results."""

import csv
from functools import cache
from pathlib import Path

from fxopt.inputs.document import Document
from fxopt.problems.assessment import Assessment
from fxopt.problems.registry import frame_problem, load_problem
from fxopt.sections.catalogue import PROPERTIES
from fxopt.sections.sources import find_sections, load_catalogue

INCH = 0.0254
POUND = 0.45359237
KIP = 1000 * POUND * 9.80665
KIP_INCH = KIP * INCH
E = 29_000.0
BENCHMARK_FRAMES = ("frame_1x8", "frame_3x15", "frame_3x24")

_POWERS = {"A": 2, "Ix": 4, "Iy": 4, "J": 4, "Zx": 3, "Sx": 3, "Cw": 6, "bf/2tf": 0, "h/tw": 0}

benchmark = cache(load_problem)


def reference_designs():
    with (Path(__file__).parent.parent / "data" / "reference_designs.csv").open() as file:
        return list(csv.DictReader(file))


@cache
def shapes():
    """Each W shape's properties in inches, and its weight in kip per inch."""
    return {
        name: {symbol: value / INCH ** _POWERS.get(symbol, 1) for symbol, value in known.items()}
        | {"weight": known["weight"] * INCH / POUND / 1000}
        for name, known in load_catalogue("aisc-v16").sections().items()
    }


def in_inches(name):
    """Of any built-in section."""
    catalogue, (position,), _ = find_sections(load_catalogue("aisc-v16"), name)
    return {s: v[position] / INCH ** PROPERTIES[s] for s, v in catalogue.properties.items()}


def welded(bf, tf, h, tw):
    """A catalogue with the one section "plates"."""
    d, iy = h + 2 * tf, (2 * tf * bf**3 + h * tw**3) / 12
    known = {
        **{"d": d, "bf": bf, "tf": tf, "tw": tw, "A": 2 * bf * tf + h * tw},
        **{"Zx": bf * tf * (h + tf) + tw * h**2 / 4, "Ix": (bf * d**3 - (bf - tw) * h**3) / 12},
        **{"Iy": iy, "J": (2 * bf * tf**3 + h * tw**3) / 3, "Cw": iy * (h + tf) ** 2 / 4},
    }
    return {"sections": {"plates": {s: v * INCH ** PROPERTIES[s] for s, v in known.items()}}}


def frame_file(nodes, supports, members, section="W14X48", **keys):
    """`members` is {"AB": extra keys} or {"A B": …}: from A to B, in group "all" unless stated."""
    stated = {}
    for name, extra in members.items():
        start, end = name.split() if " " in name else name[:2]
        stated[name] = {"from": start, "to": end, "group": "all"} | extra
    return {
        "units": {"length": "in", "force": "kip", "stress": "ksi"},
        "material": {"E": E, "Fy": 50},
        "code": "none",
        "analysis": "first-order",
        "nodes": {name: list(place) for name, place in nodes.items()},
        "supports": supports,
        "groups": {member["group"]: {"sections": section} for member in stated.values()},
        "members": stated,
    } | keys


def beam(length, supports=("pinned", "roller-x"), hinges=(), on_member=None, on_end=None, **keys):
    """One level member AB, with loads on it and on its end B."""
    held = {node: kind for node, kind in zip("AB", supports, strict=True) if kind}
    loads = {"live": {"members": {"AB": on_member or {}}, "nodes": {"B": on_end or {}}}}
    members = {"AB": {"hinges": list(hinges)}}
    return frame_file({"A": (0, 0), "B": (length, 0)}, held, members, **({"loads": loads} | keys))


def portal(base="fixed", left=None, girder=None, **keys):
    """Columns AB and DC of 144 in under a girder BC of 360 in."""
    members = {"AB": left or {}, "BC": {"group": "girder"} | (girder or {}), "DC": {}}
    nodes = {"A": (0, 0), "B": (0, 144), "C": (360, 144), "D": (360, 0)}
    return frame_file(nodes, {"A": base, "D": base}, members, **keys)


def problem_of(file, buildable=False):
    return frame_problem(Document(file, "test"), "test", buildable=buildable)


def assess(file):
    """The design that takes each group's first choice."""
    problem = problem_of(file)
    return Assessment(problem, [0] * len(problem.variables))


def peak_moment(assessment, member=0, load_set=0):
    return assessment.response.peak_moments(member)[load_set] / KIP_INCH
