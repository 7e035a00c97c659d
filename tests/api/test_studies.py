import copy
import multiprocessing
import os
import subprocess
import sys

import numpy as np
import pytest
import yaml

import fxopt
from fxopt.paper import suites
from tests.support.outsider import RandomSearch
from tests.support.samples import GRID
from tests.support.studies import ROOT, assert_same_arrays, fxopt_here

CONFIG = {"frame": "frame_1x8", "algorithm": {"name": "de", "population": 10}, "budget": 100}
CONFIG |= {"runs": 4}

# No main guard. The algorithm's option records which processes did the work.
SCRIPT = """
import multiprocessing, os, threading
import fxopt
print("started", flush=True)
{setting}
algorithm = {{"name": "tests.support.outsider:Signing", "folder": "signed"}}
config = {{"frame": "frame_1x8", "algorithm": algorithm, "budget": 26, "runs": 4}}
(result,) = fxopt.run(config, workers=2, name="many")
print(len(set(os.listdir("signed")) - {{str(os.getpid())}}), multiprocessing.get_start_method(True))
"""
SPAWN = "multiprocessing.set_start_method('spawn')"
THREADED = "threading.Thread(target=threading.Event().wait, daemon=True).start()"


def python(folder, *arguments, **options):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=environment,
        capture_output=True,
        text=True,
        timeout=300,
        **options,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.mark.parametrize(
    ("how", "setting", "method"),
    [
        ("file", SPAWN, "spawn"),
        ("module", THREADED, "None"),
        ("stdin", SPAWN, "spawn"),
        ("-c", THREADED, "None"),
        ("file", SPAWN.replace("spawn", "forkserver"), "forkserver"),
    ],
)
def test_workers_never_run_the_callers_script(tmp_path, how, setting, method):
    if method == "forkserver" and method not in multiprocessing.get_all_start_methods():
        pytest.skip("not on this system")
    script = SCRIPT.format(setting=setting)
    (tmp_path / "script.py").write_text(script)
    arguments = {"file": ["script.py"], "module": ["-m", "script"], "stdin": ["-"]}
    said = python(tmp_path, *arguments.get(how, ["-c", script]), input=script)
    assert said == ["started", "2", method]
    config = {"frame": "frame_1x8", "algorithm": RandomSearch, "budget": 26, "runs": 4}
    (alone,) = fxopt.run(config, tmp_path, workers=1)
    assert_same_arrays(tmp_path / "results" / "many.h5", alone.path)


def test_a_class_of_the_script_itself_runs_under_spawn(tmp_path):
    script = f"""
import multiprocessing, fxopt
from tests.support.outsider import RandomSearch
{SPAWN}
class Mine(RandomSearch): pass
for algorithm, workers in (Mine, 2), (RandomSearch, 1):
    (result,) = fxopt.run({CONFIG} | dict(algorithm=algorithm), workers=workers)
    print(sum(run.design.sum() for run in result.runs))
"""
    mine, imported = python(tmp_path, "-c", script)
    assert mine == imported


def test_a_dict_is_the_same_study_as_its_file_and_is_left_alone(tmp_path):
    config = CONFIG | {"frame": yaml.safe_load(GRID), "runs": np.int64(4)}
    (tmp_path / "study.yaml").write_text(yaml.dump(config | {"runs": 4}, sort_keys=False))
    before = copy.deepcopy(config)
    fxopt.run(config, tmp_path, overrides={"algorithm.f": np.float32(0.5)}, workers=1, name="study")
    said = fxopt_here("run", tmp_path / "study.yaml", "--out", tmp_path, "--set", "algorithm.f=0.5")
    assert "is up to date" in said.out
    assert config == before


def test_each_dict_has_its_own_file_and_more_runs_extend_it(tmp_path):
    (first,) = fxopt.run(CONFIG, tmp_path, workers=1)
    (other,) = fxopt.run(CONFIG | {"seed": 2}, tmp_path, workers=1)
    (more,) = fxopt.run(CONFIG | {"runs": 6}, tmp_path, workers=1)
    assert more.path == first.path != other.path
    np.testing.assert_equal(more.convergence[:4], first.convergence)
    with pytest.raises(fxopt.InputError, match="changed: seed"):
        fxopt.run(CONFIG, tmp_path, workers=1, name=other.name)
    (forced,) = fxopt.run(CONFIG, tmp_path, workers=1, name=other.name, force=True)
    assert forced.settings["seed"] == 1


def test_a_sweep_and_a_list_give_a_result_for_each_case(tmp_path, capfd):
    sweep = CONFIG | {"strategy": ("plain", "fx")}
    results = fxopt.run([sweep, "frame_1x8_pso_ifx"], tmp_path, overrides=["budget=50"], workers=1)
    assert [(r.algorithm, r.strategy, r.budget) for r in results] == [
        ("de", "plain", 50),
        ("de", "fx", 50),
        ("pso", "ifx", 50),
    ]
    assert sorted(tmp_path.iterdir()) == sorted(result.path for result in results)
    assert capfd.readouterr().out == ""


def test_a_result_of_other_code_comes_with_a_warning(tmp_path, monkeypatch):
    fxopt.run(CONFIG, tmp_path, workers=1)
    monkeypatch.setattr(fxopt, "__version__", "99")
    with pytest.warns(fxopt.InputWarning, match="and this is 99; force=True"):
        fxopt.run(CONFIG, tmp_path, workers=1)


@pytest.mark.parametrize(
    ("config", "keywords", "message"),
    [
        (7, {}, "config: expected a name, a path or a dict"),
        (CONFIG | {"budgets": 1}, {}, "config: budgets: unknown key"),
        (CONFIG, {"overrides": {"runs": "x"}}, "overrides: runs: expected a whole number"),
        (CONFIG, {"workers": 0}, "workers: must be at least 1"),
        (CONFIG, {"name": "../up"}, "name: expected a file's name"),
        (CONFIG, {"out": None}, "out: expected a path"),
    ],
)
def test_bad_input_is_named(config, keywords, message, tmp_path):
    with pytest.raises(fxopt.InputError, match=message):
        fxopt.run(config, **{"out": tmp_path} | keywords)
    assert not list(tmp_path.iterdir())


def test_a_failing_algorithm_is_a_study_error(tmp_path):
    with pytest.raises(fxopt.StudyError, match="of its own making"):
        fxopt.run(CONFIG | {"algorithm": "tests.support.outsider:Raises"}, tmp_path, workers=1)


def test_reproduce_writes_the_page_of_the_command(tmp_path, monkeypatch):
    load = suites.load_configs
    monkeypatch.setattr(
        suites, "load_configs", lambda p, sets: load(p, sets) if "1x8_classic" in p.name else []
    )
    page = fxopt.reproduce("league", tmp_path, overrides={"runs": 2, "budget": 60}, workers=1)
    said = fxopt_here(
        "reproduce", "league", "--out", tmp_path, "--set", "runs=2", "--set", "budget=60"
    )
    assert said.out == f"{page} is up to date.\n"
