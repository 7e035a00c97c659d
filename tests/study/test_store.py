import json
import shutil
from dataclasses import replace

import h5py
import numpy as np
import pytest

import fxopt
from fxopt import InputError
from fxopt.statistics.summary import summarise
from fxopt.study.store import read_result, write_result
from tests.support.studies import ROOT, assert_same_arrays, datasets, fxopt_here

# Written in format 1 and never written again: every later version must open them whole.
OLD_FILES = sorted((ROOT / "tests" / "data").glob("format_1_*.h5"))


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    out = tmp_path_factory.mktemp("stored")
    fxopt_here("run", "frame_3x24_de_fx", "--out", out, "--workers", 1, "--set", "runs=5")
    return out / "frame_3x24_de_fx.h5"


def test_plain_h5py_finds_the_documented_layout(stored):
    found = datasets(stored)
    assert found["evaluations"].tolist() == [*range(60, 5000, 60), 5000]
    assert found["convergence"].shape == found["infeasible_rate"].shape == (5, 84)
    assert not (np.diff(found["convergence"]) > 0).any()
    assert found["convergence"][:, -1].tolist() == found["best/weight"].tolist()
    assert found["analyses"].tolist() == [5000] * 5
    with h5py.File(stored) as file:
        assert file.attrs["format_version"] == 1
        assert file.attrs["numpy_version"] == np.__version__
        assert json.loads(file.attrs["config"])["algorithm"]["f"] == 0.7


def test_every_stored_best_is_feasible_and_has_its_weight(stored):
    found, problem = datasets(stored), fxopt.load_problem("frame_3x24")
    designs = [
        [choices.index(name.decode()) for choices, name in zip(problem.choices, row, strict=True)]
        for row in found["best/sections"]
    ]
    outcome = problem.evaluate(designs)
    assert outcome.feasible.all()
    assert outcome.weight.tolist() == found["best/weight"].tolist()


def test_there_is_an_old_file_of_each_kind():
    assert [path.stem for path in OLD_FILES] == ["format_1_column", "format_1_frame"]


@pytest.mark.parametrize("path", OLD_FILES, ids=lambda path: path.stem)
def test_format_1_opens_whole(path, tmp_path):
    result = read_result(path)
    write_result(replace(result, path=tmp_path / "again.h5"))
    assert_same_arrays(path, tmp_path / "again.h5")
    outcome = result.problem().evaluate([run.design for run in result.runs])
    weights = np.where(outcome.feasible, outcome.weight, np.nan)
    assert weights == pytest.approx(result.weights, rel=1e-12, nan_ok=True)
    assert outcome.max_ratio == pytest.approx([run.max_ratio for run in result.runs], rel=1e-9)


def test_truncated_foreign_and_newer_files_are_told_apart(stored, tmp_path):
    path, whole = tmp_path / "other.h5", stored.read_bytes()
    for length in 0, 5, 100, len(whole) // 2, len(whole) - 1:
        path.write_bytes(whole[:length])
        with pytest.raises(InputError, match=r"other\.h5: truncated"):
            read_result(path)
    path.write_text("weight,run\n")
    with pytest.raises(InputError, match="not an HDF5 file"):
        read_result(path)
    with h5py.File(path, "w") as file:
        file["x"] = [1]
    with pytest.raises(InputError, match="foreign"):
        read_result(path)
    shutil.copy(stored, path)
    with h5py.File(path, "a") as file:
        del file["best/weight"]
    with pytest.raises(InputError, match="damaged"):
        read_result(path)
    with h5py.File(path, "a") as file:
        file.attrs["format_version"] = 2
    with pytest.raises(InputError, match="newer fxopt, in format 2"):
        read_result(path)


@pytest.mark.parametrize("mode", ["r", "r+"])
def test_a_result_that_this_process_has_open_in_h5py_is_read(stored, tmp_path, mode):
    path = shutil.copy(stored, tmp_path)
    with h5py.File(path, mode) as file:
        assert fxopt.load_result(path).weights.tolist() == file["best/weight"][()].tolist()


def test_statistics_count_runs_with_no_feasible_design():
    summary = summarise(np.array([4.0, np.nan, 2.0, 9.0, np.nan]))
    assert summary == pytest.approx((5, 3, 2, 9, 5, np.inf, 13**0.5))
