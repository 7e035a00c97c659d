"""What an engineer does: the lightest sections that pass, then stiffness where it is cheapest."""

import numpy as np

from fxopt.inputs.arrays import Floats
from fxopt.search.discrete.archive import Steps
from fxopt.search.discrete.lattice import Levels
from fxopt.search.slopes.approximation import Approximation
from fxopt.search.slopes.explorer import Explorer, Point

_MOST_PASSES = 50
_LONGEST_STEP = 1.5  # of a group's weight


def fully_stressed(explorer: Explorer, point: Point) -> Steps[Point]:
    """Gives each group the lightest section that bears the present forces, until none changes."""
    seen: set[bytes] = set()
    while point.stands and point.design.tobytes() not in seen and len(seen) < _MOST_PASSES:
        seen.add(point.design.tobytes())
        model = yield from explorer.approximate(point)
        design = [
            _lightest_passing(model.present_ratios(v), w) for v, w in enumerate(explorer.weights)
        ]
        point = yield from explorer.standing(np.array(design), point.design)
    return point


def stiffened(explorer: Explorer, point: Point) -> Steps[Point]:
    """Until it passes. No group gets lighter, so this ends."""
    for _ in range(_MOST_PASSES):
        if point.max_ratio <= 1 or not point.stands:
            break
        model = yield from explorer.approximate(point)
        point = yield from explorer.standing(_stiffer(model, explorer.weights), point.design)
        if np.array_equal(point.design, model.sensitivity.design):
            break
    return point


def _lightest_passing(ratios: Floats, weights: Floats) -> int:
    """Or else the strongest."""
    return int(np.lexsort((ratios, weights, np.maximum(ratios, 1)))[0])


def _stiffer(model: Approximation, weights: list[Floats]) -> Levels:
    """Strengthens what fails, then steps up whichever group mends most excess for its weight."""
    known, design, options = model.sensitivity, model.sensitivity.design.copy(), []
    for variable, (table, level) in enumerate(zip(weights, known.design, strict=True)):
        ratios = np.where(table >= table[level], model.present_ratios(variable), np.inf)
        if ratios[level] > 1:
            design[variable] = level = _lightest_passing(ratios, table)
        heavier = table[table > table[level]].min(initial=np.inf)
        near = (table > table[level]) & (table <= max(heavier, _LONGEST_STEP * table[level]))
        options.append(np.union1d(np.flatnonzero(near & (ratios <= 1)), [level]))
    programme = model.programme(options, weights)
    limits = known.owners[programme.constraint] < 0
    effect, owner = programme.effect[:, limits], programme.variable
    taken = np.flatnonzero(programme.taken_by(design))
    while (excess := effect[taken].sum(axis=0) - programme.room[limits]).max(initial=0) > 0:
        extra = programme.cost - programme.cost[taken][owner]
        after = np.maximum(excess + effect - effect[taken][owner], 0).sum(axis=1)
        worth = np.where(extra > 0, (np.maximum(excess, 0).sum() - after) / (extra + 1e-300), 0)
        if worth.max() <= 0:
            break
        taken[owner[worth.argmax()]] = worth.argmax()
    return programme.level[taken]
