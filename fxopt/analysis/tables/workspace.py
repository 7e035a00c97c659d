"""The kernel's memory for one block of designs: its scratch space and its results."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.element.beam_column import Cut, Field, Stiffness
from fxopt.analysis.solver.band import Factors, allocate_factors
from fxopt.analysis.solver.blocks import Block, PairBlock, Vector
from fxopt.analysis.tables.model import Model, Section, shares_factors
from fxopt.analysis.tables.space import LinkStiffness
from fxopt.simd.lanes import WIDTH, LaneArray, Lanes, formula, lane_array, splat


class Envelope(NamedTuple):
    """The largest forces anywhere in a member, none of them negative."""

    compression: Lanes
    tension: Lanes
    shear: Lanes


class Deflections(NamedTuple):
    """The largest in a span, neither of them negative."""

    down: Lanes
    up: Lanes


class State(NamedTuple):
    """What an element's stiffness is taken at, in second order."""

    ea: Lanes
    ei: Lanes
    tension: Lanes
    turn: Lanes  # of its straight member's chord
    skew: Lanes  # that, with any imperfection
    beyond: Lanes  # twice the strain of a further turn, which is not in its stiffness


@formula
def unturned(ea: Lanes, ei: Lanes, tension: Lanes) -> State:
    return State(ea, ei, tension, splat(0.0), splat(0.0), splat(0.0))


class Strained(NamedTuple):
    """What a State follows from."""

    tension: Lanes
    turn: Lanes


class Workspace(NamedTuple):
    picks: NDArray[np.uint32]  # (group, lane): each design's choice
    sections: LaneArray  # by group
    areas: LaneArray  # by group, where they are continuous
    stiffness: LaneArray  # by kind
    blocks: LaneArray  # a zero, then the start, end and coupling blocks of each kind, then springs
    links: LaneArray  # by kind, then by string, and one for the springs; none in a plane frame
    spring_share: LaneArray  # (1,)
    gives: LaneArray  # by kind: EI/GAs; none unless the model is refined
    taut: LaneArray  # by element: the share of its EA that a tie has
    released: LaneArray  # (2, level of ties): the lean of the last to go slack, and of one just now
    factors: Factors
    states: LaneArray  # by element; none in first order
    tensions: LaneArray  # by element: those that the tests of buckling start from
    set_states: LaneArray  # (set, element), where sets share factors
    displacements: LaneArray  # (set, row): by node; in space, the unknowns and then two a node
    unbalanced: LaneArray  # by row
    envelopes: LaneArray  # (strength set, extent)
    torques: LaneArray  # (strength set, member), in space
    moments: LaneArray  # (strength set, slot): positive where it compresses the top flange
    deflections: LaneArray  # (set, span)
    pushed: LaneArray  # (way, row): displacements under a push sideways
    sways: LaneArray  # (order, storey): the drifts that it makes
    amplification: LaneArray  # (1,): the worst of the strength sets, as is the next
    buckling: LaneArray  # (1,): on the column curve
    elastic_buckling: LaneArray  # by set
    starts: LaneArray  # (set, element): the cut at its start, for diagrams
    fields: LaneArray  # (set, element)
    reactions: LaneArray  # (set, row), in space: what is out of balance


def allocate(model: Model, forces: bool, diagrams: bool, elastic: bool = False) -> Workspace:
    """The kernel skips whatever it has no room for."""
    groups, kinds, truss = len(model.first_sections) - 1, len(model.examples), model.truss
    sets, nodes, _ = model.loads.nodal.shape
    traced = int(model.loads.sets["strength"].sum()) * forces
    slots = int(max(model.extents["start_slot"].max(), model.extents["end_slot"].max())) + 1
    storeys = len(set(model.buckling.columns["storey"]))
    pushes, lanes, space = min(storeys, 1), partial(lane_array, width=model.lanes), model.space
    blocks, links, members = 1 + 3 * kinds + len(model.springs), 0, 0
    if space:
        blocks = 1 + len(model.band.rows) + int(np.count_nonzero(model.band.couplings))
        links = kinds + len(space.strings) + 1
        members = int(np.sum(~model.elements["minor"][model.extents["first_element"]]))
    extents, block = len(model.extents), PairBlock if truss and not truss.in_space else Block
    if truss:  # its forces are read from its displacements
        blocks, extents, slots = 1 + 2 * len(truss.kinds) + len(model.springs), 0, 0
    return Workspace(
        picks=np.zeros((groups, WIDTH), dtype=np.uint32),
        sections=lanes(Section, groups),
        areas=lanes(Lanes, groups * bool(truss and truss.continuous)),
        stiffness=lanes(Stiffness, kinds),
        blocks=lanes(block, blocks),
        links=lanes(LinkStiffness, links),
        spring_share=lanes(Lanes, 1),
        gives=lanes(Lanes, kinds * bool(model.refined)),
        taut=lanes(Lanes, len(model.elements) * bool(len(model.ties))),
        released=lanes(Lanes, 2, len(model.tie_levels)),
        factors=allocate_factors(model.band, block, model.lanes),
        states=lanes(State, len(model.chords)),
        tensions=lanes(Lanes, len(model.chords)),
        set_states=lanes(Strained, sets * shares_factors(model), len(model.chords)),
        displacements=lanes(Vector, sets, nodes),
        unbalanced=lanes(Vector, nodes),
        torques=lanes(Lanes, traced, members),
        envelopes=lanes(Envelope, traced, extents),
        moments=lanes(Lanes, traced, slots),
        deflections=lanes(Deflections, sets, model.spans),
        pushed=lanes(Vector, pushes * (1 + bool(space)), nodes),
        sways=lanes(Lanes, 2 * pushes, storeys),
        amplification=lanes(Lanes, pushes),
        buckling=lanes(Lanes, int(model.buckling.demand > 0)),
        elastic_buckling=lanes(Lanes, sets * elastic),
        starts=lanes(Cut, sets * diagrams, len(model.elements)),
        fields=lanes(Field, sets * diagrams, len(model.elements)),
        reactions=lanes(Vector, sets * diagrams * bool(space), nodes),
    )
