"""Small studies, run in this process or through the command."""

import contextlib
import io
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import h5py
import numpy as np

from fxopt.cli.app import main
from fxopt.inputs.document import Document
from fxopt.study.config import read_config

ROOT = Path(__file__).parent.parent.parent
COMMAND = [sys.executable, "-m", "fxopt"]


class Said(NamedTuple):
    status: int
    out: str
    err: str


class Watched:
    """Counts analyses outside the driver, and can spoil their outcome."""

    def __init__(self, problem, spoil=None):
        self._problem, self._spoil, self.designs = problem, spoil, []

    def __getattr__(self, name):
        return getattr(self._problem, name)

    def evaluate(self, designs):
        self.designs += np.asarray(designs).tolist()
        outcome = self._problem.evaluate(designs)
        if self._spoil:
            return replace(outcome, ratios=self._spoil(np.asarray(designs), outcome.ratios))
        return outcome


def config_of(**keys):
    return read_config(Document({"frame": "frame_1x8"} | keys, "test"), "test")


def fxopt_here(*arguments):
    """The command, without the second that a new process costs."""
    out, err = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["fxopt", *map(str, arguments)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            main()
        except SystemExit as end:
            return Said(int(end.code or 0), out.getvalue(), err.getvalue())
    raise AssertionError("the command did not exit")


def fxopt_process(*arguments, **options):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=300, **options
    )
    return Said(done.returncode, done.stdout, done.stderr)


def datasets(path):
    """Every dataset of a result, read with plain h5py."""
    found = {}

    def read(name, item):
        if isinstance(item, h5py.Dataset):
            found[name] = item[()]

    with h5py.File(path) as file:
        file.visititems(read)
    return found


def assert_same_arrays(first, second):
    np.testing.assert_equal(datasets(first), datasets(second))
