"""A node's three unknowns as a vector, and the 3 × 3 blocks that join them."""

from typing import NamedTuple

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


@formula
def plus(a: Vector, b: Vector) -> Vector:
    return Vector(a.x + b.x, a.y + b.y, a.r + b.r)


@formula
def less_times(total: Vector, matrix: Block, v: Vector) -> Vector:
    """total − matrix · v"""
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
def less_product(total: Block, a: Block, b: Block) -> Block:
    """total − a bᵀ, a column at a time, which takes 15 registers."""
    a, b = transposed(a), transposed(b)
    return _less_outer(_less_outer(_less_outer(total, a.x, b.x), a.y, b.y), a.r, b.r)


@formula
def transposed(m: Block) -> Block:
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


@formula
def factored(m: Block, extra: Vector) -> tuple[Pivot, Mask]:
    """Of a symmetric block with `extra` on its diagonal; and whether that is positive definite.

    An infinite extra holds that unknown at exactly zero.
    """
    dx = m.x.x + extra.x
    per_dx = 1.0 / dx
    yx = m.y.x * per_dx
    rx = m.r.x * per_dx
    dy = m.y.y + extra.y - yx * m.y.x
    per_dy = 1.0 / dy
    coupling = m.r.y - rx * m.y.x
    ry = coupling * per_dy
    dr = m.r.r + extra.r - rx * m.r.x - ry * coupling
    pivot = Pivot(yx, rx, ry, sqrt(per_dx), sqrt(per_dy), sqrt(1.0 / dr))
    return pivot, (dx > 0.0) & (dy > 0.0) & (dr > 0.0)


@formula
def forwards(pivot: Pivot, v: Vector) -> Vector:
    """G⁻¹ v"""
    y = v.y - pivot.yx * v.x
    r = v.r - pivot.rx * v.x - pivot.ry * y
    return Vector(v.x * pivot.x, y * pivot.y, r * pivot.r)


@formula
def backwards(pivot: Pivot, v: Vector) -> Vector:
    """G⁻ᵀ v"""
    r = v.r * pivot.r
    y = v.y * pivot.y - pivot.ry * r
    return Vector(v.x * pivot.x - pivot.rx * r - pivot.yx * y, y, r)
