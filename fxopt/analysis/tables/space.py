"""The tables that join a space frame's planes of bending to its unknowns.

A link is an element with both its planes and its twist. Its stiffness is 17 numbers, between the
eight ways in which it deforms, and every entry of K is a fixed blend of those numbers.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.solver.band import Band, sparse_band
from fxopt.analysis.solver.ordering import by_minimum_degree
from fxopt.analysis.solver.sparse import Sparse
from fxopt.analysis.tables.mesh import Element, Mesh
from fxopt.analysis.tables.unknowns import Unknowns
from fxopt.inputs.arrays import Floats
from fxopt.simd.lanes import Lanes, Table, indices, table
from fxopt.structure.directions import Axes
from fxopt.structure.frame import Frame

_ROUND_OFF = 1e-12


class LinkStiffness(NamedTuple):
    """x, y and z are the ends' separation along its axes; a and b their turns in the web's plane.

    c and d are those in the other plane, and t is its twist.
    """

    xx: Lanes
    yy: Lanes
    tt: Lanes
    ya: Lanes
    yb: Lanes
    aa: Lanes
    ab: Lanes
    bb: Lanes
    zz: Lanes
    zc: Lanes
    zd: Lanes
    cc: Lanes
    cd: Lanes
    dd: Lanes
    xy: Lanes
    xz: Lanes
    yz: Lanes


_DEFORMATIONS = "xyztabcd"
_SECOND_ORDER = ("xy", "xz", "yz")


class Link(NamedTuple):
    start: int  # rows of the nodes' translations; their rotations follow
    end: int
    kind: int  # its stiffness


class String(NamedTuple):
    """A link that has only the P-Δ of a length, where stated braces take its P-δ."""

    first: int  # in `strung`
    end: int
    per_length_squared: float


class Strung(NamedTuple):
    """A String in the mesh's terms."""

    ends: tuple[int, int]
    axes: Axes
    length: float
    elements: list[int]


class Space(NamedTuple):
    axes: Floats  # (element, 3, 3), each of its own plane of bending
    links: Table  # the elements of the major plane, and then the strings
    link_axes: Floats
    strings: Table
    strung: NDArray[np.uint32]
    leaning: Floats  # (element, end, x or z, 3): the notional load for a unit weight a length
    assembly: Sparse  # from the links' stiffness to the blocks of K; the last is the springs' share
    to_unknowns: Sparse  # within one set's rows, as is the next
    to_nodes: Sparse


def node_rows(unknowns: Unknowns) -> NDArray[np.intp]:
    return unknowns.count + 2 * np.arange(len(unknowns.maps))


def lay_out_space(
    frame: Frame,
    unknowns: Unknowns,
    mesh: Mesh,
    kinds: Sequence[int],
    strings: Sequence[Strung],
    leaning: Floats,
) -> tuple[Space, Band]:
    elements, axes = mesh.elements, mesh.axes
    major, first_string = [e for e in elements if not e.minor], max(kinds) + 1
    ends = np.array([(e.start, e.end) for e in major] + [string.ends for string in strings])
    link_axes = np.array([*axes[: len(major)], *(string.axes for string in strings)])
    link_kinds = np.array([*kinds[: len(major)], *range(first_string, first_string + len(strings))])

    fields, used = LinkStiffness._fields, [_in_use(frame, e, elements[e.twin]) for e in major]
    used += [[name == "zz" for name in fields]] * len(strings)
    terms = [*_link_terms(unknowns, ends, link_axes, link_kinds, np.array(used))]

    to_nodes, rows = unknowns.to_nodes().tocsr(), node_rows(unknowns)
    springs = np.zeros((len(rows), 6))
    springs[: len(frame.nodes)] = [node.springs for node in frame.nodes]
    held = (to_nodes.T @ (to_nodes * springs.reshape(-1, 1))).tocoo()
    share = np.full(held.nnz, len(fields) * (first_string + len(strings)))
    assembly, band = _assembled(unknowns, [*terms, (held.row, held.col, share, held.data)])
    to_nodes = unknowns.to_nodes().tocsr()  # as they are numbered now
    bounds = np.cumsum([0, *(len(string.elements) for string in strings)])
    space = Space(
        np.array(axes),
        table(Link, zip(*rows[ends].T, link_kinds, strict=True)),
        link_axes,
        table(String, ((*bounds[i : i + 2], s.length**-2) for i, s in enumerate(strings))),
        indices(index for string in strings for index in string.elements),
        leaning,
        assembly,
        Sparse.of(to_nodes.T, first_source=3 * unknowns.count),
        Sparse.of(to_nodes, first_target=3 * unknowns.count),
    )
    return space, band


def _in_use(frame: Frame, element: Element, twin: Element) -> list[bool]:
    """For each part of a link's stiffness, whether it can be other than zero."""
    in_a_floor = frame.floor_of.get(element.start, -1) == frame.floor_of.get(element.end)
    linear = frame.analysis == "first-order" or (in_a_floor and not twin.minor)
    absent = "t" * (not element.twists) + "zcd" * (not twin.minor)
    for plane, (sway, start, end) in (element, "yab"), (twin, "zcd"):
        absent += start * plane.hinged_start + end * plane.hinged_end
        absent += sway * (linear and plane.hinged_start and plane.hinged_end)
    return [
        set(name).isdisjoint(absent) and not (linear and name in _SECOND_ORDER)
        for name in LinkStiffness._fields
    ]


def _link_terms(
    unknowns: Unknowns, ends: Any, axes: Floats, kinds: Any, used: NDArray[np.bool_]
) -> Iterator[tuple[Any, ...]]:
    """Arrays of a row and a column of K, a place among the links' stiffness, and its weight."""
    forms: Any = np.zeros((len(ends), len(_DEFORMATIONS), 2, 6))  # by end and freedom
    for end, sign in enumerate((-1, 1)):
        forms[:, :3, end, :3], forms[:, 3, end, 3:] = sign * axes, sign * axes[:, 0]
        forms[:, 4 + end, end, 3:], forms[:, 6 + end, end, 3:] = axes[:, 2], -axes[:, 1]
    forms, blocks = (
        np.einsum("ldef,lepfu->ldepu", forms, unknowns.maps[ends]),
        unknowns.blocks[ends],
    )
    in_a_floor = blocks[:, 0, 1] == blocks[:, 1, 1]
    forms[in_a_floor, :, 0, 1] += forms[in_a_floor, :, 1, 1]
    forms[in_a_floor, :, 1, 1] = 0
    forms = np.where(np.abs(forms) > _ROUND_OFF, forms, 0).reshape(len(ends), -1, 12)
    columns = (3 * blocks[..., np.newaxis] + np.arange(3)).reshape(-1, 12)
    for field, name in enumerate(LinkStiffness._fields):
        first, second = (forms[:, _DEFORMATIONS.index(letter)] for letter in name)
        outer = (first * used[:, [field]])[..., np.newaxis] * second[:, np.newaxis]
        outer += outer.transpose(0, 2, 1) * (name[0] != name[1])
        link, i, j = np.nonzero(outer)
        source = len(LinkStiffness._fields) * kinds[link] + field
        yield columns[link, i], columns[link, j], source, outer[link, i, j]


def _assembled(unknowns: Unknowns, terms: list[tuple[Any, ...]]) -> tuple[Sparse, Band]:
    """Renumbers the unknowns. The blocks are a zero, those on the diagonal, and those below it."""
    from scipy.sparse import coo_array

    (*places, sources, weights), count = (
        map(np.concatenate, zip(*terms, strict=True)),
        unknowns.count,
    )
    joins = np.unique(count * (places[0] // 3).astype(int) + places[1] // 3)
    numbers, pattern = by_minimum_degree(count, np.column_stack(np.divmod(joins, max(count, 1))))
    unknowns.renumber(numbers)
    rows, columns = (3 * numbers[each // 3] + each % 3 for each in places)
    rows, columns, sources, weights = (
        x[rows >= columns] for x in (rows, columns, sources, weights)
    )
    blocks, below = 1 + rows // 3, rows // 3 > columns // 3
    pairs, coupling = np.unique((count * (rows // 3) + columns // 3)[below], return_inverse=True)
    blocks[below] = 1 + count + coupling
    targets = 9 * blocks + 3 * (rows % 3) + columns % 3
    shape = 9 * (1 + count + len(pairs)), sources.max(initial=0) + 1
    assembly = Sparse.of(coo_array((weights, (targets, sources)), shape)).without_empty_rows()
    slots = count * np.repeat(np.arange(count), np.diff(pattern.indptr)) + pattern.indices
    couplings = np.zeros(len(slots), np.uint32)
    couplings[np.searchsorted(slots, pairs)] = 1 + count + np.arange(len(pairs))
    return assembly, sparse_band(unknowns.held, pattern, couplings)
