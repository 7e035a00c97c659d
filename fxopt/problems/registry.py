"""The benchmarks, and problems by name or by file."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import Names
from fxopt.inputs.text import is_file
from fxopt.inputs.units import POUND
from fxopt.inputs.yaml_file import read_yaml
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.problems.problem import Problem
from fxopt.problems.stepped_column import SteppedColumn
from fxopt.readers.frame_file import read_frame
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


BENCHMARKS = {
    benchmark.name: benchmark
    for benchmark in (
        Benchmark("stepped_column", "50 round segments", 6508.27, SteppedColumn),
        Benchmark("frame_1x8", "1 bay, 8 storeys", 6_980 * POUND),
        Benchmark("frame_3x15", "3 bays, 15 storeys", 86_779 * POUND),
        Benchmark("frame_3x24", "3 bays, 24 storeys", 201_042 * POUND),
    )
}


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
    source: Benchmark | Path, catalogue: Catalogue | None = None, buildable: bool = False
) -> Problem:
    if isinstance(source, Path):
        return frame_problem(read_yaml(source), source.stem, catalogue, buildable)
    if source.build is None:
        return open_problem(_FRAMES / f"{source.name}.yaml", catalogue, buildable)
    if catalogue is not None or buildable:
        raise InputError(f"{source.name} has no sections: `catalogue` and `buildable` do not apply")
    return source.build()


def frame_problem(
    document: Document, name: str, catalogue: Catalogue | None = None, buildable: bool = False
) -> FrameProblem:
    return FrameProblem(read_frame(document, name, catalogue), buildable)


def weight_unit(problem: Problem) -> str:
    """The unit in which tables and figures show a problem's weights."""
    return problem.frame.units.shown("weight")[0] if isinstance(problem, FrameProblem) else "kg"
