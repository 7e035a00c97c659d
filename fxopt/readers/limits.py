"""A frame file's limits, each with its combinations and its groups or nodes."""

from collections.abc import Iterator

from fxopt.inputs.document import KeyPath
from fxopt.inputs.errors import InputError
from fxopt.inputs.names import Names
from fxopt.readers.geometry.nodes import ONLY_WITH_Z
from fxopt.readers.groups import groups_named
from fxopt.readers.loading.combinations import rules_of
from fxopt.readers.schema.frame import FrameEntry
from fxopt.readers.schema.limits import LIMIT_KINDS, LimitsEntry
from fxopt.structure.frame import Frame
from fxopt.structure.limits import StatedLimit


def read_limits(entry: FrameEntry, frame: Frame) -> Iterator[StatedLimit]:
    document = frame.document
    for position, stated in enumerate(entry.limits):
        is_list = isinstance(document.typed("limits"), list)
        keys: KeyPath = ("limits", position) if is_list else ("limits",)
        kinds = [kind for kind in LIMIT_KINDS if getattr(stated, kind)]
        _require_sense(stated, kinds, frame, position)
        with document.at(*keys, "under"):
            under = _under(stated, entry, frame)
        with document.at(*keys, "groups"):
            groups = {g for typed in stated.groups for g in groups_named(frame.groups, typed)}
        with document.at(*keys, "nodes"):
            nodes = tuple(map(frame.node_names.position, stated.nodes))
        members = frozenset(m for m, member in enumerate(frame.members) if member.group in groups)
        for kind in kinds:
            size, text = getattr(stated, kind), str(document.typed(*keys, kind))
            narrowed = stated.groups, members or None, nodes or None, stated.direction
            yield StatedLimit(kind, size, text, (*keys, kind), under, *narrowed)


def _require_sense(stated: LimitsEntry, kinds: list[str], frame: Frame, position: int) -> None:
    document = frame.document
    if stated.model_fields_set and not kinds:
        raise document.error(f"names no limit: {', '.join(LIMIT_KINDS)}", "limits", position)
    if stated.direction == "z" and not frame.in_space:
        raise document.error(f"z {ONLY_WITH_Z}", "limits", position, "direction")
    sideways = frame.in_space and stated.direction != "y" and kinds != ["beam_deflection"]
    swaying = frame.in_space and not {"roof_sway", "storey_drift"}.isdisjoint(kinds)
    if stated.direction and not sideways and (swaying or "displacement" not in kinds):
        cause = "belongs to a `displacement`" + "; a drift or a sway takes x or z" * frame.in_space
        raise document.error(cause, "limits", position, "direction")
    if stated.nodes and "beam_deflection" in kinds:
        cause = "`beam_deflection` takes `groups`; for a node, limit its `displacement`"
        raise document.error(cause, "limits", position, "nodes")


def _under(stated: LimitsEntry, entry: FrameEntry, frame: Frame) -> tuple[str, ...] | None:
    """With none named, all apply but a standard's `quake`, whose drift has a limit of its own."""
    known = list(dict.fromkeys(each.family or each.name for each in frame.service))
    if stated.under:
        names = Names("service combination", known, _advice(entry))
        return tuple(map(names.find, stated.under))
    if not any(each.family == "quake" for each in frame.service):
        return None
    if not (others := tuple(name for name in known if name != "quake")):
        raise InputError("is required")
    return others


def _advice(entry: FrameEntry) -> dict[str, str]:
    if not (entry.combinations and entry.combinations.standard):
        return {}
    made = rules_of(entry.combinations.standard).SERVICE
    cases = " ".join(name for name in entry.loads if " " not in name)
    return {
        " ".join(made): "no load case is of that kind",
        cases: f"a standard makes {', '.join(made)}",
    }
