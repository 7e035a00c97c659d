"""pymoo's single-objective algorithms behind ask/tell, at pymoo's own default settings."""

from typing import Annotated, Any

import numpy as np
from pydantic import Field
from pymoo.algorithms.soo.nonconvex.cmaes import CMAES
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.es import ES
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.config import Config
from pymoo.core.initialization import Initialization
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination
from pymoo.problems.static import StaticProblem

from fxopt.inputs.arrays import Floats
from fxopt.problems.problem import Outcome
from fxopt.search.algorithm import PopulationSize, Search
from fxopt.search.pymoo_problem import FAILED_RATIO

Config.warnings["not_compiled"] = False  # it would go to standard output

_Population = Annotated[PopulationSize, Field(ge=8)]
_HEAVIER_THAN_ANY = 1e12  # kg


class _Adapter:
    """Starts a new pymoo algorithm whenever the last one gives up, so the budget is spent."""

    _constraints = 1  # the sum of the violations, which is all that pymoo compares

    def __init__(self, search: Search, population: _Population = 60) -> None:
        self._search = search
        self._size = population
        # pymoo divides by each variable's range.
        upper = np.where(search.upper > search.lower, search.upper, search.lower + 1e-9)
        self._problem = Problem(
            n_var=len(upper), n_ieq_constr=self._constraints, xl=search.lower, xu=upper
        )
        self._algorithm: Any = None
        self._asked: Any = None

    def _new(self, first: Floats) -> Any:
        raise NotImplementedError

    def _scores(self, weight: Floats, violation: Floats) -> dict[str, Floats]:
        return {"F": weight, "G": violation}

    @property
    def survivors(self) -> Floats:
        return self._algorithm.pop.get("X")

    def ask(self) -> Floats:
        going = self._algorithm is not None and self._algorithm.has_next()
        self._asked = self._algorithm.ask() if going else None
        if self._asked is None or not len(self._asked):
            self._algorithm = self._new(self._search.sample(self._size))
            seed = int(self._search.rng.integers(1, 2**31))
            self._algorithm.setup(self._problem, termination=NoTermination(), seed=seed)
            self._asked = self._algorithm.ask()
        return self._asked.get("X")

    def tell(self, outcome: Outcome) -> None:
        violation = (np.clip(outcome.ratios, 1, FAILED_RATIO) - 1).sum(axis=1, keepdims=True)
        weight = np.minimum(outcome.weight, _HEAVIER_THAN_ANY)[:, np.newaxis]
        scored = StaticProblem(self._problem, **self._scores(weight, violation))
        self._algorithm.evaluator.eval(scored, self._asked)
        self._algorithm.tell(infills=self._asked)


class GeneticAlgorithm(_Adapter):
    def _new(self, first: Floats) -> Any:
        return GA(pop_size=len(first), sampling=first)


class DifferentialEvolution(_Adapter):
    def _new(self, first: Floats) -> Any:
        return DE(pop_size=len(first), sampling=first)


class EvolutionStrategy(_Adapter):
    def _new(self, first: Floats) -> Any:
        return ES(n_offsprings=len(first), sampling=first)


class CmaEs(_Adapter):
    """It starts from the best of a first population.

    pymoo's CMA-ES cannot tell one infeasible design from another, so it is given the penalised
    weight of the paper's Eq. 7 in place of constraints.
    """

    _constraints = 0

    def _new(self, first: Floats) -> Any:
        rng = self._search.rng
        # Its own generator would be NumPy's global one.
        algorithm = CMAES(pop_size=len(first), randn=lambda *shape: rng.standard_normal(shape))
        algorithm.initialization = Initialization(first)
        return algorithm

    def _scores(self, weight: Floats, violation: Floats) -> dict[str, Floats]:
        return {"F": np.where(violation > 0, _HEAVIER_THAN_ANY * (1 + violation), weight)}
