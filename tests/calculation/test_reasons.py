"""Why a design is what it is."""

import numpy as np
import pytest
from pytest import approx

import fxopt
from fxopt.calculation.governing_limits import governing_limits, member_shares
from fxopt.calculation.reasons import reasons, shortfalls
from fxopt.search.slopes.approximation import Approximation
from fxopt.search.slopes.neighbourhood import within_reach
from fxopt.search.slopes.relaxation import relax, relax_fully
from tests.support.buildings import building
from tests.support.frames import E, assess, beam, frame_file, portal, shapes


def floor_beam(sections, **keys):
    keys = {"limits": {"beam_deflection": "1/360"}} | keys
    return beam(360, on_member={"wy": -0.1}, section=sections, **keys)


def sag(section):
    return 5 * 0.1 * 360**4 / (384 * E * shapes()[section]["Ix"])


def test_the_next_lighter_section_and_the_one_that_comes_nearest():
    verdict = fxopt.design(floor_beam(["W18X50", "W10X49", "W18X46", "W12X14"]))
    assert verdict.sections == {"all": "W18X50"}
    expected = [(approx(sag(name)), name, "deflection AB") for name in ("W10X49", "W18X46")]
    assert reasons(verdict.assessment) == [expected]


def test_the_lightest_section_has_no_reason():
    assert reasons(fxopt.design(floor_beam(["W18X50", "W18X55"])).assessment) == [[]]


def test_each_members_share_of_a_sway_is_its_virtual_work():
    nodes, loads = {"A": (0, 0), "B": (0, 100), "C": (0, 200)}, {"w": {"nodes": {"C": {"fx": 1}}}}
    file = frame_file(nodes, {"A": "fixed"}, {"AB": {}, "BC": {}}, loads=loads)
    shares = member_shares(assess(file | {"limits": {"roof_sway": 1}}), "roof sway")
    assert shares == approx({"AB": 7 / 8, "BC": 1 / 8}, rel=1e-5)


def test_only_a_limit_near_its_ratio_of_one_governs():
    assert [limit.key for limit in governing_limits(assess(floor_beam("W18X50")))] == [
        "beam_deflection"
    ]
    assert list(governing_limits(assess(floor_beam("W24X55")))) == []


@pytest.mark.slow
def test_a_looser_limit_saves_about_what_a_new_design_does():
    """Of three seeds the lightest, as they differ by a quarter of the saving."""

    def lightest(file):
        return min((fxopt.design(file, seed=seed) for seed in (1, 2, 3)), key=lambda v: v.weight)

    file = building(30, 4) | {"analysis": "first-order", "limits": {"storey_drift": "1/800"}}
    tight, loose = lightest(file), lightest(file | {"limits": {"storey_drift": 1.1 / 800}})
    (limit,) = governing_limits(tight.assessment)
    assert limit.saving == approx(tight.weight - loose.weight, rel=0.3)


def test_a_group_with_no_section_strong_enough_is_named():
    loads = {"u": {"members": {"BC": {"wy": -1}}}}
    groups = {"all": {"sections": "W14"}, "girder": {"sections": "W6", "unbraced": 0}}
    verdict = fxopt.design(portal(code="aisc-360-22", loads=loads, groups=groups))
    (said,) = shortfalls(verdict.assessment)
    assert "group girder" in said and "W6X25" in said and "H1-1" in said


@pytest.mark.parametrize(("section", "blamed"), [("W8X67", True), ("W8X31", False)])
def test_a_limit_is_blamed_only_once_nothing_stiffer_is_left(section, blamed):
    said = shortfalls(fxopt.check(floor_beam("W8"), [section]).assessment)
    words = "`beam_deflection`", "section for all", f"{sag(section):.2f}"[:-1]
    assert [all(word in line for word in words) for line in said] == [True] * blamed


def test_newtons_relaxation_agrees_with_scipys():
    assessment = fxopt.design("frame_1x8").assessment
    model = Approximation(assessment.problem.sensitivity(np.array(assessment.design)))
    weights = [choices.weight for choices in assessment.problem.choice_data]
    programme = model.programme(within_reach(model, weights, 0.4), weights)
    unpriced = np.zeros(len(programme.room))
    found = relax_fully(programme, unpriced)
    assert found.prices.any()
    assert found.cost == approx(relax(programme, unpriced, 300).cost, abs=1e-6)
