"""A frame as the tables that the kernel reads. All designs of a frame share them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.band import Band, Join, lay_out_band
from fxopt.analysis.load_sets import Loads, LoadSet, factored_loads, load_sets
from fxopt.analysis.mesh import Element, Extent, Mesh, Step, segment_count
from fxopt.analysis.ordering import number_nodes
from fxopt.inputs import limits
from fxopt.inputs.units import GRAVITY
from fxopt.simd.lanes import Lanes, Table, columns, indices, table
from fxopt.structure.frame import Frame
from fxopt.structure.topology import Span


class Section(NamedTuple):
    ea: Lanes
    ei: Lanes
    weight: Lanes  # N/m
    squash_load: Lanes  # Pns, for τb


class Chord(NamedTuple):
    """An element whose deflection counts towards a span's, measured from the span's chord."""

    span: int
    element: int
    first_node: int  # the span's ends, in the element's direction
    last_node: int
    offset: float  # of the element's start
    length: float  # of the span


class Model(NamedTuple):
    sections: NDArray[np.float64]  # a row of Section for each choice of each group
    first_sections: NDArray[np.uint32]  # by group
    elements: Table
    steps: Table
    extents: Table
    point_offsets: NDArray[np.float64]
    kinds: NDArray[np.uint32]  # elements of one kind share their stiffness
    examples: NDArray[np.uint32]  # an element of each kind
    band: Band
    loads: Loads
    chords: Table


@dataclass(frozen=True)
class Discretisation:
    """The model, with what is needed to read its results in the frame's terms."""

    model: Model
    mesh: Mesh
    numbers: NDArray[np.intp]  # the kernel's number for each node of the mesh
    sets: list[LoadSet]


def discretise(
    frame: Frame, squash_loads: Sequence[Lanes], deflected: Sequence[Span]
) -> Discretisation:
    """`squash_loads` is by group and choice; `deflected` are the spans to find deflections for."""
    sets = load_sets(frame)
    _require_within_limits(frame, len(sets), 0, 0)  # spares a hopeless frame the meshing
    mesh = Mesh.of(frame)
    held = [
        (node.held[0], node.held[1], node.held[2] or not frame.rigid_at(position))
        for position, node in enumerate(frame.nodes)
    ]
    held += [(False, False, False)] * (len(mesh.coordinates) - len(held))
    fixed = np.array([all(holds) for holds in held])
    ends = np.array([(element.start, element.end) for element in mesh.elements])
    numbers, half_width = number_nodes(np.array(mesh.coordinates), ends, fixed)
    _require_within_limits(frame, len(sets), len(mesh.coordinates) - len(frame.nodes), half_width)

    elements = [e._replace(start=numbers[e.start], end=numbers[e.end]) for e in mesh.elements]
    kinds, examples = _kinds(elements, shared=frame.analysis == "first-order")
    joins = [
        Join(e.start, e.end, 3 * kind + 1, 3 * kind + 2, 3 * kind + 3)
        for e, kind in zip(elements, kinds, strict=True)
    ]
    loads = factored_loads(frame, mesh, sets, numbers)
    modulus = frame.steel.E
    choices = [group.sections for group in frame.groups]
    model = Model(
        sections=columns(
            [
                Section(modulus * s["A"], modulus * s["Ix"], GRAVITY * s["weight"], squash_load)
                for s, squash_load in zip(choices, squash_loads, strict=True)
            ]
        ),
        first_sections=indices(accumulate(map(len, choices), initial=0)),
        elements=table(Element, elements),
        steps=table(Step, mesh.steps),
        extents=table(Extent, _marked_straight(frame, mesh, loads)),
        point_offsets=np.array(mesh.point_offsets, dtype=np.float64),
        kinds=indices(kinds),
        examples=indices(examples),
        band=lay_out_band([held[n] for n in np.argsort(numbers) if not fixed[n]], joins),
        loads=loads,
        chords=table(Chord, _chords(mesh, deflected, numbers)),
    )
    return Discretisation(model, mesh, numbers, sets)


def _require_within_limits(frame: Frame, sets: int, inner_nodes: int, half_width: int) -> None:
    unknowns = 3 * half_width + 2
    if unknowns > limits.HALF_BANDWIDTH:
        raise frame.document.error(
            f"the half-bandwidth is {unknowns} unknowns; the limit is {limits.HALF_BANDWIDTH}"
        )
    nodes, elements = len(frame.nodes) + inner_nodes, len(frame.members) + inner_nodes
    segments = sum(segment_count(m, frame.groups[m.group].unbraced) or 1 for m in frame.members)
    per_set = 3 * nodes + 3 * len(frame.members) + 4 * segments
    needed = 64 * (9 * nodes * (half_width + 1) + 36 * elements + sets * per_set)
    if needed > limits.KERNEL_BYTES:
        raise frame.document.error(
            f"its bandwidth and combinations need {needed / 1e6:,.0f} MB of working memory; "
            f"the limit is {limits.KERNEL_BYTES / 1e6:,.0f} MB"
        )


def _kinds(elements: list[Element], shared: bool) -> tuple[list[int], list[int]]:
    """Each element's kind, and each kind's first element. In second order none are alike."""
    kinds: list[int] = []
    examples: list[int] = []
    known: dict[object, int] = {}
    for index, e in enumerate(elements):
        shape = tuple(round(value, 12) for value in (e.length, e.cos, e.sin))
        key = (e.group, shape, e.hinged_start, e.hinged_end, e.start < e.end) if shared else index
        if key not in known:
            known[key] = len(examples)
            examples.append(index)
        kinds.append(known[key])
    return kinds, examples


def _marked_straight(frame: Frame, mesh: Mesh, loads: Loads) -> list[Extent]:
    bent = np.asarray(loads.loaded.any(axis=0)) | (frame.analysis != "first-order")
    return [
        e._replace(straight=not bent[e.first_element] and e.end_segment == e.first_segment + 1)
        for e in mesh.extents
    ]


def _chords(mesh: Mesh, spans: Sequence[Span], numbers: NDArray[np.intp]) -> list[Chord]:
    chords = []
    for position, span in enumerate(spans):
        for member in span.members:
            extent = mesh.extents[member]
            for index in range(extent.first_element, extent.end_element):
                e = mesh.elements[index]
                x, y = mesh.coordinates[e.start]
                (behind, first), (ahead, last) = sorted(
                    ((px - x) * e.cos + (py - y) * e.sin, node)
                    for node in span.ends
                    for px, py in [mesh.coordinates[node]]
                )
                chords.append(
                    Chord(position, index, numbers[first], numbers[last], -behind, ahead - behind)
                )
    return chords
