import re
import shlex

import h5py
import numpy as np
import pytest

from fxopt.figures.sheet import drawn
from fxopt.paper import suites
from fxopt.paper.claims import paper_claims
from fxopt.paper.pages import page
from fxopt.problems.registry import BENCHMARKS
from fxopt.statistics import bootstrap
from tests.support.studies import fxopt_here

SECONDS = r"(?m)(?<=\d \| )\d+\.\d{3} \|$"  # the last cell of the standings
SMALL = "--set", "runs=2", "--set", "budget=120", "--workers", 1


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    """Few resamples, and figures that are drawn but not turned into pixels."""
    monkeypatch.setattr(bootstrap, "RESAMPLES", 250)
    monkeypatch.setattr(page, "save", lambda sheet, path: page.write_file(path, str(drawn(sheet))))


def only_the_smallest_frame(monkeypatch):
    load = suites.load_configs
    monkeypatch.setattr(
        suites, "load_configs", lambda p, sets: load(p, sets) if "1x8" in p.name else []
    )


def page_with_figures(path):
    text = path.read_text(encoding="utf-8")
    linked = set(re.findall(r"\]\(figures/(.+)\)", text))
    assert linked == {figure.name for figure in (path.parent / "figures").glob("*.png")}
    return text


@pytest.mark.slow
def test_the_papers_page_has_every_figure_and_claim(tmp_path):
    said = fxopt_here("reproduce", "--out", tmp_path, *SMALL)
    assert said.status == 0
    text = page_with_figures(tmp_path / "README.md")
    assert sorted(map(int, re.findall(r"\*\*Figure (\d+)", text))) == list(range(1, 18))
    assert len(re.findall(r"^\| [34]", text, re.MULTILINE)) == len(paper_claims())
    assert str(tmp_path) not in text
    medians = {}
    for strategy in "plain", "fx":
        with h5py.File(tmp_path / f"frame_3x24_de_{strategy}.h5") as file:
            medians[strategy] = np.median(file["best/weight"])
    assert (
        f"| frame_3x24 | DE-Fx | 16.8 | {100 * (1 - medians['fx'] / medians['plain']):.1f} ("
        in text
    )


@pytest.mark.slow
def test_a_page_repeats_and_is_redone_only_if_need_be(tmp_path, monkeypatch):
    only_the_smallest_frame(monkeypatch)
    monkeypatch.setattr(suites, "find_spec", lambda name: None)

    def league(folder):
        return fxopt_here("reproduce", "league", "--out", tmp_path / folder, *SMALL).out

    assert league("a").startswith("Wrote")
    monkeypatch.setattr(page, "save", lambda sheet, path: page.write_file(path, sheet.note))
    assert league("b").startswith("Wrote")
    text = page_with_figures(tmp_path / "a" / "league.md")
    again = page_with_figures(tmp_path / "b" / "league.md")
    assert re.sub(SECONDS, "", text) == re.sub(SECONDS, "", again)
    assert "| auto-select † |" in text and re.search(SECONDS, text)
    assert "the `pymoo` extra was not installed" in text
    assert "up to date" in league("a")
    next((tmp_path / "a" / "figures").iterdir()).unlink()
    assert league("a").startswith("Wrote")

    designs = re.findall(r"# ([\d,]+ lb), by .*\nfxopt (check .*)", text)
    assert len(designs) == 2
    for weight, command in designs:
        said = fxopt_here(*shlex.split(command))
        assert said.status == 0
        assert weight in said.out


@pytest.mark.slow
def test_the_league_ranks_the_trusses_with_the_frames(tmp_path, monkeypatch):
    load, kept = suites.load_configs, ("frame_1x8", "truss_10_continuous", "truss_52")

    def few(path, sets):
        wanted = re.search("1x8_(classic|de_tuned)|trusses_(classic|func|de_tuned)", path.name)
        return [c for c in load(path, sets) if c.problem.name in kept] if wanted else []

    monkeypatch.setattr(suites, "load_configs", few)
    assert fxopt_here("reproduce", "league", "--out", tmp_path, *SMALL).status == 0
    text = page_with_figures(tmp_path / "league.md")
    medians = {}
    for path in (tmp_path / "league").glob("trusses_[cf]*truss_52*=de*.h5"):
        with h5py.File(path) as file:
            medians["=fx" in path.name, "functioning" in path.name] = np.median(file["best/weight"])
    assert (
        f"| truss_52 | 1,902.605 kg | {100 * (medians[False, False] / 1902.605 - 1):.2f} |" in text
    )
    gain = 100 * (1 - medians[True, True] / medians[False, False])
    assert re.search(rf"(?m)^\| truss_52 \| DE \| [^|]+ \| {gain:.1f} ", text)
    ranks = text.partition("## Ranks across all problems")[2].partition("##")[0]
    assert "on 3 problems" in ranks and "| tuned DE |" in ranks and "DE-Fx" not in ranks


@pytest.mark.slow
def test_sensitivity_has_a_row_for_each_setting(tmp_path, monkeypatch):
    only_the_smallest_frame(monkeypatch)
    assert fxopt_here("reproduce", "sensitivity", "--out", tmp_path, *SMALL).status == 0
    text = page_with_figures(tmp_path / "sensitivity.md")
    settings = re.findall(r"^\| ([\d.]+ \| [\d.]+) \|", text, re.MULTILINE)
    assert 3 * len(settings) == len(list((tmp_path / "sensitivity").glob("*.h5"))) == 54


@pytest.mark.slow
def test_the_league_has_equal_budgets_on_each_frame():
    budgets = {(c.problem.name, c.budget, c.runs) for c in suites.suite_configs("league", ())}
    trusses = {(b.name, b.league_budget, 51) for b in BENCHMARKS.values() if "truss" in b.name}
    assert budgets == trusses | {
        ("building_2x2x12", 10000, 51),
        ("frame_1x8", 5000, 51),
        ("frame_3x15", 10000, 51),
        ("frame_3x24", 15000, 51),
    }


def test_someone_elses_readme_is_kept(tmp_path):
    (tmp_path / "README.md").write_text("Mine")
    said = fxopt_here("reproduce", "--out", tmp_path, "--force", *SMALL)
    assert (said.status, (tmp_path / "README.md").read_text()) == (2, "Mine")


@pytest.mark.parametrize(
    "override", ["strategy=fx", "Frame.title=x", "seed=[1, 2]", "runs=0", "runs"]
)
def test_an_override_that_would_break_the_page_is_refused(tmp_path, override):
    said = fxopt_here("reproduce", "--out", tmp_path, "--set", override)
    assert (said.status, list(tmp_path.iterdir())) == (2, [])
    assert "--set" in said.err
