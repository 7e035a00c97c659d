"""The speed of a ten-storey building of 4 × 3 bays, beside LAPACK and OpenSeesPy."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import yaml

import fxopt
from bench.kernel import lapack_solves
from bench.peers import available
from bench.timing import race, show

BUILDING = Path("examples/building.yaml")
_BATCH = 16
_GRAVITY = {"D": 1.2, "L": 1.0, "Lr": 0.5}
_WINDS = [{case: sign} for case in ("Wx", "Wz") for sign in (1, -1)]
_TWELVE = [
    {"D": 1.4},
    {"D": 1.2, "L": 1.6, "Lr": 0.5},
    {"D": 1.2, "L": 1.0, "Lr": 1.6},
    {"D": 1.2, "L": 1.6},
    *(gravity | wind for gravity in (_GRAVITY, {"D": 0.9}) for wind in _WINDS),
]


def building(analysis: str, combinations: int, rigid_floors: bool = True) -> Any:
    """With one combination, all the loads act together. With no rigid floors, no beam is hinged."""
    file = yaml.safe_load(BUILDING.read_text()) | {"analysis": analysis}
    strength = {str(number): factors for number, factors in enumerate(_TWELVE)}
    file["combinations"] = {"strength": strength, "service": {"w": {"D": 1, "L": 0.5, "Wx": 0.6}}}
    file["limits"] = {"beam_deflection": "L/240", "storey_drift": "h/400"}
    if combinations == 1:
        del file["combinations"]
    if not rigid_floors:
        del file["diaphragms"]
        for rule in file["grid"]["beams"]:
            rule.pop("hinges", None)
    return fxopt.load_problem(file)


def _standing(problem: Any) -> Any:
    """One that buckles would end either program's work early."""
    rng, upper = np.random.default_rng(0), problem.upper
    drawn = rng.integers(upper // 2, upper + 1, (2 * _BATCH, len(upper)))
    return drawn[np.isfinite(problem.evaluate(drawn).max_ratio)][:_BATCH]


def _lapack_solves(problem: Any) -> tuple[str, dict[str, Callable[[], object]]]:
    """Numbered floor by floor; a rigid floor's three unknowns are in the middle of its nodes'."""
    frame, sets = problem.frame, len(problem.sizing.model.loads.sets)
    unknowns = 3 * len(problem.sizing.model.band.rows)
    a_floor = unknowns // len(problem.topology.storeys)
    half_bandwidth = (3 * a_floor // 2 if frame.diaphragms else a_floor + 3) + 2
    return f"{unknowns} × {half_bandwidth}", lapack_solves(unknowns, half_bandwidth, sets)


def show_first_order() -> None:
    for combinations in 1, 12:
        for rigid_floors in True, False:
            problem = building("first-order", combinations, rigid_floors)
            designs, (size, solves) = _standing(problem), _lapack_solves(problem)
            times = race({"fxopt": lambda p=problem, d=designs: p.evaluate(d)} | solves, 9)
            ours = times.pop("fxopt") / len(designs)
            what = (
                f"{combinations} combined, {'rigid' if rigid_floors else 'no'} floors; dpbsv {size}"
            )
            show(what, f"{ours * 1e6:.0f} µs, {min(times.values()) / ours:.1f}×")


def show_direct() -> None:
    problem = building("direct", 12)
    designs = _standing(problem)
    rivals = {"fxopt": lambda: problem.evaluate(designs)}
    if peer := available("bench.opensees_building"):
        rivals["OpenSeesPy"] = lambda: peer.direct(problem, designs[0])
    times = race(rivals, 2)
    ours = times["fxopt"] / len(designs)
    show("direct analysis, 12 combinations: fxopt, a design", f"{ours * 1e3:.1f} ms")
    if peer:
        theirs = times["OpenSeesPy"]
        show("OpenSeesPy, one element a member, no checks", f"{theirs:.1f} s, {theirs / ours:.0f}×")
        show("their largest disagreement in sway", f"{peer.disagreement(problem, designs[0]):.1%}")


if __name__ == "__main__":
    show_first_order()
    show_direct()
