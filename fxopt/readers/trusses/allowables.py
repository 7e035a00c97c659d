"""The stresses that a truss's bars may take."""

from fxopt.inputs.document import Document
from fxopt.inputs.errors import InputError
from fxopt.readers.schema.frame import FrameEntry
from fxopt.sections.steel import Allowable, Steel

_STRAIN_RANGE = (1e-5, 2e-2)  # of an allowable stress; wide, yet it catches psi typed for ksi


def with_allowables(
    steels: dict[str, Steel], entry: FrameEntry, document: Document
) -> dict[str, Steel]:
    """By entry under `groups`."""
    if "allowable" not in entry.reading.own_keys:
        return steels
    return {
        key: steel._replace(allowable=_allowable(entry, key, steel, document))
        for key, steel in steels.items()
    }


def _allowable(entry: FrameEntry, key: str, steel: Steel, document: Document) -> Allowable:
    shared, own = (
        each.allowable.model_dump(exclude_none=True) if each.allowable else {}
        for each in (entry, entry.groups[key])
    )
    if own.get("buckling", "euler") != "euler":
        shared.pop("k", None)
    given = shared | own

    def error(cause: str, name: str) -> InputError:
        in_group = name in own or (name == "k" and "buckling" in own)
        return document.error(cause, *("groups", key) * in_group, "allowable", name)

    for name in ("tension", "compression"):
        if name not in given:
            raise error("is required", name)
        if (stress := given[name]) <= 0:
            raise error("must be more than 0", name)
        if not _STRAIN_RANGE[0] <= stress / steel.E <= _STRAIN_RANGE[1]:
            beside = f"beside an E of {steel.E / 1e6:g} MPa; check the unit"
            raise error(f"is {stress / 1e6:g} MPa {beside}", name)
        if stress > steel.Fy * (1 + 1e-9):
            raise error(f"is above the steel's Fy, {steel.Fy / 1e6:.4g} MPa", name)
    if "buckling" not in given:
        raise error("is required: euler, is802, or none if no bar can buckle", "buckling")
    if (given["buckling"] == "euler") != ("k" in given):
        raise error("goes with `buckling: euler`, whose stress is k E A/L²", "k")
    return Allowable(**given)
