"""Walks along the members of a solved frame for their largest forces and deflections."""

from typing import Any

from fxopt.analysis.element.axes import apart, part
from fxopt.analysis.element.beam_column import (
    Cut,
    Field,
    Order,
    Stumpff,
    moment_at_zero_shear,
    without_axial_force,
)
from fxopt.analysis.element.bending import start_of
from fxopt.analysis.element.links import trace_torques
from fxopt.analysis.element.refinements import (
    advance,
    advance_with,
    crest_under_a_ramp,
    entering,
    gradient,
    where_it_turns,
)
from fxopt.analysis.equations import find_unbalanced
from fxopt.analysis.tables.model import Model
from fxopt.analysis.tables.workspace import Deflections, Envelope, Workspace
from fxopt.simd.lanes import (
    LaneArray,
    Lanes,
    any_lane,
    formula,
    latest_maximum,
    maximum,
    splat,
    stage,
    where,
)

_SAME_LENGTH = 1e-14


@formula
def _widened(envelope: Envelope, cut: Cut) -> Envelope:
    return Envelope(
        latest_maximum(envelope.compression, -cut.tension),
        latest_maximum(envelope.tension, cut.tension),
        latest_maximum(envelope.shear, abs(cut.shear)),
    )


@stage
def trace_forces(model: Model, work: Workspace, load_set: int, order: Order) -> None:
    for member in range(len(model.extents)):
        extent = model.extents[member]
        first = model.elements[extent.first_element]
        if len(work.states) or first.varied or first.end_point > first.first_point:
            envelope = _walk(model, work, load_set, extent, order)
        else:
            envelope = _read_parabola(model, work, load_set, extent, order)
        work.envelopes[load_set, member] = envelope
        _slacken(model.refined, model, work.envelopes[load_set], member)


@formula
def _slacken(refined: Any, model: Model, envelopes: LaneArray, member: int) -> None:
    """A tie has no compression, not even the remnant that a slack one is left."""
    if refined is not None and model.elements[model.extents[member].first_element].tie:
        _, tension, shear = envelopes[member]
        envelopes[member] = Envelope(splat(0.0), tension, shear)


@formula
def _read_parabola(
    model: Model, work: Workspace, load_set: int, extent: Any, order: Order
) -> Envelope:
    """What `_walk` would find, more cheaply, in first order under at most a uniform load."""
    element, moments, zero = (
        model.elements[extent.first_element],
        work.moments[load_set],
        splat(0.0),
    )
    cut, field = start_of(model, work, load_set, extent.first_element, order)
    slot, stride, steps = extent.start_slot, _stride(extent), model.steps
    moment, shear = extent.sagging * cut.moment, extent.sagging * cut.shear
    moments[slot], envelope = moment, _widened(Envelope(zero, zero, zero), cut)
    if extent.straight:
        for position in range(element.first_step, element.end_step):
            slot += stride
            moments[slot] = moment = moment + steps[position].length * shear
        return envelope
    load = extent.sagging * field.qy
    crest = moment - 0.5 * shear * shear / load
    for position in range(element.first_step, element.end_step):
        h, before = steps[position].length, shear
        moment, shear = moment + h * (shear + (0.5 * h) * load), shear + h * load
        moments[slot + stride] = where(before * shear < 0.0, crest, 0.0)
        slot += 2 * stride
        moments[slot] = moment
    tension = cut.tension - field.qx * element.length
    return _widened(envelope, Cut(tension, shear, moment, zero, zero))


@formula
def _stride(extent: Any) -> int:
    return 1 if extent.end_slot > extent.start_slot else -1


@formula
def _functions_of(
    h: float, last: float, known: Stumpff, k2: Lanes, order: Order
) -> tuple[float, Stumpff]:
    """Of a step. Most are as long as the last."""
    if abs(h - last) <= _SAME_LENGTH * h:
        return h, known
    return h, order(k2 * (h * h))


@formula
def _walk(model: Model, work: Workspace, load_set: int, extent: Any, order: Order) -> Envelope:
    """Fills a member's slots, with 0 for a step that has no crest, and returns its envelope."""
    zero, moments = splat(0.0), work.moments[load_set]
    envelope = Envelope(zero, zero, zero)
    slot, stride = extent.start_slot, _stride(extent)
    for index in range(extent.first_element, extent.end_element):
        element = model.elements[index]
        cut, throughout = start_of(model, work, load_set, index, order)
        moments[slot] = extent.sagging * cut.moment
        h, c = 0.0, without_axial_force(zero)
        for position in range(element.first_step, element.end_step):
            step, arriving = model.steps[position], cut.moment
            h, c = _functions_of(step.length, h, c, throughout.k2, order)
            before, field = entering(
                model.refined, cut, throughout, model.loads, step, position, load_set
            )
            if step.starts_at_point or position == element.first_step:
                envelope = _widened(envelope, before)
            cut = advance_with(model.refined, before, field, step.length, c)
            envelope = _widened(envelope, cut)
            crest, passes_zero = zero, before.shear * cut.shear < 0.0
            if any_lane(passes_zero):
                crest = extent.sagging * moment_at_zero_shear(before, field, passes_zero)
            earlier = arriving if stride > 0 else cut.moment
            crest, envelope = _refined_step(
                model.refined, before, cut, field, step, extent, earlier, crest, envelope, order
            )
            moments[slot + stride] = crest
            slot = slot + 2 * stride
            moments[slot] = extent.sagging * cut.moment
    return envelope


@formula
def _refined_step(
    refined: Any,
    before: Cut,
    after: Cut,
    field: Field,
    step: Any,
    extent: Any,
    earlier: Lanes,
    crest: Lanes,
    envelope: Envelope,
    order: Order,
) -> tuple[Lanes, Envelope]:
    """At a couple, the crest's slot has the moment on the side that is `earlier` in its line."""
    if refined is None:
        return crest, envelope
    if not step.length:
        return extent.sagging * earlier, envelope
    if any_lane(abs(field.qx_slope) + abs(field.qy_slope) > 0.0):
        h, passes_zero = step.length, before.shear * after.shear < 0.0
        if any_lane(passes_zero):
            crest = extent.sagging * crest_under_a_ramp(before, after, field, h, passes_zero, order)
        across = where_it_turns(field.qy - field.k2 * before.moment, field.qy_slope, h)
        for place in (across, where_it_turns(field.qx, field.qx_slope, h)):
            if any_lane(place > 0.0):
                envelope = _widened(envelope, advance(True, before, field, place, order))
    return crest, envelope


@formula
def _off_line(space: Any, gauge: Any, moved: LaneArray, node: int, along: float) -> Lanes:
    """How far a node rises from a span's line, as that has moved."""
    way, axis = (gauge.x, gauge.y, gauge.z), (gauge.about_x, gauge.about_y, gauge.about_z)
    tilt = part(apart(moved, gauge.first_node, gauge.last_node), way) * gauge.per_length
    if gauge.turns_with_root:
        tilt = part(moved[gauge.first_node + (space is not None)], axis)
    return part(apart(moved, gauge.first_node, node), way) - tilt * along


@stage
def trace_deflections(model: Model, work: Workspace, load_set: int, order: Order) -> None:
    moved, spans = work.displacements[load_set], work.deflections[load_set]
    refined = model.refined
    for span in range(len(spans)):
        spans[span] = Deflections(splat(0.0), splat(0.0))
    for gauge in model.gauges:
        element = model.elements[gauge.element]
        cut, throughout = start_of(model, work, load_set, gauge.element, order)
        cos = gauge.cos
        start = _off_line(model.space, gauge, moved, element.start, gauge.start) * (1 / cos)
        end = _off_line(model.space, gauge, moved, element.end, gauge.end) * (1 / cos)
        tilt = (end - start) * element.per_length
        cut = Cut(cut.tension, cut.shear, cut.moment, cut.slope + tilt, start)

        largest = _reaching(spans[gauge.span], cos * start)
        h, c = 0.0, without_axial_force(splat(0.0))
        for position in range(element.first_step, element.end_step):
            step = model.steps[position]
            cut, field = entering(refined, cut, throughout, model.loads, step, position, load_set)
            # A step under a ramp has only one substep.
            h, c = _functions_of(step.length / step.substeps, h, c, throughout.k2, order)
            for _ in range(step.substeps):
                before, cut = cut, advance_with(refined, cut, field, h, c)
                largest = _reaching(largest, cos * cut.deflection)
                first, last = gradient(refined, before, field), gradient(refined, cut, field)
                levels_out = first * last < 0.0
                if any_lane(levels_out):
                    to_level = where(levels_out, h * first / (first - last), 0.0)
                    peak = advance(refined, before, field, to_level, order).deflection
                    largest = _reaching(largest, where(levels_out, cos * peak, 0.0))
        spans[gauge.span] = largest


@formula
def _reaching(largest: Deflections, rise: Lanes) -> Deflections:
    return Deflections(maximum(largest.down, -rise), maximum(largest.up, rise))


@formula
def _record_in_space(
    space: Any, model: Model, work: Workspace, load_set: int, order: Order
) -> None:
    if space is None:
        return
    if load_set < len(work.torques):
        trace_torques(space, model, work, load_set)
    if load_set < len(work.reactions):
        find_unbalanced(space, model, work, load_set, work.reactions[load_set], order)


@stage
def record_results(model: Model, work: Workspace, load_set: int, order: Order) -> None:
    """Everything that is wanted from a set besides its displacements."""
    if load_set < len(work.envelopes):
        trace_forces(model, work, load_set, order)
    _record_in_space(model.space, model, work, load_set, order)
    if model.loads.sets[load_set].service:
        trace_deflections(model, work, load_set, order)
    if load_set < len(work.starts):
        for index in range(len(model.elements)):
            cut, field = start_of(model, work, load_set, index, order)
            work.starts[load_set, index] = cut
            work.fields[load_set, index] = field
