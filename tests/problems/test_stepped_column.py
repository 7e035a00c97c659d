import numpy as np
import pytest
from pytest import approx

from fxopt.problems.registry import BENCHMARKS, load_problem

MOMENTS = 1e6 * (5 - 0.1 * np.arange(50))
FULLY_STRESSED = np.cbrt(4 * MOMENTS / (np.pi * 250e6))


def test_the_fully_stressed_column_has_the_lightest_known_weight():
    outcome = load_problem("stepped_column").evaluate(FULLY_STRESSED)
    assert outcome.ratios[0] == approx(np.ones(50), rel=1e-12)
    assert outcome.weight[0] == approx(6508.27, abs=0.005)
    assert outcome.weight[0] == approx(BENCHMARKS["stepped_column"].lightest_known, abs=0.005)


def test_thinning_one_segment_overstresses_only_that_one():
    radii = FULLY_STRESSED * np.where(np.eye(50), 0.99, 1.001)
    assert ((load_problem("stepped_column").evaluate(radii).ratios > 1) == np.eye(50)).all()


@pytest.mark.parametrize("radius", [0, -0.1, np.nan])
def test_a_radius_must_be_positive(radius):
    with pytest.raises(ValueError, match="positive"):
        load_problem("stepped_column").evaluate([radius] + [0.3] * 49)
