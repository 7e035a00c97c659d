"""The clauses that no published example reaches, by closed forms; and the code's own analysis."""

import math
import warnings

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

import fxopt
from fxopt import InputError
from fxopt.codes.eurocode.cross_section import power
from fxopt.codes.eurocode.sway import sways
from fxopt.sections.sources import load_catalogue
from tests.support.eurocode import euro_file, member_file, worked
from tests.support.frames import assess, problem_of
from tests.support.studies import ROOT

E, G = 210e6, 81e6  # kN/m²


def properties(name):
    return load_catalogue("european").sections()[name]


def uniform_critical_moment(s, length):
    euler = math.pi**2 * E * s["Iy"] / length**2
    return euler * math.sqrt(s["Cw"] / s["Iy"] + G * s["J"] / euler)


def critical_moment(s, length, moment, load=0.0):
    """By Rayleigh and Ritz, with fork supports. `load` is on the top flange, for a peak of 1."""
    x = (np.arange(400) + 0.5) / 400 * length
    k = np.arange(1, 13)[:, None] * math.pi / length
    twist, dx = np.sin(k * x), length / 400
    stiffness = np.diag((G * s["J"] * k**2 + E * s["Cw"] * k**4).ravel() * length / 2)
    bending = (twist * moment(x / length) ** 2) @ twist.T * dx / (E * s["Iy"])
    tipping = load * s["d"] / 2 * twist @ twist.T * dx
    low, high = 0.0, 1e5
    for _ in range(50):
        m = (low + high) / 2
        stands = eigh(stiffness - m * m * bending - m * tipping, eigvals_only=True)[0] > 0
        low, high = (m, high) if stands else (low, m)
    return low


@pytest.mark.parametrize("psi", [1, 0.5, 0, -0.5, -1])
@pytest.mark.parametrize("length", [3, 12])
def test_mcr_under_end_moments_is_near_the_exact_one_and_not_above_it(psi, length):
    checks, _ = worked(member_file("IPE 300", length, my=(50, 50 * psi)))
    exact = critical_moment(properties("IPE 300"), length, lambda x: 1 + (psi - 1) * x)
    assert 0.85 * exact < checks["6.3.2"]["Mcr"] < 1.002 * exact


@pytest.mark.parametrize("height", ["centre", "top"])
@pytest.mark.parametrize("hogging", [0, 2 / 3])
def test_mcr_under_a_uniform_load_heeds_its_height(height, hogging):
    free, length = 10 * 6**2 / 8, 6
    file = member_file(
        "IPE 300",
        length,
        my=(-hogging * free,) * 2,
        loads={"wy": -10},
        group={"load_height": height},
    )
    peak = max(hogging, 1 - hogging)
    exact = critical_moment(
        properties("IPE 300"),
        length,
        lambda x: (4 * x * (1 - x) - hogging) / peak,
        8 / length**2 / peak * (height == "top"),
    )
    assert worked(file)[0]["6.3.2"]["Mcr"] == approx(exact, rel=0.02)


@pytest.mark.parametrize(("tip", "c1"), [({"mz": 20}, 1.0), ({"fy": -5}, 2.52)])
def test_a_cantilever_is_half_of_a_span_twice_as_long(tip, c1):
    """Timoshenko's 4.013 √(EI GJ)/L under a tip load is a C1 of 2.55."""
    file = member_file("IPE 300", 4, supports={"A": "fixed"})
    file["loads"] = {"design": {"nodes": {"B": tip}}}
    expected = c1 * uniform_critical_moment(properties("IPE 300"), 8)
    assert worked(file)[0]["6.3.2"]["Mcr"] == approx(expected, rel=0.002)


@pytest.mark.parametrize(
    ("ends", "load", "cm"),
    [
        ((100, 100), 0, 1.0),
        ((100, -100), 0, 0.4),
        ((0, 0), 10, 0.95),
        ((-30, -30), 10, 0.1 + 0.8 * 0.5),
        ((-45, 0), 10, 0.1 + 0.8 * 0.5),
        ((-10, -10), 10, 0.95 - 0.05 * 10 / 35),
        ((60, 0), 10 / 3, 0.2 + 0.8 * 45 / 60),
    ],
)
def test_cm_follows_table_b3(ends, load, cm):
    file = member_file("HE 300 B", 6, n=500, my=ends, loads={"wy": -load})
    assert worked(file)[0]["Eq. 6.61"]["Cmy"] == approx(cm, rel=1e-6)


def test_a_member_that_is_cut_and_turned_round_keeps_its_diagram():
    whole = member_file("HE 300 B", 6, n=1500, my=(200, 120))
    cut = whole | {"nodes": whole["nodes"] | {"M": [2, 0]}}
    cut["members"] = {
        "AM": {"from": "A", "to": "M", "group": "all"},
        "BM": {"from": "B", "to": "M", "group": "all"},
    }
    cut["loads"] = {"design": {"nodes": whole["loads"]["design"]["nodes"]}}
    assert worked(cut)[1] == approx(worked(whole)[1], rel=1e-9)


def test_a_web_changes_its_class_with_the_axial_force():
    """IPE 400 in S355 has c/tε = 47.3."""
    classes = [
        next(
            iter(
                v["class"]
                for v in worked(member_file("IPE 400", 2, n, (60, 60)))[0].values()
                if "class" in v
            )
        )
        for n in (100, 600, 1500, 2700)
    ]
    assert classes == [1, 2, 3, 4]


def test_a_class_4_strut_has_its_effective_area():
    s, epsilon = properties("IPE 400"), math.sqrt(235 / 355)
    plate = 0.331 / s["tw"] / (28.4 * epsilon * 2)
    effective = s["A"] - (1 - (plate - 0.22) / plate**2) * 0.331 * s["tw"]
    checks, ratio = worked(member_file("IPE 400", 0.5, n=2000))
    assert checks["6.2.9.3"]["class"] == 4
    assert ratio == approx(2000 / (355e3 * effective), rel=1e-6)


def test_a_class_4_flange_shifts_the_neutral_axis():
    s, epsilon = properties("SHS 300x300x6.3"), math.sqrt(235 / 355)
    flat = 0.3 - 3 * s["t"]
    plate = flat / s["t"] / (28.4 * epsilon * 2)
    lost, arm = (1 - (plate - 0.22) / plate**2) * flat * s["t"], (0.3 - s["t"]) / 2
    shift = lost * arm / (s["A"] - lost)
    modulus = (s["Ix"] - lost * arm**2 - (s["A"] - lost) * shift**2) / (0.15 + shift)
    assert worked(member_file("SHS 300x300x6.3", 2, my=(150, 150)))[1] == approx(
        150 / (355e3 * modulus)
    )


def test_a_web_that_is_not_bent_is_classed_as_in_uniform_compression():
    file = member_file("IPE 400", 1, n=300, my=(30, 30))
    file["members"]["AB"]["roll"] = 90
    s, (checks, _) = properties("IPE 400"), worked(file)
    assert checks["6.2.9.3"]["Mc,z,Rd"] == approx(355e3 * s["Sy"])


def test_high_shear_reduces_the_moment_by_eq_6_30():
    s, force = properties("IPE 300"), 800
    file = member_file(
        "IPE 300", 1, loads={"points": [{"at": 0.5, "fy": -force}]}, group={"unbraced": 0}
    )
    rho = (2 * force / 2 / (25.68e-4 * 355e3 / math.sqrt(3)) - 1) ** 2
    reduced = (s["Zx"] - rho * s["tw"] * (s["d"] - 2 * s["tf"]) ** 2 / 4) * 355e3
    assert worked(file)[1] == approx(force / 4 / reduced, rel=1e-3)


def test_a_slender_web_buckles_in_shear():
    s = properties("UB 406x140x39")
    web = s["d"] - 2 * s["tf"]
    slenderness = web / (86.4 * s["tw"] * math.sqrt(235 / 460))
    file = member_file("UB 406x140x39", 0.4, loads={"wy": -1500}, material="S460")
    checks, ratio = worked(file)
    assert "EN 1993-1-5, 5.2z" in checks
    assert ratio == approx(300 / (0.83 / slenderness * web * s["tw"] * 460e3 / math.sqrt(3)))


def test_a_closely_braced_strut_buckles_by_twisting_about_its_braces():
    s, length = properties("IPE 300"), 6
    offset = s["d"] / 2
    critical = math.pi**2 * E * (s["Cw"] + s["Iy"] * offset**2) / length**2 + G * s["J"]
    critical /= (s["Ix"] + s["Iy"]) / s["A"] + offset**2
    checks, _ = worked(
        member_file("IPE 300", length, 400, group={"unbraced": {"top": 1}}, material="S235")
    )
    assert checks["6.3.1"]["λT"] == approx(math.sqrt(235e3 * s["A"] / critical))


@pytest.mark.parametrize(("net", "strength"), [(1.0, 338.4), (0.75, 253.8)])
def test_a_tie_ruptures_on_its_net_area(net, strength):
    ratio = worked(member_file("IPE 300", 3, n=-1000, group={"net_area": net}))[1]
    assert ratio == approx(1000 / (1e3 * strength * properties("IPE 300")["A"]))


@pytest.mark.parametrize(
    ("material", "fy"), [("S355", 335), ("S275", 255), ({"E": 210_000, "Fy": 355}, 355)]
)
def test_a_grades_strength_follows_the_thickness(material, fy):
    ratio = worked(member_file("UC 356x406x340", 1, n=5000, material=material))[1]
    assert ratio == approx(5000 / (1e3 * fy * properties("UC 356x406x340")["A"]))


def test_each_partial_factor_acts_on_its_own_clauses():
    def ratios(**factors):
        files = (
            member_file("HE 200 B", 3, my=(90, 90), group={"unbraced": 0}, eurocode=factors),
            member_file("HE 200 B", 6, n=500, eurocode=factors),
            member_file("HE 200 B", 6, n=-500, eurocode=factors),
        )
        return np.array([worked(file)[1] for file in files])

    assert ratios(gamma_M0=1.1) / ratios() == approx([1.1, 1, 1])
    assert ratios(gamma_M1=1.1)[1:] / ratios()[1:] == approx([1.1, 1])
    assert ratios(gamma_M2=1.5) / ratios() == approx([1, 1, 1.2])


@pytest.mark.parametrize(
    ("name", "alpha"), [("CHS 244.5x10", 0.21), ("CFCHS 244.5x10", 0.49), ("HSS8X8X1/2", 0.49)]
)
def test_a_hollow_section_is_cold_formed_unless_it_is_known_to_be_hot(name, alpha):
    for group, curve in ({}, alpha), ({"hot_finished": True}, 0.21):
        found = worked(member_file(name, 6, n=500, group=group))[0]["6.3.1"]
        phi = (1 + curve * (found["λy"] - 0.2) + found["λy"] ** 2) / 2
        assert found["χy"] == approx(1 / (phi + math.sqrt(phi**2 - found["λy"] ** 2)))


@pytest.mark.parametrize(
    ("section", "keys", "cause"),
    [
        ("CHS 508x6.3", {}, "CHS 508x6.3: it is a tube of class 4"),
        ("UC 356x406x990", {}, "thicker than the 80 mm"),
        ("IPE 300", {"material": {"E": 210_000, "Fy": 690}}, "stronger than S460"),
        ("IPE 300", {"eurocode": {"ltb": "simple"}}, "unknown method 'simple'"),
        ("IPE 300", {"eurocode": {"gamma_M1": 0.9}}, "gamma_M1: must be at least 1"),
        ("IPE 300", {"code": "aisc-360-22", "eurocode": {}}, "eurocode: needs `code: en-1993-1-1`"),
        ("IPE 300", {"code": "none", "group": {"C1": 2}}, "C1: needs `code: en-1993-1-1`"),
    ],
)
def test_what_is_not_covered_is_refused_by_name(section, keys, cause):
    with pytest.raises(InputError, match=cause):
        problem_of(member_file(section, 3, n=10, **keys))


def test_torsion_takes_its_share_of_a_tubes_shear_resistance():
    s = properties("CHS 168.3x8")
    file = member_file("CHS 168.3x8", 0.2, mz=(0, 0), supports={"A": "fixed"})
    file["loads"] = {"design": {"nodes": {"B": {"mx": 30, "fy": -60, "fz": 80}}}}
    shear = 355e3 / math.sqrt(3)
    expected = 100 / (2 * s["A"] / math.pi * shear) + 30 / (2 * s["J"] / s["d"] * shear)
    assert worked(file)[0]["6.2.6z"]["ratio"] == approx(expected)


def test_the_vectors_power_is_that_of_numpy():
    base, exponent = np.meshgrid(np.linspace(0.01, 1.5, 60), np.linspace(1, 6, 11))
    assert power(base, exponent) == approx(base**exponent, rel=1e-4, abs=1e-6)


def flagpole(height=9, load=300, **keys):
    return euro_file(
        nodes={"A": [0, 0], "B": [0, height]},
        supports={"A": "fixed"},
        groups={"all": {"section": "HE 300 B", "unbraced": 0}},
        members={"AB": {"from": "A", "to": "B", "group": "all"}},
        loads={"design": {"nodes": {"B": {"fy": -load}}}},
        **keys,
    )


@pytest.mark.parametrize(
    ("height", "keys", "angle"),
    [
        (3, {}, 1 / 200),
        (6.25, {"analysis": "direct"}, 0.8 / 200),
        (12, {}, 2 / 3 / 200),
        (12, {"eurocode": {"sway_imperfection": "1/100"}}, 1 / 100),
    ],
)
def test_it_is_second_order_at_nominal_stiffness_with_the_sway_imperfection(height, keys, angle):
    assessment = assess(flagpole(height, **keys))
    k = math.sqrt(300 / (E * properties("HE 300 B")["Ix"]))
    expected = angle * 300 * math.tan(k * height) / k
    assert assessment.response.peak_moments(0) / 1e3 == approx([expected] * 2, rel=1e-6)
    assert ("analysis" in keys) == any("AISC's method" in each for each in assessment.warnings)
    shown = {v.symbol: v.value for c in assessment.governing(0).others for v in c.values}
    assert shown["Cmy"] == approx(0.9)


def test_a_first_order_pass_is_tried_against_the_codes_own_analysis():
    file = flagpole(9, 1400, analysis="first-order")
    file["groups"]["all"]["kx"] = 1
    file["loads"]["design"]["nodes"]["B"]["fx"] = 10
    assessment = assess(file)
    assert assessment.feasible
    assert any("5.2 and 5.3 of EN 1993-1-1" in each for each in assessment.warnings)


@pytest.mark.parametrize(
    ("bays", "loaded", "columns"), [(1, "all", 2), (3, "all", 4), (6, "all", 5), (3, 1, 2)]
)
def test_only_columns_with_half_of_the_average_load_count(bays, loaded, columns):
    grid = {
        "bays": [6] * bays,
        "storeys": [4],
        "columns": [{"group": "all"}],
        "beams": [{"group": "all"}],
    }
    loads = {"design": {"beams": [{"wy": -30, "bays": loaded}]}}
    (sway,) = sways(problem_of(euro_file(grid=grid, groups={"all": {}}, loads=loads)).topology)
    assert sway.angle == approx(math.sqrt(0.5 * (1 + 1 / columns)) / 200)


def test_the_whole_frame_buckles_on_the_members_own_curve():
    """A spring on its rotation makes the frame irregular, and changes nothing else."""
    file = member_file("HE 200 B", 6, n=900, group={"unbraced": 0}, analysis="second-order")
    file["supports"]["A"] = {"holds": ["x", "y"], "springs": {"rz": 1e-6}}
    ratios = assess(file).ratios
    assert ratios["frame buckling"] == approx(ratios["member AB"], rel=1e-3)


def test_the_report_speaks_the_codes_language(tmp_path):
    verdict = fxopt.check(ROOT / "examples/european_portal.yaml", ["IPE400", "IPE 400"])
    page = verdict.report(tmp_path / "portal.html").read_text(encoding="utf-8")
    for term in ("αcr", "Wpl,y", "cm⁴", "χLT", "Eq. 6.62", "γM1", "φ = 1/", "Lcr,z", "1.35 × dead"):
        assert term in page
    for term in ("AISC", "Cb", "Zx", "Lcy", "notional", "Chapter C", "Fy ="):
        assert term not in page


@pytest.mark.parametrize("name", ["european_portal", "european_building"])
def test_an_example_is_sized_with_no_warning(name):
    with warnings.catch_warnings(action="error"):
        verdict = fxopt.design(ROOT / "examples" / f"{name}.yaml")
    assert verdict.feasible
    assert verdict.max_ratio > 0.85
    assert verdict.warnings == []
