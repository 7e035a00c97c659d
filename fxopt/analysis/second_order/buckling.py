"""How near a frame is to buckling, read from its stiffness under axial force."""

from math import log

from fxopt.analysis.element.axes import apart
from fxopt.analysis.element.bending import with_twin, working_rigidity
from fxopt.analysis.equations import solve_sets
from fxopt.analysis.second_order.states import stiffen, unload
from fxopt.analysis.solver.blocks import Vector
from fxopt.analysis.tables.model import Model, in_plane
from fxopt.analysis.tables.workspace import State, Workspace, unturned
from fxopt.simd.lanes import (
    Lanes,
    Mask,
    any_lane,
    every_lane,
    formula,
    maximum,
    polynomial,
    splat,
    sqrt,
    stage,
    where,
)

_PHI = 0.9  # AISC 360-22 Section E1
_ELASTIC_SHARE = 0.877  # Fn/Fe, Eq. E3-3
_INELASTIC_FROM = 0.658**2.25  # Fn/Fy, Eq. E3-2
_PER_LOG = 1 / log(0.658)
_ARTANH = tuple(2 / (2 * n + 1) for n in range(13))  # ln x = 2 artanh z; vectors have no logarithm
# A ratio r is sought as r/(1 + r), which is under 1. The first bisection is at exactly r = 1.
_BISECTIONS, _ELASTIC_BISECTIONS = 14, 30
_FINEST = 0.5**_BISECTIONS
_STAGES_ON_THE_WAY = 8
_SLIGHT_SWAY = 0.1  # of the largest storey's; the amplification of less says nothing


@stage
def is_stable(model: Model, work: Workspace) -> Mask:
    standing = stiffen(model, work)
    return standing & solve_sets(model.space, model, work, work.displacements[:0])


@formula
def _shortening(model: Model, work: Workspace, index: int, factor: Lanes) -> Lanes:
    """A multiple of the square of its chord's turn."""
    turn = work.states[index].turn
    return with_twin(model.space, model, work, index, factor * turn * turn, factor)


@stage
def stood_on_the_way(model: Model, work: Workspace) -> Mask:
    """False where the equilibrium lies beyond a snap, so that loading would never reach it.

    That takes a chord that started in compression, and has since turned far enough to undo it.
    The straight way there is then tried at each stage. The axial forces are left in `tensions`.
    """
    suspect = ~every_lane()
    for index in range(len(model.elements)):
        state = work.states[index]
        if model.chords[index].may_snap:
            undone = _shortening(model, work, index, 0.5 * state.ea) > abs(state.tension)
            suspect = suspect | (undone & (work.tensions[index] < 0.0))
        work.tensions[index] = state.tension
    stood = every_lane()
    for left in range(_STAGES_ON_THE_WAY - 1 if any_lane(suspect) else 0, 0, -1):
        back, share = left / (left + 1), left / _STAGES_ON_THE_WAY
        for index in range(len(model.elements)):
            ea, ei, tension, turn, skew, beyond = work.states[index]
            work.states[index] = State(
                ea, ei, tension, back * turn, skew - turn + back * turn, beyond
            )
        for index in range(len(model.elements)):
            ea, ei, _, turn, skew, beyond = work.states[index]
            working = (0.5 / share - 0.5) * working_rigidity(model.refined, model, work, index, ea)
            tension = share * work.tensions[index] - _shortening(model, work, index, working)
            work.states[index] = State(ea, ei, tension, turn, skew, beyond)
        stood = stood & is_stable(model, work)
    return stood | ~suspect


@formula
def column_curve_share(load: Lanes) -> Lanes:
    """φ Fn/Fe of a column whose design strength is this share of φ Fy A.

    With that share of its EI, any column buckles at exactly the strength of Section E3.
    """
    z = (load - 1.0) / (load + 1.0)
    series = polynomial(z * z, _ARTANH, 0.0)
    return _PHI * where(load > _INELASTIC_FROM, load * z * series * _PER_LOG, _ELASTIC_SHARE)


@formula
def eurocode_curve_share(load: Lanes, alpha: Lanes) -> Lanes:
    """χ λ̄² of a column whose χ is this load: Eq. 6.49 of EN 1993-1-1, solved for λ̄."""
    chi = maximum(load, 1e-12)
    a, b, c = chi * maximum(1.0 - chi, 0.0), alpha * chi, 1.0 - chi + 0.2 * alpha * chi
    slenderness = 2.0 * c / (b + sqrt(b * b + 4.0 * a * c))
    return where(chi < 1.0, chi * slenderness * slenderness, 1e-9)


@stage
def _stands_at(model: Model, work: Workspace, place: Lanes, demand: float) -> Mask:
    """Under `tensions` over the ratio at this place. With a `demand` of 0, it is elastic."""
    factor = (1.0 - place) / place
    by_aisc = demand > 0.0 and not model.buckling.by_eurocode
    work.spring_share[0] = splat(_PHI * _ELASTIC_SHARE if by_aisc else 1.0)
    for index in range(len(model.elements)):
        element = model.elements[index]
        section = work.sections[element.group]
        ea, ei = section.ea, in_plane(section, element.rolled)
        tension = factor * work.tensions[index]
        if demand:
            tension = demand * tension
            if by_aisc:
                squash = _PHI * model.buckling.yield_strains[index] * ea
                ea, share = _PHI * _ELASTIC_SHARE * ea, column_curve_share(-tension / squash)
            else:
                alpha = section.imperfection_minor if element.rolled else section.imperfection
                share = eurocode_curve_share(-tension / section.squash_load, alpha)
            ei = share * model.buckling.stiffening[index] * ei
        work.states[index] = unturned(ea, ei, tension)
    return is_stable(model, work)


@stage
def bracket_buckling(model: Model, work: Workspace, demand: float) -> Lanes:
    """The last place tried at which the frame buckles, or 0."""
    low, width = splat(0.0), 1.0
    for _ in range(_BISECTIONS if demand else _ELASTIC_BISECTIONS):
        width /= 2
        low = where(_stands_at(model, work, low + width, demand), low, low + width)
    return low


@stage
def raise_buckling(model: Model, work: Workspace) -> None:
    """Keeps the worst of the sets so far. Most sets need only one trial."""
    demand, known = model.buckling.demand, work.buckling[0]
    worse = ~_stands_at(model, work, known + _FINEST, demand)
    if any_lane(worse):
        work.buckling[0] = where(
            worse, maximum(bracket_buckling(model, work, demand), known), known
        )


@stage
def find_elastic_buckling(
    model: Model, work: Workspace, load_set: int, only_if_worst: bool
) -> None:
    """From `tensions`. A set that is no worse than an earlier one may be left at 0."""
    known = splat(0.0)
    for earlier in range(load_set if only_if_worst else 0):
        known = maximum(known, work.elastic_buckling[earlier])
    if not only_if_worst or any_lane(~_stands_at(model, work, known + _FINEST, 0.0)):
        work.elastic_buckling[load_set] = bracket_buckling(model, work, 0.0)


@formula
def buckling_ratio(place: Lanes) -> Lanes:
    """The load over the buckling load. A frame that buckles at exactly 1 fails."""
    return place * (1 + 1e-12) / (1.0 - place)


@stage
def _sway(model: Model, work: Workspace, row: int) -> Mask:
    """Each storey's drift under a push at every column's head, at the stiffness in hand."""
    zero = splat(0.0)
    for way in range(len(work.pushed)):
        for node in range(work.pushed.shape[1]):
            work.pushed[way, node] = Vector(zero, zero, zero)
    for column in model.buckling.columns:
        push = Vector(splat(1.0 - column.along_z), zero, splat(1.0 * column.along_z))
        work.pushed[column.along_z, column.head] = push
        work.sways[row, column.storey] = zero
    definite = solve_sets(model.space, model, work, work.pushed)
    for column in model.buckling.columns:
        by = apart(work.pushed[column.along_z], column.foot, column.head)
        drift = abs(by.r if column.along_z else by.x)
        work.sways[row, column.storey] = maximum(work.sways[row, column.storey], drift)
    return definite


@stage
def find_first_order_sway(model: Model, work: Workspace) -> None:
    unload(model, work)
    stiffen(model, work)
    _sway(model, work, 0)


@stage
def find_second_order_sway(model: Model, work: Workspace) -> Mask:
    """True where K is positive definite."""
    return _sway(model, work, 1)


@stage
def raise_amplification(model: Model, work: Workspace) -> None:
    """Keeps the largest 1 − Δ₁/Δ₂ of any storey, which is its αP/Pe of Eq. A-8-6."""
    first, second, slight = work.sways[0], work.sways[1], splat(1e-300)
    for storey in range(len(second)):
        slight = maximum(slight, _SLIGHT_SWAY * second[storey])
    for storey in range(len(second)):
        growth = second[storey] - model.buckling.alpha * first[storey]
        share = growth / maximum(second[storey], slight)
        work.amplification[0] = maximum(work.amplification[0], share)
