"""Slopes from the factor in hand, beside differences of whole analyses."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from fxopt.problems.frame_sizing import FrameProblem
from fxopt.sections.sources import load_catalogue
from tests.support.cases import case
from tests.support.frames import E, beam, portal, problem_of, shapes
from tests.support.random_frames import general_frame, scaled

LIMITS = {"storey_drift": "1/400", "roof_sway": "1/500", "beam_deflection": "1/360"}
FIELDS = ([0, 2, 3], [1])  # of the kernel's sections: EA, weight and squash load; EI


def differences(file, step=1e-5):
    """Central ones, with the capacities held: only the analysis's own table changes."""
    problem = problem_of(file)
    design, table = [0] * len(problem.variables), problem.sizing.model.sections
    slopes = np.zeros((len(design), 2, len(problem.constraints)))
    for group, row in enumerate(problem.sizing.model.first_sections[:-1]):
        sound = table[row].copy()
        for which, fields in enumerate(FIELDS):
            for sign in 1, -1:
                table[row, fields] = sound[fields] * np.exp(sign * step)
                slopes[group, which] += sign * problem.evaluate(design).ratios[0] / (2 * step)
            table[row] = sound
    return problem, design, slopes


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    ("code", "analysis", "allowed"),
    [
        ("lrfd-1999", "first-order", 1e-4),
        ("aisc-360-22", "first-order", 1e-4),
        ("none", "second-order", 0.01),
        ("aisc-360-22", "direct", 0.01),
    ],
)
def test_slopes_are_the_differences(seed, code, analysis, allowed):
    file = scaled(general_frame(seed, code=code, analysis=analysis, limits=LIMITS), 0.3)
    problem, design, expected = differences(file)
    known = problem.sensitivity(np.array(design))
    smooth = [name != "frame buckling" for name in problem.constraints]
    # In second order, a set alone and sets that share factors each iterate to 1e-7.
    settled = 1e-12 if analysis == "first-order" else 1e-9
    assert known.ratios == approx(problem.evaluate(design).ratios[0], rel=settled)
    assert (np.abs(known.slopes - expected) / known.ratios)[..., smooth].max() < allowed


def test_a_simple_beams_deflection_is_reciprocal_in_its_inertia():
    problem = problem_of(beam(360, on_member={"wy": -0.1}, limits={"beam_deflection": "1 in"}))
    sag = 5 * 0.1 * 360**4 / (384 * E * shapes()["W14X48"]["Ix"])
    assert problem.sensitivity(np.array([0])).slopes.ravel() == approx([0, -sag], abs=1e-5)


@pytest.mark.parametrize(
    ("name", "sections", "constraint"),
    [
        ("tied_columns", ["W8X40", "W6X9"], "frame buckling"),
        ("soft_portal", ["W14X61", "W24X55"], "sway amplification"),
    ],
)
def test_the_ratios_of_stability_have_slopes_near_their_limit(name, sections, constraint):
    file = case(name)
    for group, section in zip(file["groups"].values(), sections, strict=True):
        group["sections"] = section
    problem, design, expected = differences(file, step=0.03)
    column = problem.constraints.index(constraint)
    found = problem.sensitivity(np.array(design)).slopes[..., column]
    assert found == approx(expected[..., column], abs=0.05 * np.abs(expected[..., column]).max())


@pytest.mark.parametrize("code", ["aisc-360-22", "lrfd-1999"])
def test_a_determinate_frames_rechecks_are_its_analyses(code):
    file = beam(240, on_member={"wy": -0.1}, on_end={"fx": -40}, section="all", code=code)
    problem = problem_of(file)
    every = problem.evaluate(np.arange(len(problem.choices[0]))[:, np.newaxis]).ratios
    assert problem.sensitivity(np.array([50])).rechecked[0] == approx(every, rel=1e-9)


def test_rechecks_hold_the_forces_of_a_redundant_frame():
    """As an analysis does, if the other section has the same area and inertia."""
    known = load_catalogue("aisc-v16").sections()["W14X48"]
    catalogue = {"sections": {"same": known, "weak": known | {"Zx": 0.95 * known["Zx"]}}}
    loads = {"u": {"members": {"BC": {"wy": -0.2}}, "nodes": {"B": {"fx": 9}}}}
    file = portal(section="all", catalogue=catalogue, code="aisc-360-22", loads=loads)
    problem = FrameProblem(replace(problem_of(file).frame, analysis="direct"))
    rechecked = problem.sensitivity(np.array([0, 0])).rechecked.max(axis=0)
    assert rechecked == approx(problem.evaluate([[0, 0], [1, 1]]).ratios, rel=1e-9)
    assert (rechecked[0] != rechecked[1]).any()
