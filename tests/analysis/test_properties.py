"""What must hold for any frame, whatever the right numbers are."""

from copy import deepcopy

import numpy as np
import pytest
from pytest import approx

from tests.support.frames import INCH, KIP, assess
from tests.support.random_frames import general_frame, length_of, scaled
from tests.support.solution import (
    Solution,
    disagreement,
    loading_of,
    relative_error,
    solution_of,
)

LIMITS = {"storey_drift": "1/400", "roof_sway": "1/500", "beam_deflection": "1/360"}
SEEDS = pytest.mark.parametrize("seed", range(4))


@pytest.fixture(params=["first-order", "direct"])
def checked(request, seed):
    file = general_frame(seed, code="aisc-360-22", analysis=request.param, limits=LIMITS)
    return scaled(file, 0.2)


def each_load(file):
    for case in file["loads"].values():
        yield from case["nodes"].values()
        for load in case["members"].values():
            yield from (load, *load["points"])


def require_same_results(file, changed, signs=(1, 1, 1)):
    before, after = assess(file), assess(changed)
    assert before.stands
    assert after.weight == approx(before.weight, rel=1e-12)
    assert after.ratios == approx(before.ratios, rel=1e-6)
    order = [list(changed["nodes"]).index(name) for name in file["nodes"]]
    for result in "displacements", "reactions":
        found, expected = (getattr(a.response, result)[-1] for a in (after, before))
        assert relative_error(found[order] * signs, expected) < 1e-7


@SEEDS
def test_reactions_balance_the_loads(seed):
    assessment = assess(general_frame(seed))
    frame = assessment.frame
    places = np.array([(node.x, node.y) for node in frame.nodes])

    def about_origin(member, at, force):
        x, y = places[member.start] + at * np.array([member.cos, member.sin])
        return *force, x * force[1] - y * force[0]

    for index, load_set in enumerate(assessment.response.sets):
        loading = loading_of(frame, [0] * len(frame.groups), load_set.combination.factors)
        fx, fy, mz = (loading.nodal + assessment.response.reactions[index]).T
        actions = [
            *np.column_stack([fx, fy, mz + places[:, 0] * fy - places[:, 1] * fx]),
            *(about_origin(frame.members[m], at, force) for m, at, force in loading.points),
            *(
                about_origin(member, member.length / 2, load * member.length)
                for member, load in zip(frame.members, loading.uniform, strict=True)
            ),
        ]
        assert np.abs(np.sum(actions, axis=0)).max() < 1e-10 * np.abs(actions).max()


@SEEDS
def test_superposition(seed):
    factors = {"dead": 1.2, "live": 1.6, "wind": -0.5}
    strength = {case: {case: factor} for case, factor in factors.items()} | {"sum": factors}
    assessment = assess(general_frame(seed, combinations={"strength": strength}))
    *parts, whole = (solution_of(assessment, index) for index in range(4))
    assert disagreement(whole, Solution(*map(sum, zip(*parts, strict=True)))) < 1e-10


@SEEDS
def test_mirroring(checked):
    mirrored = deepcopy(checked)
    for place in mirrored["nodes"].values():
        place[0] *= -1
    for load in each_load(mirrored):
        load.update({key: -load[key] for key in load.keys() & {"fx", "wx", "mz"}})
    require_same_results(checked, mirrored, signs=(-1, 1, -1))


@SEEDS
def test_reversed_members(checked):
    turned = deepcopy(checked)
    for member in turned["members"].values():
        member["from"], member["to"] = member["to"], member["from"]
        member["hinges"] = [{"start": "end", "end": "start"}[end] for end in member["hinges"]]
    for case in turned["loads"].values():
        for name, load in case["members"].items():
            for point in load["points"]:
                point["at"] = length_of(turned, name) - point["at"]
    require_same_results(checked, turned)


@SEEDS
def test_nodes_in_another_order(checked, seed):
    names = np.random.default_rng(seed).permutation(list(checked["nodes"])).tolist()
    require_same_results(checked, checked | {"nodes": {n: checked["nodes"][n] for n in names}})


@SEEDS
def test_si_units(checked):
    mm, kn = 1000 * INCH, KIP / 1000
    sizes = {"fx": kn, "fy": kn, "mz": kn * mm, "wx": kn / mm, "wy": kn / mm, "at": mm}
    metric = deepcopy(checked)
    metric["units"] = {"length": "mm", "force": "kN", "stress": "MPa"}
    metric["material"] = {key: ksi * KIP / mm**2 for key, ksi in checked["material"].items()}
    metric["nodes"] = {name: [x * mm, y * mm] for name, (x, y) in checked["nodes"].items()}
    for load in each_load(metric):
        load.update({key: load[key] * sizes[key] for key in load.keys() & sizes})
    require_same_results(checked, metric)
