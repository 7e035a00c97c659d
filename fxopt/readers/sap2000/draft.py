"""An imported frame file before it is saved: its text, and the Frame that this is read as."""

import hashlib
from dataclasses import replace
from pathlib import Path

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError
from fxopt.inputs.yaml_file import parse_yaml
from fxopt.readers.frame_file import read_frame
from fxopt.readers.sap2000.entries.text import Block, Commented, yaml_text


class Draft:
    """Its limits come last, as they depend on the frame. They stand between `head` and `tail`.

    Its errors name the model, and the entry that is at fault.
    """

    def __init__(self, head: str, tail: str, model: Path, folder: Path) -> None:
        self._head, self._tail, self._model = head, tail, model
        self._source = f"{model}, as a frame file"
        self._write("")
        document = replace(parse_yaml(self.text, self._source, folder), places={})
        self.frame = read_frame(document, model.stem)

    def add_limits(self, stated: list[Commented]) -> None:
        self._write(text := yaml_text({"limits": Block(stated)}))
        document, added = self.frame.document, parse_yaml(text, self._source).data
        self.frame = read_frame(replace(document, data=document.data | added), self._model.stem)

    def _write(self, of_limits: str) -> None:
        text = self._head + of_limits + self._tail
        self.text = _stamp(text) + text
        if len(self.text.encode()) > limits.YAML_BYTES:
            cause = f"makes a frame file larger than the limit of {limits.YAML_BYTES / 1e6:g} MB"
            raise InputError(f"{self._model}: {cause}")


def _stamp(text: str) -> str:
    digest = hashlib.sha256(text.encode()).hexdigest()[:8]
    return f"# Imported from SAP2000 by fxopt; until it is edited, its digest is {digest}.\n"


def is_as_imported(text: str) -> bool:
    rest = text.partition("\n")[2]
    return text == _stamp(rest) + rest
