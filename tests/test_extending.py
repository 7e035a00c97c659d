"""Each kind of extension takes one new file and one registration, as docs/extending.md says."""

import pytest

from tests.support.package_copy import PackageCopy
from tests.support.studies import ROOT, datasets
from tests.test_docs import blocks


@pytest.mark.slow
def test_an_algorithm_a_function_a_code_and_a_benchmark_work_together(tmp_path):
    pages = (ROOT / "docs" / name for name in ("extending.md", "optimisers.md"))
    files = {name: text for page in pages for _, name, text in blocks(page)}
    copy = PackageCopy(tmp_path)
    copy.add("search/annealing.py", files["annealing.py"])
    copy.edit(
        "search/registry.py", '"de":', '"annealing": "fxopt.search.annealing:Annealing", "de":'
    )
    for name in "search/parabolic.py", "codes/stress.py", "data/frames/mast.yaml":
        copy.add(name, files[f"fxopt/{name}"])
    copy.edit(
        "search/tapers.py", "TAPERS:", "from fxopt.search.parabolic import Parabolic\nTAPERS:"
    )
    copy.edit("search/tapers.py", '"linear":', '"parabolic": Parabolic, "linear":')
    copy.edit("codes/registry.py", "import allowable_stress", "import allowable_stress, stress")
    copy.edit("codes/registry.py", "lrfd_1999.CODE", "lrfd_1999.CODE, stress.CODE")
    mast = 'Benchmark("mast", "a cantilever", 340.2), Benchmark("frame_1x8"'
    copy.edit("problems/registry.py", 'Benchmark("frame_1x8"', mast)

    # 10 kip × 240 in on Sx = 81.6 in³, against 0.6 × 50 ksi.
    answer, _ = copy.check("mast", "W21X44", "W16X31", "--report", "mast.html")
    assert answer["members"]["lower"]["ratio"] == pytest.approx(2400 / 81.6 / 30)

    (tmp_path / "all.yaml").write_text(
        "{frame: mast, algorithm: annealing, strategy: fx, functioning: parabolic, runs: 2}"
    )
    said = copy.run("run", "all.yaml", "--set", "budget=800")
    assert said.status == 0, said.err
    assert (datasets(tmp_path / "results" / "all.h5")["best/max_ratio"] <= 1).all()
