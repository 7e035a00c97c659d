"""Frames so small that every design can be analysed."""

import itertools
from functools import cache

from tests.support.frames import problem_of


def two_storeys(code, analysis, drift, push, buildable=False):
    file = {
        "units": {"length": "ft", "force": "kip", "stress": "ksi"},
        "material": {"E": 29000, "Fy": 50},
        "code": code,
        "analysis": analysis,
        "grid": {
            "bays": 24,
            "storeys": [12, 17],
            "columns": [{"group": "column", "every": 1}],
            "beams": [{"group": "beam", "every": 1}],
        },
        "groups": {"column": {"sections": "W10"}, "beam": {"sections": "W16", "unbraced": 6}},
        "loads": {"all": {"beams": [{"wy": -3}], "joints": [{"lines": 1, "fx": push}]}},
        "limits": {"storey_drift": drift},
    }
    return problem_of(file, buildable)


SMALL = {
    "drift": ("none", "first-order", "1/400", 8),
    "strength": ("lrfd-1999", "first-order", "1/50", 20),
    "buildable": ("lrfd-1999", "first-order", "1/300", 9, True),
    "direct": ("aisc-360-22", "direct", "1/200", 10),
}


@cache
def enumerated(name):
    problem = two_storeys(*SMALL[name])
    outcome = problem.evaluate(list(itertools.product(*map(range, map(len, problem.choices)))))
    return problem, outcome.weight[outcome.feasible].min()
