"""Branch and bound on a few variables at a time. It moves only to a better design."""

import numpy as np

from fxopt.inputs.arrays import Flags
from fxopt.search.discrete.archive import GAIN, Steps
from fxopt.search.discrete.programme import STRICT, Programme
from fxopt.search.milp.highs import better_design
from fxopt.search.milp.surrogate import Surrogate, merit

_REACH = 0.35
_FREED = 10  # variables
_OPTIONS = 4  # for each, all freshly probed
_RANKING_PENALTY = 1.0  # a strict one would shortlist only heavy options
_TRIES = 3  # solutions of one programme, as the analysis may refuse the first


def polish(model: Surrogate) -> Steps[None]:
    """Repairs the centre if it is not feasible, then lightens it."""
    failures = 0
    while failures <= 2 * (len(model.centre) // _FREED):
        whole = model.forecast(model.nearby(_REACH), _RANKING_PENALTY).expected
        freed = _coupled(whole, model.rng)[whole.variable]
        local = whole.only(freed | whole.taken_by(model.centre))
        few = model.shortlist(local, model.regret(local), _OPTIONS)
        yield from model.probe(few.variable, few.level)
        probed = model.forecast(np.split(few.level, few.firsts[1:]), STRICT).expected
        gain = yield from _improve(model, probed)
        failures = 0 if gain > GAIN else failures + 1


def _coupled(programme: Programme, rng: np.random.Generator) -> Flags:
    """Variables that bear on two constraints: broken ones, or else tight ones."""
    variables = len(programme.firsts)
    pool = np.count_nonzero(programme.room < 0) or 2 * variables
    focus = rng.permutation(np.argsort(programme.room, kind="stable")[:pool])[:2]
    bearing = np.maximum.reduceat(np.abs(programme.effect[:, focus]), programme.firsts)
    score = bearing.sum(axis=1) * rng.lognormal(size=variables)
    return np.isin(np.arange(variables), np.argsort(-score, kind="stable")[:_FREED])


def _improve(model: Surrogate, programme: Programme) -> Steps[float]:
    """Returns the gain in merit."""
    tried = model.centre[np.newaxis]
    while len(tried) <= _TRIES and (design := better_design(programme, tried)) is not None:
        tried = np.vstack((tried, design))
        merits = merit((yield from model.archive.analyse(tried)), STRICT)
        if merits[-1] < merits[0]:
            yield from model.move(design)
            return float(merits[0] - merits[-1])
    return 0.0
