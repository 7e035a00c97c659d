"""An element in one plane of bending: its stiffness, loads and end forces."""

from typing import Any, NamedTuple

import numpy as np

from fxopt.analysis.element.axes import add_at_node, directed, rotation, separation
from fxopt.analysis.element.beam_column import (
    Cut,
    Ends,
    Field,
    Order,
    Stiffness,
    bend,
    element_stiffness,
    point_load_fixity,
)
from fxopt.analysis.element.refinements import influence, magnifier, sheared, sheared_fixity
from fxopt.analysis.solver.blocks import Vector
from fxopt.analysis.tables.load_sets import COUPLE, QX, QX_SLOPE, QY, QY_SLOPE, simply_carried
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.workspace import State, Workspace
from fxopt.simd.lanes import LaneArray, Lanes, formula, minimum, splat, stage, where


@formula
def stiffness_of(
    refined: Any, model: Model, work: Workspace, index: int, state: State, k2: Lanes, order: Order
) -> Stiffness:
    """`k2` is P/EI. A tie does not buckle: it is in compression only until it is let go slack."""
    element, (ea, ei, tension, _, _, _) = model.elements[index], state
    if refined is None:
        return element_stiffness(element, ea, ei, k2, tension, order)
    section = work.sections[element.group]
    give = ei / (ea * (section.shear_share_minor if element.rolled else section.shear_share))
    work.gives[model.kinds[index]] = give
    if element.tie:
        ea, k2 = working_rigidity(refined, model, work, index, ea), minimum(k2, 0.0)
    k2 = where(k2 * give < 1.0, k2 / (1.0 - k2 * give), np.inf)
    return sheared(element_stiffness(element, ea, ei, k2, tension, order), give)


class Bent(NamedTuple):
    """An element's stiffness in bending, with its hinges."""

    lateral: Lanes  # the force across it, for a unit sway
    start: Lanes  # and for a unit rotation of each end
    end: Lanes
    near_start: Lanes  # the end moments for those rotations
    far: Lanes
    near_end: Lanes


@formula
def bent(element: Any, stiffness: Stiffness) -> Bent:
    zero, one = splat(0.0), splat(1.0)
    hinges = element.hinged_start, element.hinged_end
    by_start = bend(stiffness, hinges[0], hinges[1], Ends(one, zero), Ends(zero, zero))[0]
    by_end = bend(stiffness, hinges[0], hinges[1], Ends(zero, one), Ends(zero, zero))[0]
    per_length = element.per_length
    start = (by_start.start + by_start.end) * per_length
    end = (by_end.start + by_end.end) * per_length
    lateral = (start + end) * per_length + stiffness.chord * element.chord_share
    return Bent(lateral, start, end, by_start.start, by_end.start, by_end.end)


@formula
def skew_of(work: Workspace, index: int) -> Lanes:
    """The angle from an element's axis to the line along which it stretches."""
    return work.states[index].skew if len(work.states) else splat(0.0)


@formula
def working_rigidity(refined: Any, model: Model, work: Workspace, index: int, ea: Lanes) -> Lanes:
    """Next to none of its EA, for a slack tie."""
    if refined is not None and model.elements[index].tie:
        return ea * work.taut[min(index, model.elements[index].twin)]
    return ea


class SpanLoads(NamedTuple):
    """The loads between an element's ends, along and across it."""

    qx: Lanes
    qy: Lanes
    along: Ends  # what each end would carry, were the element simply supported
    across: Ends
    fixed: Ends  # fixed-end moments


@formula
def span_loads(model: Model, work: Workspace, load_set: int, index: int, order: Order) -> SpanLoads:
    if not model.loads.loaded[load_set, index]:
        zero = splat(0.0)
        return SpanLoads(zero, zero, Ends(zero, zero), Ends(zero, zero), Ends(zero, zero))
    element = model.elements[index]
    stiffness = work.stiffness[model.kinds[index]]
    weight = model.loads.sets[load_set].self_weight * work.sections[element.group].weight
    qx = model.loads.uniform[load_set, index, 0] - weight * element.sin
    qy = model.loads.uniform[load_set, index, 1] - weight * element.cos
    half = element.length / 2
    along, across = Ends(qx * half, qx * half), Ends(qy * half, qy * half)
    fixed = Ends(-qy * stiffness.fixity, qy * stiffness.fixity)
    for point in range(element.first_point, element.end_point):
        at = model.point_offsets[point]
        share = at / element.length
        px, py = model.loads.points[load_set, point, 0], model.loads.points[load_set, point, 1]
        at_start, at_end = point_load_fixity(element.length, at, stiffness.k2, order)
        along = Ends(along.start + px * (1 - share), along.end + px * share)
        across = Ends(across.start + py * (1 - share), across.end + py * share)
        fixed = Ends(fixed.start + py * at_start, fixed.end + py * at_end)
    span = SpanLoads(qx, qy, along, across, fixed)
    return _refined_loads(model.refined, model, work, load_set, index, span, order)


@formula
def _refined_loads(
    refined: Any,
    model: Model,
    work: Workspace,
    load_set: int,
    index: int,
    span: SpanLoads,
    order: Order,
) -> SpanLoads:
    if refined is None:
        return span
    if model.elements[index].tie:  # its weight goes straight to its nodes
        none = Ends(splat(0.0), splat(0.0))
        return SpanLoads(none.start, none.start, none, none, none)
    return _with_varying_loads(model, work, load_set, index, span, order)


@stage
def _with_varying_loads(
    model: Model, work: Workspace, load_set: int, index: int, span: SpanLoads, order: Order
) -> SpanLoads:
    """And with the shear deformation's part in the fixed-end moments."""
    element, stiffness = model.elements[index], work.stiffness[model.kinds[index]]
    length, at, couples = element.length, 0.0, 0.0
    _, _, along, across, fixed = span
    twisted = Ends(splat(0.0), splat(0.0))
    for position in range(element.first_step, element.end_step if element.varied else 0):
        load, h = model.loads.varying[load_set, position], model.steps[position].length
        q, slope, couple = load[QY], load[QY_SLOPE], load[COUPLE]
        at_start, at_end = simply_carried(load[QX], load[QX_SLOPE], at, h, length)
        along = Ends(along.start + at_start, along.end + at_end)
        if q or slope or couple:
            at_start, at_end = simply_carried(q, slope, at, h, length)
            turning = couple / length
            across = Ends(across.start + (at_start - turning), across.end + (at_end + turning))
            here = influence(length, at, stiffness.k2, order)
            there = influence(length, at + h, stiffness.k2, order)
            # By parts: ∫ q φ = [q ∫φ] − q′ [∫∫φ]
            fixed = _added(_added(fixed, q + slope * h, there.integral), -q, here.integral)
            fixed = _added(
                _added(fixed, -slope, there.second_integral), slope, here.second_integral
            )
            twisted, couples = _added(twisted, couple, here.slope), couples + couple
        at += h
    fixed = sheared_fixity(stiffness, work.gives[model.kinds[index]], fixed, twisted, couples)
    return SpanLoads(span.qx, span.qy, along, across, fixed)


@formula
def _added(total: Ends, factor: float, term: Ends) -> Ends:
    return Ends(total.start + factor * term.start, total.end + factor * term.end)


@formula
def _overstated(state: State) -> Lanes:
    """Twice the strain that the tangent stiffness gives its chord's turn in excess."""
    return state.turn * state.turn - state.beyond


@formula
def end_loads(model: Model, work: Workspace, load_set: int, index: int, order: Order) -> Ends:
    """The loads that stand for those on an element: along it, across it and turning, at each end.

    In second order, also what the tangent stiffness overstates, at the turn where it was taken.
    """
    element, zero = model.elements[index], splat(0.0)
    span = span_loads(model, work, load_set, index, order)
    stiffness = work.stiffness[model.kinds[index]]
    hinges = element.hinged_start, element.hinged_end
    held = bend(stiffness, hinges[0], hinges[1], Ends(zero, zero), span.fixed)[0]
    along, across = zero, (held.start + held.end) * element.per_length
    if len(work.states):
        state = work.states[index]
        half = 0.5 * working_rigidity(model.refined, model, work, index, state.ea)
        along = half * _overstated(state)
        across += with_twin(model.space, model, work, index, along, half) * state.skew
        across += state.tension * state.turn
    return Ends(
        Vector(span.along.start - along, span.across.start - across, -held.start),
        Vector(span.along.end + along, span.across.end + across, -held.end),
    )


@formula
def add_at_ends(
    model: Model, work: Workspace, load_set: int, index: int, loads: LaneArray, ends: Ends
) -> None:
    """Adds `end_loads` to the nodes' loads, with what of its weight acts straight on them."""
    element, space = model.elements[index], model.space
    at_start = _of_its_weight(space, model, work, load_set, index, 0)
    at_end = _of_its_weight(space, model, work, load_set, index, 1)
    add_at_node(space, model, index, loads, element.start, ends.start, at_start)
    add_at_node(space, model, index, loads, element.end, ends.end, at_end)


@formula
def _of_its_weight(
    space: Any, model: Model, work: Workspace, load_set: int, index: int, end: int
) -> Vector:
    """The notional load at one end, and half the weight of a tie."""
    element, factors = model.elements[index], model.loads.sets[load_set]
    share, weight = factors.notional * factors.self_weight, work.sections[element.group].weight
    hung = _hung(model.refined, element, factors.self_weight * element.length / 2, weight)
    if space is None:
        return Vector(share * element.length / 2 * weight, hung, splat(0.0))
    sideways = directed(share * weight, space.leaning[index, end, int(factors.along_z)])
    return Vector(sideways.x, hung, sideways.r)


@formula
def _hung(refined: Any, element: Any, length: float, weight: Lanes) -> Lanes:
    if refined is not None and element.tie and not element.minor:
        return -length * weight
    return splat(0.0)


@formula
def with_twin(
    space: Any, model: Model, work: Workspace, index: int, own: Lanes, factor: Lanes
) -> Lanes:
    """Adds a multiple of the square of its chord's turn in the other plane."""
    if space is not None and model.elements[index].twin != index:
        return own + factor * _overstated(work.states[model.elements[index].twin])
    return own


@formula
def sway_of(model: Model, moved: LaneArray, index: int) -> tuple[Lanes, Lanes]:
    """Its stretch, and its sway."""
    element = model.elements[index]
    return separation(model.space, model, index, moved, element.start, element.end)


@formula
def axial_force(model: Model, work: Workspace, load_set: int, index: int) -> Lanes:
    """The mean tension in an element."""
    return _axial_force(model.space, model, work, work.displacements[load_set], index)


@formula
def _axial_force(space: Any, model: Model, work: Workspace, moved: LaneArray, index: int) -> Lanes:
    stretch, sway = sway_of(model, moved, index)
    major, half = index, 0.5 * model.elements[index].length
    if len(work.states):
        state = work.states[index]
        stretch += state.skew * sway - half * _overstated(state)
    if space is not None and model.elements[index].twin != index:
        twin = model.elements[index].twin
        major = min(index, twin)
        if len(work.states):
            state = work.states[twin]
            stretch += state.skew * sway_of(model, moved, twin)[1] - half * _overstated(state)
    return work.stiffness[model.kinds[major]].axial * stretch


@formula
def start_of(
    model: Model, work: Workspace, load_set: int, index: int, order: Order
) -> tuple[Cut, Field]:
    """What acts at an element's start, once the set's displacements are known."""
    element = model.elements[index]
    stiffness = work.stiffness[model.kinds[index]]
    moved = work.displacements[load_set]
    span = span_loads(model, work, load_set, index, order)
    per_length = element.per_length
    sway = sway_of(model, moved, index)[1]
    turn = Ends(
        rotation(model.space, index, moved, element.start) - sway * per_length,
        rotation(model.space, index, moved, element.end) - sway * per_length,
    )
    moments, slope = bend(stiffness, element.hinged_start, element.hinged_end, turn, span.fixed)
    shear = (moments.start + moments.end) * per_length - span.across.start
    give, shear, qy = _magnified(model.refined, model, work, index, shear, span.qy)
    cut = Cut(
        axial_force(model, work, load_set, index) + span.along.start,
        shear - stiffness.k2 * stiffness.flexural * slope,
        -moments.start,
        slope,
        splat(0.0),
    )
    zero = splat(0.0)
    return cut, Field(
        span.qx, qy, stiffness.k2, stiffness.flexural, stiffness.chord, zero, zero, give
    )


@formula
def _magnified(
    refined: Any, model: Model, work: Workspace, index: int, shear: Lanes, load: Lanes
) -> tuple[Lanes, Lanes, Lanes]:
    """EI/GAs, and what axial force and shear deformation together make of the other two."""
    if refined is None:
        return splat(0.0), shear, load
    give = work.gives[model.kinds[index]]
    more = magnifier(work.stiffness[model.kinds[index]].k2, give)
    return give, more * shear, more * load
