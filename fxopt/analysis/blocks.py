"""A node's three unknowns as a vector, and the 3 × 3 blocks that join them.

A plane truss's node has two, and 2 × 2 blocks, which take under a third of the work. Numba knows a
tuple's length, so it compiles only one side of each `len` test.
"""

from typing import Any, NamedTuple

from fxopt.simd.lanes import Lanes, Mask, formula, sqrt


class Vector(NamedTuple):
    x: Lanes
    y: Lanes
    r: Lanes  # rotation or moment; in a space frame, the third of any three


class Block(NamedTuple):
    """Three rows."""

    x: Vector
    y: Vector
    r: Vector


class Pair(NamedTuple):
    x: Lanes
    y: Lanes


class PairBlock(NamedTuple):
    """It leaves a Vector's third part alone."""

    x: Pair
    y: Pair


@formula
def plus(a: Vector, b: Vector) -> Vector:
    return Vector(a.x + b.x, a.y + b.y, a.r + b.r)


@formula
def block_sum(a: Any, b: Any) -> Any:
    if len(a) == 2:
        return PairBlock(Pair(a.x.x + b.x.x, a.x.y + b.x.y), Pair(a.y.x + b.y.x, a.y.y + b.y.y))
    return Block(plus(a.x, b.x), plus(a.y, b.y), plus(a.r, b.r))


@formula
def _less_pair(total: Any, matrix: PairBlock, v: Any) -> Pair:
    return Pair(
        total.x - matrix.x.x * v.x - matrix.x.y * v.y, total.y - matrix.y.x * v.x - matrix.y.y * v.y
    )


@formula
def less_times(total: Vector, matrix: Any, v: Vector) -> Vector:
    """total − matrix · v"""
    if len(matrix) == 2:
        x, y = _less_pair(total, matrix, v)
        return Vector(x, y, total.r)
    return Vector(
        total.x - matrix.x.x * v.x - matrix.x.y * v.y - matrix.x.r * v.r,
        total.y - matrix.y.x * v.x - matrix.y.y * v.y - matrix.y.r * v.r,
        total.r - matrix.r.x * v.x - matrix.r.y * v.y - matrix.r.r * v.r,
    )


@formula
def _less_scaled(total: Vector, a: Vector, factor: Lanes) -> Vector:
    return Vector(total.x - a.x * factor, total.y - a.y * factor, total.r - a.r * factor)


@formula
def _less_outer(total: Block, a: Vector, b: Vector) -> Block:
    x, y, r = total
    return Block(_less_scaled(x, b, a.x), _less_scaled(y, b, a.y), _less_scaled(r, b, a.r))


@formula
def less_product(total: Any, a: Any, b: Any) -> Any:
    """total − a bᵀ, a column at a time, which takes 15 registers."""
    if len(total) == 2:
        return PairBlock(_less_pair(total.x, b, a.x), _less_pair(total.y, b, a.y))
    a, b = transposed(a), transposed(b)
    return _less_outer(_less_outer(_less_outer(total, a.x, b.x), a.y, b.y), a.r, b.r)


@formula
def transposed(m: Any) -> Any:
    if len(m) == 2:
        return PairBlock(Pair(m.x.x, m.y.x), Pair(m.x.y, m.y.y))
    return Block(
        Vector(m.x.x, m.y.x, m.r.x), Vector(m.x.y, m.y.y, m.r.y), Vector(m.x.r, m.y.r, m.r.r)
    )


class Pivot(NamedTuple):
    """A diagonal block's Cholesky factor G: a unit lower triangle, and 1 over G's diagonal."""

    yx: Lanes
    rx: Lanes
    ry: Lanes
    x: Lanes
    y: Lanes
    r: Lanes


class PairPivot(NamedTuple):
    yx: Lanes
    x: Lanes
    y: Lanes


@formula
def factored(m: Any, extra: Vector) -> tuple[Any, Mask]:
    """Of a symmetric block with `extra` on its diagonal; and whether that is positive definite.

    An infinite extra holds that unknown at exactly zero.
    """
    dx = m.x.x + extra.x
    per_dx = 1.0 / dx
    yx = m.y.x * per_dx
    dy = m.y.y + extra.y - yx * m.y.x
    per_dy = 1.0 / dy
    if len(m) == 2:
        return PairPivot(yx, sqrt(per_dx), sqrt(per_dy)), (dx > 0.0) & (dy > 0.0)
    rx = m.r.x * per_dx
    coupling = m.r.y - rx * m.y.x
    ry = coupling * per_dy
    dr = m.r.r + extra.r - rx * m.r.x - ry * coupling
    pivot = Pivot(yx, rx, ry, sqrt(per_dx), sqrt(per_dy), sqrt(1.0 / dr))
    return pivot, (dx > 0.0) & (dy > 0.0) & (dr > 0.0)


@formula
def forwards(pivot: Any, v: Vector) -> Vector:
    """G⁻¹ v"""
    y = v.y - pivot.yx * v.x
    if len(pivot) == 3:
        return Vector(v.x * pivot.x, y * pivot.y, v.r)
    r = v.r - pivot.rx * v.x - pivot.ry * y
    return Vector(v.x * pivot.x, y * pivot.y, r * pivot.r)


@formula
def _pair_forwards(pivot: PairPivot, v: Pair) -> Pair:
    return Pair(v.x * pivot.x, (v.y - pivot.yx * v.x) * pivot.y)


@formula
def rows_forwards(pivot: Any, m: Any) -> Any:
    """m G⁻ᵀ"""
    if len(m) == 2:
        return PairBlock(_pair_forwards(pivot, m.x), _pair_forwards(pivot, m.y))
    return Block(forwards(pivot, m.x), forwards(pivot, m.y), forwards(pivot, m.r))


@formula
def backwards(pivot: Any, v: Vector) -> Vector:
    """G⁻ᵀ v"""
    if len(pivot) == 3:
        y = v.y * pivot.y
        return Vector(v.x * pivot.x - pivot.yx * y, y, v.r)
    r = v.r * pivot.r
    y = v.y * pivot.y - pivot.ry * r
    return Vector(v.x * pivot.x - pivot.rx * r - pivot.yx * y, y, r)
