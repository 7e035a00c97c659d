import copy
import json
import pickle
from decimal import Decimal
from fractions import Fraction
from html.parser import HTMLParser
from pathlib import Path
from types import MappingProxyType

import numpy as np
import pytest
import yaml

import fxopt
from tests.support.frames import POUND
from tests.support.samples import PORTAL
from tests.support.studies import ROOT, fxopt_here

SECTIONS = {"columns": "W12X96", "roof": "W24X84"}
FRAME = yaml.safe_load(PORTAL)


@pytest.fixture
def path(tmp_path):
    (tmp_path / "frame.yaml").write_text(PORTAL)
    return tmp_path / "frame.yaml"


def test_a_verdict_holds_what_the_command_prints(path):
    printed = json.loads(fxopt_here("check", path, *SECTIONS.values(), "--json").out)
    verdict = pickle.loads(pickle.dumps(fxopt.check(path, SECTIONS)))
    assert verdict.as_json() == printed
    assert verdict.weight == pytest.approx((40 * 96 + 30 * 84) * POUND)
    assert (verdict.sections, verdict.analyses) == (SECTIONS, None)
    for name in "feasible", "max_ratio", "ratios", "warnings":
        assert getattr(verdict, name) == printed[name]


def test_a_dict_of_pythons_own_values_is_the_file_and_is_left_alone(path):
    frame = FRAME | {
        "material": {"E": np.float32(29000), "Fy": Decimal(50)},
        "catalogue": ROOT / "fxopt" / "data" / "catalogues" / "aisc-v16.csv",
        "nodes": {1: (0, 0), 2: (np.int64(0), 20.0), 3: range(30, 10, -10), 4: ("360 in", 0)},
        "supports": {np.int8(1): np.str_("pinned"), 4: "fixed"},
        "members": {
            "left": {"from": 1, "to": 2, "group": "columns"},
            "beam": {"from": 2, "to": 3, "group": "roof", "hinges": {"end"}},
            "right": {"from": 4, "to": 3, "group": "columns"},
        },
        "loads": {
            "dead": {"members": {"beam": {"wy": np.float64(-2.4)}}, "self_weight": np.True_},
            "wind": {"nodes": {2: {"fx": 5}}},
        },
        "limits": {
            "storey_drift": 1 / 400,
            "roof_sway": "2 in",
            "beam_deflection": Fraction(1, 360),
        },
    }
    before = copy.deepcopy(frame)
    expected = fxopt.check(path, SECTIONS).ratios
    assert fxopt.check(frame, SECTIONS).ratios == pytest.approx(expected)
    assert repr(frame) == repr(before)
    arrays = {name: np.array(place) for name, place in FRAME["nodes"].items()}
    assert fxopt.check(MappingProxyType(FRAME | {"nodes": arrays}), SECTIONS).ratios == expected


@pytest.mark.parametrize(
    "sections",
    [
        ("w12x96", "W 24×84"),
        np.array(["W12X96", "W24X84"]),
        SECTIONS.values(),
        iter(SECTIONS.values()),
        {"Roof": "W24X84", "columns": "W12X96"},
    ],
)
def test_sections_in_any_form(sections):
    assert list(fxopt.check(FRAME, sections).sections.items()) == list(SECTIONS.items())


def endless():
    frame = {}
    frame["nodes"] = frame
    return frame


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fxopt.check(FRAME, {"columns": "W12X96"}), "sections: none is given for roof"),
        (lambda: fxopt.check(FRAME, SECTIONS | {"rof": "W8X10"}), "rof: unknown group"),
        (lambda: fxopt.check(FRAME, SECTIONS | {"ROOF": "W8X10"}), "ROOF: repeated key"),
        (lambda: fxopt.check(FRAME, "W12X96"), "sections: expected a list"),
        (lambda: fxopt.check(FRAME, {"W12X96", "W24X84"}), "a set has no order"),
        (lambda: fxopt.check(FRAME, ["W12X96", None]), "sections: expected a name"),
        (lambda: fxopt.design(None), "frame: expected a name, a path or a dict"),
        (lambda: fxopt.design(FRAME, catalogue=7), "catalogue: expected a name"),
        (lambda: fxopt.design(FRAME, seed=-1), "seed: must be at least 0"),
        (lambda: fxopt.design(FRAME, seed=1.5), "seed: expected a whole number"),
        (lambda: fxopt.design("stepped_column"), "has no sections"),
        (lambda: fxopt.design(fxopt.load_problem(FRAME), buildable=True), "to `load_problem`"),
        (lambda: fxopt.design(FRAME | {"limit": {}}), "frame: limit: unknown key"),
        (lambda: fxopt.design(FRAME | {"nodes": {"A": [0, np.nan]}}), r"nodes.A\[2\]: expected"),
        (lambda: fxopt.design(FRAME | {"nodes": {"A": [0, len]}}), r"nodes.A\[2\]: expected text"),
        (lambda: fxopt.design(FRAME | {"nodes": {1: [0, 0], "1": [0, 1]}}), "nodes.1: repeated"),
        (lambda: fxopt.design(FRAME | {"nodes": {(0, 1): [0, 0]}}), "nodes: a key must be"),
        (lambda: fxopt.design(endless()), "frame: nodes: nested beyond"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(fxopt.InputError, match=message):
        call()


def test_design_finds_the_record_and_tells_of_its_progress():
    told = []
    verdict = fxopt.design("frame_1x8", progress=lambda *news: told.append(news))
    assert (verdict.weight, verdict.feasible) == (pytest.approx(6980 * POUND), True)
    assert told[-1] == (verdict.analyses, verdict.weight, verdict.max_ratio)
    assert repr(verdict).startswith("<Verdict frame_1x8: 6,980 lb, feasible, largest ratio ")


def test_keywords_reach_the_frame():
    verdict = fxopt.check("frame_1x8", ["W44X408"] * 8, catalogue="aisc-v16", buildable=True)
    assert verdict.ratios["area column_2 over column_1"] == 1


def test_ctrl_c_stops_the_caller_and_carries_the_best_so_far():
    told = []

    def interrupt(analyses, weight, max_ratio):
        told.append(weight)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as stop:
        fxopt.design("frame_1x8", progress=interrupt)
    assert [stop.value.verdict.weight] == told


def test_it_writes_its_files_but_never_over_the_frame(path, tmp_path):
    verdict = fxopt.check(path, SECTIONS)
    for write in verdict.report, verdict.schedule:
        assert write(str(tmp_path / "new" / "file")) == tmp_path / "new" / "file"
        assert "W24X84" in Path(tmp_path, "new", "file").read_text(encoding="utf-8")
        with pytest.raises(fxopt.InputError, match="already in use"):
            write(path)
    assert path.read_text() == PORTAL


@pytest.mark.parametrize("load", ["fx: 5", "fy: -50000"], ids=["stands", "buckles"])
def test_names_stay_text_in_a_notebook(load):
    name = "<script>$a&b$"
    text = PORTAL.replace("roof:", f"'{name}':").replace("group: roof", f"group: '{name}'")
    frame = yaml.safe_load(text.replace("fx: 5", load)) | {"name": name}
    tags, words, parser = [], [], HTMLParser()
    parser.handle_starttag, parser.handle_data = lambda tag, _: tags.append(tag), words.append
    parser.feed(fxopt.check(frame, SECTIONS.values())._repr_html_())
    assert ("table" in tags, "script" in tags) == (True, False)
    assert f"{name}W24X842,520" in "".join(words)
