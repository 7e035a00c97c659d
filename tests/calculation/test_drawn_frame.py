"""`section`, and `design --write`."""

import json

import pytest
from typer.testing import CliRunner

import fxopt
from fxopt.cli.app import app

HEAD = """# Träger, checked 3 May
units: {length: ft, force: kip, stress: ksi}
material: A992
analysis: first-order
grid: {bays: [20], storeys: [12, 12], columns: [{group: posts, every: 1}], beams: [{group: beams}]}
loads: {all: {beams: [{wy: -2}]}}  # factored
"""
LAYOUTS = [
    "groups: {posts: {sections: W8}, beams: {sections: W12}}  # stock\n",
    "groups:\n  posts:  # stock\n    sections: W8\n    section:\n    - W8X67\n"
    "    - W8X58\n  beams:\n",
    "groups:\n  posts: &same {sections: [W8, W12]}  # stock\n  beams: *same\n",
    "groups:\n  Posts: {Section: W8X67, sections: W8}\n  beams: {}\n# stock",
]


def command(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "frame.yaml"


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("groups", LAYOUTS)
def test_the_written_frame_keeps_its_comments_and_checks_with_no_list(path, groups, newline):
    path.write_text(HEAD + groups, encoding="utf-8", newline=newline)
    found = fxopt.design(path)
    found.write(path)
    text = path.read_bytes().decode()
    assert text.startswith(HEAD.replace("\n", newline))
    assert "# stock" in text
    assert fxopt.check(path).sections == found.sections
    assert fxopt.design(path).weight == found.weight  # no group has become fixed


def test_design_says_what_it_saves(path):
    groups = "groups: {posts: {section: W14X90}, beams: {sections: W12, section: W24X104}}"
    path.write_text(HEAD + groups, encoding="utf-8")
    found = json.loads(command("design", path, "--json").stdout)
    pounds = 48 * 90 + 40 * 104
    assert found["as_drawn"]["weight_kg"] == pytest.approx(pounds * 0.45359237)
    assert found["sections"]["posts_1"] == "W14X90"
    saved = pounds - found["weight_kg"] / 0.45359237
    assert f"This design saves {saved:,.0f} lb" in command("design", path).stdout
    assert "W24X104" in command("check", path).stdout


@pytest.mark.parametrize(
    ("posts", "verdict"),
    [("W14X90", "passes where checked, at 0."), ("W8X10", "FAILS, ")],
)
def test_the_verdict_as_drawn_names_what_is_not_checked(path, posts, verdict):
    beams = "{own_section: {name: Plate, A: 30 in2, Ix: 3000 in4}}"
    groups = f"groups: {{posts: {{sections: [W8, W14], section: {posts}}}, beams: {beams}}}"
    path.write_text(HEAD + groups, encoding="utf-8")
    saving = fxopt.design(path).saving
    assert f" and {verdict}" in saving and "; it is not checked in beams" in saving


def test_a_copy_in_another_folder_finds_the_catalogue(path, tmp_path):
    (tmp_path / "stock.csv").write_text("name,A (in2),Ix (in4)\nsmall,10,100\nlarge,20,900\n")
    keys = "catalogue: stock.csv\ncode: none\ngroups: {posts: {}, beams: {}}"
    path.write_text(HEAD + keys, encoding="utf-8")
    copy = tmp_path / "issued" / "frame.yaml"
    assert command("design", path, "--write", copy).exit_code == 0
    assert fxopt.check(copy).sections == fxopt.design(path).sections


def test_a_file_that_has_changed_since_is_left_alone(path):
    path.write_text(HEAD + LAYOUTS[0], encoding="utf-8")
    found = fxopt.design(path)
    path.write_text(newer := HEAD.replace("wy: -2", "wy: -9") + LAYOUTS[0], encoding="utf-8")
    with pytest.raises(fxopt.InputError, match="has changed since it was read"):
        found.write(path)
    assert path.read_text(encoding="utf-8") == newer


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        ("{posts: {section: W8X31}, beams: {}}", "no `section` is given for beams"),
        ("{posts: {section: W8}, beams: {}}", "'W8' is a family"),
        ("{posts: {section: [W8X31, W8X31, W8X31]}, beams: {}}", "each of its 2 parts"),
    ],
)
def test_an_incomplete_drawing_is_refused(path, groups, message):
    path.write_text(f"{HEAD}groups: {groups}", encoding="utf-8")
    with pytest.raises(fxopt.InputError, match=message):
        fxopt.check(path)
