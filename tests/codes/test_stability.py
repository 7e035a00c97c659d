"""The ways in which a whole frame buckles, beside their closed forms."""

from math import pi, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

import fxopt
from fxopt.display.numbers import ratio_text
from tests.support import hand_checks
from tests.support.cases import case
from tests.support.dense_solver import DenseModel
from tests.support.frames import KIP, E, assess, beam, frame_file, peak_moment, problem_of, shapes
from tests.support.random_frames import general_frame

SHAPE = shapes()["W14X48"]
EI = E * SHAPE["Ix"]
BY_LENGTH = {"code": "aisc-360-22", "analysis": "second-order"}


def flagpole(load, push=0, **keys):
    loads = {"factored": {"nodes": {"B": {"fx": push, "fy": -load}}}}
    nodes = {"A": (0, 0), "B": (0, 240)}
    return frame_file(nodes, {"A": "fixed"}, {"AB": {}}, loads=loads, **keys)


def buckling_factors(file):
    problem = problem_of(file)
    return problem.buckling_factors([0] * len(problem.variables))


@pytest.mark.parametrize("analysis", ["first-order", "second-order", "direct"])
@pytest.mark.parametrize("load", [100, 2000])
def test_a_flagpoles_buckling_factor_is_eulers(analysis, load):
    factors = [factor for _, factor in buckling_factors(flagpole(load, analysis=analysis))]
    assert factors == approx([pi**2 * EI / 480**2 / load] * len(factors), rel=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_buckling_factors_are_the_dense_solvers_eigenvalues(seed):
    file = general_frame(seed)
    dense = DenseModel(problem_of(file).frame, [0] * len(file["groups"]), pieces=8)
    for load_set, factor in buckling_factors(file):
        assert factor == approx(dense.buckling_factor(load_set.combination.factors), rel=0.01)


@pytest.mark.parametrize(("push", "shears"), [(0, [0.2, -0.2]), (0.05, [0.25, -0.15]), (1, [1])])
def test_second_order_adds_notional_loads_only_where_nothing_else_pushes(push, shears):
    response = assess(flagpole(100, push, **BY_LENGTH)).response
    strength = [load_set.strength for load_set in response.sets]
    assert -response.reactions[strength, 0, 0] / KIP == approx(shears)


@pytest.mark.parametrize("amplification", [1.2, 1.49, 1.51, 3])
def test_sway_may_grow_by_half_under_the_effective_length_method(amplification):
    u = brentq(lambda u: 3 * (tan(u) - u) / u**3 - amplification, 0.1, 1.5)
    file = flagpole(u**2 * EI / 240**2, **BY_LENGTH)
    assert assess(file).ratios["sway amplification"] == approx(3 - 3 / amplification, rel=1e-3)
    assert "sway amplification" not in assess(file | {"analysis": "direct"}).ratios


@pytest.mark.parametrize("analysis", ["second-order", "direct"])
@pytest.mark.parametrize("hinges", ["both", []])
def test_columns_that_are_only_tied_together_buckle_over_their_whole_length(analysis, hinges):
    """Even a rigid tie cannot make them stronger than the column curve gives the frame's mode."""
    file = case("tied_columns") | {"analysis": analysis}
    file["members"]["tie"]["hinges"] = hinges
    problem = fxopt.load_problem(file)
    design = problem.design_of(["W8X31", "W6X9"])
    factor = DenseModel(problem.frame, design, pieces=8).buckling_factor({"p": 1})
    column = shapes()["W8X31"]
    length = pi * (E * column["Ix"] / (310 * factor)) ** 0.5
    elastic = 310 / hand_checks.compression_2022(column, 50, length, 1, 1, set())
    ratio = fxopt.check(problem, ["W8X31", "W6X9"]).ratios["frame buckling"]
    # A tie that stays elastic restrains a yielding column better than it does an elastic one.
    assert ratio == approx(elastic, rel=1e-3) if hinges else 0.85 * elastic < ratio < elastic


def snapping_load(file):
    def stands(load):
        loads = {"p": {"nodes": {"B": {"fy": -load}}}}
        return fxopt.check(file | {"loads": loads}, ["W18X50"]).max_ratio < float("inf")

    loads = [load / 20 for load in range(130, 230)]
    standing = list(map(stands, loads))
    assert standing == sorted(standing, reverse=True)
    return loads[sum(standing)]


@pytest.mark.parametrize(
    ("analysis", "stiffness", "rise"),
    [("second-order", 1, 0.6), ("direct", 0.8, 0.6 - 30 / 1000)],
)
def test_a_shallow_arch_snaps_at_the_load_of_a_two_bar_truss(analysis, stiffness, rise):
    """Under `direct` it is built 1/1000 of its length too low."""
    file = case("snap_through") | {"code": "none", "analysis": analysis}
    load = 2 / 27**0.5 * stiffness * E * shapes()["W18X50"]["A"] * (rise / 15) ** 3
    assert snapping_load(file) == approx(load, rel=0.01)


def test_an_arch_is_outside_the_effective_length_method():
    problem = fxopt.load_problem(case("snap_through") | {"analysis": "second-order"})
    assert problem.frame.analysis == "direct"
    assert [caution.kind for caution in problem.cautions] == ["analysis"]


@pytest.mark.parametrize(("load", "warned"), [(100, False), (200, True)])
def test_first_order_is_not_amplified_but_warns_where_direct_fails(load, warned):
    groups = {"all": {"sections": "W14X48", "unbraced": {"top": 0, "bottom": 0}}}
    file = beam(336, on_member={"wy": -0.14}, on_end={"fx": -load}, groups=groups)
    file["loads"] = {"factored": file["loads"]["live"]}
    first = assess(file | {"code": "aisc-360-22"})
    direct = assess(file | {"code": "aisc-360-22", "analysis": "direct"})
    assert peak_moment(first) == approx(0.14 * 336**2 / 8)
    assert (first.feasible, direct.feasible) == (True, not warned)
    said = [(w.kind, ratio_text(direct.max_ratio) in w) for w in first.warnings]
    assert said == [("first-order", True)] * warned
