import json
import signal
import subprocess
from collections import Counter

import numpy as np
import pytest
import yaml

from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.registry import BENCHMARKS
from tests.support.frames import BENCHMARK_FRAMES, POUND
from tests.support.samples import GRID, PORTAL
from tests.support.studies import COMMAND, ROOT, fxopt_here


@pytest.fixture
def frame(tmp_path):
    def written(text=PORTAL):
        (tmp_path / "frame.yaml").write_text(text)
        return tmp_path / "frame.yaml"

    return written


@pytest.mark.parametrize("name", BENCHMARK_FRAMES)
def test_check_confirms_each_record(name):
    sections = yaml.safe_load((ROOT / "fxopt" / "data" / "records.yaml").read_text())[name]
    answer = json.loads(fxopt_here("check", name, *sections, "--json").out)
    assert answer["feasible"]
    assert answer["weight_kg"] == pytest.approx(BENCHMARKS[name].lightest_known, abs=0.5 * POUND)
    page = (ROOT / "docs" / "benchmarks.md").read_text()
    assert f"fxopt check {name} {' '.join(sections)}\n" in page


def test_it_prints_the_record_and_shows_progress_apart():
    said = fxopt_here("design", "frame_1x8")
    assert said.status == 0
    assert "6,980 lb, feasible" in said.out
    assert "roof sway" in said.out
    assert "next lighter" in said.out
    assert "lightest" in said.err
    assert "Analysis" not in said.out


def test_json_is_what_check_gives_and_an_outside_count_of_analyses(frame, monkeypatch):
    analysed, evaluate = Counter(), FrameProblem.evaluate

    def counted(problem, designs):
        analysed[problem] += len(np.atleast_2d(designs))
        return evaluate(problem, designs)

    monkeypatch.setattr(FrameProblem, "evaluate", counted)
    answer = json.loads(fxopt_here("design", frame(), "--json").out)
    searched, *other_readings = analysed.values()
    assert answer.pop("analyses") == searched
    assert set(other_readings) <= {1}
    checked = fxopt_here("check", frame(), *answer["sections"].values(), "--json")
    assert (checked.status, answer) == (0, json.loads(checked.out))


def test_a_seed_repeats():
    first, again, other = (fxopt_here("design", "frame_1x8", "--seed", k) for k in (7, 7, 8))
    assert first == again
    assert first.err != other.err


def test_it_writes_the_report_and_the_schedule(frame, tmp_path):
    report, schedule = tmp_path / "frame.html", tmp_path / "frame.csv"
    said = fxopt_here("design", frame(), "--json", "--report", report, "--schedule", schedule)
    for section in json.loads(said.out)["sections"].values():
        assert section in report.read_text(encoding="utf-8")
        assert section in schedule.read_text(encoding="utf-8")


def test_buildable_keeps_the_rule_that_the_free_design_breaks(frame):
    path = frame(GRID.replace("[4, 2 x 3.5]", "[3, 3, 8]"))
    free, kept = (
        json.loads(fxopt_here("design", path, "--json", *flag).out)
        for flag in ([], ["--buildable"])
    )
    assert kept["feasible"]
    assert kept["weight_kg"] > free["weight_kg"]
    assert fxopt_here("check", path, *free["sections"].values(), "--buildable").status == 1


def test_with_nothing_feasible_it_shows_the_closest_design_and_what_fails(frame):
    said = fxopt_here("design", frame(PORTAL.replace("2 in", "0.001 in")))
    assert said.status == 1
    assert "No feasible design" in said.err
    assert "W12X336" in said.out  # the stiffest column allowed
    assert any("roof sway" in line and "fails" in line for line in said.out.splitlines())
    assert "The limit to blame is `roof_sway`" in said.out


def test_a_time_limit_gives_the_best_so_far():
    said = fxopt_here("design", "frame_3x24", "--time-limit", "1e-9", "--json")
    assert json.loads(said.out)["analyses"] == 1
    assert "time limit" in said.err


def test_it_starts_from_its_own_schedule(frame, tmp_path):
    path, schedule = frame(PORTAL.replace("columns", "=columns")), tmp_path / "old.csv"
    first = json.loads(fxopt_here("design", path, "--json", "--schedule", schedule).out)
    at_once = fxopt_here("design", path, "--json", "--start", schedule, "--time-limit", "1e-9")
    assert json.loads(at_once.out)["sections"] == first["sections"]

    path = frame(path.read_text().replace("wy: -2.4", "wy: -4"))
    anew, onwards = (fxopt_here("design", path, *flags) for flags in ([], ["--start", schedule]))
    assert (onwards.status, onwards.out) == (0, anew.out)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Group;Section\ncolumns;w12x65\n", "no section is given for roof"),
        ("group,section\ncolumn,W12X65\n", "row 2: unknown group"),
        ("group,section\nroof,W12X65\nroof,W12X65\n", "row 3: repeated group"),
        ("group,section\ncolumns,W14X90\nroof,W12X65\ntotal,\n", "not among its sections"),
        ("name,size\n", "found no header"),
    ],
)
def test_a_bad_start_is_refused(frame, tmp_path, rows, message):
    (tmp_path / "old.csv").write_text(rows)
    said = fxopt_here("design", frame(), "--start", tmp_path / "old.csv")
    assert (said.status, "old.csv" in said.err, message in said.err) == (2, True, True)


def test_ctrl_c_gives_the_best_so_far():
    command = [*COMMAND, "design", "frame_3x15", "--json"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test run in the background would hand down an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as child:
        next(line for line in child.stderr if "lightest" in line)
        child.send_signal(signal.SIGINT)
        out, err = child.communicate(timeout=60)
    assert (child.returncode, json.loads(out)["feasible"]) == (0, True)
    assert "Interrupted" in err


def test_ctrl_c_before_any_analysis_prints_no_design(monkeypatch):
    def interrupted(problem, designs):
        raise KeyboardInterrupt

    monkeypatch.setattr(FrameProblem, "evaluate", interrupted)
    assert fxopt_here("design", "frame_1x8", "--json")[:2] == (130, "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["stepped_column"], "has no sections"),
        (["frame_1x8", "--seed", "-1"], "--seed"),
        (["frame_1x8", "--time-limit", "0"], "more than 0"),
        (["frame_1x8", "--time-limit", "nan"], "time_limit"),
    ],
)
def test_bad_input(arguments, message):
    said = fxopt_here("design", *arguments)
    assert (said.status, said.out) == (2, "")
    assert message in said.err
