import pickle

import numpy as np
import pytest
import yaml
from pytest import approx

import fxopt
from tests.support.studies import ROOT
from tests.support.trusses import AREAS, random_truss, solved

RANGE = {"min": 1e-4, "max": 1e-2}
both = pytest.mark.parametrize("dimensions", [2, 3])


def ratios_of(file, areas):
    """As fxopt orders them: the nodes that can move, and then the bars."""
    moved, _, bars = (np.array(each) for each in zip(*solved(file, areas).values(), strict=True))
    sizes = np.linalg.norm(moved, axis=2).max(axis=0) / 0.01
    return np.concatenate((sizes[sizes > 0], bars.max(axis=0)))


@both
@pytest.mark.parametrize("seed", range(4))
def test_a_truss_agrees_with_a_dense_solver(seed, dimensions):
    file = random_truss(seed, dimensions)
    areas = np.random.default_rng(seed).choice(AREAS, 5)
    verdict, expected = fxopt.check(file, areas), solved(file, areas)
    assert list(verdict.ratios.values()) == approx(ratios_of(file, areas), rel=1e-8)
    shown, response = verdict.as_json(), verdict.assessment.response
    for index, (name, (moved, reactions, _)) in enumerate(expected.items()):
        ours = np.array(list(shown["displacements"][name].values()))
        assert ours[:, :dimensions] == approx(moved, rel=1e-8, abs=1e-13)
        assert not ours[:, dimensions:].any()
        assert response.reactions[index, :, :dimensions] == approx(reactions, abs=1e-4)
    for position, member in enumerate(shown["members"].values()):
        assert verdict.assessment.governing(position).check.ratio == approx(member["ratio"])
        assert max(member["stress_ratio"], member["buckling_ratio"]) == approx(member["ratio"])


@both
def test_continuous_areas_give_the_same_whatever_the_batch(dimensions):
    file = random_truss(7, dimensions, RANGE)
    problem = pickle.loads(pickle.dumps(fxopt.load_problem(file)))
    designs = np.random.default_rng(0).uniform(problem.lower, problem.upper, (11, 5))
    together = problem.evaluate(designs)
    for row, design in enumerate(designs):
        alone = problem.evaluate(design)
        assert together.ratios[row] == approx(ratios_of(file, design), rel=1e-8)
        assert (alone.ratios[0] == together.ratios[row]).all()
        assert alone.weight[0] == together.weight[row]
    assert together.weight[0] == approx(7850 * problem.group_lengths @ designs[0])
    assert fxopt.check(problem, designs[0]).max_ratio == approx(together.max_ratio[0], rel=1e-12)


def test_one_design_at_a_time_takes_continuous_areas():
    file, areas = random_truss(1, 2, RANGE), np.array([3e-4, 1e-3, 2e-3, 7e-4, 9e-3])
    design, _, ratios, _ = fxopt.load_problem(file).evaluate_one(areas)
    assert (design.tolist(), ratios) == (areas.tolist(), approx(ratios_of(file, areas), rel=1e-8))


@pytest.mark.parametrize("area", [0, -1, np.nan, np.inf])
def test_an_area_that_is_not_positive_is_refused(area):
    with pytest.raises(ValueError, match="positive"):
        fxopt.load_problem("truss_10_continuous").evaluate([area] + [1.0] * 9)


@both
def test_slopes_by_area_are_the_differences_of_whole_analyses(dimensions):
    file, areas = random_truss(2, dimensions, RANGE), np.array([3e-4, 1e-3, 2e-3, 7e-4, 9e-3])
    problem = fxopt.load_problem(file)
    known, count = problem.tangents(areas), len(problem.constraints)
    worst = known.ratios.reshape(2, count).argmax(axis=0) * count + np.arange(count)
    steps = 1e-7 * np.eye(5)
    differences = [
        (ratios_of(file, areas * (1 + s)) - ratios_of(file, areas * (1 - s))) / 2e-7 for s in steps
    ]
    assert known.ratios[worst] == approx(ratios_of(file, areas), rel=1e-8)
    assert known.slopes[worst] == approx(np.transpose(differences), rel=1e-3, abs=1e-4)
    assert known.weights.sum() == approx(problem.evaluate(areas).weight[0])


def test_the_record_of_truss_200_passes_in_the_dense_solver():
    """It is lighter than any published design, so fxopt's own word is not enough."""
    folder = ROOT / "fxopt" / "data"
    file = yaml.safe_load((folder / "frames" / "truss_200.yaml").read_text())
    record = yaml.safe_load((folder / "records.yaml").read_text())["truss_200"]
    places, stiffness, strains, weight = np.array([*file["nodes"].values()]), 0, [], 0
    for bar in file["members"].values():
        ends, area = [bar["from"] - 1, bar["to"] - 1], record[int(bar["group"][1:]) - 1]
        chord, strain = places[ends[1]] - places[ends[0]], np.zeros((77, 2))
        strain[ends] = np.outer((-1, 1), chord) / (chord @ chord)
        strains.append(free := strain[:75].ravel())
        stiffness += 30_000 * area * np.hypot(*chord) * np.outer(free, free)
        weight += 0.283 * area * np.hypot(*chord)
    loads = np.zeros((75, 2, 3))
    for case, stated in enumerate(file["loads"].values()):
        for node, force in stated["nodes"].items():
            loads[node - 1, :, case] = force.get("fx", 0), force.get("fy", 0)
    loads[..., 2] = loads.sum(axis=2)
    stresses = 30_000 * np.array(strains) @ np.linalg.solve(stiffness, loads.reshape(150, 3))
    assert (np.abs(stresses).max(), weight) == (approx(10, rel=1e-9), approx(26_996.422, abs=1e-3))


def test_with_no_code_only_the_limits_count():
    file = random_truss(0, 2)
    unchecked = {key: value for key, value in file.items() if key != "allowable"} | {"code": "none"}
    ratios = fxopt.check(unchecked, [1e-3] * 5).ratios
    assert list(ratios.values()) == approx(ratios_of(file, [1e-3] * 5)[: -len(file["members"])])
