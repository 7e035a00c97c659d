"""AISC's published values for hollow sections, the minor axis and ASD, through a frame file.

They come from public transcriptions of the Design Examples v16 and of the Manual's tables, and
carry three digits. A pair is by LRFD and by ASD.
"""

import pytest
from pytest import approx

from tests.support.frames import INCH, KIP, KIP_INCH, E, assess, beam, peak_moment, welded

CODES = ("aisc-360-22", "aisc-360-22-asd")
STEEL = {"E": E, "Fy": 50}


def checked(code, section, length, material=STEEL, roll=0, group=None, **loads):
    groups = {"all": {"sections": section} | (group or {})}
    file = beam(length, code=code, groups=groups, material=material, **loads)
    file["members"]["AB"]["roll"] = roll
    return assess(file)


def bent(code, section, kip_feet, **keys):
    load = {"wy": -8 * 12 * kip_feet / 480**2}
    return checked(code, section, 480, group={"unbraced": 0}, on_member=load, **keys).max_ratio


@pytest.mark.parametrize(
    ("section", "material", "feet", "kips"),
    [
        ("HSS12X10X3/8", "A500C", 16, (556, 370)),  # E.9
        ("HSS12X6X3/16", "A500C", 0.01, (202,)),  # Table 4-3
        ("HSS12X6X3/16", "A500C", 15, (153,)),
        ("HSS12X6X3/16", "A500C", 40, (39.2,)),
        ("HSS20.000X0.500", "A500C", 0.01, (1280,)),  # Table 4-5
        ("HSS20.000X0.500", "A500C", 18, (1190,)),
        ("HSS20.000X0.500", "A500C", 40, (901,)),
        ("Pipe10STD", "A53B", 30, (221, 147)),  # E.11
        ("W14X90", "A992", 19, (903, 601)),  # E.1B
    ],
)
def test_compressive_strength(section, material, feet, kips):
    for code, load in zip(CODES, kips, strict=False):
        found = checked(code, section, 12 * feet, material, on_end={"fx": -load})
        assert found.max_ratio == approx(1, rel=0.01)


@pytest.mark.parametrize(
    ("plates", "kips"), [((8, 1, 15, 0.25), 332), ((10.5, 0.375, 7.25, 0.25), 211)]
)
def test_welded_columns_of_examples_e_2_and_e_3_by_asd(plates, kips):
    found = checked(CODES[1], "plates", 180, on_end={"fx": -kips}, catalogue=welded(*plates))
    assert found.max_ratio == approx(1, rel=0.01)


@pytest.mark.parametrize(
    ("section", "material", "roll", "kip_feet"),
    [
        ("HSS3-1/2X3-1/2X1/8", "A500C", 0, (7.20, 4.79)),  # F.6
        ("HSS8X8X3/16", "A500C", 0, (46.3, 30.8)),  # F.8B, as in the Manual's table
        ("Pipe 8 x-Strong", "A53B", 0, (81.4, 54.1)),  # F.9
        ("HSS20.000X0.500", "A500B", 0, (611,)),  # Table 3-14
        ("HSS20.000X0.375", "A500B", 0, (442,)),
        ("W12X58", "A992", 90, (122, 81.4)),  # F.5
        ("W10X33", "A992", 90, (52.5, 34.9)),  # H.4
        ("W18X50", "A992", 0, (379, 252)),  # F.1-1A
        ("W24X55", "A992", 0, (503, 334)),  # F.4
    ],
)
def test_flexural_strength(section, material, roll, kip_feet):
    for code, moment in zip(CODES, kip_feet, strict=False):
        assert bent(code, section, moment, material=material, roll=roll) == approx(1, rel=0.01)


@pytest.mark.parametrize(
    ("section", "roll", "kips"),
    [
        ("HSS6X4X3/8", 0, (93.6, 62.3)),  # G.4
        ("HSS16.000X0.375", 0, (232, 155)),  # G.5
        ("W21X48", 90, (189, 126)),  # G.6
    ],
)
def test_shear_strength(section, roll, kips):
    for code, shear in zip(CODES, kips, strict=True):
        found = checked(code, section, 8, roll=roll, on_member={"wy": -shear / 4})
        assert found.max_ratio == approx(1, rel=0.01)


@pytest.mark.parametrize(
    ("code", "expected"),
    [(CODES[0], {"φPy": 277, "Pc": 211}), (CODES[1], {"Py/Ω": 184, "Pc": 141})],
)
def test_tensile_strengths_of_example_d_1(code, expected):
    found = checked(code, "W8X21", 300, "A992", group={"net_area": 0.701}, on_end={"fx": 100})
    values = {v.symbol: v.value / KIP for v in found.governing(0).check.values}
    assert {symbol: values[symbol] for symbol in expected} == approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("kips", "moment", "deflection"),
    [(0, 235, 0.202), (150, 270, 0.230), (300, 316, 0.269), (450, 380, 0.322)],
)
def test_commentary_pinned_benchmark_with_shear_deformation(kips, moment, deflection):
    file = beam(336, on_member={"wy": "-0.2 kip/ft"}, on_end={"fx": -kips})
    found = assess(file | {"analysis": "second-order", "shear_deformation": True})
    sag = -found.response.diagram(0, 0).moved[:, 1].min() / INCH
    assert [peak_moment(found), sag] == approx([moment, deflection], rel=0.01)


@pytest.mark.parametrize(
    ("kips", "moment", "deflection"),
    [(0, 336, 0.907), (100, 470, 1.34), (150, 601, 1.77), (200, 856, 2.60)],
)
def test_commentary_cantilever_benchmark_with_shear_deformation(kips, moment, deflection):
    file = beam(336, ("fixed", None), on_end={"fx": -kips, "fy": 1}, analysis="second-order")
    found = assess(file | {"shear_deformation": True})
    tip = found.response.displacements[0, 1, 1] / INCH
    assert [peak_moment(found), tip] == approx([moment, deflection], rel=0.01)


def test_asd_analyses_at_1_6_times_its_loads():
    """The Commentary's pinned benchmark at 450 kip, divided by α again (Section C2.1(d))."""
    loads = {"on_member": {"wy": -0.2 / 12 / 1.6}, "on_end": {"fx": -450 / 1.6}}
    found = assess(beam(336, code=CODES[1], analysis="second-order", **loads))
    moments = found.response.peak_moments(0) / KIP_INCH
    assert moments.max() == approx(375 / 1.6, rel=0.01)
