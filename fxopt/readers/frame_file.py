"""A frame file to a Frame, with every name looked up and every fault placed."""

from dataclasses import replace

from fxopt.inputs.document import Document
from fxopt.inputs.names import folded
from fxopt.inputs.schema import validate
from fxopt.inputs.units import Units, unit_name
from fxopt.readers.codes import needs_its_code
from fxopt.readers.doubts import doubts
from fxopt.readers.geometry.diaphragms import read_diaphragms
from fxopt.readers.geometry.members import named_members, read_members
from fxopt.readers.geometry.nodes import is_in_space, read_braced, read_nodes, with_braces_marked
from fxopt.readers.geometry.space_grid import grid_of
from fxopt.readers.groups import read_groups
from fxopt.readers.limits import read_limits
from fxopt.readers.loading.cases import LoadReader
from fxopt.readers.loading.combinations import read_combinations
from fxopt.readers.material import read_steels
from fxopt.readers.schema.frame import FrameEntry, UnitsEntry
from fxopt.readers.trusses.allowables import with_allowables
from fxopt.readers.trusses.keys import is_truss
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.sources import catalogue_of, load_catalogue
from fxopt.structure.eurocode import EurocodeChoices
from fxopt.structure.frame import Frame


def read_frame(document: Document, name: str, catalogue: Catalogue | None = None) -> Frame:
    """`catalogue`, if given, replaces the file's own."""
    if document.has("frame"):
        raise document.error("this is a config, for `fxopt run`; name a frame file here", "frame")
    units = _units(document)
    entry = validate(FrameEntry, document, context=units)
    units = replace(units, properties=entry.reading.properties)
    _refuse_keys_of_the_eurocode(entry, document)
    names_catalogue = catalogue is not None or entry.catalogue is not None
    if catalogue is None:
        catalogue = _catalogue(entry, document)
    grid = grid_of(entry.grid, document) if entry.grid else None
    in_space = is_in_space(entry, document)
    nodes = read_nodes(entry, grid, in_space, document)
    named = named_members(entry, grid, document)
    truss = is_truss(entry, named, document)
    steel, steels = read_steels(entry, units, document)
    steels = with_allowables(steels, entry, document)
    groups, group_positions = read_groups(entry, named, catalogue, steels, units, document)
    frame = Frame(
        name=entry.name or name,
        title=entry.title,
        units=units,
        steel=steel,
        catalogue=catalogue,
        code=folded(entry.code),
        analysis=entry.reading.analysis_for(entry.analysis),
        nodes=nodes,
        groups=groups,
        document=document,
        shear_deformation=entry.shear_deformation,
        in_space=in_space,
        is_truss=truss,
        eurocode=EurocodeChoices(**entry.eurocode.model_dump()),
        losses=tuple(entry.losses),
    )
    # Each step below reads what those before it have added.
    members = read_members(named, group_positions, entry.join_within, frame)
    nodes = with_braces_marked(nodes, members) if in_space else nodes
    frame = replace(frame, members=members, nodes=nodes)
    loads = LoadReader(frame, grid).cases(entry)
    strength, service = read_combinations(entry, loads, document)
    braced = read_braced(entry, frame)
    frame = replace(frame, loads=loads, strength=strength, service=service, braced=braced)
    if names_catalogue and not frame.uses_catalogue:
        raise document.error("every group takes areas, so no catalogue is used", "catalogue")
    limits, diaphragms = tuple(read_limits(entry, frame)), read_diaphragms(entry, frame)
    frame = replace(frame, limits=limits, diaphragms=diaphragms)
    return replace(frame, cautions=doubts(frame, entry, named))


def _refuse_keys_of_the_eurocode(entry: FrameEntry, document: Document) -> None:
    places: list[tuple[str, ...]] = [("eurocode",)] * ("eurocode" in entry.model_fields_set)
    places += [("groups", key, "C1") for key, group in entry.groups.items() if group.C1]
    for *outer, key in places:
        if key not in entry.reading.own_keys:
            raise document.error(needs_its_code(key), *outer, key)


def _catalogue(entry: FrameEntry, document: Document) -> Catalogue:
    if entry.catalogue is None:
        return load_catalogue(entry.reading.catalogue)
    return catalogue_of(document.child("catalogue"))


def _units(document: Document) -> Units:
    if not document.has("units"):
        return Units()
    stated = validate(UnitsEntry, document.child("units"))
    if stated.force:  # whether a ton is metric depends on the length
        with document.at("units", "force"):
            unit_name(document.typed("units", "force"), "force", Units(stated.length).metric)
    return Units(**stated.model_dump())
