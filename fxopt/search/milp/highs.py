"""A programme in HiGHS: relaxed for its prices, or whole."""

import ctypes
import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, linprog, milp
from scipy.sparse import coo_array, eye_array, hstack

from fxopt.inputs.arrays import Floats
from fxopt.search.discrete.lattice import Levels
from fxopt.search.discrete.programme import Programme

_NEGLIGIBLE = 1e-4  # an effect that cannot move a price; dropping it keeps the matrix sparse
_SCALE = 1e3  # keeps HiGHS's absolute tolerances far below the differences that matter
_LEAST_GAIN = 1e-3  # once scaled
# On these small, dense programmes strong branching and sub-searches cost more than they find.
_BRANCHING = {
    "node_limit": 100,
    "mip_rel_gap": 1e-3,
    "mip_pscost_minreliable": 0,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
}
_OTHER_FAULT = 4  # SciPy's status
_C_LIBRARY = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)
_STANDARD_OUTPUT = 1
_one_at_a_time = threading.Lock()  # warning filters and standard output belong to the whole process


def prices_of(programme: Programme) -> Floats:
    """What a unit of room in each constraint is worth when options may be taken in part."""
    count, options = len(programme.room), len(programme.cost)
    if not count:
        return np.zeros(0)
    effect = np.where(np.abs(programme.effect) < _NEGLIGIBLE, 0, programme.effect)
    one_of = _one_of(programme, options + count)
    result = _call(
        partial(
            linprog,
            np.concatenate((programme.cost, np.full(count, programme.penalty))),
            A_ub=hstack((coo_array(effect.T), -eye_array(count))),
            b_ub=programme.room,
            A_eq=one_of,
            b_eq=np.ones(one_of.shape[0]),
            method="highs-ds",
        )
    )
    # Any prices in this range give true bounds, so a failure only weakens one round.
    prices = -result.ineqlin.marginals if result.success else np.zeros(count)
    return np.clip(prices, 0, programme.penalty)


def better_design(programme: Programme, forbidden: Levels) -> Levels | None:
    """One that beats the centre, and breaks no constraint that the centre keeps."""
    options, variables = len(programme.cost), len(programme.firsts)
    broken = programme.room < 0
    slacks = np.eye(len(broken))[:, broken]
    cost = _SCALE * np.concatenate((programme.cost, np.full(broken.sum(), programme.penalty)))
    centre_cost = -_SCALE * programme.penalty * programme.room[broken].sum()
    cuts = np.pad(programme.taken_by(forbidden), ((0, 0), (0, broken.sum())))
    constraints = [
        LinearConstraint(_one_of(programme, len(cost)), 1, 1),
        LinearConstraint(
            _SCALE * np.hstack((programme.effect.T, -slacks)), ub=_SCALE * programme.room
        ),
        LinearConstraint(cost, ub=centre_cost - _LEAST_GAIN),
        LinearConstraint(cuts, ub=variables - 1),
    ]
    whole = np.arange(len(cost)) < options
    bounds = Bounds(0, np.where(whole, 1, np.inf))
    problem = partial(milp, cost, integrality=whole, bounds=bounds, constraints=constraints)
    result = _call(problem, **_BRANCHING)
    return None if result.x is None else programme.level[programme.best(-result.x[:options], 1)]


def _one_of(programme: Programme, columns: int) -> Any:
    options = np.arange(len(programme.cost))
    shape = len(programme.firsts), columns
    return coo_array((np.ones(len(options)), (programme.variable, options)), shape=shape)


def _call(solver: Callable[..., Any], **options: object) -> Any:
    """On one thread, which is also safe to fork, unless this process's HiGHS already has more."""
    options["presolve"] = False
    with _one_at_a_time, _standard_output_discarded(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Unrecognized options.* passed to HiGHS verbatim")
        result = solver(options=options | {"threads": 1})
        if result.status == _OTHER_FAULT and "Not Set" in result.message:
            return solver(options=options)
        return result


@contextmanager
def _standard_output_discarded() -> Iterator[None]:
    """HiGHS prints a line from C when it repairs a solution, whatever its logging options."""
    _C_LIBRARY.fflush(None)
    with Path(os.devnull).open("wb") as nowhere, ExitStack() as afterwards:
        kept = os.dup(_STANDARD_OUTPUT)
        afterwards.callback(os.close, kept)
        afterwards.callback(os.dup2, kept, _STANDARD_OUTPUT)
        afterwards.callback(_C_LIBRARY.fflush, None)
        os.dup2(nowhere.fileno(), _STANDARD_OUTPUT)
        yield
