import numpy as np
import pytest
from pytest import approx

from fxopt.problems.assessment import Assessment
from tests.support import pynite_peer
from tests.support.dense_solver import DenseModel
from tests.support.frames import (
    BENCHMARK_FRAMES,
    INCH,
    KIP,
    KIP_INCH,
    E,
    assess,
    beam,
    benchmark,
    frame_file,
    peak_moment,
    shapes,
)
from tests.support.random_frames import general_frame, rigid_frame
from tests.support.solution import disagreement, solution_of

L = 336
SHAPE = shapes()["W14X48"]


def require_peers_agree(assessment, design, tolerance):
    frame = assessment.frame
    dense = DenseModel(frame, design)
    for index, load_set in enumerate(assessment.response.sets):
        found, factors = solution_of(assessment, index), load_set.combination.factors
        assert disagreement(found, dense.solve(factors)) < tolerance
    assert disagreement(found, pynite_peer.solve(frame, design, factors)) < tolerance


@pytest.mark.parametrize("name", BENCHMARK_FRAMES)
def test_benchmarks_agree_with_peers(name):
    problem = benchmark(name)
    design = np.random.default_rng(0).integers(problem.upper + 1)
    require_peers_agree(Assessment(problem, design), design, 1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_irregular_rigid_frames_agree_with_peers(seed):
    assessment = assess(rigid_frame(seed))
    require_peers_agree(assessment, [0] * len(assessment.sections), 1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_hinges_supports_and_every_kind_of_load_agree_with_peers(seed):
    assessment = assess(general_frame(seed))
    require_peers_agree(assessment, [0] * len(assessment.sections), 1e-8)


@pytest.mark.parametrize("seed", range(6))
def test_envelopes_match_a_subdivided_frame(seed):
    assessment = assess(general_frame(seed))
    response, frame = assessment.response, assessment.frame
    dense = DenseModel(frame, [0] * len(frame.groups), pieces=20)
    dense.solve(response.sets[0].combination.factors)
    # Point loads stand at the start of a piece, so the pieces' far ends see past them.
    tension = np.hstack([-dense.forces[:, :1, 0, 0], dense.forces[:, :, 1, 0]])
    moments = np.abs(dense.forces[..., 2]).max(axis=(1, 2))
    peaks = [response.peak_moments(m)[0] for m in range(len(frame.members))]
    assert peaks == approx(moments, rel=5e-3, abs=1e-6 * moments.max())
    assert response.envelopes.tension[0] == approx(tension.max(axis=1).clip(0), abs=0.3 * KIP)
    assert response.envelopes.compression[0] == approx(
        -tension.min(axis=1).clip(None, 0), abs=0.3 * KIP
    )


@pytest.mark.parametrize(
    ("supports", "hinges", "expected"),
    [
        (("pinned", "roller-x"), (), 1 / 8),
        (("fixed", "fixed"), (), 1 / 12),
        (("fixed", "fixed"), ("end",), 1 / 8),
        (("fixed", "fixed"), ("both",), 1 / 8),
        (("fixed", None), (), 1 / 2),
    ],
)
def test_peak_moment_under_a_uniform_load(supports, hinges, expected):
    assessment = assess(beam(L, supports, hinges, on_member={"wy": -0.1}))
    assert peak_moment(assessment) == approx(expected * 0.1 * L**2, rel=1e-12)


def test_off_centre_peak():
    assessment = assess(beam(L, on_member={"wy": -0.1}, on_end={"mz": -700}))
    reaction = 0.1 * L / 2 - 700 / L
    assert peak_moment(assessment) == approx(reaction**2 / (2 * 0.1), rel=1e-12)


@pytest.mark.parametrize("at", [1e-3, 50, L / 4, L / 2, L - 1e-3])
def test_peak_under_a_point_load(at):
    assessment = assess(beam(L, on_member={"points": [{"at": at, "fy": -10}]}))
    assert peak_moment(assessment) == approx(10 * at * (L - at) / L, rel=1e-8)
    assert assessment.response.envelopes.shear[0, 0] == approx(10 * KIP * max(at, L - at) / L)


def test_axial_force_changes_sign_at_a_point_load():
    load = {"points": [{"at": L / 3, "fx": 30}]}
    envelopes = assess(beam(L, ("pinned", "pinned"), on_member=load)).response.envelopes
    assert (envelopes.tension[0, 0], envelopes.compression[0, 0]) == approx((20 * KIP, 10 * KIP))


def test_diagram_of_a_simple_beam():
    diagram = assess(beam(L, on_member={"wy": -0.1})).response.diagram(0, 0)
    x = diagram.distance / INCH
    assert diagram.moment / KIP_INCH == approx(0.1 * x * (L - x) / 2, abs=1e-9)
    assert diagram.shear / KIP == approx(0.1 * (L / 2 - x), abs=1e-9)
    sag = 0.1 * x * (L**3 - 2 * L * x**2 + x**3) / (24 * E * SHAPE["Ix"])
    assert diagram.moved[:, 1] / INCH == approx(-sag, abs=1e-12)


def test_self_weight_of_a_rafter_is_per_unit_of_its_length():
    file = frame_file(
        {"A": (0, 0), "B": (400, 300)},
        {"A": "pinned", "B": "roller-x"},
        {"AB": {}},
        loads={"dead": {"self_weight": True}},
    )
    assert peak_moment(assess(file)) == approx(48 / 12_000 * 500 * 400 / 8, rel=1e-9)
