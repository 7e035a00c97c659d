import pytest

from fxopt import InputError
from tests.support.eurocode import member_file
from tests.support.frames import problem_of


def frame_of(cases, combinations="en-1990", **keys):
    file = member_file("IPE 300", 6, combinations=combinations, **keys)
    file["loads"] = {name: {"members": {"AB": {"wy": -1}}} for name in cases}
    return problem_of(file).frame


def factors(combinations):
    return [dict(each.factors) for each in combinations]


def test_each_action_leads_in_turn_and_any_other_may_be_absent():
    found = factors(frame_of(["G", "Q", "S", "W"]).strength)
    for expected in (
        {"G": 1.35},
        {"G": 1.35, "Q": 1.5},
        {"G": 1.35, "Q": 1.5, "S": 0.75, "W": 0.9},
        {"G": 1.35, "Q": 1.05, "S": 1.5, "W": -0.9},
        {"G": 1.35, "Q": 1.05, "S": 0.75, "W": -1.5},
        {"G": 1.35, "W": 1.5},
        {"G": 1.0, "W": -1.5},
        {"G": 1.0, "Q": 1.5},
    ):
        assert expected in found
    assert len(found) == 1 + 6 + 6 + 8 + 4


def test_a_roofs_imposed_load_never_meets_snow_or_wind():
    for each in factors(frame_of(["G", "roof imposed", "S", "W"]).strength):
        assert "roof imposed" not in each or each.keys() == {"G", "roof imposed"}


def test_its_factors_can_be_set():
    stated = {"standard": "EN 1990", "psi0": {"live": 1}, "gamma_G": 1.2, "psi2": 0.8}
    found = factors(frame_of(["G", "Q", "W", "E"], stated).strength)
    assert {"G": 1.2, "Q": 1.5, "W": 1.5} in found
    assert {"G": 1.0, "Q": 0.8, "E": -1.0} in found


def test_a_limit_is_under_the_characteristic_combinations_unless_it_names_others():
    whole = frame_of(["G", "Q", "W"], limits={"beam_deflection": "L/250"}).service
    assert {"G": 1.0, "Q": 1.0, "W": 0.6} in factors(whole)
    assert {"G": 1.0, "Q": 0.7, "W": -1.0} in factors(whole)
    live = frame_of(["G", "Q", "W"], limits={"beam_deflection": "L/360", "under": "live"}).service
    assert factors(live) == [{"Q": 1.0}]


def test_one_standards_keys_are_refused_under_another():
    with pytest.raises(InputError, match="SDS: does not belong to en-1990"):
        frame_of(["G"], {"standard": "en-1990", "SDS": 1})
    with pytest.raises(InputError, match="psi2: does not belong to asce-7-22"):
        frame_of(["G"], {"standard": "asce-7-22", "psi2": 0.3})


def test_another_codes_factors_draw_a_warning():
    assert [each.kind for each in frame_of(["G"], "asce-7-22").cautions] == ["standard"]
