"""What `--report` adds to `fxopt check`."""

import json
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import fxopt
from bench.kernel import grid_frame
from bench.timing import FXOPT, cost_of, show

_ROUNDS = 3


def tall_frame(storeys: int = 240) -> tuple[dict[str, Any], list[str]]:
    """With its heaviest sections."""
    frame = grid_frame(storeys, 3)
    problem = fxopt.load_problem(frame)
    weights = (choices.weight for choices in problem.choice_data)
    return frame, [names[w.argmax()] for names, w in zip(problem.choices, weights, strict=True)]


def show_report() -> None:
    frame, sections = tall_frame()
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "tall.yaml").write_text(json.dumps(frame))
        designs = {
            "frame_3x24": ["frame_3x24", *fxopt.design("frame_3x24").sections.values()],
            "240 storeys": [Path(folder, "tall.yaml"), *sections],
        }
        for name, design in designs.items():
            check = [*FXOPT, "check", *design]
            rivals = [
                partial(cost_of, c) for c in (check, [*check, "--report", f"{folder}/r.html"])
            ]
            rounds = [[rival().seconds for rival in rivals] for _ in range(_ROUNDS)]
            alone, reported = map(min, zip(*rounds, strict=True))
            show(f"{name}: the check takes {alone:.2f} s", f"{reported - alone:.2f} s more")
