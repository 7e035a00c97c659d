import re
import subprocess
import sys

import numpy as np
import pytest

from fxopt.inputs.errors import InputError
from fxopt.structure.kinematics import matrices
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.mechanisms import require_stable
from tests.support import dense_solver
from tests.support.frames import beam, frame_file, portal, problem_of
from tests.support.random_frames import any_frame, frame_of
from tests.support.studies import ROOT

BAR = {"hinges": "both"}


def three_hinges(rise):
    nodes = {"A": (0, 0), "B": (200, rise), "C": (400, 0)}
    return frame_file(nodes, {"A": "pinned", "C": "pinned"}, {"AB": {"hinges": "end"}, "BC": {}})


def truss(panels, missing=None):
    nodes = {
        f"{chord}{i}": (60 * i, y)
        for i in range(panels + 1)
        for chord, y in zip("bt", (0, 60), strict=True)
    }
    pairs = [(f"b{i}", f"t{i}") for i in range(panels + 1)]
    pairs += [(f"{a}{i}", f"{b}{i + 1}") for i in range(panels) for a, b in ("bb", "tt", "bt")]
    members = {a + b: {"from": a, "to": b} | BAR for a, b in pairs if a + b != missing}
    return frame_file(nodes, {"b0": "pinned", f"b{panels}": "roller-x"}, members)


def tower(storeys=240, **beams):
    grid = {"bays": "1 x 240", "storeys": f"{storeys} x 144", "base": "pinned"}
    grid |= {"columns": [{"group": "all"}], "beams": [{"group": "all"} | beams]}
    return frame_file({}, {}, {}, groups={"all": {}}, grid=grid)


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (beam(100, (None, None)), "has no support: node '[AB]' is free to move"),
        (beam(100, ("roller-x", "roller-x")), r"node '[AB]' is free to move horizontally \(x\)"),
        (beam(100, ("pinned", None)), r"node 'B' is free to move vertically \(y\)"),
        (beam(100, ("pinned", "roller-y")), "node 'B' is free to move vertically"),
        (beam(100, ("fixed", None), ["start"]), "node 'B' is free to move vertically"),
        (portal("pinned", girder=BAR), "mechanism: node '[BC]' is free to move horizontally"),
        (three_hinges(0), "node 'B' is free to move vertically"),
        (truss(400, missing="b200t201"), "mechanism"),
        (truss(74, missing="b37t38"), "mechanism"),
        (tower(74, **BAR), "free to move horizontally"),
        (tower(**BAR), "free to move horizontally"),
    ],
)
def test_an_unloaded_mechanism_is_refused(file, message):
    with pytest.raises(InputError, match=message):
        problem_of(file)


def test_a_floating_part_is_named():
    nodes = {"A": (0, 0), "B": (100, 0), "C": (0, 50), "D": (100, 50)}
    with pytest.raises(InputError, match=r"node '[CD]'"):
        problem_of(frame_file(nodes, {"A": "fixed"}, {"AB": {}, "CD": {}}))


@pytest.mark.parametrize("file", [tower(), tower(74), truss(400), truss(74), three_hinges(0.5)])
def test_a_slender_frame_is_not_a_mechanism(file):
    problem = problem_of(file | {"limits": {"roof_sway": "1 in"}})
    assert problem.evaluate([0]).feasible[0]


@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("jitter", [0, 25])
def test_random_frames_agree_with_the_rank_of_the_stiffness(jitter, sparse, monkeypatch):
    if sparse:
        monkeypatch.setattr(matrices, "_MOST_DENSE", 0)
    rng = np.random.default_rng(jitter)
    verdicts = []
    for _ in range(60):
        frame = frame_of(any_frame(rng, hinge_rate=0.45, jitter=jitter))
        model, values, vectors = dense_solver.modes(frame)
        motion = np.zeros(model.size)
        motion[model.free] = np.linalg.norm(vectors[:, values < 1e-13], axis=1)
        verdicts.append(motion.any())
        if not motion.any():
            require_stable(Topology(frame))
            continue
        with pytest.raises(InputError) as refusal:
            require_stable(Topology(frame))
        name, axis = re.search(r"node '(.)' .* \(([xy])\)", str(refusal.value)).groups()
        node = [node.name for node in frame.nodes].index(name)
        assert motion[3 * node + "xy".index(axis)] > 1e-6
    assert 10 < sum(verdicts) < 50


def test_a_small_plane_frame_is_read_and_laid_out_without_scipy():
    script = """
import sys
from pathlib import Path
from fxopt.inputs.yaml_file import read_yaml
from fxopt.readers.frame_file import read_frame
from fxopt.structure import patterns
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability import mechanisms, restraint, space_bracing, torsion

topology = Topology(read_frame(read_yaml(Path("fxopt/data/frames/frame_3x24.yaml")), "test"))
mechanisms.require_stable(topology)
held = restraint.Restraint(topology)
print(sum(map(held.sways, held.lengths)), {"scipy", "openpyxl"} & sys.modules.keys())
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout.split() == [str(4 * 24), "set()"], done.stderr
