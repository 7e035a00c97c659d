import os
import subprocess
import sys

from tests.support.package_copy import PackageCopy
from tests.support.studies import ROOT, fxopt_process

LINT = "import sys, importlinter.cli as c; sys.exit(c.lint_imports(sys.argv[1], no_cache=True))"


def lint_imports(folder):
    """By the contracts in pyproject.toml."""
    command = [sys.executable, "-c", LINT, ROOT / "pyproject.toml"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


def test_imports_run_one_way():
    done = lint_imports(ROOT)
    assert done.returncode == 0, done.stdout


def test_an_import_upwards_is_found(tmp_path):
    PackageCopy(tmp_path).add("study/upwards.py", "import fxopt.api.frames")
    done = lint_imports(tmp_path)
    assert (done.returncode, "fxopt.study.upwards" in done.stdout) == (1, True)


def test_the_architecture_page_lists_every_package():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    packages = [path.parent.name for path in (ROOT / "fxopt").glob("*/__init__.py")]
    assert [name for name in packages if f"`{name}`" not in page] == []


def test_a_study_of_a_plane_frame_loads_no_library_that_it_does_not_use(tmp_path):
    study = "run", "frame_3x24_de_fx", "--set", "runs=2", "--set", "budget=120", "--force"
    for _ in "with the kernel to compile", "afterwards":
        said = fxopt_process(
            *study, "--out", tmp_path, cwd=ROOT, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
        )
    loaded = {line.split("|")[-1].strip() for line in said.err.splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"scipy", "matplotlib", "numba", "openpyxl", "jinja2"}
