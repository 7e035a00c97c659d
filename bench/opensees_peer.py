"""A frame's design in OpenSeesPy, as someone who wanted it fast would script it.

Whatever does not depend on the design is worked out once for a problem. A model is built once
for all the load sets that share its stiffness. Only steep and sloping members are subdivided
for P-δ, since level beams carry little axial force. No design check is made.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import openseespy.opensees as ops

from fxopt.analysis.tables.load_sets import load_sets
from fxopt.codes.aisc.aisc_360_22 import squash_load
from fxopt.inputs.units import GRAVITY
from fxopt.problems.assessment import Assessment
from tests.support.solution import Solution, disagreement, loading_of, solution_of

PIECES = 4
_TAU_SETTLED = 1e-3


def first_order(problem, design):
    """Builds and analyses. For each load set: displacements by node, and end forces by member."""
    model = _model(problem, second_order=False)
    model.build(design)
    return [model.analyse(design, index) for index in range(len(model.sets))]


def second_order(problem, design):
    """The same for a `direct` or `second-order` frame, with 0.8 and τb where they apply."""
    model = _model(problem, second_order=True)
    results, built = [], None
    for index, load_set in enumerate(model.sets):
        reduction = 0.8 if load_set.notional else 1.0
        tau = np.ones(len(model.groups))
        for _ in range(50):
            if built is None or built[0] != reduction or (built[1] != tau).any():
                model.build(design, reduction, tau)
                built = reduction, tau
            result = model.analyse(design, index)
            if load_set.notional:
                tau = model.inelastic_reduction(design, result[1])
            if np.abs(tau - built[1]).max() < _TAU_SETTLED:
                break
        else:
            raise ArithmeticError("τb does not settle")
        results.append(result)
    return results


def second_order_disagreement(problem, design):
    """The largest difference from fxopt, over the largest value of its kind."""
    assessment = Assessment(problem, design)
    errors = []
    for index, (displacements, end_forces) in enumerate(second_order(problem, design)):
        ours = solution_of(assessment, index)
        ours = ours._replace(reactions=np.zeros_like(ours.reactions))
        errors.append(
            disagreement(Solution(displacements, ours.reactions, end_forces), ours, shear=False)
        )
    return max(errors)


class _Model:
    """Tags are positions plus one; the frame's own nodes come first."""

    def __init__(self, problem, second_order):
        self.frame = frame = problem.frame
        self.second_order = second_order
        self.sets = load_sets(frame)
        self.groups = [member.group for member in frame.members]
        self.nodes = [(node.x, node.y) for node in frame.nodes]
        self.fixities = [
            (n + 1, *map(int, held))
            for n, node in enumerate(frame.nodes)
            if any(held := (*node.held[:2], node.held[5] or not frame.rigid_at(n)))
        ]
        self.pins, self.elements, self.tags = [], [], []
        for position, member in enumerate(frame.members):
            self._divide(position, PIECES if second_order and member.sin else 1)
        self.loads = [self._loads(load_set) for load_set in self.sets]
        self.sections = [
            np.column_stack([g.sections["A"], g.sections["Ix"], g.sections["weight"]]).tolist()
            for g in frame.groups
        ]
        if frame.analysis == "direct":
            self.squash_loads = [squash_load(g.sections, frame.steel) for g in frame.groups]

    def _divide(self, position, pieces):
        member = self.frame.members[position]
        places = np.linspace(self.nodes[member.start], self.nodes[member.end], pieces + 1).tolist()
        joints = {
            0: (member.start + 1, member.hinges[0]),
            pieces: (member.end + 1, member.hinges[1]),
        }
        chain = []
        for station, place in enumerate(places):
            joint, hinged = joints.get(station, (None, False))
            if joint is None or hinged:
                self.nodes.append(place)
                if hinged:
                    self.pins.append((joint, len(self.nodes)))
                joint = len(self.nodes)
            chain.append(joint)
        tags = range(len(self.elements) + 1, len(self.elements) + pieces + 1)
        self.tags.append(tags)
        self.elements += [(tag, chain[i], chain[i + 1], position) for i, tag in enumerate(tags)]

    def _loads(self, load_set):
        """Nodal, uniform and point loads, and the factor on self-weight, which is left out."""
        frame, factors = self.frame, load_set.combination.factors
        cases = {name: replace(case, self_weight=False) for name, case in frame.loads.items()}
        loading = loading_of(
            replace(frame, loads=cases), [0] * len(frame.groups), factors, load_set.notional
        )
        points = []
        for position, at, (fx, fy) in loading.points:
            member, tags = frame.members[position], self.tags[position]
            piece, share = divmod(at / member.length * len(tags), 1)
            across, along = _across_and_along(member, fx, fy)
            points.append((tags[int(piece)], "-type", "-beamPoint", across, share, along))
        own = sum(factor for name, factor in factors.items() if frame.loads[name].self_weight)
        return loading.nodal.tolist(), loading.uniform.tolist(), points, own

    def build(self, design, reduction=1.0, tau=None):
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        for tag, (x, y) in enumerate(self.nodes, 1):
            ops.node(tag, x, y)
        for fixity in self.fixities:
            ops.fix(*fixity)
        for joint, end in self.pins:
            ops.equalDOF(joint, end, 1, 2)
        ops.geomTransf("PDelta" if self.second_order else "Linear", 1)
        modulus = reduction * self.frame.steel.E
        chosen = self._chosen(self.sections, design)
        for tag, start, end, member in self.elements:
            area, inertia, _ = chosen[member]
            if tau is not None:
                inertia *= tau[member]
            ops.element("elasticBeamColumn", tag, start, end, area, modulus, inertia, 1)
        ops.timeSeries("Constant", 1)
        ops.constraints("Transformation" if self.pins else "Plain")
        ops.numberer("RCM")
        ops.system("BandSPD")
        ops.integrator("LoadControl", 1.0)
        if self.second_order:
            ops.test("NormDispIncr", 1e-6, 50)
            ops.algorithm("Newton")
        else:
            ops.algorithm("Linear")
        ops.analysis("Static")

    def analyse(self, design, index):
        self._apply(design, index)
        if ops.analyze(1):
            raise ArithmeticError("OpenSees does not converge")
        displacements = [ops.nodeDisp(n + 1) for n in range(len(self.frame.nodes))]
        forces = []
        for tags in self.tags:
            ends = ops.eleResponse(tags[0], "localForce")
            if len(tags) > 1:
                ends[3:] = ops.eleResponse(tags[-1], "localForce")[3:]
            forces.append(ends)
        if len(self.sets) > 1 or self.second_order:
            ops.remove("loadPattern", 1)
            ops.reset()
        return np.array(displacements), np.array(forces).reshape(-1, 2, 3)

    def _apply(self, design, index):
        nodal, uniform, points, own = self.loads[index]
        notional = 0.002 * self.sets[index].notional
        pushes = [0.0] * len(nodal)
        ops.pattern("Plain", 1, 1)
        chosen = self._chosen(self.sections, design)
        for member, tags, (wx, wy), section in zip(
            self.frame.members, self.tags, uniform, chosen, strict=True
        ):
            if own:
                weight = own * GRAVITY * section[2]
                wy -= weight
                for node in member.start, member.end:
                    pushes[node] += notional * weight * member.length / 2
            if wx or wy:
                ops.eleLoad(
                    "-ele", *tags, "-type", "-beamUniform", *_across_and_along(member, wx, wy)
                )
        for point in points:
            ops.eleLoad("-ele", *point)
        for tag, ((fx, fy, mz), push) in enumerate(zip(nodal, pushes, strict=True), 1):
            if fx or fy or mz or push:
                ops.load(tag, fx + push, fy, mz)

    def inelastic_reduction(self, design, end_forces):
        """τb of each member, from its mean compression (Eq. C2-2)."""
        compression = (end_forces[:, 0, 0] - end_forces[:, 1, 0]) / 2
        share = compression / self._chosen(self.squash_loads, design)
        return np.where(share > 0.5, 4 * share * (1 - share), 1.0)

    def _chosen(self, by_choice, design):
        by_group = [choices[choice] for choices, choice in zip(by_choice, design, strict=True)]
        return [by_group[group] for group in self.groups]


_model = cache(_Model)


def _across_and_along(member, x, y):
    return y * member.cos - x * member.sin, x * member.cos + y * member.sin
