"""A frame as the tables that the kernel reads. All designs of a frame share them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.solver.band import Band, Join, lay_out_band
from fxopt.analysis.tables.chords import Chord, Gauge, chords_of, gauges_of, strings_of
from fxopt.analysis.tables.load_sets import ASD_ALPHA, Loads, LoadSet, factored_loads, load_sets
from fxopt.analysis.tables.mesh import Element, Extent, Mesh, Step
from fxopt.analysis.tables.notional import Notional
from fxopt.analysis.tables.numbering import numbered, unknowns_of
from fxopt.analysis.tables.size_limits import lanes_for, require_small_factor
from fxopt.analysis.tables.space import Space, lay_out_space, node_rows
from fxopt.analysis.tables.truss import Truss, lay_out_truss
from fxopt.inputs.units import GRAVITY
from fxopt.simd.lanes import Lanes, Table, columns, formula, indices, table
from fxopt.structure.eurocode import EUROCODE
from fxopt.structure.frame import IN_THE_PLANE, Frame, Group
from fxopt.structure.layout.chains import Chain
from fxopt.structure.layout.girders import Span
from fxopt.structure.layout.ties import tie_levels
from fxopt.structure.layout.topology import Topology
from fxopt.structure.stability.restraint import Restraint

_ASD_DEMAND = 0.9 * 1.67  # φ Ω of Section E1
_BASIC_FIELDS, _REFINED_FIELDS = 4, 8


class Section(NamedTuple):
    """A plane frame with no roll and no refinement has only the first four."""

    ea: Lanes
    ei: Lanes
    weight: Lanes  # N/m
    squash_load: Lanes  # Pns, for τb; or NRk, for the two below
    ei_minor: Lanes = 0.0
    shear_share: Lanes = 0.0  # GAs/EA; infinite with no shear deformation
    shear_share_minor: Lanes = 0.0
    twist_share: Lanes = 0.0  # GJ/EA
    imperfection: Lanes = 0.0  # α of its buckling curve, where the Eurocode tests the whole frame
    imperfection_minor: Lanes = 0.0


@formula
def in_plane(section: Section, rolled: bool) -> Lanes:
    """Its EI."""
    return section.ei_minor if rolled else section.ei


@formula
def scaled_section(old: Section, by: Section) -> Section:
    """Its shares stay as they are."""
    return Section(
        by.ea * old.ea,
        by.ei * old.ei,
        by.weight * old.weight,
        by.squash_load * old.squash_load,
        by.ei_minor * old.ei_minor,
        old.shear_share,
        old.shear_share_minor,
        old.twist_share,
        old.imperfection,
        old.imperfection_minor,
    )


class Tie(NamedTuple):
    element: int
    lean: float  # as structure.ties has it


class TieLevel(NamedTuple):
    first_tie: int
    end_tie: int


class Column(NamedTuple):
    storey: int
    foot: int
    head: int
    along_z: int  # 1 or 0; a storey of a space frame counts once for each way


class Buckling(NamedTuple):
    """What the tests of the whole frame's stability need."""

    columns: Table  # none, unless the amplification of sway is limited
    alpha: float  # of the strength sets
    demand: float  # on their forces: to those of LRFD, or γM1; 0, unless that strength is wanted
    by_eurocode: bool  # or else on AISC's column curve
    yield_strains: NDArray[np.float64]  # by element
    stiffening: NDArray[np.float64]  # by element: 1/kx², where kx is stated to be under 1


@dataclass(frozen=True)
class Demands:
    """What the checks ask of the analysis."""

    column_curves: Sequence[tuple[Lanes, ...]]  # by group: a Section's squash load, and any α
    leans: Sequence[float]  # of the notional loads, along x and z
    stations: Mapping[Chain, Iterable[float]]  # as Mesh takes them
    spans: Sequence[Span]  # to find deflections for
    reliefs: Sequence[float]  # by member of a space frame: Element.relief of its minor plane
    allowable: bool  # whether its strength combinations are those of ASD
    notional: bool  # under `second-order`, notional loads where there is no lateral one
    amplification: bool
    buckling: bool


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
    chords: Table  # by element; none in first order
    gauges: Table
    spans: int
    buckling: Buckling
    springs: NDArray[np.float64]  # (node that has any, 3), or two such rows in space
    sprung: NDArray[np.uint32]  # for each of those, its row of the displacements
    ties: Table
    tie_levels: Table
    refined: bool | None  # None, unless it has ties, shear deformation, linear loads or couples
    space: Space | None  # None for a plane frame, and for a truss
    truss: Truss | None
    lanes: int  # designs at a time
    may_share: bool  # factors, among its sets in second order


@formula
def shares_factors(model: Model) -> bool:
    """Not one set taken from among them: its slopes need the factor of its own state."""
    return model.may_share and len(model.loads.sets) > 1


@dataclass(frozen=True)
class Discretisation:
    """The model, with what is needed to read its results in the frame's terms."""

    model: Model
    mesh: Mesh
    numbers: NDArray[np.intp]  # the kernel's row for each node of the mesh
    sets: list[LoadSet]


def discretise(topology: Topology, restraint: Restraint, demands: Demands) -> Discretisation:
    frame, linear = topology.frame, topology.frame.analysis == "first-order"
    alpha = ASD_ALPHA if demands.allowable and not linear else 1.0
    sets = load_sets(frame, demands.notional, alpha, demands.leans)
    mesh = Mesh(topology, demands.stations)
    strings = strings_of(restraint, mesh, demands.reliefs) if demands.reliefs and not linear else []
    notional = Notional(topology, mesh)
    refined = frame.shear_deformation or any(e.varied or e.tie for e in mesh.elements)
    sprung = [position for position, node in enumerate(frame.nodes) if any(node.springs)]
    springs = np.reshape([frame.nodes[n].springs for n in sprung], (-1, 6)).astype(np.float64)
    space = truss = None
    if frame.is_truss:
        truss, band, numbers = lay_out_truss(frame, sprung)
        require_small_factor(frame, factor_blocks := len(band.couplings))
    elif frame.in_space:
        unknowns = unknowns_of(topology, mesh)
        numbers = node_rows(unknowns)
    else:
        numbers, held, factor_blocks = numbered(
            frame, mesh.coordinates, [e[:2] for e in mesh.elements]
        )
    elements = [e._replace(start=numbers[e.start], end=numbers[e.end]) for e in mesh.elements]
    kinds, examples = _kinds(elements, shared=linear)
    if truss:
        springs = springs[:, :3]
    elif frame.in_space:
        space, band = lay_out_space(frame, unknowns, mesh, kinds, strings, notional.of_weight)
        require_small_factor(frame, factor_blocks := len(band.couplings))
    else:
        band = _plane_band(elements, kinds, held, numbers[sprung])
        springs = springs[:, IN_THE_PLANE]

    lanes = lanes_for(frame, mesh, len(sets), factor_blocks, refined)

    levels = tie_levels(frame)
    ties = [Tie(mesh.extents[m].first_element, lean) for each in levels for m, lean in each.items()]
    chords = [] if linear else chords_of(topology, restraint, mesh, numbers)
    # Each of these takes the factor for itself, or the path from no load.
    tested = demands.amplification or demands.buckling or any(c.may_snap for c in chords)
    may_share = len(sets) > 1 and not (linear or tested or ties)
    fields: int | None = _REFINED_FIELDS if refined or frame.minor_groups else _BASIC_FIELDS
    fields = None if demands.buckling and frame.code == EUROCODE else fields
    by_group = zip(frame.groups, demands.column_curves, strict=True)
    model = Model(
        sections=columns([_sections(frame, *each)[:fields] for each in by_group]),
        first_sections=indices(accumulate((len(g.sections) for g in frame.groups), initial=0)),
        elements=table(Element, elements),
        steps=table(Step, mesh.steps),
        extents=table(Extent, mesh.extents),
        point_offsets=np.array(mesh.point_offsets, dtype=np.float64),
        kinds=indices(kinds),
        examples=indices(examples),
        band=band,
        loads=factored_loads(frame, mesh, sets, numbers, notional, refined, may_share),
        chords=table(Chord, chords),
        gauges=table(Gauge, gauges_of(demands.spans, mesh, numbers, frame.in_space)),
        spans=len(demands.spans) * len(frame.planes),
        buckling=_buckling(topology, demands, elements, numbers, alpha),
        springs=np.ascontiguousarray(springs.reshape(-1, 3)),
        sprung=indices(numbers[n] + row for n in sprung for row in range(1 + bool(space))),
        ties=table(Tie, ties),
        tie_levels=table(TieLevel, pairwise(accumulate(map(len, levels), initial=0))),
        refined=refined or None,
        space=space,
        truss=truss,
        lanes=lanes,
        may_share=may_share,
    )
    return Discretisation(model, mesh, numbers, sets)


def _plane_band(
    elements: list[Element], kinds: list[int], held: list[list[bool]], sprung: Iterable[int]
) -> Band:
    joins = [
        Join(e.start, e.end, 3 * kind + 1, 3 * kind + 2, 3 * kind + 3)
        for e, kind in zip(elements, kinds, strict=True)
    ]
    springs = {node: block for block, node in enumerate(sprung, 4 + 3 * max(kinds))}
    return lay_out_band(held, joins, springs)


def _buckling(
    topology: Topology,
    demands: Demands,
    elements: list[Element],
    numbers: NDArray[np.intp],
    alpha: float,
) -> Buckling:
    frame, storeys = topology.frame, topology.storeys * demands.amplification
    by_storey = [
        Column(number + len(storeys) * along_z, numbers[column.foot], numbers[column.head], along_z)
        for along_z in frame.planes
        for number, storey in enumerate(storeys)
        for column in storey
    ]
    groups = [frame.groups[element.group] for element in elements]
    stated = (1.0 if e.minor else g.kx or 1.0 for e, g in zip(elements, groups, strict=True))
    return Buckling(
        table(Column, by_storey),
        alpha,
        demands.buckling * (_ASD_DEMAND if demands.allowable else frame.eurocode.gamma_M1),
        frame.code == EUROCODE,
        np.array([g.steel.Fy / (g.modifiers.A * g.steel.E) for g in groups]),
        np.array([min(kx, 1.0) ** -2 for kx in stated]),
    )


def _sections(frame: Frame, group: Group, curve: tuple[Lanes, ...]) -> Section:
    s, modulus, by = group.sections, group.steel.E, group.modifiers
    ea, shear_modulus = by.A * modulus * s["A"], group.steel.shear_modulus
    shears = frame.shear_deformation and not group.tension_only
    shares = [
        factor * shear_modulus * area / ea if shears and factor else np.inf
        for factor, area in zip((by.Avx, by.Avy), s.shear_areas, strict=True)
    ]
    return Section(
        *(ea, by.Ix * modulus * s["Ix"], by.weight * GRAVITY * s["weight"], curve[0]),
        *(by.Iy * modulus * s["Iy"], *shares, by.J * shear_modulus * s["J"] / ea, *curve[1:]),
    )


def _kinds(elements: list[Element], shared: bool) -> tuple[list[int], list[int]]:
    """Each element's kind, and each kind's first element. In second order none are alike."""
    kinds: list[int] = []
    examples: list[int] = []
    known: dict[object, int] = {}
    for index, e in enumerate(elements):
        shape = tuple(round(value, 12) for value in (e.length, e.cos, e.sin))
        hinges = tuple((each.hinged_start, each.hinged_end) for each in (e, elements[e.twin]))
        alike = e.group, e.rolled, shape, hinges, e.start < e.end
        key = (*alike, e.twists, e.twin == index) if shared and not e.tie else index
        if key not in known:
            known[key] = len(examples)
            examples.append(index)
        kinds.append(known[key])
    return kinds, examples
