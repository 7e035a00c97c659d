"""What the `catalogue` key may hold: a built-in name, a file's path, or sections in place."""

from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from fxopt.inputs import limits
from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import Names
from fxopt.inputs.scalars import to_name
from fxopt.inputs.schema import Name, Number, Schema, known_keys, validate
from fxopt.inputs.text import is_file
from fxopt.sections.catalogue import PROPERTIES, Catalogue
from fxopt.sections.table_file import read_catalogue

DEFAULT_CATALOGUE = "aisc-v16"
BUILT_IN = {
    "aisc-v16": "all 289 W shapes of the AISC Shapes Database v16",
    "aisc-267": "the benchmarks' 267 W shapes",
}
_FOLDER = Path(__file__).parent.parent / "data" / "catalogues"

_Properties = Annotated[
    dict[str, Annotated[Number, Field(gt=1e-30, lt=1e30)]],
    BeforeValidator(lambda data: known_keys(data, PROPERTIES) if isinstance(data, dict) else data),
]


class InlineCatalogue(Schema):
    """Sections written in place, in metres and kilograms, as result files store them."""

    name: Name = "the catalogue"
    sections: Annotated[dict[Name, _Properties], Field(min_length=1, max_length=limits.SECTIONS)]


def load_catalogue(name_or_path: str, folder: Path = Path()) -> Catalogue:
    names = Names("catalogue", BUILT_IN)
    if name := names.get(name_or_path):
        return _built_in(name)
    path = folder / name_or_path
    if is_file(path):
        return read_catalogue(path, path.name)
    if path.suffix:
        raise InputError(f"there is no file {path}")
    return _built_in(names.find(name_or_path))


def catalogue_of(document: Document) -> Catalogue:
    """The catalogue that the value of a `catalogue` key stands for."""
    if isinstance(document.data, dict):
        inline = validate(InlineCatalogue, document)
        with document.at():
            return Catalogue.of(inline.name, inline.sections)
    with document.at():
        return load_catalogue(to_name(document.data), document.folder)


def written_in_place(catalogue: Catalogue) -> dict[str, Any]:
    return {"name": catalogue.name, "sections": catalogue.sections()}


@cache
def _built_in(name: str) -> Catalogue:
    return read_catalogue(_FOLDER / f"{name}.csv", name)
