"""The kernel's member ratios beside the hand checks, for every section of the catalogue."""

from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx

from fxopt.inputs.errors import InputError, InputWarning
from fxopt.problems.assessment import Assessment
from fxopt.sections.sources import load_catalogue
from tests.support import hand_checks
from tests.support.frames import KIP_INCH, E, assess, beam, frame_file, problem_of, shapes
from tests.support.random_frames import general_frame, scaled

CODES = pytest.mark.parametrize("code", ["aisc-360-22", "lrfd-1999"])
CLAUSES = {
    "aisc-360-22": "D2-1, D2-2, E3 about x, E3 about y, E4-2, E4-10, E3-2, E3-3, E7 web, "
    "E7 flange, F2-1, F2-2, F2-3, F3-1, F3-2, G2-2, G2-3, G2-4, H1-1a, H1-1b",
    "lrfd-1999": "D2-1, E2 about x, E2 about y, E2-2, E2-3, F1-1, F1-2, F1-13, A-F1-3, H1-1a, "
    "H1-1b",
}
# Length, unbraced segments, kx, ky and tension.
BEAMS = [
    (24, 1, 1, 1, -5),
    (120, 1, 1, 0.5, -300),
    (120, 1, 1, 1, 200),
    (240, 4, 2.5, 1, -150),
    (360, 3, 1, 1, -40),
    (480, 1, 0.7, 1.2, -20),
]
LOAD, END_MOMENT = 0.15, -200


def segments_of(length, count):
    """Each segment's largest moment and Cb in a simple beam, by statics."""
    return [segment_of(length, *ends) for ends in pairwise(np.linspace(0, length, count + 1))]


def segment_of(length, begin, finish):
    reaction = LOAD * length / 2 + END_MOMENT / length
    x = np.append(np.linspace(begin, finish, 5), np.clip(reaction / LOAD, begin, finish))
    moments = np.abs(reaction * x - LOAD * x**2 / 2)
    return moments.max(), hand_checks.moment_gradient(moments.max(), *moments[1:4])


def loaded_beam(code, length, tension=0, fy=50, **group):
    on_end = {"fx": tension, "mz": END_MOMENT}
    material = {"E": E, "Fy": fy, "Fu": hand_checks.TENSILE.get(fy)}
    keys = {"code": code, "material": material, "groups": {"all": group}}
    return beam(length, on_member={"wy": -LOAD}, on_end=on_end, **keys)


@CODES
@pytest.mark.filterwarnings("ignore::fxopt.inputs.errors.InputWarning")
def test_every_section_and_clause(code):
    used = set()
    # No W shape has a slender flange in a real steel, so 250 ksi stands in for a thin one.
    for fy, (length, count, kx, ky, tension) in product((36, 50, 70, 250), BEAMS):
        lb = length / count
        problem = problem_of(loaded_beam(code, length, tension, fy, kx=kx, ky=ky, unbraced=lb))
        (names,) = problem.choices
        demands = tension, segments_of(length, count), LOAD * length / 2 - END_MOMENT / length
        lengths = kx * length, ky * lb, lb
        expected = [
            hand_checks.member_ratio(code, shapes()[name], fy, lengths, *demands, used)
            for name in names
        ]
        found = problem.evaluate(np.arange(len(names))[:, np.newaxis]).ratios[:, 0]
        np.testing.assert_allclose(found, expected, rtol=1e-10)
    assert used == set(CLAUSES[code].split(", "))


def flexural_ratio(moment, lb, cb):
    return moment / hand_checks.flexure_2022(shapes()["W18X35"], 50, lb, cb, set())


@pytest.mark.parametrize(("unbraced", "count"), [(None, 1), (180, 2), (119.9, 3), (125, 3)])
def test_braces_divide_a_member_into_equal_segments(unbraced, count):
    file = loaded_beam("aisc-360-22", 360, sections="W18X35", unbraced=unbraced)
    expected = max(flexural_ratio(m, unbraced or 360, cb) for m, cb in segments_of(360, count))
    assert assess(file).max_ratio == approx(expected, rel=1e-10)


@pytest.mark.parametrize("unbraced", [65, 100, 150, 200, 280, 330])
def test_braces_that_make_no_equal_segments_may_be_anywhere(unbraced):
    segments = [segment_of(360, at, at + unbraced) for at in np.linspace(0, 360 - unbraced, 500)]
    segments += segments_of(360, -(-360 // unbraced))
    expected = max(flexural_ratio(moment, unbraced, cb) for moment, cb in segments)
    file = loaded_beam("aisc-360-22", 360, sections="W18X35", unbraced=unbraced)
    assert assess(file).max_ratio == approx(expected, rel=2e-3)


@pytest.mark.parametrize("unbraced", [0, 3, 500])
def test_cb_is_one_where_the_segments_are_not_known(unbraced):
    file = loaded_beam("aisc-360-22", 360, sections="W18X35", unbraced=unbraced)
    expected = flexural_ratio(segments_of(360, 1)[0][0], unbraced, 1)
    assert assess(file).max_ratio == approx(expected, rel=1e-10)


def test_cb_is_one_for_a_cantilever():
    file = beam(200, ("fixed", None), on_end={"fy": -3}, section="W18X35", code="aisc-360-22")
    assert assess(file).max_ratio == approx(flexural_ratio(600, 200, 1), rel=1e-10)


def test_an_overhang_has_no_gradient_but_its_back_span_has():
    file = frame_file(
        {"A": (0, 0), "B": (200, 0), "C": (400, 0)},
        {"A": "pinned", "B": "roller-x"},
        {"AB": {}, "BC": {}},
        "W18X35",
        code="aisc-360-22",
        loads={"live": {"nodes": {"C": {"fy": -3}}}},
    )
    expected = [flexural_ratio(600, 200, cb) for cb in (5 / 3, 1)]
    assert assess(file).member_ratios == approx(expected, rel=1e-10)


@CODES
def test_an_unloaded_member_has_no_ratio(code):
    assessment = assess(beam(200, code=code))
    assert assessment.max_ratio == assessment.governing(0).check.ratio == 0


def test_the_worst_strength_combination_governs_and_service_ones_do_not():
    combinations = {
        "strength": {"light": {"live": 1}, "heavy": {"live": -1.6}, "middle": {"live": 1.2}},
        "service": {"heaviest": {"live": 5}},
    }
    file = beam(200, on_end={"mz": 500}, section="W18X35", code="aisc-360-22")
    assessment = assess(file | {"combinations": combinations})
    assert assessment.max_ratio == approx(flexural_ratio(800, 200, 5 / 3), rel=1e-10)
    governing = assessment.governing(0)
    values = {value.symbol: value.value for value in governing.check.values}
    assert governing.load_set.label == "heavy"
    assert [values["Mr"] / KIP_INCH, values["Cb"]] == approx([800, 5 / 3])


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("code", "analysis"),
    [("lrfd-1999", "first-order"), ("aisc-360-22", "first-order"), ("aisc-360-22", "direct")],
)
def test_the_worked_check_gives_the_kernels_ratio(seed, code, analysis):
    file = scaled(general_frame(seed, code=code, analysis=analysis), 0.3)
    next(iter(file["groups"].values()))["unbraced"] = 50
    assessment = assess(file)
    for member, ratio in enumerate(assessment.member_ratios):
        check = assessment.governing(member).check
        assert check.ratio == approx(ratio, rel=1e-12)
        shown = {value.symbol: value.value for value in check.values}
        if check.title == "shear":
            by_hand = shown["Vr"] / shown["Vc"]
        else:
            axial, flexural = shown["Pr"] / shown["Pc"], shown["Mr"] / shown["Mc"]
            by_hand = hand_checks.interaction(axial, flexural, set())
            assert shown["Mc"] == approx(
                0.9 * min(shown["Mp"], shown["Mflb"], shown["Cb"] * shown["Mltb"])
            )
        assert by_hand == approx(ratio, rel=1e-12)


def test_shear_is_named_where_it_governs():
    assessment = assess(beam(12, on_end={"mz": 500}, code="aisc-360-22"))
    governing = assessment.governing(0).check
    assert (governing.clause, governing.ratio) == ("Eq. G2-1", approx(assessment.max_ratio))


@pytest.mark.parametrize(
    ("code", "fy", "symbol", "limit"),
    [
        ("aisc-360-22", 150, "h/tw", 3.76 * (E / 150) ** 0.5),
        ("lrfd-1999", 250, "bf/2tf", 0.83 * (E / 240) ** 0.5),
    ],
)
def test_sections_outside_the_clauses_are_refused_by_name(code, fy, symbol, limit):
    outside = {name for name, shape in shapes().items() if shape[symbol] > limit}
    with pytest.warns(InputWarning, match="does not cover"):
        problem = problem_of(loaded_beam(code, 120, fy=fy))
    assert set(problem.choices[0]) == shapes().keys() - outside
    name = min(outside)
    with pytest.raises(InputError, match=f"{name} is refused"):
        Assessment(problem, problem.design_of([name]))
    with pytest.raises(InputError, match=f"does not cover {name}"):
        problem_of(loaded_beam(code, 120, fy=fy, sections=[name, "W14X730"]))


def test_the_plastic_moment_of_1999_is_at_most_half_again_the_yield_moment():
    stocky = load_catalogue("aisc-v16").sections()["W14X730"]
    catalogue = {"sections": {"stocky": stocky | {"Zx": 1.7 * stocky["Sx"]}}}
    file = beam(60, on_end={"mz": 5000}, section="stocky", code="lrfd-1999", catalogue=catalogue)
    assert assess(file).max_ratio == approx(5000 / (0.9 * 1.5 * 50 * shapes()["W14X730"]["Sx"]))


def test_a_segment_counts_the_moment_at_both_its_braces():
    for end in "AB":
        file = beam(360, code="aisc-360-22", groups={"all": {"sections": "W18X35", "unbraced": 72}})
        assessment = assess(file | {"loads": {"live": {"nodes": {end: {"mz": 1000}}}}})
        cb = hand_checks.moment_gradient(1, 0.95, 0.9, 0.85)
        assert assessment.max_ratio == approx(flexural_ratio(1000, 72, cb))
