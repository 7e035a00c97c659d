"""The usual statistics of a result's final weights."""

from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Floats


class Summary(NamedTuple):
    """In kg. A run with no feasible design ranks last, as an infinite weight.

    The mean and deviation cannot hold such a run, so they are of the feasible ones, or NaN.
    """

    runs: int
    feasible: int
    best: float
    median: float
    mean: float
    worst: float
    deviation: float


def failures_last(weights: Floats) -> Floats:
    return np.where(np.isnan(weights), np.inf, weights)


def summarise(weights: Floats) -> Summary:
    ranked, found = np.sort(failures_last(weights)), weights[~np.isnan(weights)]
    return Summary(
        len(weights),
        len(found),
        float(ranked[0]),
        float(
            ranked[(len(ranked) - 1) // 2 : len(ranked) // 2 + 1].mean()
        ),  # np.median loads np.ma
        float(found.mean()) if len(found) else np.nan,
        float(ranked[-1]),
        float(found.std(ddof=1)) if len(found) > 1 else np.nan,
    )
