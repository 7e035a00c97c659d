"""Estimates with percentile bootstrap intervals (Efron 1979), the same on every call."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats

CONFIDENCE = 0.95
RESAMPLES = 5_000
_AT_ONCE = 250  # resamples; bounds the memory of a study with many runs
_SEED = 0


class Estimate(NamedTuple):
    value: float
    low: float
    high: float

    @classmethod
    def exact(cls, value: float) -> "Estimate":
        return cls(value, value, value)


def bootstrap(statistic: Callable[..., Floats], *samples: NDArray[np.generic]) -> Estimate:
    """`statistic` takes each sample as an array (resamples, runs), and gives a value for each row.

    SciPy's own interpolates between resamples, which fails on the infinite weight of a failed run.
    """
    rng = np.random.default_rng(_SEED)
    values = [
        statistic(*(rng.choice(sample, (_AT_ONCE, len(sample))) for sample in samples))
        for _ in range(RESAMPLES // _AT_ONCE)
    ]
    tail = (1 - CONFIDENCE) / 2
    low, high = np.quantile(np.concatenate(values), (tail, 1 - tail), method="inverted_cdf")
    value = statistic(*(sample[np.newaxis] for sample in samples))[0]
    return Estimate(float(value), float(low), float(high))
