"""Spoils valid inputs at random. A reader must answer with an InputError or a working model."""

import re
import warnings

import numpy as np

from fxopt import InputError, import_model
from fxopt.problems.assessment import Assessment
from fxopt.problems.problem import rounding
from fxopt.problems.registry import load_problem
from fxopt.readers.sap2000.write_back import with_sections
from fxopt.study.config_files import load_configs
from tests.support import sap_models as sap
from tests.support.samples import BUILDING, CONFIG, CONTINUOUS_TRUSS, GRID, PORTAL, TRUSS
from tests.support.sap_solver import random_model

ODD_VALUES = [
    *("0", "-1", "1", "2", "1e-300", "1e-12", "1e12", "1e300", "1e999", "9" * 400, "nan", ".inf"),
    *("", "~", "[]", "{}", "[[]]", "[1, 2]", "[{a: b}]", "{a: {b: c}}", "true", "''", "é", "-0"),
    *("1/0", "0/1", "1/1e300", "1-99", "3 x 0", "0 x 3", "2 x 1e9", "5 kN", "1 mm", "1,5", "all"),
    *(
        "&a x",
        "*a",
        "!!int 3",
        "<<",
        ":",
        "a:b",
        ":b",
        ".",
        "..",
        "/",
        '"\\0"',
        '"\\ud800"',
        "none",
    ),
    *("both", "roller-x", "roller-y", "pinned", "second-order", "first-order", "direct", "W4", "W"),
    *(
        "Yes",
        "No",
        "None",
        "Nonprismatic",
        "Envelope",
        "NonStatic",
        "Moment",
        "Pipe",
        '"',
        "=",
        "_",
    ),
    *("auto", "fx", "ifx", "pso", "linear", "power", "stepped_column", "name", "stacks", "groups"),
]
_WORD = re.compile(r"[\w./-]+")
_BRACKETED = re.compile(r"\{[^{}]*\}|\[[^\[\]]*\]")


def spoilt(text, rng):
    """`rng` is a random.Random."""
    for _ in range(rng.choice((1, 1, 1, 2, 2, 4))):
        lines = text.splitlines(keepends=True)
        spots = list((_WORD if rng.random() < 0.8 else _BRACKETED).finditer(text))
        move = rng.random()
        if move < 0.75 and spots:
            spot = rng.choice(spots)
            new = rng.choice(ODD_VALUES) if move < 0.55 else rng.choice(spots)[0]
            text = text[: spot.start()] + new + text[spot.end() :]
        elif lines:
            lines[rng.randrange(len(lines))] = "" if move < 0.9 else rng.choice(lines)
            text = "".join(lines)
    content = bytearray(text.encode(rng.choice(["utf-8"] * 5 + ["utf-16", "cp1252"])))
    if content and rng.random() < 0.1:
        content[rng.randrange(len(content))] = rng.randrange(256)
    return bytes(content[: rng.randrange(len(content) + 1)] if rng.random() < 0.03 else content)


def try_frame(path):
    problem = load_problem(path)
    assessment = Assessment(problem, rounding(problem)(problem.upper).tolist())
    assert assessment.weight > 0
    assert not np.isnan(list(assessment.ratios.values())).any()
    assert assessment.as_json()["sections"]


def try_config(path):
    for config in load_configs(path)[:2]:
        config.settings["budget"] = min(config.budget, 50)
        assert config.run(0).analyses == config.budget


def try_model(path):
    """Whatever it is read as can be written back too."""
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", UserWarning)
        frame = import_model(path, path.with_name("frame.yaml"), accept_losses=True)
    if not any("needs an edit" in str(each.message) for each in said):
        problem = load_problem(frame)
        chosen = [group.sections.take([0]) for group in problem.frame.groups]
        assert with_sections(path, problem.frame, chosen)


def _models():
    floor = {"CONNECTIVITY - AREA": [{"Area": "A"} | {f"Joint{n}": n for n in "1234"}]}
    load = {"Area": "A", "LoadPat": "WIND", "Dir": "X", "UnifLoad": 2, "DistType": "Two way"}
    parts = [{"ComboName": "C", "CaseName": case, "ScaleFactor": 1.5} for case in ("DEAD", "WIND")]
    meshed = [{"Frame": "Col 1", "AutoMesh": True, "AtJoints": True, "AtFrames": True}]
    more = {"AREA LOADS - UNIFORM TO FRAME": [load], sap.COMBINATIONS: parts}
    more["FRAME AUTO MESH ASSIGNMENTS"] = meshed
    more["CONSTRAINT DEFINITIONS - DIAPHRAGM"] = [{"Name": "D", "Axis": "Z"}]
    more["JOINT CONSTRAINT ASSIGNMENTS"] = [{"Joint": n, "Constraint": "D"} for n in "23"]
    return sap.text_of(sap.portal() | floor | more), sap.text_of(random_model(1), ",", "\r\n", 60)


READERS = {
    "frame": (try_frame, (PORTAL, GRID)),
    "building": (try_frame, (BUILDING,)),
    "truss": (try_frame, (TRUSS, CONTINUOUS_TRUSS)),
    "sap2000": (try_model, _models()),
    "config": (try_config, (CONFIG,)),
}


def is_accepted(reader, rng, path):
    attempt, samples = READERS[reader]
    path.write_bytes(spoilt(rng.choice(samples), rng))
    try:
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            attempt(path)
    except InputError as error:
        assert path.name in str(error) or "would both write" in str(error), error
        return False
    return True
