"""One design of a truss in the frame's own terms: all of it follows from the displacements."""

from functools import cached_property

import numpy as np

from fxopt.analysis.pin_jointed import strain, weight_along
from fxopt.analysis.results.response import Response
from fxopt.analysis.solver.blocks import Vector
from fxopt.analysis.tables.model import Discretisation
from fxopt.analysis.tables.workspace import Envelope, Workspace
from fxopt.inputs.arrays import Floats
from fxopt.simd.lanes import first_lane
from fxopt.structure.directions import MAJOR
from fxopt.structure.frame import Frame


class TrussResponse(Response):
    def __init__(self, frame: Frame, parts: Discretisation, work: Workspace) -> None:
        super().__init__(frame, parts, work)
        assert parts.model.truss is not None
        bars, sections = parts.model.truss.bars, first_lane(work.sections)
        rows = [Vector(*row) for row in np.transpose(first_lane(work.displacements), (2, 0, 1))]
        self.tensions: Floats = np.column_stack(  # (set, bar), at its middle
            [sections.ea[bar["group"]] * strain(True, bar, rows) for bar in bars]  # type: ignore[arg-type]
        )
        factors = parts.model.loads.sets["self_weight"]
        self._hanging = np.outer(factors, sections.weight[bars["group"]])  # N/m
        change, traced = weight_along(bars, np.abs(self._hanging)), len(work.envelopes)
        pushed, pulled = (np.maximum(change + s * self.tensions, 0)[:traced] for s in (-1, 1))
        self.envelopes = Envelope(pushed, pulled, np.zeros_like(pushed))
        self.torques = np.zeros_like(pushed)

    def peak_moments(self, member: int, plane: int = MAJOR) -> Floats:
        return np.zeros(len(self.torques))

    def rotations(self, load_set: int) -> Floats:
        return np.zeros((len(self._frame.nodes), 3 if self._frame.in_space else 1))

    def shape(self, load_set: int, member: int) -> tuple[Floats, Floats]:
        bar = self._frame.members[member]
        return np.array([0, bar.length]), self.translations[load_set, [bar.start, bar.end]]

    @cached_property
    def reactions(self) -> Floats:
        frame = self._frame
        needed = np.zeros((len(self.sets), len(frame.nodes), 6))
        needed[..., :3] = -self._parts.model.loads.nodal[:, self._parts.numbers]
        for position, bar in enumerate(frame.members):
            pull = np.outer(self.tensions[:, position], bar.axes.along)
            needed[:, bar.start, :3] -= pull
            needed[:, bar.end, :3] += pull
            needed[:, [bar.start, bar.end], 1] += self._hanging[:, [position]] * bar.length / 2
        return (needed * np.array([node.restrained for node in frame.nodes]))[..., frame.freedoms]
