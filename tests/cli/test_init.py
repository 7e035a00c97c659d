import json

import pytest

from tests.support.studies import fxopt_here


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "my frames" / "é"
    assert fxopt_here("init", folder).status == 0
    return folder


def test_each_file_names_a_schema_that_lies_beside_it(folder):
    for kind in ("frame", "config"):
        first_line = (folder / f"{kind}.yaml").read_text(encoding="utf-8").splitlines()[0]
        assert first_line == f"# yaml-language-server: $schema={kind}.schema.json"
        schema = json.loads((folder / f"{kind}.schema.json").read_text(encoding="utf-8"))
        assert "catalogue" in schema["properties"]


def test_the_frame_runs_as_it_is(folder):
    sections = ["W12X96"] * 4 + ["W24X76"] * 2
    said = fxopt_here("check", folder / "frame.yaml", *sections, "--json")
    assert said.status == 0
    assert json.loads(said.out)["warnings"] == []


def test_the_config_runs_as_it_is(folder):
    said = fxopt_here("run", folder / "config.yaml", "--out", folder, "--workers", 1)
    assert said.status == 0
    assert (folder / "config.h5").is_file()


def test_the_default_folder_is_the_current_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "fxopt design frame.yaml" in fxopt_here("init").out
    assert len(list(tmp_path.iterdir())) == 4


def test_nothing_is_written_if_one_file_is_in_the_way(tmp_path):
    mine = tmp_path / "config.yaml"
    mine.write_text("mine")
    said = fxopt_here("init", tmp_path)
    assert said.status == 2
    assert "already holds config.yaml" in said.err
    assert list(tmp_path.iterdir()) == [mine]
    assert mine.read_text() == "mine"


def test_a_file_is_no_folder(tmp_path):
    (tmp_path / "taken").touch()
    said = fxopt_here("init", tmp_path / "taken")
    assert said.status == 2
    assert "it is a file" in said.err
