"""Linear analysis of a truss. A bar only stretches, and its weight goes straight to its nodes."""

from typing import Any

from fxopt.analysis.element.axes import apart
from fxopt.analysis.equations import set_nodal_loads
from fxopt.analysis.reanalysis import Solved
from fxopt.analysis.solver.band import ZERO_BLOCK, solve, substitute
from fxopt.analysis.solver.blocks import Block, Pair, PairBlock, Vector, plus
from fxopt.analysis.tables.model import Model, scaled_section
from fxopt.analysis.tables.workspace import Workspace
from fxopt.simd.lanes import LaneArray, Lanes, Mask, formula, gather, splat, stage


@formula
def strain(in_space: Any, bar: Any, moved: LaneArray) -> Lanes:
    by = apart(moved, bar.start, bar.end)
    if in_space is None:
        return by.x * bar.x + by.y * bar.y
    return by.x * bar.x + by.y * bar.y + by.r * bar.z


@formula
def weight_along(bar: Any, weight: Lanes) -> Lanes:
    """How far the force at either end is from the mean, under that weight a length."""
    return weight * (abs(bar.y) * bar.length * bar.length / 2)


@formula
def _symmetric(like: Any, xx: Lanes, yy: Lanes, zz: Lanes, off: Vector) -> Any:
    """A block of that size. `off` has the entries yz, xz and xy."""
    if len(like) == 2:
        return PairBlock(Pair(xx, off.r), Pair(off.r, yy))
    return Block(Vector(xx, off.r, off.y), Vector(off.r, yy, off.x), Vector(off.y, off.x, zz))


@formula
def _stiffness(like: Any, bar: Any, k: Lanes) -> Any:
    x, y, z = bar.x, bar.y, bar.z
    off = Vector(k * (y * z), k * (x * z), k * (x * y))
    return _symmetric(like, k * (x * x), k * (y * y), k * (z * z), off)


@formula
def _hang(bar: Any, weight: Lanes, loads: LaneArray) -> None:
    for row in (bar.start, bar.end):
        loads[row] = Vector(loads[row].x, loads[row].y - weight * (bar.length / 2), loads[row].r)


@stage
def analyse_truss(model: Model, work: Workspace) -> Mask:
    """True in the lanes whose results are valid."""
    truss: Any = model.truss
    zero = work.blocks[ZERO_BLOCK]
    for kind in range(len(truss.kinds)):
        bar = truss.kinds[kind]
        k = work.sections[bar.group].ea * bar.length
        work.blocks[2 * kind + 1] = _stiffness(zero, bar, k)
        work.blocks[2 * kind + 2] = _stiffness(zero, bar, -k)
    none = Vector(splat(0.0), splat(0.0), splat(0.0))
    for index in range(len(model.springs)):
        x, y, z = model.springs[index]
        block = _symmetric(zero, splat(x), splat(y), splat(z), none)
        work.blocks[2 * len(truss.kinds) + 1 + index] = block
    for load_set in range(len(model.loads.sets)):
        loads = work.displacements[load_set]
        set_nodal_loads(model, load_set, loads)
        factor = model.loads.sets[load_set].self_weight
        if factor:
            for bar in truss.bars:
                _hang(bar, factor * work.sections[bar.group].weight, loads)
    return solve(model.band, work.blocks, work.factors, work.displacements)


@stage
def reanalyse_truss(model: Model, work: Workspace, solved: Solved) -> None:
    """As `reanalysis` does for a frame."""
    truss: Any = model.truss
    loads, factor = work.displacements[0], model.loads.sets[0].self_weight
    for group in range(len(work.sections)):
        gather(work.sections, group, solved.scales, 0, solved.picks, group)
        work.sections[group] = scaled_section(solved.sections[group], work.sections[group])
    for row in range(len(loads)):
        loads[row] = Vector(splat(0.0), splat(0.0), splat(0.0))
    for bar in truss.bars:
        new, old = work.sections[bar.group], solved.sections[bar.group]
        pull = (new.ea - old.ea) * bar.length * strain(truss.in_space, bar, solved.displacements)
        x, y, z = pull * bar.x, pull * bar.y, pull * bar.z
        loads[bar.start] = plus(loads[bar.start], Vector(x, y, z))
        loads[bar.end] = plus(loads[bar.end], Vector(-x, -y, -z))
        _hang(bar, factor * (new.weight - old.weight), loads)
    substitute(model.band, work.factors, loads)
    for row in range(len(loads)):
        loads[row] = plus(loads[row], solved.displacements[row])
