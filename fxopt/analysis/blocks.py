"""A node's three unknowns as a vector, and the 3 × 3 blocks that join them."""

from typing import NamedTuple

from fxopt.analysis.lanes import Lanes, Mask, formula


class Vector(NamedTuple):
    x: Lanes
    y: Lanes
    r: Lanes  # rotation or moment


class Block(NamedTuple):
    """Three rows."""

    x: Vector
    y: Vector
    r: Vector


@formula
def plus(a: Vector, b: Vector) -> Vector:
    return Vector(a.x + b.x, a.y + b.y, a.r + b.r)


@formula
def times(matrix: Block, v: Vector) -> Vector:
    return Vector(
        matrix.x.x * v.x + matrix.x.y * v.y + matrix.x.r * v.r,
        matrix.y.x * v.x + matrix.y.y * v.y + matrix.y.r * v.r,
        matrix.r.x * v.x + matrix.r.y * v.y + matrix.r.r * v.r,
    )


@formula
def less_times(total: Vector, matrix: Block, v: Vector) -> Vector:
    """total − matrix · v"""
    return Vector(
        total.x - matrix.x.x * v.x - matrix.x.y * v.y - matrix.x.r * v.r,
        total.y - matrix.y.x * v.x - matrix.y.y * v.y - matrix.y.r * v.r,
        total.r - matrix.r.x * v.x - matrix.r.y * v.y - matrix.r.r * v.r,
    )


@formula
def less_product(total: Block, a: Block, b: Block) -> Block:
    """total − a · bᵀ"""
    return Block(
        less_times(total.x, b, a.x), less_times(total.y, b, a.y), less_times(total.r, b, a.r)
    )


@formula
def transposed(m: Block) -> Block:
    return Block(
        Vector(m.x.x, m.y.x, m.r.x), Vector(m.x.y, m.y.y, m.r.y), Vector(m.x.r, m.y.r, m.r.r)
    )


@formula
def inverted(m: Block, extra: Vector) -> tuple[Block, Mask]:
    """The inverse of a symmetric block with `extra` on its diagonal, and whether it is definite.

    An infinite extra holds that unknown at exactly zero.
    """
    dx = m.x.x + extra.x
    ix = 1.0 / dx
    yx = m.y.x * ix
    rx = m.r.x * ix
    dy = m.y.y + extra.y - yx * m.y.x
    iy = 1.0 / dy
    coupling = m.r.y - rx * m.y.x
    ry = coupling * iy
    dr = m.r.r + extra.r - rx * m.r.x - ry * coupling
    ir = 1.0 / dr

    corner = yx * ry - rx
    xr = corner * ir
    yr = -ry * ir
    xy = corner * yr - yx * iy
    inverse = Block(
        Vector(ix + yx * yx * iy + corner * xr, xy, xr),
        Vector(xy, iy - ry * yr, yr),
        Vector(xr, yr, ir),
    )
    return inverse, (dx > 0.0) & (dy > 0.0) & (dr > 0.0)
