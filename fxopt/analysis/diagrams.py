"""Walks along the members of a solved frame for their largest forces and deflections."""

from typing import Any

from numpy import uint32

from fxopt.analysis.beam_column import (
    Cut,
    Order,
    advanced,
    moment_at_zero_shear,
    past_point_load,
)
from fxopt.analysis.elements import separation, start_of
from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Deflections, Envelope, Workspace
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


@formula
def entering(cut: Cut, step: Any, points: Any, load_set: int) -> Cut:
    """The cut just inside a step."""
    if step.starts_at_point:
        return past_point_load(
            cut, points[load_set, step.point, 0], points[load_set, step.point, 1]
        )
    return cut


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
        if extent.straight:
            work.envelopes[load_set, member] = _read_line(model, work, load_set, extent, order)
        else:
            work.envelopes[load_set, member] = _walk(model, work, load_set, extent, order)


@formula
def _read_line(model: Model, work: Workspace, load_set: int, extent: Any, order: Order) -> Envelope:
    """What `_walk` would find, more cheaply, for most columns of a first-order frame."""
    element, moments = model.elements[extent.first_element], work.moments[load_set]
    cut = start_of(model, work, load_set, extent.first_element, order)[0]
    slot, stride = uint32(extent.start_slot), _stride(extent)
    moment, shear = extent.sagging * cut.moment, extent.sagging * cut.shear
    moments[slot] = moment
    for position in range(element.first_step, element.end_step):
        slot = uint32(slot + stride)
        moments[slot] = moment = moment + model.steps[position].length * shear
    return _widened(Envelope(splat(0.0), splat(0.0), splat(0.0)), cut)


@formula
def _stride(extent: Any) -> int:
    return 1 if extent.end_slot > extent.start_slot else -1


@formula
def _walk(model: Model, work: Workspace, load_set: int, extent: Any, order: Order) -> Envelope:
    """Fills a member's slots, with 0 for a step that has no crest, and returns its envelope."""
    zero, moments = splat(0.0), work.moments[load_set]
    envelope = Envelope(zero, zero, zero)
    slot, stride = uint32(extent.start_slot), _stride(extent)
    for index in range(extent.first_element, extent.end_element):
        element = model.elements[index]
        cut, field = start_of(model, work, load_set, index, order)
        moments[slot] = extent.sagging * cut.moment
        for position in range(element.first_step, element.end_step):
            step = model.steps[position]
            before = entering(cut, step, model.loads.points, load_set)
            if step.starts_at_point or position == element.first_step:
                envelope = _widened(envelope, before)
            cut = advanced(before, field, step.length, order)
            envelope = _widened(envelope, cut)
            crest, passes_zero = zero, before.shear * cut.shear < 0.0
            if any_lane(passes_zero):
                crest = extent.sagging * moment_at_zero_shear(before, field, passes_zero)
            moments[uint32(slot + stride)] = crest
            slot = uint32(slot + 2 * stride)
            moments[slot] = extent.sagging * cut.moment
    return envelope


@formula
def _off_line(gauge: Any, moved: LaneArray, node: int, along: float) -> Lanes:
    """How far a node rises from a span's line, as that has moved."""
    tilt = separation(gauge, moved, gauge.first_node, gauge.last_node)[1] * gauge.per_length
    if gauge.turns_with_root:
        tilt = moved[gauge.first_node].r
    return separation(gauge, moved, gauge.first_node, node)[1] - tilt * along


@stage
def trace_deflections(model: Model, work: Workspace, load_set: int, order: Order) -> None:
    moved, spans = work.displacements[load_set], work.deflections[load_set]
    for span in range(len(spans)):
        spans[span] = Deflections(splat(0.0), splat(0.0))
    for gauge in model.gauges:
        element = model.elements[gauge.element]
        cut, field = start_of(model, work, load_set, gauge.element, order)
        cos = (gauge.end - gauge.start) / element.length  # between the element and the span
        start = _off_line(gauge, moved, element.start, gauge.start) * (1 / cos)
        end = _off_line(gauge, moved, element.end, gauge.end) * (1 / cos)
        tilt = (end - start) * (1 / element.length)
        cut = Cut(cut.tension, cut.shear, cut.moment, cut.slope + tilt, start)

        largest = _reaching(spans[gauge.span], cos * start)
        for position in range(element.first_step, element.end_step):
            step = model.steps[position]
            cut = entering(cut, step, model.loads.points, load_set)
            h = step.length / step.substeps
            for _ in range(step.substeps):
                before, cut = cut, advanced(cut, field, h, order)
                largest = _reaching(largest, cos * cut.deflection)
                levels_out = before.slope * cut.slope < 0.0
                if any_lane(levels_out):
                    to_level = where(levels_out, h * before.slope / (before.slope - cut.slope), 0.0)
                    peak = advanced(before, field, to_level, order).deflection
                    largest = _reaching(largest, where(levels_out, cos * peak, 0.0))
        spans[gauge.span] = largest


@formula
def _reaching(largest: Deflections, rise: Lanes) -> Deflections:
    return Deflections(maximum(largest.down, -rise), maximum(largest.up, rise))


@stage
def record_results(model: Model, work: Workspace, load_set: int, order: Order) -> None:
    """Everything that is wanted from a set besides its displacements."""
    if load_set < len(work.envelopes):
        trace_forces(model, work, load_set, order)
    if model.loads.sets[load_set].service:
        trace_deflections(model, work, load_set, order)
    if load_set < len(work.starts):
        for index in range(len(model.elements)):
            cut, field = start_of(model, work, load_set, index, order)
            work.starts[load_set, index] = cut
            work.fields[load_set, index] = field
