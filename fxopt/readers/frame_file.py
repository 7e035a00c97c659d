"""A frame file to a Frame, with every name looked up and every fault placed."""

from dataclasses import replace

from fxopt.inputs.document import Document
from fxopt.inputs.names import folded
from fxopt.inputs.schema import validate
from fxopt.inputs.units import Units, unit_name
from fxopt.readers.doubts import doubts
from fxopt.readers.geometry.members import (
    is_in_space,
    named_members,
    read_braced,
    read_diaphragms,
    read_members,
    read_nodes,
    with_braces_marked,
)
from fxopt.readers.geometry.space_grid import grid_of
from fxopt.readers.groups import read_groups
from fxopt.readers.limits import read_limits
from fxopt.readers.loading.cases import LoadReader
from fxopt.readers.loading.combinations import read_combinations
from fxopt.readers.material import read_steels
from fxopt.readers.schema.frame import FrameEntry, UnitsEntry
from fxopt.readers.trusses import is_truss, with_allowables
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.european import EUROPEAN
from fxopt.sections.sources import DEFAULT_CATALOGUE, catalogue_of, load_catalogue
from fxopt.structure.eurocode import EUROCODE, EurocodeChoices
from fxopt.structure.frame import Frame


def read_frame(document: Document, name: str, catalogue: Catalogue | None = None) -> Frame:
    """`catalogue`, if given, replaces the file's own."""
    if document.has("frame"):
        raise document.error("this is a config, for `fxopt run`; name a frame file here", "frame")
    units = _units(document)
    entry = validate(FrameEntry, document, context=units)
    code = folded(entry.code)
    if code == EUROCODE:
        units = replace(units, properties="cm")
    else:
        _refuse_keys_of_the_eurocode(entry, document)
    names_catalogue = catalogue is not None or entry.catalogue is not None
    if catalogue is None:
        catalogue = (
            catalogue_of(document.child("catalogue"))
            if entry.catalogue is not None
            else load_catalogue(EUROPEAN if code == EUROCODE else DEFAULT_CATALOGUE)
        )
    grid = grid_of(entry.grid, document) if entry.grid else None
    in_space = is_in_space(entry, document)
    nodes = read_nodes(entry, grid, in_space, document)
    named = named_members(entry, grid, document)
    truss = is_truss(entry, named, document)
    steel, steels = read_steels(entry, units, document)
    steels = with_allowables(steels, entry, document)
    groups, group_positions = read_groups(entry, named, catalogue, steels, units, document)
    tension_only = [group.tension_only for group in groups]
    members = read_members(
        named, nodes, group_positions, tension_only, in_space, entry.join_within, units, document
    )
    members = tuple(replace(m, hinges=(True, True)) for m in members) if truss else members
    nodes = with_braces_marked(nodes, members) if in_space else nodes
    loads = LoadReader(nodes, members, groups, grid, in_space, units, document).cases(entry)
    strength, service = read_combinations(entry, loads, document)
    frame = Frame(
        name=entry.name or name,
        title=entry.title,
        units=units,
        steel=steel,
        catalogue=catalogue,
        code=code,
        analysis=_analysis(entry.analysis, code),
        nodes=nodes,
        members=members,
        groups=groups,
        loads=loads,
        strength=strength,
        service=service,
        limits=(),
        document=document,
        braced=read_braced(entry, nodes, document),
        shear_deformation=entry.shear_deformation,
        in_space=in_space,
        is_truss=truss,
        eurocode=EurocodeChoices(**entry.eurocode.model_dump()),
        losses=tuple(entry.losses),
    )
    if names_catalogue and not frame.uses_catalogue:
        raise document.error("every group takes areas, so no catalogue is used", "catalogue")
    frame = replace(
        frame, limits=tuple(read_limits(entry, frame)), diaphragms=read_diaphragms(entry, frame)
    )
    return replace(frame, cautions=doubts(frame, entry, named))


def _analysis(stated: str | None, code: str) -> str:
    if code == EUROCODE:
        return "first-order" if stated == "first-order" else "second-order"
    return stated or ("direct" if code.startswith("aisc-360-22") else "first-order")


def _refuse_keys_of_the_eurocode(entry: FrameEntry, document: Document) -> None:
    places = [("groups", key, "C1") for key, group in entry.groups.items() if group.C1]
    for keys in [("eurocode",)] * ("eurocode" in entry.model_fields_set) + places:
        raise document.error(f"needs `code: {EUROCODE}`", *keys)


def _units(document: Document) -> Units:
    if not document.has("units"):
        return Units()
    stated = validate(UnitsEntry, document.child("units"))
    if stated.force:  # whether a ton is metric depends on the length
        with document.at("units", "force"):
            unit_name(document.typed("units", "force"), "force", Units(stated.length).metric)
    return Units(**stated.model_dump())
