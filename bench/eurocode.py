"""examples/office.yaml under EN 1993-1-1, beside the same frame under AISC 360-22."""

from pathlib import Path

import numpy as np
import yaml

import fxopt
from bench.kernel import BATCH
from bench.timing import race, show

OFFICE = Path(__file__).parent.parent / "examples" / "office.yaml"


def show_evaluate() -> None:
    """Both take the same designs, from the stiffer half of each list, so that all of them stand."""
    file = yaml.safe_load(OFFICE.read_text(encoding="utf-8"))
    ours = fxopt.load_problem(file | {"code": "en-1993-1-1", "analysis": "second-order"})
    theirs = fxopt.load_problem(file)
    sizes = ours.upper.astype(int) + 1
    designs = np.random.default_rng(1).integers(sizes // 2, sizes, (BATCH, len(sizes)))
    times = race(
        {"en": lambda: ours.evaluate(designs), "aisc": lambda: theirs.evaluate(designs)}, 31
    )
    figure = f"{times['en'] / BATCH * 1e6:.0f} µs, {times['en'] / times['aisc']:.2f}×"
    show("under EN 1993-1-1, and over the time under AISC 360-22", figure)


if __name__ == "__main__":
    show_evaluate()
