"""How much of a combination an imperfect design carries in OpenSees, at large displacements.

Only the Frame comes from fxopt: none of its analysis, and none of its rules.
"""

import os
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from bench.buckling_mode import lowest_mode
from bench.imperfection import imperfection
from bench.subdivision import Subdivision

MOST = 1.1  # of the factored load
_TICKS = 1000  # in the factored load; a step is a whole number of them
_LONGEST_STEP = 100
# How far a step may stray from the line of the last, over its expected length.
_SMOOTH, _SNAP = 0.5, 10
_PIN = 100  # a hinge's stiffness in translation, over the stiffest element's


class Collapse(NamedTuple):
    share: float  # of the factored load
    cause: str  # strength, instability, snap, or nothing
    combination: str
    member: str  # the most stressed
    buckling_factor: float


def weakest(frame, design):
    """The first collapse, over the strength combinations and both signs of the imperfection."""
    found = []
    for combination in frame.strength:
        mesh = Subdivision(frame, design, combination.factors)
        mode = lowest_mode(mesh)
        offsets = [sign * imperfection(mesh, mode) for sign in (1, -1)] if mode else [0]
        factor = mode.factor if mode else np.inf
        for offset in offsets:
            share, cause, member = load_to_collapse(mesh, offset, factor)
            found.append(Collapse(share, cause, combination.name, member, factor))
    return min(found)


def load_to_collapse(mesh, offsets, buckling_factor=np.inf):
    """The last share that was carried, what ended it, and the most stressed member's name.

    A step that fails, jumps or overstresses is halved and tried again.
    """
    model = _Model(mesh, offsets)
    longest = max(1, int(_LONGEST_STEP * min(1, buckling_factor)))
    path, moved, rate = [0], 0, None
    step, most, overstressed, member = 1, round(MOST * _TICKS), np.inf, 0
    while path[-1] < most:
        step = min(step, most - path[-1])
        load, cause = path[-1] + step, None
        if not model.go_to(load):
            cause = "instability"
        else:
            reached = model.displacements()
            if _jumps((reached - moved) / step, rate, _SNAP if step == 1 else _SMOOTH):
                cause = "snap"
                model.go_back(path, moved)
            else:
                ratios = model.interaction()
                member = mesh.members[ratios.argmax()]
                if ratios.max() > 1:
                    cause, overstressed = "strength", load
        if cause and step == 1:
            break
        if cause:
            step //= 2
        else:
            path.append(load)
            moved, rate = reached, (reached - moved) / step
            step = longest if load == 1 else min(2 * step, longest)
            step = max(1, int(min(step, (overstressed - load) / 2)))
    return path[-1] / _TICKS, cause or "nothing", mesh.frame.members[member].name


def _jumps(rate, last_rate, allowed):
    """Load control can step over a limit point, and converge on the far side."""
    if last_rate is None:
        return False
    return np.abs(rate - last_rate).max() > allowed * np.abs(last_rate).max()


class _Model:
    """Tags are positions plus one."""

    def __init__(self, mesh, offsets):
        self.mesh = mesh
        ops.wipe()
        ops.logFile(os.devnull, "-noEcho")
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        for tag, place in enumerate((mesh.places + offsets).tolist(), 1):
            ops.node(tag, place.real, place.imag)
        for tag, held in enumerate(mesh.held.tolist(), 1):
            if any(held):
                ops.fix(tag, *map(int, held))
        # With equalDOF, Plain gives a wide band, and Transformation false instabilities.
        ops.uniaxialMaterial("Elastic", 1, _PIN * mesh.modulus * max(mesh.area / abs(mesh.chords)))
        for tag, (joint, end) in enumerate(mesh.pins, len(mesh.ends) + 1):
            ops.element("zeroLength", tag, joint + 1, end + 1, "-mat", 1, 1, "-dir", 1, 2)
        ops.geomTransf("Corotational", 1)
        elements = zip((mesh.ends + 1).tolist(), mesh.area, mesh.inertia, strict=True)
        for tag, (ends, area, inertia) in enumerate(elements, 1):
            ops.element("elasticBeamColumn", tag, *ends, area, mesh.modulus, inertia, 1)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for tag, load in enumerate(mesh.loads.tolist(), 1):
            if any(load):
                ops.load(tag, *load)
        ops.constraints("Plain")
        ops.numberer("RCM")
        # Cholesky fails unless the tangent is positive definite, so no step passes a bifurcation.
        ops.system("BandSPD")
        ops.test("NormDispIncr", 1e-9, 25)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")

    def go_to(self, ticks):
        """False, and the state as it was, if there is no stable equilibrium within reach."""
        ops.integrator("LoadControl", ticks / _TICKS - ops.getTime())
        return ops.analyze(1) == 0

    def go_back(self, path, moved):
        """Unloading does not undo a snap: then the path is followed again from the start."""
        if self.go_to(path[-1]) and np.allclose(self.displacements(), moved, atol=1e-7):
            return
        ops.reset()
        for ticks in path[1:]:
            if not self.go_to(ticks):
                raise ArithmeticError("OpenSees does not repeat its own path")

    def displacements(self):
        return np.array([ops.nodeDisp(n + 1)[:2] for n in range(len(self.mesh.places))])

    def interaction(self):
        """Each element's worse end, on the strength of the cross-section: by H1-1, or Eq. 6.36."""
        mesh, share = self.mesh, ops.getTime()
        forces = np.array([ops.basicForce(e + 1) for e in range(len(mesh.ends))])
        stress = mesh.basis.strength * mesh.frame.steel.Fy
        axial = np.abs(forces[:, :1] + share * mesh.own_tensions) / (stress * mesh.area[:, None])
        moments = np.abs(forces[:, 1:] + share * mesh.own_moments)
        bending = moments / (stress * mesh.plastic_modulus[:, None])
        if mesh.frame.code == "en-1993-1-1":
            return np.maximum(bending, axial + (1 - mesh.web_share[:, None] / 2) * bending).max(
                axis=1
            )
        return np.where(axial >= 0.2, axial + 8 / 9 * bending, axial / 2 + bending).max(axis=1)
