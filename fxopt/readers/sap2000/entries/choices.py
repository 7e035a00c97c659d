"""The sections that each of a model's groups may take."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from fxopt.inputs.errors import listed, quoted
from fxopt.readers.sap2000.entries.grouping import BarGroup
from fxopt.readers.sap2000.entries.text import Commented
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.assigned import Assigned
from fxopt.readers.sap2000.model.geometry import Bar
from fxopt.readers.sap2000.model.sections import Sections
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.section_names import Designation

# For columns, and for the rest.
_USUAL_EUROPEAN = ["HEA", "HEB", "HEM"], ["IPE", "HEA"]
_USUAL_AMERICAN = ["W10", "W12", "W14"], "W"


def choices(group: BarGroup, sections: Sections, losses: Losses) -> dict[str, Any]:
    """Its `sections`, or nothing if it is fixed."""
    own, of_columns = group.alike.assigned, group.role == "columns"
    if not own.material.is_steel or own.tapered:
        return {}
    if own.choices and (names := _listed_sections(sections, own.choices, losses)):
        return {"sections": Commented(names, f"the auto-select list {quoted(own.choices)}")}
    if own.match:
        return {"sections": Commented(_series(own.match, of_columns), "default: its own series")}
    if own.section.is_placeholder and group.alike.label:
        columns, others = _USUAL_EUROPEAN if sections.european else _USUAL_AMERICAN
        reason = "default: that is the section of a new frame, and no design"
        return {"sections": Commented(columns if of_columns else others, reason)}
    return {}


def _listed_sections(sections: Sections, name: str, losses: Losses) -> list[str]:
    """Of an auto-select list, by their catalogues' names."""
    names: dict[str, None] = {}
    for row in sections.lists[name]:
        section = sections.named_in(row, "SectionName")
        if section.match and not section.turned:
            names[section.match.names[0]] = None
        else:
            what = "auto-select sections that are in no catalogue"
            losses.add(what, "section", section.name, only_noted=True)
    return list(names)


def unassigned_lists(
    sections: Sections, assigned: Mapping[Bar, Assigned], losses: Losses
) -> Iterator[str]:
    used = {own.choices for own in assigned.values()}
    for name in sections.lists.keys() - used:
        if names := _listed_sections(sections, name, losses):
            yield f"No frame has the auto-select list {quoted(name)}: [{listed(names, len(names))}]"


def _series(section: Catalogue, of_columns: bool) -> str:
    name = section.names[0]
    if name.startswith("HSS"):
        square = section["d"][0] == section["bf"][0]
        return "HSS-round" if section.is_round[0] else "HSS-square" if square else "HSS-rectangular"
    if of_columns and (family := re.match("W[0-9]+", name)):
        return family[0]
    return "Pipe" if name.startswith("Pipe") else Designation.of(name).series.upper()
