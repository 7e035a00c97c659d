"""Closed forms are those of Timoshenko and Gere's Theory of Elastic Stability, chapters 1 and 2.

Each is written for compression; tension makes k imaginary.
"""

from cmath import cos, sin, sqrt, tan
from math import hypot, pi

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp
from scipy.optimize import brentq

from tests.support import pynite_peer
from tests.support.dense_solver import DenseModel
from tests.support.frames import (
    INCH,
    KIP,
    KIP_INCH,
    E,
    assess,
    beam,
    frame_file,
    peak_moment,
    portal,
    problem_of,
    shapes,
)
from tests.support.random_frames import frame_of, general_frame, scaled
from tests.support.solution import disagreement, properties, solution_of

L, W, Q = 336, 0.02, 2.0
SHAPE = shapes()["W14X48"]
EI = E * SHAPE["Ix"]
EULER = pi**2 * EI / L**2
EXACT = 1e-8
SHARES = pytest.mark.parametrize("share", [-4, -0.5, 0.01, 0.4, 0.8, 0.98])  # of buckling
ENDS = pytest.mark.parametrize("hinges", [(), ("start",), ("end",), ("both",)])


def strut(load, supports=("pinned", "roller-x"), hinges=(), across=None, on_end=None, **keys):
    """A level member in compression, and its k."""
    on_end = {"fx": -load} | (on_end or {})
    keys = {"analysis": "second-order", "limits": {"beam_deflection": "1 in"}} | keys
    return assess(beam(L, supports, hinges, across, on_end, **keys)), sqrt(load / EI)


@SHARES
@ENDS
def test_pinned_strut_under_a_uniform_load(share, hinges):
    assessment, k = strut(share * EULER, hinges=hinges, across={"wy": -W})
    moment = W / k**2 * (1 / cos(k * L / 2) - 1)
    assert peak_moment(assessment) == approx(moment.real, rel=EXACT)
    sag = (moment - W * L**2 / 8) / (share * EULER)
    assert assessment.ratios["deflection AB"] == approx(sag.real, rel=EXACT)


@SHARES
@ENDS
def test_pinned_strut_under_a_point_load(share, hinges):
    at = 0.7 * L
    point = {"points": [{"at": at, "fy": -Q}]}
    assessment, k = strut(share * EULER, hinges=hinges, across=point)
    amplitude = Q * sin(k * (L - at)) / (k * sin(k * L))
    peak = amplitude if k.real * at > pi / 2 else amplitude * sin(k * at)
    assert peak_moment(assessment) == approx(peak.real, rel=EXACT)


@SHARES
def test_pinned_strut_under_an_end_moment(share):
    assessment, k = strut(share * EULER, on_end={"mz": 100})
    peak = 100 / sin(k * L).real if k.real * L > pi / 2 else 100
    assert peak_moment(assessment) == approx(peak, rel=EXACT)


@SHARES
def test_cantilever(share):
    load = share * EULER / 4
    assessment, k = strut(load, ("fixed", None), on_end={"fy": Q})
    moment = (Q * tan(k * L) / k).real
    assert peak_moment(assessment) == approx(moment, rel=EXACT)
    assert assessment.response.reactions[0, 0] / (KIP, KIP, KIP_INCH) == approx([load, -Q, -moment])
    tip = assessment.response.displacements[0, 1, 1] / INCH
    assert tip == approx((moment - Q * L) / load, rel=EXACT)


@SHARES
@pytest.mark.parametrize("hinges", [(), ("end",)])
def test_propped_strut(share, hinges):
    load = share * 20.19 * EI / L**2
    assessment, k = strut(load, ("fixed", "roller-x"), hinges, {"wy": -W})
    u = k * L / 2
    free_turn = W * L**3 / (24 * EI) * 3 * (tan(u) - u) / u**3
    flexibility = L / (3 * EI) * 3 / (2 * u) * (1 / (2 * u) - 1 / tan(2 * u))
    moment = assessment.response.diagram(0, 0).moment[0] / KIP_INCH
    assert moment == approx(-(free_turn / flexibility).real, rel=EXACT)


@pytest.mark.parametrize(
    ("supports", "hinges", "buckling"),
    [
        (("pinned", "roller-x"), (), EULER),
        (("pinned", "roller-x"), ("start",), EULER),
        (("pinned", "roller-x"), ("both",), EULER),
        (("fixed", "roller-x"), (), 20.19 * EI / L**2),
        (("fixed", "roller-x"), ("end",), 20.19 * EI / L**2),
        (("fixed", None), (), EULER / 4),
    ],
)
def test_a_straight_strut_stands_only_below_its_buckling_load(supports, hinges, buckling):
    shares = [0.999, 1.001, 2, 3.9, 4.1, 6, 9.5, 50]
    stands = [strut(s * buckling, supports, hinges, limits={})[0].stands for s in shares]
    assert stands == [share < 1 for share in shares]


@pytest.mark.parametrize("degrees", [90, 45, 0])
def test_cantilever_at_80_percent_of_buckling_under_a_load_along_it(degrees):
    c, s = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    along = 0.8 * 7.837 * EI / L**3
    loads = {
        "members": {"AB": {"wx": -along * c, "wy": -along * s}},
        "nodes": {"B": {"fx": -Q * s, "fy": Q * c}},
    }
    nodes = {"A": (0, 0), "B": (L * c, L * s)}
    file = frame_file(nodes, {"A": "fixed"}, {"AB": {}}, analysis="second-order")
    assessment = assess(file | {"loads": {"live": loads}})

    # The slope and the moment obey θ′ = M/EI and M′ = −Q − w (L − x) θ.
    x = np.linspace(0, L, 200)
    exact = solve_bvp(
        lambda x, y: [y[1] / EI, -Q - along * (L - x) * y[0]],
        lambda base, tip: [base[0], tip[1]],
        *(x, np.zeros((2, len(x)))),
        tol=1e-6,
    )
    assert peak_moment(assessment) == approx(exact.y[1].max(), rel=0.01)


def test_cantilever_with_an_axial_point_load_along_it():
    at = 0.6 * L
    load = 0.8 * pi**2 * EI / (2 * at) ** 2
    point = {"points": [{"at": at, "fx": -load, "fy": Q}]}
    assessment, _ = strut(0, ("fixed", None), across=point)
    k = sqrt(load / EI)
    assert peak_moment(assessment) == approx((Q * tan(k * at) / k).real, rel=EXACT)


def test_leaning_column_drives_the_sway():
    loads = {"live": {"nodes": {"B": {"fx": Q}, "C": {"fy": -300}}}}
    file = portal(girder={"hinges": "both"}, loads=loads, analysis="second-order")
    file["supports"]["D"] = "pinned"
    leaning, link = 300 / 144, E * SHAPE["A"] / 360
    stiffness = 3 * EI / 144**3 - leaning * link / (link - leaning)
    drop = 300 * 144 / (E * SHAPE["A"])  # tilts the link, which then spans less
    sway = (Q + leaning * link / (link - leaning) * -(drop**2) / (2 * 360)) / stiffness
    assert assess(file).response.displacements[0, 1, 0] / INCH == approx(sway, rel=1e-6)


def heavily_loaded(seed, analysis, inches=2):
    """At half its buckling load, or less if it would then move further than this in first order."""
    file = general_frame(seed)
    frame = frame_of(file)
    dense = DenseModel(frame, [0] * len(frame.groups), pieces=2)
    factor = min(
        min(
            0.5 * dense.buckling_factor(c.factors),
            inches * INCH / np.abs(dense.solve(c.factors).displacements[:, :2]).max(),
        )
        for c in frame.strength + frame.service
    )
    return scaled(file, factor) | {"analysis": analysis}


@pytest.mark.parametrize("seed", range(8))
def test_random_frames_agree_with_subdivided_cubic_elements(seed):
    assessment = assess(heavily_loaded(seed, "second-order"))
    frame = assessment.frame
    dense = DenseModel(frame, [0] * len(frame.groups), pieces=20)
    expected = dense.solve(frame.service[0].factors, second_order=True)
    assert disagreement(solution_of(assessment, -1), expected, shear=False) < 1e-3
    moments = [np.abs(assessment.response.diagram(-1, m).moment).max() for m in range(3)]
    peaks = np.abs(dense.forces[..., 2]).max(axis=(1, 2))
    assert moments == approx(peaks[:3], rel=0.01, abs=1e-4 * peaks.max())


@pytest.mark.parametrize("seed", range(3))
def test_random_frames_agree_with_pynite_on_subdivided_members(seed):
    """Its chords do not shorten as they turn, so they may turn only a little."""
    assessment = assess(heavily_loaded(seed, "second-order", inches=0.4))
    frame = assessment.frame
    factors = frame.service[0].factors
    expected = pynite_peer.solve(frame, [0] * len(frame.groups), factors, 4, second_order=True)
    assert disagreement(solution_of(assessment, -1), expected, shear=False) < 0.01


def flattened(file, problem):
    """With each shallow arch built lower by 1/1000 of its length."""
    names, places = list(file["nodes"]), [complex(*place) for place in file["nodes"].values()]
    for arch, rise in problem.restraint.arches.items():
        first, last = (places[node] for node in arch.ends)
        for node in arch.nodes:
            off = ((places[node] - first) / (last - first)).imag * 1j * (last - first)
            places[node] -= off * arch.length / 1000 / rise
    return file | {"nodes": {n: [p.real, p.imag] for n, p in zip(names, places, strict=True)}}


@pytest.mark.parametrize("seed", range(4))
def test_direct_analysis_of_random_frames(seed):
    file = scaled(heavily_loaded(seed, "direct"), 0.15)
    assessment = assess(file)
    frame, design = frame_of(flattened(file, assessment.problem)), [0] * len(file["groups"])
    dense = DenseModel(frame, design, pieces=4)
    squash = frame.steel.Fy * properties(frame, design, "A")
    for index, way in enumerate((1, -1)):
        expected = dense.solve(frame.strength[0].factors, True, way, squash)
        assert disagreement(solution_of(assessment, index), expected, shear=False) < 1e-3


def flagpole(load, section="W14X48", **keys):
    nodes, loads = {"A": (0, 0), "B": (0, 100)}, {"dead": {"nodes": {"B": {"fx": Q, "fy": -load}}}}
    keys = {"analysis": "direct", "loads": loads} | keys
    return assess(frame_file(nodes, {"A": "fixed"}, {"AB": {}}, section, **keys))


@pytest.mark.parametrize("share", [0.2, 0.49, 0.55, 0.85])  # of the squash load
def test_direct_reduces_stiffness_and_adds_notional_loads_only_for_strength(share):
    load = share * 50 * SHAPE["A"]
    tau = 4 * share * (1 - share) if share > 0.5 else 1
    response = flagpole(load).response
    expected = [(0.8, tau, Q + 0.002 * load), (0.8, tau, Q - 0.002 * load), (1, 1, Q)]
    for moved, (reduction, tau_b, push) in zip(response.displacements, expected, strict=True):
        k = sqrt(load / (reduction * tau_b * EI))
        sway = push * (tan(100 * k) / k - 100).real / load
        shortening = load * 100 / (reduction * E * SHAPE["A"]) + sway**2 / (2 * 100)
        assert moved[1, :2] / INCH == approx([sway, -shortening], rel=EXACT)


def test_tau_b_of_a_slender_web_uses_its_effective_area():
    s = shapes()["W16X31"]
    root = 1.31 * 1.49 * (E / 50) ** 0.5 / s["h/tw"]
    effective = s["A"] - s["h/tw"] * s["tw"] ** 2 * (1 - (1 - 0.18 * root) * root)
    load = 0.7 * 50 * effective
    k = sqrt(load / (0.8 * 4 * 0.7 * 0.3 * E * s["Ix"]))
    expected = (Q + 0.002 * load) * (tan(100 * k) / k).real
    assert peak_moment(flagpole(load, "W16X31")) == approx(expected, rel=EXACT)


def test_direct_fails_past_the_squash_load():
    assert not flagpole(1.01 * 50 * SHAPE["A"]).stands


def test_a_design_that_buckles_is_infeasible_with_nothing_else_to_check():
    file = beam(L, on_end={"fx": -EULER * 1.1}, analysis="second-order")
    file["groups"]["all"]["sections"] = ["W14X48", "W14X90"]
    problem = problem_of(file)
    assert problem.constraints == ("stability",)
    assert problem.evaluate([[0]] * 8 + [[1]]).ratios[:, 0].tolist() == [np.inf] * 8 + [0]


def test_a_nearly_clamped_strut_does_not_stand_again_in_a_higher_mode():
    groups = {"all": {"sections": "W8X18"}, "stub": {"sections": "W36X925"}}
    nodes = {"A": (0, 0), "B": (L, 0), "C": (L + 20, 0)}
    supports = {"A": "fixed", "B": "roller-x", "C": "roller-x"}
    file = frame_file(nodes, supports, {"AB": {}, "BC": {"group": "stub"}}, groups=groups)
    buckling = 4 * pi**2 * E * shapes()["W8X18"]["Ix"] / L**2
    for share in 0.99, 1.01, 1.2, 1.9, 3:
        loads = {"live": {"nodes": {"B": {"fx": -share * buckling}}}}
        assert assess(file | {"loads": loads, "analysis": "second-order"}).stands == (share < 1)


@pytest.mark.parametrize("load", [0.01, 100])
def test_two_nearly_straight_ties_hang_as_a_cable_does(load):
    nodes, bar = {"A": (0, 0), "B": (200, -0.5), "C": (400, 0)}, {"hinges": "both"}
    file = frame_file(nodes, dict.fromkeys("AC", "pinned"), {"AB": bar, "BC": bar})
    file |= {"analysis": "second-order", "loads": {"live": {"nodes": {"B": {"fy": -load}}}}}

    def tension(sag):
        return E * SHAPE["A"] * (hypot(200, sag) / hypot(200, 0.5) - 1)

    sag = brentq(lambda sag: 2 * tension(sag) * sag / hypot(200, sag) - load, 0.5, 100)
    found = assess(file).response.envelopes.tension[0] / KIP
    assert found == approx([tension(sag)] * 2, rel=2e-3)


def test_uplift_does_not_lessen_the_notional_loads():
    loads = {"dead": {"nodes": {"B": {"fy": -100}}}, "wind": {"nodes": {"B": {"fy": 60}}}}
    reactions = flagpole(0, loads=loads).response.reactions
    assert reactions[:, 0, 0] / KIP == approx([-0.2, 0.2, 0], abs=1e-12)
