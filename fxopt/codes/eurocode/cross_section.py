"""The resistance of a cross-section, 6.2."""

from typing import Any, NamedTuple

from fxopt.analysis.tables.workspace import Envelope
from fxopt.codes.design_code import OPEN_TORSION
from fxopt.codes.eurocode.capacity import Capacity
from fxopt.codes.eurocode.moments import Bent
from fxopt.simd.lanes import Lanes, any_lane, formula, maximum, minimum, sqrt, where

NEGLIGIBLE = 0.01  # of its elastic resistance: a force or a moment that does not change the class
_ANY_FORCE = 1e30  # N
_LEFT = 1e-6  # of a resistance that other forces have used up
_STEEPEST = 3.0  # of the linear sum, Eq. 6.2; a ratio beyond it says nothing more


class Actions(NamedTuple):
    """About and along the section's own axes."""

    my: Lanes
    mz: Lanes
    vz: Lanes  # over its resistance, with any torsion, as are the next two
    vy: Lanes
    twist: Lanes


class Classed(NamedTuple):
    """Each `per_…` is one over a resistance in that class."""

    rank: Lanes  # 2 stands for 1 too
    per_area: Lanes
    per_y: Lanes
    per_z: Lanes


class Used(NamedTuple):
    """Of each resistance that shear has left."""

    rho_z: Lanes
    rho_y: Lanes
    n: Lanes
    my: Lanes
    mz: Lanes


class Plastic(NamedTuple):
    left_y: Lanes  # MN,Rd/Mpl,Rd
    left_z: Lanes
    alpha: Lanes
    beta: Lanes
    biaxial: Lanes


@formula
def power(base: Lanes, exponent: Lanes) -> Lanes:
    """To 1e-4, for a base up to 4 and an exponent from 1 to 6. Vectors have no power."""
    root = sqrt(sqrt(sqrt(sqrt(minimum(maximum(base, 1e-6), 4.0)))))
    z = (root - 1.0) / (root + 1.0)
    t = 0.25 * exponent * z * (1.0 + z * z * (1 / 3 + z * z * (1 / 5 + z * z * (1 / 7))))
    result = 1.0 + t * (1.0 + t * (1 / 2 + t * (1 / 6 + t * (1 / 24 + t * (1 / 120)))))
    for _ in range(7):
        result = result * result
    return result


@formula
def actions_of(c: Capacity, bent: Bent, minor: Any) -> Actions:
    if minor is None:
        turned = c.rolled * bent.peak
        shear_z, shear_y = (1.0 - c.rolled) * c.per_shear_z, c.rolled * c.per_shear_y
        shear_y = where(c.round > 0.0, c.per_shear_y, shear_y)
        shear_z = where(c.round > 0.0, c.per_shear_z, shear_z)
        return Actions(
            bent.peak - turned, turned, bent.shear * shear_z, bent.shear * shear_y, 0.0 * turned
        )
    vz, vy = bent.shear * c.per_shear_z, minor.shear * c.per_shear_y
    resultant, twist = sqrt(vz * vz + vy * vy), minor.torque * minor.capacity.per_torque
    vz, vy = where(c.round > 0.0, resultant, vz), where(c.round > 0.0, resultant, vy)
    added = c.hollow * twist  # Eq. 6.28
    left = maximum(1.0 - (1.0 - c.hollow) * (OPEN_TORSION / 1.25) * twist, _LEFT)  # Eq. 6.26
    raised = 1.0 / sqrt(left)
    return Actions(bent.peak, minor.moment, vz * raised + added, vy * raised + added, twist)


@formula
def web_force(c: Capacity, compression: Lanes, acting: Actions) -> Lanes:
    """For Plates.compression_within. With no moment about y, any force compresses all the web."""
    unbent = acting.my * c.per_elastic_y <= NEGLIGIBLE
    return where(unbent & (compression * c.per_squash > NEGLIGIBLE), _ANY_FORCE, compression)


@formula
def classed(c: Capacity, compression: Lanes, acting: Actions) -> Classed:
    force = web_force(c, compression, acting)
    rank = where(force <= c.plastic_up_to, 2.0, where(force <= c.elastic_up_to, 3.0, 4.0))
    rank = where(acting.mz * c.per_elastic_z > NEGLIGIBLE, maximum(rank, c.minor_class), rank)
    plastic, slender = rank < 2.5, rank > 3.5
    return Classed(
        rank,
        where(slender, c.per_effective_area, c.per_squash),
        where(plastic, c.per_plastic_y, where(slender, c.per_effective_y, c.per_elastic_y)),
        where(plastic, c.per_plastic_z, where(slender, c.per_effective_z, c.per_elastic_z)),
    )


@formula
def _rho(shear: Lanes) -> Lanes:
    beyond = minimum(maximum(2.0 * shear - 1.0, 0.0), 1.0)
    return beyond * beyond  # 6.2.8(3)


@formula
def _left(web: Lanes, rho_z: Lanes, rho_y: Lanes) -> Lanes:
    return maximum(1.0 - rho_z * web - rho_y * (1.0 - web), _LEFT)


@formula
def used_of(c: Capacity, section: Classed, forces: Envelope, acting: Actions) -> Used:
    """Each shear area has its yield strength reduced, by 6.2.10(3)."""
    n = maximum(forces.compression * section.per_area, forces.tension * c.per_squash)
    my, mz = acting.my * section.per_y, acting.mz * section.per_z
    rho_z, rho_y = _rho(acting.vz), _rho(acting.vy)
    if any_lane(rho_z + rho_y > 0.0):
        n = n / _left(c.web_in_area, rho_z, rho_y)
        my, mz = my / _left(c.web_in_y, rho_z, rho_y), mz / _left(c.web_in_z, rho_z, rho_y)
    return Used(rho_z, rho_y, n, my, mz)


@formula
def plastic_of(c: Capacity, used: Used) -> Plastic:
    """6.2.9.1"""
    n, one = minimum(used.n, 1.0), 0.0 * used.n + 1.0
    left_y = minimum((1.0 - n) / (1.0 - 0.5 * c.a_y), 1.0)  # Eq. 6.36, 6.39
    if any_lane(c.round > 0.0):
        left_y = where(c.round > 0.0, 1.0 - power(n, 1.7 * one), left_y)
    left_y = maximum(left_y, _LEFT)
    if not any_lane(used.mz > 0.0):
        return Plastic(left_y, one, one, one, 0.0 * one)
    beyond = maximum(n - c.a_z, 0.0) / (1.0 - c.a_z)
    of_a_box = minimum((1.0 - n) / (1.0 - 0.5 * c.a_z), 1.0)  # Eq. 6.40
    left_z = where(c.hollow > 0.0, of_a_box, 1.0 - beyond * beyond)  # Eq. 6.37, 6.38
    left_z = maximum(where(c.round > 0.0, left_y, left_z), _LEFT)
    closed = where(c.round > 0.0, 2.0, 1.66 / maximum(1.0 - 1.13 * n * n, 1.66 / 6))
    alpha = where(c.hollow > 0.0, closed, 2.0)
    beta = where(c.hollow > 0.0, closed, maximum(5.0 * n, 1.0))
    y, z = used.my / left_y, used.mz / left_z
    of_y = y * y
    if any_lane(c.hollow > c.round):
        of_y = where(c.hollow > c.round, power(y, alpha), of_y)
    both = where(minimum(y, z) > _LEFT, of_y + power(z, beta), 0.0)  # Eq. 6.41
    return Plastic(left_y, left_z, alpha, beta, both)


@formula
def section_ratio(c: Capacity, section: Classed, used: Used) -> Lanes:
    linear = used.n + used.my + used.mz  # Eq. 6.42, 6.44
    elastic = linear
    if any_lane(c.round > 0.0):
        elastic = where(c.round > 0.0, used.n + sqrt(used.my * used.my + used.mz * used.mz), linear)
    plastic = plastic_of(c, used)
    worst = maximum(maximum(used.my / plastic.left_y, used.mz / plastic.left_z), plastic.biaxial)
    return where(section.rank < 2.5, maximum(used.n, minimum(worst, _STEEPEST * linear)), elastic)
