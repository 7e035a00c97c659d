"""A study in its own processes, to be killed."""

import subprocess
import time
from contextlib import suppress

import psutil

from fxopt.study.journal import Journal
from tests.support.studies import COMMAND, ROOT

SLOW = """\
frame: frame_1x8
algorithm: {name: "tests.support.outsider:Slow"}
budget: 100
runs: 24
"""


def start(config, out, *more, **options):
    command = [*COMMAND, "run", str(config), "--out", str(out), *map(str, more)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, cwd=ROOT, text=True, **pipes, **options)


def wait_for(condition, seconds=120):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.005)


def wait_for_a_run(process, partial):
    """Until the journal has grown past its heading."""

    def holds_a_run():
        assert process.poll() is None, process.communicate()[1]
        return partial.exists() and b"NUMPY" in partial.read_bytes()[:-2000]

    wait_for(holds_a_run)


def workers_of(process):
    """Forked or spawned; libraries start other children."""
    workers = []
    for child in psutil.Process(process.pid).children():
        with suppress(psutil.NoSuchProcess):
            if {"fxopt", "--multiprocessing-fork"} & set(child.cmdline()):
                workers.append(child)
    return workers


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def stored_runs(partial):
    journal = Journal(partial)
    journal.close()
    return set(journal.runs)
