import json
import pickle

import numpy as np
import pytest
from pytest import approx

from fxopt.codes.aisc import aisc_360_22
from fxopt.inputs.errors import InputError
from fxopt.problems.assessment import Assessment
from fxopt.problems.registry import load_problem
from tests.support.frames import (
    KIP,
    KIP_INCH,
    POUND,
    assess,
    beam,
    benchmark,
    portal,
    problem_of,
    reference_designs,
    shapes,
)
from tests.support.random_frames import general_frame

LIMITS = {"storey_drift": "1/400", "beam_deflection": "1/360"}


def random_designs(problem, count):
    return np.random.default_rng(1).integers(problem.upper + 1, size=(count, len(problem.upper)))


def open_choices(analysis):
    file = general_frame(4, code="aisc-360-22", analysis=analysis, limits=LIMITS)
    return problem_of(file | {"groups": {name: {} for name in file["groups"]}})


@pytest.mark.parametrize("row", reference_designs(), ids=lambda row: row["recalled_label"])
def test_reference_designs(row):
    problem = benchmark(row["frame"])
    outcome = problem.evaluate(problem.design_of(row["sections"].split()))
    assert outcome.weight[0] / POUND == approx(float(row["weight_lb"]), rel=1e-4)
    for kind, column in {"roof": "roof", "drift": "drift", "member": "strength"}.items():
        ratios = outcome.ratios[0, [name.startswith(kind) for name in problem.constraints]]
        stated = row[f"{column}_ratio"]
        assert ratios.max() == approx(float(stated), abs=1e-4) if stated else ratios.size == 0


@pytest.mark.parametrize("analysis", ["first-order", "direct"])
def test_a_nan_in_any_load_or_strength_fails_the_design(analysis):
    loads = {"u": {"nodes": {"B": {"fx": 2}}, "members": {"BC": {"wy": -0.01}}}}
    problem = problem_of(portal(code="aisc-360-22", analysis=analysis, loads=loads))
    sizing, fields = problem.sizing, aisc_360_22.Capacity._fields
    unused = "per_elastic_moment", "web_share", "flange_share", "hollow"  # as it is compact
    used = [i for i, name in enumerate(fields) if name not in unused]
    places = [(sizing.members.rows, (-1, field)) for field in used]
    places += [(sizing.model.loads.nodal, (0, slice(None), axis)) for axis in range(3)]
    places += [(sizing.model.loads.uniform, (0, 1, axis)) for axis in range(2)]
    for table, place in places:
        assert problem.evaluate([0, 0]).feasible[0]
        sound, table[place] = table[place].copy(), np.nan
        outcome = problem.evaluate([0, 0])
        assert (outcome.feasible[0], outcome.max_ratio[0]) == (False, np.inf), place
        table[place] = sound


@pytest.mark.parametrize("analysis", ["first-order", "second-order", "direct"])
def test_a_design_gives_the_same_bits_in_any_company(analysis):
    problem = open_choices(analysis)
    designs = random_designs(problem, 67)
    together = problem.evaluate(designs)
    failed = np.isinf(together.ratios)
    assert (failed.any(axis=1) == failed.all(axis=1)).all()
    assert not np.isnan(together.ratios).any()
    assert failed.any() == (analysis != "first-order")
    assert not failed.all()

    alone = [problem.evaluate(design) for design in designs]
    np.testing.assert_array_equal([one.ratios[0] for one in alone], together.ratios)
    np.testing.assert_array_equal([one.weight[0] for one in alone], together.weight)
    for size in 3, 8, 13, 67:
        order = np.random.default_rng(size).permutation(67)[:size]
        np.testing.assert_array_equal(
            problem.evaluate(designs[order]).ratios, together.ratios[order]
        )
    for design, ratios in zip(designs[:5], together.ratios, strict=False):
        assert list(Assessment(problem, design).ratios.values()) == ratios.tolist()


def test_earlier_results_are_neither_reused_nor_overwritten():
    problem = benchmark("frame_3x15")
    a, b = random_designs(problem, 2)
    first, assessment = problem.evaluate(a), Assessment(problem, a)
    kept, shown = first.ratios.copy(), assessment.as_json()
    assert (problem.evaluate(b).ratios != kept).all()
    Assessment(problem, b)
    np.testing.assert_array_equal(first.ratios, kept)
    np.testing.assert_array_equal(problem.evaluate(a).ratios, kept)
    assert assessment.as_json() == shown


def test_self_weight_follows_the_design():
    file = beam(360, groups={"all": {}}, limits={"beam_deflection": "1 in"})
    problem = problem_of(file | {"loads": {"dead": {"self_weight": True}}})
    sections = [shapes()[name] for name in problem.choices[0]]
    expected = [5 * s["weight"] * 360**4 / (384 * 29_000 * s["Ix"]) for s in sections]
    assert problem.evaluate(np.arange(len(sections))[:, None]).ratios[:, 0] == approx(expected)


def test_a_pickled_problem_gives_the_same_results():
    problem = load_problem("frame_1x8", buildable=True)
    designs = random_designs(problem, 9)
    expected = problem.evaluate(designs).ratios
    np.testing.assert_array_equal(
        pickle.loads(pickle.dumps(problem)).evaluate(designs).ratios, expected
    )


def test_buildable_compares_each_column_with_the_one_below():
    problem = load_problem("frame_1x8", buildable=True)
    columns = ["W14X34", "W10X39", "W10X33", "W8X18"]
    outcome = problem.evaluate(problem.design_of(columns + ["W21X68"] * 4))
    areas = np.array([shapes()[name]["A"] for name in columns])
    assert outcome.ratios[0, 1:] == approx(areas[1:] / areas[:-1])


@pytest.mark.parametrize(
    "convert",
    [np.ndarray.tolist, np.asfortranarray, np.float32, np.uint16, lambda d: d.repeat(2, 0)[::2]],
)
def test_any_array_of_whole_numbers_will_do(convert):
    problem = benchmark("frame_1x8")
    designs = random_designs(problem, 5)
    np.testing.assert_array_equal(
        problem.evaluate(convert(designs)).ratios, problem.evaluate(designs).ratios
    )


def test_an_empty_batch():
    outcome = benchmark("frame_1x8").evaluate([])
    assert (outcome.weight.shape, outcome.ratios.shape) == ((0,), (0, 1))


@pytest.mark.parametrize(
    ("designs", "message"),
    [
        ([[0] * 7], r"shape \(n, 8\)"),
        ([[[0] * 8]], r"shape \(n, 8\)"),
        (3, r"shape \(n, 8\)"),
        ([["W8X18"] * 8], "must be numbers"),
        ([[True] * 8], "must be numbers"),
        ([[0.5] * 8], "whole numbers"),
        ([[np.nan] * 8], "whole numbers"),
        ([[np.inf] * 8], "whole numbers"),
        ([[0] * 8, [0] * 7 + [267]], "design 1 has index 267 .* 0 to 266"),
        ([[-1] + [0] * 7], "design 0 has index -1"),
        ([[2**32] * 8], "index 4294967296"),
        (np.full((1, 8), 2**63, np.uint64), "design 0 has index"),
    ],
)
def test_bad_designs_are_refused(designs, message):
    with pytest.raises(ValueError, match=message):
        benchmark("frame_1x8").evaluate(designs)


@pytest.mark.parametrize(
    ("sections", "message"),
    [(["W14X48"], "has 2 groups"), (["W14X48", "W14X90"], "'girder': W14X90 is not among")],
)
def test_bad_section_names_are_refused(sections, message):
    with pytest.raises(InputError, match=message):
        problem_of(portal()).design_of(sections)


def test_json_holds_the_largest_forces_over_the_strength_combinations():
    combinations = {"strength": {"up": {"live": -1.5}, "down": {"live": 1.2}}}
    file = beam(360, on_member={"wy": -0.1}, on_end={"fx": 7}, combinations=combinations)
    shown = assess(file).as_json()
    assert list(shown["displacements"]) == ["up", "down"]
    assert shown["weight_kg"] == approx(48 * 30 * POUND)
    assert shown["members"]["AB"] == {
        "ratio": None,
        "max_moment_nm": approx(0.15 * 360**2 / 8 * KIP_INCH),
        "max_axial_n": approx(10.5 * KIP),
    }


@pytest.mark.parametrize("push", [1, -1])
def test_json_shows_the_notional_direction_that_sways_more(push):
    loads = {"all": {"nodes": {"B": {"fx": push, "fy": -100}}}}
    assessment = assess(portal(loads=loads, analysis="direct"))
    shown = assessment.displacements
    assert assessment.response.sets[shown["default (strength)"]].notional == push
    assert assessment.response.sets[shown["default"]].service


def test_json_of_a_buckled_design_holds_no_numbers_from_the_analysis():
    assessment = assess(beam(360, on_end={"fx": -5000}, code="aisc-360-22", analysis="direct"))
    shown = json.loads(json.dumps(assessment.as_json(), allow_nan=False))
    assert (shown["feasible"], shown["max_ratio"]) == (False, None)
    assert set(shown["members"]["AB"].values()) == {None}
    assert "buckles" in shown["warnings"][0]
