"""The kernel's memory for one block of designs: its scratch space and its results."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.band import Factors, allocate_factors
from fxopt.analysis.beam_column import Cut, Field, Stiffness
from fxopt.analysis.blocks import Block, Vector
from fxopt.analysis.model import Model, Section
from fxopt.simd.lanes import WIDTH, LaneArray, Lanes, lane_array


class Envelope(NamedTuple):
    """The largest forces anywhere in a member, none of them negative."""

    compression: Lanes
    tension: Lanes
    shear: Lanes


class SegmentMoments(NamedTuple):
    """Absolute moments in an unbraced segment."""

    peak: Lanes
    quarter: Lanes
    centre: Lanes
    three_quarter: Lanes


class Workspace(NamedTuple):
    picks: NDArray[np.uint32]  # (group, lane): each design's choice
    sections: LaneArray  # by group
    stiffness: LaneArray  # by kind
    blocks: LaneArray  # a zero, then the start, end and coupling blocks of each kind
    factors: Factors
    tensions: LaneArray  # by element: the axial force that the stiffness assumes
    displacements: LaneArray  # (set, node)
    envelopes: LaneArray  # (strength set, member)
    moments: LaneArray  # (strength set, segment)
    deflections: LaneArray  # by span: the largest over the service sets
    starts: LaneArray  # (set, element): the cut at its start, for diagrams
    fields: LaneArray  # (set, element)


def allocate(model: Model, forces: bool, diagrams: bool) -> Workspace:
    """The kernel skips member forces and diagrams when there is no room for them."""
    groups, kinds = len(model.first_sections) - 1, len(model.examples)
    sets, nodes, _ = model.loads.nodal.shape
    traced = int(model.loads.sets["strength"].sum()) * forces
    spans = int(model.chords["span"][-1]) + 1 if len(model.chords) else 0
    return Workspace(
        picks=np.zeros((groups, WIDTH), dtype=np.uint32),
        sections=lane_array(Section, groups),
        stiffness=lane_array(Stiffness, kinds),
        blocks=lane_array(Block, 1 + 3 * kinds),
        factors=allocate_factors(model.band),
        tensions=lane_array(Lanes, len(model.elements)),
        displacements=lane_array(Vector, sets, nodes),
        envelopes=lane_array(Envelope, traced, len(model.extents)),
        moments=lane_array(SegmentMoments, traced, int(model.extents["end_segment"][-1])),
        deflections=lane_array(Lanes, spans),
        starts=lane_array(Cut, sets * diagrams, len(model.elements)),
        fields=lane_array(Field, sets * diagrams, len(model.elements)),
    )
