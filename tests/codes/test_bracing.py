"""What holds a member out of the plane, and the keys that say so."""

from math import pi, sqrt

import pytest
from pytest import approx

import fxopt
from tests.support import hand_checks
from tests.support.cases import case
from tests.support.frames import INCH, E, assess, beam, frame_file, portal, problem_of, shapes

CHECKED = {"code": "aisc-360-22", "analysis": "first-order"}
SHAPE = shapes()["W18X50"]


def strength(lb, cb):
    return hand_checks.flexure_2022(SHAPE, 50, lb, cb, set())


def ratio_of(file):
    return fxopt.check(file | CHECKED, ["W18X50"]).max_ratio


def lengths(file, member=0):
    """Lb, Lcy and Lcz."""
    segment = problem_of(file | CHECKED).segments.of[member][0]
    return [length / INCH for length in segment.bracing[:3]]


def braced_nodes(file):
    problem = problem_of(file | CHECKED)
    return sorted(problem.frame.nodes[node].name for node in problem.bracing.nodes)


def kinds_of_warning(file, sections):
    return [warning.kind for warning in fxopt.check(file, sections).warnings]


@pytest.mark.parametrize(
    ("stated", "lb", "cb"),
    [({}, 360, 12.5 / 9.5), ({"braced": ["B"]}, 180, 5 / 3), ({"braced": "all"}, 180, 5 / 3)],
)
def test_a_loaded_node_is_a_brace_only_if_the_file_says_so(stated, lb, cb):
    assert ratio_of(case("load_node") | stated) == approx(40 * 360 / 4 / strength(lb, cb))


def test_a_design_that_fails_for_want_of_a_brace_is_told_the_key():
    (warning,) = fxopt.check(case("load_node"), ["W18X50"]).warnings
    assert (warning.kind, "at B" in warning, "passes" in warning) == ("braced", True, True)


@pytest.mark.parametrize(
    ("group", "stated", "expected"),
    [
        ({}, {}, [144, 288, 288]),
        ({"ky": 2.1}, {}, [144, 302.4, 288]),
        ({}, {"braced": ["B"]}, [144, 144, 144]),
        ({"unbraced": 4}, {}, [48, 48, 48]),
    ],
)
def test_a_free_tip_doubles_the_buckling_length(group, stated, expected):
    assert lengths(case("flagpole", **group) | stated) == approx(expected)


def test_a_frames_supports_and_joints_are_braced_but_not_a_bracket_or_a_ridge():
    nodes = {"A": (0, 0), "K": (0, 90), "B": (0, 144), "R": (180, 170), "C": (360, 144)}
    nodes |= {"D": (360, 0), "T": (20, 90)}
    members = {name: {} for name in ("AK", "KB", "BR", "RC", "DC", "KT")}
    file = frame_file(nodes, dict.fromkeys("AD", "pinned"), members)
    file["loads"] = {"crane": {"nodes": {"T": {"fy": -10}, "R": {"fy": -1}}}}
    assert braced_nodes(file) == ["A", "B", "C", "D"]
    assert lengths(file, 2)[0] == approx(2 * sqrt(180**2 + 26**2))


def test_only_the_loaded_chord_of_a_truss_is_braced_at_its_panel_points():
    assert braced_nodes(case("chord_under_uplift")) == ["L0", "L6", *(f"U{i}" for i in range(1, 6))]


@pytest.mark.parametrize(("load", "kinds"), [(1, []), (14, ["braced"])])
def test_a_load_hung_from_a_chord_warns_where_the_chord_needs_it_as_a_brace(load, kinds):
    file = case("chord_under_uplift", unbraced={"top": 8, "bottom": 8})
    file["loads"] = {"wind": {"nodes": {f"L{i}": {"fy": load / 3} for i in range(1, 6)}}}
    file["braced"] = ["U0", "U6"]
    assert kinds_of_warning(file, ["W6X15", "W6X15", "W6X9"]) == kinds


@pytest.mark.parametrize(
    ("flanges", "load", "lb", "cb"),
    [
        ({"top": 0}, -0.1, 0, 1),
        ({"top": 0}, 0.1, 360, 2),  # Commentary Figure C-F1.5
        ({"bottom": 0}, -0.1, 360, 12.5 / 11),
        ({"top": 180, "bottom": 360}, -0.1, 180, 12.5 / 9.625),
        ({"top": 180, "bottom": 360}, 0.1, 360, 12.5 / 11),
    ],
)
def test_each_flange_is_checked_over_its_own_length_where_it_is_compressed(flanges, load, lb, cb):
    for member in {"from": "A", "to": "B"}, {"from": "B", "to": "A"}:
        file = beam(360, on_member={"wy": load}, groups={"all": {"unbraced": flanges}})
        file["members"]["AB"] |= member
        assert ratio_of(file) == approx(0.1 * 360**2 / 8 / strength(lb, cb))


def test_a_deck_restrains_the_bottom_flange_at_fixed_ends():
    groups = {"all": {"unbraced": {"top": 0}}}
    file = beam(720, ("fixed", "fixed"), on_member={"wy": -0.02}, groups=groups)
    cb = 3 - 2 / 3 + 8 / 3 * 0.5 / 2  # Eq. C-F1-5
    assert ratio_of(file) == approx(0.02 * 720**2 / 12 / strength(720, cb))


def test_a_columns_flanges_take_the_longer_length_and_twist_about_the_other():
    groups = {"all": {"unbraced": {"top": 36, "bottom": 144}}, "girder": {}}
    assert lengths(portal(groups=groups)) == approx([144, 36, 144])


@pytest.mark.parametrize(
    ("height", "load", "tips"),
    [("top", -0.1, True), ("top", 0.1, False), ("bottom", 0.1, True), ("bottom", -0.1, False)],
)
def test_a_load_that_presses_on_a_flange_towards_the_centre_tips_the_beam(height, load, tips):
    file = beam(360, on_member={"wy": load}, groups={"all": {"load_height": height}})
    tipped = 0.9 * 12.5 / 11 * pi**2 * E / (360 / SHAPE["rts"]) ** 2 * SHAPE["Sx"]
    assert ratio_of(file) == approx(1620 / (tipped if tips else strength(360, 12.5 / 11)))


def test_a_load_at_a_brace_tips_nothing():
    file = case("load_node") | {"braced": ["B"]}
    assert ratio_of(case("load_node", load_height="top") | {"braced": ["B"]}) == ratio_of(file)


@pytest.mark.parametrize(
    ("material", "group", "stress"),
    [
        ({"Fy": 50}, {}, 0.75 * 0.75 * 65),
        ({"Fy": 36}, {}, 0.9 * 36),
        ({"Fy": 50, "Fu": 70}, {}, 0.75 * 0.75 * 70),
        ({"Fy": 50}, {"net_area": 0.85}, 0.75 * 0.85 * 65),
        ({"Fy": 50}, {"net_area": 1}, 0.9 * 50),
        ({"Fy": 47}, {}, 0.75 * 0.75 * 1.1 * 47),
    ],
)
def test_a_tie_yields_or_ruptures(material, group, stress):
    file = case("tie", **group) | {"material": {"E": E} | material}
    assert ratio_of(file) == approx(180 / (stress * SHAPE["A"]))


def test_a_tie_that_fails_only_on_the_assumed_net_area_is_told_the_key():
    assert kinds_of_warning(case("tie"), ["W12X14"]) == ["rupture"]
    assert kinds_of_warning(case("tie", net_area=0.75), ["W12X14"]) == []


def test_a_heavier_piece_does_not_hide_a_slender_one_in_the_same_length():
    nodes, supports = {"A": (0, 0), "B": (0, 150), "C": (0, 300)}, {"A": "pinned", "C": "roller-y"}
    groups = {"all": {"sections": "W14X90"}, "upper": {"sections": "W8X24"}}
    loads = {"u": {"nodes": {"B": {"fy": -400}, "C": {"fy": -1}}}}
    members = {"AB": {}, "BC": {"group": "upper"}}
    assessment = assess(frame_file(nodes, supports, members, groups=groups, loads=loads, **CHECKED))
    euler = pi**2 * E * shapes()["W8X24"]["A"] * (shapes()["W8X24"]["ry"] / 300) ** 2
    assert assessment.ratios["member BC"] == approx(401 / (0.9 * 0.877 * euler))
