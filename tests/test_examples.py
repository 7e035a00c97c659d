import warnings
from pathlib import Path

import jsonschema
import pytest
import yaml

import fxopt
from fxopt.problems.assessment import Assessment
from fxopt.study.schemas import json_schemas
from tests.support.thrift import first_feasible

ROOT = Path(__file__).parent.parent
DATA = ROOT / "fxopt" / "data"
EXAMPLES = ROOT / "examples"
FRAMES = sorted([*EXAMPLES.glob("*.yaml"), *EXAMPLES.glob("practice/*.yaml")])
LIBRARIES = ["scipy", "pycma", "mealpy", "niapy"]
OWN_STUDIES = ["optimisers/jaya", "pipeline/pipeline"]
FILES = {
    "frame": [*FRAMES, *DATA.glob("frames/*.yaml"), DATA / "templates/frame.yaml"],
    "config": [
        *ROOT.glob("configs/**/*.yaml"),
        *ROOT.glob("examples/optimisers/*.yaml"),
        *ROOT.glob("examples/pipeline/*.yaml"),
        DATA / "templates/config.yaml",
    ],
}


def faults(kind, text):
    schema = json_schemas()[f"{kind}.schema.json"]
    errors = jsonschema.Draft202012Validator(schema).iter_errors(yaml.safe_load(text))
    return [error.message for error in errors]


@pytest.mark.parametrize("kind", FILES)
def test_every_shipped_file_fits_its_schema(kind):
    jsonschema.Draft202012Validator.check_schema(json_schemas()[f"{kind}.schema.json"])
    assert len(FILES[kind]) > 3
    for path in FILES[kind]:
        assert faults(kind, path.read_text(encoding="utf-8")) == [], path


@pytest.mark.parametrize(
    ("kind", "right", "wrong"),
    [
        ("frame", "limits:", "limit:"),
        ("frame", "unbraced: {", "unbrased: {"),
        ("frame", "fx: 8", "px: 8"),
        ("frame", "analysis: direct", "analysis: plastic"),
        ("config", "budget:", "buget:"),
    ],
)
def test_a_mistyped_key_does_not_fit(kind, right, wrong):
    text = (DATA / "templates" / f"{kind}.yaml").read_text(encoding="utf-8")
    assert faults(kind, text.replace(right, wrong))


@pytest.mark.parametrize("name", ["office", "portal", "braced"])
def test_an_example_can_be_met_but_not_by_any_sections(name):
    problem = fxopt.load_problem(ROOT / "examples" / f"{name}.yaml")
    heaviest = Assessment(problem, problem.upper.astype(int).tolist())
    assert heaviest.feasible
    assert heaviest.warnings == []
    assert not problem.evaluate([problem.lower]).feasible[0]


def test_the_plain_office_weighs_what_the_one_worked_by_hand_does():
    plain = fxopt.design(ROOT / "examples/practice/office.yaml")
    by_hand = fxopt.design(ROOT / "tests/data/frames/office_by_hand.yaml")
    assert plain.weight == pytest.approx(by_hand.weight, rel=0.02)


def test_the_mezzanines_tip_stays_within_its_limit_in_every_pattern():
    moved = fxopt.design(ROOT / "examples/practice/mezzanine.yaml").as_json()["displacements"]
    drops = [-nodes["TIP"][1] / 0.0254 for name, nodes in moved.items() if name.startswith("live")]
    assert 2 * drops[0] < max(drops) <= 2 * 96 / 360


@pytest.mark.parametrize("path", FRAMES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_frame_is_sized_and_reported(path, tmp_path):
    verdict = first_feasible(path)
    page = verdict.report(tmp_path / "page.html").read_text(encoding="utf-8")
    assert verdict.feasible
    assert all(section in page for section in verdict.sections.values())
    assert all(each.name in page for each in verdict.assessment.frame.strength)


def test_functioning_runs_across_families(tmp_path):
    frame = yaml.safe_load((ROOT / "examples/practice/office.yaml").read_text(encoding="utf-8"))
    frame["groups"]["ext"]["sections"] = ["W14", "HSS-square"]
    config = {"frame": frame, "strategy": "fx", "budget": 600, "runs": 1}
    (result,) = fxopt.run(config, tmp_path, workers=1)
    again = fxopt.load_result(result.path).problem()
    assert again.choices == fxopt.load_problem(frame).choices
    assert fxopt.check(again, list(result.sections[0])).weight == pytest.approx(result.weights[0])


@pytest.mark.parametrize("study", OWN_STUDIES)
def test_a_study_of_outside_code_spends_its_budget(study, tmp_path):
    changes = {"runs": 1, "budget": 150}
    results = fxopt.run(EXAMPLES / f"{study}.yaml", tmp_path, overrides=changes, workers=1)
    assert [result.runs[0].analyses for result in results] == [150] * 3


def test_no_example_is_left_untested():
    """The model is the example of docs/sap2000.md."""
    studies = [*OWN_STUDIES, *(f"optimisers/with_{library}" for library in LIBRARIES)]
    tested = {*FRAMES, EXAMPLES / "portal.s2k"}
    tested |= {EXAMPLES / f"{study}{ending}" for study in studies for ending in (".py", ".yaml")}
    assert {
        path for path in EXAMPLES.rglob("*") if path.suffix in (".yaml", ".py", ".s2k")
    } == tested


@pytest.mark.parametrize("library", LIBRARIES)
def test_a_librarys_example_is_short_spends_its_budget_and_repeats(library, tmp_path):
    config = ROOT / "examples" / "optimisers" / f"with_{library}.yaml"
    assert len(config.with_suffix(".py").read_text(encoding="utf-8").splitlines()) < 15
    pytest.importorskip(library.removeprefix("py"), reason="`make interop` installs it")
    changes = {"runs": 2, "budget": 500, "strategy": "staged"}
    with warnings.catch_warnings(action="error", category=fxopt.InputWarning):
        first, again = (
            fxopt.run(config, tmp_path / out, overrides=changes, workers=1)[0] for out in "ab"
        )
    assert [run.analyses for run in first.runs] == [500, 500]
    assert first.weights.tolist() == again.weights.tolist()
    assert first.weights[0] != first.weights[1]
