"""A frame file to a Frame, with every name looked up and every fault placed."""

from dataclasses import replace

from fxopt.inputs.document import Document
from fxopt.inputs.names import folded
from fxopt.inputs.schema import validate
from fxopt.inputs.units import Units, unit_name
from fxopt.readers.doubts import doubts
from fxopt.readers.geometry import named_members, read_braced, read_members, read_nodes
from fxopt.readers.grid import Grid
from fxopt.readers.groups import read_groups
from fxopt.readers.loads import LoadReader, read_combinations
from fxopt.readers.material import read_steel
from fxopt.readers.schema import FrameEntry, UnitsEntry
from fxopt.sections.catalogue import Catalogue
from fxopt.sections.sources import DEFAULT_CATALOGUE, catalogue_of, load_catalogue
from fxopt.structure.frame import Frame


def read_frame(document: Document, name: str, catalogue: Catalogue | None = None) -> Frame:
    """`catalogue`, if given, replaces the file's own."""
    if document.has("frame"):
        raise document.error("this is a config, for `fxopt run`; name a frame file here", "frame")
    units = _units(document)
    entry = validate(FrameEntry, document, context=units)
    if catalogue is None:
        catalogue = (
            catalogue_of(document.child("catalogue"))
            if entry.catalogue is not None
            else load_catalogue(DEFAULT_CATALOGUE)
        )
    grid = Grid(entry.grid, document) if entry.grid else None
    nodes = read_nodes(entry, grid, document)
    named = named_members(entry, grid, document)
    groups, group_positions = read_groups(entry, named, catalogue, document)
    members = read_members(named, nodes, group_positions, units, document)
    strength, service = read_combinations(entry, document)
    code = folded(entry.code)
    frame = Frame(
        name=entry.name or name,
        title=entry.title,
        units=units,
        steel=read_steel(entry, document),
        catalogue=catalogue,
        code=code,
        analysis=entry.analysis or ("direct" if code == "aisc-360-22" else "first-order"),
        nodes=nodes,
        members=members,
        groups=groups,
        loads=LoadReader(nodes, members, grid, units, document).cases(entry),
        strength=strength,
        service=service,
        storey_drift=entry.limits.storey_drift,
        roof_sway=entry.limits.roof_sway,
        beam_deflection=entry.limits.beam_deflection,
        document=document,
        braced=read_braced(entry, nodes, document),
    )
    return replace(frame, cautions=doubts(frame, entry, named))


def _units(document: Document) -> Units:
    if not document.has("units"):
        return Units()
    stated = validate(UnitsEntry, document.child("units"))
    if stated.force:  # whether a ton is metric depends on the length
        with document.at("units", "force"):
            unit_name(document.typed("units", "force"), "force", Units(stated.length).metric)
    return Units(**stated.model_dump())
