"""Members in space: published values about two axes, torsion, and what braces what."""

import math

import pytest
from pytest import approx

from fxopt import InputError, InputWarning
from tests.support.frames import INCH, KIP, KIP_INCH, E, assess, in_inches, problem_of
from tests.support.space_frames import G, space_file

CODES = ("aisc-360-22", "aisc-360-22-asd")


def strut(length, section, on_member=None, on_end=None, group=None, **keys):
    """Pinned at both ends, with one held against twist."""
    supports = {"A": {"holds": ["x", "y", "z", "rx"]}, "B": "roller-x"}
    loads = {"p": {"members": {"AB": on_member or {}}, "nodes": {"B": on_end or {}}}}
    file = space_file(
        {"A": (0, 0, 0), "B": (length, 0, 0)}, supports, {"AB": {}}, section, loads=loads
    )
    file["groups"]["all"] |= group or {}
    return file | keys


def shown(assessment, member=0):
    worst = assessment.governing(member)
    return {v.symbol: v.value for check in (*worst.others, worst.check) for v in check.values}


@pytest.mark.parametrize(
    ("code", "scale", "mcy", "ratio"), [(CODES[0], 1, 52.5, 0.979), (CODES[1], 2 / 3, 34.9, 0.982)]
)
def test_example_h_4(code, scale, mcy, ratio):
    loads = {"wy": -8 * 12 * 90 * scale / 168**2, "wz": 8 * 12 * 12 * scale / 168**2}
    found = assess(
        strut(168, "W10X33", loads, {"fx": -30 * scale}, code=code, analysis="second-order")
    )
    assert found.ratios["member AB"] == approx(ratio, rel=0.01)
    assert shown(found)["Mcy"] / KIP_INCH / 12 == approx(mcy, rel=0.01)
    assert found.governing(0).check.clause == "Eq. H1-1b"


def test_examples_f_5_and_g_6_about_the_minor_axis():
    for code, moment, shear in zip(CODES, (122, 81.4), (189, 126), strict=True):
        bent = strut(180, "W12X58", {"wz": 8 * 12 * moment / 180**2}, code=code)
        assert assess(bent).max_ratio == approx(1, rel=0.01)
        sheared = strut(6, "W21X48", {"wz": 2 * shear / 6}, code=code)
        assert assess(sheared).max_ratio == approx(1, rel=0.01)


def test_lrfd_1999_adds_the_minor_axis_at_its_limit_of_one_and_a_half_sy():
    s = in_inches("W14X132")
    loads = {"wy": -8 * 3000 / 100**2, "wz": 8 * 2000 / 100**2}
    found = assess(strut(100, "W14X132", loads, code="lrfd-1999"))
    assert found.max_ratio == approx(3000 / (45 * s["Zx"]) + 2000 / (45 * 1.5 * s["Sy"]))


def test_torsional_strength_of_hollow_sections():
    box = 2 * (4 - 0.233) * (6 - 0.233) * 0.233 - 4.5 * (4 - math.pi) * 0.233**3
    thin = 2 * (12 - 0.174) ** 2 * 0.174 - 4.5 * (4 - math.pi) * 0.174**3
    strengths = {
        "HSS6X4X1/4": 30 * box,
        "HSS12X12X3/16": 30 * 2.45 * math.sqrt(E / 50) / (12 / 0.174 - 3) * thin,
        "HSS5.000X0.250": 30 * math.pi * (5 - 0.233) ** 2 * 0.233 / 2,
    }
    for section, nominal in strengths.items():
        for code, factor in zip(CODES, (0.9, 1 / 1.67), strict=True):
            found = assess(strut(100, section, on_end={"mx": 0.5 * factor * nominal}, code=code))
            assert found.max_ratio == approx(0.5)
            twist = 0.5 * factor * nominal * 100 / (G * in_inches(section)["J"])
            assert found.response.displacements[0, 1, 3] == approx(twist)


def test_torsion_joins_the_other_forces_only_beyond_a_fifth_of_its_strength():
    def found(torque):
        return assess(strut(100, "HSS6X4X1/4", {"wy": -0.15, "wz": 0.03}, {"fx": 20, "mx": torque}))

    plain, known = found(0).max_ratio, shown(found(120))
    assert found(0.19 * known["Tc"] / KIP_INCH).max_ratio == approx(plain)
    s = in_inches("HSS6X4X1/4")
    normal = 20 / (0.75 * 65 * 0.75 * s["A"]) + 187.5 / (45 * s["Zx"]) + 37.5 / (45 * s["Zy"])
    shear = 7.5 / (27 * 2 * (6 - 3 * 0.233) * 0.233)
    assert found(120).max_ratio == approx(normal + (shear + 120 * KIP_INCH / known["Tc"]) ** 2)
    assert found(120).governing(0).check.clause == "Eq. H3-6"


def test_a_torque_along_a_member_goes_to_its_held_ends_by_the_lever_rule():
    file = strut(100, "HSS6X4X1/4", {"points": [{"at": 25, "mx": 40}]})
    found = assess(file | {"supports": {"A": "fixed", "B": "fixed"}})
    assert found.response.torques[0, 0] / KIP_INCH == approx(30)
    assert found.response.reactions[0, :, 3] / KIP_INCH == approx([-30, -10])


def bent_cantilever(**group):
    nodes = {"A": (0, 0, 0), "B": (60, 0, 0), "C": (60, 0, 30)}
    file = space_file(nodes, {"A": "fixed"}, {"AB": {}, "BC": {"group": "arm"}})
    file["groups"]["all"] = group
    return file | {"loads": {"p": {"nodes": {"C": {"fy": -0.01}}}}}


def girder_with(tip, load):
    nodes = {"A": (0, 0, 0), "M": (120, 0, 0), "B": (240, 0, 0), "T": tip}
    file = space_file(nodes, {"A": "fixed", "B": "fixed"}, {"AM": {}, "MB": {}, "MT": {}})
    return file | {"loads": {"p": {"nodes": {"T": load}}}}


@pytest.mark.parametrize(
    "file",
    [
        bent_cantilever(section="W14X90"),
        strut(100, "W14X90", on_end={"mx": 0.1}),
        strut(100, "W14X90", {"points": [{"at": 30, "mx": 0.1}]}),
        girder_with((120, 0, 40), {"fy": -0.1}),
        girder_with((120, 40, 0), {"fy": -0.1}),
    ],
)
def test_an_open_section_that_needs_torsion_is_refused_however_light_the_load(file):
    with pytest.raises(
        InputError, match=r"groups\.all: .* open section, and member 'A.' needs torsion"
    ):
        problem_of(file)
    assert assess(file | {"code": "none"}).stands


def test_a_group_that_needs_torsion_keeps_only_its_hollow_sections():
    with pytest.warns(InputWarning, match="W8X10"):
        problem = problem_of(bent_cantilever(sections=["W8", "HSS6X6"]))
    assert all(name.startswith("HSS") for name in problem.choices[0])
    assert problem.choices[1] == ("W14X48",)


def test_a_bracket_on_a_column_needs_torsion_only_under_a_sideways_load():
    nodes = {"A": (0, 0, 0), "B": (0, 120, 0), "C": (20, 120, 0)}
    file = space_file(nodes, {"A": "fixed"}, {"AB": {}, "BC": {}})
    assert assess(file | {"loads": {"p": {"nodes": {"C": {"fy": -5, "fx": 1}}}}}).feasible
    with pytest.raises(InputError, match="needs torsion"):
        problem_of(file | {"loads": {"p": {"nodes": {"C": {"fy": -5, "fz": 0.1}}}}})


def test_an_open_section_may_carry_only_a_fifth_of_its_yield_torque():
    """A feeble back-span lets it stand without torsion, yet leaves it nearly all the torque."""
    file = girder_with((120, 0, 40), {"fy": -1.5})
    file["nodes"]["P"], file["supports"]["P"] = [120, 0, -2000], "pinned"
    file["members"]["MP"] = {"from": "M", "to": "P", "group": "tail"}
    file["groups"]["tail"] = {"section": "HSS3X3X1/4"}
    found, s = assess(file), in_inches("W14X48")
    torque = found.response.torques[0, 0] / KIP_INCH
    assert found.ratios["member AM"] == approx(torque / (0.2 * 27 * s["J"] / s["tf"]))
    assert not found.feasible


def bay(storeys=1, beams=None, more=None, nodes=None, **keys):
    """Four fixed columns, 240 in by 180, with girders along x. `beams` are those along z."""
    places = {"A": (0, 0), "B": (240, 0), "C": (0, 180), "D": (240, 180)}
    levels = range(1, storeys + 1)
    all_nodes = {f"{n}{y}": (x, 144 * y, z) for n, (x, z) in places.items() for y in (0, *levels)}
    members = {f"{n}{y - 1} {n}{y}": {"group": "columns"} for n in places for y in levels}
    members |= {f"{a}{y} {b}{y}": {} for a, b in ("AB", "CD") for y in levels}
    members |= {
        f"{a}{y} {b}{y}": each
        for a, b in ("AC", "BD")
        for y, each in (beams or {storeys: {}}).items()
    }
    loads = {"p": {"nodes": {f"{n}{y}": {"fy": -20} for n in places for y in levels}}}
    supports = {f"{n}0": "fixed" for n in places}
    return (
        space_file(all_nodes | (nodes or {}), supports, members | (more or {}), loads=loads) | keys
    )


def lengths(file, name):
    """About the major axis, about the minor, and Lb; in inches."""
    problem = problem_of(file)
    member = problem.frame.pieces[name][0]
    held = problem.segments.of[member][0].bracing
    return [
        round(x / INCH)
        for x in (problem.buckling_lengths[member].length, held.lateral, held.unbraced)
    ]


def test_a_column_is_held_only_in_the_directions_in_which_beams_meet_it():
    assert lengths(bay(2), "A0 A1") == [144, 288, 288]
    assert lengths(bay(2, {1: {}, 2: {}}), "A0 A1") == [144, 144, 144]
    turned = bay(2)
    for member in turned["members"].values():
        member["roll"] = 90 * (member["group"] == "columns")
    assert lengths(turned, "A0 A1") == [288, 144, 144]


def test_columns_that_are_only_tied_to_each_other_are_not_held_until_something_is_braced():
    hinged = {1: {"hinges": "both"}, 2: {}}
    assert lengths(bay(2, hinged), "A0 A1")[1] == 288
    assert lengths(bay(2, hinged, diaphragms="all"), "A0 A1")[1] == 288
    brace = {"A0 C1": {"hinges": "both"}}
    assert [lengths(bay(2, hinged, brace), c)[1] for c in ("A0 A1", "B0 B1")] == [144, 288]
    assert lengths(bay(2, hinged, brace, diaphragms="all"), "B0 B1")[1] == 144


def test_a_secondary_beam_braces_a_girder_only_if_it_is_rigid_or_anchored():
    def girder(joist, more=None, **keys):
        nodes = {"P": (120, 144, 0), "Q": (120, 144, 180)}
        return lengths(bay(1, None, {"P Q": joist} | (more or {}), nodes, **keys), "A1 B1")

    pinned = {"hinges": "both"}
    assert girder(pinned) == [240, 240, 240]
    assert girder({}) == girder(pinned, diaphragms="all") == [240, 120, 120]
    assert girder(pinned, {"A1 Q": pinned}) == girder(pinned, braced="P") == [240, 120, 120]


def test_simple_beams_in_line_are_held_up_by_the_girder_between_them():
    nodes = {"P": (120, 144, 0), "Q": (120, 144, 180), "R": (120, 144, 300)}
    file = bay(1, None, {"P Q": {"hinges": "both"}, "Q R": {"hinges": "both"}}, nodes)
    file["supports"]["R"] = "pinned"
    assert lengths(file, "P Q") == [180, 180, 180]


def test_a_cut_in_a_rigid_floor_and_a_stub_brace_nothing():
    stub = {"P S": {"group": "tube"}}
    file = bay(1, None, stub, {"P": (120, 144, 0), "S": (120, 134, 0)}, diaphragms="all")
    assert lengths(file, "A1 B1") == [240, 240, 240]


def test_a_balcony_whose_tips_only_hold_each_other_is_a_cantilever():
    nodes, rim = {"S": (0, 144, -60), "T": (240, 144, -60)}, {"A1 S": {}, "B1 T": {}, "S T": {}}
    file = bay(1, None, rim, nodes, limits={"beam_deflection": "1/100"})
    problem = problem_of(file)
    assert problem.segments.of[problem.frame.pieces["A1 S"][0]][0].gradient == 0
    assert lengths(file, "A1 S")[1] == 120
    assert [span.length / INCH for span in problem.limits.spans if span.cantilever] == approx(
        [120, 120]
    )


def test_a_column_that_sways_about_its_minor_axis_takes_the_chart_there():
    found, s = assess(bay()), in_inches("W14X48")
    top = (s["Iy"] / 144) / (s["Ix"] / 180)
    expected = math.sqrt((1.6 * top + 4 * (1 + top) + 7.5) / (1 + top + 7.5))
    assert found.governing(0).minor_lengths[-1].value == approx(expected)
    assert shown(found)["Lcy/ry"] == approx(expected * 144 / s["ry"])
    stated = bay()
    stated["groups"]["columns"]["ky"] = 0.9
    assert shown(assess(stated))["Lcy/ry"] == approx(0.9 * 144 / s["ry"])


@pytest.mark.parametrize("cuts", [(), (100,)])
def test_stated_braces_take_the_minor_axis_p_delta_of_a_member_but_not_of_its_storey(cuts):
    euler = math.pi**2 * E * in_inches("W14X48")["Iy"] / 300**2
    file = strut(300, "W14X48", on_end={"fx": -1.5 * euler}, analysis="direct")
    for at in cuts:
        file["nodes"]["M"] = [at, 0, 0]
        file["members"] = {
            "AB": file["members"]["AB"] | {"to": "M"},
            "MB": file["members"]["AB"] | {"from": "M"},
        }
    assert not assess(file).stands
    file["groups"]["all"]["unbraced"] = 100
    assert assess(file).feasible

    file["supports"]["B"] = {"holds": "y", "springs": {"z": 2}}
    file["loads"]["p"]["nodes"]["B"]["fz"] = 1
    found = assess(file | {"analysis": "second-order"})
    assert found.response.translations[-1, 1, 2] / INCH == approx(
        1 / (2 - 1.5 * euler / 300), rel=1e-3
    )


def test_drift_is_that_of_the_worst_column_of_a_floor_that_twists():
    pinned = {"hinges": "both"}
    file = bay(1, {1: pinned}, diaphragms=[144], code="none", limits={"storey_drift": "1 in"})
    for member in file["members"].values():
        member |= pinned if member["group"] == "all" else {}
    file["loads"] = {"p": {"nodes": {"A1": {"fx": 10}}}}
    s = in_inches("W14X48")
    kx, kz = (3 * E * s[inertia] / 144**3 for inertia in ("Ix", "Iy"))
    twist = 10 * 90 / (4 * (kx * 90**2 + kz * 120**2 + G * s["J"] / 144))
    along, across = 10 / (4 * kx) + 90 * twist, 120 * twist
    assert assess(file).ratios["drift 1"] == approx(math.hypot(along, across))
    file["limits"]["direction"] = "x"
    assert assess(file).ratios["drift 1 in x"] == approx(along)


def test_a_girder_under_secondary_beams_deflects_over_its_whole_span():
    nodes, pinned = {"P": (120, 144, 0), "Q": (120, 144, 180)}, {"hinges": "both"}
    file = bay(1, None, {"P Q": pinned}, nodes, code="none", limits={"beam_deflection": "1 in"})
    file["members"]["A1 B1"] |= pinned
    file["loads"] = {"p": {"members": {"P Q": {"wy": -0.1}}}}
    ratios, ei = assess(file).ratios, E * in_inches("W14X48")["Ix"]
    assert ratios["deflection between A1 and B1"] == approx(9 * 240**3 / (48 * ei), rel=1e-6)
    assert ratios["deflection P Q"] == approx(5 * 0.1 * 180**4 / (384 * ei), rel=1e-6)


def test_a_rolled_beam_deflects_by_the_resultant_of_its_two_planes():
    file = strut(200, "W14X48", {"wy": -0.1}, code="none", limits={"beam_deflection": "1 in"})
    file["members"]["AB"]["roll"] = 30
    s, sag = in_inches("W14X48"), 5 * 0.1 * 200**4 / (384 * E)
    assert assess(file).max_ratio == approx(sag * math.hypot(0.75**0.5 / s["Ix"], 0.5 / s["Iy"]))


def test_direct_analysis_leans_the_frame_each_way_in_turn():
    found = assess(bay(analysis="direct"))
    assert [s.label[-2:] for s in found.response.sets[:4]] == ["+x", "−x", "+z", "−z"]
    shears = -found.response.reactions[:4].sum(axis=1)[:, [0, 2]] / KIP
    assert shears.ravel() == approx([0.16, 0, -0.16, 0, 0, 0.16, 0, -0.16], abs=1e-7)


@pytest.mark.parametrize("analysis", ["first-order", "direct"])
def test_crossed_ties_in_the_walls_and_the_roof_each_keep_the_one_that_pulls(analysis):
    pinned = {"hinges": "both"}
    pairs = ("A0 B1", "B0 A1", "A0 C1", "C0 A1", "B0 D1", "D0 B1", "A1 D1", "B1 C1")
    file = bay(1, {1: pinned}, {pair: {"group": "ties"} for pair in pairs}, analysis=analysis)
    for member in file["members"].values():
        member |= pinned
    file["groups"]["ties"] = {"section": "HSS2X2X1/4", "tension_only": True}
    file["loads"]["p"]["nodes"]["C1"]["fx"] = 4
    found = assess(file)
    tensions = found.response.envelopes.tension[0, [found.frame.pieces[p][0] for p in pairs]] / KIP
    wall, side = 4 * math.hypot(240, 144) / 240, 3 * math.hypot(180, 144) / 180
    expected = [wall, 0, side, 0, 0, side, 5, 0]
    assert tensions == approx(expected, rel=1e-6 if analysis == "first-order" else 0.2, abs=1e-5)
