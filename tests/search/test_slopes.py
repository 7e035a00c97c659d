"""The searches that see inside the solver, against enumeration and closed forms."""

from dataclasses import replace
from unittest import mock

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import fxopt
from fxopt.inputs.errors import InputError
from fxopt.search.discrete import stepwise
from fxopt.search.discrete.programme import Programme
from fxopt.search.slopes import last_pass
from fxopt.search.slopes.annealing import Annealer, Schedule
from fxopt.search.slopes.relaxation import relax
from tests.support.buildings import building
from tests.support.frame_kinds import KINDS, frame_of_kind
from tests.support.frames import POUND, E, beam, portal, problem_of, shapes
from tests.support.small_problems import SMALL, enumerated
from tests.support.studies import config_of

each_algorithm = pytest.mark.parametrize("algorithm", ["auto-select", "slopes"])


@pytest.mark.parametrize("name", SMALL)
@pytest.mark.parametrize("enumerated_up_to", [0, 20_000])
def test_design_finds_the_optimum_of_a_small_frame(name, enumerated_up_to, monkeypatch):
    monkeypatch.setattr(stepwise, "_ENUMERATED", enumerated_up_to)
    problem, optimum = enumerated(name)
    assert fxopt.design(problem).weight == approx(optimum, rel=1e-12)


def test_it_reaches_the_published_record_of_the_fifteen_storey_frame():
    assert fxopt.design("frame_3x15").weight <= 86_917.5 * POUND


@pytest.mark.parametrize(
    "file",
    [
        building(30, 7) | {"analysis": "first-order"},
        *(frame_of_kind(KINDS.index(kind)) for kind in ("setback", "knee_braces", "chevron_bay")),
    ],
    ids=lambda file: file["name"],
)
def test_no_one_group_of_the_answer_can_be_lighter(file, monkeypatch):
    monkeypatch.setattr(last_pass, "_ALL_TRIED", 0)
    problem = fxopt.load_problem(file)
    verdict = fxopt.design(problem)
    design = problem.design_of(list(verdict.sections.values()))
    lighter = [
        [*design[:group], level, *design[group + 1 :]]
        for group, choices in enumerate(problem.choice_data)
        for level in np.flatnonzero(choices.weight < choices.weight[design[group]])
    ]
    assert verdict.feasible
    assert lighter and not problem.evaluate(lighter).feasible.any()
    assert verdict.weight <= config_of(frame=file, algorithm="auto-select").run(0).weight


def test_auto_select_gives_a_simple_beam_the_lightest_section_that_is_stiff_enough():
    limits = {"beam_deflection": "1/360"}
    file = beam(360, on_member={"wy": -0.1}, section="W18", limits=limits)
    needed = 5 * 0.1 * 360**4 / (384 * E)
    enough = [s["weight"] for n, s in shapes().items() if n[:4] == "W18X" and s["Ix"] > needed]
    run = config_of(frame=file, algorithm="auto-select").run(0)
    assert run.weight / POUND == approx(min(enough) * 1000 * 360)


@each_algorithm
@pytest.mark.parametrize("budget", [1, 5, 307])
def test_every_analysis_is_counted_and_the_budget_is_kept(algorithm, budget):
    config, counted = config_of(algorithm=algorithm, budget=budget), {"designs": 0, "slopes": 0}

    class Counted:
        def __getattr__(self, name):
            return getattr(config.problem, name)

        def evaluate(self, designs):
            counted["designs"] += len(designs)
            return config.problem.evaluate(designs)

        def sensitivity(self, design):
            counted["slopes"] += 1
            return config.problem.sensitivity(design)

    run = replace(config, problem=Counted()).run(0)
    assert counted["slopes"] < counted["designs"] == run.analyses <= budget
    assert config.problem.evaluate(run.design).weight[0] == run.weight


@each_algorithm
@pytest.mark.parametrize(
    ("keys", "cause"),
    [({"strategy": "fx"}, "strategy: .* only plain"), ({"frame": "stepped_column"}, "has none")],
)
def test_they_need_a_frame_in_its_full_space(algorithm, keys, cause):
    with pytest.raises(InputError, match=cause):
        config_of(algorithm=algorithm, **keys)


def test_a_seed_repeats_whatever_came_before():
    first, other, again = (fxopt.design("frame_1x8", seed) for seed in (3, 4, 3))
    assert (first.sections, first.analyses) == (again.sections, again.analyses)
    assert first.analyses != other.analyses


def test_with_no_constraints_it_takes_the_lightest_sections():
    problem = problem_of(portal(section="all", loads={"wind": {"nodes": {"B": {"fx": 1}}}}))
    assert not problem.constraints
    assert fxopt.design(problem).weight == sum(data.weight.min() for data in problem.choice_data)


@pytest.mark.parametrize("girder", ["W14X48", "W18"])
def test_groups_of_one_choice(girder):
    file = portal(loads={"wind": {"nodes": {"B": {"fx": 10}}}}, limits={"roof_sway": 0.2})
    file["groups"]["girder"] = {"sections": girder}
    problem = problem_of(file)
    every = problem.evaluate([[0, level] for level in range(len(problem.choices[1]))])
    assert fxopt.design(problem).weight == every.weight[every.feasible].min()


def test_it_finds_a_design_where_the_stiffest_falls_under_its_own_weight():
    groups = {"all": {"sections": "W4X13"}, "girder": {"sections": "all"}}
    loads = {"u": {"self_weight": True, "nodes": {"B": {"fy": -30}, "C": {"fy": -30}}}}
    problem = problem_of(portal("pinned", groups=groups, loads=loads, analysis="second-order"))
    every = problem.evaluate([[0, level] for level in range(len(problem.choices[1]))])
    assert not every.feasible[problem.choice_data[1].stiffness.argmax()]
    with mock.patch.object(stepwise, "_ENUMERATED", 0):
        assert fxopt.design(problem).weight == every.weight[every.feasible].min()


def test_it_stops_by_itself_when_no_design_stands():
    loads = {"u": {"nodes": {"B": {"fy": -1e7}}}}
    verdict = fxopt.design(portal(section="all", loads=loads, analysis="second-order"))
    assert (verdict.feasible, verdict.max_ratio) == (False, np.inf)


def knapsack(seed):
    """Five variables of six options, where the dearer ones take less room."""
    rng = np.random.default_rng(seed)
    cost = np.c_[np.zeros(5), rng.uniform(-0.05, 0.05, (5, 5))].ravel()
    effect = -cost[:, np.newaxis] * rng.uniform(0.5, 3, (30, 3))
    variable, level = np.divmod(np.arange(30), 6)
    return Programme(variable, level, cost, effect, np.arange(3), np.full(3, 0.02), np.inf)


@pytest.mark.parametrize("seed", range(4))
def test_annealing_finds_what_enumeration_finds(seed):
    programme, start = knapsack(seed), np.zeros(5, np.int64)
    every = np.indices([6] * 5).reshape(5, -1).T
    taken = programme.taken_by(every)
    costs = np.where((taken @ programme.effect <= 0.02).all(axis=1), taken @ programme.cost, np.inf)
    annealer, penalties = Annealer(programme, np.random.default_rng(seed)), np.ones(3)
    found = annealer.run(
        start, np.arange(5), programme.room, (penalties / 2, 1e3 * penalties), Schedule(5000, 0.2)
    )
    assert found.tolist() == every[costs.argmin()].tolist()


@pytest.mark.parametrize("seed", range(4))
def test_the_relaxation_lies_just_under_the_linear_programme(seed):
    p = knapsack(seed)
    one_of = p.variable == np.arange(5)[:, np.newaxis]
    exact = linprog(p.cost, p.effect.T, p.room, one_of, np.ones(5)).fun
    assert exact - 0.015 * np.log(6) < relax(p, np.zeros(3), 200).cost <= exact
