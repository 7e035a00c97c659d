"""Whole buildings, through the design search, a study and the report."""

import re

import numpy as np
import pytest
import yaml
from pytest import approx

import fxopt
from fxopt.inputs import limits
from fxopt.problems.registry import BENCHMARKS
from fxopt.problems.screening import for_a_search
from tests.support.frames import POUND
from tests.support.studies import ROOT

EXAMPLE = ROOT / "examples" / "building.yaml"


def small_office(**keys):
    file = yaml.safe_load(EXAMPLE.read_text())
    file["grid"]["storeys"] = [15, 13, 13, 13]
    file["grid"]["setbacks"] = [{"x": "2-4", "z": "2-3", "above": 3}]
    return file | keys


@pytest.fixture(scope="module")
def office():
    return fxopt.load_problem(small_office())


@pytest.fixture(scope="module")
def designed(office):
    return fxopt.design(office)


def test_a_ten_storey_office_takes_under_60_lines():
    problem = fxopt.load_problem(EXAMPLE)
    assert len(EXAMPLE.read_text().splitlines()) < 60
    assert (len(problem.topology.storeys), len(problem.variables)) == (10, 32)


def test_the_design_passes_under_all_sets_and_no_group_can_be_one_lighter(office, designed):
    assert designed.feasible
    design = np.array(designed.assessment.design)
    for group, choices in enumerate(office.choice_data):
        lighter = np.flatnonzero(choices.weight < choices.weight[design[group]])[-2:]
        trials = np.tile(design, (len(lighter), 1))
        trials[:, group] = lighter
        assert not office.evaluate(trials).feasible.any()


def test_a_search_never_sees_a_failing_design_as_its_lightest(office, designed):
    screened, rng = for_a_search(office), np.random.default_rng(0)
    lightest, design = np.inf, np.array(designed.assessment.design)
    for extra in np.repeat([12, 6, 3, 1, 0], 3):
        batch = np.minimum(design + rng.integers(-1, extra + 2, (4, len(design))), office.upper)
        batch = np.maximum(batch, 0).astype(int)
        seen, true = screened.evaluate(batch), office.evaluate(batch)
        assert (seen.max_ratio <= true.max_ratio * (1 + 1e-6)).all()
        if (passing := np.where(seen.feasible, seen.weight, np.inf)).min() < lightest:
            lightest = passing.min()
            assert true.feasible[passing.argmin()]
    assert lightest < np.inf


@pytest.mark.parametrize(("analysis", "margin"), [("first-order", 1e-4), ("direct", 3e-3)])
def test_slopes_match_the_change_that_a_whole_analysis_finds(designed, analysis, margin):
    """In second order, slopes leave out the change in the axial forces."""
    office, design = fxopt.load_problem(small_office(analysis=analysis)), designed.assessment.design
    drift = office.constraints.index("drift 2")
    slopes = office.sensitivities.stiffness_slopes(np.array(design), drift)
    for key in "side", "end", "end_beam", "side_beam":
        file = small_office(analysis=analysis)
        file["groups"][key]["material"] = {"E": 29_000 * 1.0001, "Fy": 50}
        ratios = [
            each.evaluate(design).ratios[0, drift] for each in (office, fxopt.load_problem(file))
        ]
        own = [group.key == key for group in office.frame.groups]
        assert slopes[own].sum() == approx(np.diff(ratios)[0] / 1e-4, rel=10 * margin, abs=margin)
    assert slopes.sum() < -0.5


def test_the_json_has_six_displacements_and_the_reactions_balance_the_loads(designed):
    answer, response = designed.as_json(), designed.assessment.response
    assert {len(each) for case in answer["displacements"].values() for each in case.values()} == {6}
    assert answer["members"]["C1.1.1"]["max_minor_moment_nm"] > 0
    dead = 75 * (4 * 120 * 90 - 60 * 30) * POUND + designed.weight
    totals = response.reactions[0].sum(axis=0)[:3] / (1.4 * 9.80665 * dead)
    assert totals == approx([-0.002, 1, 0], abs=1e-7)


def test_the_report_has_every_grid_line_and_floor(designed, tmp_path):
    page = designed.report(tmp_path / "page.html").read_text(encoding="utf-8")
    views = page[page.index("<h2>Elevations") : page.index("<h2>Assumptions")]
    lines = re.findall(r"<figcaption>Elevation on (. line \d)", views)
    assert lines == [f"z line {n}" for n in range(1, 5)] + [f"x line {n}" for n in range(1, 6)]
    assert re.findall(r"<figcaption>Plan at (\d+) ft", views) == ["15", "28", "41", "54"]
    assert "Axonometric view" in page
    assert "Mry/Mcy" in page
    assert views.count("Labels that have no room") == 0


def test_one_design_at_a_time_gives_the_same_ratios(monkeypatch):
    problem = fxopt.load_problem("building_2x2x12")
    designs = np.random.default_rng(0).integers(100, 267, (3, 30))
    monkeypatch.setattr(limits, "KERNEL_BYTES", 0)
    narrow = fxopt.load_problem("building_2x2x12")
    assert narrow.sizing.model.lanes == 1
    assert narrow.evaluate(designs).ratios == approx(problem.evaluate(designs).ratios, rel=1e-9)


def test_the_benchmarks_record_passes():
    name = "building_2x2x12"
    verdict = fxopt.check(
        name, yaml.safe_load((ROOT / "fxopt/data/records.yaml").read_text())[name]
    )
    assert verdict.feasible
    assert verdict.weight == approx(BENCHMARKS[name].lightest_known, abs=0.5 * POUND)


def test_a_study_of_a_building_tapers_its_stacks_and_is_plotted(tmp_path):
    config = {"frame": "building_2x2x12", "strategy": "fx", "runs": 2, "budget": 400}
    (result,) = fxopt.run(config, tmp_path, workers=1)
    problem = fxopt.load_problem("building_2x2x12")
    again = fxopt.load_result(result.path)
    design = problem.design_of(again.sections[again.best_run])
    assert len(problem.stacks) == 4
    for stack in problem.stacks:
        areas = [problem.choice_data[g].area[design[g]] for g in stack.variables]
        assert areas == sorted(areas, reverse=True)
    assert fxopt.plot(result, tmp_path / "plots")
    assert fxopt.dg2("building_2x2x12").interacts.shape == (30, 30)
