"""The unit of work, the same in this process, in a local worker and on a cluster."""

import math
import traceback
from collections import deque
from collections.abc import Iterator, Sequence
from typing import Protocol

from fxopt.inputs.errors import InputError, StudyError
from fxopt.inputs.references import outside_frames
from fxopt.search.algorithm import AlgorithmError
from fxopt.search.driver import Run
from fxopt.search.registry import advances_together
from fxopt.study.config import Config
from fxopt.study.outside_code import changed_modules
from fxopt.study.provenance import other_versions

_TASK_SECONDS = 1.0  # what an interrupt may cost beyond one run, and how long progress may stand
_TASK_DESIGNS = 500  # a batch; more spare Python nothing, and leave the processor's cache


class Workers(Protocol):
    def run(self, config: Config, numbers: Sequence[int]) -> Iterator[tuple[int, Run]]:
        """Each repetition with its number, as it finishes."""

    def close(self) -> None: ...


class Tasks:
    """Deals out repetitions, several at a time where they are quick and can advance together."""

    def __init__(self, config: Config, numbers: Sequence[int], workers: int) -> None:
        self.waiting = deque(numbers)
        self._workers, self._size = workers, 1
        # A user's code may draw from the global generators, which serve one run at a time.
        algorithm, *outside = config.references
        together = advances_together(algorithm) and not outside
        self._most = _TASK_DESIGNS // config.step if together else 1

    def take(self) -> list[int]:
        share = math.ceil(len(self.waiting) / self._workers)
        return [self.waiting.popleft() for _ in range(min(self._size, share))]

    def finished(self, numbers: list[int], runs: list[Run]) -> Iterator[tuple[int, Run]]:
        """Their time sets the size of the next tasks."""
        in_time = _TASK_SECONDS / max(runs[0].seconds, 1e-6)
        self._size = max(int(min(in_time, self._most)), 1)
        return zip(numbers, runs, strict=True)


def runs_text(numbers: Sequence[int]) -> str:
    return f"run{'s' * (len(numbers) > 1)} {', '.join(str(number + 1) for number in numbers)}"


def repetitions(config: Config, numbers: Sequence[int]) -> list[Run]:
    try:
        return config.run_together(numbers)
    except (Exception, SystemExit) as error:
        place, frames = f"{config.name}, {runs_text(numbers)}", outside_frames(error)
        is_ours = isinstance(error, AlgorithmError | InputError)
        if is_ours and not frames:
            raise StudyError(f"{place}: {error}") from None
        # Without fxopt's own frames, it ends at the user's line or in the user's library.
        report = traceback.TracebackException.from_exception(error)
        report.stack = traceback.StackSummary.from_list(frames) if frames else report.stack
        raise StudyError(f"{place} failed:\n{''.join(report.format()).rstrip()}") from None


def require_same_modules(config: Config) -> None:
    """For a worker, which may have imported the user's code at another time or from elsewhere."""
    try:
        config.load()
    except InputError as error:
        raise StudyError(f"{config.name}: a worker cannot run it: {error}") from None
    if changed := changed_modules(config.code.digests):
        raise StudyError(
            f"{config.name}: a worker has {other_versions(changed)}; give every worker this "
            "command's files, and restart those that imported others"
        )
