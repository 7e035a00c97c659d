"""The unit of work, the same in this process, in a local worker and on a cluster."""

import traceback
from collections.abc import Iterator, Sequence
from typing import Protocol

from fxopt.inputs.errors import StudyError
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
