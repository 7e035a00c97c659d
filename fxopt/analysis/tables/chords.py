"""Tables of the lines that an element's rotation and deflection are measured from."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.tables.mesh import Mesh
from fxopt.analysis.tables.space import Strung
from fxopt.structure.directions import (
    MINOR,
    Axes,
    Triple,
    X,
    Y,
    Z,
    cross,
    dot,
    moved,
    scaled,
    size,
    square_to,
    unit,
)
from fxopt.structure.layout.chains import distinct, offset
from fxopt.structure.layout.girders import Span
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.restraint import Restraint

_OUT_OF_STRAIGHT = 1 / 1000  # of a length; Commentary to Section C2.2
_HALF_WAY = math.sqrt(0.5)
_STEEPEST = 0.2  # cosine to a span, below which an element's ends are left to its neighbours


class Chord(NamedTuple):
    """The straight member that an element is part of. Its turning shortens it by Δ²/2L."""

    first_node: int
    last_node: int
    per_length: float  # negative if the element runs the other way; 0 in a rigid floor
    flattening: float  # the turn by which a shallow arch is built too low
    may_snap: bool


class Gauge(NamedTuple):
    """An element whose deflection counts towards a span's.

    A space frame's spans each count twice: all those in the vertical plane, and then all sideways.
    """

    span: int
    element: int
    first_node: int
    last_node: int
    x: float  # the direction in which it is measured, square to the span
    y: float
    z: float
    about_x: float  # the axis about which the span turns to move that way
    about_y: float
    about_z: float
    cos: float  # between that direction and the one in which the element deflects
    start: float  # of the element, along the span from its first node
    end: float
    per_length: float  # to the last node; 0 for a cantilever, where only the first counts
    turns_with_root: bool


def chords_of(
    topology: Topology, restraint: Restraint, mesh: Mesh, numbers: NDArray[np.intp]
) -> list[Chord]:
    """By element."""
    frame, chords = topology.frame, dict[int, Chord]()
    propped = {node for column in topology.columns for node in column.nodes}
    propped |= {n for n, node in enumerate(frame.nodes) if node.support} | topology.overhangs.nodes
    for position, straight in enumerate(topology.straight_of):
        first, last = numbers[list(straight.ends)]
        rests = position in topology.in_floors
        may_snap = not (propped.issuperset(straight.ends) or position in frame.ties or rests)
        for plane, extent in enumerate(mesh.extents_of[position]):
            along, across, _ = frame.members[position].axes.bending(plane)
            length, flattening = restraint.by_plane[plane][position], 0.0
            if (rise := restraint.arches.get(length)) and not rests:
                span = offset(frame, *length.ends)
                lean = -dot(span, across) / dot(span, along)
                flattening = -lean * _OUT_OF_STRAIGHT * length.length / rise
            per_length = 0.0 if rests else 1 / dot(offset(frame, *straight.ends), along)
            chord = Chord(first, last, per_length, flattening, may_snap)
            chords |= dict.fromkeys(mesh.elements_of(extent), chord)
    return [chords[index] for index in range(len(chords))]


def strings_of(restraint: Restraint, mesh: Mesh, reliefs: Sequence[float]) -> list[Strung]:
    """Gives the mesh's elements their members' reliefs. A length of several needs a string."""
    strings = []
    for length in distinct(restraint.by_plane[MINOR]):
        extents = {m: mesh.extents_of[m][MINOR:] for m in length.members}
        pieces = [(i, reliefs[m]) for m in extents for e in extents[m] for i in mesh.elements_of(e)]
        relieved = [(index, relief) for index, relief in pieces if relief < 1]
        if length.ends[0] == length.ends[1] or not relieved:
            continue
        whole = len(pieces) == len(length.members) == 1
        for index, relief in relieved:
            element, chord_share = mesh.elements[index], 1.0 if whole else relief
            mesh.elements[index] = element._replace(relief=relief, chord_share=chord_share)
        if not whole:
            chord = moved(mesh.coordinates[length.ends[1]], mesh.coordinates[length.ends[0]], -1.0)
            along, sideways = unit(chord), restraint.way(length)
            axes = Axes(along, cross(sideways, along), sideways)
            strings.append(Strung(length.ends, axes, size(chord), [i for i, _ in relieved]))
    return strings


def gauges_of(
    spans: Sequence[Span], mesh: Mesh, numbers: NDArray[np.intp], in_space: bool
) -> list[Gauge]:
    gauges = []
    for position, span in enumerate(spans):
        origin, ends = mesh.coordinates[span.ends[0]], numbers[list(span.ends)]
        chord = moved(mesh.coordinates[span.ends[1]], origin, -1.0)
        line = unit(chord) if any(chord) else X
        upwards = (
            square_to(line, Y) if in_space else scaled(cross(Z, line), math.copysign(1, line[0]))
        )
        per_length = 0.0 if span.cantilever else 1 / size(chord)
        extents = (extent for member in span.members for extent in mesh.extents_of[member])
        for index in (index for extent in extents for index in mesh.elements_of(extent)):
            element, across = mesh.elements[index], mesh.axes[index].across
            way = _measured(line, upwards, across) if in_space else upwards
            if abs(cos := dot(across, way)) > _STEEPEST:
                sideways = dot(way, upwards) < _HALF_WAY + 1e-9 * (2 * element.minor - 1)
                arms = (moved(mesh.coordinates[n], origin, -1.0) for n in element[:2])
                place = *way, *cross(line, way), cos, *(dot(arm, line) for arm in arms), per_length
                own = position + len(spans) * (sideways and in_space)
                gauges.append(Gauge._make((own, index, *ends, *place, span.turns_with_root)))
    return gauges


def _measured(line: Triple, upwards: Triple, across: Triple) -> Triple:
    way = square_to(line, across)
    return scaled(way, -1.0) if dot(way, upwards) < 0 else way
