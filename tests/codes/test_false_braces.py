"""Things that meet a member, and do not hold it as a floor would."""

from math import hypot

import pytest
from pytest import approx

from tests.support import hand_checks
from tests.support.frames import INCH, assess, frame_file, problem_of, shapes

CHECKED = {"code": "aisc-360-22", "analysis": "first-order"}
PINNED = {"hinges": "both"}
SIMPLE = {"A": "pinned", "B": "roller-x"}
SHAPE = shapes()["W14X48"]


def framed(nodes, supports, members, loads, **keys):
    members = {name: PINNED if name.islower() else {} for name in members.split()}
    members = {name.upper(): extra for name, extra in members.items()}
    return frame_file(nodes, supports, members, loads={"u": {"nodes": loads}}, **CHECKED | keys)


def unbraced(file, member=0):
    return problem_of(file).segments.of[member][0].bracing.unbraced / INCH


@pytest.mark.parametrize("height", [144, -96])
@pytest.mark.parametrize("post", ["mn", "MN"])
@pytest.mark.parametrize("along", [0, -0.01])
def test_a_post_or_a_hanger_does_not_brace_its_girder(height, post, along):
    nodes = {"A": (0, 0), "M": (216, 0), "B": (432, 0), "N": (216, height)}
    file = framed(nodes, SIMPLE | {"N": "roller-y"}, f"AM MB {post}", {"N": {"fy": -10}})
    file["loads"]["u"]["members"] = {"AM": {"wy": along}}
    assert unbraced(file) == approx(432)


@pytest.mark.parametrize("bracket", ["MT KT", "mt kt", "TM kt"])
@pytest.mark.parametrize("load", [0, -5])
def test_a_strutted_bracket_neither_holds_its_column_nor_makes_a_floor(bracket, load):
    nodes = {"A": (0, 0), "K": (0, 132), "M": (0, 156), "B": (0, 288), "T": (24, 156)}
    for supports in {"A": "pinned", "B": "roller-y"}, {"B": "roller-y", "A": "fixed"}:
        file = framed(nodes, supports, f"AK KM MB {bracket}", {"T": {"fy": load}})
        problem = problem_of(file)
        assert [unbraced(file), problem.buckling_lengths[0].length / INCH] == approx([288, 288])
        assert len(problem.topology.storeys) == 1


@pytest.mark.parametrize("bracket", ["MS ST kt ks", "MS ST kt ut", "MS ST kt ks uv vt vs"])
def test_nor_does_one_with_several_struts(bracket):
    nodes = {"A": (0, 0), "K": (0, 108), "M": (0, 156), "U": (0, 190), "B": (0, 312)}
    nodes |= {"S": (24, 156), "T": (48, 156)} | ({"V": (24, 190)} if "v" in bracket else {})
    supports = {"A": "pinned", "B": "roller-y"}
    file = framed(nodes, supports, f"AK KM MU UB {bracket}", {"T": {"fy": -5}})
    assert (unbraced(file), len(problem_of(file).topology.storeys)) == (approx(312), 1)


@pytest.mark.parametrize("members", ["AK KQ QB KT bt", "bt KT BQ QK KA"])
def test_a_masts_tip_is_free_however_its_jib_closes_a_loop(members):
    nodes = {"A": (0, 0), "K": (0, 150), "Q": (0, 250), "B": (0, 264), "T": (150, 150)}
    problem = problem_of(framed(nodes, {"A": "fixed"}, members, {"T": {"fy": -5}}))
    mast = next(i for i, name in enumerate(members.split()) if "A" in name)
    assert 1 <= problem.segments.of[mast][0].bracing.lateral / INCH / (2 * 264) < 1.15


def test_a_link_that_sets_a_shaft_off_is_no_floor():
    nodes = {"A": (0, 0), "S": (0, 240), "T": (6, 240), "B": (6, 360)}
    file = framed(nodes, {"A": "fixed", "B": "roller-y"}, "AS ST TB", {"S": {"fy": -100}})
    assert unbraced(file) == approx(366)


@pytest.mark.parametrize("members", ["AM MB", "BM MA"])
def test_cb_takes_the_larger_side_of_a_moment_that_jumps_at_a_quarter_point(members):
    nodes = {"A": (0, 0), "M": (450, 0), "B": (600, 0)}
    assessment = assess(framed(nodes, SIMPLE, members, {"M": {"mz": 1000}}))
    cb = hand_checks.moment_gradient(750, 250, 500, 750)
    assert assessment.max_ratio == approx(750 / hand_checks.flexure_2022(SHAPE, 50, 600, cb, set()))


def test_a_kneed_overhang_is_measured_from_its_column_and_its_knee_is_short():
    nodes = {"A": (0, 0), "K": (0, 96), "B": (0, 144), "Q": (48, 144), "T": (120, 144)}
    limits = {"beam_deflection": "L/360"}
    problem = problem_of(
        framed(nodes, {"A": "fixed"}, "AK KB BQ QT kq", {"T": {"fy": -3}}, limits=limits)
    )
    assert {span.name: span.length / INCH for span in problem.limits.spans}["beyond B"] == approx(
        240
    )
    assert problem.segments.of[4][0].bracing.lateral / INCH == approx(2 * hypot(48, 48))


@pytest.mark.parametrize("depth", [31, 33, 100])
def test_a_chord_is_not_braced_by_turning_a_corner(depth):
    nodes = {"A": (0, 0), "U": (120, 0), "V": (240, 0), "B": (360, 0)}
    nodes |= {"K": (120, -depth), "L": (240, -depth)}
    file = framed(nodes, SIMPLE, "KL AK LB AU UV VB ku lv kv", {n: {"fy": 5} for n in "UV"})
    assert unbraced(file) == approx(120 + 2 * hypot(120, depth))


def test_a_scissor_trusss_chord_is_not_braced_where_its_webs_are_in_line():
    nodes = {"A": (0, 0), "U": (120, 72), "T": (240, 144), "V": (360, 72), "B": (480, 0)}
    file = framed(nodes | {"K": (240, 72)}, SIMPLE, "AK KB AU UT TV VB kt ku kv", {"T": {"fy": 5}})
    assert unbraced(file) == approx(2 * hypot(240, 72))


def test_wind_where_a_raker_meets_a_column_shows_no_floor():
    nodes = {"A": (0, 0), "M": (0, 132), "B": (0, 264), "C": (120, 0)}
    supports = {"A": "pinned", "C": "pinned", "B": "roller-y"}
    assert unbraced(framed(nodes, supports, "AM MB mc", {"M": {"fx": 1}})) == approx(264)


@pytest.mark.parametrize(("load", "kinds"), [(20, []), (200, ["braced"])])
def test_a_mast_that_needs_its_prop_to_hold_it_sideways_is_warned(load, kinds):
    nodes, supports = {"A": (0, 0), "B": (0, 192), "C": (96, 0)}, {"A": "fixed", "C": "pinned"}
    assessment = assess(framed(nodes, supports, "AB cb", {"B": {"fy": -load}}))
    assert [warning.kind for warning in assessment.warnings] == kinds


def test_a_low_storey_under_a_v_brace_is_no_truss():
    nodes = {"A": (0, 0), "B": (0, 102), "C": (0, 204), "D": (240, 0), "E": (240, 102)}
    nodes |= {"F": (240, 204), "M": (120, 102)}
    members = "AB BC DE EF BM ME CF mc mf"
    for loaded in "BM":
        file = framed(nodes, dict.fromkeys("AD", "pinned"), members, {loaded: {"fy": -4}})
        assert len(problem_of(file).topology.storeys) == 2


@pytest.mark.parametrize(("height", "tips"), [(48, True), (-48, False)])
def test_a_load_on_a_stub_above_a_beam_tips_it(height, tips):
    nodes = {"A": (0, 0), "M": (180, 0), "B": (360, 0), "K": (180, height)}
    on_stub = assess(framed(nodes, SIMPLE, "AM MB MK", {"K": {"fy": -10}}))
    groups = {"all": {"sections": "W14X48", "load_height": "top" if tips else "centre"}}
    on_beam = assess(framed(nodes, SIMPLE, "AM MB MK", {"M": {"fy": -10}}, groups=groups))
    assert on_stub.ratios["member AM"] == approx(on_beam.ratios["member AM"])


@pytest.mark.parametrize("top", [0, 168])
def test_a_canopys_tie_bears_only_its_own_tension(top):
    nodes = {"A": (0, 0), "T": (168, 0), "U": (top, 84)}
    file = framed(nodes, dict.fromkeys("AU", "pinned"), "at ut", {})
    file["loads"]["u"]["members"] = {"AT": {"wy": -40 / 168}}
    file["members"]["UT"]["group"], file["groups"]["tie"] = "tie", {"sections": "W6X9"}
    strength = 0.75 * 65 * 0.75 * shapes()["W6X9"]["A"]
    assert assess(file).ratios["member UT"] == approx(20 * hypot(168 - top, 84) / 84 / strength)


def test_a_stepped_column_that_is_braced_at_its_step_buckles_as_the_frame_does():
    nodes, supports = {"A": (0, 0), "M": (0, 240), "B": (0, 336)}, {"A": "pinned", "B": "roller-y"}
    loads = {"B": {"fy": -20}, "M": {"fy": -150}}
    file = framed(nodes, supports, "AM MB", loads, braced=["M"], analysis="direct")
    file["members"]["MB"] = file["members"]["MB"] | {"group": "upper"}
    file["groups"]["upper"] = {"sections": "W8X24"}
    assessment = assess(file)
    lower = 170 / hand_checks.compression_2022(SHAPE, 50, 336, 240, 240, set())
    assert assessment.max_ratio == approx(lower, rel=0.02)
    assert assessment.ratios["frame buckling"] > 0


def test_an_unloaded_bracket_is_not_the_roof():
    nodes = {"A": (0, 0), "T": (120, 60), "B": (240, 0), "Z": (120, 80)}
    file = framed(nodes, SIMPLE, "AT TB ab TZ", {"T": {"fx": 9}}, limits={"roof_sway": "h/400"})
    assessment = assess(file)
    sway = assessment.response.displacements[0, 1, 0] / INCH
    assert assessment.ratios["roof sway"] == approx(sway / (60 / 400))
