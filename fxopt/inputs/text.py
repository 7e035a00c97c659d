"""Files as people save them: any common encoding, any line ends."""

import codecs
import stat
from pathlib import Path

from fxopt.inputs.errors import InputError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def is_file(path: Path) -> bool:
    """Whether something other than a folder is there; False for a name no file can have."""
    try:
        return not stat.S_ISDIR(path.stat().st_mode)
    except (OSError, ValueError):
        return False


def is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except (OSError, ValueError):
        return False


def read_bytes(path: Path, most: int, advice: str = "") -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(content) > most:
        raise InputError(f"{path}: the file is larger than the limit of {most / 1e6:g} MB{advice}")
    return content


def decode_exactly(content: bytes, source: str) -> tuple[str, str]:
    """The text, with any byte-order mark, and the encoding that gives the same bytes again.

    A byte that Windows-1252 lacks is a surrogate.
    """
    encoding = _marked_encoding(content)
    try:
        return content.decode(encoding or "utf-8"), encoding or "utf-8"
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(
                f"{source}: byte {error.start} is not {encoding}; save the file as UTF-8"
            ) from None
        return content.decode("cp1252", errors="surrogateescape"), "cp1252"


def decode(content: bytes, source: str) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    text, encoding = decode_exactly(content, source)
    if encoding == "cp1252":
        text = content.decode(encoding, errors="replace")
    if "\0" in text:
        raise InputError(f"{source}: this is not a text file; save it as UTF-8 text")
    text = text.lstrip("\ufeff").removesuffix("\x1a")  # Ctrl-Z ends files from DOS tools
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 without a mark shows itself by the zero half of each ASCII character.
    start = content[:200]
    if start[1::2].count(0) > len(start) / 4:
        return "utf-16-le"
    if start[0::2].count(0) > len(start) / 4:
        return "utf-16-be"
    return None
