"""Repetitions on this machine's cores. A dead worker is replaced, and none outlives its parent."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from multiprocessing.connection import wait
from typing import Any

from fxopt.inputs.errors import StudyError
from fxopt.inputs.references import needs_this_process
from fxopt.search.driver import Run
from fxopt.study.config import Config
from fxopt.study.processes import start_method, start_process
from fxopt.study.tasks import Tasks, repetitions, require_same_modules, runs_text

_ATTEMPTS = 3  # of a repetition whose worker dies


def available_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass
class _Worker:
    process: Any
    pipe: Any
    config: Config  # the one that it holds
    tasks: deque[list[int]] = field(default_factory=deque)  # the first is under way


class LocalWorkers:
    def __init__(self, count: int) -> None:
        self._count = count
        self._workers: list[_Worker] = []

    def run(self, config: Config, numbers: Sequence[int]) -> Iterator[tuple[int, Run]]:
        if self._count == 1 or not _workers_can_run(config):
            tasks = Tasks(config, numbers, 1)
            while task := tasks.take():
                yield from tasks.finished(task, repetitions(config, task))
            return
        config.load()  # compiles once, here, rather than in every worker
        tasks, deaths = Tasks(config, numbers, self._count), Counter[int]()
        while self._hand_out(config, tasks):
            busy = {worker.pipe: worker for worker in self._workers if worker.tasks}
            for worker in (busy[pipe] for pipe in wait(list(busy))):
                task = worker.tasks[0]
                try:
                    answer = worker.pipe.recv()
                except (EOFError, OSError):
                    self._stop(worker)
                    tasks.waiting.extendleft(reversed([*chain(*worker.tasks)]))
                    deaths[task[0]] += 1
                    if deaths[task[0]] == _ATTEMPTS:
                        raise StudyError(
                            f"{config.name}: {_ATTEMPTS} workers died on {runs_text(task)}, the "
                            f"last with status {worker.process.exitcode}"
                        ) from None
                    continue
                if isinstance(answer, StudyError):
                    raise answer
                yield from tasks.finished(worker.tasks.popleft(), answer)

    def close(self) -> None:
        while self._workers:
            self._stop(self._workers[-1])

    def _hand_out(self, config: Config, tasks: Tasks) -> bool:
        """Whether any repetition is now under way."""
        busy = sum(bool(worker.tasks) for worker in self._workers)
        while len(self._workers) < min(self._count, busy + len(tasks.waiting)):
            self._workers.append(_start(config))
        # A second task in hand spares a worker the wait for this process, except near the end.
        for depth, reserve in (1, 0), (2, self._count):
            for worker in self._workers:
                if len(worker.tasks) < depth and len(tasks.waiting) > reserve:
                    worker.tasks.append(tasks.take())
                    news = None if worker.config is config else config
                    worker.config = config
                    with suppress(OSError):  # a dead worker shows when its answer is read
                        worker.pipe.send((news, worker.tasks[-1]))
        return any(worker.tasks for worker in self._workers)

    def _stop(self, worker: _Worker) -> None:
        self._workers.remove(worker)
        worker.process.kill()
        worker.process.join()
        worker.pipe.close()


def _workers_can_run(config: Config) -> bool:
    """A daemon may start no process, and only a fork has the code of a script or notebook."""
    if multiprocessing.current_process().daemon:
        return False
    return not any(map(needs_this_process, config.references)) or start_method() == "fork"


def _start(config: Config) -> _Worker:
    ours, theirs = multiprocessing.Pipe()
    process = start_process(_serve, theirs, config)
    theirs.close()
    return _Worker(process, ours, config)


def _serve(pipe: Any, config: Config) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    gc.freeze()  # collecting what a fork inherited would copy all of its pages
    checked = None
    with suppress(EOFError, OSError):
        while True:
            news, task = pipe.recv()
            config = news or config
            try:
                if config is not checked:
                    require_same_modules(checked := config)
                pipe.send(repetitions(config, task))
            except StudyError as error:
                pipe.send(error)


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
