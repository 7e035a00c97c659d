"""Runs the examples of each page in a fresh folder.

A block that names a file (`# name.yaml` on its first line, or after the language) is written to
it. Other `python` blocks are run, as are the `fxopt` commands in `sh` blocks.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

import fxopt
from fxopt.inputs import limits
from tests.support.studies import ROOT, fxopt_here

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+) ?([^\n]*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    """Each as (language, the file that it is, text)."""
    for language, name, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        titled = re.match(r"# ([\w/.-]+\.(?:yaml|py))\n", text)
        yield language, name or (titled[1] if titled else None), text


def has_examples(page):
    return any(
        (language == "python" and not name) or (language == "sh" and "fxopt " in text)
        for language, name, text in blocks(page)
    )


@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)), ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    for folder in "configs", "examples":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path])
    names = {}
    for language, name, text in blocks(page):
        if name:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(compile(text, page.name, "exec"), names)
        elif language == "sh":
            for line in re.findall(r"(?m)^fxopt .*", text.replace("\\\n", "")):
                said = fxopt_here(*shlex.split(line, comments=True)[1:])
                assert said.status == 0, f"{line}\n{said.out}{said.err}"


@each_page
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_public_surface_is_documented():
    text = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"(?m)^\| `fxopt\.(\w+)", text)) == fxopt.__all__
    assert all(getattr(fxopt, name) for name in fxopt.__all__)


def test_a_whole_use_from_python_takes_under_15_lines(tmp_path):
    script = next(blocks(ROOT / "docs" / "python.md"))[2]
    assert len(script.splitlines()) < 15
    (tmp_path / "script.py").write_text(script, encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    subprocess.run([sys.executable, "script.py"], cwd=tmp_path, env=environment, check=True)
    assert "W12X" in (tmp_path / "frame.html").read_text(encoding="utf-8")
    assert len(list((tmp_path / "results").glob("*.h5"))) == 2
    assert (tmp_path / "history.png").read_bytes().startswith(b"\x89PNG")


def test_the_limits_are_documented():
    text = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    for name, limit in vars(limits).items():
        if name.isupper():
            assert (f"{limit / 1e6:g} MB" if "BYTES" in name else f"{limit:,}") in text, name
