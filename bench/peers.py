"""fxopt beside other solvers, each where it is installed."""

import time
from importlib import import_module
from typing import Any

import numpy as np

import fxopt
from bench.kernel import BATCH, evaluating
from bench.timing import race, show
from fxopt.study.config_files import load_configs, study_configs

_GENERATIONS = 10


def available(module: str) -> Any:
    try:
        return import_module(module)
    except (ImportError, RuntimeError) as error:
        show(f"{module} is not available ({type(error).__name__})", "-")
        return None


def show_first_order(problem: Any) -> None:
    design = (problem.upper * 0.6).astype(int).tolist()
    rivals = {"fxopt": evaluating(problem)}
    if opensees := available("bench.opensees_peer"):
        rivals["OpenSeesPy"] = lambda: opensees.first_order(problem, design)
    if pynite := available("tests.support.pynite_peer"):
        rivals["Pynite"] = lambda: pynite.solve(
            problem.frame, design, problem.frame.strength[0].factors
        )
    times = race(rivals, 7)
    ours = times.pop("fxopt") / BATCH
    for name, seconds in times.items():
        show(
            f"{name}: build, analyse, read forces",
            f"{seconds * 1e3:.2f} ms, {seconds / ours:,.0f}×",
        )


def show_second_order() -> None:
    """On designs that stand, since one that buckles ends either program's work early."""
    problem = fxopt.load_problem("examples/office.yaml")
    drawn = np.random.default_rng(0).integers(
        problem.upper // 3, problem.upper + 1, (2000, len(problem.upper))
    )
    designs = drawn[np.isfinite(problem.evaluate(drawn).max_ratio)][:BATCH]
    rivals = {"fxopt": lambda: problem.evaluate(designs)}
    if opensees := available("bench.opensees_peer"):
        rivals["OpenSeesPy"] = lambda: [
            opensees.second_order(problem, d.tolist()) for d in designs[:3]
        ]
    times = race(rivals, 5)
    ours = times["fxopt"] / len(designs)
    show("fxopt, a design", f"{ours * 1e6:.0f} µs")
    if opensees:
        theirs = times["OpenSeesPy"] / 3
        show("OpenSeesPy, a design", f"{theirs * 1e3:.0f} ms, {theirs / ours:,.0f}×")
        gap = opensees.second_order_disagreement(problem, designs[0].tolist())
        show("their largest disagreement", f"{gap:.1e}")


def show_studies_in_opensees(problem: Any, our_seconds: float, analyses: int) -> None:
    if not (opensees := available("bench.opensees_peer")) or not available("pymoo"):
        return
    theirs = min(_pymoo_on_opensees(problem, opensees) for _ in range(5)) * analyses
    what = f"pymoo's DE on OpenSeesPy, from {_GENERATIONS} generations"
    show(what, f"{theirs:,.0f} s, {theirs / our_seconds:,.0f}×")

    total = count = 0.0
    for name in study_configs():
        (config,) = load_configs(name)
        if config.problem.choices:
            design = (config.problem.upper * 0.6).astype(int).tolist()
            once = race({"": lambda c=config, d=design: opensees.first_order(c.problem, d)}, 3)[""]
            count += config.runs * config.budget
            total += config.runs * config.budget * once
    show(f"the {count:,.0f} frame analyses of `reproduce` in OpenSeesPy", f"{total:,.0f} s")


def _pymoo_on_opensees(problem: Any, opensees: Any) -> float:
    """Seconds an analysis. The peer is spared the member checks, which flatters it."""
    from pymoo.algorithms.soo.nonconvex.de import DE
    from pymoo.core.problem import ElementwiseProblem
    from pymoo.optimize import minimize

    class Sizing(ElementwiseProblem):
        def _evaluate(self, x: Any, out: dict[str, Any], *args: Any, **kwargs: Any) -> None:
            design = np.rint(x).astype(int).tolist()
            displacements = opensees.first_order(problem, design)[0][0]
            out["F"] = sum(c.weight[i] for c, i in zip(problem.choice_data, design, strict=True))
            out["G"] = np.abs(np.asarray(displacements)[:, 0]).max() - 24 * 3.6576 / 300

    sizing = Sizing(n_var=len(problem.upper), n_ieq_constr=1, xl=problem.lower, xu=problem.upper)
    algorithm = DE(pop_size=BATCH, variant="DE/rand/1/bin", F=0.7, CR=0.9)
    start = time.perf_counter()
    result = minimize(sizing, algorithm, ("n_gen", _GENERATIONS), seed=1)
    return (time.perf_counter() - start) / result.algorithm.evaluator.n_eval
