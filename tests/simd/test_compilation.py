import os
import subprocess
import sys

import pytest

from tests.support.package_copy import PackageCopy
from tests.support.studies import ROOT

DESIGN = "frame_1x8", "W18X46 W16X31 W16X26 W12X16 W18X35 W18X35 W18X35 W16X26"
ROOF_RATIO = 0.92617  # from an independent evaluator
TOY = """
from pathlib import Path
from factor import FACTOR
from fxopt.simd.compilation import compile_kernel

def times(number):
    return FACTOR * number

def answer():
    return compile_kernel(times, (1,), [Path("factor.py")])(10)
"""


@pytest.mark.slow
def test_the_kernel_is_compiled_once_and_again_after_an_edit_or_damage(tmp_path):
    copy = PackageCopy(tmp_path)
    assert copy.check(*DESIGN)[1]
    answer, compiled = copy.check(*DESIGN)
    assert (answer["max_ratio"], compiled) == (pytest.approx(ROOF_RATIO, abs=1e-5), False)

    # Not the file of the kernel's outermost function, which is all that Numba would watch.
    copy.edit("codes/checks/service.py", "else abs(by.x)", "else 2 * abs(by.x)")
    answer, compiled = copy.check(*DESIGN)
    assert (answer["max_ratio"], compiled) == (pytest.approx(2 * ROOF_RATIO, abs=2e-5), True)

    (path,) = tmp_path.rglob("*.kernel")
    path.write_bytes(path.read_bytes()[:-50])
    assert copy.check(*DESIGN) == (answer, True)


@pytest.mark.slow
def test_it_runs_on_a_generic_cpu_with_nowhere_to_write(tmp_path):
    copy = PackageCopy(tmp_path)
    blocked = tmp_path / "fxopt" / "problems" / "__pycache__"
    blocked.touch()  # a file where the folder would go stops even root
    nowhere = {"HOME": str(blocked / "home"), "NUMBA_CPU_NAME": "generic"}
    answer, compiled = copy.check(*DESIGN, **nowhere)
    assert (answer["max_ratio"], compiled) == (pytest.approx(ROOF_RATIO, abs=1e-5), True)
    assert not list(tmp_path.rglob("*.kernel"))


@pytest.fixture
def toy(tmp_path):
    """Runs a kernel that multiplies 10 by a factor from another file, in a new process."""
    (tmp_path / "toy.py").write_text(TOY)

    def run(factor, before="", **environment):
        (tmp_path / "factor.py").write_text(f"FACTOR = {factor}")
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("NUMBA")}
        done = subprocess.run(
            [sys.executable, "-B", "-c", f"import toy\n{before}\nprint(toy.answer())"],
            cwd=tmp_path,
            env=inherited | {"PYTHONPATH": str(ROOT)} | environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return int(done.stdout), "Compiling" in done.stderr

    return run


@pytest.mark.skipif(os.name != "posix", reason="needs resource limits")
def test_a_disk_that_fills_while_it_is_written_leaves_no_old_code(toy, tmp_path):
    assert toy(2) == (20, True)
    room_for_a_start = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))"
    assert toy(3, room_for_a_start) == (30, True)
    assert list((tmp_path / "__pycache__").iterdir()) == []
    assert [toy(3), toy(3)] == [(30, True), (30, False)]


def test_a_compiled_kernel_loads_without_numba(toy):
    toy(2)
    assert toy(2, "import sys; sys.modules['numba'] = None") == (20, False)


def test_old_code_under_the_new_name_is_not_loaded(toy, tmp_path):
    toy(2)
    old = next(tmp_path.rglob("*.kernel")).read_bytes()
    toy(3)
    next(tmp_path.rglob("*.kernel")).write_bytes(old)
    assert toy(3) == (30, True)


def test_code_imported_before_an_edit_is_not_stored_as_the_edited(toy):
    edit = "import time; time.sleep(0.05); open('factor.py', 'w').write('FACTOR = 3')"
    assert toy(2, edit) == (20, True)
    assert toy(3) == (30, True)


def test_each_cpu_keeps_a_file_until_the_sources_change(toy, tmp_path):
    cache = {"NUMBA_CACHE_DIR": str(tmp_path / "shared")}
    assert [toy(2, **cache), toy(2, NUMBA_CPU_NAME="generic", **cache)] == [(20, True)] * 2
    assert toy(2, **cache) == (20, False)
    (folder,) = (tmp_path / "shared").iterdir()
    (folder / "toy.times-7.py311.1.nbc").touch()  # as 0.1.0 named them
    toy(3, **cache)
    assert len(list(folder.iterdir())) == 1


@pytest.mark.slow
def test_it_is_compiled_even_with_numba_switched_off(tmp_path):
    copy = PackageCopy(tmp_path)
    for first in True, False:
        answer, compiled = copy.check(*DESIGN, NUMBA_DISABLE_JIT="1")
        assert (answer["max_ratio"], compiled) == (pytest.approx(ROOF_RATIO, abs=1e-5), first)
