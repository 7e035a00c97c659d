"""Studies that are extended, changed or cut short, all in this process."""

import errno

import numpy as np
import pytest

import fxopt
from fxopt.study.journal import Journal
from fxopt.study.store import read_result
from tests.support.samples import GRID
from tests.support.studies import assert_same_arrays, datasets, fxopt_here

NAME = "frame_1x8_pso_ifx"


def run(out, *more, runs=4):
    small = "--set", "budget=260", "--set", f"runs={runs}"
    return fxopt_here("run", NAME, "--out", out, "--workers", 1, *small, *more)


def interrupted(monkeypatch, out, *more, fault=KeyboardInterrupt):
    """Stops a study as its third run is about to be stored."""
    add = Journal.add

    def add_two(journal, number, finished):
        if len(journal.runs) == 2:
            raise fault
        add(journal, number, finished)

    with monkeypatch.context() as patch:
        patch.setattr(Journal, "add", add_two)
        return run(out, *more)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    out = tmp_path_factory.mktemp("unbroken")
    assert run(out).status == 0
    return out / f"{NAME}.h5"


def test_raising_runs_extends_and_lowering_them_loses_nothing(tmp_path, unbroken):
    run(tmp_path, runs=1)
    assert "3/3" in run(tmp_path).err
    assert "keeps them all" in run(tmp_path, runs=2).out
    assert "up to date" in run(tmp_path).out
    assert_same_arrays(tmp_path / f"{NAME}.h5", unbroken)
    assert list(tmp_path.iterdir()) == [tmp_path / f"{NAME}.h5"]


@pytest.mark.parametrize(
    ("fault", "status"), [(KeyboardInterrupt, 130), (OSError(errno.ENOSPC, "No space left"), 3)]
)
def test_a_stopped_study_does_only_what_is_missing(tmp_path, monkeypatch, unbroken, fault, status):
    said = interrupted(monkeypatch, tmp_path, fault=fault)
    assert (said.status, "Finished runs are kept" in said.err) == (status, True)
    assert "2/2" in run(tmp_path).err
    assert_same_arrays(tmp_path / f"{NAME}.h5", unbroken)


def test_a_journal_cut_or_spoilt_anywhere_resumes_to_the_same_result(
    tmp_path, monkeypatch, unbroken
):
    interrupted(monkeypatch, tmp_path)
    whole = (tmp_path / f"{NAME}.h5.partial").read_bytes()
    cuts = [whole[:n] for n in (0, 7, 25, len(whole) // 2, len(whole) - 1500, len(whole) - 1)]
    for number, content in enumerate([*cuts, whole[:-9] + b"x" * 9, whole + bytes(500)]):
        out = tmp_path / str(number)
        out.mkdir()
        (out / f"{NAME}.h5.partial").write_bytes(content)
        assert run(out).status == 0
        assert_same_arrays(out / f"{NAME}.h5", unbroken)


@pytest.mark.parametrize("finished", [True, False])
@pytest.mark.parametrize(
    "change", ["seed=2", "catalogue=aisc-v16", "frame=frame_3x15", "algorithm.c1=1"]
)
def test_another_config_is_refused_and_the_old_work_kept(tmp_path, monkeypatch, finished, change):
    run(tmp_path) if finished else interrupted(monkeypatch, tmp_path)
    (path,) = tmp_path.iterdir()
    before = path.read_bytes()
    said = run(tmp_path, "--set", change)
    assert said.status == 2
    assert change.split("=")[0].split(".")[0] in said.err.split("changed:")[1]
    assert "--force" in said.err
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], before)
    assert "4/4" in run(tmp_path, "--set", change, "--force").err


def test_an_edited_frame_file_is_another_config(tmp_path):
    frame = tmp_path / "mine.yaml"
    frame.write_text(GRID)
    assert run(tmp_path, "--set", f"frame={frame}").status == 0
    frame.write_text("# a comment changes nothing\n" + GRID)
    assert "up to date" in run(tmp_path, "--set", f"frame={frame}").out
    frame.write_text(GRID.replace("wy: -20", "wy: -21"))
    assert "changed: frame" in run(tmp_path, "--set", f"frame={frame}").err


def test_another_version_continues_nothing(tmp_path, monkeypatch):
    interrupted(monkeypatch, tmp_path / "partial")
    run(tmp_path / "whole")
    monkeypatch.setattr(fxopt, "__version__", "99")
    for said in run(tmp_path / "partial"), run(tmp_path / "whole", runs=5):
        assert said.status == 2
        assert "and this is 99" in said.err
    assert "--force makes it again" in run(tmp_path / "whole").out


def test_a_forced_study_keeps_the_old_result_until_it_ends(tmp_path, monkeypatch, unbroken):
    run(tmp_path, "--set", "seed=5")
    interrupted(monkeypatch, tmp_path, "--force")
    assert read_result(tmp_path / f"{NAME}.h5").settings["seed"] == 5
    assert "2/2" in run(tmp_path).err
    assert_same_arrays(tmp_path / f"{NAME}.h5", unbroken)


@pytest.mark.parametrize("suffix", [".h5", ".h5.partial"])
def test_someone_elses_file_is_kept(tmp_path, suffix):
    (tmp_path / f"{NAME}{suffix}").write_text("my notes")
    assert run(tmp_path).status == 2
    assert (tmp_path / f"{NAME}{suffix}").read_text() == "my notes"


def test_an_unwritable_folder_exits_2(tmp_path):
    (tmp_path / "file").touch()
    said = run(tmp_path / "file" / "below")
    assert (said.status, "cannot write to this folder" in said.err) == (2, True)


def test_with_nothing_feasible_it_exits_1_and_shows_the_closest(tmp_path):
    frame = tmp_path / "weak.yaml"
    frame.write_text(GRID.replace("1/300", "1/300000"))
    said = run(tmp_path, "--set", f"frame={frame}")
    assert said.status == 1
    for words in "Feasible runs: 0 of 4", "The closest", "drift 1", "fails":
        assert words in said.out
    stored = datasets(tmp_path / f"{NAME}.h5")
    assert np.isnan(stored["convergence"]).all()
    assert np.isnan(stored["best/weight"]).all()


def test_a_new_record_is_stored_without_running_again(tmp_path, unbroken):
    run(tmp_path)
    assert "up to date" in run(tmp_path, "--set", "lightest_known=3000 kg").out
    assert read_result(tmp_path / f"{NAME}.h5").lightest_known == 3000
    assert_same_arrays(tmp_path / f"{NAME}.h5", unbroken)
