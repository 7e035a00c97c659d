"""The figures in truss_designs.csv are an independent solver's."""

import csv
import re

import pytest
import yaml
from pytest import approx

import fxopt
from fxopt.problems.registry import BENCHMARKS
from tests.support.studies import ROOT


def rows_of(path):
    return list(csv.DictReader((ROOT / path).read_text(encoding="utf-8").splitlines()))


DESIGNS = rows_of("tests/data/truss_designs.csv")
TRUSSES = [name for name in BENCHMARKS if name.startswith("truss")]


def in_its_unit(verdict):
    return verdict.weight / verdict.assessment.frame.units.shown("weight")[1]


@pytest.mark.parametrize("row", DESIGNS, ids=lambda row: f"{row['truss']} {row['design']}")
def test_each_design_gives_its_weight_and_its_largest_ratios(row):
    verdict = fxopt.check(row["truss"], row["areas"].split())
    bars = verdict.as_json()["members"].values()
    found = {key: max(bar[f"{key}_ratio"] for bar in bars) for key in ("stress", "buckling")}
    moved = (ratio for name, ratio in verdict.ratios.items() if name.startswith("displacement"))
    found["displacement"] = max(moved, default=0)
    assert found == approx({key: float(row[key]) for key in found}, abs=1e-6)
    assert verdict.max_ratio == approx(max(found.values()), rel=1e-12)
    assert in_its_unit(verdict) == approx(float(row["weight"]), abs=5.1e-4)


def test_all_eleven_have_a_design():
    assert len(TRUSSES) == 11 and {row["truss"] for row in DESIGNS} == set(TRUSSES)


@pytest.mark.parametrize("name", TRUSSES)
def test_the_record_passes_at_the_lightest_known_weight(name):
    verdict = fxopt.check(
        name, yaml.safe_load((ROOT / "fxopt/data/records.yaml").read_text())[name]
    )
    assert verdict.feasible
    assert verdict.weight == approx(BENCHMARKS[name].lightest_known, rel=1e-6)


def test_the_manual_gives_our_verdict_on_each_published_design():
    page = (ROOT / "docs/truss-benchmarks.md").read_text(encoding="utf-8")
    published = [r for r in rows_of("fxopt/data/published_designs.csv") if r["frame"] in TRUSSES]
    assert len(published) == sum(row["design"] != "ours" for row in DESIGNS)
    for row in published:
        verdict = fxopt.check(row["frame"], row["sections"].split())
        line = re.search(rf"(?m)^\| `{row['frame']}` \| {re.escape(row['name'])} \|.*", page)[0]
        fails = "fails as recalled" if row["source"] == "recalled" else "fails"
        figures = f"{in_its_unit(verdict):,.3f} | {verdict.max_ratio:.7f}"
        assert line.endswith(f"| {figures} | {'passes' if verdict.feasible else fails} |")


@pytest.mark.parametrize(
    ("name", "legs"),
    [
        ("truss_10", []),
        ("truss_25", []),
        ("truss_47", [26, 23, 20, 17, 1, 2, 8]),
        ("truss_52", [1, 4, 7, 10]),
        ("truss_72_continuous", [1, 5, 9, 13]),
        ("truss_160", [1, 3, 5, 7, 9, 12, 18, 22, 27, 32, 35, 38]),
        ("truss_200", [29, 25, 23, 20, 18, 15, 13, 10, 8, 5, 2]),
    ],
)
def test_a_towers_legs_are_its_one_stack(name, legs):
    stacks = fxopt.load_problem(name).stacks
    assert [[group + 1 for group in stack.variables] for stack in stacks] == [legs] * bool(legs)


@pytest.mark.parametrize(
    ("name", "published", "within"),
    [
        ("truss_10", 5490.74, 1e-6),
        ("truss_25", 484.854, 1e-6),
        ("truss_52", 1902.605, 1e-6),
        ("truss_10_continuous", 5060.85, 1e-4),
        ("truss_25_continuous", 545.16, 1e-4),
        ("truss_72_continuous", 379.62, 1e-4),
    ],
)
def test_design_reaches_the_published_optimum(name, published, within):
    verdict = fxopt.design(name)
    assert verdict.feasible and in_its_unit(verdict) == approx(published, rel=within)
    again = fxopt.check(name, verdict.sections)
    assert (again.weight, again.max_ratio) == (verdict.weight, verdict.max_ratio)
