"""Repetitions on a Dask scheduler's workers, which need fxopt but no shared files."""

import asyncio
import logging
import pickle
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from functools import lru_cache

import fxopt
from fxopt.inputs.errors import InputError, StudyError
from fxopt.search.driver import Run
from fxopt.study.config import Config
from fxopt.study.provenance import code_digest
from fxopt.study.tasks import repetitions, require_same_modules

_CONNECT_WITHIN = 8  # s


class ClusterWorkers:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                '--scheduler needs the cluster extra: pip install ".[cluster]"'
            ) from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            with ThreadPoolExecutor(1) as thread:  # a notebook's own thread already has a loop
                greeting = asyncio.wait_for(_greet(address), _CONNECT_WITHIN)
                thread.submit(asyncio.run, greeting).result()
            self._client = distributed.Client(
                address, timeout=_CONNECT_WITHIN, set_as_default=False
            )
        except (OSError, ValueError, RuntimeError) as error:
            cause = str(error) or f"no answer in {_CONNECT_WITHIN} s"
            raise InputError(f"--scheduler {address}: cannot reach a scheduler: {cause}") from None

    def run(self, config: Config, numbers: Sequence[int]) -> Iterator[tuple[int, Run]]:
        import distributed

        client = self._client
        try:
            if not client.nthreads():
                print("The scheduler has no worker yet; waiting for one.", file=sys.stderr)
            # As a task, the config is sent once and made again if its worker dies.
            packed = client.submit(bytes, pickle.dumps(config), pure=False)
            code = code_digest(config)
            futures = client.map(
                _on_worker, numbers, packed=packed, version=fxopt.__version__, code=code, pure=False
            )
            for future in distributed.as_completed(futures, loop=client.loop):
                yield future.result()
                future.release()
        except distributed.KilledWorker:
            raise StudyError(f"{config.name}: workers keep dying on one repetition") from None
        except (CancelledError, OSError) as error:
            raise StudyError(f"{config.name}: lost the scheduler: {error}") from None
        except (ImportError, InputError) as error:
            raise StudyError(f"{config.name}: a worker cannot run it: {error}") from None

    def close(self) -> None:
        self._client.close(timeout=_CONNECT_WITHIN)


async def _greet(address: str) -> None:
    """The client's own time limit does not cover a port that accepts and then stays silent."""
    import distributed

    credentials = distributed.Security().get_connection_args("client")
    comm = await distributed.comm.connect(address, timeout=_CONNECT_WITHIN, **credentials)
    await comm.close()


def _on_worker(number: int, packed: bytes, version: str, code: str) -> tuple[int, Run]:
    return number, repetitions(_unpacked(packed, version, code), [number])[0]


@lru_cache(maxsize=1)
def _unpacked(packed: bytes, version: str, code: str) -> Config:
    """Only if this worker has the command's code."""
    if version != fxopt.__version__:
        raise StudyError(
            f"a worker runs fxopt {fxopt.__version__}, and this command {version}; "
            "install the same on all"
        )
    config: Config = pickle.loads(packed)
    require_same_modules(config)
    if code != code_digest(config):
        raise StudyError(
            f"a worker runs other source code of fxopt {version}; install the same on all"
        )
    return config
