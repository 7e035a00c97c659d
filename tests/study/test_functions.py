"""Studies of a user's function and of a user's problem."""

import json
import linecache
import re
import warnings
from importlib.metadata import version

import h5py
import numpy as np
import pytest

import fxopt
from tests.support import loops
from tests.support.killing import start, stored_runs, wait_for_a_run
from tests.support.studies import ROOT, assert_same_arrays, datasets, fxopt_here

WALK = """\
frame: frame_1x8
algorithm: {name: "tests.support.loops:walk", pause: 0.0005}
strategy: staged
budget: 100
runs: 24
"""
SMALL = {"budget": 60, "runs": 3}


@pytest.mark.slow
def test_runs_are_identical_for_one_and_two_workers_and_after_a_kill(tmp_path):
    (config := tmp_path / "walk.yaml").write_text(WALK)
    assert fxopt_here("run", config, "--out", tmp_path / "1", "--workers", 1).status == 0
    assert start(config, tmp_path / "2", "--workers", 2).wait() == 0
    process = start(config, tmp_path / "killed", "--workers", 2)
    wait_for_a_run(process, partial := tmp_path / "killed" / "walk.h5.partial")
    process.kill()
    process.communicate()
    assert 0 < len(stored_runs(partial)) < 24
    assert fxopt_here("run", config, "--out", tmp_path / "killed", "--workers", 1).status == 0
    for other in "2", "killed":
        assert_same_arrays(tmp_path / "1" / "walk.h5", tmp_path / other / "walk.h5")
    assert len(set(datasets(tmp_path / "1" / "walk.h5")["best/weight"])) > 12


def test_the_traceback_ends_at_the_users_line(tmp_path):
    with pytest.raises(fxopt.StudyError) as caught:
        fxopt.run({"frame": "frame_1x8", "algorithm": loops.dividing_by_zero}, tmp_path, workers=1)
    ((file, line),) = re.findall(r'File "(.*)", line (\d+)', str(caught.value))
    assert linecache.getline(file, int(line)).strip() == "return objective(objective.lower) / 0"


@pytest.mark.parametrize(("strategy", "said"), [("ifx", "no effect"), ("staged", "second stage")])
def test_a_strategy_that_had_no_effect_draws_a_warning(tmp_path, strategy, said):
    config = {"frame": "frame_1x8", "strategy": strategy, **SMALL}
    with pytest.warns(fxopt.InputWarning, match=said):
        (result,) = fxopt.run(config | {"algorithm": loops.from_its_own_start}, tmp_path, workers=1)
    with pytest.warns(fxopt.InputWarning, match=said):
        fxopt.compare(result.path)
    with warnings.catch_warnings(action="error", category=fxopt.InputWarning):
        fxopt.run(config | {"algorithm": loops.for_ever}, tmp_path, workers=1)


def test_a_new_label_renames_a_result_and_repeats_no_run(tmp_path):
    config = {"problem": {"name": loops.counted, "folder": tmp_path}, **SMALL}
    for label in "first", "=second":
        (result,) = fxopt.run(config | {"label": label}, tmp_path, workers=1)
        assert fxopt.compare(result.path).rows[0]["method"] == label
    assert sum(path.stat().st_size for path in tmp_path.glob("*.count")) == 180


@pytest.mark.parametrize(
    ("config", "library"),
    [(ROOT / "examples/optimisers/with_pycma.yaml", "cma"), ("frame_1x8_pymoo", "pymoo")],
)
def test_a_result_has_the_version_of_its_library(tmp_path, config, library):
    result = fxopt.run(config, tmp_path, overrides=SMALL, workers=1)[0]
    with h5py.File(result.path) as file:
        assert json.loads(file.attrs["library_versions"])[library] == version(library)


@pytest.mark.parametrize("algorithm", ["de", "pso", loops.walk])
def test_a_mixed_problem_reaches_its_constrained_optimum(tmp_path, algorithm):
    # (a − 0.5)² + (b − 4)² + (c + 1)² − 10 with a + c ≤ 0 is least at (0.5, 4, −1).
    config = {"problem": "tests.support.loops:bowl", "algorithm": algorithm, "budget": 3000}
    result = fxopt.load_result(fxopt.run(config | {"runs": 3}, tmp_path, workers=1)[0].path)
    assert result.best_design == pytest.approx({"a": 0.5, "b": 4, "c": -1}, abs=0.02)
    assert result.weights.min() == pytest.approx(-10, abs=1e-3)


def test_a_function_maps_only_its_own_variables(tmp_path):
    seen = []
    problem = fxopt.OwnProblem(lambda x: seen.append(x) or 1.0, loops.VARIABLES)
    stack = {"variables": ["c", "a"], "function": loops.mirrored, "bounds": [[-1, 1]]}
    config = {"problem": problem, "strategy": "fx", "functioning": {"stacks": [stack]}}
    fxopt.run(config | SMALL, tmp_path, workers=1)
    a, b, c = np.transpose(seen)
    assert a == pytest.approx(-c - 0.5)
    assert set(b) == {1, 2, 4, 8}
    assert -1 <= c.min() < c.max() <= 1


def test_every_command_takes_the_pipeline(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT / "examples" / "pipeline")
    said = fxopt_here("run", "pipeline.yaml", "--set", "runs=3", "--out", tmp_path, "--workers", 1)
    assert "cost, k$" in said.out
    tables = fxopt_here("compare", tmp_path, "--format", "markdown").out
    assert "DE-Fx, pipeline:by_flow" in tables
    assert not re.search("weight|light|kg", tables)
    assert fxopt_here("plot", tmp_path, "--out", tmp_path).out.count("Wrote") == 4
    found = fxopt_here("dg2", "pipeline:problem", "--function", "weight", "--json").out
    assert len(json.loads(found)["groups"]) == 13  # its cost is a plain sum


@pytest.mark.parametrize(
    ("function", "variables", "cause"),
    [
        (sum, {"x": [0, 1]}, r"'x': write \(0, 1\) for bounds"),
        (sum, {"x": (1, 0)}, "'x': its lower bound"),
        (sum, {"x": (0, np.inf)}, "'x': needs finite"),
        (lambda x: "much", {"x": (0, 1)}, "must return a number"),
        (lambda x: (1, [0.5]), {"x": (0, 1)}, "returned 1 ratios"),
    ],
)
def test_a_bad_problem_is_refused(function, variables, cause):
    with pytest.raises(fxopt.InputError, match=cause):
        fxopt.OwnProblem(function, variables).evaluate([0])


def test_a_ratio_or_cost_that_is_not_a_number_never_passes(tmp_path):
    def patchy(x):
        return (np.nan if x[0] < 0.25 else x[0]), [np.nan if 0.25 <= x[0] < 0.5 else 0]

    problem = fxopt.OwnProblem(patchy, {"x": (0, 1)}, 1)
    for algorithm in "de", loops.for_ever:
        config = {"problem": problem, "algorithm": algorithm, **SMALL}
        assert (fxopt.run(config, tmp_path, workers=1)[0].weights >= 0.5).all()
