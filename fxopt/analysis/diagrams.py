"""Walks along the members of a solved frame for their largest forces and deflections."""

from typing import Any

from fxopt.analysis.beam_column import (
    Cut,
    Order,
    advanced,
    moment_at_zero_shear,
    past_point_load,
)
from fxopt.analysis.elements import separation, start_of
from fxopt.analysis.model import Model
from fxopt.analysis.workspace import Envelope, SegmentMoments, Workspace
from fxopt.simd.lanes import any_lane, formula, maximum, splat, stage, where

_DEFLECTION_SUBSTEPS = 4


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
        maximum(envelope.compression, -cut.tension),
        maximum(envelope.tension, cut.tension),
        maximum(envelope.shear, abs(cut.shear)),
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
    cut = start_of(model, work, load_set, extent.first_element, order)[0]
    first = model.elements[extent.first_element].first_step
    quarter = cut.moment + model.steps[first].length * cut.shear
    centre = quarter + model.steps[first + 1].length * cut.shear
    three_quarter = centre + model.steps[first + 2].length * cut.shear
    end = three_quarter + model.steps[first + 3].length * cut.shear
    work.moments[load_set, extent.first_segment] = SegmentMoments(
        maximum(abs(cut.moment), abs(end)), abs(quarter), abs(centre), abs(three_quarter)
    )
    return _widened(Envelope(splat(0.0), splat(0.0), splat(0.0)), cut)


@formula
def _walk(model: Model, work: Workspace, load_set: int, extent: Any, order: Order) -> Envelope:
    """Stores the moments of a member's segments, and returns its envelope."""
    peak = quarter = centre = three_quarter = zero = splat(0.0)
    envelope = Envelope(zero, zero, zero)
    segment = int(extent.first_segment)
    for index in range(extent.first_element, extent.end_element):
        element = model.elements[index]
        cut, field = start_of(model, work, load_set, index, order)
        peak = maximum(peak, abs(cut.moment))
        for position in range(element.first_step, element.end_step):
            step = model.steps[position]
            before = entering(cut, step, model.loads.points, load_set)
            if step.starts_at_point or position == element.first_step:
                envelope = _widened(envelope, before)
            cut = advanced(before, field, step.length, order)
            envelope = _widened(envelope, cut)
            moment = abs(cut.moment)
            peak = maximum(peak, moment)
            passes_zero = before.shear * cut.shear < 0.0
            if any_lane(passes_zero):
                peak = maximum(peak, abs(moment_at_zero_shear(before, field, passes_zero)))
            if step.ends_segment:
                moments = SegmentMoments(peak, quarter, centre, three_quarter)
                work.moments[load_set, segment] = moments
                segment, peak = segment + 1, moment
            elif step.ends_quarter:
                quarter, centre, three_quarter = centre, three_quarter, moment
    return envelope


@stage
def trace_deflections(model: Model, work: Workspace, load_set: int, order: Order) -> None:
    moved = work.displacements[load_set]
    for chord in model.chords:
        element = model.elements[chord.element]
        cut, field = start_of(model, work, load_set, chord.element, order)
        tilt = separation(element, moved, chord.first_node, chord.last_node)[1] / chord.length
        own_tilt = separation(element, moved, element.start, element.end)[1] / element.length
        offset = (
            separation(element, moved, chord.first_node, element.start)[1] - tilt * chord.offset
        )
        cut = Cut(cut.tension, cut.shear, cut.moment, cut.slope + own_tilt - tilt, offset)

        largest = work.deflections[chord.span]
        for position in range(element.first_step, element.end_step):
            step = model.steps[position]
            cut = entering(cut, step, model.loads.points, load_set)
            h = step.length / _DEFLECTION_SUBSTEPS
            for _ in range(_DEFLECTION_SUBSTEPS):
                before, cut = cut, advanced(cut, field, h, order)
                largest = maximum(largest, abs(cut.deflection))
                levels_out = before.slope * cut.slope < 0.0
                if any_lane(levels_out):
                    to_level = where(levels_out, h * before.slope / (before.slope - cut.slope), 0.0)
                    peak = abs(advanced(before, field, to_level, order).deflection)
                    largest = where(levels_out, maximum(largest, peak), largest)
        work.deflections[chord.span] = largest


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
