import numpy as np

import fxopt


def test_pymoo_sees_the_weight_and_each_ratio_less_one():
    problem = fxopt.load_problem("frame_3x15")
    positions = np.random.default_rng(0).uniform(0, 266, (5, 11))
    objective, constraints = fxopt.to_pymoo(problem).evaluate(positions)
    outcome = problem.evaluate(np.rint(positions))
    np.testing.assert_array_equal(objective[:, 0], outcome.weight)
    np.testing.assert_array_equal(constraints, outcome.ratios - 1)
