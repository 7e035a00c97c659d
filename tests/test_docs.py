"""Runs the examples of each page in an empty folder, and follows its links.

A block that names a file (`# name.yaml` on its first line, or after the language) is written to
it. Other `python` blocks are run, as are the commands of `sh` blocks. Studies get few runs and
searches end early; `.ci/check-wheel` runs the README's in full.
"""

import os
import re
import shlex
import subprocess
import sys
import tomllib
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest

import fxopt
from fxopt.inputs import limits
from tests.support.studies import ROOT, fxopt_here
from tests.support.thrift import first_feasible, skip_pixels

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
BLOCK = re.compile(r"^```(\w+) ?([^\n]*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
# The blocks that `test_examples_run` does not use, by page and by their language or file.
TESTED_APART = {
    "README.md": {"console"},  # make, by .ci/run
    "catalogues.md": {"console"},
    "clusters.md": {"console", "on_slurm.py"},  # the first in tests/study/test_workers.py
    "extending.md": {"parabolic.py", "stress.py", "mast.yaml"},  # in tests/test_extending.py
    "optimisers.md": {"toml"},
    "tutorial.md": {"text", "console"},
}


def named(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    """Each as (language, the file that it is, text)."""
    for language, name, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        titled = re.match(r"# ([\w/.-]+\.(?:yaml|py))\n", text)
        yield language, name or (titled[1] if titled else None), text


def texts(page, kind):
    """Of the page's blocks in a language, or of the one that is that file."""
    return [text for language, name, text in blocks(DOCS / page) if kind == (name or language)]


def is_run(language, name):
    return language in ("python", "sh") and not name


def has_examples(page):
    return any(is_run(language, name) for language, name, _ in blocks(page))


def command(line):
    program, *arguments = shlex.split(line, comments=True)
    assert program == "fxopt", line
    if arguments[0] == "run":  # what the line itself sets comes later, and wins
        arguments[1:1] = "--set", "runs=2", "--set", "budget=600", "--workers", "1"
    return fxopt_here(*arguments)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [*sys.path])


@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)), ids=named)
def test_examples_run(page, monkeypatch):
    monkeypatch.setattr(fxopt, "design", first_feasible)
    skip_pixels(monkeypatch)
    names = {}
    for language, name, text in blocks(page):
        if name:
            Path(name).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(compile(text, page.name, "exec"), names)
        elif language == "sh":
            for line in text.replace("\\\n", "").splitlines():
                said = command(line)
                assert said.status == 0, f"{line}\n{said.out}{said.err}"


@pytest.mark.parametrize("page", PAGES, ids=named)
def test_no_block_is_left_untested(page):
    found, left = list(blocks(page)), set()
    for language, name, text in found:
        others = "".join(other for *_, other in found if other is not text)
        is_used = name and (name in others or f'"{Path(name).stem}:' in others)
        if not (is_run(language, name) or is_used):
            left.add(Path(name).name if name else language)
    assert left <= TESTED_APART.get(page.name, set())


def test_the_tutorials_table_is_what_it_prints():
    fxopt_here("init")
    printed = [line.split() for line in fxopt_here("design", "frame.yaml").out.splitlines()]
    shown = [line.split() for line in texts("tutorial.md", "console")[1].splitlines()]
    assert [words for words in shown if len(words) > 1 and words not in printed] == []


def test_the_tutorials_third_bay_and_its_mistake():
    fxopt_here("init")
    frame, (edit,) = Path("frame.yaml"), texts("tutorial.md", "text")
    bays, *columns = edit.splitlines(keepends=True)
    frame.write_text(re.sub(r"  bays: .*\n", bays, frame.read_text("utf-8")), "utf-8")
    typed, error = texts("tutorial.md", "console")[0].removeprefix("$ ").split("\n", 1)
    assert command(typed).err == error

    rules = r"  columns: .*\n(    - .*\n)+"
    frame.write_text(re.sub(rules, "".join(columns), frame.read_text("utf-8")), "utf-8")
    assert {"member C4.4", "member B3.4"} <= set(fxopt.load_problem(frame).constraints)


def test_a_catalogues_wrong_unit_gets_the_message_shown():
    (table,), (error,) = texts("catalogues.md", "stock.csv"), texts("catalogues.md", "console")
    Path("stock.csv").write_text(table.replace("50,14.7,", "50,9480,"))
    assert fxopt_here("check", "frame_1x8", "--catalogue", "stock.csv").err == error


def test_the_entry_point_names_the_class_shown(monkeypatch):
    points = tomllib.loads(*texts("optimisers.md", "toml"))["project"]["entry-points"]
    ((group, entries),) = points.items()
    files = {
        "my_package/annealing.py": texts("optimisers.md", "annealing.py")[0],
        "my_package-1.dist-info/METADATA": "Name: my_package\nVersion: 1\n",
        "my_package-1.dist-info/entry_points.txt": f"[{group}]\nannealing = {entries['annealing']}",
    }
    for name, text in files.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
    monkeypatch.syspath_prepend(Path.cwd())
    config = {"frame": "frame_1x8", "algorithm": "annealing", "budget": 64, "runs": 1}
    assert fxopt.run(config, workers=1)[0].runs[0].analyses == 64


def test_the_slurm_recipe_with_a_local_cluster_in_its_place(monkeypatch):
    from distributed import LocalCluster

    class SLURMCluster(LocalCluster):
        def __init__(self, cores, processes, memory, walltime):
            local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
            super().__init__(n_workers=0, threads_per_worker=1, processes=False, **local)

        def scale(self, n=1, jobs=None):
            return super().scale(n)

    monkeypatch.setitem(sys.modules, "dask_jobqueue", SimpleNamespace(SLURMCluster=SLURMCluster))
    monkeypatch.setattr(fxopt, "run", partial(fxopt.run, overrides={"runs": 2, "budget": 120}))
    exec(*texts("clusters.md", "on_slurm.py"), {})
    assert len(fxopt.load_result("results/frame_3x24_de_plain.h5").runs) == 2


def test_the_jaya_shown_is_the_examples():
    shown = texts("optimisers.md", "jaya.py")[0].partition("\n")[2]
    assert (ROOT / "examples/optimisers/jaya.py").read_text(encoding="utf-8").endswith(shown)


@pytest.mark.slow
def test_a_whole_use_from_python_takes_under_15_lines():
    script = texts("python.md", "python")[0]
    assert len(script.splitlines()) < 15
    Path("script.py").write_text(script, encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    subprocess.run([sys.executable, "script.py"], env=environment, check=True)
    assert "W12X" in Path("frame.html").read_text(encoding="utf-8")
    assert len(list(Path("results").glob("*.h5"))) == 2
    assert Path("history.png").read_bytes().startswith(b"\x89PNG")


def anchors(page):
    """As GitHub makes them of the headings."""
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    headings = re.findall(r"(?m)^#+ (.*)", prose)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """Each as (path, anchor)."""
    found = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in found]


@pytest.mark.parametrize("page", [*PAGES, *sorted(ROOT.glob("results/*.md"))], ids=named)
def test_links_lead_somewhere(page):
    for path, anchor in links(page):
        assert path.exists()
        assert not anchor or anchor in anchors(path), path


def test_the_pages_that_the_source_names_exist():
    for folder in "fxopt", "bench", "scripts", "examples", "configs":
        for path in (ROOT / folder).rglob("*"):
            if path.suffix in (".py", ".yaml", ".html", ".md"):
                for name in re.findall(r"\bdocs/[\w-]+\.md", path.read_text(encoding="utf-8")):
                    assert (ROOT / name).exists(), path


def test_every_page_is_on_a_readers_path():
    index = DOCS / "README.md"
    assert set(PAGES) - {path for path, _ in links(index)} == {index}


def test_the_readme_fits_two_screens():
    lines = PAGES[0].read_text(encoding="utf-8").splitlines()
    assert len(lines) <= 72
    assert max(map(len, lines)) <= 100


def test_the_public_surface_is_documented():
    text = (DOCS / "python.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"(?m)^\| `fxopt\.(\w+)", text)) == fxopt.__all__
    assert all(getattr(fxopt, name) for name in fxopt.__all__)


def test_the_limits_are_documented():
    text = (DOCS / "limits.md").read_text(encoding="utf-8")
    for name, limit in vars(limits).items():
        if name.isupper():
            assert (f"{limit / 1e6:g} MB" if "BYTES" in name else f"{limit:,}") in text, name
