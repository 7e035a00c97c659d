from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import fxopt
from fxopt.inputs.errors import InputError
from tests.support.cases import case
from tests.support.dense_solver import DenseModel
from tests.support.frames import INCH, E, assess, beam, frame_file, portal, problem_of, shapes

L = 360
EA, EI = (E * shapes()["W14X48"][symbol] for symbol in ("A", "Ix"))
DEFLECTION = {"limits": {"beam_deflection": "1/360"}}  # one inch, so the ratio is in inches
UNIFORM = {"wy": -0.1}
HINGED = {"hinges": "both"}


@pytest.mark.parametrize(
    ("supports", "load", "inches"),
    [
        (("pinned", "roller-x"), UNIFORM, 5 * 0.1 * L**4 / (384 * EI)),
        (("fixed", "fixed"), UNIFORM, 0.1 * L**4 / (384 * EI)),
        (("fixed", "roller-x"), UNIFORM, (39 + 55 * 33**0.5) / 65536 * 0.1 * L**4 / EI),
        (
            ("pinned", "roller-x"),
            {"points": [{"at": 50, "fy": 10}]},
            10 * 50 * (L**2 - 50**2) ** 1.5 / (9 * 3**0.5 * L * EI),
        ),
    ],
)
def test_beam_deflection(supports, load, inches):
    assessment = assess(beam(L, supports, on_member=load, **DEFLECTION))
    assert assessment.ratios == approx({"deflection AB": inches}, rel=1e-5)


@pytest.mark.parametrize("members", [("AB", "BC", "CD"), ("BA", "BC", "DC")])
def test_a_span_of_several_members_deflects_from_one_chord(members):
    nodes = {"A": (0, 0), "B": (70, 0), "C": (250, 0), "D": (L, 0)}
    loads = {"live": {"members": dict.fromkeys(members, UNIFORM)}}
    supports = {"A": "pinned", "D": "roller-x"}
    file = frame_file(nodes, supports, {name: {} for name in members}, loads=loads, **DEFLECTION)
    assert list(assess(file).ratios.values()) == approx([5 * 0.1 * L**4 / (384 * EI)], rel=1e-5)


def test_the_chord_follows_ends_that_move():
    loads = {"live": {"members": {"BC": UNIFORM}, "nodes": {"B": {"fx": 5, "fy": -900}}}}
    assessment = assess(portal(girder={"hinges": "both"}, loads=loads, **DEFLECTION))
    assert assessment.ratios == approx({"deflection BC": 5 * 0.1 * L**4 / (384 * EI)})


def test_a_rafter_deflects_across_its_own_length():
    nodes, supports = {"A": (0, 0), "B": (0.8 * L, 0.6 * L)}, {"A": "pinned", "B": "roller-x"}
    loads = {"live": {"members": {"AB": UNIFORM}}}
    assessment = assess(frame_file(nodes, supports, {"AB": {}}, loads=loads, **DEFLECTION))
    assert assessment.max_ratio == approx(5 * 0.08 * L**4 / (384 * EI))


def test_a_cantilevers_tip_is_limited_on_twice_its_length():
    assessment = assess(beam(L, ("fixed", None), on_end={"fy": -1}, **DEFLECTION))
    assert assessment.ratios == approx({"deflection AB": L**3 / (3 * EI) / 2}, rel=1e-5)


def test_an_overhangs_tip_also_drops_as_its_back_span_turns():
    nodes, supports = {"A": (0, 0), "B": (L, 0), "C": (L + 90, 0)}, {"A": "pinned", "B": "roller-x"}
    loads = {"live": {"nodes": {"C": {"fy": -2}}}}
    file = frame_file(nodes, supports, {"AB": {}, "BC": {}}, loads=loads, **DEFLECTION)
    drop = 2 * 90**2 * (L + 90) / (3 * EI)
    assert assess(file).ratios["deflection BC"] == approx(drop / (2 * 90 / 360), rel=1e-5)


def test_a_transfer_girder_is_one_span_under_the_column_that_it_carries():
    nodes = {"A": (0, 0), "B": (L, 0), "C": (2 * L, 0), "D": (L, 144), "E": (0, 144)}
    members = {"AB": {}, "BC": {}, "AE": {}} | dict.fromkeys(("BD", "ED"), HINGED)
    file = frame_file(nodes, {"A": "pinned", "C": "roller-x"}, members, **DEFLECTION)
    ratios = assess(file | {"loads": {"live": {"nodes": {"D": {"fy": -3}}}}}).ratios
    assert ratios["deflection between A and C"] == approx(3 * (2 * L) ** 3 / (48 * EI) / 2)


def test_a_ridge_drops_from_the_line_between_the_eaves():
    nodes = {"A": (0, 0), "B": (0.8 * L, 0.6 * L), "C": (1.6 * L, 0)}
    loads = {"live": {"nodes": {"B": {"fy": -1}}}}
    supports = {"A": "pinned", "C": "roller-x"}
    file = frame_file(nodes, supports, {"AB": {}, "BC": {}}, loads=loads, **DEFLECTION)
    drop = 2 * (0.4**2 * L**3 / (3 * EI) + 0.3**2 * L / EA)  # by virtual work
    assert assess(file).ratios["deflection between A and C"] == approx(drop / 1.6, rel=1e-5)


def test_a_truss_sags_as_a_whole_and_has_no_storey():
    nodes = {
        "A": (0, 0),
        "B": (L, 0),
        "C": (2 * L, 0),
        "D": (0, 60),
        "E": (L, 60),
        "F": (2 * L, 60),
    }
    bars = dict.fromkeys(("AB", "BC", "DE", "EF", "AD", "BE", "CF", "DB", "FB"), HINGED)
    limits = {"beam_deflection": "1/360", "storey_drift": "1/400"}
    file = frame_file(nodes, {"A": "pinned", "C": "roller-x"}, bars, limits=limits)
    assessment = assess(file | {"loads": {"live": {"nodes": {"E": {"fy": -10}}}}})
    diagonal = (L**2 + 60**2) ** 0.5
    work = 2 * (L / 120) ** 2 * L + 2 * (diagonal / 120) ** 2 * diagonal + 1.5 * 60
    assert assessment.ratios["deflection between A and C"] == approx(10 * work / EA / 2, rel=0.01)
    assert not any(name.startswith("drift") for name in assessment.ratios)
    assert [warning.kind for warning in assessment.warnings] == ["no-storey"]


def test_camber_is_taken_off_only_with_the_dead_load():
    loads = {"dead": {"members": {"AB": UNIFORM}}, "live": {"members": {"AB": UNIFORM}}}
    file, sag = beam(L, loads=loads, **DEFLECTION), 5 * 0.1 * L**4 / (384 * EI)
    file["members"]["AB"]["camber"] = 1.25
    for factors, net in ({"dead": 1, "live": 1}, 2 * sag - 1.25), ({"dead": 0, "live": 1}, sag):
        assert assess(file | {"combinations": {"service": {"s": factors}}}).max_ratio == approx(net)


@pytest.mark.parametrize(("service", "credit"), [({"live": 1}, 0), ({"slab": 1, "live": 1}, 1)])
def test_a_case_whose_name_tells_nothing_is_the_load_that_camber_is_for(service, credit):
    loads = {"slab": {"members": {"AB": UNIFORM}}, "live": {"members": {"AB": UNIFORM}}}
    combinations = {"strength": {"u": {"slab": 1}}, "service": {"s": service}}
    file = beam(L, loads=loads, combinations=combinations, **DEFLECTION)
    file["members"]["AB"]["camber"] = 1
    assert assess(file).max_ratio == approx(len(service) * 0.5 * L**4 / (384 * EI) - credit)


def test_a_drop_in_spans_camber_is_its_own():
    nodes = {"A": (0, 0), "H": (90, 0), "I": (90 + L, 0), "B": (180 + L, 0)}
    members = {"AH": {}, "HI": HINGED | {"camber": 1}, "IB": {}}
    file = frame_file(nodes, dict.fromkeys("AB", "fixed"), members, **DEFLECTION)
    ratios = assess(file | {"loads": {"dead": {"members": {"HI": UNIFORM}}}}).ratios
    sag, tips = 0.5 * L**4 / (384 * EI), 18 * 90**3 / (3 * EI)
    assert [ratios["deflection HI"], ratios["deflection between A and B"]] == approx(
        [sag - 1, (sag + tips) / 1.5]
    )


def test_a_rise_that_may_be_camber_is_named_where_that_would_pass():
    (warning,) = fxopt.check(case("cambered_beam"), ["W21X44"]).warnings
    assert (warning.kind, "passes" in warning) == ("camber", True)


@pytest.mark.parametrize(("limit", "inches"), [("2 in", 2), ("1/400", 144 / 400)])
def test_sway_of_a_flagpole_is_the_worst_over_the_service_combinations(limit, inches):
    file = frame_file(
        {"A": (0, 50), "B": (0, 194)},
        {"A": "fixed"},
        {"AB": {}},
        loads={"wind": {"nodes": {"B": {"fx": 3}}}},
        limits={"roof_sway": limit, "storey_drift": limit},
        combinations={
            "strength": {"storm": {"wind": 4}},
            "service": {"west": {"wind": -0.7}, "east": {"wind": 0.5}},
        },
    )
    ratio = 0.7 * 3 * 144**3 / (3 * EI) / inches
    assert assess(file).ratios == approx({"roof sway": ratio, "drift 1": ratio})


def test_drift_is_the_largest_over_a_storeys_columns():
    heights = [0, 180, 324, 450]
    lines = "ABCD", "EFGH"
    nodes = {n: (L * i, y) for i in (0, 1) for n, y in zip(lines[i], heights, strict=True)}
    members = [*(a + b for line in lines for a, b in pairwise(line)), "BF", "CG", "DH"]
    file = frame_file(
        nodes,
        {"A": "fixed", "E": "pinned"},
        {name: {} for name in members},
        loads={"wind": {"nodes": {"B": {"fx": 30}, "G": {"fx": -9}, "H": {"fx": -4}}}},
        limits={"storey_drift": "1/300", "roof_sway": "1 in"},
    )
    assessment = assess(file)
    moved = DenseModel(assessment.frame, [0]).solve({"wind": 1}).displacements
    sway = moved[:, 0].reshape(2, 4) / INCH
    drifts = np.abs(np.diff(sway)).max(axis=0) * 300 / np.diff(heights)
    assert list(assessment.ratios.values()) == approx([np.abs(sway[:, -1]).max(), *drifts])


def test_a_limit_with_nothing_to_measure_is_refused():
    with pytest.raises(InputError, match="storey_drift: the frame has no column"):
        problem_of(beam(L, limits={"storey_drift": "1/400"}))
