"""The buckling resistance of a member: 6.3.1, 6.3.2, and 6.3.3 with Annex B."""

from typing import NamedTuple

from fxopt.codes.eurocode.capacity import Capacity
from fxopt.codes.eurocode.cross_section import Classed
from fxopt.codes.eurocode.moments import Bent
from fxopt.simd.lanes import Lanes, any_lane, formula, maximum, minimum, sqrt, where

NO_LATERAL_BUCKLING = 0.4  # λLT of a box; 6.3.2.2(4)
_SLENDER_SHARE = 0.8  # χ λ̄² of a slender member


class Column(NamedTuple):
    """Each `per_…` is 1/χ, and each `slender_…` that of the effective area."""

    lambda_y: Lanes
    lambda_z: Lanes  # flexural, where χz is the worse of flexural and torsional
    per_y: Lanes
    per_z: Lanes
    slender_y: Lanes
    slender_z: Lanes
    root_share: Lanes  # √(Aeff/A)


class Beam(NamedTuple):
    per_critical: Lanes  # 1/Mcr
    slenderness: Lanes
    per_unmodified: Lanes  # 1/χLT
    f: Lanes
    per_chi: Lanes  # 1/χLT,mod


class Interaction(NamedTuple):
    """Each k but kzy is over its Cm."""

    ny: Lanes
    nz: Lanes
    kyy: Lanes
    kyz: Lanes
    kzz: Lanes
    kzy: Lanes  # by Table B.2
    twists: Lanes  # 1 if that table applies
    about_y: Lanes  # Eq. 6.61
    about_z: Lanes  # Eq. 6.62


@formula
def per_chi(slenderness: Lanes, alpha: Lanes, plateau: Lanes, beta: Lanes) -> Lanes:
    """1/χ, by Eq. 6.49, 6.56 or 6.57."""
    squared = slenderness * slenderness
    phi = 0.5 * (1.0 + alpha * (slenderness - plateau) + beta * squared)
    return maximum(phi + sqrt(phi * phi - beta * squared), maximum(squared, 1.0))


@formula
def column_both_ways(c: Capacity, length_squared: Lanes, sideways_squared: Lanes) -> Column:
    within, across = (
        c.in_plane * length_squared,
        maximum(c.out_of_plane, c.in_plane * sideways_squared),
    )
    squared_y, squared_z = (
        where(c.rolled > 0.0, across, within),
        where(c.rolled > 0.0, within, across),
    )
    y, z, worse = sqrt(squared_y), sqrt(squared_z), sqrt(maximum(squared_z, c.twisting))
    per_y, per_z = per_chi(y, c.alpha_y, 0.2, 1.0), per_chi(worse, c.alpha_z, 0.2, 1.0)
    slender_y, slender_z, root = per_y, per_z, sqrt(c.per_squash / c.per_effective_area)
    if any_lane(root < 1.0):  # Eq. 6.51, 6.53
        slender_y = per_chi(root * y, c.alpha_y, 0.2, 1.0)
        slender_z = per_chi(root * worse, c.alpha_z, 0.2, 1.0)
    return Column(y, z, per_y, per_z, slender_y, slender_z, root)


@formula
def column(c: Capacity, length_squared: Lanes) -> Column:
    return column_both_ways(c, length_squared, 0.0 * length_squared)


@formula
def column_ratio(c: Capacity, strut: Column, compression: Lanes) -> Lanes:
    """Eq. 6.46, in the class that it has under compression alone."""
    per = c.gamma_1 / c.gamma_0 * c.per_effective_area
    return compression * per * maximum(strut.slender_y, strut.slender_z)


@formula
def beam_of(c: Capacity, section: Classed, bent: Bent) -> Beam:
    height = bent.c2 * c.half_depth
    arm = sqrt(c.arm_squared + height * height) - height
    per_critical = c.per_euler / (bent.c1 * arm + 1e-30)
    slenderness = sqrt(c.gamma_0 * per_critical / section.per_y)
    plain = per_chi(slenderness, c.alpha_lt, c.plateau, c.beta)
    plain = where((c.hollow > 0.0) & (slenderness <= NO_LATERAL_BUCKLING), 1.0, plain)
    away = slenderness - 0.8
    f = 1.0 - c.modified * maximum(
        0.5 * (1.0 - bent.kc) * (1.0 - 2.0 * away * away), 0.0
    )  # Eq. 6.58
    modified = maximum(f * plain, maximum(slenderness * slenderness, 1.0))
    return Beam(per_critical, slenderness, plain, f, modified)


@formula
def beam_ratio(c: Capacity, section: Classed, beam: Beam, moment: Lanes) -> Lanes:
    return moment * c.gamma_1 / c.gamma_0 * section.per_y * beam.per_chi  # Eq. 6.54, 6.55


@formula
def interaction(
    c: Capacity, section: Classed, strut: Column, beam: Beam, compression: Lanes, bent: Bent
) -> Interaction:
    plastic, slender, safety = section.rank < 2.5, section.rank > 3.5, c.gamma_1 / c.gamma_0
    n, root = compression * safety * section.per_area, where(slender, strut.root_share, 1.0)
    ny = n * where(slender, strut.slender_y, strut.per_y)
    nz = n * where(slender, strut.slender_z, strut.per_z)
    y, z = minimum(root * strut.lambda_y, 1.0), minimum(root * strut.lambda_z, 1.0)
    # Far past failure, a factor that falls with n would turn negative.
    held_y, held_z = minimum(ny, 1.5), minimum(nz, 1.5)
    kyy = 1.0 + held_y * where(plastic, y - 0.2, 0.6 * y)  # Table B.1
    kzz = 1.0 + held_z * where(plastic, where(c.hollow > 0.0, z - 0.2, 2.0 * z - 0.6), 0.6 * z)
    kyz = where(plastic, 0.6, 1.0) * kzz
    kzy = 1.0 - where(plastic, 0.1, 0.05) * z * held_z / (bent.cm_lt - 0.25)  # Table B.2
    kzy = where(plastic & (z < 0.4), minimum(0.6 + z, kzy), kzy)
    twists = where(beam.per_chi > 1.0, 1.0, c.twists)
    per_y = (1.0 - c.rolled) * safety * section.per_y * beam.per_chi
    about_y = kyy * bent.equivalent * per_y
    about_z = (c.rolled * bent.equivalent + bent.minor_equivalent) * safety * section.per_z
    crossed = where(twists > 0.0, kzy * bent.moment * per_y, where(plastic, 0.6, 0.8) * about_y)
    return Interaction(
        ny,
        nz,
        kyy,
        kyz,
        kzz,
        kzy,
        twists,
        ny + about_y + kyz * about_z,
        nz + crossed + kzz * about_z,
    )


@formula
def elastic_ratio(c: Capacity, length_squared: Lanes, compression: Lanes, moment: Lanes) -> Lanes:
    squared = maximum(maximum(c.in_plane * length_squared, c.out_of_plane), c.twisting)
    axial = compression * squared * c.per_squash / c.gamma_0
    lateral = moment * c.per_euler / (sqrt(c.arm_squared) + 1e-30)
    return (axial + lateral) * c.gamma_1 * (1 / _SLENDER_SHARE)
