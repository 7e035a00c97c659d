"""`auto-select` and `slopes`, as ask/tell algorithms. Each stops by itself."""

from typing import Any

import numpy as np

from fxopt.problems.problem import Sensitivity
from fxopt.search.algorithm import Search
from fxopt.search.discrete.archive import Archive, Steps
from fxopt.search.discrete.lattice import Levels
from fxopt.search.discrete.stepwise import Positions, Stepwise, try_all_lighter
from fxopt.search.slopes.annealing import compile_annealing
from fxopt.search.slopes.approximation import Approximation
from fxopt.search.slopes.auto_select import fully_stressed, stiffened
from fxopt.search.slopes.chains import Chains
from fxopt.search.slopes.continuous import AreaSearch
from fxopt.search.slopes.descent import Descents
from fxopt.search.slopes.explorer import Explorer, Point
from fxopt.search.slopes.last_pass import lighten_one_at_a_time
from fxopt.search.slopes.neighbourhood import WINDOW

_FIRST_REACHES = (0.7, 0.5, 0.4, 0.4, 0.4, 0.4)
_LATER_REACHES = (0.3, 0.3)
_FEWEST_KICKED = 0.1  # share of the variables
_KICK_REACH = 0.25
_WIDEST_KICK = 0.7  # beyond a window, as crossing then keeps the parts of a bold kick that gain
_MOST_PROBED = 40  # variables; with more, probes would take most of the time
_MOST_RETURNS = 12  # descents in a row that end at the best design
_GAIN = 5e-4


class AutoSelect(Stepwise):
    def __init__(self, search: Search) -> None:
        explorer = Explorer(search)
        super().__init__(explorer.lattice.positions, explorer.archive, _auto_select(explorer))


class SlopeSearch(Stepwise):
    def __init__(self, search: Search) -> None:
        super().__init__(*lightest_steps(search))


def lightest_steps(
    search: Search, start: Any = None, rival: Any = None
) -> tuple[Positions, Archive, Steps[None]]:
    """As Stepwise takes them. `rival` is a design that the answer must not be worse than."""
    if search.tangents:
        areas = AreaSearch(search)
        return np.asarray, areas.archive, _after(areas.archive, rival, areas.descents(start))
    compile_annealing()  # before the first analysis, which starts a time limit's clock
    explorer = Explorer(search)
    steps = _after(explorer.archive, rival, _iterated_descents(explorer, start))
    return explorer.lattice.positions, explorer.archive, steps


def _after(archive: Archive, rival: Any, steps: Steps[None]) -> Steps[None]:
    if rival is not None:
        yield from archive.analyse(np.array([rival]))
    yield from steps


def _auto_select(explorer: Explorer) -> Steps[Point]:
    point = yield from fully_stressed(explorer, (yield from explorer.first_standing()))
    return (yield from stiffened(explorer, point))


def _patience(variables: int) -> int:
    """Descents without a gain. On a large frame, each tries new things in many places at once."""
    return int(np.clip(round(2500 / variables**1.5), 4, 40))


def _iterated_descents(explorer: Explorer, start: Levels | None = None) -> Steps[None]:
    """From the auto-selected design, or from `start` made to pass; then from kick after kick."""
    archive, descents = explorer.archive, Descents(explorer)
    if start is None:
        home = yield from _auto_select(explorer)
    else:
        home = yield from explorer.point(start)
        if not home.stands:
            stiffest = yield from explorer.first_standing()
            home = yield from explorer.standing(start, stiffest.design)
        home = yield from stiffened(explorer, home)
    if home.stands:
        home = yield from descents.descend(home, _FIRST_REACHES, probing=False)
    if (yield from try_all_lighter(explorer.lattice, archive, explorer.budget)) or not home.stands:
        return
    slopes = yield from _kicks(explorer, descents)
    if slopes.of_bars:
        mark = archive.rank
        yield from Chains(explorer, slopes.owners).rounds()
        if archive.rank < mark:
            yield from _kicks(explorer, descents)
    yield from lighten_one_at_a_time(explorer)


def _kicks(explorer: Explorer, descents: Descents) -> Steps[Sensitivity]:
    """Returns the last slopes that it kicked by: only slopes tell a truss from a frame."""
    archive, count = explorer.archive, len(explorer.weights)
    idle, returns, mark = 0, 0, archive.rank
    while (idle := idle + 1) <= _patience(count) and returns < _MOST_RETURNS:
        best = yield from explorer.best()
        model = yield from explorer.approximate(best)
        end = yield from explorer.standing(_kicked(explorer, model), best.design)
        probing = count <= _MOST_PROBED and not model.sensitivity.costly
        end = yield from descents.descend(end, _LATER_REACHES, probing)
        if count > WINDOW and max(end.max_ratio, best.max_ratio) <= 1:
            end = yield from descents.crossed(*sorted((end, best), key=lambda point: point.weight))
        returns = (returns + 1) * np.array_equal(end.design, best.design)
        if archive.rank.gains_on(mark, _GAIN):
            idle, mark = 0, archive.rank
    return model.sensitivity


def _kicked(explorer: Explorer, model: Approximation) -> Levels:
    """Some variables take a level within reach in weight, but another stiffness."""
    design, rng = model.sensitivity.design.copy(), explorer.rng
    reach = rng.uniform(_KICK_REACH, _WIDEST_KICK) if len(design) > WINDOW else _KICK_REACH
    count = 1 + round(len(design) * _FEWEST_KICKED ** rng.random())
    for variable in rng.permutation(len(design))[:count]:
        weights = explorer.weights[variable]
        levels = np.flatnonzero(np.abs(np.log(weights / weights[design[variable]])) < reach)
        odds = np.abs(model.changes(variable, levels)).max(axis=1)
        if odds.any():
            design[variable] = rng.choice(levels, p=odds / odds.sum())
    return design
