"""Random space frames beside Pynite, and beside OpenSees where `make interop` has installed it."""

from importlib import import_module

import numpy as np
import pytest

from tests.support.frames import assess
from tests.support.solution import relative_error
from tests.support.space_frames import random_space_frame
from tests.support.space_peers import by_opensees, by_pynite, ours


@pytest.fixture
def opensees():
    try:
        import_module("openseespy.opensees")
    except (ImportError, RuntimeError):
        pytest.skip("`make interop` installs OpenSeesPy")


def errors(file, theirs):
    found = ours(assess(file))
    on_the_ground = [place[1] not in file["diaphragms"] for place in file["nodes"].values()]
    pairs = {
        "sways": (found.moved[:, [0, 2]], theirs.moved[:, [0, 2]]),
        "sags": (found.moved[:, 1], theirs.moved[:, 1]),
        "rotations": (found.moved[:, 3:], theirs.moved[:, 3:]),
        "reactions": (found.reactions[on_the_ground], theirs.reactions[on_the_ground]),
        "major moments": (found.moments[..., 0], theirs.moments[..., 0]),
        "minor moments": (found.moments[..., 1], theirs.moments[..., 1]),
    }
    return {name: relative_error(*pair) for name, pair in pairs.items()}


@pytest.mark.parametrize("seed", range(12))
def test_first_order_agrees_with_pynite(seed):
    file, rng = random_space_frame(seed, floors=False), np.random.default_rng(seed)
    ramps = {
        name: {key: rng.uniform(-0.02, 0.02, 2).tolist() for key in ("wx", "wy", "wz")}
        | {"over": [20.0, float(rng.uniform(60, 120))]}
        for name in list(file["members"])[::3]
    }
    theirs, on_members = by_pynite(file | {"ramps": ramps}), file["loads"]["all"]["members"]
    on_members |= {name: [on_members.get(name, {}), ramp] for name, ramp in ramps.items()}
    assert max(errors(file, theirs).values()) < 1e-8


@pytest.mark.parametrize("seed", range(40))
def test_first_order_agrees_with_opensees(opensees, seed):
    file = random_space_frame(seed)
    assert max(errors(file, by_opensees(file)).values()) < 1e-8


@pytest.mark.parametrize("seed", range(40))
def test_second_order_agrees_with_opensees_on_subdivided_members(opensees, seed):
    file = random_space_frame(seed, gravity=2.0, analysis="second-order")
    found = errors(file, by_opensees(file, 16, "PDelta"))
    del found["sags"]  # a column that sways also drops, which PDelta leaves out
    assert max(found.values()) < 0.02
