"""Writing a design into its frame's own file."""

from pathlib import Path
from typing import Any

import yaml

from fxopt.inputs import limits
from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.inputs.files import relative_path, write_file
from fxopt.inputs.text import decode, is_file, read_bytes
from fxopt.inputs.yaml_edits import Value, with_entries
from fxopt.inputs.yaml_file import parse_yaml
from fxopt.problems.assessment import Assessment
from fxopt.readers.frame_file import read_frame
from fxopt.sections.sources import BUILT_IN, DEFAULT_CATALOGUE


def write_frame(assessment: Assessment, path: Path) -> None:
    """Its own file, with a `section` in every group. Nothing is written unless it reads so."""
    document = assessment.frame.document
    text, newline = _source_text(document)
    changes = {("groups", key): each for key, each in _group_entries(assessment).items()}
    found = _catalogue(assessment, path) | _model(document, path)
    edited = with_entries(text, document.source, changes | {(): found})
    try:
        again = read_frame(parse_yaml(edited, str(path), path.parent), assessment.frame.name)
        sections = [group.drawn and group.drawn.names[0] for group in again.groups]
    except InputError as error:
        raise InputError(f"{path} is not written, as it would not be read: {error}") from None
    if sections != assessment.section_names:
        raise InputError(f"{path} is not written: the layout of `groups` is too unusual to edit")
    write_file(path, edited.replace("\n", newline))


def _source_text(document: Document) -> tuple[str, str]:
    """And its line ends. A frame that came as a dict has no text of its own."""
    source = document.folder / Path(document.source).name
    if not document.places or not is_file(source):
        return yaml.dump(
            document.data, Dumper=_Plain, sort_keys=False, default_flow_style=None
        ), "\n"
    content = read_bytes(source, limits.YAML_BYTES)
    text = decode(content, document.source)
    if parse_yaml(text, document.source).data != document.data:
        raise InputError(f"{source} has changed since it was read, so its sections are not written")
    return text, "\r\n" if b"\r\n" in content.replace(b"\0", b"") else "\n"


class _Plain(yaml.SafeDumper):
    """Every scalar of a Document is text, and needs no quotes to stay so."""

    yaml_implicit_resolvers: Any = {  # noqa: RUF012
        first: [rule for rule in rules if rule[0].endswith("null")]
        for first, rules in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }


def _group_entries(assessment: Assessment) -> dict[str, dict[str, Value]]:
    """A group that could take any section says so, as `section` alone would fix it."""
    frame, chosen = assessment.frame, dict[str, list[str]]()
    for group, name in zip(frame.groups, assessment.section_names, strict=True):
        if group.name not in assessment.not_checked:
            chosen.setdefault(group.key, []).append(name)
    entries: dict[str, dict[str, Value]] = {}
    for key, names in chosen.items():
        stated = (frame.document.typed("groups", key, k) for k in ("sections", "section", "areas"))
        has_own = frame.document.typed("groups", key, "own_section") is not None
        entries[key] = {} if any(stated) or has_own else {"sections": "all"}
        entries[key]["section"] = names if len(names) > 1 else names[0]
    return entries


def _model(document: Document, path: Path) -> dict[str, Value]:
    """The one that it was imported from, as the new file's folder finds it."""
    typed = document.typed("model")
    if typed is None or path.parent.resolve() == document.folder.resolve():
        return {}
    return {"model": relative_path(document.folder / typed, path.parent)}


def _catalogue(assessment: Assessment, path: Path) -> dict[str, Value]:
    """The one that was used, as the new file's folder finds it."""
    catalogue, typed = assessment.frame.catalogue, assessment.frame.document.typed("catalogue")
    if not assessment.frame.uses_catalogue:
        return {}
    if catalogue.path:
        same = (
            isinstance(typed, str) and (path.parent / typed).resolve() == catalogue.path.resolve()
        )
        return {} if same else {"catalogue": relative_path(catalogue.path, path.parent)}
    if catalogue.name in BUILT_IN and catalogue.name != (typed or DEFAULT_CATALOGUE):
        return {"catalogue": catalogue.name}
    return {}
