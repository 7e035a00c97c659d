"""K = L D Lᵀ, a block of unknowns at a time, and the solution of K u = f.

A plane frame's rows are full from their first neighbour on. All others list their columns.
"""

from collections.abc import Mapping, Sequence
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.solver.blocks import (
    PairBlock,
    PairPivot,
    Pivot,
    Vector,
    backwards,
    block_sum,
    divided,
    factored,
    forwards,
    less_product,
    less_times,
    less_transposed_times,
    rows_divided,
    rows_forwards,
)
from fxopt.simd.lanes import (
    LaneArray,
    Mask,
    Table,
    every_lane,
    formula,
    indices,
    lane_array,
    splat,
    stage,
    table,
)

ZERO_BLOCK = 0  # the stiffness block that stays zero, for nodes that no element joins


class Row(NamedTuple):
    """One node's row of K, from its first neighbour to the diagonal."""

    first_node: int  # in a row that lists its columns, as if it were full
    first_slot: int  # where the row starts in L
    end_row: int  # after the last that has this node's column
    first_term: int  # the stiffness blocks that add up to its diagonal
    end_term: int
    support_x: float  # infinite where the unknown is held, else 0
    support_y: float
    support_r: float
    like_last: bool = False  # its columns are those of the row before, and that row's own


class Band(NamedTuple):
    rows: Table
    terms: NDArray[np.uint32]
    couplings: NDArray[np.uint32]  # for each slot of L, the stiffness block of K there
    columns: NDArray[np.uint32] | None  # likewise, its column


class Factors(NamedTuple):
    lower: LaneArray  # L's blocks below the diagonal, row by row
    pivots: LaneArray  # and those on it
    slots: NDArray[np.uint32]  # by column: 1 + its slot in the last row that had it
    shared: NDArray[
        np.uint32
    ]  # (column that two rows share, [its slot in one, its place in the other])


class Join(NamedTuple):
    """An element's two nodes, and its blocks of K."""

    start: int
    end: int
    start_block: int
    end_block: int
    coupling_block: int  # in the row of the later node


def lay_out_band(
    held: Sequence[Sequence[bool]],
    joins: Sequence[Join],
    springs: Mapping[int, int],
    pattern: Any = None,
) -> Band:
    """`held` has the nodes that can move; fully fixed ones are numbered after them.

    `springs` has the block of each node that stands on any. `pattern` is L's, by rows; without it,
    they are full.
    """
    terms = [[springs[node]] if node in springs else [] for node in range(len(held))]
    neighbours: list[dict[int, int]] = [{} for _ in held]
    for join in joins:
        for node, block in (join.start, join.start_block), (join.end, join.end_block):
            if node < len(held):
                terms[node].append(block)
        earlier, later = sorted((join.start, join.end))
        if later < len(held):
            neighbours[later][earlier] = join.coupling_block
    if pattern is None:
        columns = [[*range(min(each, default=node), node)] for node, each in enumerate(neighbours)]
    else:
        columns = _by_row(pattern)
    couplings = (
        near.get(column, ZERO_BLOCK)
        for near, own in zip(neighbours, columns, strict=True)
        for column in own
    )
    return _band(held, columns, terms, indices(couplings), listed=pattern is not None)


def sparse_band(held: NDArray[np.bool_], pattern: Any, couplings: NDArray[np.uint32]) -> Band:
    """`pattern` is L's, by rows. Row i has block i + 1 on its diagonal."""
    terms = [[i + 1] for i in range(len(held))]
    return _band(held.tolist(), _by_row(pattern), terms, couplings, listed=True)


def _by_row(pattern: Any) -> list[list[int]]:
    return [pattern.indices[first:end].tolist() for first, end in pairwise(pattern.indptr)]


def _band(
    held: Sequence[Sequence[bool]],
    columns: list[list[int]],
    terms: list[list[int]],
    couplings: NDArray[np.uint32],
    listed: bool,
) -> Band:
    rows, slot, term, last = [], 0, 0, [-1]
    ends = {column: i + 1 for i, own in enumerate(columns) for column in own}
    for i, (holds, own, added) in enumerate(zip(held, columns, terms, strict=True)):
        added = added or [ZERO_BLOCK]
        x, y, r = (np.inf if is_held else 0.0 for is_held in holds)
        rows.append(
            Row(i - len(own), slot, ends.get(i, 0), term, term + len(added), x, y, r, own == last)
        )
        slot, term, last = slot + len(own), term + len(added), [*own, i]
    every_column = indices(chain.from_iterable(columns)) if listed else None
    return Band(table(Row, rows), indices(chain.from_iterable(terms)), couplings, every_column)


def allocate_factors(band: Band, block: Any, width: int) -> Factors:
    lower = lane_array(block, len(band.couplings), width=width)
    pivots = lane_array(PairPivot if block is PairBlock else Pivot, len(band.rows), width=width)
    listed = 0 if band.columns is None else len(band.rows) + 1
    return Factors(lower, pivots, np.zeros(listed, np.uint32), np.zeros((listed, 2), np.uint32))


@stage
def solve(band: Band, blocks: LaneArray, factors: Factors, vectors: LaneArray) -> Mask:
    """Turns nodal loads (set, node) into displacements. True where K is positive definite."""
    definite = eliminate(band, blocks, factors, vectors)
    for load_set in range(len(vectors)):
        _divide(band, factors, vectors[load_set])
    for i in range(len(band.rows) - 1, -1, -1):
        for load_set in range(len(vectors)):
            _backwards_in_row(band, factors, vectors[load_set], i)
    return definite


@stage
def eliminate(band: Band, blocks: LaneArray, factors: Factors, vectors: LaneArray) -> Mask:
    """Assembles, factorises and applies each node in turn, while it is in the fastest cache.

    Until its own turn, a row holds its blocks of L D.
    """
    definite = every_lane()
    for column in range(len(factors.slots)):
        factors.slots[column] = 0
    for j in range(len(band.rows)):
        row = band.rows[j]
        _listed_row(band.columns, band, blocks, factors, j)
        diagonal = blocks[band.terms[row.first_term]]
        for term in range(row.first_term + 1, row.end_term):
            diagonal = block_sum(diagonal, blocks[band.terms[term]])
        for place in range(j - row.first_node):
            block = factors.lower[row.first_slot + place]
            final = rows_divided(factors.pivots[_column(band.columns, row, place)], block)
            diagonal = less_product(diagonal, block, final)
            factors.lower[row.first_slot + place] = final
        supports = Vector(splat(row.support_x), splat(row.support_y), splat(row.support_r))
        pivot, positive = factored(diagonal, supports)
        factors.pivots[j], definite = pivot, definite & positive
        _full_column(band.columns, band, blocks, factors, j)
        for load_set in range(len(vectors)):
            vectors[load_set, j] = _forwards_in_row(band, factors, vectors[load_set], j)
    return definite


@formula
def _full_column(columns: Any, band: Band, blocks: LaneArray, factors: Factors, j: int) -> None:
    """A column's blocks do not wait for one another, as those of a row do."""
    if columns is not None:
        return
    lower, above = factors.lower, band.rows[j]
    for row in band.rows[j + 1 : above.end_row]:
        if row.first_node <= j:
            ours, theirs = row.first_slot - row.first_node, above.first_slot - above.first_node
            left = blocks[band.couplings[ours + j]]
            for k in range(max(row.first_node, above.first_node), j):
                left = less_product(left, lower[ours + k], lower[theirs + k])
            lower[ours + j] = rows_forwards(factors.pivots[j], left)


@formula
def _listed_row(columns: Any, band: Band, blocks: LaneArray, factors: Factors, i: int) -> None:
    """Each block from those before it in its row, and the row of its column."""
    if columns is None:
        return
    lower, slots, pairs, row, count = factors.lower, factors.slots, factors.shared, band.rows[i], 0
    for slot in range(row.first_slot, row.first_slot + i - row.first_node):
        j = columns[slot]
        above = band.rows[j]
        first, end = above.first_slot, j - above.first_node
        if above.like_last and slots[j - 1] > row.first_slot:
            pairs[count, 0], pairs[count, 1] = slot - 1, end - 1
            count += 1
        else:
            count = 0
            for k in range(end):
                after = slots[columns[first + k]]
                pairs[count, 0], pairs[count, 1] = after - 1, k
                count += after > row.first_slot
        slots[j] = slot + 1
        left = blocks[band.couplings[slot]]
        for k in range(count):
            left = less_product(left, lower[pairs[k, 0]], lower[first + pairs[k, 1]])
        lower[slot] = rows_forwards(factors.pivots[j], left)


@formula
def _column(columns: Any, row: Any, place: int) -> Any:
    if columns is None:
        return row.first_node + place
    return columns[row.first_slot + place]


@stage
def substitute(band: Band, factors: Factors, vectors: LaneArray) -> None:
    """Turns one set's nodal loads into displacements, with the factor in hand."""
    for i in range(len(band.rows)):
        vectors[i] = _forwards_in_row(band, factors, vectors, i)
    _divide(band, factors, vectors)
    for i in range(len(band.rows) - 1, -1, -1):
        _backwards_in_row(band, factors, vectors, i)


@formula
def _forwards_in_row(band: Band, factors: Factors, vectors: LaneArray, i: int) -> Vector:
    row, load = band.rows[i], vectors[i]
    for p in range(i - row.first_node):
        known = vectors[_column(band.columns, row, p)]
        load = less_times(load, factors.lower[row.first_slot + p], known)
    return forwards(factors.pivots[i], load)


@formula
def _divide(band: Band, factors: Factors, vectors: LaneArray) -> None:
    """By D, which is infinite for a node that is fixed."""
    for i in range(len(band.rows)):
        vectors[i] = divided(factors.pivots[i], vectors[i])
    for i in range(len(band.rows), len(vectors)):
        vectors[i] = Vector(splat(0.0), splat(0.0), splat(0.0))


@formula
def _backwards_in_row(band: Band, factors: Factors, vectors: LaneArray, i: int) -> None:
    row = band.rows[i]
    vectors[i] = solved = backwards(factors.pivots[i], vectors[i])
    for p in range(i - row.first_node - 1, -1, -1):
        j = _column(band.columns, row, p)
        vectors[j] = less_transposed_times(vectors[j], factors.lower[row.first_slot + p], solved)
