"""A node's three unknowns as a vector, and the 3 × 3 blocks that join them.

A plane truss's node has two, and 2 × 2 blocks, which take under a third of the work. Numba knows a
tuple's length, so it compiles only one side of each `len` test.
"""

from typing import Any, NamedTuple

from fxopt.simd.lanes import Lanes, Mask, formula, where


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
def chosen(mask: Mask, a: Vector, b: Vector) -> Vector:
    return Vector(where(mask, a.x, b.x), where(mask, a.y, b.y), where(mask, a.r, b.r))


@formula
def chosen_block(mask: Mask, a: Block, b: Block) -> Block:
    return Block(chosen(mask, a.x, b.x), chosen(mask, a.y, b.y), chosen(mask, a.r, b.r))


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
def less_transposed_times(total: Vector, matrix: Any, v: Vector) -> Vector:
    """total − matrixᵀ · v, from the last of v, which a back-substitution has first."""
    if len(matrix) == 2:
        return less_times(total, transposed(matrix), v)
    return _less_scaled(
        _less_scaled(_less_scaled(total, matrix.r, v.r), matrix.y, v.y), matrix.x, v.x
    )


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
    """A diagonal block as U D Uᵀ: the unit lower triangle U, and 1 over the diagonal D."""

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
    dy = m.y.y + extra.y - m.y.x * m.y.x * per_dx
    per_dy = 1.0 / dy
    if len(m) == 2:
        return PairPivot(m.y.x * per_dx, per_dx, per_dy), (dx > 0.0) & (dy > 0.0)
    rx = m.r.x * per_dx
    coupling = m.r.y - rx * m.y.x
    dr = m.r.r + extra.r - rx * m.r.x - coupling * coupling * per_dy
    pivot = Pivot(m.y.x * per_dx, rx, coupling * per_dy, per_dx, per_dy, 1.0 / dr)
    return pivot, (dx > 0.0) & (dy > 0.0) & (dr > 0.0)


@formula
def forwards(pivot: Any, v: Vector) -> Vector:
    """U⁻¹ v"""
    y = v.y - pivot.yx * v.x
    if len(pivot) == 3:
        return Vector(v.x, y, v.r)
    return Vector(v.x, y, v.r - pivot.rx * v.x - pivot.ry * y)


@formula
def divided(pivot: Any, v: Vector) -> Vector:
    """D⁻¹ v"""
    if len(pivot) == 3:
        return Vector(v.x * pivot.x, v.y * pivot.y, v.r)
    return Vector(v.x * pivot.x, v.y * pivot.y, v.r * pivot.r)


@formula
def backwards(pivot: Any, v: Vector) -> Vector:
    """U⁻ᵀ v"""
    if len(pivot) == 3:
        return Vector(v.x - pivot.yx * v.y, v.y, v.r)
    y = v.y - pivot.ry * v.r
    return Vector(v.x - pivot.rx * v.r - pivot.yx * y, y, v.r)


@formula
def rows_forwards(pivot: Any, m: Any) -> Any:
    """m U⁻ᵀ"""
    if len(m) == 2:
        (a, b), (c, d) = m
        return PairBlock(Pair(a, b - pivot.yx * a), Pair(c, d - pivot.yx * c))
    return Block(forwards(pivot, m.x), forwards(pivot, m.y), forwards(pivot, m.r))


@formula
def rows_divided(pivot: Any, m: Any) -> Any:
    """m D⁻¹"""
    if len(m) == 2:
        (a, b), (c, d) = m
        return PairBlock(Pair(a * pivot.x, b * pivot.y), Pair(c * pivot.x, d * pivot.y))
    return Block(divided(pivot, m.x), divided(pivot, m.y), divided(pivot, m.r))
