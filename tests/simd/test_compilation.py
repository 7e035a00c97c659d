import pytest

from tests.support.package_copy import PackageCopy

DESIGN = "frame_1x8", "W18X46 W16X31 W16X26 W12X16 W18X35 W18X35 W18X35 W16X26"
ROOF_RATIO = 0.92617  # from an independent evaluator


def test_the_kernel_is_compiled_once_and_again_after_an_edit_or_damage(tmp_path):
    copy = PackageCopy(tmp_path)
    assert copy.check(*DESIGN)[1]
    answer, compiled = copy.check(*DESIGN)
    assert (answer["max_ratio"], compiled) == (pytest.approx(ROOF_RATIO, abs=1e-5), False)

    # Not the file of the kernel's outermost function, which is all that Numba would watch.
    copy.edit("codes/service.py", "abs(movement) *", "2 * abs(movement) *")
    answer, compiled = copy.check(*DESIGN)
    assert (answer["max_ratio"], compiled) == (pytest.approx(2 * ROOF_RATIO, abs=2e-5), True)

    for path in tmp_path.rglob("*.nb[ic]"):
        path.write_bytes(path.read_bytes()[:50])
    assert copy.check(*DESIGN) == (answer, True)


def test_it_runs_on_a_generic_cpu_with_nowhere_to_write(tmp_path):
    copy = PackageCopy(tmp_path)
    blocked = tmp_path / "fxopt" / "problems" / "__pycache__"
    blocked.touch()  # a file where the folder would go stops even root
    nowhere = {"HOME": str(blocked / "home"), "NUMBA_CPU_NAME": "generic"}
    answer, compiled = copy.check(*DESIGN, **nowhere)
    assert (answer["max_ratio"], compiled) == (pytest.approx(ROOF_RATIO, abs=1e-5), True)
    assert not list(tmp_path.rglob("*.nbi"))
