"""What must not change a space frame's results: the plane it stands in, its turning, its cuts."""

import copy

import numpy as np
import pytest
from pytest import approx

from fxopt.problems.assessment import Assessment
from tests.support.frame_kinds import KINDS, frame_of_kind
from tests.support.frames import assess, problem_of
from tests.support.space_frames import in_space, local_axes, random_space_frame, turned

ANALYSES = pytest.mark.parametrize("analysis", ["first-order", "second-order", "direct"])
LIMITS = {"storey_drift": "1/200", "beam_deflection": "1/200", "roof_sway": "1/200"}


def plane_frame(seed, analysis):
    file = frame_of_kind(seed, analysis=analysis)
    if seed % 2:
        file["groups"] = {name: {} for name in file["groups"]}
    members = problem_of(file).frame.members
    limits = {"storey_drift": any(m.is_column for m in members)}
    limits["beam_deflection"] = not all(m.is_column for m in members)
    return file | {"limits": {name: "1/200" for name, applies in limits.items() if applies}}


def working_design(problem, seed):
    designs = np.rint(np.linspace(0.05, 1, 16)[:, None] ** 2 * problem.upper).astype(int)
    return designs[np.abs(np.log(problem.evaluate(designs).max_ratio / 0.9)).argmin()].tolist()


@ANALYSES
@pytest.mark.parametrize("seed", range(2 * len(KINDS)))
def test_a_plane_frame_in_either_vertical_plane_gives_the_plane_results(seed, analysis):
    file = plane_frame(seed, analysis)
    plane = problem_of(file | {"braced": "all"})
    expected = Assessment(plane, design := working_design(plane, seed))
    in_xy = in_space(file, file["nodes"])
    for each, axis in (in_xy, 0), (turned(in_xy), 2):
        found = Assessment(problem_of(each), design)
        # In space it also has the modes out of the plane, which the members' ratios cover.
        buckling = {"frame buckling": expected.ratios.get("frame buckling", 0)}
        assert found.ratios | buckling == approx(expected.ratios | buckling, rel=1e-5, abs=1e-7)
        assert found.ratios.get("frame buckling", 0) >= buckling["frame buckling"] * (1 - 1e-3)
        assert found.max_ratio == approx(expected.max_ratio, rel=1e-3)
        moved = found.response.translations[-1][:, [axis, 1]]
        assert moved == approx(expected.response.translations[-1][:, :2], rel=1e-5, abs=1e-8)


@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_supports_at_a_plane_frames_braced_nodes_give_its_lengths(seed):
    def lengths(problem):
        return [
            (rule.length, rule.factor, *segments[0].bracing[:5], segments[0].gradient)
            for rule, segments in zip(problem.buckling_lengths, problem.segments.of, strict=True)
        ]

    plane = problem_of(file := plane_frame(seed, "first-order"))
    held = [plane.frame.nodes[node].name for node in plane.bracing.nodes]
    assert np.array(lengths(problem_of(in_space(file, held)))) == approx(np.array(lengths(plane)))


def checked_frame(seed, analysis):
    """Its torques act on nodes, as an open section may have none along it."""
    file = random_space_frame(seed, analysis=analysis, limits=LIMITS) | {"code": "aisc-360-22"}
    for load in file["loads"]["all"]["members"].values():
        load["points"][0] |= {"mx": 0, "my": 0, "mz": 0}
    for member in file["members"].values():
        member["hinges"] *= member["group"] == "braces" or member["hinges"] == ["both"]
    file["supports"] |= {n: "fixed" for n, s in file["supports"].items() if s == "pinned"}
    file["groups"] |= {
        name: {"section": "HSS14X10X1/2"} for name in {"columns"} & {*file["groups"]}
    }
    return file


@ANALYSES
@pytest.mark.parametrize("seed", range(8))
def test_turning_a_building_changes_no_ratio(seed, analysis):
    file = checked_frame(seed, analysis)
    expected = assess(file)
    assert expected.stands
    assert assess(turned(file)).ratios == approx(expected.ratios, rel=1e-5)


def split(file, rng):
    """Each member in two; but not one that would bend sideways, were its floor not to hold it."""
    file, loads = copy.deepcopy(file), {}
    for name, member in list(file["members"].items()):
        start, end = (np.array(file["nodes"][member[key]]) for key in ("from", "to"))
        load = file["loads"]["all"]["members"].pop(name, None)
        if (load or member["roll"] % 90) and start[1] == end[1] and start[1] in file["diaphragms"]:
            loads[name] = load or {}
            continue
        share, length = rng.uniform(0.3, 0.7), local_axes(file, member)[1]
        file["nodes"][name] = (start + share * (end - start)).tolist()
        del file["members"][name]
        for side, (key, hinge) in enumerate((("to", "start"), ("from", "end"))):
            hinges = [hinge] * bool({hinge, "both"} & {*member["hinges"]})
            file["members"][f"{name}/{side}"] = member | {key: name, "hinges": hinges}
            points = [
                p | {"at": p["at"] - side * share * length} for p in (load or {}).get("points", ())
            ]
            points = [p for p in points if 0 < p["at"] < abs(side - share) * length]
            loads |= {f"{name}/{side}": load | {"points": points}} if load else {}
    file["loads"]["all"]["members"] = loads
    return file


@ANALYSES
@pytest.mark.parametrize("seed", range(8))
def test_splitting_members_changes_no_ratio(seed, analysis):
    def worst(file):
        found = {}
        for name, ratio in assess(file).ratios.items():
            whole = name.partition("/")[0]
            found[whole] = max(found.get(whole, 0), ratio)
        return found

    file = checked_frame(seed, analysis)
    tolerance = 1e-6 if analysis == "first-order" else 2e-3  # axial force varies along a member
    found, expected = worst(split(file, np.random.default_rng(seed))), worst(file)
    assert found == approx(expected, rel=max(tolerance, 2e-4))  # a peak deflection is searched for
    members = [name for name in expected if name.startswith("member")]
    assert [found[m] for m in members] == approx([expected[m] for m in members], rel=tolerance)


@ANALYSES
def test_a_design_does_not_depend_on_its_neighbours(analysis):
    file = checked_frame(3, analysis)
    file["groups"] = {name: {"sections": "HSS12X8"} for name in file["groups"]}
    problem = problem_of(file)
    designs = np.random.default_rng(0).integers(0, problem.upper + 1, (11, len(problem.upper)))
    together = problem.evaluate(designs).ratios
    assert np.isfinite(together).any()
    assert all(
        (problem.evaluate(d).ratios[0] == row).all()
        for d, row in zip(designs, together, strict=True)
    )


def test_the_worked_checks_give_the_kernels_ratios():
    for seed, analysis in enumerate(("first-order", "second-order", "direct") * 2):
        found = assess(checked_frame(seed, analysis))
        worked = [found.governing(m).check.ratio for m in range(len(found.frame.members))]
        assert worked == approx(found.member_ratios, rel=1e-9)
