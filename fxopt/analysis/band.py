"""K = L Lᵀ, a block of unknowns at a time, and the solution of K u = f.

A plane frame's rows are full from their first neighbour on. All others list their columns.
"""

from collections.abc import Mapping, Sequence
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.analysis.blocks import (
    Block,
    PairBlock,
    PairPivot,
    Pivot,
    Vector,
    backwards,
    block_sum,
    factored,
    forwards,
    less_product,
    less_times,
    rows_forwards,
    transposed,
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
    slots: NDArray[np.uint32]  # by column: 1 + its slot in the last row that had it; then a count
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
    for i, (holds, own, added) in enumerate(zip(held, columns, terms, strict=True)):
        x, y, r = (np.inf if is_held else 0.0 for is_held in holds)
        rows.append(Row(i - len(own), slot, term, term + len(added), x, y, r, own == last))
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
        _clear_fixed(band, vectors[load_set])
    for i in range(len(band.rows) - 1, -1, -1):
        for load_set in range(len(vectors)):
            _backwards_in_row(band, factors, vectors[load_set], i)
    return definite


@stage
def eliminate(band: Band, blocks: LaneArray, factors: Factors, vectors: LaneArray) -> Mask:
    """Assembles, factorises and applies each row in turn, while it is in the fastest cache."""
    lower, pivots, slots = factors.lower, factors.pivots, factors.slots
    definite = every_lane()
    for column in range(len(slots)):
        slots[column] = 0
    for i in range(len(band.rows)):
        row = band.rows[i]
        own, width = row.first_slot, i - row.first_node
        for p in range(width):
            lower[own + p] = _below(band.columns, blocks[ZERO_BLOCK], band, blocks, factors, row, p)

        diagonal = blocks[ZERO_BLOCK]
        for term in range(row.first_term, row.end_term):
            diagonal = block_sum(diagonal, blocks[band.terms[term]])
        diagonal = _less_squares(diagonal, lower, own, width)
        supports = Vector(splat(row.support_x), splat(row.support_y), splat(row.support_r))
        pivot, positive = factored(diagonal, supports)
        pivots[i] = pivot
        definite = definite & positive

        for load_set in range(len(vectors)):
            vectors[load_set, i] = _forwards_in_row(band, factors, vectors[load_set], i, pivot)
    return definite


@formula
def _less_squares(diagonal: Any, lower: LaneArray, first: Any, count: Any) -> Any:
    """Less b bᵀ for each block b of a row. Three rows at once would not fit in 16 registers."""
    if len(diagonal) == 2:
        left = diagonal
        for p in range(count):
            left = less_product(left, lower[first + p], lower[first + p])
        return left
    x, y, r = diagonal
    for p in range(count):
        block = lower[first + p]
        x, y = less_times(x, block, block.x), less_times(y, block, block.y)
    for p in range(count):
        r = less_times(r, lower[first + p], lower[first + p].r)
    return Block(x, y, r)


@formula
def _column(columns: Any, row: Any, place: int) -> Any:
    if columns is None:
        return row.first_node + place
    return columns[row.first_slot + place]


@formula
def _below(
    columns: Any, like: Any, band: Band, blocks: LaneArray, factors: Factors, row: Any, place: int
) -> Any:
    """A block of L, from those before it in its row, and the row of its column.

    `like` is any block, for its size.
    """
    j, lower = _column(columns, row, place), factors.lower
    above, coupling = band.rows[j], band.couplings[row.first_slot + place]
    if len(like) == 3 and columns is None:
        shared = max(row.first_node, above.first_node)
        ours = row.first_slot + shared - row.first_node
        theirs, count = above.first_slot + shared - above.first_node, j - shared
        # A row of the block at a time, as eight lanes of a whole one would not fit in 16 registers.
        x = blocks[coupling].x
        for k in range(count):
            x = less_times(x, lower[theirs + k], lower[ours + k].x)
        x = forwards(factors.pivots[j], x)
        y = blocks[coupling].y
        for k in range(count):
            y = less_times(y, lower[theirs + k], lower[ours + k].y)
        y = forwards(factors.pivots[j], y)
        r = blocks[coupling].r
        for k in range(count):
            r = less_times(r, lower[theirs + k], lower[ours + k].r)
        return Block(x, y, forwards(factors.pivots[j], r))
    pairs, first, end = factors.shared, above.first_slot, j - above.first_node
    if above.like_last and factors.slots[j - 1] > row.first_slot:
        count = factors.slots[len(band.rows)]
        pairs[count, 0], pairs[count, 1] = row.first_slot + place - 1, end - 1
        count = count + 1
    else:
        count = 0
        for k in range(end):
            after = factors.slots[columns[first + k]]
            pairs[count, 0], pairs[count, 1] = after - 1, k
            count = count + (after > row.first_slot)
    factors.slots[j], factors.slots[len(band.rows)] = row.first_slot + place + 1, count
    left = blocks[coupling]
    for k in range(count):
        left = less_product(left, lower[pairs[k, 0]], lower[first + pairs[k, 1]])
    return rows_forwards(factors.pivots[j], left)


@stage
def substitute(band: Band, factors: Factors, vectors: LaneArray) -> None:
    """Turns one set's nodal loads into displacements, with the factor in hand."""
    for i in range(len(band.rows)):
        vectors[i] = _forwards_in_row(band, factors, vectors, i, factors.pivots[i])
    _clear_fixed(band, vectors)
    for i in range(len(band.rows) - 1, -1, -1):
        _backwards_in_row(band, factors, vectors, i)


@formula
def _forwards_in_row(
    band: Band, factors: Factors, vectors: LaneArray, i: int, pivot: Pivot
) -> Vector:
    row, load = band.rows[i], vectors[i]
    for p in range(i - row.first_node):
        known = vectors[_column(band.columns, row, p)]
        load = less_times(load, factors.lower[row.first_slot + p], known)
    return forwards(pivot, load)


@formula
def _clear_fixed(band: Band, vectors: LaneArray) -> None:
    for i in range(len(band.rows), len(vectors)):
        vectors[i] = Vector(splat(0.0), splat(0.0), splat(0.0))


@formula
def _backwards_in_row(band: Band, factors: Factors, vectors: LaneArray, i: int) -> None:
    row = band.rows[i]
    vectors[i] = solved = backwards(factors.pivots[i], vectors[i])
    for p in range(i - row.first_node):
        upper = transposed(factors.lower[row.first_slot + p])
        j = _column(band.columns, row, p)
        vectors[j] = less_times(vectors[j], upper, solved)
