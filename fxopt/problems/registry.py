"""The benchmarks, and problems by name or by file."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from fxopt.display.numbers import weight_text
from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import Names
from fxopt.inputs.references import is_reference
from fxopt.inputs.text import is_file
from fxopt.inputs.units import POUND
from fxopt.inputs.yaml_file import read_yaml
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.outside_problem import OutsideProblem
from fxopt.problems.problem import Problem
from fxopt.problems.stepped_column import SteppedColumn
from fxopt.readers.frame_file import read_frame
from fxopt.readers.groups import with_economy_sections
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.sources import load_catalogue

REACHED_WITHIN = 0.5 * POUND  # of the lightest known weight
_FRAMES = Path(__file__).parent.parent / "data" / "frames"


@dataclass(frozen=True)
class Benchmark:
    """A frame file `data/frames/<name>.yaml`, unless `build` makes the problem."""

    name: str
    summary: str
    lightest_known: float  # kg
    build: Callable[[], Problem] | None = None
    league_budget: int | None = None  # analyses


# Each with its lightest known weight and the league's budget.
_TRUSSES = (
    ("10", "plane cantilever", 5_490.738 * POUND, 5_000),
    ("25", "space tower", 484.854 * POUND, 5_000),
    ("47", "plane power line tower", 2_372.150 * POUND, 15_000),
    ("52", "plane tower", 1_902.605, 10_000),
    ("72", "space tower", 389.334 * POUND, 10_000),
    ("160", "space transmission tower", 1_336.031, 15_000),
    ("200", "plane truss", 26_996.422 * POUND, 15_000),
    ("10_continuous", "any areas", 5_060.854 * POUND, 5_000),
    ("25_continuous", "any areas, other loads", 545.163 * POUND, 5_000),
    ("72_continuous", "any areas", 379.615 * POUND, 10_000),
    ("200_continuous", "any areas", 25_446.790 * POUND, 15_000),
)
BENCHMARKS = {
    benchmark.name: benchmark
    for benchmark in (
        Benchmark("stepped_column", "50 round segments", 6508.27, SteppedColumn),
        Benchmark("frame_2x3", "2 bays, 3 storeys", 17_802 * POUND),
        Benchmark("frame_1x8", "1 bay, 8 storeys", 6_980 * POUND, league_budget=5_000),
        Benchmark("frame_3x15", "3 bays, 15 storeys", 86_779 * POUND, league_budget=10_000),
        Benchmark("frame_3x24", "3 bays, 24 storeys", 201_042 * POUND, league_budget=15_000),
        Benchmark(
            "building_2x2x12",
            "fxopt's own, in space: 2 × 2 bays, 12 storeys",
            222_432 * POUND,
            league_budget=10_000,
        ),
        *(
            Benchmark(f"truss_{name}", summary, weight, league_budget=budget)
            for name, summary, weight, budget in _TRUSSES
        ),
    )
}
OF_THE_PAPER = ("stepped_column", "frame_1x8", "frame_3x15", "frame_3x24")


def load_problem(
    frame: str | os.PathLike[str],
    catalogue: str | os.PathLike[str] | None = None,
    *,
    buildable: bool = False,
) -> Problem:
    """A benchmark by name, or the frame in a file.

    `catalogue`, a built-in name or a path, replaces the frame's own. `buildable` adds
    constraints that forbid a column's area from growing upwards.
    """
    sections = None if catalogue is None else load_catalogue(os.fspath(catalogue))
    return open_problem(locate(os.fspath(frame)), sections, buildable)


def names_outside_code(typed: str, folder: Path = Path()) -> bool:
    is_yaml = typed.lower().endswith((".yaml", ".yml"))
    return is_reference(typed) and not is_yaml and not is_file(folder / typed)


def locate(name_or_path: str, folder: Path = Path()) -> Benchmark | Path:
    names = Names("benchmark or frame file", BENCHMARKS)
    if name := names.get(name_or_path):
        return BENCHMARKS[name]
    path = folder / name_or_path
    if is_file(path):
        return path
    if path.suffix:
        raise InputError(f"there is no frame file {path}")
    return BENCHMARKS[names.find(name_or_path)]


def open_problem(
    source: Benchmark | Path,
    catalogue: Catalogue | None = None,
    buildable: bool = False,
    economy: str | None = None,
) -> Problem:
    if isinstance(source, Path):
        return frame_problem(read_yaml(source), source.stem, catalogue, buildable, economy)
    if source.build is None:
        return open_problem(_FRAMES / f"{source.name}.yaml", catalogue, buildable, economy)
    require_no_sections(source.name, catalogue, buildable, economy)
    return source.build()


def require_no_sections(name: str, catalogue: object, buildable: bool, economy: object) -> None:
    if catalogue is not None or buildable:
        raise InputError(f"{name} has no sections: `catalogue` and `buildable` do not apply")
    if economy:
        raise InputError(f"{name} has no sections: `economy` does not apply")


def frame_problem(
    document: Document,
    name: str,
    catalogue: Catalogue | None = None,
    buildable: bool = False,
    economy: str | None = None,
) -> FrameProblem:
    """`economy` is `beams` or `all`: the groups that keep only their economy sections."""
    frame = read_frame(document, name, catalogue)
    if economy:
        with document.at():
            frame = with_economy_sections(frame, beams_only=economy == "beams")
    return FrameProblem(frame, buildable)


def weight_unit(problem: Problem) -> str:
    """The unit in which tables and figures show a problem's weights; none for a user's costs."""
    if isinstance(problem, OutsideProblem):
        return ""
    return problem.frame.units.shown("weight")[0] if isinstance(problem, FrameProblem) else "kg"


def weight_of(kg: float, problem: Problem) -> str:
    """As text, with its unit."""
    of_areas = isinstance(problem, FrameProblem) and not problem.frame.uses_catalogue
    return f"{weight_text(kg, unit := weight_unit(problem), of_areas)} {unit}"
