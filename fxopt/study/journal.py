"""The finished repetitions of an unfinished study, in an append-only file beside its result.

The file is also the lock that keeps a second command off that result. Each entry carries its
length and a checksum, so whatever a kill or a full disk cuts short is dropped on the next read.
"""

import errno
import io
import json
import os
import struct
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO

import numpy as np

from fxopt.inputs.errors import InputError
from fxopt.search.driver import Run
from fxopt.study.provenance import Origin

_MAGIC = b"fxopt partial result\n"
_HEAD = struct.Struct("<QI")  # length, CRC-32
_SYNC_EVERY = 1.0  # s; a kill loses nothing that was written, a power cut at most this much


class Journal:
    """Locked until it is closed, and removed then if it holds no run."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.origin: Origin | None = None
        self.forced = False  # whether its study is to replace whatever result is there
        self.runs: dict[int, Run] = {}
        self._file = _locked(path)
        self._synced = time.monotonic()
        self._end = 0
        self._file.seek(0)
        self.foreign = not _MAGIC.startswith(self._file.read(len(_MAGIC)).rstrip(b"\0"))
        for entry in self._entries():
            if self.origin is None:
                self.forced, *origin = json.loads(entry)
                self.origin = Origin(*origin[: len(Origin._fields)])
            else:
                stream = io.BytesIO(entry)
                number, fields = np.load(stream)[()], []
                while stream.tell() < len(entry):
                    fields.append(np.load(stream)[()])
                self.runs[int(number)] = Run(*fields)

    def begin(self, origin: Origin, force: bool) -> None:
        """Readies the file for more runs, after those it holds or by force in their place."""
        if self.runs and not force:
            self._file.truncate(self._end)
            return
        self.discard()
        self._file.truncate(0)
        self._write(_MAGIC)
        self._append(json.dumps([force, *origin]).encode())

    def add(self, number: int, run: Run) -> None:
        stream = io.BytesIO()
        for field in (number, *run):
            np.save(stream, field)
        self._append(stream.getvalue())
        self.runs[number] = run
        if time.monotonic() - self._synced > _SYNC_EVERY:
            os.fsync(self._file.fileno())
            self._synced = time.monotonic()

    def discard(self) -> None:
        self.runs, self.foreign = {}, False

    def close(self) -> None:
        if sys.platform == "win32":  # it removes no open file, another command's included
            self._file.close()
        if not self.runs and not self.foreign:
            with suppress(OSError):
                self.path.unlink()
        self._file.close()

    def _entries(self) -> Iterator[bytes]:
        size = os.fstat(self._file.fileno()).st_size
        while not self.foreign and len(head := self._file.read(_HEAD.size)) == _HEAD.size:
            length, checksum = _HEAD.unpack(head)
            if not 0 < length <= size or zlib.crc32(entry := self._file.read(length)) != checksum:
                return
            self._end = self._file.tell()
            yield entry

    def _append(self, entry: bytes) -> None:
        self._write(_HEAD.pack(len(entry), zlib.crc32(entry)) + entry)

    def _write(self, content: bytes) -> None:
        try:
            while content:
                content = content[self._file.write(content) :]
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(self.path)) from None


def _locked(path: Path) -> IO[bytes]:
    while True:
        file = path.open("a+b", buffering=0)
        try:
            _lock(file)
        except OSError as error:
            file.close()
            if error.errno in (errno.EACCES, errno.EAGAIN):
                cause = "another fxopt command is writing this result; wait, or use another --out"
            else:
                cause = f"cannot be locked ({error.strerror}); use an --out on another file system"
            raise InputError(f"{path}: {cause}") from None
        # Its last holder may have removed the file between our opening and our locking it.
        with suppress(FileNotFoundError):
            if os.path.samestat(os.fstat(file.fileno()), path.stat()):
                return file
        file.close()


if sys.platform == "win32":
    import msvcrt

    def _lock(file: IO[bytes]) -> None:
        file.seek(0)
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)

else:
    import fcntl

    def _lock(file: IO[bytes]) -> None:
        # Unlike flock, this ends with the process, is not inherited by workers, and works on NFS.
        fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
