import csv
import json

import h5py
import numpy as np
import pytest

from fxopt.study.store import write_result
from tests.support.results import made_up
from tests.support.studies import fxopt_here


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    names = "frame_1x8_de_plain", "frame_1x8_de_fx", "stepped_column_de_fx"
    small = "--set", "runs=3", "--set", "budget=100", "--workers", 1
    assert fxopt_here("run", *names, "--out", folder, *small).status == 0
    return [folder / f"{name}.h5" for name in names]


def test_plot_gives_each_frame_its_own_figures(stored, tmp_path):
    said = fxopt_here("plot", *stored, "--out", tmp_path, "--format", "svg", "--average", "median")
    assert (said.status, said.err) == (0, "")
    kinds = ["convergence", "infeasibility", "weights", "targets"]
    expected = {f"{frame}_{kind}" for frame in ("frame_1x8", "stepped_column") for kind in kinds}
    assert {path.stem for path in tmp_path.glob("*.svg")} == expected | {"frame_1x8_columns"}
    figure = (tmp_path / "frame_1x8_convergence.svg").read_text(encoding="utf-8")
    assert "the median of 3 runs" in figure
    assert "no feasible design yet" in figure


def test_a_result_with_nothing_feasible_is_drawn_and_compared(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_result(made_up([None, None], "failed", lightest_known=None))
    said = fxopt_here("plot", "failed.h5", "--format", "svg")
    assert (said.status, said.err) == (0, "")
    figure = (tmp_path / "results" / "frame_1x8_convergence.svg").read_text(encoding="utf-8")
    assert "No run found a feasible design" in figure
    assert "0/2" in fxopt_here("compare", "failed.h5").out


def test_compare_agrees_with_the_files(stored):
    said = fxopt_here("compare", *stored, stored[0], "--format", "csv")
    rows = list(csv.DictReader(said.out.splitlines()))
    medians = []
    for path in stored[:2]:
        with h5py.File(path) as file:
            medians.append(np.median(file["best/weight"]))
    assert [row["baseline"] for row in rows] == ["", "DE", ""]
    assert float(rows[0]["median"]) == pytest.approx(medians[0] / 0.45359237)
    assert float(rows[1]["gain"]) == pytest.approx(1 - medians[1] / medians[0])


@pytest.mark.parametrize(
    ("form", "row"),
    [("text", "\nDE-Fx "), ("markdown", "\n| DE-Fx | DE |"), ("latex", "\nDE-Fx & DE &")],
)
def test_compare_formats(stored, form, row):
    assert row in fxopt_here("compare", *stored, "--format", form).out


def test_dg2_json_is_one_object_and_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = json.loads(fxopt_here("dg2", "frame_1x8", "--json").out)
    assert list(found) == ["variables", "strength", "interacts", "groups", "evaluations"]
    assert (found["groups"], found["evaluations"]) == ([found["variables"]], 37)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("function", "groups"), [("penalised", [0] * 8), ("weight", list(range(8)))]
)
def test_dg2_files_agree(tmp_path, function, groups):
    assert fxopt_here("dg2", "frame_1x8", "--function", function, "--out", tmp_path).status == 0
    with h5py.File(tmp_path / "frame_1x8_dg2.h5") as file:
        assert file["group"][()].tolist() == groups
        for name in "strength", "interacts":
            table = np.genfromtxt(tmp_path / f"frame_1x8_dg2_{name}.csv", delimiter=",")[1:, 1:]
            np.testing.assert_equal(table, file[name][()])
    assert (tmp_path / "frame_1x8_dg2.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["plot", "absent.h5"], "there is no result file"),
        (["compare", __file__], "not an fxopt result"),
        (["dg2", "frame_1x9"], "did you mean 'frame_1x8'"),
        (["dg2", "--function", "penalized"], "did you mean 'penalised'"),
        (["dg2", "--noise-floor", "nan"], "noise floor"),
        (["dg2", "--out", __file__], "it is a file"),
    ],
)
def test_bad_input_leaves_nothing_behind(arguments, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    said = fxopt_here(*arguments)
    assert said.status == 2
    assert cause in said.err
    assert not list(tmp_path.iterdir())
