"""What the `catalogue` key may hold: a built-in name, a file's path, or sections in place."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from fxopt.inputs import limits
from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import Names, folded
from fxopt.inputs.scalars import to_name
from fxopt.inputs.schema import Name, Number, Schema, known_keys, validate
from fxopt.inputs.text import is_file
from fxopt.sections.catalogue import MINOR_MODULI, PROPERTIES, Catalogue
from fxopt.sections.european import EUROPEAN, european_catalogue
from fxopt.sections.tables.hollow_rows import names_hollow
from fxopt.sections.tables.reader import read_catalogue

DEFAULT_CATALOGUE = "aisc-v16"
BUILT_IN = {
    "aisc-v16": "all 289 W shapes of the AISC Shapes Database v16",
    "aisc-267": "the benchmarks' 267 W shapes",
    "aisc-hollow": "its 525 rectangular and 189 round HSS, and 51 pipes",
    EUROPEAN: "243 IPE, HE, UB and UC; and SHS, RHS and CHS, hot-finished and cold-formed",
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


def find_sections(catalogue: Catalogue, typed: str) -> tuple[Catalogue, list[int], bool]:
    """A section or a family, from the catalogue or else a built-in one; and whether it is one."""
    hollow = names_hollow(typed) or "hss" in folded(typed)
    if hollow and catalogue.hollow_fault:
        raise InputError(f"its hollow sections cannot be read: {catalogue.hollow_fault}")
    tried = []
    for built_in in (None, "aisc-hollow" if hollow else DEFAULT_CATALOGUE, EUROPEAN):
        source = _built_in(built_in) if built_in else catalogue
        if name := source.lookup.get(typed):
            return source, [source.names.index(name)], True
        if family := source.family(typed):
            return source, family, False
        tried.append(source)
    source = next((each for each in tried if each.lookup.has_series_of(typed)), None) or (
        tried[1] if hollow and not catalogue.is_hollow.any() else catalogue
    )
    return source, [source.lookup.position(typed)], True  # which raises, with its advice


def written_in_place(catalogue: Catalogue, hollow: bool, minor: bool) -> dict[str, Any]:
    """Hollow sections and minor moduli only if wanted, so that earlier results still match."""
    kept = range(len(catalogue)) if hollow else catalogue.family("all")
    sections = {
        name: {s: value for s, value in known.items() if minor or s not in MINOR_MODULI}
        for name, known in catalogue.take(kept).sections().items()
    }
    return {"name": catalogue.name, "sections": sections}


@cache
def _built_in(name: str) -> Catalogue:
    if name == EUROPEAN:
        return european_catalogue(_FOLDER)
    return replace(read_catalogue(_FOLDER / f"{name}.csv", name), path=None)
