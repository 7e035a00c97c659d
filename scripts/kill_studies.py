"""Kills a study's parent or a worker at seeded moments, and checks each resumed result.

python -m scripts.kill_studies [KILLS]
"""

import random
import sys
import tempfile
import time
from pathlib import Path

from tests.support.killing import has_ended, start, stored_runs, wait_for, workers_of
from tests.support.studies import assert_same_arrays

STUDY = "frame_3x24_de_fx"


def finish(out: Path) -> str:
    process = start(STUDY, out, "--workers", 2)
    progress = process.communicate()[1]
    assert process.returncode == 0, progress
    return progress


def kill_once(out: Path, delay: float, of_parent: bool) -> str:
    """The delay counts from when the workers start."""
    process = start(STUDY, out, "--workers", 2)
    wait_for(lambda: len(workers_of(process)) == 2)
    workers = workers_of(process)
    time.sleep(delay)
    if any(map(has_ended, workers)):
        process.communicate()
        return ""
    (process if of_parent else workers[0]).kill()
    process.communicate()
    wait_for(lambda: all(map(has_ended, workers)), seconds=5)
    if not of_parent:
        assert process.returncode == 0
        return "a worker; the study went on"
    result = out / f"{STUDY}.h5"
    kept = 51 if result.exists() else len(stored_runs(result.with_suffix(".h5.partial")))
    progress = finish(out)
    assert kept == 51 or f" {51 - kept}/{51 - kept} " in progress, progress
    return f"the parent; {kept} runs were kept, and only the others done"


def main(kills: str = "30") -> None:
    rng = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        finish(Path(folder))
        for number in range(1, int(kills) + 1):
            outcome, of_parent = "", rng.random() < 0.6
            while not outcome:  # the study ended first
                out, delay = Path(tempfile.mkdtemp(dir=folder)), rng.uniform(0, 1)
                outcome = kill_once(out, delay, of_parent)
            assert_same_arrays(out / f"{STUDY}.h5", Path(folder, f"{STUDY}.h5"))
            print(f"{number:2}. at {delay:.2f} s, {outcome}; same result", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
