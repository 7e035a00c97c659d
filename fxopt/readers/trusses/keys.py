"""What makes a frame file a truss, and the keys that this rules out."""

from collections.abc import Iterator, Sequence

from fxopt.inputs.document import Document, KeyPath
from fxopt.readers.codes import needs_its_code
from fxopt.readers.geometry.grid import NamedMember
from fxopt.readers.schema.frame import FrameEntry
from fxopt.readers.schema.groups import GroupEntry
from fxopt.sections.steel import ALLOWABLE_STRESS

_OF_BEAMS = (
    *("kx", "ky", "unbraced", "load_height", "net_area", "tension_only"),
    *("own_section", "modifiers", "hot_finished", "C1"),
)
_OF_BEAM_ENDS = ("roll", "camber", "minor_hinges", "torsion_hinges")
_WHY = "a truss's bars are pin-ended, loaded at their nodes, and analysed to first order"


def is_truss(entry: FrameEntry, members: Sequence[NamedMember], document: Document) -> bool:
    """By its code, or by having areas. Whatever a truss would have to ignore is refused."""
    has_stresses, entries = "allowable" in entry.reading.own_keys, list(_entries(entry))
    for keys, stated in entries:
        if stated.allowable and not has_stresses:
            raise document.error(needs_its_code("allowable"), *keys, "allowable")
        if stated.areas and entry.reading.checks_shapes:
            cause = f"{entry.code} needs a section's shape; write `code: {ALLOWABLE_STRESS}`"
            raise document.error(cause, *keys, "areas")
        if stated.radii and not isinstance(stated.areas, list):
            raise document.error("needs a list of `areas` beside it", *keys, "radii")
    if not has_stresses and not any(stated.areas for _, stated in entries):
        return False
    for keys in _of_frames_only(entry, members, document):
        raise document.error(f"does not apply: {_WHY}", *keys)
    for position, limit in enumerate(entry.limits):
        for kind in ("roof_sway", "storey_drift", "beam_deflection"):
            if getattr(limit, kind):
                cause = "a truss has no storeys or beams; limit the `displacement` of its nodes"
                raise document.error(cause, "limits", position, kind)
    return True


def _entries(entry: FrameEntry) -> Iterator[tuple[KeyPath, FrameEntry | GroupEntry]]:
    """Those that may give `areas`, `radii` and `allowable`."""
    yield (), entry
    yield from ((("groups", key), group) for key, group in entry.groups.items())


def _of_frames_only(
    entry: FrameEntry, members: Sequence[NamedMember], document: Document
) -> Iterator[KeyPath]:
    if entry.analysis not in (None, "first-order"):
        yield ("analysis",)
    for key in ("shear_deformation", "braced", "diaphragms"):
        if getattr(entry, key) not in (False, ()):
            yield (key,)
    for key, group in entry.groups.items():
        yield from (("groups", key, each) for each in _OF_BEAMS if each in group.model_fields_set)
    for member in members:
        yield from ((*member.keys, key) for key in _OF_BEAM_ENDS if getattr(member, key))
        if not all(member.hinges) and document.typed(*member.keys, "hinges") is not None:
            yield (*member.keys, "hinges")
    for name, case in entry.loads.items():
        for key in ("members", "groups", "beams", "areas", "patterned"):
            yield from [("loads", name, key)] * bool(getattr(case, key))
        for key, loads in ("nodes", case.nodes.items()), ("joints", enumerate(case.joints)):
            for place, load in loads:
                moments = (axis for axis in ("mx", "my", "mz") if getattr(load, axis))
                yield from (("loads", name, key, place, axis) for axis in moments)
