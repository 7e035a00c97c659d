import pytest
import yaml
from pytest import approx

import fxopt
from tests.support.samples import CONTINUOUS_TRUSS, PORTAL, TRUSS


def edited(text, old="", new=""):
    assert old in text
    return yaml.safe_load(text.replace(old, new, 1))


def test_sections_are_named_by_their_areas_in_rising_order():
    problem = fxopt.load_problem(edited(TRUSS, "[1.5, 3, 6]", "[6.0, 150 mm2, 3 cm²]"))
    assert problem.choices == (("1.5", "3", "6"), ("2.26", "4.79", "8.06", "12.21"), ("2.26",))
    verdict = fxopt.check(problem, [3.0, "806 mm2", "2.260"])
    assert list(verdict.sections.values()) == ["3", "8.06", "2.26"]
    assert verdict.weight == approx(7850e-4 * (3 * 4 + 8.06 * 5 + 2.26 * 1.5))


def test_radii_stay_with_their_areas_in_any_order():
    file = edited(TRUSS) | {"areas": [8.06, 2.26], "radii": ["1.36 cm", "0.57 cm"]}
    design = [3, 8.06, 2.26]
    assert fxopt.check(file, design).ratios == fxopt.check(edited(TRUSS), design).ratios


def test_a_group_may_keep_some_of_the_areas_or_take_a_catalogues_sections():
    some = edited(TRUSS, "sections: all", "sections: [12.21, 4.79]")
    assert fxopt.load_problem(some).choices[1] == ("4.79", "12.21")
    pipes = edited(TRUSS, "sections: all, section: 8.06", "sections: Pipe")
    assert fxopt.design(pipes).sections["rafters"].startswith("Pipe")


def test_ranges_are_the_variables_bounds_and_one_area_is_fixed():
    problem = fxopt.load_problem(edited(CONTINUOUS_TRUSS))
    assert (problem.lower.tolist(), problem.upper.tolist()) == ([0.1, 0.2, 1.5], [20, 5, 1.5])
    assert problem.choices == ()


def test_a_node_on_a_bar_is_a_pin():
    whole = edited(TRUSS, "to: B, group: chord}\n  BC: {from: B, to: C", "to: C")
    design = [3, 8.06, 2.26]
    parted = fxopt.check(edited(TRUSS), design).ratios
    ratios = fxopt.check(whole, design).ratios
    assert ratios["member AB"] == approx(max(parted["member AB"], parted["member BC"]))


def test_a_standard_gives_allowable_stress_combinations():
    frame = fxopt.load_problem(edited(TRUSS, "each", "asce-7-22")).frame
    factors = [dict(each.factors) for each in frame.strength]
    assert {"dead": 1.0, "wind": 0.6} in factors and {"dead": 1.4} not in factors


BENDS = "does not apply: a truss's bars are pin-ended"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (", buckling: is802", "", r"allowable\.buckling: is required: euler, is802, or none"),
        ("tension: 140, ", "", r"allowable\.tension: is required"),
        ("compression: 120", "compression: -120", r"compression: must be more than 0"),
        ("tension: 140", "tension: 140000", r"tension: is 140000 MPa .* check the unit"),
        ("E: 210000", "E: 210000, Fy: 130", r"tension: is above the steel's Fy"),
        (", k: 3.96", "", r"groups\.chord\.allowable\.k: goes with `buckling: euler`"),
        ("is802", "is802, k: 4", r"allowable\.k: goes with `buckling: euler`"),
        ("radii: [0.57 cm, ", "radii: [", r"radii: has 3 radii for 4 areas"),
        ("0.57 cm", "0.57", r"radii: 0.57 m is too large for an area of 2.26"),
        (", allowable: {buckling: euler, k: 3.96}", "", r"groups\.chord: .* needs its radius"),
        ("area: cm2, ", "", r"areas: '1.5' has no unit, and `units` gives none for an area"),
        ("[1.5, 3, 6]", "[1.5, 3, 3.0]", r"chord\.areas: lists 3 twice"),
        ("[1.5, 3, 6]", "[0, 3]", r"chord\.areas: '0' must be more than 0"),
        ("[1.5, 3, 6]", "[3 cm]", r"is a unit of length, but this is an area"),
        ("[1.5, 3, 6]", "[]", r"chord\.areas: needs 1 to"),
        ("[1.5, 3, 6]", "{min: 6, max: 1}", r"`min`, 6, is above `max`, 1"),
        ("[1.5, 3, 6]", "{min: 1, max: 6}", r"groups\.rafters: other groups have a range"),
        ("sections: all", "sections: [5]", r"5 is not among its areas; the nearest are 2.26, 4.79"),
        (", density: 7850", "", r"material\.density: is required"),
        ("code: allowable-stress", "code: aisc-360-22", r"needs `code: allowable-stress`"),
        ("code:", "catalogue: aisc-267\ncode:", r"catalogue: every group takes areas"),
        ("code:", "analysis: direct\ncode:", f"analysis: {BENDS}"),
        ("code:", "braced: [B]\ncode:", f"braced: {BENDS}"),
        ("post: {", "post: {tension_only: true, ", f"tension_only: {BENDS}"),
        ("post: {", "post: {kx: 2, ", f"kx: {BENDS}"),
        ("post: {", "post: {max_depth: 2, ", "max_depth: an area has no depth"),
        ("group: post", "group: post, hinges: end", f"BD.hinges: {BENDS}"),
        ("{fx: 8}", "{mz: 8}", f"wind.nodes.D.mz: {BENDS}"),
        ("nodes: {D: {fx: 8}}", "members: {AD: {wy: -1}}", f"wind.members: {BENDS}"),
        ("displacement: 5 mm, direction: y", "beam_deflection: L/300", "a truss has no storeys"),
        ("displacement: 5 mm, direction: y", "storey_drift: h/300", "a truss has no storeys"),
        ("  BD: {from: B, to: D, group: post}", "  BD: {from: A, to: C, group: post}", "overlaps"),
        ("C: roller-x", "C: roller-y", "is a mechanism"),
    ],
)
def test_what_a_truss_would_misread_or_ignore_is_refused(old, new, message):
    with pytest.raises(fxopt.InputError, match=message):
        fxopt.load_problem(edited(TRUSS, old, new))


def test_a_frames_code_takes_no_areas():
    with pytest.raises(fxopt.InputError, match=r"areas: aisc-360-22 needs a section's shape"):
        fxopt.load_problem(edited(PORTAL, "sections: W12", "areas: [5 in2]"))


def test_an_area_outside_the_choices_is_refused_by_its_group():
    with pytest.raises(fxopt.InputError, match=r"'stay': 5.1 is outside its range of areas, 0.2"):
        fxopt.check(edited(CONTINUOUS_TRUSS), [1, 5.1, 1.5])
    with pytest.raises(fxopt.InputError, match=r"'chord': 2.9 is not among its areas"):
        fxopt.check(edited(TRUSS), [2.9, 8.06, 2.26])
