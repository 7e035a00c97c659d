import numpy as np
import pytest

import fxopt
from fxopt.search.functioning import Mapped, Space
from fxopt.search.tapers import TAPERS, Exponential, Linear, Piecewise, Power
from tests.support.studies import config_of

HEIGHTS = np.array([0.0, 1, 2, 3, 4])


def reduced(name, taper=Exponential):
    problem = fxopt.load_problem(name)
    return problem, Space(problem, [(stack, taper) for stack in problem.stacks])


@pytest.mark.parametrize(
    ("name", "count"),
    [("stepped_column", 2), ("frame_1x8", 6), ("frame_3x15", 5), ("frame_3x24", 8)],
)
def test_the_reduced_space_has_the_papers_size(name, count):
    assert len(reduced(name)[1].lower) == count


def test_alpha_has_the_papers_bounds():
    space = reduced("stepped_column")[1]
    assert (space.lower[1], space.upper[1]) == pytest.approx((1, 1.00575817), abs=1e-8)


def test_upper_groups_take_the_section_nearest_in_area():
    problem, space = reduced("frame_3x24")
    positions = space.sample(np.random.default_rng(0), 200)
    areas = problem.choice_data[4].area
    for position, design in zip(positions, np.rint(space.expand(positions)), strict=True):
        assert design[:4].tolist() == np.rint(position[:4]).tolist()
        for first, base, alpha in (4, *position[[4, 6]]), (12, *position[[5, 7]]):
            wanted = areas[round(base)] / alpha ** (36 * 0.3048 * np.arange(8))
            nearest = np.abs(areas[:, None] - wanted).argmin(axis=0)
            assert design[first : first + 8].tolist() == nearest.tolist()


def test_many_sizes_find_the_same_sections_as_few_even_halfway_and_out_of_range():
    problem = fxopt.load_problem("frame_1x8")
    areas = problem.choice_data[0].area
    halfway = (areas[1:] + areas[:-1]) / 2
    wanted = [-np.inf, -1, 0, 1e300, np.inf, *areas, *halfway, *np.nextafter(halfway, 1)]
    space = Space(problem, [Mapped((0,), lambda row: wanted[int(row[0])], [[0, 1e3]], "listed")])
    positions = np.zeros((len(wanted), len(space.lower)))
    positions[:, -1] = range(len(wanted))
    assert space.expand(positions)[:, 0].tolist() == halfway.searchsorted(wanted).tolist()


@pytest.mark.parametrize("taper", TAPERS.values())
def test_every_taper_spans_straight_to_steepest_and_never_grows(taper):
    shape = taper(HEIGHTS, 20.0)
    ends = np.sort(shape.shares(np.array([shape.lower, shape.upper]))[:, -1])
    assert ends[0] <= 1 / 20 + 1e-12
    assert ends[1] == pytest.approx(1)
    problem, space = reduced("frame_3x15", taper)
    designs = np.rint(space.expand(space.sample(np.random.default_rng(0), 500))).astype(int)
    for stack in problem.stacks:
        assert (np.diff(problem.choice_data[0].area[designs[:, stack.variables]]) <= 0).all()


@pytest.mark.parametrize("name", ["frame_3x24", "stepped_column"])
@pytest.mark.parametrize("taper", TAPERS.values())
def test_one_position_expands_as_it_does_among_rows(name, taper):
    space = reduced(name, taper)[1]
    positions = space.sample(np.random.default_rng(0), 50)
    alone = np.array([space.expand(position[None])[0] for position in positions])
    assert alone == pytest.approx(space.expand(positions), rel=1e-14)


@pytest.mark.parametrize(
    ("taper", "parameters", "shares"),
    [
        (Exponential, [2], [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16]),
        (Linear, [0.2], [1, 0.8, 0.6, 0.4, 0.2]),
        (Power, [2], [1, 0.64, 0.36, 0.16, 0.04]),
        (Piecewise, [0.8, 0.25], [1, 0.9, 0.8, 0.5, 0.2]),
    ],
)
def test_tapers_by_hand(taper, parameters, shares):
    assert taper(HEIGHTS, 20.0).shares(np.array([parameters], float))[0] == pytest.approx(shares)


def test_the_power_taper_holds_the_columns_exact_optimum():
    config = config_of(frame="stepped_column", strategy="fx", functioning="power", budget=8000)
    assert config.run(0).weight == pytest.approx(6508.27, rel=1e-5)
