import os
import subprocess

import pytest

from tests.support.studies import COMMAND, ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Windows reports it otherwise")
CHECK = ["check", "frame_1x8", *["W24X84"] * 8]
RESULT = ROOT / "tests" / "data" / "release_0_1_0" / "benchmark.h5"


def into_a_closed_pipe(*arguments):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing) as pipe:
        done = subprocess.run(
            [*COMMAND, *arguments], stdout=pipe, stderr=subprocess.PIPE, text=True
        )
    return done.returncode, [line for line in done.stderr.splitlines() if "Compiling" not in line]


@pytest.mark.parametrize(
    "arguments",
    [
        ["list"],
        ["--help"],
        ["--version"],
        [*CHECK, "--json"],
        ["compare", RESULT, "--format", "csv"],
    ],
)
def test_it_ends_quietly_with_the_status_of_sigpipe(arguments):
    assert into_a_closed_pipe(*arguments) == (128 + 13, [])


def test_the_report_is_still_written(tmp_path):
    assert into_a_closed_pipe(*CHECK, "--report", tmp_path / "page.html")[0] == 128 + 13
    assert "W24X84" in (tmp_path / "page.html").read_text(encoding="utf-8")
