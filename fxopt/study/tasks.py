"""The unit of work, the same in this process, in a local worker and on a cluster."""

import traceback
from collections.abc import Iterator, Sequence
from typing import Protocol

from fxopt.inputs.errors import InputError, StudyError
from fxopt.search.driver import AlgorithmError, Run
from fxopt.search.registry import find_algorithm
from fxopt.study.config import Config
from fxopt.study.outside_code import changed_modules
from fxopt.study.provenance import other_versions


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


def require_same_modules(config: Config) -> None:
    """For a worker, which may have imported the algorithm at another time or from elsewhere."""
    try:
        find_algorithm(config.settings["algorithm"]["name"], config.folder)
    except InputError as error:
        raise StudyError(f"{config.name}: a worker cannot run it: {error}") from None
    if changed := changed_modules(config.modules):
        raise StudyError(
            f"{config.name}: a worker has {other_versions(changed)}; give every worker this "
            "command's files, and restart those that imported others"
        )
