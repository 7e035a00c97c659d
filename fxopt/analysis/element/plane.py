"""A plane frame's elements and springs as blocks of K, and the forces that hold an element.

A space frame's go through its links.
"""

from typing import Any

from fxopt.analysis.element.beam_column import Ends, bend
from fxopt.analysis.element.bending import bent, skew_of, sway_of
from fxopt.analysis.solver.blocks import Block, Vector, chosen_block
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.workspace import Workspace
from fxopt.simd.lanes import LaneArray, Lanes, Mask, formula, splat


@formula
def _rotated(
    element: Any,
    axial: Lanes,
    lateral: Lanes,
    cross: Lanes,
    per_turn: Lanes,
    per_sway: Lanes,
    turning: Lanes,
) -> Block:
    """A block of the element's stiffness in global axes."""
    c, s = element.cos, element.sin
    xy = (axial - lateral) * (c * s) + cross * (c * c - s * s)
    skewed = cross * (2 * c * s)
    return Block(
        Vector(axial * (c * c) + lateral * (s * s) - skewed, xy, -s * per_turn),
        Vector(xy, axial * (s * s) + lateral * (c * c) + skewed, c * per_turn),
        Vector(-s * per_sway, c * per_sway, turning),
    )


@formula
def _store(work: Workspace, place: int, lanes: Mask, block: Block) -> None:
    work.blocks[place] = chosen_block(lanes, block, work.blocks[place])


@formula
def store_blocks(model: Model, work: Workspace, lanes: Mask) -> None:
    """The other lanes keep theirs."""
    for kind in range(len(model.examples)):
        index, stiffness = model.examples[kind], work.stiffness[kind]
        element, skew, at = model.elements[index], skew_of(work, index), 3 * kind
        lateral, start, end, near_start, far, near_end = bent(element, stiffness)
        axial, cross = stiffness.axial, stiffness.axial * skew
        lateral += cross * skew
        turn, sway = (-start, end) if element.start < element.end else (end, -start)
        at_start = _rotated(element, axial, lateral, cross, start, start, near_start)
        _store(work, at + 1, lanes, at_start)
        _store(work, at + 2, lanes, _rotated(element, axial, lateral, cross, -end, -end, near_end))
        _store(work, at + 3, lanes, _rotated(element, -axial, -lateral, -cross, turn, sway, far))
    first, share, o = len(work.blocks) - len(model.springs), work.spring_share[0], splat(0.0)
    for index in range(len(model.springs)):
        k = model.springs[index]
        x, y, r = Vector(share * k[0], o, o), Vector(o, share * k[1], o), Vector(o, o, share * k[2])
        _store(work, first + index, lanes, Block(x, y, r))


@formula
def less_resistance(
    model: Model, work: Workspace, index: int, moved: LaneArray, loads: Ends
) -> Ends:
    """An element's end loads, less the forces that hold it so displaced."""
    element, stiffness = model.elements[index], work.stiffness[model.kinds[index]]
    (stretch, sway), skew = sway_of(model, moved, index), skew_of(work, index)
    per_length, zero = element.per_length, splat(0.0)
    chord_turn = sway * per_length
    turn = Ends(moved[element.start].r - chord_turn, moved[element.end].r - chord_turn)
    moments = bend(stiffness, element.hinged_start, element.hinged_end, turn, Ends(zero, zero))[0]
    along = stiffness.axial * (stretch + skew * sway)
    across = along * skew + stiffness.chord * sway - (moments.start + moments.end) * per_length
    start, end = loads
    return Ends(
        Vector(start.x + along, start.y + across, start.r - moments.start),
        Vector(end.x - along, end.y - across, end.r - moments.end),
    )
