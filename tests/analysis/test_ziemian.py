"""Four of Ziemian and Ziemian's "Steel benchmark frames" (2021, doi 10.17632/39sjhchwtx.1).

Their answers, in inches and kip-in, are from an elastic analysis with large displacements. They
come from public transcriptions, and are under CC BY 4.0.
"""

from pathlib import Path

import pytest
from pytest import approx

import fxopt
from tests.support.frames import INCH, KIP_INCH

FRAMES = Path(__file__).parent.parent / "data" / "ziemian"


@pytest.mark.parametrize(
    ("number", "sways", "moments"),
    [
        (1, {"n9": 1.190821, "n13": 1.163823}, {"c1": 2427.99, "c2": 2379.20, "g": 1273.52}),
        (
            2,
            {"n9": 7.070669, "n10": 12.107843, "n17": 9.620407},
            {"c1": 483.59, "c2": 4678.42, "r1": 4166.30},
        ),
        (3, {"n9": 1.878256, "n10": 1.918637, "n17": 1.908345, "n18": 1.946658}, {}),
        (5, {"n14": 2.321111, "n18": 2.302867, "n25": 2.213882, "n29": 2.183901}, {}),
    ],
)
def test_sways_and_moments(number, sways, moments):
    problem = fxopt.load_problem(FRAMES / f"ziemian_{number}.yaml")
    answer = fxopt.check(problem, [names[0] for names in problem.choices]).as_json()
    moved, members = answer["displacements"]["default"], answer["members"]
    found = {node: moved[node][0] / INCH for node in sways}
    found |= {name: members[name]["max_moment_nm"] / KIP_INCH for name in moments}
    assert found == approx(sways | moments, rel=0.02)
