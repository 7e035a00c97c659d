"""AISC's published values, through a frame file and the kernel.

They come from public transcriptions of the Design Examples, the Commentary and the LRFD Manual,
and carry three digits.
"""

import pytest
from pytest import approx

from tests.support.frames import (
    INCH,
    KIP,
    KIP_INCH,
    E,
    assess,
    beam,
    frame_file,
    peak_moment,
    welded,
)

NEW, OLD = "aisc-360-22", "lrfd-1999"


def checked(code, section, length, fy=50, unbraced=None, **loads):
    groups = {"all": {"sections": section, "unbraced": unbraced}}
    return assess(beam(length, code=code, groups=groups, material={"E": E, "Fy": fy}, **loads))


def shown(assessment):
    return {value.symbol: value.value for value in assessment.governing(0).check.values}


@pytest.mark.parametrize(
    ("code", "section", "fy", "feet", "unbraced", "kips"),
    [
        (NEW, "W14X90", 50, 30, 180, 927),  # E.1D
        (NEW, "W16X31", 50, 5, None, 314),  # E.1E
        (NEW, "W16X31", 50, 10, None, 189),
        (NEW, "W16X31", 50, 15, None, 87.1),
        (NEW, "W14X99", 50, 14, None, 1130),  # H.1
        (NEW, "W10X33", 50, 14, None, 253),  # H.4
        (OLD, "W14X74", 36, 20, None, 408),
        (OLD, "W14X730", 36, 0.01, None, 6580),
        (OLD, "W14X730", 36, 20, None, 5730),
        (OLD, "W14X730", 36, 30, None, 4820),
        (OLD, "W14X730", 36, 40, None, 3790),
        (OLD, "W14X730", 36, 50, None, 2780),
    ],
)
def test_compressive_strength(code, section, fy, feet, unbraced, kips):
    assessment = checked(code, section, 12 * feet, fy, unbraced, on_end={"fx": -kips})
    assert assessment.max_ratio == approx(1, rel=0.01)


@pytest.mark.parametrize(
    ("section", "feet", "unbraced", "cb", "kip_feet"),
    [
        ("W18X50", 35, 0, 1, 379),  # F.1-1
        ("W18X50", 35, 140, 1.01, 304),  # F.1-2
        ("W21X48", 40, 0, 1, 398),  # F.3
        ("W10X33", 14, None, 1.14, 137),  # H.4
    ],
)
def test_flexural_strength_under_a_uniform_load(section, feet, unbraced, cb, kip_feet):
    load = {"wy": -8 * 12 * kip_feet / (12 * feet) ** 2}
    assessment = checked(NEW, section, 12 * feet, 50, unbraced, on_member=load)
    assert [assessment.max_ratio, shown(assessment)["Cb"]] == approx([1, cb], rel=0.01)


@pytest.mark.parametrize(
    ("code", "section", "length", "kip_inches"),
    [(NEW, "W14X99", 168, 12 * 642), (OLD, "W21X48", 60, 4780), (OLD, "W21X48", 160, 3664)],
)
def test_flexural_strength_under_a_uniform_moment(code, section, length, kip_inches):
    loads = {"live": {"nodes": {"A": {"mz": -kip_inches}, "B": {"mz": kip_inches}}}}
    assert checked(code, section, length, loads=loads).max_ratio == approx(1, rel=0.01)


@pytest.mark.parametrize(
    ("bf", "tf", "h", "tw", "kips"), [(8, 1, 15, 0.25, 500), (10.5, 0.375, 7.25, 0.25, 318)]
)
def test_welded_columns_of_examples_e_2_and_e_3(bf, tf, h, tw, kips):
    catalogue = welded(bf, tf, h, tw)
    assessment = checked(NEW, "plates", 180, on_end={"fx": -kips}, catalogue=catalogue)
    assert assessment.max_ratio == approx(1, rel=0.01)


def test_tensile_strengths_of_example_d_1():
    groups = {"all": {"sections": "W8X21", "net_area": 0.701}}
    values = shown(assess(beam(300, on_end={"fx": 180}, code=NEW, groups=groups)))
    assert [values["φPy"] / KIP, values["Pc"] / KIP] == approx([277, 211], rel=0.01)


def test_limiting_lengths_of_example_f_1_2():
    values = shown(checked(NEW, "W18X50", 420, on_end={"mz": 100}))
    assert [values["Lp"] / INCH, values["Lr"] / INCH] == approx([69.9, 203], rel=0.01)


def test_shear_strength_of_example_g_1():
    assessment = checked(NEW, "W24X62", 24, on_member={"wy": -306 / 12})
    assert assessment.max_ratio == approx(1, rel=0.01)


@pytest.mark.parametrize(
    ("analysis", "modulus", "push", "drift", "knees"),
    [
        ("first-order", 0.8 * E, 0.576, 0.181, [113, 124]),
        ("second-order", 0.8 * E, 0.576, 0.290, [109, 127]),
        ("direct", E, 0, 0.290, [109, 127]),  # the push is the notional load
        ("first-order", E, 0.576, 0.145, [113, 124]),
        ("second-order", E, 0.576, 0.204, [110, 126]),
    ],
)
def test_example_c_1(analysis, modulus, push, drift, knees):
    link = {"group": "beam", "hinges": "both"}
    nodal = {"B": {"fx": push, "fy": -36}, "C": {"fy": -36}, "F": {"fy": -144}}
    file = frame_file(
        {
            "A": (0, 0),
            "B": (0, 240),
            "C": (360, 240),
            "D": (360, 0),
            "E": (720, 0),
            "F": (720, 240),
        },
        dict.fromkeys("ADE", "pinned"),
        {"AB": {}, "DC": {}, "BC": {"group": "beam"}, "CF": link, "EF": {"hinges": "both"}},
        groups={"all": {"sections": "W12X65"}, "beam": {"sections": "W18X40"}},
        material={"E": modulus, "Fy": 50},
        analysis=analysis,
        loads={"all": {"nodes": nodal, "members": {"BC": {"wy": "-2.40 kip/ft"}}}},
    )
    response = assess(file).response
    moments = [abs(response.diagram(0, column).moment[-1]) / (12 * KIP_INCH) for column in (0, 1)]
    assert response.displacements[0, 1:3, 0].mean() / INCH == approx(drift, rel=0.025)
    assert moments == approx(knees, rel=0.025)


@pytest.mark.parametrize(
    ("kips", "moment", "deflection"),
    [(0, 235, 0.197), (150, 269, 0.224), (300, 313, 0.261), (450, 375, 0.311)],
)
def test_commentary_pinned_benchmark(kips, moment, deflection):
    file = beam(336, on_member={"wy": "-0.2 kip/ft"}, on_end={"fx": -kips})
    assessment = assess(file | {"analysis": "second-order"})
    sag = -assessment.response.diagram(0, 0).moved[:, 1].min() / INCH
    assert [peak_moment(assessment), sag] == approx([moment, deflection], rel=0.01)


@pytest.mark.parametrize(
    ("kips", "moment", "deflection"),
    [(0, 336, 0.901), (100, 469, 1.33), (150, 598, 1.75), (200, 848, 2.56)],
)
def test_commentary_cantilever_benchmark(kips, moment, deflection):
    file = beam(336, ("fixed", None), on_end={"fx": -kips, "fy": 1}, analysis="second-order")
    assessment = assess(file)
    tip = assessment.response.displacements[0, 1, 1] / INCH
    assert [peak_moment(assessment), tip] == approx([moment, deflection], rel=0.01)
