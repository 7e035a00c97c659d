import json
import re
import subprocess
import sys

import pytest

from tests.support.samples import PORTAL
from tests.support.studies import fxopt_here

# Camp et al.'s design of 1998 as recalled, with figures from an independent evaluator.
DESIGN = ["W18X46", "W16X31", "W16X26", "W12X16", "W18X35", "W18X35", "W18X35", "W16X26"]


def test_json_is_one_object_with_the_documented_fields():
    said = fxopt_here("check", "frame_1x8", *DESIGN, "--json")
    answer = json.loads(said.out)
    assert (said.status, answer["feasible"]) == (0, True)
    assert answer["weight_kg"] == pytest.approx(7380 * 0.45359237)
    assert answer["max_ratio"] == answer["ratios"]["roof sway"] == pytest.approx(0.92617, abs=1e-5)
    assert list(answer["sections"].values()) == DESIGN
    assert answer["displacements"]["default"]["N1.0"] == [0, 0, 0]
    assert set(answer["members"]["C1.1"]) == {"ratio", "max_moment_nm", "max_axial_n"}
    base = [answer["members"][name]["max_axial_n"] for name in ("C1.1", "C2.1")]
    assert sum(base) == pytest.approx(16 * 444.8e3)


@pytest.mark.parametrize(
    "typed",
    [
        [name.lower().replace("x", "×") for name in DESIGN],
        [name.replace("W", "W ").replace("X", " X ") for name in DESIGN],
        " ".join(DESIGN).replace("W", "W ").replace("X", " X ").split(),
        [", ".join(DESIGN)],
        [f"{name}," for name in DESIGN],
    ],
)
def test_sections_as_people_type_them(typed):
    assert "7,380 lb, feasible" in fxopt_here("check", "frame_1x8", *typed).out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["frame_1x8", *DESIGN[:7]], "has 8 groups"),
        (["frame_1x8", "W18X47", *DESIGN[1:]], "'column_1': unknown section of aisc-267 'W18X47'"),
        (["frame_1x8", "W 18 X 47", *DESIGN[1:]], "did you mean"),
        (["frame_1x8", "W", "18", "X", "47", *DESIGN[1:]], "did you mean"),
        (["frame_3x24", *["W18X35"] * 20], "'outer_1': W18X35 is not among its sections"),
        (["stepped_column", "1"], "has no sections"),
        (["frame_1x8", *DESIGN, "--catalogue", "nowhere.csv"], "there is no file"),
        (["frame_1x8", *DESIGN, "--report", "."], "is a folder"),
    ],
)
def test_bad_arguments_exit_2(arguments, message):
    said = fxopt_here("check", *arguments)
    assert (said.status, said.out) == (2, "")
    assert message in said.err


def test_a_failing_or_buckled_design_exits_1(tmp_path):
    path = tmp_path / "portal.yaml"
    path.write_text(PORTAL)
    said = fxopt_here("check", path, "W12X26", "W18X35")
    assert (said.status, "NOT feasible" in said.out) == (1, True)
    path.write_text(PORTAL.replace("fx: 5", "fy: -5000"))
    answer = json.loads(fxopt_here("check", path, "W12X26", "W18X35", "--json").out)
    assert (answer["feasible"], answer["max_ratio"]) == (False, None)
    assert "buckles" in fxopt_here("check", path, "W12X26", "W18X35").out


def test_an_output_never_replaces_the_frame_file(tmp_path):
    path = tmp_path / "portal.yaml"
    path.write_text(PORTAL)
    assert fxopt_here("check", path, "W12X26", "W18X35", "--schedule", path).status == 2
    assert path.read_text() == PORTAL


@pytest.mark.parametrize("name", ['<b>&"', "=1+1", "[red]x[/]", ":fire:"])
def test_names_stay_text_in_the_terminal(tmp_path, name):
    path = tmp_path / "portal.yaml"
    path.write_text(PORTAL.replace("  beam:", f"  '{name}':").replace("{beam:", f"{{'{name}':"))
    assert name in fxopt_here("check", path, "W12X96", "W24X84").out


def test_list_shows_what_there_is():
    out = fxopt_here("list").out
    for name in "stepped_column", "201,042 lb", "aisc-v16", "milp", "frame_3x24_de_fx":
        assert name in out
    assert re.search(r"frame_3x24 .* 20 +168 +201,042 lb", out)  # 24 × (4 columns + 3 beams)
    assert re.search(r"truss_52 .* 12 +52 +1,902.605 kg", out)


def test_help_imports_nothing_heavy():
    program = "import sys, fxopt.cli.app; print({'numpy', 'pydantic', 'yaml'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
