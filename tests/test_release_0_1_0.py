"""Uses each name, command, flag, key and JSON field that fxopt 0.1.0 (93fd1c6) offered.

It passes on that commit, which wrote the result files in its data folder, and imports nothing
private. Add to it if something is missing; never change it to suit a later release.
"""

import contextlib
import csv
import io
import json
import pickle
import runpy
import shutil
import sys
from pathlib import Path
from unittest import mock

import h5py
import numpy as np
import pytest

import fxopt

DATA = Path(__file__).parent / "data" / "release_0_1_0"
POUND = 0.45359237
RECORD = ["W21X44", "W16X31", "W14X22", "W12X14", "W18X35", "W18X35", "W18X35", "W14X22"]
SHOP = {"columns_1": "W12X53", "columns_2": "W12X26", "floors": "W18X35", "lean_to": "W10X22"}
SHOP_WEIGHT = (24 * 53 + 24 * 26 + 40 * 35 + 22 * 22) * POUND
VERDICT = {
    *("weight_kg", "feasible", "max_ratio", "sections", "ratios"),
    *("displacements", "members", "warnings"),
}
STORED = ["benchmark.h5", "continuous.h5", "own_frame.h5", "overlapping.h5"]
BRIEF = "--set", "runs=2", "--set", "budget=60", "--workers", 1
OUTSIDER = """
import fxopt

class Sampler:
    def __init__(self, search: fxopt.Search, population: int = 5):
        assert len(search.lower) == len(search.upper) == len(search.discrete) == len(search.choices)
        choices = next(filter(None, search.choices))
        assert len(choices.weight) == len(choices.area) == len(choices.stiffness)
        assert search.budget > search.rng.random()
        self.search, self.population, self.rules = search, population, fxopt.FeasibilityRules()

    def ask(self):
        self.asked = self.search.sample(self.population)
        return self.asked

    def tell(self, outcome: fxopt.Outcome):
        self.rules.observe(outcome)
        assert ((self.rules.violation(outcome.ratios) == 0) == outcome.feasible).all()
        self.survivors = self.asked[self.rules.ranking(outcome)]
        self.infeasible_rate = 0.25
"""


@pytest.fixture(autouse=True)
def in_a_copy_of_the_data(tmp_path, monkeypatch):
    shutil.copytree(DATA, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path])


def command(*arguments, status=0):
    """What it prints: on standard error if it is to refuse."""
    out, err = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["fxopt", *map(str, arguments)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as end,
    ):
        runpy.run_module("fxopt", run_name="__main__")
    assert (end.value.code or 0) == status, out.getvalue() + err.getvalue()
    return (err if status == 2 else out).getvalue()


def shop_with(old, new):
    text = Path("shop.yaml").read_text()
    assert old in text
    Path("changed.yaml").write_text(text.replace(old, new))
    return "changed.yaml"


def datasets(path):
    with h5py.File(path) as file:
        names = []
        file.visit(names.append)
        return {name: file[name][()] for name in names if isinstance(file[name], h5py.Dataset)}


def test_names():
    problem = pickle.loads(pickle.dumps(fxopt.load_problem("frame_1x8")))
    design = [names.index(name) for names, name in zip(problem.choices, RECORD, strict=True)]
    outcome = problem.evaluate([design, problem.lower])
    assert isinstance(outcome, fxopt.Outcome)
    assert outcome.weight[0] == pytest.approx(6980 * POUND)
    assert outcome.feasible.tolist() == [True, False]
    assert outcome.max_ratio.tolist() == outcome.ratios.max(axis=1).tolist()
    assert outcome.ratios.shape == (2, len(problem.constraints))
    assert (problem.name, problem.variables[0], problem.upper[0]) == ("frame_1x8", "column_1", 266)
    assert fxopt.to_pymoo(problem).evaluate(np.array(design))[0] == pytest.approx(6980 * POUND)
    assert hasattr(fxopt.Problem, "evaluate")
    assert {"ask", "tell"} <= set(dir(fxopt.Algorithm))
    with pytest.raises(fxopt.InputError, match="frame_1x9"):
        fxopt.load_problem("frame_1x9")
    with pytest.raises(ValueError, match="index"):
        problem.evaluate(problem.upper + 1)
    assert issubclass(fxopt.InputError, ValueError)


def test_benchmarks_and_catalogues():
    counts = {"stepped_column": 50, "frame_1x8": 8, "frame_3x15": 11, "frame_3x24": 20}
    assert {name: len(fxopt.load_problem(name).variables) for name in counts} == counts
    for catalogue, size in {"aisc-v16": 289, "aisc-267": 267, Path("stock.csv"): 6}.items():
        problem = fxopt.load_problem(frame="frame_1x8", catalogue=catalogue, buildable=True)
        assert len(problem.choices[0]) == size
        assert "area column_2 over column_1" in problem.constraints


def test_version_help_list_and_init():
    assert command("--version") == f"fxopt {fxopt.__version__}\n"
    assert "Exit status" in command("--help")
    assert "frame_3x24_de_fx" in command("list")
    command("init", "start")
    written = {path.name for path in Path("start").iterdir()}
    assert written >= {"frame.yaml", "config.yaml", "frame.schema.json", "config.schema.json"}


def test_check_and_its_json():
    files = "--report", "shop.html", "--schedule", "shop.csv"
    flags = "--catalogue", "stock.csv", "--buildable", "--json"
    answer = json.loads(command("check", "shop.yaml", *SHOP.values(), *flags, *files))
    assert set(answer) >= VERDICT
    assert list(answer["sections"].items()) == list(SHOP.items())
    assert (answer["weight_kg"], answer["feasible"]) == (pytest.approx(SHOP_WEIGHT), True)
    assert answer["max_ratio"] == max(answer["ratios"].values())
    assert set(answer["ratios"]) >= {
        *("roof sway", "drift 1", "drift 2", "deflection B1.1"),
        *("area columns_2 over columns_1", "member C1.1", "member rafter"),
    }
    assert set(answer["displacements"]) >= {"gravity", "windy", "sway"}
    assert answer["displacements"]["sway"]["N1.0"] == [0, 0, 0]
    assert set(answer["members"]["post"]) >= {"ratio", "max_moment_nm", "max_axial_n"}
    assert all(isinstance(warning, str) for warning in answer["warnings"])
    assert "A shop with a lean-to" in Path("shop.html").read_text(encoding="utf-8")
    first = next(csv.DictReader(Path("shop.csv").read_text(encoding="utf-8").splitlines()))
    assert (first["group"], first["section"], first["members"]) == ("columns_1", "W12X53", "2")
    assert (float(first["length (ft)"]), float(first["weight (lb)"])) == (24, 24 * 53)
    assert set(first) >= {"ratio", "member", "combination", "clause"}


def test_exit_statuses():
    assert "6,980 lb, feasible" in command("check", "frame_1x8", *RECORD)
    assert "NOT feasible" in command("check", "frame_1x8", *["W6X9"] * 8, status=1)
    assert "8 groups" in command("check", "frame_1x8", "W6X9", status=2)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("analysis: direct", "analysis: second-order"),
        ("aisc-360-22\nanalysis: direct", "lrfd-1999\nanalysis: first-order"),
        ("aisc-360-22\nanalysis: direct", "none"),
        ("analysis: direct", "analysis: first-order"),
        ("foot: pinned", "foot: roller-x, N1.0: fixed, N2.2: roller-y"),
        ("base: fixed", "base: pinned"),
        ("hinges: start", "hinges: end"),
        ("storeys: all}]", "storeys: all}, {group: columns, every: 1, lines: 1, hinges: end}]"),
        ("E: 29000, Fy: 50", "E: 200 GPa, Fy: 345 N/mm2"),
        ("bays: [20]", "bays: 6096 mm"),
        ("wy: -0.5", "wy: -7 kN/m"),
        ("mz: 1}", "mz: 1 kip-ft}"),
        ("h/400, roof_sway: 1 in", "0.0025, roof_sway: 1/300"),
    ],
)
def test_other_values_of_the_frames_keys(old, new):
    problem = fxopt.load_problem(shop_with(old, new))
    design = [names.index(name) for names, name in zip(problem.choices, SHOP.values(), strict=True)]
    assert problem.evaluate(design).weight[0] == pytest.approx(SHOP_WEIGHT)


def test_design():
    files = "--report", "shop.html", "--schedule", "shop.csv"
    flags = "--catalogue", "stock.csv", "--seed", 3, "--buildable", "--json"
    answer = json.loads(command("design", "shop.yaml", *flags, *files))
    assert set(answer) >= VERDICT | {"analyses"}
    assert answer["feasible"]
    assert answer["weight_kg"] <= SHOP_WEIGHT
    for name in "shop.html", "shop.csv":
        assert answer["sections"]["floors"] in Path(name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["benchmark", "continuous"])
def test_a_benchmarks_study_repeats(name):
    command("run", f"{name}.yaml", "--out", "again", "--workers", 2)
    again = datasets(f"again/{name}.h5")
    for key, stored in datasets(f"{name}.h5").items():
        if stored.dtype == float:
            np.testing.assert_allclose(again[key], stored, rtol=1e-9)
        else:
            np.testing.assert_equal(again[key], stored)


@pytest.mark.parametrize("name", ["benchmark", "own_frame"])
def test_a_stored_result_is_still_its_configs_and_force_replaces_it(name):
    before = Path(f"{name}.h5").read_bytes()
    command("run", f"{name}.yaml", "--out", ".", "--workers", 1)
    assert Path(f"{name}.h5").read_bytes() == before
    command("run", f"{name}.yaml", "--out", ".", "--workers", 1, "--set", "seed=9", status=2)
    command("run", f"{name}.yaml", "--out", ".", "--workers", 1, "--set", "seed=9", "--force")
    with h5py.File(f"{name}.h5") as new, h5py.File(io.BytesIO(before)) as old:
        assert set(new.attrs) >= set(old.attrs)
        assert json.loads(new.attrs["config"])["seed"] == 9


def test_a_stored_config_repeats_its_study():
    with h5py.File("own_frame.h5") as file:
        Path("stored.yaml").write_text(file.attrs["config"])
    command("run", "stored.yaml", "--workers", 1)
    assert set(datasets("results/stored.h5")) >= set(datasets("own_frame.h5"))


def test_algorithms_strategies_functions_and_sweeps():
    Path("sampler_0_1_0.py").write_text(OUTSIDER)
    pymoo = [f"pymoo-{name}" for name in ("ga", "cmaes", "de", "es")]
    sweeps = {
        "algorithm": ["de", "pso", "milp", *pymoo, "sampler_0_1_0:Sampler"],
        "strategy": ["plain", "ifx", "fx", "staged"],
        "functioning": ["auto", "exponential", "linear", "power", "piecewise"],
    }
    for key, values in sweeps.items():
        Path(f"{key}.yaml").write_text(
            json.dumps({"frame": "shop.yaml", "strategy": "fx", key: values})
        )
    command("run", *(f"{key}.yaml" for key in sweeps), *BRIEF)
    assert {path.stem for path in Path("results").iterdir()} == {
        f"{key}_{key}={value.replace(':', '-')}" for key in sweeps for value in sweeps[key]
    }
    rates = datasets("results/algorithm_algorithm=sampler_0_1_0-Sampler.h5")["infeasible_rate"]
    assert rates.tolist() == [[0.25] * 12] * 2


def test_a_scheduler():
    from distributed import LocalCluster

    quiet = {"dashboard_address": None, "host": "127.0.0.1", "protocol": "tcp"}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **quiet) as cluster:
        command("run", "benchmark.yaml", "--scheduler", cluster.scheduler_address)
    weights = datasets("results/benchmark.h5")["best/weight"]
    assert weights == pytest.approx(datasets("benchmark.h5")["best/weight"], nan_ok=True)


@pytest.mark.parametrize(
    ("stored", "form", "average"),
    [(STORED, "svg", "median"), (STORED[1:2], "pdf", "mean"), (STORED[1:2], "png", "mean")],
)
def test_plot(stored, form, average):
    command("plot", *stored, "--out", "plots", "--format", form, "--average", average)
    kinds = "convergence", "infeasibility", "weights", "targets"
    expected = {f"stepped_column_{kind}" for kind in kinds}
    if stored == STORED:
        expected |= {
            f"{frame}_{kind}" for frame in ("frame_1x8", "shop", "overlapping") for kind in kinds
        }
        expected |= {"frame_1x8_columns", "shop_columns"}
    assert {path.stem for path in Path("plots").glob(f"*.{form}")} >= expected


def test_compare():
    rows = list(csv.DictReader(command("compare", *STORED, "--format", "csv").splitlines()))
    for row, path, unit in zip(rows, STORED, (POUND, 1, POUND, POUND), strict=True):
        assert float(row["best"]) == pytest.approx(np.nanmin(datasets(path)["best/weight"]) / unit)
    assert set(rows[0]) >= {
        *("frame", "file", "method", "budget", "runs", "feasible", "unit", "best", "median"),
        *("mean", "worst", "std_dev", "baseline", "gain", "gain_low", "gain_high", "p", "p_holm"),
        *("effect_size", "reference", *(f"analyses_to_match{e}" for e in ("", "_low", "_high"))),
        *(f"{kind}_{gap}" for kind in ("success", "expected_analyses") for gap in (10, 5, 1, 0)),
    }
    for form, row in {"text": "DE-Fx ", "markdown": "| DE-Fx |", "latex": "DE-Fx &"}.items():
        assert row in command("compare", "benchmark.h5", "--format", form)


def test_dg2():
    for function in "penalised", "violation", "max-ratio", "weight":
        flags = "--function", function, "--noise-floor", 1e-9, "--json"
        found = json.loads(command("dg2", "frame_1x8", *flags))
        assert set(found) >= {"variables", "strength", "interacts", "groups", "evaluations"}
    assert (found["groups"], found["evaluations"]) == ([[v] for v in found["variables"]], 37)
    command("dg2", "shop.yaml", "--out", "dg2", "--format", "svg")
    endings = ".h5", ".svg", "_strength.csv", "_interacts.csv", "_groups.csv"
    assert {path.name for path in Path("dg2").iterdir()} >= {f"shop_dg2{end}" for end in endings}
    assert set(datasets("dg2/shop_dg2.h5")) >= {
        "variables",
        "strength",
        "interacts",
        "group",
        "corner",
    }


@pytest.mark.parametrize("study", ["paper", "sensitivity", "league"])
@pytest.mark.slow
def test_reproduce_takes_its_studies_and_flags(study):
    """A study in full is too long here, so each stops at a page that is not its own."""
    page = Path("README.md" if study == "paper" else f"{study}.md")
    page.write_text("mine")
    flags = "--out", ".", "--workers", 1, "--set", "runs=2", "--force", "--format", "pdf"
    assert f"{page}: this is not a page" in command("reproduce", study, *flags, status=2)
    assert "--scheduler" in command("reproduce", "--help")
    assert page.read_text() == "mine"
