"""The unit of work, the same in this process, in a local worker and on a cluster."""

import pickle
import traceback
import warnings
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Protocol

from fxopt.inputs.errors import InputWarning, StudyError
from fxopt.search.driver import AlgorithmError, Run
from fxopt.study.config import Config


class Workers(Protocol):
    def run(self, config: Config, numbers: Sequence[int]) -> Iterator[tuple[int, Run]]:
        """Each repetition with its number, as it finishes."""

    def close(self) -> None: ...


def repetition(config: Config, number: int) -> Run:
    try:
        return config.run(number)
    except AlgorithmError as error:
        raise StudyError(f"{config.name}, run {number + 1}: {error}") from None
    except Exception:  # an outside algorithm's author needs to see where it failed
        details = traceback.format_exc().rstrip()
        raise StudyError(f"{config.name}, run {number + 1} failed:\n{details}") from None


def packed_repetition(packed_config: bytes, number: int) -> Run:
    return repetition(unpacked(packed_config), number)


@lru_cache(maxsize=1)
def unpacked(packed_config: bytes) -> Config:
    with warnings.catch_warnings(action="ignore", category=InputWarning):  # the sender gave them
        return pickle.loads(packed_config)
