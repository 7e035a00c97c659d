"""From result files to a paper's tables, the league and other programs."""

import csv
import json
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest

import fxopt
from fxopt.inputs.units import POUND
from fxopt.paper.suites import suite_configs
from fxopt.study.league import league_beside
from fxopt.study.store import read_result, write_result
from tests.support.studies import ROOT, fxopt_here

FRAMES = ["frame_1x8", "frame_3x15", "frame_3x24"]
LABEL = "α-Jaya & 5%_"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out, small = tmp_path_factory.mktemp("results"), {"runs": 3, "budget": 600}
    jaya = ROOT / "examples" / "optimisers" / "jaya.yaml"
    fxopt.run(jaya, out, overrides=small | {"label": LABEL}, workers=1)
    fxopt.run([f"{frame}_de_tuned" for frame in FRAMES], out, overrides=small, workers=1)
    return out


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def test_out_has_every_format_and_the_figure(folder, tmp_path):
    said = fxopt_here("compare", folder, "--out", tmp_path, "--no-caption")
    names = "comparison.csv comparison.md comparison.tex designs.csv ranks.csv ranks.pdf ranks.png"
    assert sorted(path.name for path in tmp_path.iterdir()) == [*names.split(), "ranks.txt"]
    assert (said.status, said.err) == (0, "")
    assert "Nemenyi" in (tmp_path / "ranks.txt").read_text()
    assert len(rows_of(tmp_path / "ranks.csv")) == 6
    assert r"$\alpha$-Jaya \& 5\%\_" in (tmp_path / "comparison.tex").read_text(encoding="utf-8")
    assert fxopt.compare(folder).save(tmp_path / "one.tex") == [tmp_path / "one.tex"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_and_fits_the_page(folder, tmp_path):
    tables = fxopt.compare(folder, league=True).latex()
    start = r"\documentclass[a4paper]{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "paper.tex").write_text(f"{start}\n{tables}\\end{{document}}", encoding="utf-8")
    command = "pdflatex", "-interaction=nonstopmode", "paper.tex"
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert "Overfull" not in log
    assert "too large" not in log


def test_published_designs_get_the_verdicts_of_an_independent_evaluator(folder, tmp_path):
    fxopt.compare(folder).save(tmp_path)
    ours = {(row["frame"], row["method"]): row for row in rows_of(tmp_path / "designs.csv")}
    for design in rows_of(ROOT / "tests" / "data" / "reference_designs.csv"):
        row = ours[design["frame"], design["recalled_label"]]
        largest = max(float(design[key] or 0) for key in design if key.endswith("_ratio"))
        assert float(row["max_ratio"]) == pytest.approx(largest, abs=1e-4)
        assert float(row["best"]) == pytest.approx(float(design["weight_lb"]), abs=1)
        assert (row["verdict"], row["source"]) == ("fails" if largest > 1 else "passes", "recalled")
    row, result = ours["frame_1x8", "tuned DE"], fxopt.load_result(folder / "frame_1x8_de_tuned.h5")
    pounds = result.weights / POUND
    figures = [float(row[key]) for key in ("best", "mean", "worst", "std_dev", "analyses")]
    assert figures == pytest.approx(
        [min(pounds), pounds.mean(), max(pounds), pounds.std(ddof=1), 600]
    )
    assert [row[f"design.{group}"] for group in result.variables] == result.sections[
        result.best_run
    ]


def test_a_stored_design_that_fails_today_is_marked(folder, tmp_path):
    stored = read_result(folder / "frame_1x8_de_tuned.h5")
    write_result(replace(stored, path=tmp_path / "old.h5", sections=[["W6X9"] * 8] * 3))
    assert "| verdict | FAILS |" in fxopt.compare(tmp_path).markdown()


def test_a_changed_benchmark_has_no_published_designs_and_no_league(tmp_path):
    config = {"frame": "frame_1x8", "catalogue": "aisc-v16", "runs": 2, "budget": 120}
    results = fxopt.run(config, tmp_path, workers=1)
    assert "recalled" not in fxopt.compare(results).markdown()
    with pytest.raises(fxopt.InputError, match="league: no result is of frame_1x8"):
        fxopt.compare(results, league=True)


@pytest.mark.parametrize("typed", [LABEL, "jaya:jaya", "jaya_frame=frame_1x8", "file"])
def test_a_baseline_by_name_or_file_holds_on_every_frame(folder, typed):
    baseline = folder / "jaya_frame=frame_3x15.h5" if typed == "file" else typed
    rows = fxopt.compare(folder, baseline=baseline).rows
    assert [row["baseline"] for row in rows] == [LABEL, None] * 3


def test_an_unknown_baseline_or_an_empty_folder_is_refused(folder, tmp_path):
    assert "nor one of 'tuned DE'" in fxopt_here("compare", folder, "--baseline", "GA").err
    assert "has no result files" in fxopt_here("compare", tmp_path).err


def test_the_league_is_added_without_a_run(folder):
    rows = fxopt.compare(folder / "jaya_frame=frame_3x24.h5", league=True).rows
    medians = {row["method"]: row["median"] for row in rows}
    assert list(medians.values()) == sorted(medians.values())
    assert medians["DE (league)"] / 201_042 == pytest.approx(1.40, abs=0.01)
    assert medians["tuned DE (league)"] / 201_042 == pytest.approx(1.075, abs=0.01)
    assert {row["baseline"] for row in rows} == {LABEL, None}


@pytest.mark.slow
def test_the_packed_league_is_what_its_configs_give(folder, tmp_path):
    configs = {c.name: c for c in suite_configs("league", ()) if not c.settings["buildable"]}
    given = [read_result(folder / f"{frame}_de_tuned.h5") for frame in FRAMES]
    others = sorted({config.problem.name for config in configs.values()} - {*FRAMES})
    brief = fxopt.run({"frame": others, "runs": 1, "budget": 60}, tmp_path, workers=1)
    given += (read_result(each.path) for each in brief)
    league = [result for each in given for result in league_beside(each)]
    assert sorted(result.name for result in league) == sorted(configs)
    for result in league:
        assert result.settings["algorithm"] == configs[result.name].settings["algorithm"]
        # The others, and continuous areas, depend on libraries' round-off.
        if result.algorithm in ("de", "pso") and configs[result.name].problem.choices:
            run, packed = configs[result.name].run(50), result.runs[50]
            np.testing.assert_equal(run.improved_at, packed.improved_at)
            assert run.weight == pytest.approx(packed.weight)


def test_economy_results_are_named_and_every_caption_says_so(tmp_path):
    config = {"frame": "frame_1x8", "economy": ["none", "beams"], "label": "DE"}
    results = fxopt.run(config | {"runs": 2, "budget": 300}, tmp_path, workers=1)
    compared = fxopt.compare(results)
    assert [row["method"] for row in compared.rows] == ["DE", "DE, economy beams"]
    for table in compared.tables:
        assert ("fewer sections" in table.caption) == ("economy" in str(table[1:]))
    notes = [p for p in fxopt.plot(results, tmp_path, caption=False) if p.suffix == ".txt"]
    assert ["fewer sections" in path.read_text() for path in notes] == [True] * 5


def test_the_tidy_export_has_every_history(folder, tmp_path):
    assert fxopt_here("export", folder, "--out", tmp_path, "--format", "csv").status == 0
    result = fxopt.load_result(folder / "frame_3x15_de_tuned.h5")
    histories, improvements = (
        [row for row in rows_of(tmp_path / name) if row["file"] == str(result.path)]
        for name in ("histories.csv", "improvements.csv")
    )
    weights = np.reshape([float(row["weight"] or "nan") for row in histories], (3, -1))
    np.testing.assert_allclose(weights * POUND, result.convergence)
    last = {row["run"]: float(row["weight"]) * POUND for row in improvements}
    assert list(last.values()) == pytest.approx(result.weights)


def test_the_iohprofiler_index_matches_its_data(folder, tmp_path):
    indices = [path for path in fxopt.export(folder, tmp_path) if path.suffix == ".json"]
    assert len(indices) == 6
    for path in indices:
        (scenario,) = json.loads(path.read_text())["scenarios"]
        runs = (path.parent / scenario["path"]).read_text().split("evaluations raw_y\n")[1:]
        for run, text in zip(scenario["runs"], runs, strict=True):
            records = np.loadtxt(text.splitlines())
            assert (records[0, 0], records[-1, 0], run["evals"]) == (1, 600, 600)
            assert records[-1, 1] == (run["best"]["y"] or np.inf)


def test_iohinspector_loads_the_export(folder, tmp_path):
    iohinspector = pytest.importorskip("iohinspector", reason="`make interop` installs it")
    fxopt.export(folder, tmp_path, format="iohprofiler")
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path / "iohprofiler"))
    finals = {}
    for row in manager.load(monotonic=True, include_meta_data=True).iter_rows(named=True):
        finals[row["function_name"], row["algorithm_name"], row["run_id"]] = row["raw_y"]
    assert len(finals) == 18
    for row in fxopt.compare(folder).rows:
        theirs = [y for key, y in finals.items() if key[:2] == (row["frame"], row["method"])]
        assert (min(theirs), max(theirs)) == pytest.approx((row["best"], row["worst"]))
