"""Warnings as data, for the assumptions that need an engineer's eye."""

from typing import Self


class Caution(str):
    """A warning's text, with its `kind` and its `place`.

    The kind is a fixed word for programs, such as `slender`. The place is the entry of the frame
    file that it is about, such as `groups.floor`, or is empty for the whole frame.
    """

    kind: str
    place: str

    def __new__(cls, kind: str, place: str, text: str) -> Self:
        caution = super().__new__(cls, text)
        caution.kind, caution.place = kind, place
        return caution

    def __reduce__(self) -> tuple[type[Self], tuple[str, str, str]]:
        return type(self), (self.kind, self.place, self.text)

    @property
    def text(self) -> str:
        return str(self)
