"""A space frame by direct analysis in OpenSeesPy, as quickly as we could make it go.

Each member is one P-Delta element, τb is 1 and no member is checked, which all flatter it. The
frame has fixed supports, and only nodal and uniform loads.
"""

from typing import Any

import numpy as np
import openseespy.opensees as ops

from fxopt.inputs.units import GRAVITY
from fxopt.problems.assessment import Assessment


def direct(problem: Any, design: Any) -> Any:
    """(load set, node, 6)"""
    frame, moved, built = problem.frame, [], None
    cases = {name: _case(frame, design, case) for name, case in frame.loads.items()}
    for load_set in problem._parts.sets:
        if built != (share := 0.8 if load_set.notional else 1.0):
            _build(frame, design, built := share)
        factors = load_set.combination.factors.items()
        nodal, spread, down = (sum(k * cases[n][i] for n, k in factors) for i in range(3))
        nodal[:, load_set.axis] += 0.002 * load_set.notional * down
        ops.pattern("Plain", 1, 1)
        for node in np.flatnonzero(nodal.any(axis=1)).tolist():
            ops.load(node + 1, *nodal[node].tolist())
        for tag, load in enumerate(spread.tolist(), 1):
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", *load)
        assert ops.analyze(1) == 0
        moved.append([ops.nodeDisp(node + 1) for node in range(len(frame.nodes))])
        for member in range(len(frame.members)):
            ops.eleResponse(member + 1, "localForce")
        ops.remove("loadPattern", 1)
    return np.array(moved)


def disagreement(problem: Any, design: Any) -> float:
    ours = Assessment(problem, design.tolist()).response.translations[..., ::2]
    return float(np.abs(direct(problem, design)[..., :3:2] - ours).max() / np.abs(ours).max())


def _case(frame: Any, design: Any, case: Any) -> tuple[Any, ...]:
    """Its nodal loads, those on members as OpenSees takes them, and each node's gravity load."""
    nodal, spread = np.zeros((len(frame.nodes), 6)), np.zeros((len(frame.members), 3))
    for node, force, moment in case.nodal:
        nodal[node] += force + moment
    for member, intensity in case.uniform:
        spread[member] += intensity
    down = -nodal[:, 1]
    for load, member in zip(spread, frame.members, strict=True):
        weight = frame.groups[member.group].sections["weight"][design[member.group]]
        load[1] -= GRAVITY * weight * case.self_weight
        down[[member.start, member.end]] -= load[1] * member.length / 2
    local = np.einsum("mij,mj->mi", [member.axes for member in frame.members], spread)
    return nodal, local[:, [1, 2, 0]], down


def _build(frame: Any, design: Any, share: float) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for tag, node in enumerate(frame.nodes, 1):
        ops.node(tag, *node.place)
        if node.support:
            ops.fix(tag, *map(int, node.held))
    for master, nodes in enumerate(frame.diaphragms, len(frame.nodes) + 1):
        x, _, z = np.mean([frame.nodes[n].place for n in nodes], axis=0).tolist()
        ops.node(master, x, frame.nodes[nodes[0]].y, z)
        ops.fix(master, 0, 1, 0, 1, 0, 1)
        ops.rigidDiaphragm(2, master, *(node + 1 for node in nodes))
    for tag, member in enumerate(frame.members, 1):
        group, release = frame.groups[member.group], member.hinges[0] + 2 * member.hinges[1]
        area, j, iy, ix = (group.sections[s][design[member.group]] for s in ("A", "J", "Iy", "Ix"))
        moduli = share * group.steel.E, share * group.steel.shear_modulus
        ops.geomTransf("PDelta", tag, *member.axes.sideways)
        ops.element(
            *("elasticBeamColumn", tag, member.start + 1, member.end + 1),
            *(area, *moduli, j * (release < 3), iy, ix, tag),
            *("-releasez", release, "-releasey", release),
        )
    ops.timeSeries("Constant", 1)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")  # several times as fast as ProfileSPD here
    ops.test("NormDispIncr", 1e-7, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
