from math import inf, pi, sqrt, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.support import hand_checks
from tests.support.frames import INCH, assess, frame_file, portal, shapes

GROUPS = {"all": {"sections": "W14X48"}, "girder": {"sections": "W21X62"}}
CHECKED = {"code": "aisc-360-22", "groups": GROUPS}
G = (shapes()["W14X48"]["Ix"] / 144) / (shapes()["W21X62"]["Ix"] / 360)
GIRDER = {"group": "girder"}
LINK = GIRDER | {"hinges": "both"}


def chart(ga, gb):
    return sqrt((1.6 * ga * gb + 4 * (ga + gb) + 7.5) / (ga + gb + 7.5))


def shown(assessment, member=0):
    return {value.symbol: value.value for value in assessment.governing(member).lengths}


def extended(file, nodes, members, supports=None):
    more = frame_file(nodes, supports or {}, members)
    return file | {key: file[key] | more[key] for key in ("nodes", "members", "supports")}


@pytest.mark.parametrize(("base", "ga"), [("fixed", 1), ("pinned", 10)])
def test_portal_columns_follow_the_sway_chart(base, ga):
    assessment = assess(portal(base, **CHECKED))
    expected = {"L": 144 * INCH, "GA": ga, "GB": G, "Kx": chart(ga, G)}
    expected |= {"Σ(I/L) columns": 484 / 144 * INCH**3, "Σ(I/L) beams": 1330 / 360 * INCH**3}
    assert shown(assessment) == approx(expected)
    assert shown(assessment, 1)["Kx"] == 1

    def stability(k):  # the equation that the chart is drawn from
        return (ga * G * (pi / k) ** 2 - 36) / (6 * (ga + G)) - (pi / k) / tan(pi / k)

    assert shown(assessment)["Kx"] == approx(brentq(stability, 1.01, 5), rel=0.025)


def test_the_kernel_buckles_a_column_over_that_length():
    groups = GROUPS | {"all": {"sections": "W14X48", "unbraced": 12}}
    loads = {"dead": {"nodes": {"B": {"fy": -300}, "C": {"fy": -300}}}}
    assessment = assess(portal("pinned", code="aisc-360-22", groups=groups, loads=loads))
    lengths = 144 * chart(10, G), 12, 12
    strength = hand_checks.compression_2022(shapes()["W14X48"], 50, *lengths, set())
    assert assessment.member_ratios[0] == approx(300 / strength, rel=1e-9)


def test_columns_above_and_below_share_a_joint():
    nodes = {"E": (0, 288), "F": (360, 288)}
    file = extended(portal(**CHECKED), nodes, {"BE": {}, "CF": {}, "EF": GIRDER})
    assessment = assess(file)
    assert shown(assessment)["Kx"] == approx(chart(1, 2 * G))
    assert shown(assessment, 3)["Kx"] == approx(chart(2 * G, G))


def test_a_girder_hinged_at_its_far_end_counts_half():
    assessment = assess(portal(girder={"hinges": "end"}, **CHECKED))
    assert shown(assessment)["Kx"] == approx(chart(1, 2 * G))
    assert shown(assessment, 2)["Kx"] == approx(2.1)


def test_a_hinge_at_a_fixed_base_pins_it():
    assert shown(assess(portal(left={"hinges": "start"}, **CHECKED)))["Kx"] == approx(chart(10, G))


def test_an_overhang_restrains_nothing():
    file = extended(portal(**CHECKED), {"E": (-100, 144)}, {"BE": GIRDER})
    assert shown(assess(file))["Kx"] == approx(chart(1, G))


def test_a_parapet_has_a_free_end():
    loads = {"wind": {"nodes": {"E": {"fx": 1}}}}
    assessment = assess(extended(portal(loads=loads, **CHECKED), {"E": (0, 288)}, {"BE": {}}))
    values = shown(assessment, 3)
    assert (values["GB"], values["Kx"]) == (inf, approx(chart(2 * G, 1e12)))


def test_a_node_that_only_carries_a_bracket_shortens_nothing():
    file = portal(**CHECKED)
    del file["members"]["AB"]
    file = extended(file, {"E": (0, 100), "F": (30, 100)}, {"AE": {}, "EB": {}, "EF": GIRDER})
    values = shown(assess(file), 2)
    assert (values["L"], values["Kx"]) == approx((144 * INCH, chart(1, G)))


def test_a_leaning_column_takes_one_and_lengthens_those_that_it_leans_on():
    nodes, members = {"E": (720, 0), "F": (720, 144)}, {"EF": {}, "CF": LINK}
    loads = {"dead": {"nodes": {"B": {"fy": -100}, "C": {"fy": -100}, "F": {"fy": -250}}}}
    assessment = assess(extended(portal(loads=loads, **CHECKED), nodes, members, {"E": "pinned"}))
    assert shown(assessment, 3)["Kx"] == 1
    assert shown(assessment)["Kx"] == approx(chart(1, G) * sqrt(450 / 200), rel=1e-3)


@pytest.mark.parametrize("girder", [GIRDER, LINK])
def test_a_braced_frames_columns_take_one(girder):
    nodes = {"E": (0, 288), "F": (360, 288)}
    members = {"BE": {}, "CF": {}, "EF": girder, "AC": LINK, "BF": LINK}
    assessment = assess(extended(portal("pinned", girder=girder, **CHECKED), nodes, members))
    assert [shown(assessment, member)["Kx"] for member in range(8)] == approx([1] * 8)
    assert [shown(assessment, member)["L"] / INCH for member in (0, 3)] == approx([144, 144])


def test_the_storey_above_a_braced_one_still_sways():
    nodes = {"E": (0, 288), "F": (360, 288)}
    members = {"BE": {}, "CF": {}, "EF": GIRDER, "AC": LINK}
    assessment = assess(extended(portal(**CHECKED), nodes, members))
    assert [shown(assessment, member)["Kx"] for member in (0, 3)] == approx([1, chart(2 * G, G)])


def test_sloping_beams_bring_in_the_whole_frames_buckling_or_a_warning():
    file = portal(analysis="second-order", **CHECKED)
    assert "frame buckling" not in assess(file).ratios
    file["nodes"]["C"] = [360, 250]
    assert "frame buckling" in assess(file).ratios
    (warning,) = assess(file | {"code": "lrfd-1999"}).warnings
    assert (warning.kind, "its beams slope" in warning) == ("effective-length", True)


def test_a_column_held_at_both_ends_takes_one():
    nodes, supports = {"A": (0, 0), "B": (0, 144)}, {"A": "fixed", "B": "roller-y"}
    assert shown(assess(frame_file(nodes, supports, {"AB": {}}, code="aisc-360-22")))["Kx"] == 1


@pytest.mark.parametrize(
    ("tip", "analysis", "factor"),
    [((0, 144), "second-order", 2.1), ((0, 144), "direct", 1), ((144, 0), "direct", 2.1)],
)
def test_a_cantilever_is_covered_by_its_length_or_by_a_notional_load(tip, analysis, factor):
    file = frame_file({"A": (0, 0), "B": tip}, {"A": "fixed"}, {"AB": {}}, code="aisc-360-22")
    assert shown(assess(file | {"analysis": analysis}))["Kx"] == approx(factor)


def test_direct_analysis_takes_one_without_warnings():
    assessment = assess(portal(girder={"hinges": "end"}, analysis="direct", **CHECKED))
    assert [shown(assessment, member)["Kx"] for member in range(3)] == [1, 1, 1]
    assert assessment.warnings == []


@pytest.mark.parametrize("analysis", ["first-order", "direct"])
def test_a_given_factor_wins(analysis):
    groups = GROUPS | {"all": {"sections": "W14X48", "kx": 1.7}}
    assessment = assess(portal(code="aisc-360-22", groups=groups, analysis=analysis))
    assert shown(assessment)["Kx"] == approx(1.7)
