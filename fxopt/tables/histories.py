"""Every run's history for other programs: tidy CSV, and IOHprofiler's files."""

import json
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from fxopt.display.spreadsheets import csv_text
from fxopt.search.driver import Run
from fxopt.statistics.labels import file_stems, labels
from fxopt.study.result import Result
from fxopt.tables.cells import csv_cell

Frames = Sequence[Sequence[Result]]
Files = dict[Path, str]  # the text of each, by its path in the folder

_OF_A_RUN = ("frame", "method", "file", "unit", "run", "analyses", "weight")
_FUNCTION_IDS = 2**16 - 1  # readers keep them in 16 bits


def tidy_files(frames: Frames) -> Files:
    histories: list[Sequence[object]] = [(*_OF_A_RUN, "infeasible_rate")]
    improvements: list[Sequence[object]] = [_OF_A_RUN]
    for result, method in _named(frames):
        for number, run in enumerate(result.runs, 1):
            start = result.frame_name, method, str(result.path), result.unit, number
            so_far = run.convergence(result.evaluations) / result.kg_per_unit
            histories += _rows(start, result.evaluations, so_far, run.infeasible_rate)
            improvements += _rows(start, run.improved_at, run.improved_to / result.kg_per_unit)
    return {
        Path("histories.csv"): csv_text(histories),
        Path("improvements.csv"): csv_text(improvements),
    }


def iohprofiler_files(frames: Frames) -> Files:
    """A folder for each method, as IOHexperimenter's logger writes them."""
    methods = list(dict.fromkeys(method for _, method in _named(frames)))
    folders = dict(zip(methods, file_stems(methods), strict=True))
    files: Files = {}
    ids: set[int] = set()
    for frame, stem in zip(frames, file_stems([f[0].frame_name for f in frames]), strict=True):
        # From the problem itself, so that exports made apart can be read together.
        function = zlib.crc32(frame[0].problem_key.encode()) % _FUNCTION_IDS + 1
        while function in ids:
            function = function % _FUNCTION_IDS + 1
        ids.add(function)
        data = f"data_f{function}_{stem}/IOHprofiler_f{function}_DIM{len(frame[0].variables)}.dat"
        for result, method in _named([frame]):
            folder = Path("iohprofiler", folders[method])
            files[folder / data] = "".join(_records(run, result) for run in result.runs)
            index = _index(result, method, function, data)
            files[folder / f"IOHprofiler_f{function}_{stem}.json"] = json.dumps(index) + "\n"
    return files


def _named(frames: Frames) -> Iterator[tuple[Result, str]]:
    for frame in frames:
        yield from zip(frame, labels(frame), strict=True)


def _rows(start: tuple[object, ...], *columns: np.ndarray) -> list[tuple[object, ...]]:
    values = zip(*(column.tolist() for column in columns), strict=True)
    return [(*start, *map(csv_cell, row)) for row in values]


def _records(run: Run, result: Result) -> str:
    """Readers find a run by its first analysis, and its length by its last."""
    analyses = np.unique([1, *run.improved_at, run.analyses])
    weights = np.nan_to_num(run.convergence(analyses) / result.kg_per_unit, nan=np.inf)
    lines = (f"{at} {weight:.12g}\n" for at, weight in zip(analyses, weights, strict=True))
    return "evaluations raw_y\n" + "".join(lines)


def _index(result: Result, method: str, function: int, data: str) -> dict[str, object]:
    def best(run: Run) -> dict[str, object]:
        found = int(run.improved_at[-1]) if len(run.improved_at) else run.analyses
        weight = csv_cell(run.weight / result.kg_per_unit)
        return {"evals": found, "y": weight, "x": run.design.tolist()}

    runs = [{"instance": 1, "evals": run.analyses, "best": best(run)} for run in result.runs]
    return {
        "version": "0.3.5",  # the release of IOHexperimenter whose layout this is
        "suite": "fxopt",
        "function_id": function,
        "function_name": result.frame_name,
        "maximization": False,
        "algorithm": {"name": method, "info": f"fxopt {result.origin.version}"},
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [{"dimension": len(result.variables), "path": data, "runs": runs}],
    }
