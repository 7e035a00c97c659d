"""Small frames that each stand for a kind of wrong verdict, through the command.

The right values are from the Specification's formulas, or from OpenSees with large displacements.
"""

import json
from math import inf

import pytest
from pytest import approx

import fxopt
from tests.support.cases import CASES, case
from tests.support.frames import POUND
from tests.support.studies import fxopt_here

SAFE_SIDE = 1.15  # how far over the right ratio a safe rule may end


def checked(name, sections, *flags):
    said = fxopt_here("check", CASES / f"{name}.yaml", *sections.split(), *flags, "--json")
    return said.status, json.loads(said.out)


def warned(name, sections, kind, **keys):
    verdict = fxopt.check(case(name), sections.split(), **keys)
    (warning,) = (warning for warning in verdict.warnings if warning.kind == kind)
    assert verdict.feasible
    return warning


@pytest.mark.parametrize(
    ("name", "sections", "constraint", "right", "most"),
    [
        ("load_node", "W18X50", "member a", 2.26, SAFE_SIDE),
        ("flagpole", "W8X31", "member m", 1.86, SAFE_SIDE),
        ("chord_under_uplift", "W6X15 W6X15 W6X9", "member b2", 1.5, inf),
        ("unequal_segments", "W18X50", "member m", 1.09, inf),
        ("kx_past_a_bracket", "W10X39 W8X18", "member lo", 1.60, inf),
        ("tied_columns", "W8X31 W6X9", "member a1", 1.15, SAFE_SIDE),
        ("level_strut", "W8X31", "member m", 1.12, SAFE_SIDE),
        ("ridge", "W10X49 W14X22", "member left", 1.05, inf),
        ("girts", "W18X50", "member m", 1.48, SAFE_SIDE),
        ("welded_girder", "PG24", "member beam", 1.16, SAFE_SIDE),
        ("tie", "W12X14", "member tie", 1.18, SAFE_SIDE),
        ("knee_braces", "W16X26 W14X22 W6X8.5", "drift 1", 1.15, SAFE_SIDE),
        ("cantilever_tip", "W12X14", "deflection m", 1.94 / 0.8, SAFE_SIDE),
        ("cambered_beam", "W21X44", "deflection between A and C", 1.77, SAFE_SIDE),
    ],
)
def test_an_overstressed_frame_fails(name, sections, constraint, right, most):
    status, answer = checked(name, sections)
    assert (status, answer["feasible"]) == (1, False)
    assert right - 0.005 <= answer["ratios"][constraint] <= right * most


def test_a_frame_that_snaps_through_fails():
    status, answer = checked("snap_through", "W18X50")
    assert (status, answer["max_ratio"]) == (1, None)
    assert "snaps through" in answer["warnings"][0]


def test_a_portal_too_soft_for_the_effective_length_method_fails():
    status, answer = checked("soft_portal", "W14X30 W14X22")
    assert status == 1
    # Its sway grows 9.7 times, where 1.5 is allowed.
    assert answer["ratios"]["sway amplification"] == approx((1 - 1 / 9.7) / (1 - 1 / 1.5), rel=0.01)


def test_a_slight_ridge_is_as_a_flat_girder():
    ridge, flat = (checked(name, "W10X49 W14X22")[1]["max_ratio"] for name in ("ridge", "flat"))
    assert ridge == approx(flat, rel=1e-3)


def test_braces_that_end_on_the_grids_beams_are_joined_to_them(tmp_path):
    verdict = fxopt.design(CASES / "chevron.yaml")
    members = verdict.as_json()["members"]
    assert verdict.feasible
    assert members.keys() >= {"B1.1", "B1.2", "B1.3"}
    assert all(member["max_axial_n"] > 0 for member in members.values())


@pytest.mark.parametrize(
    ("name", "sections", "kind", "words"),
    [
        ("unfactored", "W18X35", "unfactored", ["1.2 dead + 1.6 live", "at 1.069", "combinations"]),
        ("slender_strut", "W6X8.5", "slender", ["404", "200"]),
        ("deck_under_uplift", "W14X22", "unbraced", ["at 2.08", "top: 0"]),
        ("top_load", "W18X50", "load-height", ["at 1.28", "load_height: top"]),
    ],
)
def test_a_reading_that_would_fail_is_named_with_its_ratio(name, sections, kind, words):
    warning = warned(name, sections, kind)
    assert [word for word in words if word not in warning] == []


@pytest.mark.parametrize(
    ("name", "sections", "group", "right"),
    [
        ("deck_under_uplift", "W14X22", {"unbraced": {"top": 0}}, 2.08),
        ("top_load", "W18X50", {"load_height": "top"}, 1.29),
    ],
)
def test_the_key_that_a_warning_names_gives_that_verdict(name, sections, group, right):
    verdict = fxopt.check(case(name, **group), sections.split())
    assert (verdict.feasible, verdict.max_ratio) == (False, approx(right, abs=0.005))


@pytest.mark.parametrize(
    ("name", "sections"),
    [("unfactored", "W18X50"), ("deck_under_uplift", "W14X61"), ("top_load", "W18X97")],
)
def test_a_reading_that_cannot_matter_draws_no_warning(name, sections):
    assert fxopt.check(case(name), sections.split()).warnings == []


def test_self_weight_in_two_cases_is_named():
    assert "dead, wind" in warned("self_weight_twice", "W12X26", "self-weight-twice")


def test_swapped_thicknesses_are_named():
    warning = warned("short_beam", "W6X8.5", "thick-web", catalogue=CASES / "swapped.csv")
    assert "W6X8.5" in warning


def test_a_hinged_node_turns_with_its_beam():
    turns = [
        moved[2]
        for moved in checked("hinged_end", "W18X50")[1]["displacements"]["default"].values()
    ]
    assert turns == approx([-7.04e-4, 7.04e-4], rel=1e-3)


def test_a_trusss_depth_is_no_storey():
    verdict = fxopt.design(CASES / "roof_truss.yaml")
    assert verdict.feasible
    assert verdict.weight < 9500 * POUND


def test_a_braced_frames_columns_are_sized_with_k_of_one():
    verdict = fxopt.design(CASES / "braced_bay.yaml")
    assert verdict.feasible
    assert verdict.sections["c"] in ("W8X28", "W8X31")


def test_tension_stiffens_a_long_tie():
    status, answer = checked("long_tie", "W6X8.5")
    assert status == 0
    assert answer["ratios"]["deflection tie"] == approx(0.742, abs=5e-4)
    assert answer["members"]["tie"]["max_moment_nm"] == approx(460.7, abs=0.05)


def test_a_load_just_past_the_tip_acts_on_it():
    verdict = fxopt.check(case("tip_rounded") | {"analysis": "first-order"}, ["W12X26"])
    assert verdict.as_json()["members"]["jib"]["max_moment_nm"] == approx(60_000)


def test_the_depth_between_fillets_is_not_the_depth():
    table = CASES / "depth_and_fillets.csv"
    status, answer = checked("unbraced_beam", "457x191x67", "--catalogue", table)
    assert (status, answer["max_ratio"]) == (0, approx(0.571, abs=1e-3))


@pytest.mark.parametrize(
    ("name", "sections", "cause"),
    [
        ("overlapping_members", "W12X26", "overlap"),
        ("coincident_nodes", "W24X84 W6X8.5 W24X76", "same place"),
        ("decimal_commas", "W12X53 W18X40", "decimal point"),
        ("three_quarters", "W12X65 W24X62", "3/4 in"),
    ],
)
def test_another_frame_than_the_one_meant_is_refused(name, sections, cause):
    said = fxopt_here("check", CASES / f"{name}.yaml", *sections.split())
    assert said.status == 2
    assert cause in " ".join(said.err.split())
