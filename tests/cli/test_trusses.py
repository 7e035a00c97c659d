"""Every command, on trusses with lists of areas and with ranges."""

import json
import math
import re

import pytest
import yaml
from pytest import approx

import fxopt
from tests.support.samples import CONTINUOUS_TRUSS, TRUSS
from tests.support.studies import fxopt_here


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "listed.yaml").write_text(TRUSS)
    (tmp_path / "ranged.yaml").write_text(CONTINUOUS_TRUSS)


def test_a_determinate_truss_is_sized_to_its_closed_form():
    """The stay pulls 9 × 150/90 kip, and the mast carries 12 + 4 and buckles at k E A²/L²."""
    sections = fxopt.design("ranged.yaml").sections
    expected = [math.sqrt(16 * 120**2 / (4 * 10000)), 15 / 25, 1.5]
    assert list(map(float, sections.values())) == approx(expected, rel=1e-5)
    assert max(map(len, sections.values())) <= len("0.123456")


def test_the_largest_areas_are_the_closest_where_nothing_passes():
    said = fxopt.design(yaml.safe_load(CONTINUOUS_TRUSS.replace("max: 5", "max: 0.5")))
    assert (said.feasible, said.sections["stay"], said.max_ratio) == (False, "0.5", approx(1.2))


@pytest.mark.parametrize("name", ["listed.yaml", "ranged.yaml"])
def test_a_design_is_written_checked_and_started_from(name, tmp_path):
    outputs = "--write", "sized.yaml", "--schedule", "sized.csv", "--report", "sized.html"
    found = json.loads(fxopt_here("design", name, "--json", *outputs).out)
    for arguments in (
        ("check", "sized.yaml"),
        ("check", name, *found["sections"].values()),
        ("check", name, ", ".join(found["sections"].values())),
        ("design", name, "--start", "sized.csv"),
    ):
        said = fxopt_here(*arguments, "--json")
        assert (said.status, json.loads(said.out)["weight_kg"]) == (0, approx(found["weight_kg"]))
    before, after = (fxopt.load_problem(each) for each in (name, "sized.yaml"))
    assert (before.choices, before.upper.tolist()) == (after.choices, after.upper.tolist())
    assert fxopt.design("sized.yaml").as_drawn.sections == found["sections"]
    page = (tmp_path / "sized.html").read_text(encoding="utf-8")
    assert "<h2>Axial forces</h2>" in page and re.search("k E A/L²|10⁷/s²", page)
    assert not re.search(r"\bnan\b|<h2>Moments|<h2>Stability", page)


def test_two_areas_are_never_read_as_one():
    said = fxopt_here("check", "truss_25", *["0.1", "0.3", "3.4", "0.1", "2.1", "1", "0.5", "3.4"])
    assert (said.status, "484.854 lb, feasible" in said.out) == (0, True)
    assert fxopt_here("check", "truss_10", 1, 3.5, *[33.5] * 9).status == 2


def test_the_report_says_that_buckling_is_left_out(tmp_path):
    page = fxopt.check("truss_72", [33.5] * 16).report("page.html").read_text(encoding="utf-8")
    assert "buckling of any bar" in page and "<h2>Elevations</h2>" in page


@pytest.mark.parametrize("name", ["truss_72", "truss_72_continuous"])
def test_a_study_runs_and_is_plotted_and_compared(name, tmp_path):
    config = {"frame": name, "algorithm": "de", "strategy": ["plain", "fx"], "budget": 600}
    (tmp_path / "study.yaml").write_text(yaml.safe_dump(config | {"runs": 3}))
    assert fxopt_here("run", "study.yaml", "--out", "out", "--workers", 1).status == 0
    tapered = fxopt.load_result(next(tmp_path.glob("out/*fx*.h5")))
    legs = [float(tapered.best_design[group]) for group in ("A1", "A5", "A9", "A13")]
    assert legs == sorted(legs, reverse=True)
    assert fxopt.check(name, tapered.best_design).weight == approx(min(tapered.weights))
    assert fxopt_here("plot", "out", "--out", "plots").status == 0
    assert list(tmp_path.glob("plots/*columns*"))
    said = fxopt_here("compare", "out", "--league")
    assert said.status == 0 and "tuned DE (league)" in said.out and "second-hand" in said.out


@pytest.mark.parametrize("name", ["truss_10", "truss_10_continuous"])
def test_areas_interact_only_through_the_limits(name):
    assert not fxopt.dg2(name, function="weight").interacts.any()
    assert fxopt.dg2(name, function="max-ratio").interacts.any()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"algorithm": "auto-select"}, "auto-select chooses from lists"),
        ({"strategy": "fx"}, "fx needs column groups"),
        ({"economy": "all"}, "no bar bends"),
        ({"catalogue": "aisc-267"}, "no catalogue is used"),
    ],
)
def test_a_config_that_cannot_apply_is_refused(keys, message):
    with pytest.raises(fxopt.InputError, match=message):
        fxopt.run({"frame": "truss_10_continuous", "runs": 1} | keys, "out")
