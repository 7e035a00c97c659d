"""The model of one round: at most one change to each variable, with effects that add up."""

import warnings
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, linprog, milp

from fxopt.problems.problem import Floats
from fxopt.search.milp.lattice import Levels

NODES = 30
_OPTIONS = {
    "presolve": False,
    "mip_rel_gap": 0.05,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
    "mip_detect_symmetry": False,
    "mip_pool_soft_limit": 1,
    "mip_allow_cut_separation_at_nodes": False,
}


class Programme(NamedTuple):
    """One row for each option: a level of a variable. Every variable takes exactly one."""

    variable: Levels  # ascending
    level: Levels
    cost: Floats  # change in weight, as a share of the centre's
    effect: Floats  # (options, constraints), change in log ratio
    room: Floats  # (constraints,), what the effects may add up to
    penalty: float  # the cost of a unit beyond the room

    @property
    def firsts(self) -> Levels:
        return np.flatnonzero(np.diff(self.variable, prepend=-1))

    def only(self, kept: NDArray[np.bool_]) -> "Programme":
        """With these options, and the constraints that they can break."""
        fewer = Programme(*(column[kept] for column in self[:4]), self.room, self.penalty)
        live = np.maximum.reduceat(fewer.effect, fewer.firsts).sum(axis=0) > self.room
        return fewer._replace(effect=fewer.effect[:, live], room=self.room[live])

    def rows(self) -> tuple[Floats, Floats, Floats]:
        """Costs, constraint rows and one-of rows, over the options and then the slacks."""
        count = len(self.room)
        one_of = self.variable == np.arange(self.variable[-1] + 1)[:, np.newaxis]
        return (
            np.concatenate((self.cost, np.full(count, self.penalty))),
            np.hstack((self.effect.T, -np.eye(count))),
            np.hstack((one_of, np.zeros((len(one_of), count)))),
        )


def relax(programme: Programme) -> tuple[Floats, Floats]:
    """The linear relaxation: each option's share, and each constraint's price."""
    cost, limits, one_of = programme.rows()
    result = linprog(
        cost, limits, programme.room, one_of, np.ones(len(one_of)), options={"presolve": False}
    )
    return result.x[: len(programme.cost)], -result.ineqlin.marginals


def solve(programme: Programme, forbidden: Levels) -> Levels | None:
    cost, limits, one_of = programme.rows()
    options, variables = len(programme.cost), len(one_of)
    cuts = forbidden[:, programme.variable] == programme.level
    cuts = np.pad(cuts[cuts.sum(axis=1) == variables], ((0, 0), (0, len(programme.room))))
    constraints = LinearConstraint(
        np.vstack((100 * limits, one_of, cuts)),
        np.r_[np.full(len(limits), -np.inf), np.ones(variables), np.zeros(len(cuts))],
        np.r_[100 * programme.room, np.ones(variables), np.full(len(cuts), variables - 1)],
    )
    whole = np.arange(len(cost)) < options
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = milp(
            100 * cost,
            integrality=whole,
            bounds=Bounds(0, np.where(whole, 1, np.inf)),
            constraints=constraints,
            options=_OPTIONS | {"node_limit": NODES},
        )
    return None if result.x is None else programme.level[result.x[:options] > 0.5]
