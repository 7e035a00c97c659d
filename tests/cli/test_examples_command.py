from pathlib import Path

import pytest

from tests.support.studies import ROOT, fxopt_here


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def contents(folder):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


def test_it_copies_them_all_and_nothing_that_running_them_leaves():
    said = fxopt_here("examples", "my examples")
    assert (said.status, 'fxopt design "my examples/portal.yaml"' in said.out) == (0, True)
    left = (".pyc", ".h5", ".html", ".png", ".csv")
    expected = {p: data for p, data in contents(ROOT / "examples").items() if p.suffix not in left}
    assert contents("my examples") == expected


def test_a_second_time_it_adds_only_what_is_missing():
    fxopt_here("examples")
    whole, portal = contents("examples"), Path("examples/portal.yaml").stat()
    Path("examples/practice/truss.yaml").unlink()
    assert fxopt_here("examples").status == fxopt_here("examples").status == 0
    assert contents("examples") == whole
    assert Path("examples/portal.yaml").stat().st_ino == portal.st_ino


def test_nothing_is_written_if_one_has_been_edited():
    Path("portal.yaml").write_text("mine")
    said = fxopt_here("examples", ".")
    assert (said.status, "already holds portal.yaml" in said.err) == (2, True)
    assert contents(".") == {Path("portal.yaml"): b"mine"}


def test_a_file_in_place_of_a_subfolder_is_refused_before_any_is_written():
    Path("practice").write_text("mine")
    said = fxopt_here("examples", ".")
    assert (said.status, "it is a file" in said.err) == (2, True)
    assert contents(".") == {Path("practice"): b"mine"}
