"""The seeded frames and the edits that the design rules' properties are tested with."""

from copy import deepcopy

import numpy as np
import pytest

from tests.support import edits
from tests.support.dense_solver import DenseModel, softness
from tests.support.frame_kinds import KINDS, frame_of_kind
from tests.support.frames import problem_of
from tests.support.random_frames import frame_of, general_frame
from tests.support.solution import relative_error

SEEDS = range(3 * len(KINDS))


def translations(file, nodes):
    frame = frame_of(file)
    model = DenseModel(frame, [0] * len(frame.groups))
    return [model.solve(each.factors).displacements[:nodes, :2] for each in frame.strength]


def has_a_node_on_a_member(file):
    places = np.array([complex(*place) for place in file["nodes"].values()])
    for member in file["members"].values():
        start, end = (complex(*file["nodes"][member[key]]) for key in ("from", "to"))
        local = (places - start) / (end - start)
        if ((abs(local.imag) < 1e-4) & (abs(local.real - 0.5) < 0.5 - 1e-9)).any():
            return True
    return False


@pytest.mark.parametrize("seed", SEEDS)
def test_a_frame_and_its_edits_are_sound(seed):
    file, rng = frame_of_kind(seed), np.random.default_rng(seed)
    assert 2 <= len(problem_of(file).frame.groups) <= 7
    edited = [edit(file, rng) for edit in (edits.with_bracket, edits.kinked, edits.weakened)]
    for each in filter(None, [file, edits.cut(file, rng)[0], *edited]):
        assert softness(frame_of(each)) > 1e-11
        assert not has_a_node_on_a_member(each)
    assert file == frame_of_kind(seed)
    assert file not in edited


@pytest.mark.parametrize("make", [frame_of_kind, general_frame])
@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_cuts_and_a_weightless_bracket_move_nothing(make, seed):
    file, rng = deepcopy(make(seed)), np.random.default_rng(seed)
    count = len(file["nodes"])
    pieces, origins = edits.cut(file, rng)
    assert set(origins.values()) == set(file["members"]) != set(origins)
    assert relative_error(translations(pieces, count), translations(file, count)) < 1e-6

    file["loads"]["dead"]["self_weight"] = False
    bracketed = edits.with_bracket(file, rng)
    assert relative_error(translations(bracketed, count), translations(file, count)) < 1e-6


@pytest.mark.parametrize("seed", range(len(KINDS)))
def test_a_kink_is_one_in_500(seed):
    frame = frame_of(edits.kinked(frame_of_kind(seed), np.random.default_rng(seed)))
    first, second = frame.members[-2:]
    assert abs(first.cos * second.sin - first.sin * second.cos) == pytest.approx(1 / 500, rel=1e-4)
