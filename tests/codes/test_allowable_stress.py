import math

import pytest
from pytest import approx

import fxopt

LENGTH, AREA, MODULUS = 200.0, 5.0, 2.047e6  # cm and kgf


def bar(force, area=AREA, radius=None, modulus=MODULUS, **allowable):
    """One upright bar, which a positive force pulls."""
    return {
        "units": {"length": "cm", "area": "cm2", "force": "kgf", "stress": "kgf/cm2"},
        "material": {"E": modulus, "density": "7850 kg/m3"},
        "code": "allowable-stress",
        "allowable": {"tension": 1500, "compression": 1400, "buckling": "none"} | allowable,
        "areas": [area],
        **({"radii": [radius]} if radius else {}),
        "nodes": {"A": [0, 0], "B": [0, LENGTH]},
        "supports": {"A": "pinned", "B": {"holds": "x"}},
        "groups": {"bar": {}},
        "members": {"AB": {"from": "A", "to": "B", "group": "bar"}},
        "loads": {"P": {"nodes": {"B": {"fy": force}}}},
    }


@pytest.mark.parametrize(
    ("file", "allowed", "clause"),
    [
        (bar(1000), 1500, "tension"),
        (bar(1000, buckling="euler", k=0.1), 1500, "tension"),
        (bar(-1000), 1400, "compression"),
        (bar(-1000, buckling="euler", k=10), 1400, "compression"),
        (bar(-1000, buckling="euler", k=3.96), 3.96 * MODULUS * AREA / LENGTH**2, "buckling"),
        (bar(-1000, radius=2, buckling="is802"), 1300 - 100**2 / 24, "buckling"),
        (bar(-1000, radius=1.67, buckling="is802"), 1300 - (200 / 1.67) ** 2 / 24, "buckling"),
        (bar(-1000, radius=1.66, buckling="is802"), 1e7 / (200 / 1.66) ** 2, "buckling"),
        # Neither rule may exceed Euler's stress of the bar itself.
        (bar(-1000, radius=1, buckling="euler", k=3.96), math.pi**2 * MODULUS / 200**2, "buckling"),
        (
            bar(-1000, radius=1, modulus=7e5, buckling="is802"),
            math.pi**2 * 7e5 / 200**2,
            "buckling",
        ),
    ],
)
def test_a_bar_takes_the_least_of_its_allowed_stresses(file, allowed, clause):
    verdict = fxopt.check(file)
    check = verdict.assessment.governing(0).check
    assert verdict.max_ratio == approx(1000 / AREA / allowed, rel=1e-12)
    assert (check.clause, check.ratio) == (clause, approx(verdict.max_ratio, rel=1e-12))
    assert check.values[-2].value == approx(allowed * 98066.5)


def test_a_catalogues_section_buckles_about_its_weaker_axis():
    file = bar(-1000, buckling="is802") | {"groups": {"bar": {"section": "W6X15"}}}
    del file["areas"]
    area, radius = 4.43 * 2.54**2, 1.45 * 2.54  # AISC's table
    allowed = 1300 - (LENGTH / radius) ** 2 / 24
    assert fxopt.check(file).max_ratio == approx(1000 / area / allowed, rel=1e-3)


@pytest.mark.parametrize("area", [0.1, 0.3, 0.7, 1.1, 2.3, 4.79, 13.79])
def test_a_bar_exactly_at_its_limit_passes_and_one_just_over_fails(area):
    at_the_limit = fxopt.check(bar(f"{1500 * area:.10g}", area))
    assert at_the_limit.feasible and at_the_limit.max_ratio == approx(1, abs=1e-14)
    assert at_the_limit.assessment.governing(0).check.ratio <= 1
    assert not fxopt.check(bar(1500 * area * (1 + 1e-8), area)).feasible


def test_round_off_counts_as_exactly_one():
    assert fxopt.check(bar(1500 * AREA * (1 + 1e-11))).max_ratio == 1


def test_a_frame_has_no_such_margin():
    def sway(limit):
        return {
            "units": {"length": "m", "force": "kN", "stress": "MPa"},
            "material": {"E": 200000},
            "code": "none",
            "nodes": {"A": [0, 0], "B": [0, 4]},
            "supports": {"A": "fixed"},
            "groups": {"post": {"section": "W8X31"}},
            "members": {"AB": {"from": "A", "to": "B", "group": "post"}},
            "loads": {"P": {"nodes": {"B": {"fx": 10}}}},
            "limits": {"displacement": limit},
        }

    moved = fxopt.check(sway(1)).max_ratio
    assert not fxopt.check(sway(moved * (1 - 1e-11))).feasible
