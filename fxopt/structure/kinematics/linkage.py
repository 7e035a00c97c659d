"""A frame as rigid bodies and the ties between them, and so its mechanisms.

Rigidly joined members form one body, and hinges, supports and rigid floors tie the bodies together.
Stiffness plays no part, so a slender tower is not mistaken for a mechanism, nor the reverse.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fxopt.inputs.arrays import Flags, Floats
from fxopt.structure.directions import MAJOR, MINOR, Triple
from fxopt.structure.frame import ON_PLAN, Frame
from fxopt.structure.graphs import components
from fxopt.structure.kinematics.matrices import matrices_for
from fxopt.structure.kinematics.spins import Spins, find_spins

_SHIFT = 1e-13  # makes the singular matrix factorable
_UNSTRAINED = 1e-8  # ties' stretch per unit of motion
_NO_WORK = 1e-6  # of the forces' size
_NEAR = 0.5  # cosine between two axes of rotation


class Linkage:
    """A frame as it is joined. Make every change to it before asking how it moves."""

    def __init__(
        self, frame: Frame, untwisted: Iterable[int] = (), springs_hold: bool = False
    ) -> None:
        self._frame, members = frame, frame.members
        self._matrices = matrices_for(frame)
        self._scale = max(member.length for member in members)
        self._ends = np.array([(member.start, member.end) for member in members])
        self._axes = np.array([member.axes for member in members])
        self.points = np.array([node.place for node in frame.nodes])
        self.present = np.ones(len(members), bool)
        # (member, end, plane of bending)
        self.hinged = np.dstack([[m.hinges_in(plane) for m in members] for plane in (MAJOR, MINOR)])
        self.twists = ~np.isin(np.arange(len(members)), list(untwisted))  # it carries torsion
        self.held = np.array([n.restrained if springs_hold else n.held for n in frame.nodes])
        self.props: list[tuple[int, Triple]] = []  # more supports, each in one direction

    def hinge(self, member: int, node: int, about: Triple | None = None) -> None:
        """Frees a member's end: wholly, or about those of its axes that are near to one."""
        near = [True] * 3 if about is None else np.abs(self._axes[member] @ about) > _NEAR
        self.hinged[member, int(self._ends[member, 1] == node)] |= near[2], near[1]
        self.twists[member] &= not near[0]

    @cached_property
    def spins(self) -> Spins:
        frame, held = self._frame, self.held[:, 3:].copy()
        held[:, :2] |= not frame.in_space
        held[[n for floor in frame.diaphragms if len(floor) > 1 for n in floor], 1] = True
        kept = self.present
        return find_spins(
            held, self._ends[kept], self._axes[kept], self.hinged[kept], self.twists[kept]
        )

    def motion(self, forces: Floats | None = None) -> Floats | None:
        """(node, 6) of a blend of its mechanisms, in which nodes move by at most 1; or None.

        The blend is random, or else of those mechanisms on which these nodal forces do work.
        """
        solid = self.present & self.twists & ~self.hinged.any(axis=(1, 2))
        expand, sizes = self._of_bodies(solid), np.repeat([self._scale, 1.0], 3)
        ties = [self._supports(), *self._floors(), *self._members(~solid)]
        strain = self._matrices.stacked(ties) @ expand
        normal = strain.T @ strain
        weights = _SHIFT * (1 + normal.diagonal())
        solve = self._matrices.solver(normal, weights)
        if forces is None:
            motion = np.random.default_rng(0).normal(size=len(weights))
        else:
            motion = expand.T @ (forces * sizes).ravel() / weights
        motion /= np.abs(motion).max() or 1.0
        for _ in range(8):  # each keeps the mechanisms, and all but removes the rest
            motion = solve(weights * motion)
        size = np.linalg.norm(motion)
        if size < _NO_WORK or np.linalg.norm(strain @ motion) > _UNSTRAINED * size:
            return None
        moved = (expand @ motion).reshape(-1, 6) * sizes
        return moved / (np.abs(moved[:, :3]).max() or 1.0)

    def twist_in(self, moved: Floats) -> Floats:
        """By member, in a motion."""
        start, end = moved[self._ends, 3:].transpose(1, 0, 2)
        return np.abs(((end - start) * self._axes[:, 0]).sum(axis=1))

    def _of_bodies(self, solid: Flags) -> Any:
        """The nodes' motions from the bodies', each about its first node. A bare pin is one too."""
        body = components(count := len(self.points), self._ends[solid].tolist())
        origin = np.unique(body, return_index=True)[1]
        motions = rigid_motions((self.points - self.points[origin[body]]) / self._scale)
        freedoms = list(self._frame.freedoms)
        node, row, column = np.nonzero(motions[..., freedoms])
        places = 6 * node + row, len(freedoms) * body[node] + column
        shape = 6 * count, len(freedoms) * len(origin)
        return self._matrices.matrix(motions[..., freedoms][node, row, column], places, shape)

    def _rows(self, nodes: ArrayLike, weights: Floats) -> Any:
        """Linear forms in the motions of a few nodes each: (form, node) and (form, node, 6)."""
        form, place, freedom = np.nonzero(weights)
        columns = 6 * np.asarray(nodes, np.intp).reshape(weights.shape[:2])[form, place] + freedom
        shape = len(weights) + 1, 6 * len(self.points)
        return self._matrices.matrix(weights[form, place, freedom], (form, columns), shape)

    def _supports(self) -> Any:
        held = self.held.copy()
        held[:, 3:] |= self.spins.holds
        nodes, freedoms = np.nonzero(held)
        props = np.reshape([(*way, 0, 0, 0) for _, way in self.props], (-1, 6))
        weights = np.concatenate((np.eye(6)[freedoms], props))[:, np.newaxis]
        return self._rows([*nodes, *(node for node, _ in self.props)], weights)

    def _floors(self) -> Iterable[Any]:
        for first, *others in self._frame.diaphragms:
            follows = rigid_motions((self.points[others] - self.points[first]) / self._scale)
            both = np.stack((follows, np.broadcast_to(-np.eye(6), follows.shape)), axis=2)
            nodes = [(first, node) for node in others for _ in ON_PLAN]
            plan = np.isin(np.arange(6), ON_PLAN)
            yield self._rows(nodes, both[:, plan].reshape(-1, 2, 6) * plan)

    def _members(self, among: Flags) -> Iterable[Any]:
        chosen = among & self.present
        ends, rigid = self._ends[chosen], ~self.hinged[chosen]
        chords = (self.points[ends[:, 1]] - self.points[ends[:, 0]]) / self._scale
        along, none = chords / np.linalg.norm(chords, axis=1)[:, np.newaxis], 0 * chords

        def forms(wanted: Any, *parts: Floats) -> Any:
            """The parts are of the start's translation and rotation, and then of the end's."""
            return self._rows(ends[wanted], np.hstack(parts)[wanted].reshape(-1, 2, 6))

        yield forms(slice(None), -along, none, along, none)
        yield forms(self.twists[chosen], none, -along, none, along)
        for plane in self._frame.planes:
            across = np.cross(self._axes[chosen, 2 - plane], along)
            axis, (start, end) = np.cross(along, across), rigid[..., plane].T
            swing = np.cross(chords, across)
            yield forms(start, across, swing, -across, none)
            yield forms(end & ~start, across, none, -across, swing)
            yield forms(end & start, none, -axis, none, axis)


def rigid_motions(arms: Floats) -> Floats:
    """(point, 6, 6): how each point moves and turns with a body, about the arms' origin."""
    motions = np.tile(np.eye(6), (len(arms), 1, 1))
    motions[:, :3, 3:] = np.cross(np.eye(3), arms[:, np.newaxis]).transpose(0, 2, 1)
    return motions
