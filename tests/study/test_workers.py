"""Studies in real processes: several workers, signals, a full disk and a cluster."""

import os
import signal
import socket
import subprocess
import sys

import h5py
import pytest

from tests.support.killing import (
    SLOW,
    has_ended,
    start,
    stored_runs,
    wait_for,
    wait_for_a_run,
    workers_of,
)
from tests.support.studies import ROOT, assert_same_arrays, datasets, fxopt_here, fxopt_process

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals or resource limits")


@pytest.fixture(scope="module")
def slow(tmp_path_factory):
    """The config, and its unbroken result from one process."""
    folder = tmp_path_factory.mktemp("slow")
    (folder / "slow.yaml").write_text(SLOW)
    assert fxopt_here("run", folder / "slow.yaml", "--out", folder, "--workers", 1).status == 0
    return folder / "slow.yaml", folder / "slow.h5"


def resumes(slow, out):
    kept = len(stored_runs(out / "slow.h5.partial"))
    said = fxopt_here("run", slow[0], "--out", out, "--workers", 1)
    assert 0 < kept < 24
    assert f"{24 - kept}/{24 - kept}" in said.err
    assert_same_arrays(out / "slow.h5", slow[1])


@pytest.mark.parametrize("method", ["default", "spawn"])
def test_results_are_identical_for_any_number_of_workers(tmp_path, method):
    study = "run", "frame_3x24_de_fx", "--set", "runs=7", "--set", "budget=1000", "--out"
    fxopt_here(*study, tmp_path / "one", "--workers", 1)
    choose = "" if method == "default" else f"multiprocessing.set_start_method({method!r})"
    program = f"import multiprocessing, fxopt.cli.app\n{choose}\nfxopt.cli.app.main()"
    out = tmp_path / "três trabalhadores"
    subprocess.run([sys.executable, "-c", program, *study, out, "--workers", "3"], check=True)
    assert_same_arrays(tmp_path / "one/frame_3x24_de_fx.h5", out / "frame_3x24_de_fx.h5")
    assert len(set(datasets(out / "frame_3x24_de_fx.h5")["best/weight"])) > 3


def test_a_killed_parent_leaves_no_worker_and_resumes(tmp_path, slow):
    process = start(slow[0], tmp_path, "--workers", 2)
    wait_for_a_run(process, tmp_path / "slow.h5.partial")
    workers = workers_of(process)
    process.kill()
    process.communicate()
    assert len(workers) == 2
    wait_for(lambda: all(map(has_ended, workers)))
    resumes(slow, tmp_path)


def test_a_killed_worker_is_replaced(tmp_path, slow):
    process = start(slow[0], tmp_path, "--workers", 2)
    wait_for_a_run(process, tmp_path / "slow.h5.partial")
    workers_of(process)[0].kill()
    process.communicate()
    assert process.returncode == 0
    assert_same_arrays(tmp_path / "slow.h5", slow[1])


@posix_only
def test_ctrl_c_is_quiet_and_a_second_command_is_kept_out(tmp_path, slow):
    process = start(slow[0], tmp_path, "--workers", 2, start_new_session=True)
    wait_for_a_run(process, tmp_path / "slow.h5.partial")
    process.send_signal(signal.SIGSTOP)
    second = fxopt_here("run", slow[0], "--out", tmp_path, "--force")
    os.killpg(process.pid, signal.SIGINT)
    process.send_signal(signal.SIGCONT)
    errors = process.communicate()[1]
    assert (second.status, "another fxopt command" in second.err) == (2, True)
    assert (process.returncode, "Traceback" in errors) == (130, False)
    resumes(slow, tmp_path)


@posix_only
def test_a_disk_that_fills_up_loses_no_finished_run(tmp_path, slow):
    import resource

    with h5py.File(slow[1]) as file:
        size = len(file.attrs["config"]) + 10_000  # the journal's heading, and a few runs

    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    said = fxopt_process("run", slow[0], "--out", tmp_path, cwd=ROOT, preexec_fn=limit_files)
    assert (said.status, "Traceback" in said.err) == (3, False)
    resumes(slow, tmp_path)


@pytest.mark.parametrize(
    ("algorithm", "message"), [("Dies", "3 workers died on run"), ("Raises", "of its own making")]
)
def test_an_algorithm_that_fails_every_time_stops_the_study(tmp_path, slow, algorithm, message):
    change = f"algorithm.name=tests.support.outsider:{algorithm}"
    said = fxopt_process(
        "run", slow[0], "--out", tmp_path, "--workers", 2, "--set", change, cwd=ROOT
    )
    assert (said.status, message in said.err) == (3, True)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.mark.slow
def test_a_dask_cluster_that_loses_a_worker_gives_the_local_result(tmp_path, slow):
    address = f"tcp://127.0.0.1:{free_port()}"
    elsewhere = tmp_path / "no shared files"
    elsewhere.mkdir()

    def dask(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0"]
        environment = os.environ | {"PYTHONPATH": str(ROOT)}
        return subprocess.Popen(command, cwd=elsewhere, env=environment, stderr=subprocess.DEVNULL)

    worker = "worker", address, "--nthreads", "1", "--no-nanny", "--host", "127.0.0.1"
    cluster = [dask("scheduler", "--host", address), dask(*worker), dask(*worker)]
    try:
        import distributed

        with distributed.Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        process = start(slow[0], tmp_path, "--scheduler", address)
        wait_for_a_run(process, tmp_path / "slow.h5.partial")
        cluster[1].kill()
        assert process.poll() is None
        errors = process.communicate(timeout=120)[1]
    finally:
        for member in cluster:
            member.kill()
            member.wait()
    assert process.returncode == 0, errors
    assert_same_arrays(tmp_path / "slow.h5", slow[1])


@pytest.mark.parametrize("accepts", [False, True])
def test_an_unreachable_or_silent_scheduler_is_reported(tmp_path, slow, monkeypatch, accepts):
    monkeypatch.setattr("fxopt.study.cluster_workers._CONNECT_WITHIN", 0.5)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        if accepts:
            ours.listen()
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        said = fxopt_here("run", slow[0], "--out", tmp_path, "--scheduler", address)
    assert (said.status, "cannot reach a scheduler" in said.err) == (2, True)
